package org.putnam.core.problem.mixed;

import java.math.BigInteger;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.Literals;

/**
 * {@code lower <= sum <= upper}, whenever the condition is true. A missing side is null.
 *
 * @param condition a literal of a binary column, which may be in the sum too, or {@link #ALWAYS}
 */
public record LinearRow(
    LinearSum sum, @Nullable BigInteger lower, @Nullable BigInteger upper, int condition) {
  /** The condition of a row that has none. */
  public static final int ALWAYS = -1;

  public boolean isConditional() {
    return condition != ALWAYS;
  }

  public boolean isEquality() {
    return lower != null && lower.equals(upper);
  }

  /** Returns whether one of some columns is in the sum or is the condition's. */
  public boolean mentionsAny(BitSet columns) {
    for (int term = 0; term < sum.size(); term++) {
      if (columns.get(sum.column(term))) {
        return true;
      }
    }
    return isConditional() && columns.get(Literals.variable(condition));
  }

  public boolean isSatisfiedBy(Point point) {
    if (isConditional() && !point.isTrue(condition)) {
      return true;
    }
    Fraction value = sum.value(point);
    return (lower == null || value.compareTo(Fraction.of(lower)) >= 0)
        && (upper == null || value.compareTo(Fraction.of(upper)) <= 0);
  }

  @Override
  public String toString() {
    return (isConditional() ? Literals.toString(condition) + " => " : "")
        + (lower == null ? "" : lower + " <= ")
        + sum
        + (upper == null ? "" : " <= " + upper);
  }
}
