package org.putnam.core.lp.mixed;

import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.mixed.LinearRow;

/** Finds cuts that follow from one global constraint. It is asked at whole points too. */
interface GlobalSeparator {
  void separate(MixedRelaxation lp, MixedCutPool pool, Budget budget);

  /** Returns the value at the LP's point of a literal, or of {@link LinearRow#ALWAYS}. */
  static double truth(int literal, MixedRelaxation lp) {
    return literal == LinearRow.ALWAYS
        ? 1
        : lp.value(literal) + (Views.isPositive(literal) ? 0 : 1);
  }
}
