package org.putnam.core.certified;

import static com.google.common.base.Preconditions.checkState;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.proof.NormalForm;
import org.putnam.core.proof.UnrecordedSum;

/**
 * Takes the lines of an OPB text, in order and as they are written, as a {@link ProblemBuilder}
 * does. A checker numbers the rows by their place, so none may be left out, not even a trivial one.
 */
public final class FormulaBuilder {
  /** A row whose numbers sum to less than this is narrow, before and after it is normalized. */
  private static final long NARROW = Problem.MAX_SUM / 2;

  private final List<String> names;
  private final ProblemBuilder builder;
  private final NormalForm form = new NormalForm();
  private final UnrecordedSum narrow;
  private int rowCount;
  private boolean optimizing;
  private boolean built;

  /** The present sum's terms, in {@code long} until their magnitudes reach {@link #NARROW}. */
  private final IntArrayList literals = new IntArrayList();

  private final LongArrayList coefficients = new LongArrayList();
  private final List<BigInteger> wideCoefficients = new ArrayList<>();
  private long magnitude;

  /** Starts a formula whose variable {@code i} is spelled {@code names.get(i)}. */
  public FormulaBuilder(List<String> names) {
    this.names = List.copyOf(names);
    builder = Problem.builder(names.size());
    narrow = new UnrecordedSum(names.size());
  }

  /** Adds {@code coefficient * literal} to the sum. */
  public FormulaBuilder term(long coefficient, int literal) {
    if (coefficient >= NARROW - magnitude || coefficient <= magnitude - NARROW) {
      return wideTerm(BigInteger.valueOf(coefficient), literal);
    }
    builder.term(coefficient, literal);
    magnitude += Math.abs(coefficient);
    literals.add(literal);
    coefficients.add(coefficient);
    return this;
  }

  /** Adds {@code coefficient * literal} to the sum. */
  public FormulaBuilder term(BigInteger coefficient, int literal) {
    return coefficient.bitLength() < Long.SIZE
        ? term(coefficient.longValue(), literal)
        : wideTerm(coefficient, literal);
  }

  private FormulaBuilder wideTerm(BigInteger coefficient, int literal) {
    builder.term(coefficient, literal);
    magnitude = NARROW;
    literals.add(literal);
    wideCoefficients.add(coefficient);
    return this;
  }

  /** Ends the line {@code sum >= bound}. */
  public FormulaBuilder atLeast(BigInteger bound) {
    builder.atLeast(bound);
    retrace(1, bound);
    return next();
  }

  /** Ends the line {@code sum <= bound}. */
  public FormulaBuilder atMost(BigInteger bound) {
    builder.atMost(bound);
    retrace(-1, bound);
    return next();
  }

  /** Ends the line {@code sum = value}, which is two rows: at least, and then at most. */
  public FormulaBuilder equalTo(BigInteger value) {
    builder.equalTo(value);
    retrace(1, value);
    retrace(-1, value);
    return next();
  }

  /** Ends the line {@code min: sum + constant}. It is called if and only if the text has one. */
  public FormulaBuilder minimize(BigInteger constant) {
    builder.minimize(constant);
    optimizing = true;
    return next();
  }

  private FormulaBuilder next() {
    checkState(!built, "the formula is built already");
    literals.clear();
    coefficients.clear();
    wideCoefficients.clear();
    magnitude = 0;
    return this;
  }

  /** Passes on the row {@code sign * sum >= sign * bound}, with positive coefficients. */
  private void retrace(int sign, BigInteger bound) {
    rowCount++;
    if (!wideCoefficients.isEmpty() || bound.bitLength() > Long.numberOfTrailingZeros(NARROW)) {
      retraceWide(sign, bound);
      return;
    }
    narrow.clear();
    long degree = sign * bound.longValue();
    for (int i = 0; i < literals.size(); i++) {
      long coefficient = sign * coefficients.getLong(i);
      narrow.add(Math.abs(coefficient), literals.getInt(i) ^ (coefficient < 0 ? 1 : 0));
      degree -= Math.min(coefficient, 0);
    }
    narrow.addDegree(degree);
    form.add(rowCount, narrow);
  }

  private void retraceWide(int sign, BigInteger bound) {
    BigInteger degree = sign < 0 ? bound.negate() : bound;
    Map<Integer, BigInteger> weights = new HashMap<>();
    for (int i = 0; i < literals.size(); i++) {
      BigInteger weight =
          i < coefficients.size()
              ? BigInteger.valueOf(coefficients.getLong(i))
              : wideCoefficients.get(i - coefficients.size());
      weight = sign < 0 ? weight.negate() : weight;
      if (!Literals.isPositive(literals.getInt(i))) {
        degree = degree.subtract(weight);
        weight = weight.negate();
      }
      weights.merge(Literals.variable(literals.getInt(i)), weight, BigInteger::add);
    }
    List<BigInteger> positive = new ArrayList<>();
    for (BigInteger weight : weights.values()) {
      positive.add(weight.abs());
      degree = degree.subtract(weight.min(BigInteger.ZERO));
    }
    form.add(rowCount, positive, degree);
  }

  /** Returns the formula, and ends the builder. */
  public Formula build() {
    built = true;
    return new Formula(builder.build(), names, rowCount, optimizing, form);
  }
}
