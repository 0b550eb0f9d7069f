package org.putnam.core.lp.mixed;

import java.util.List;
import java.util.function.Consumer;
import org.putnam.core.base.Budget;

/**
 * How much work one separator gets in a round. That doubles while it runs out of work with cuts
 * that are chosen, and halves while none is.
 */
final class SeparatorEffort {
  /** The range of the factor on the usual work. */
  private static final double LEAST = 1.0 / 16;

  private static final double MOST = 6;

  /** More work pays if the separator has supplied at least this share of the chosen cuts. */
  private static final double PAYING_SHARE = 0.25;

  private double factor = 1;
  private boolean ranOut;

  /** Runs the separator, and marks the cuts that it adds to the pool as its own. */
  void run(Consumer<Budget> separator, MixedCutPool pool, long usualWork, Budget budget) {
    Budget slice = budget.slice((long) (factor * (double) usualWork));
    pool.source = this;
    separator.accept(slice);
    pool.source = null;
    ranOut = slice.isExhausted();
  }

  /**
   * Learns from the cuts that the round has chosen. Returns true if there were none, but may be
   * with the work that it now has.
   */
  boolean adapt(List<LpConstraint> chosen) {
    if (chosen.isEmpty() && ranOut && factor < MOST) {
      factor = MOST;
      return true;
    }
    int own = 0;
    for (LpConstraint cut : chosen) {
      own += cut.source == this ? 1 : 0;
    }
    if (own == 0) {
      factor = Math.max(LEAST, factor / 2);
    } else if (ranOut && own >= PAYING_SHARE * chosen.size()) {
      factor = Math.min(MOST, 2 * factor);
    }
    return false;
  }
}
