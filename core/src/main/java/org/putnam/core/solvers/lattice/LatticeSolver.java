package org.putnam.core.solvers.lattice;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.solvers.Allowance;
import org.putnam.core.solvers.EqualitySystem;

/**
 * Solves a few dense equalities, such as the market split problems of Cornuéjols and Dawande
 * (1999). Neither propagation nor the LP prunes anything there until almost all is fixed, but the
 * solutions lie in a sparse lattice, which can be enumerated. Slack variables are tried in
 * ascending order of cost, so each refuted right-hand side raises the bound.
 */
public final class LatticeSolver {
  /** Smaller blocks improve little on LLL. */
  private static final int FIRST_BLOCK = 10;

  /** Reduction goes on while the predicted search is this many times the work so far. */
  private static final int SEARCH_TO_REDUCTION = 4;

  /** Pruned searches may take the predicted complete one divided by this. */
  private static final int PRUNED_SEARCH_DIVISOR = 32;

  /**
   * Of the ball around the cube, the search visits about what one with this share of its squared
   * radius holds.
   */
  private static final double VISITED_SHARE = 0.8;

  /** The margin of the first pruned search, which is so quick that it serves many slacks. */
  private static final double FIRST_MARGIN = -0.16;

  /** Beyond this margin so little is pruned that the complete search may as well run. */
  private static final double LAST_MARGIN = 0.2;

  /** A complete search that is predicted to take less is run at once. */
  private static final double CHEAP_WORK = 1e6;

  /** With more solutions than this, the equalities are not what makes the problem hard. */
  private static final int MAX_POINTS = 10_000;

  /** The solver gives up after this many solutions whose best extension it could not settle. */
  private static final int MAX_OPEN_POINTS = 20;

  /** Block reduction ends at this block size, whose own enumeration is already dear. */
  private static final int MAX_BLOCK = 40;

  /**
   * A complete search is out of reach if it is predicted to take this many times the work that is
   * left. The prediction ignores the cube's faces, which prune most of the ball.
   */
  private static final double OUT_OF_REACH = 30;

  /** The block size of a basis that serves one pruned search. Twice that saves only half of it. */
  private static final int SAMPLING_BLOCK = 20;

  /** Such a basis is reduced in one tour for each so many of that size. */
  private static final int SAMPLING_BLOCK_STEP = 5;

  /** The search on such a basis gets this factor of the work that it took to reduce it. */
  private static final int SAMPLING_TO_REDUCTION = 3;

  /** A step in the margin that about doubles the work of a pruned search. */
  private static final double MARGIN_STEP = 0.02;

  /** The most steps at once, as their effect is only roughly known. */
  private static final int MOST_DOUBLINGS = 3;

  private final Problem problem;
  private final Incumbent incumbent;
  private final EqualitySystem system;
  private final Allowance allowance;
  private final boolean sampling;
  private int points;

  /** The work that the last sweep's first right-hand side took, or -1 if it was not finished. */
  private long firstWork;

  private int openPoints;

  /** Whether the listener may be running, whose exceptions must reach the caller. */
  private boolean reporting;

  /** A set of slacks, as an earlier set plus the slack {@code last}. */
  private static final class Slacks implements Comparable<Slacks> {
    final @Nullable Slacks earlier;
    final int last;
    final long cost;

    Slacks(@Nullable Slacks earlier, int last, long cost) {
      this.earlier = earlier;
      this.last = last;
      this.cost = cost;
    }

    @Override
    public int compareTo(Slacks other) {
      return Long.compare(cost, other.cost);
    }
  }

  private LatticeSolver(
      Problem problem,
      Incumbent incumbent,
      EqualitySystem system,
      boolean sampling,
      Allowance allowance) {
    this.sampling = sampling;
    this.problem = problem;
    this.incumbent = incumbent;
    this.system = system;
    this.allowance = allowance;
  }

  /**
   * Offers the solutions that it finds, raises the bound, and returns whether it proved that none
   * is left below the cutoff. A later call with more budget skips the costs below the bound.
   */
  public static boolean trySolve(Problem problem, Incumbent incumbent, Budget budget) {
    return trySolve(problem, incumbent, true, budget);
  }

