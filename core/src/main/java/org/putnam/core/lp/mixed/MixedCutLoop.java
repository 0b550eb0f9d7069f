package org.putnam.core.lp.mixed;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Technique;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.lp.tree.WorkShare;

/**
 * Runs rounds of cuts for as long as they raise the bound: many at the root, and few in the tree.
 */
final class MixedCutLoop {
  /** The root's rounds are judged by the last so many, as the bound rises in bursts. */
  private static final int WINDOW = 10;

  /** Dear rounds are judged sooner: by so many, if they took this share of what is affordable. */
  private static final int LEAST_WINDOW = 3;

  private static final double WINDOW_SHARE = 0.0125;

  private static final int LEAST_ROUNDS = 4;
  private static final int MOST_ROUNDS = 200;

  /**
   * They go on while, at that pace, they would close the gap within so many rounds and the
   * affordable work. That grows with the terms and columns, as does the cost of the nodes that cuts
   * save.
   */
  private static final double AFFORDABLE_ROUNDS = 1000;

  private static final double LEAST_AFFORDABLE = 4e8;
  private static final double AFFORDABLE_PER_SIZE = 1e5;
  private static final double MOST_AFFORDABLE = 2e9;

  /** A round in the tree pays if it closes this share of the node's gap. */
  private static final double WORTHWHILE_IN_TREE = 0.05;

  /** A cut leaves the LP once it has been slack in so many solves. */
  private static final int ROOT_AGE = 5;

  private static final int TREE_AGE = 15;

  /** In the tree only a deep cut is worth its row. */
  private static final double TREE_EFFICACY = 0.02;

  /** A separator's work in one round: so much, and so much more for each term of the problem. */
  private static final long BASE_WORK = 150_000;

  private static final long WORK_PER_TERM = 60;

  /** In the tree it gets that divided by this. */
  private static final int TREE_THRIFT = 4;

  /**
   * A dense cut slows every later pivot, so a Gomory cut has at most so many terms, plus one for so
   * many columns.
   */
  private static final int BASE_TERMS = 50;

  private static final int COLUMNS_PER_TERM = 6;

  final WorkShare inTree = new WorkShare(0.1, 0.8);

  private final MixedRelaxation lp;
  private final Set<Technique> techniques;
  private final SplittableRandom random;
  private final MixedCutPool pool;
  private final BinarySeparators binary;
  private final List<GlobalSeparator> globals;
  private final SeparatorEffort cutSets = new SeparatorEffort();
  private final SeparatorEffort paths = new SeparatorEffort();
  private final SeparatorEffort gomory = new SeparatorEffort();
  private final SeparatorEffort probing = new SeparatorEffort();
  private int rounds;
  private double firstObjective;

  /**
   * The LP's value and the work spent before each of the last rounds, by round modulo the window.
   */
  private final double[] objectives = new double[WINDOW];

  private final long[] workSpent = new long[WINDOW];

  MixedCutLoop(MixedRelaxation lp, Set<Technique> techniques, long seed) {
    this.lp = lp;
    this.techniques = techniques;
    random = new SplittableRandom(seed);
    pool = new MixedCutPool(lp);
    binary = new BinarySeparators(lp, techniques, seed);
    globals = GlobalRelaxations.separators(lp.problem, lp.trail, techniques);
  }

  /**
   * Runs a round at the root unless they have stalled, given the tree's work so far. Returns
   * whether they go on.
   */
  boolean cutRoot(long work, Budget budget) {
    double objective = lp.objective();
    firstObjective = rounds == 0 ? objective : firstObjective;
    boolean going = rounds < LEAST_ROUNDS || (rounds < MOST_ROUNDS && keepsPace(objective, work));
    objectives[rounds % WINDOW] = objective;
    workSpent[rounds++ % WINDOW] = work;
    boolean added = going && (separate(true, budget.whole()) || !lp.fitsBounds());
    retire(added ? ROOT_AGE : 1, 1);
    if (!added) {
      lp.rows.keepCuts();
    }
    return added;
  }

