package org.putnam.core.primal.neighbourhood;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.primal.LiteralMatrix;
import org.putnam.core.primal.NeighbourhoodBandit;
import org.putnam.core.problem.Listener;
import org.putnam.core.problem.Problem;

/**
 * Large neighbourhood search (Shaw): fixes most variables as in a good point and hands the rest to
 * an exact solver. A {@link NeighbourhoodBandit} chooses each neighbourhood's kind and size.
 */
public final class NeighbourhoodSearch {
  /** With fewer free variables, a neighbourhood holds nothing that local search would miss. */
  private static final int MIN_FREE = 8;

  /** What a sub-problem gets on top of the first effort, which pays for loading it. */
  private static final long EFFORT_PER_TERM = 10L;

  /**
   * A neighbourhood led by the LP starts with this many times the variables on which the LP
   * differs.
   */
  private static final double LP_SHARE_FACTOR = 1.5;

  /** RINS gets this many times the others' share, since it uses both the LP and the incumbent. */
  private static final int RINS_SHARE = 2;

  private enum Selection {
    /** Where the LP and the incumbent differ (Danna, Rothberg and Le Pape). */
    RINS,
    /** Where the LP is fractional (Berthold). */
    RENS,
    /** Some related variables of the rarer value, and all of the other value. */
    NEAR_CHOICES,
    /** Variables that are near each other through the rows. */
    VARIABLE_GRAPH,
    /** The variables of random rows. */
    ROWS,
    /** Some random variables of the rarer value, and all of the other value. */
    RANDOM_CHOICES,
    /** The variables of connected rows. */
    ROW_GRAPH,
    /** Random variables. */
    RANDOM
  }

  private final Incumbent incumbent;
  private final SubproblemSolver solver;
  private final long firstEffort;
  private final SplittableRandom random;
  private final NeighbourhoodBandit bandit = new NeighbourhoodBandit(Selection.values().length);
  private @Nullable LiteralMatrix matrix;
  private long solverWork;
  private boolean improved;
  private boolean finished;

  /**
   * Creates a search, which builds nothing until it runs.
   *
   * @param firstEffort the solver's work for one sub-problem at the start
   */
  public NeighbourhoodSearch(
      Incumbent incumbent, SubproblemSolver solver, long firstEffort, long seed) {
    this.firstEffort = firstEffort;
    this.incumbent = incumbent;
    this.solver = solver;
    this.random = new SplittableRandom(seed);
    bandit.prefer(Selection.RINS.ordinal(), RINS_SHARE);
  }

  /**
   * Tries neighbourhoods while the budget has room for one, and returns whether that improved the
   * incumbent. It needs a solution or the LP's value of each variable, and does nothing without.
   * Setting up a neighbourhood takes a few passes over the problem, which only the user's limits
   * cut short. If one has grown to the whole problem and is solved, the incumbent is closed.
   */
  public boolean run(double @Nullable [] lpValues, Budget budget) {
    Problem problem = incumbent.problem();
    if (lpValues != null) {
      checkArgument(
          lpValues.length >= problem.variableCount(),
          "%s LP values for %s variables",
          lpValues.length,
          problem.variableCount());
    }
    if (problem.isContradictory() || (lpValues == null && incumbent.best() == null)) {
      return false;
    }
    LiteralMatrix index = matrix;
    if (index == null) {
      index = new LiteralMatrix(problem);
      matrix = index;
    }
    if (!index.build(budget)) {
      return false;
    }
    boolean any = false;
    long effort =
        Math.min(
            bandit.effort(firstEffort + EFFORT_PER_TERM * problem.termCount()), budget.remaining());
    while (!finished
        && !incumbent.isClosed()
        && !budget.isExhausted()
        && budget.remaining() >= effort / 2) {
      Selection selection = nextSelection(lpValues != null);
      long before = budget.spent();
      improved = false;
      solverWork = 0;
      boolean solved = explore(index, selection, lpValues, budget, effort);
      budget.count(Counter.NEIGHBOURHOODS, 1);
      bandit.learn(
          selection.ordinal(),
          new NeighbourhoodBandit.Outcome(solved, improved, solverWork),
          budget.spent() - before,
          effort);
      any |= improved;
    }
    return any;
  }

