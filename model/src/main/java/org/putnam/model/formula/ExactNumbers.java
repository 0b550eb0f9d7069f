package org.putnam.model.formula;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Model;
import org.putnam.model.Rational;

/** Reads any {@link Number} exactly, and refuses those that would exhaust time or memory. */
public final class ExactNumbers {
  /** The bits of the longest whole number: a digit takes log2(10), or just under 3.322. */
  private static final int MAX_BITS = (int) (Model.MAX_DIGITS * 3.322) + 1;

  /** Every decimal of this many digits survives a trip through a normal {@code double}. */
  private static final int SAFE_DIGITS = 15;

  /** The digits to which a value that is no finite decimal is rounded: those of decimal128. */
  private static final int ROUNDED_DIGITS = 34;

  private static final BigInteger FIVE = BigInteger.valueOf(5);

  private ExactNumbers() {}

  public static boolean isLong(Number number) {
    return number instanceof Integer
        || number instanceof Long
        || number instanceof Short
        || number instanceof Byte;
  }

  /** Returns the number with no negative scale and no zero at the end of its fraction. */
  public static BigDecimal exact(Number number) {
    if (isLong(number)) {
      return BigDecimal.valueOf(number.longValue());
    } else if (number instanceof BigDecimal decimal) {
      return checked(decimal);
    } else if (number instanceof BigInteger integer) {
      return checked(new BigDecimal(integer));
    } else if (number instanceof Double || number instanceof Float) {
      return checked(shortest(number));
    } else if (number instanceof Rational fraction) {
      BigDecimal decimal = finiteDecimal(fraction);
      checkArgument(
          decimal != null,
          "%s is no finite decimal: multiply both sides by its denominator, or use dividedBy",
          fraction);
      return checked(decimal);
    }
    try {
      return checked(new BigDecimal(number.toString()));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "cannot read the " + number.getClass().getName() + " " + number + " as a decimal", e);
    }
  }

  /**
   * Returns the shortest decimal that reads back as the number. Java 17 prints some doubles with a
   * digit too many, as it does 2e23.
   */
  private static BigDecimal shortest(Number number) {
    double value = number.doubleValue();
    boolean single = number instanceof Float;
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a number must be finite, not " + value);
    } else if (value == (long) value && Math.abs(value) < (single ? 1e7 : 1e15)) {
      return BigDecimal.valueOf((long) value);
    }
    int digits = 1;
    if (!single && Math.abs(value) >= Double.MIN_NORMAL) {
      BigDecimal printed = BigDecimal.valueOf(value);
      if (printed.precision() <= SAFE_DIGITS) {
        return printed;
      }
      digits = SAFE_DIGITS;
    }
    BigDecimal full = new BigDecimal(value);
    while (true) {
      BigDecimal rounded = full.round(new MathContext(digits++, RoundingMode.HALF_EVEN));
      String text = rounded.toString();
      if ((single ? (double) Float.parseFloat(text) : Double.parseDouble(text)) == value) {
        return rounded;
      }
    }
  }

  private static BigDecimal checked(BigDecimal number) {
    if (number.signum() == 0) {
      return BigDecimal.ZERO;
    }
    // Counting the digits of a vast number is slow itself, so its bits are looked at first.
    if (number.unscaledValue().bitLength() > 2 * MAX_BITS
        || (long) number.precision() - number.scale() > Model.MAX_DIGITS) {
      throw new IllegalArgumentException(
          "a number may have at most " + Model.MAX_DIGITS + " digits before its point");
    }
    BigDecimal plain = plain(number);
    if (plain.scale() > Model.MAX_DECIMALS) {
      throw new IllegalArgumentException(
          "a number may have at most "
              + Model.MAX_DECIMALS
              + " digits after its point, not "
              + plain.scale());
    }
    return plain;
  }

  /** Gives equal numbers equal scales, so that {@code equals} works and no exponent is added. */
  public static BigDecimal plain(BigDecimal number) {
    BigDecimal stripped = number.scale() > 0 ? number.stripTrailingZeros() : number;
    return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
  }

  public static BigInteger whole(Number number, String what) {
    BigDecimal exact = exact(number);
    if (exact.scale() > 0) {
      throw new IllegalArgumentException(what + " must be whole, not " + exact.toPlainString());
    }
    return exact.toBigInteger();
  }

  /** Returns the least common multiple of two positive numbers. */
  static BigInteger lcm(BigInteger first, BigInteger second) {
    return first.divide(first.gcd(second)).multiply(second);
  }

  /** Returns the same number, whatever its size. */
  public static Rational rational(BigDecimal number) {
    return number.scale() <= 0
        ? rational(number.toBigInteger())
        : rational(number.unscaledValue(), number.scale());
  }

  public static Rational rational(BigInteger number) {
    return Rational.of(number, BigInteger.ONE);
  }

  /** Returns {@code unscaled / 10^scale}. */
  public static Rational rational(BigInteger unscaled, int scale) {
    return Rational.of(unscaled, scale == 0 ? BigInteger.ONE : BigInteger.TEN.pow(scale));
  }

  /** Returns the same number in its {@link #plain} form, or null if it has no end as a decimal. */
  public static @Nullable BigDecimal finiteDecimal(Rational number) {
    if (number.isInteger()) {
      return new BigDecimal(number.numerator());
    }
    int twos = number.denominator().getLowestSetBit();
    BigInteger rest = number.denominator().shiftRight(twos);
    int fives = 0;
    for (; rest.mod(FIVE).signum() == 0; fives++) {
      rest = rest.divide(FIVE);
    }
    if (!rest.equals(BigInteger.ONE)) {
      return null;
    }
    int scale = Math.max(twos, fives);
    return new BigDecimal(
        number.numerator().shiftLeft(scale - twos).multiply(FIVE.pow(scale - fives)), scale);
  }

  /** Returns the number as a decimal, which is rounded only if it would have no end. */
  public static BigDecimal decimal(Rational number, RoundingMode rounding) {
    BigDecimal finite = finiteDecimal(number);
    return finite != null
        ? finite
        : plain(quotient(number, new MathContext(ROUNDED_DIGITS, rounding)));
  }

  private static BigDecimal quotient(Rational number, MathContext digits) {
    return new BigDecimal(number.numerator()).divide(new BigDecimal(number.denominator()), digits);
  }

  /** Returns {@code |value - bound| / max(|value|, |bound|)}, which is 0 only if they are equal. */
  public static double relativeGap(Rational value, Rational bound) {
    if (value.equals(bound)) {
      return 0;
    }
    Rational larger = value.abs().compareTo(bound.abs()) > 0 ? value : bound;
    Rational ratio = value.minus(bound).dividedBy(larger).abs();
    return Math.max(Double.MIN_VALUE, quotient(ratio, MathContext.DECIMAL64).doubleValue());
  }
}
