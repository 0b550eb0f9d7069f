package org.putnam.core.solvers.lagrangian;

import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;

/**
 * Raises a node's bound by subgradient steps of Polyak's length, each deflected by the one before
 * so that they do not zigzag (Camerini, Fratta and Maffioli, 1975; Sherali and Ulular, 1989).
 */
final class SubgradientAscent {
  /** The least weight of a new point in the running means, so that early points fade. */
  private static final double MIN_AVERAGING_WEIGHT = 0.05;

  private final LagrangianBound lagrangian;
  private final Incumbent incumbent;
  private final double[] gradient;
  private final double[] direction;
  private final long[] bestMultipliers;

  /** The share of the last direction in the next. */
  private double kept;

  SubgradientAscent(LagrangianBound lagrangian, Incumbent incumbent) {
    this.lagrangian = lagrangian;
    this.incumbent = incumbent;
    gradient = new double[lagrangian.open.length];
    direction = new double[gradient.length];
    bestMultipliers = new long[lagrangian.multipliers.length];
  }

  /**
   * Takes steps towards a target until the bound is above {@code enough}, and returns the best one.
   * Unless it is enough, the relaxation is left evaluated there.
   */
  long run(int steps, double target, long enough, Budget budget) {
    long best = Long.MIN_VALUE;
    double length = lagrangian.schedule.length();
    int stalled = 0;
    for (int step = 0; step < steps; step++) {
      long bound = lagrangian.evaluate(Math.max(MIN_AVERAGING_WEIGHT, 1.0 / (step + 1)), budget);
      if (bound > enough) {
        return bound;
      } else if (bound > best) {
        best = bound;
        stalled = 0;
        System.arraycopy(lagrangian.multipliers, 0, bestMultipliers, 0, bestMultipliers.length);
      } else if (++stalled == lagrangian.schedule.patience()) {
        stalled = 0;
        length /= 2;
      }
      double norm = steer(step == 0, budget);
      if (norm == 0) {
        // The subgradient is zero, so these multipliers are optimal.
        budget.spend(2L * incumbent.problem().termCount());
        incumbent.offer(lagrangian.point());
        return bound;
      } else if (bound >= target || budget.isStopped()) {
        break;
      }
      move(length * (target - bound) / norm);
    }
    lagrangian.setMultipliers(bestMultipliers);
    long bound = lagrangian.evaluate(0, budget);
    if (!budget.isStopped()) {
      lagrangian.suggest(incumbent, budget);
    }
    return bound;
  }

  /**
   * Finds the gradient and the share of the last direction to keep. Returns the new direction's
   * squared length, which is 0 only if the gradient's is.
   */
  private double steer(boolean first, Budget budget) {
    int count = lagrangian.openCount;
    int[] open = lagrangian.open;
    int[] taken = lagrangian.taken;
    long[] multipliers = lagrangian.multipliers;
    long[] least = lagrangian.minMultipliers;
    long[] most = lagrangian.maxMultipliers;
    long own = 0;
    double across = 0;
    double last = 0;
    for (int i = 0; i < count; i++) {
      int row = open[i];
      long missing = 1L - taken[row];
      // A multiplier at the limit towards which it would move stays. Which ones are cannot be
      // predicted, so this takes masks and no branch.
      long rising = -missing >> 63;
      long distance = multipliers[row] ^ ((most[row] & rising) | (least[row] & ~rising));
      long slope = missing & ((distance | -distance) >> 63);
      gradient[i] = (double) slope;
      own += slope * slope;
      across += gradient[i] * direction[i];
      last += direction[i] * direction[i];
    }
    budget.spend(20 + 4L * count);
    kept = first || last == 0 ? 0 : (Math.sqrt(own / last) + Math.max(0, -across) / last) / 2;
    return own == 0 ? 0 : Math.max(own + kept * (2 * across + kept * last), own / 4.0);
  }

  private void move(double length) {
    int count = lagrangian.openCount;
    int[] open = lagrangian.open;
    long[] multipliers = lagrangian.multipliers;
    for (int i = 0; i < count; i++) {
      direction[i] = gradient[i] + kept * direction[i];
      lagrangian.setMultiplier(open[i], (long) (multipliers[open[i]] + length * direction[i]));
    }
  }
}
