package org.putnam.core.lp.mixed;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;

/**
 * Derives a mixed-integer rounding cut (Nemhauser and Wolsey) in integers. Floating point has
 * chosen the weights, the bounds and the divisor; any choice gives a valid cut, so a wrong one only
 * gives a weak one. Where the weights are fractions with a small common denominator, nothing is
 * lost to rounding.
 */
final class ExactRounding {
  /** The weighted rows' coefficients sum to less than 2 to this, which leaves room to add two. */
  private static final int SUM_BITS = 59;

  /** A cut's coefficients are cut down to so many bits, so that it can be the source of another. */
  private static final int CUT_BITS = 32;

  /** Coefficients are at most 2 to this apart, which the simplex's tolerances can bear. */
  private static final int RANGE_BITS = 24;

  /** A tiny term is dropped if that costs less than this share of the largest coefficient. */
  private static final double NEGLIGIBLE_LOSS = 1e-5;

  private static final long GREATEST_DENOMINATOR = 100_000;

  /**
   * A weight counts as a fraction if that changes its row by less than this share of the divisor.
   */
  private static final double FRACTION_ERROR = 1e-9;

  private final SeparationPoint point;
  private final BoundTrail trail;
  private final Budget budget;
  private final WideTotal side = new WideTotal();

  /** By column. Those that are not zero are among the listed ones. */
  private final long[] coefficients;

  private final boolean[] listed;
  private final IntArrayList columns = new IntArrayList();

  ExactRounding(SeparationPoint point, Budget budget) {
    this.point = point;
    this.budget = budget;
    trail = point.trail;
    coefficients = new long[point.values.length];
    listed = new boolean[coefficients.length];
  }