  private boolean keepsPace(double objective, long work) {
    // A poor incumbent would make every gain look small.
    double hope = 3 * (objective - firstObjective) + 0.01 * Math.abs(objective);
    double gap = Math.min(lp.cutoff() - objective, hope);
    double size = (double) lp.problem.termCount() + lp.trail.columnCount();
    double affordable = Math.min(MOST_AFFORDABLE, LEAST_AFFORDABLE + AFFORDABLE_PER_SIZE * size);
    int judged = Math.min(rounds, LEAST_WINDOW);
    while (judged < Math.min(rounds, WINDOW)
        && (double) (work - workSpent[(rounds - judged) % WINDOW]) < WINDOW_SHARE * affordable) {
      judged++;
    }
    int first = (rounds - judged) % WINDOW;
    double share =
        Math.max((double) (work - workSpent[first]) / affordable, judged / AFFORDABLE_ROUNDS);
    return objective - objectives[first] > Math.max(share * gap, 1e-6);
  }

  /** Runs a round below the root, and returns whether it added cuts. */
  boolean cutNode(Budget budget) {
    long start = budget.spent();
    double before = lp.objective();
    boolean added = separate(false, budget.whole());
    boolean paid =
        added
            && (lp.solve(budget) != LpStatus.OPTIMAL
                || lp.objective() - before > WORTHWHILE_IN_TREE * (lp.cutoff() - before));
    inTree.charge(budget.spent() - start, paid);
    return added;
  }

  /** Cuts off a whole point that breaks a global constraint, and returns whether it could. */
  boolean cutGlobals(Budget budget) {
    if (globals.isEmpty()) {
      return false;
    }
    pool.measure(budget);
    separateGlobals(budget.whole().slice(allowance()));
    return activate(pool.select(Integer.MAX_VALUE, Long.MAX_VALUE, 0, budget), budget);
  }

  private long allowance() {
    return BASE_WORK + WORK_PER_TERM * lp.problem.termCount();
  }

  private void separateGlobals(Budget slice) {
    for (int i = 0; i < globals.size() && !slice.isExhausted(); i++) {
      globals.get(i).separate(lp, pool, slice);
    }
  }

  private boolean separate(boolean atRoot, Budget budget) {
    int columns = lp.trail.columnCount();
    long allowance = allowance() / (atRoot ? 1 : TREE_THRIFT);
    int fractional = 0;
    for (int column = 0; column < columns; column++) {
      fractional += lp.isFractional(column) ? 1 : 0;
    }
    int mostTerms = BASE_TERMS + columns / COLUMNS_PER_TERM;
    pool.measure(budget);
    separateGlobals(budget.slice(allowance));
    binary.separate(pool, atRoot, budget);
    MixedRoundingSeparator rounding = new MixedRoundingSeparator(lp, pool, budget);
    if (techniques.contains(Technique.ROUNDING_CUTS)) {
      cutSets.run(
          slice -> rounding.separateCutSets(4 * mostTerms, random, slice), pool, allowance, budget);
      paths.run(
          slice -> rounding.separatePaths(4 * mostTerms, random, slice), pool, allowance, budget);
    }
    if (atRoot && techniques.contains(Technique.GOMORY_CUTS)) {
      gomory.run(slice -> rounding.separateGomory(mostTerms, slice), pool, allowance, budget);
    }
    if (atRoot && techniques.contains(Technique.IMPLIED_BOUND_CUTS)) {
      int first = random.nextInt(columns);
      probing.run(
          slice -> ImpliedBoundSeparator.separate(lp, pool, first, slice),
          pool,
          allowance / 2,
          budget);
    }
    long size = (long) lp.problem.termCount() + columns;
    List<LpConstraint> chosen =
        atRoot
            ? pool.select(50 + fractional, 1000 + size / 2, 0, budget)
            : pool.select(10 + fractional / 8, 200 + size / 32, TREE_EFFICACY, budget);
    boolean again = false;
    if (atRoot) {
      cutSets.adapt(chosen);
      paths.adapt(chosen);
      again = gomory.adapt(chosen);
      probing.adapt(chosen);
    }
    return activate(chosen, budget) || again;
  }

  private boolean activate(List<LpConstraint> chosen, Budget budget) {
    for (LpConstraint cut : chosen) {
      lp.rows.activate(cut);
    }
    budget.count(Counter.CUTS, chosen.size());
    return !chosen.isEmpty();
  }

  /** Sends rows that have long been slack in the tree back to their pools. */
  void tidy() {
    retire(TREE_AGE, 3 + lp.rows.active.size() / 20);
  }

  private void retire(int age, int fewest) {
    for (LpConstraint cut : lp.rows.removeOld(age, fewest)) {
      pool.retire(cut);
    }
  }
}