  /** The same, with a choice of whether pruned searches on many bases come first. */
  public static boolean trySolve(
      Problem problem, Incumbent incumbent, boolean sampling, Budget budget) {
    if (problem.isContradictory()) {
      return true;
    }
    try {
      Allowance allowance = new Allowance(budget);
      EqualitySystem system = EqualitySystem.of(problem, allowance);
      return system != null
          && new LatticeSolver(problem, incumbent, system, sampling, allowance).attempt();
    } catch (Allowance.Exceeded e) {
      return incumbent.isClosed();
    }
  }

  /** Gives up on numbers that are too large for the lattice. */
  private boolean attempt() {
    try {
      return solve();
    } catch (ArithmeticException e) {
      if (reporting) {
        throw e;
      }
      return incumbent.isClosed();
    }
  }

  private boolean solve() {
    Budget budget = allowance.budget;
    long start = budget.spent();
    KernelLattice kernel = new KernelLattice(system.matrix, system.columns.length, allowance);
    double work = reduce(kernel, FIRST_BLOCK, SAMPLING_BLOCK, start);
    if (sampling && work > CHEAP_WORK) {
      double left = (double) budget.remaining();
      double share =
          work > OUT_OF_REACH * left ? left : Math.min(work / PRUNED_SEARCH_DIVISOR, left / 2);
      sample(kernel, budget.spent() - start, budget.slice((long) share));
    }
    if (incumbent.isClosed()) {
      return true;
    }
    reduce(kernel, SAMPLING_BLOCK + 2, MAX_BLOCK, start);
    return sweep(new CubeSearch(kernel, allowance), allowance);
  }

  /** Makes tours with growing blocks while they should pay, and returns the predicted search. */
  private double reduce(KernelLattice kernel, int firstBlock, int lastBlock, long start) {
    Budget budget = allowance.budget;
    double work = predictedWork(kernel);
    for (int block = firstBlock; block <= lastBlock; block += 2) {
      double spent = (double) (budget.spent() - start);
      if (work < SEARCH_TO_REDUCTION * spent || spent > (double) budget.remaining() * 2) {
        break;
      }
      kernel.basis.tour(block);
      work = predictedWork(kernel);
    }
    return work;
  }

  /**
   * Extreme pruning (Gama, Nguyen and Regev, 2010): a search that finds a solution with a small
   * chance is so much cheaper than a complete one that it pays to repeat it on ever new bases. It
   * proves nothing, but a solution that meets the bound needs no proof. The margin is set so that
   * the cheapest right-hand side takes about as much work as a basis does.
   */
  private void sample(KernelLattice kernel, long firstReduction, Budget share) {
    // A later attempt starts at other work, and so meets other bases.
    SplittableRandom random = new SplittableRandom(share.spent());
    long reduction = firstReduction;
    double margin = FIRST_MARGIN;
    while (true) {
      sweepPruned(kernel, margin, Math.min(share.remaining(), SAMPLING_TO_REDUCTION * reduction));
      int doublings =
          firstWork < 0
              ? -1
              : Long.SIZE - Long.numberOfLeadingZeros(reduction / (2 * firstWork + 1));
      margin += MARGIN_STEP * Math.min(doublings, MOST_DOUBLINGS);
      if (incumbent.isClosed() || share.isExhausted() || margin > LAST_MARGIN) {
        return;
      }
      long start = share.spent();
      kernel.basis.shuffle(random);
      for (int block = FIRST_BLOCK; block <= SAMPLING_BLOCK; block += SAMPLING_BLOCK_STEP) {
        kernel.basis.tour(block);
      }
      reduction = share.spent() - start;
    }
  }

  /** Looks for solutions with a pruned search of at most this much work. */
  private void sweepPruned(KernelLattice kernel, double margin, long work) {
    Allowance pass = allowance.slice(work);
    firstWork = -1;
    try {
      sweep(new PrunedSearch(kernel, margin, pass), pass);
    } catch (Allowance.Exceeded e) {
      reporting = false;
      if (hasTooManyPoints() || allowance.budget.isExhausted()) {
        throw e;
      }
    }
  }

