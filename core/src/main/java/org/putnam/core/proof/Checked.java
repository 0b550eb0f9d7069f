package org.putnam.core.proof;

/**
 * The arithmetic of a {@link Derivation}. It throws {@link ArithmeticException} on overflow, and on
 * {@code Long.MIN_VALUE} too, so that every result can be negated.
 */
final class Checked {
  private Checked() {}

  /** Tests the signs itself: under C1, {@link Math#addExact} is a further call in a hot loop. */
  static long sum(long first, long second) {
    long sum = first + second;
    if (((first ^ sum) & (second ^ sum)) < 0 || sum == Long.MIN_VALUE) {
      throw overflow();
    }
    return sum;
  }

  static long product(long multiplier, long value) {
    if ((int) multiplier == multiplier && (int) value == value) {
      return multiplier * value;
    }
    long product = Math.multiplyExact(multiplier, value);
    if (product == Long.MIN_VALUE) {
      throw overflow();
    }
    return product;
  }

  private static ArithmeticException overflow() {
    return new ArithmeticException("long overflow");
  }
}