  /**
   * Returns the cut, or null if there is none, it has too many terms, or its numbers do not suit
   * the LP.
   */
  @Nullable LinearRow derive(RoundingChoice choice, int mostTerms) {
    Aggregation.Entries weights = choice.row.weights;
    double scale = scale(weights, choice.divisor);
    long divisor = Math.round(choice.divisor * scale);
    if (divisor <= 1) {
      return null;
    }
    clear();
    long[] multipliers = new long[weights.size];
    scale *= choice.sparserSign();
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = Math.round(weights.values[weights.places[i]] * scale);
      addRow(weights.places[i], multipliers[i]);
    }
    if (!shiftToBounds(choice.complemented)) {
      return null;
    }
    BigInteger[] quotient = floorDivide(side.value(), divisor);
    long remainder = quotient[1].longValueExact();
    if (remainder == 0) {
      return null;
    }
    side.clear();
    side.add(0, remainder, quotient[0].add(BigInteger.ONE));
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.getInt(i);
      int view = Views.of(column, !choice.complemented[column]);
      long sign = Views.isPositive(view) ? 1 : -1;
      long rounded =
          rounded(sign * coefficients[column], !trail.isReal(column), divisor, remainder);
      coefficients[column] = sign * rounded;
      side.add(rounded, rounded == 0 ? 0 : trail.rootLower(view));
    }
    for (int i = 0; i < multipliers.length; i++) {
      // The slack is the direction times the sum less the side.
      int row = weights.places[i];
      int direction = point.directions[row];
      addRow(
          row,
          direction
              * rounded(
                  -direction * multipliers[i], point.rows.get(row).whole, divisor, remainder));
    }
    return termCount() > mostTerms ? null : shortened();
  }

  private int termCount() {
    int count = 0;
    for (int i = 0; i < columns.size(); i++) {
      int view = Views.of(columns.getInt(i));
      count +=
          coefficients[view >> 1] != 0 && trail.rootLower(view) < trail.rootUpper(view) ? 1 : 0;
    }
    return count;
  }

  /** The rounding function. It changes a number's size by no factor above 1. */
  private static long rounded(long value, boolean whole, long divisor, long remainder) {
    return whole
        ? remainder * Math.floorDiv(value, divisor)
            + Math.min(Math.floorMod(value, divisor), remainder)
        : Math.max(value, 0);
  }

  private static BigInteger[] floorDivide(BigInteger number, long divisor) {
    BigInteger modulus = BigInteger.valueOf(divisor);
    BigInteger remainder = number.mod(modulus);
    return new BigInteger[] {number.subtract(remainder).divide(modulus), remainder};
  }

  /** Returns what makes the weights whole, or else as large as fits. It is 0 if nothing fits. */
  private double scale(Aggregation.Entries weights, double divisor) {
    double magnitude = divisor;
    long denominator = denominator(divisor, FRACTION_ERROR * divisor, 1);
    for (int i = 0; i < weights.size; i++) {
      double weight = weights.values[weights.places[i]];
      double largest = point.rows.get(weights.places[i]).largest;
      magnitude += Math.abs(weight) * largest;
      denominator = denominator(weight, FRACTION_ERROR * divisor / largest, denominator);
    }
    budget.spend(10L * weights.size);
    // A multiplier that is rounded up from one half doubles.
    double greatest = Math.scalb(1.0, SUM_BITS - 2 - Math.getExponent(magnitude));
    return !Double.isFinite(magnitude)
        ? 0
        : denominator > 0 && (double) denominator < greatest ? (double) denominator : greatest;
  }

  /** Returns the least multiple of a denominator that suits one more number, or 0. */
  private static long denominator(double number, double tolerance, long known) {
    double scaled = number * (double) known;
    double rest = scaled;
    long previous = 0;
    long current = 1;
    // The denominators of the continued fraction's convergents.
    while (known > 0 && current <= GREATEST_DENOMINATOR / known) {
      double multiple = scaled * (double) current;
      if (Math.abs(multiple - Math.rint(multiple)) <= tolerance * (double) (known * current)) {
        return known * current;
      }
      rest = 1 / (rest - Math.floor(rest));
      if (!(rest < GREATEST_DENOMINATOR)) {
        break;
      }
      long next = ((long) rest) * current + previous;
      previous = current;
      current = next;
    }
    return 0;
  }

  private void clear() {
    for (int i = 0; i < columns.size(); i++) {
      coefficients[columns.getInt(i)] = 0;
      listed[columns.getInt(i)] = false;
    }
    columns.clear();
    side.clear();
  }

  private void addRow(int row, long multiplier) {
    if (multiplier == 0) {
      return;
    }
    LinearSum sum = point.rows.get(row).sum;
    for (int term = 0; term < sum.size(); term++) {
      int column = sum.column(term);
      if (!listed[column]) {
        listed[column] = true;
        columns.add(column);
      }
      coefficients[column] =
          Math.addExact(
              coefficients[column], Math.multiplyExact(multiplier, sum.longCoefficient(term)));
    }
    side.add(multiplier >> 63, multiplier, point.exactSide(row));
    budget.spend(10 + 2L * sum.size());
  }

  /** Counts each column from its bound. Returns false if one lacks it. */
  private boolean shiftToBounds(boolean[] complemented) {
    budget.spend(30L * columns.size());
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.getInt(i);
      int view = Views.of(column, !complemented[column]);
      if (coefficients[column] != 0 && !point.hasBound(view)) {
        return false;
      } else if (coefficients[column] != 0) {
        side.add(
            complemented[column] ? coefficients[column] : -coefficients[column],
            trail.rootLower(view));
      }
    }
    return true;
  }

  /** Returns the row with small coefficients, weakened by the bounds to pay for each change. */
  private @Nullable LinearRow shortened() {
    long largest = 0;
    long unit = 0;
    boolean whole = true;
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.getInt(i);
      if (trail.rootLower(Views.of(column)) == trail.rootUpper(Views.of(column))) {
        change(column, 0);
      }
      long size = Math.abs(coefficients[column]);
      largest = Math.max(largest, size);
      unit = unit == 1 ? 1 : LongMath.gcd(unit, size);
      whole &= size == 0 || !trail.isReal(column);
    }
    if (largest == 0) {
      return null;
    } else if (!whole) {
      unit = side.value().gcd(BigInteger.valueOf(unit)).longValueExact();
    }
    if ((largest / unit) >> CUT_BITS != 0) {
      unit = Long.highestOneBit(largest) >> (CUT_BITS - 1);
    }
    int[] kept = new int[columns.size()];
    long[] keptCoefficients = new long[kept.length];
    int size = 0;
    whole = true;
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.getInt(i);
      if (coefficients[column] != 0 && !round(column, unit, largest)) {
        return null;
      } else if (coefficients[column] != 0) {
        whole &= !trail.isReal(column);
        kept[size] = column;
        keptCoefficients[size++] = coefficients[column] / unit;
      }
    }
    Fraction bound = Fraction.of(side.value(), BigInteger.valueOf(unit));
    LinearSum sum = LinearSum.of(Arrays.copyOf(kept, size), Arrays.copyOf(keptCoefficients, size));
    return size == 0
        ? null
        : new LinearRow(sum, whole ? bound.ceiling() : bound.floor(), null, LinearRow.ALWAYS);
  }

  /** Makes a coefficient a multiple of the unit, and either zero or not tiny. */
  private boolean round(int column, long unit, long largest) {
    long coefficient = coefficients[column];
    long least = Math.max(unit, (largest >> RANGE_BITS) / unit * unit);
    if (Math.abs(coefficient) < least) {
      double loss =
          Math.abs((double) coefficient) * point.distance(Views.of(column, coefficient < 0));
      return change(
          column,
          loss <= NEGLIGIBLE_LOSS * (double) largest ? 0 : Long.signum(coefficient) * least);
    }
    long below = coefficient - Math.floorMod(coefficient, unit);
    return below == coefficient
        || change(column, Views.isPositive(point.nearerView(column)) ? below + unit : below);
  }

  /** Adds a multiple of a bound to change a coefficient. Returns false if the bound is missing. */
  private boolean change(int column, long coefficient) {
    long rise = coefficient - coefficients[column];
    long bound = trail.rootLower(Views.of(column, rise > 0));
    if (rise != 0 && bound == Views.NO_LOWER) {
      return false;
    }
    side.add(Math.abs(rise), rise == 0 ? 0 : bound);
    coefficients[column] = coefficient;
    return true;
  }
}