  /** Estimates the work of a complete search from the lattice points in each projected ball. */
  private static double predictedWork(KernelLattice kernel) {
    double[] norms = kernel.basis.norms;

    double radius = Math.sqrt(VISITED_SHARE * kernel.variables) / 2;
    double previous = 1;
    double volume = 2;
    double density = 1;
    double nodes = 0;
    for (int depth = 1; depth <= norms.length; depth++) {
      density *= radius / Math.sqrt(norms[norms.length - depth]);
      nodes += volume * density;
      double next = previous * 2 * Math.PI / (depth + 1);
      previous = volume;
      volume = next;
    }
    return nodes * kernel.variables;
  }

  /** Searches with each set of slacks in turn. If it is complete, returns whether that is proof. */
  private boolean sweep(CornerSearch search, Allowance own) {
    PriorityQueue<Slacks> queue = new PriorityQueue<>();
    queue.add(new Slacks(null, -1, 0));
    Set<LongArrayList> empty = new HashSet<>();
    long unsettled = Long.MAX_VALUE;
    for (Slacks slacks = queue.poll(); slacks != null; slacks = queue.poll()) {
      if (search instanceof CubeSearch) {
        reporting = true;
        incumbent.raiseCost(Math.min(slacks.cost, unsettled));
        reporting = false;
      }
      if (slacks.cost > incumbent.maxCost() || incumbent.isClosed()) {
        break;
      }
      own.reserve(200 + 8L * system.target.length);
      own.spend(100);
      long[] target = target(slacks);
      if (!empty.contains(LongArrayList.wrap(target)) && !isBelowBound(slacks)) {
        int before = points;
        long start = own.budget.spent();
        search.start(target);
        unsettled = Math.min(unsettled, visit(search, slacks));
        firstWork = firstWork < 0 ? own.budget.spent() - start : firstWork;
        if (points == before) {
          empty.add(LongArrayList.wrap(target));
        }
      }
      int next = slacks.last + 1;
      if (next < system.slacks.length) {
        queue.add(new Slacks(slacks, next, slacks.cost + system.slackCosts[next]));
        Slacks earlier = slacks.earlier;
        if (earlier != null) {
          queue.add(new Slacks(earlier, next, earlier.cost + system.slackCosts[next]));
        }
      }
    }
    return unsettled > incumbent.maxCost() || incumbent.isClosed();
  }

  /** If the slacks carry all of the cost, the bound tells which sets are refuted already. */
  private boolean isBelowBound(Slacks slacks) {
    return system.slacks.length == problem.objective().size()
        && slacks.cost <= problem.objective().maxCostBelow(incumbent.bound())
        && problem.objective().isExact();
  }

  private long[] target(Slacks slacks) {
    long[] target = system.target.clone();
    for (Slacks set = slacks; set != null && set.last >= 0; set = set.earlier) {
      LatticeBasis.addMultiple(target, -1, system.shifts[set.last]);
    }
    return target;
  }

  /** Offers the search's solutions, and returns a cost that no extension of one is below. */
  private long visit(CornerSearch search, Slacks slacks) {
    long least = Long.MAX_VALUE;
    for (boolean[] point = search.next(); point != null; point = search.next()) {
      Completion completion = new Completion(problem, allowance);
      for (int k = 0; k < point.length; k++) {
        completion.set(Literals.of(system.columns[k], point[k]));
      }
      for (int literal : system.slacks) {
        completion.set(Literals.not(literal));
      }
      for (Slacks set = slacks; set != null && set.last >= 0; set = set.earlier) {
        completion.set(system.slacks[set.last]);
      }
      reporting = true;
      long cost = completion.offerTo(incumbent);
      reporting = false;
      least = Math.min(least, cost);
      points++;
      openPoints += cost <= incumbent.maxCost() ? 1 : 0;
      if (slacks.cost > incumbent.maxCost() || incumbent.isClosed()) {
        break;
      } else if (hasTooManyPoints()) {
        throw new Allowance.Exceeded();
      }
    }
    return least;
  }

  private boolean hasTooManyPoints() {
    return points > MAX_POINTS || openPoints > MAX_OPEN_POINTS;
  }
}
