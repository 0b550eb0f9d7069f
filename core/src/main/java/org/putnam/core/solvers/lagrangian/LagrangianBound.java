package org.putnam.core.solvers.lagrangian;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;

/**
 * The Lagrangian bound at one node. Each row that asks for one true literal is relaxed: it leaves
 * the problem, and its multiplier is taken off the cost of each of its literals. What is left is
 * easy to solve. Multipliers and costs are integers on a fine scale, so the bound is exact whatever
 * the multipliers are.
 */
abstract class LagrangianBound {
  /** A bound below every true one, for an evaluation that was stopped. */
  static final long NO_BOUND = Long.MIN_VALUE / 4;

  /** A few times the largest scaled cost, and small enough for no sum to overflow. */
  static final long MAX_MULTIPLIER = 1L << 38;

  /**
   * The largest cost is scaled to between this and twice this, which makes multipliers fine enough.
   */
  private static final long SCALED_COST = 1L << 35;

  /** Larger costs would leave the scale too few bits. */
  private static final long MAX_COST = 1L << 30;

  /** With at most this many terms and variables, sums of multipliers fit a long. */
  private static final int MAX_SIZE = 1 << 20;

  /**
   * How the multipliers are best moved.
   *
   * @param steps how many steps a node gets
   * @param length the first step's multiple of Polyak's length
   * @param patience the steps without gain after which that is halved
   * @param overshoot how many units of cost above the bound that prunes the steps aim
   */
  record StepSchedule(int steps, double length, int patience, double overshoot) {}

  final Search search;
  final StepSchedule schedule;

  /** What a unit of cost is on the scale of the bounds. */
  final long scale;

  /** By row. The last entry is for no row, and stays 0. */
  final long[] multipliers;

  /** By row: the least multiplier that gives a valid bound. */
  final long[] minMultipliers;

  final long[] maxMultipliers;

  /** The rows with no true literal come first. */
  final int[] open;

  int openCount;

  /** By open row: how many of its literals are true in the last evaluation. */
  final int[] taken;

  /**
   * By variable: a running mean of its value in the evaluations, which approximates an LP solution.
   */
  final double[] averages;

  LagrangianBound(Search search, Objective objective, int rows, StepSchedule schedule) {
    this(search, SCALED_COST / Long.highestOneBit(objective.cost(0)), rows, schedule);
  }

  /** For a bound that keeps its sums from overflowing by a scale and limits of its own. */
  LagrangianBound(Search search, long scale, int rows, StepSchedule schedule) {
    this.search = search;
    this.schedule = schedule;
    this.scale = scale;
    multipliers = new long[rows + 1];
    minMultipliers = new long[rows];
    maxMultipliers = new long[rows];
    open = new int[rows];
    taken = new int[rows + 1];
    averages = new double[search.variableCount()];
  }

  /** Returns whether there is a cost, and no sum can overflow with scaled costs below 2^36. */
  static boolean fits(Problem problem) {
    return problem.objective().size() > 0
        && problem.isNarrow()
        && problem.objective().cost(0) < MAX_COST
        && (long) problem.termCount() + problem.variableCount() <= MAX_SIZE;
  }

  /** Returns what justifies this bound, or null if its search writes no proof. */
  @Nullable LagrangianProof proof() {
    return null;
  }

  /** Clears the counts of true literals, and returns the sum of the open rows' multipliers. */
  final long beginEvaluation() {
    long sum = 0;
    for (int i = 0; i < openCount; i++) {
      sum += multipliers[open[i]];
      taken[open[i]] = 0;
    }
    return sum;
  }

  final void setMultipliers(long[] others) {
    System.arraycopy(others, 0, multipliers, 0, multipliers.length);
  }

  /** Sets a multiplier to the nearest value in its range. */
  final void setMultiplier(int row, long multiplier) {
    multipliers[row] = Math.max(minMultipliers[row], Math.min(maxMultipliers[row], multiplier));
  }

  /**
   * Moves to the search's assignment, which must be propagated without conflict. It is called at
   * each level before the next is opened.
   */
  abstract void follow(Budget budget);

  /**
   * Returns the scaled bound under the multipliers, and gives its point this weight in the shares.
   */
  abstract long evaluate(double weight, Budget budget);

  /** Returns the point of the last evaluation. */
  abstract boolean[] point();

  /** May offer a solution made of the last evaluation. */
  void suggest(Incumbent incumbent, Budget budget) {}

  /**
   * Fixes each variable whose other value would raise the last bound by more than the slack.
   * Returns false if a variable can have neither value.
   */
  abstract boolean fix(long slack, Budget budget);

  /** Returns a free literal to branch on. There must be one. */
  abstract int choose(Budget budget);
}
