package org.putnam.model.formula;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Constraint;
import org.putnam.model.CustomConstraint;
import org.putnam.model.Expression;
import org.putnam.model.Literal;
import org.putnam.model.Rational;
import org.putnam.model.Variable;

/**
 * Evaluates constraints and sums as the user wrote them. It shares nothing with their compilation,
 * which is what makes it a check on every answer.
 */
public final class FormulaEvaluator {
  final Valuation values;

  /** The engine's values for the helpers of encodings, tried before a search for such values. */
  final @Nullable Valuation witness;

  /** The results for deep formulas; see {@link Formula#SHALLOW}. */
  private @Nullable IdentityHashMap<Constraint, Boolean> known;

  /** Many constraints may share one function of many operands, and functions may share others. */
  private @Nullable IdentityHashMap<DerivedQuantity, Rational> derived;

  public FormulaEvaluator(Valuation values) {
    this(values, null);
  }

  public FormulaEvaluator(Valuation values, @Nullable Valuation witness) {
    this.values = values;
    this.witness = witness;
  }

  List<Rational> values(List<Expression> operands) {
    return operands.stream().map(this::value).toList();
  }

  Rational value(Expression operand) {
    return value(Operands.flat(operand));
  }

  Rational value(DerivedQuantity quantity) {
    if (derived == null) {
      derived = new IdentityHashMap<>();
    }
    IdentityHashMap<DerivedQuantity, Rational> results = derived;
    Rational result = results.get(quantity);
    if (result == null) {
      result = quantity.compute(this);
      results.put(quantity, result);
    }
    return result;
  }

  public Rational value(FlatSum sum) {
    if (!sum.hasQuantities()) {
      return ExactNumbers.rational(valueOfConditions(sum));
    }
    SplitValue value = split(sum);
    Rational decimal = ExactNumbers.rational(value.decimal);
    return value.rest.signum() == 0 ? decimal : decimal.plus(value.rest);
  }

  /** Returns whether a sum's value is within limits, of which null is none. */
  boolean isWithin(FlatSum sum, @Nullable BigDecimal lower, @Nullable BigDecimal upper) {
    BigDecimal decimal;
    if (sum.hasQuantities()) {
      SplitValue split = split(sum);
      decimal = split.decimal;
      if (split.rest.signum() != 0) {
        Rational value = ExactNumbers.rational(decimal).plus(split.rest);
        return (lower == null || value.compareTo(ExactNumbers.rational(lower)) >= 0)
            && (upper == null || value.compareTo(ExactNumbers.rational(upper)) <= 0);
      }
    } else {
      decimal = valueOfConditions(sum);
    }
    return (lower == null || decimal.compareTo(lower) >= 0)
        && (upper == null || decimal.compareTo(upper) <= 0);
  }

  /**
   * A sum's value in two parts. The constant and the terms with whole values need no greatest
   * common divisors, and mostly no more than a long.
   */
  private record SplitValue(BigDecimal decimal, Rational rest) {}

  private SplitValue split(FlatSum sum) {
    // The conditions of a sum that is not wide add up to 2^62 at most, and the rest to less.
    long conditions = 0;
    long narrow = 0;
    BigInteger wide = BigInteger.ZERO;
    Rational rest = Rational.ZERO;
    for (int i = 0; i < sum.size(); i++) {
      Quantity quantity = sum.quantity(i);
      if (quantity == null && !sum.isWide()) {
        conditions += holdsTerm(sum.terms[i]) ? sum.narrow(i) : 0;
      } else if (quantity == null) {
        wide = holds(sum.condition(i)) ? wide.add(sum.wide(i)) : wide;
      } else {
        Rational value = quantity.evaluate(this);
        if (!value.isInteger()) {
          rest = rest.plus(value.times(ExactNumbers.rational(sum.wide(i), sum.scale)));
        } else if (!sum.isWide() && fitsLong(narrow, sum.narrow(i), value.numerator())) {
          narrow += sum.narrow(i) * value.numerator().longValue();
        } else {
          wide = wide.add(value.numerator().multiply(sum.wide(i)));
        }
      }
    }
    BigDecimal decimal = BigDecimal.valueOf(conditions + narrow, sum.scale).add(sum.constant);
    return new SplitValue(
        wide.signum() == 0 ? decimal : decimal.add(new BigDecimal(wide, sum.scale)), rest);
  }

  /** Returns true only if the total and the product are each below 2^61 in size. */
  private static boolean fitsLong(long total, long coefficient, BigInteger value) {
    return Math.abs(total) < FlatSum.MAX_MAGNITUDE / 2
        && value.bitLength() + 3 <= Long.numberOfLeadingZeros(Math.abs(coefficient));
  }

  /** Returns the value of a sum that has no quantity. */
  private BigDecimal valueOfConditions(FlatSum sum) {
    if (sum.isWide()) {
      BigInteger total = BigInteger.ZERO;
      for (int i = 0; i < sum.size(); i++) {
        total = holds(sum.condition(i)) ? total.add(sum.wide(i)) : total;
      }
      return new BigDecimal(total, sum.scale).add(sum.constant);
    }
    long total = 0;
    for (int i = 0; i < sum.size(); i++) {
      total += holdsTerm(sum.terms[i]) ? sum.narrow(i) : 0;
    }
    return BigDecimal.valueOf(total, sum.scale).add(sum.constant);
  }

  /**
   * Most terms are variables, and a test of the class is far cheaper than a cast to an interface.
   */
  private boolean holdsTerm(Object term) {
    return term instanceof Variable variable ? values.isTrue(variable) : holds((Constraint) term);
  }

  public boolean holds(Constraint constraint) {
    if (constraint instanceof Variable variable) {
      return values.isTrue(variable);
    } else if (constraint instanceof Literal negation) {
      return !values.isTrue(negation.variable());
    } else if (Formula.depthOf(constraint) <= Formula.SHALLOW) {
      return compute(constraint);
    }
    if (known == null) {
      known = new IdentityHashMap<>();
    }
    IdentityHashMap<Constraint, Boolean> results = known;
    Boolean result = results.get(constraint);
    if (result == null) {
      result = compute(constraint);
      results.put(constraint, result);
    }
    return result;
  }

  private boolean compute(Constraint constraint) {
    return constraint instanceof Formula formula
        ? formula.evaluate(this)
        : CustomEvaluation.holds((CustomConstraint) constraint, this);
  }
}