  private Selection nextSelection(boolean hasLp) {
    boolean hasSolution = incumbent.best() != null;
    Selection[] all = Selection.values();
    return all[
        bandit.next(
            kind ->
                switch (all[kind]) {
                  case RINS -> hasLp && hasSolution;
                  case RENS -> hasLp;
                  default -> hasSolution;
                })];
  }

  /** Tries one neighbourhood, and returns whether it was searched to the end. */
  private boolean explore(
      LiteralMatrix index,
      Selection selection,
      double @Nullable [] lpValues,
      Budget budget,
      long effort) {
    boolean[] best = incumbent.best();
    boolean[] point = selection == Selection.RENS ? null : best;
    if (point == null) {
      point = new boolean[index.variables];
      for (int v = 0; lpValues != null && v < point.length; v++) {
        point[v] = lpValues[v] > 0.5;
      }
    }
    boolean byLp = selection == Selection.RINS || selection == Selection.RENS;
    if (lpValues != null && byLp && bandit.isUntried(selection.ordinal())) {
      int differing = Neighbourhoods.countDifferences(lpValues, point);
      bandit.setShare(
          selection.ordinal(),
          Math.min(0.5, LP_SHARE_FACTOR * (differing + 1) / (point.length + 1)));
    }
    double share =
        Math.max(
            bandit.share(selection.ordinal()), Math.min(1, MIN_FREE / (index.variables + 1e-9)));
    Neighbourhoods free = new Neighbourhoods(index, share, random, budget);
    if (lpValues != null && byLp) {
      free.differences(lpValues, point);
    } else {
      switch (selection) {
        case NEAR_CHOICES, RANDOM_CHOICES ->
            free.choices(point, selection == Selection.NEAR_CHOICES);
        case ROWS, ROW_GRAPH -> free.rows(selection == Selection.ROW_GRAPH);
        case VARIABLE_GRAPH -> free.spread();
        default -> free.scatter();
      }
    }
    free.objective();
    Restriction restriction = free.restrict(point);
    budget.spend(100);
    return restriction.isConflicting() || solve(restriction, best, budget, effort);
  }

  private boolean solve(
      Restriction restriction, boolean @Nullable [] best, Budget budget, long effort) {
    Problem part = restriction.toProblem();
    if (part == null) {
      return false;
    }
    Lifter lifter = new Lifter(restriction, budget);
    Incumbent sub = new Incumbent(part, lifter);
    if (best != null) {
      sub.offer(restriction.project(best));
    }
    BigInteger cutoff = incumbent.cutoff();
    if (cutoff != null) {
      sub.cutOff(cutoff);
    }
    sub.raiseBound(incumbent.bound());
    budget.spend((long) part.termCount() + part.variableCount());
    lifter.listening = true;
    long before = budget.spent();
    boolean solved =
        part.isContradictory()
            || sub.isClosed()
            || solver.solve(sub, restriction::image, budget.slice(effort));
    solverWork = budget.spent() - before;
    if (solved && restriction.fixedCount() == 0) {
      finished = true;
      BigInteger optimum = sub.cutoff();
      // A subproblem's solve writes no proof.
      if (optimum != null && incumbent.certifier() == null) {
        incumbent.raiseBound(optimum);
      }
    }
    return solved;
  }

  /** Passes each solution of a sub-problem on as soon as it is found. */
  private final class Lifter implements Listener {
    private final Restriction restriction;
    private final Budget budget;
    boolean listening;

    Lifter(Restriction restriction, Budget budget) {
      this.restriction = restriction;
      this.budget = budget;
    }

    @Override
    public void onSolution(boolean[] values, BigInteger value, BigInteger bound) {
      if (listening) {
        improved |= incumbent.offer(restriction.lift(values));
        budget.spend((long) incumbent.problem().termCount() + incumbent.problem().variableCount());
        budget.poll();
      }
    }
  }
}
