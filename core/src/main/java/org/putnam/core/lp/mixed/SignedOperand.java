package org.putnam.core.lp.mixed;

import static org.putnam.core.engine.bounds.Views.NO_LOWER;

import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.mixed.Operand;

/**
 * An operand or its negation, as the separators of global constraints see it. A cut for a minimum
 * or for a deadline is that for a maximum or a release, on the negations.
 */
record SignedOperand(Operand operand, boolean positive) {
  /** Greater bounds would give the LP numbers that it cannot bear beside 1. */
  static final long GREATEST_BOUND = 1_000_000_000;

  static SignedOperand of(Operand operand) {
    return new SignedOperand(operand, true);
  }

  /** Returns whether a cut may rest on a bound. It may not on a missing one. */
  static boolean isModest(long bound) {
    return -GREATEST_BOUND <= bound && bound <= GREATEST_BOUND;
  }

  SignedOperand negated() {
    return new SignedOperand(operand, !positive);
  }

  /** Returns the view of an operand that is no constant. */
  int view() {
    return Views.of(operand.column(), positive);
  }

  long offset() {
    return positive ? operand.offset() : -operand.offset();
  }

  double value(MixedRelaxation lp) {
    return (operand.isConstant() ? 0 : lp.value(view())) + (double) offset();
  }

  long rootLower(BoundTrail trail) {
    return shifted(operand.isConstant() ? 0 : trail.rootLower(view()));
  }

  long rootUpper(BoundTrail trail) {
    return -negated().rootLower(trail);
  }

  long lower(BoundTrail trail) {
    return shifted(operand.isConstant() ? 0 : trail.lower(view()));
  }

  long upper(BoundTrail trail) {
    return -negated().lower(trail);
  }

  private long shifted(long bound) {
    return bound == NO_LOWER ? NO_LOWER : bound + offset();
  }

  /** Adds the true statement {@code this >= value}, for a modest value. */
  void addAtLeast(long value, Atoms into) {
    if (!operand.isConstant()) {
      into.add(view(), value - offset());
    }
  }
}
