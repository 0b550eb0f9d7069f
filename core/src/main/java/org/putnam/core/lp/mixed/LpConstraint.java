package org.putnam.core.lp.mixed;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;

/** An exact row that is in the LP, or waits to be violated before it goes there. */
final class LpConstraint {
  /** How a row came to the LP, which decides whether it may leave again. */
  enum Kind {
    KEPT,
    LAZY,
    CUT
  }

  /** It has no condition. */
  final LinearRow row;

  final LinearSum sum;
  final Kind kind;

  /** The atoms under which a local row holds. Null for one that holds in the whole tree. */
  final @Nullable Atoms validWhile;

  /** The sides, infinite if they are missing. */
  final double lower;

  final double upper;

  /** The size of the largest coefficient, and the Euclidean norm of all. */
  final double largest;

  final double norm;

  /** Whether it has no real column, so that its slack is a whole number. */
  final boolean whole;

  /** Whether a row that waits enters the LP only at a whole point. */
  boolean idle;

  /** Whether it is a cut that the root's bound rests on. Such a cut does not age. */
  boolean lasting;

  /** Grows with each row that enters the LP, so that an old basis can find its rows. */
  int serial;

  /**
   * The number of solves in a row in which it was slack, or of rounds for which a cut has waited.
   */
  int age;

  /** The distance by which a cut that waits cuts off the present point. */
  double efficacy;

  /** Its rank among the violated cuts of one round. */
  double score;

  /** The record of the separator that found a cut, if that keeps one. */
  @Nullable SeparatorEffort source;

  LpConstraint(LinearRow row, Kind kind, @Nullable Atoms validWhile, BoundTrail trail) {
    assert !row.isConditional() && (validWhile == null || kind != Kind.KEPT);
    this.row = row;
    this.kind = kind;
    this.validWhile = validWhile;
    sum = row.sum();
    lower = side(row.lower(), Double.NEGATIVE_INFINITY);
    upper = side(row.upper(), Double.POSITIVE_INFINITY);
    double greatest = 0;
    double squares = 0;
    boolean allWhole = true;
    for (int term = 0; term < sum.size(); term++) {
      double coefficient = sum.doubleCoefficient(term);
      greatest = Math.max(greatest, Math.abs(coefficient));
      squares += coefficient * coefficient;
      allWhole &= !trail.isReal(sum.column(term));
    }
    largest = greatest;
    norm = Math.sqrt(squares);
    whole = allWhole;
  }

  private static double side(@Nullable BigInteger exact, double missing) {
    return exact == null ? missing : exact.doubleValue();
  }

  /** Returns whether floating point and the 128 bits of a proof can do anything with it. */
  boolean fitsLp() {
    return largest < RowSum.WIDEST_COEFFICIENT
        && lower < RowSum.WIDEST_COEFFICIENT
        && upper > -RowSum.WIDEST_COEFFICIENT;
  }

  boolean isEquality() {
    return lower == upper && row.isEquality();
  }

  boolean isValidUnder(BoundTrail trail) {
    for (int i = 0; validWhile != null && i < validWhile.size(); i++) {
      if (trail.lower(validWhile.view(i)) < validWhile.value(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns by how much a point violates it, or minus its slack. */
  double violation(double[] values) {
    double activity = sum.activity(values);
    return Math.max(lower - activity, activity - upper);
  }
}
