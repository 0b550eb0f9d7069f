package org.putnam.model.formula;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Constraint;
import org.putnam.model.Rational;

/** {@code lower <= sum <= upper}, where one bound may be missing. */
public final class Comparison extends Formula {
  public final FlatSum sum;
  public final @Nullable BigDecimal lower;
  public final @Nullable BigDecimal upper;

  /** Whether this keeps an integer's bits from spelling a number above its upper bound. */
  public final boolean isRange;

  public Comparison(FlatSum sum, @Nullable BigDecimal lower, @Nullable BigDecimal upper) {
    this(sum, lower, upper, false);
  }

  public Comparison(
      FlatSum sum, @Nullable BigDecimal lower, @Nullable BigDecimal upper, boolean isRange) {
    super(sum.depth() + 1);
    this.sum = sum;
    this.lower = lower;
    this.upper = upper;
    this.isRange = isRange;
  }

  /** Returns the comparison with any numbers. Fractions are cleared by multiplying all sides. */
  public static Comparison of(FlatSum sum, @Nullable Number lower, @Nullable Number upper) {
    if (!(lower instanceof Rational) && !(upper instanceof Rational)) {
      return new Comparison(
          sum,
          lower == null ? null : ExactNumbers.exact(lower),
          upper == null ? null : ExactNumbers.exact(upper));
    }
    BigInteger first = denominatorToClear(lower);
    BigInteger second = denominatorToClear(upper);
    BigInteger factor = ExactNumbers.lcm(first, second);
    FlatSum cleared =
        factor.equals(BigInteger.ONE)
            ? sum
            : new FlatSumBuilder().add(new BigDecimal(factor), sum).build();
    return new Comparison(cleared, times(lower, factor), times(upper, factor));
  }

  private static BigInteger denominatorToClear(@Nullable Number bound) {
    return bound instanceof Rational fraction && ExactNumbers.finiteDecimal(fraction) == null
        ? fraction.denominator()
        : BigInteger.ONE;
  }

  private static @Nullable BigDecimal times(@Nullable Number bound, BigInteger factor) {
    return bound == null
        ? null
        : Rational.of(bound).times(ExactNumbers.rational(factor)).toBigDecimal();
  }

  /**
   * Returns whether the constraint states a variable's domain, and so lasts as long as that does.
   */
  public static boolean isRange(Constraint constraint) {
    return constraint instanceof Membership
        || (constraint instanceof Comparison comparison && comparison.isRange);
  }

  /** Returns the same comparison, multiplied until its sum has no fractions. */
  public Comparison cleared() {
    WholeSum whole = WholeSum.of(sum);
    return new Comparison(
        whole.numerator(), times(lower, whole.denominator()), times(upper, whole.denominator()));
  }

  /** Returns the lower bound on the scaled terms of a sum that is not real. */
  public @Nullable BigInteger scaledLower() {
    return lower == null ? null : scaled(lower, RoundingMode.CEILING);
  }

  /** Returns the upper bound on the sum's scaled terms. */
  public @Nullable BigInteger scaledUpper() {
    return upper == null ? null : scaled(upper, RoundingMode.FLOOR);
  }

  private BigInteger scaled(BigDecimal bound, RoundingMode inwards) {
    if (sum.scale == 0 && bound.scale() == 0 && sum.constant.signum() == 0) {
      return bound.unscaledValue();
    }
    return bound
        .subtract(sum.constant)
        .movePointRight(sum.scale)
        .setScale(0, inwards)
        .toBigInteger();
  }

  @Override
  boolean evaluate(FormulaEvaluator point) {
    return point.isWithin(sum, lower, upper);
  }

  @Override
  void visitParts(VariableWalk walk) {
    walk.visit(sum);
  }

  @Override
  void print(FormulaPrinter out) {
    print(out, false);
  }

  /** Prints this or its negation, which has a relation of its own where there is one. */
  void print(FormulaPrinter out, boolean negated) {
    if (lower != null && upper != null && lower.compareTo(upper) != 0) {
      out.text(negated ? "not (" : "").number(lower).text(" <= ").sum(sum);
      out.text(" <= ").number(upper).text(negated ? ")" : "");
    } else if (lower != null && upper != null) {
      out.sum(sum).text(negated ? " != " : " = ").number(lower);
    } else if (lower != null) {
      out.sum(sum).text(negated ? " < " : " >= ").number(lower);
    } else if (upper != null) {
      out.sum(sum).text(negated ? " > " : " <= ").number(upper);
    }
  }

  @Override
  int computeHash() {
    return Objects.hash(sum, lower, upper);
  }

  @Override
  boolean isLike(Formula other) {
    return other instanceof Comparison that
        && isSame(lower, that.lower)
        && isSame(upper, that.upper)
        && sum.equals(that.sum);
  }

  private static boolean isSame(@Nullable BigDecimal first, @Nullable BigDecimal second) {
    return first == null ? second == null : second != null && first.compareTo(second) == 0;
  }
}
