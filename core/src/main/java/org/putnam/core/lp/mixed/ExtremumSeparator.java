package org.putnam.core.lp.mixed;

import static org.putnam.core.engine.bounds.Views.NO_LOWER;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.problem.mixed.Extremum;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Operand;

/**
 * Bounds a maximum from above by its concave envelope over the present bounds, so that below the
 * root the cuts are local rows. The problem's rows bound it from below. A minimum is the maximum of
 * the negations.
 *
 * <p>For any level t that no operand is sure to exceed, the maximum is at most t plus each
 * operand's excess over t, and an excess is at most its chord. The best t gives the envelope over
 * the operands' bounds. A maximum of two, which an absolute value is, also gets the tighter one
 * over the bounds of the columns that its operands are sums of (Anderson and others, 2020).
 */
final class ExtremumSeparator implements GlobalSeparator {
  /** The chords' slopes are rounded up to multiples of one over this, unless less is exact. */
  private static final long GREATEST_SCALE = 1 << 20;

  /** These keep a difference of modest columns within a long. */
  private static final int MOST_TERMS = 1000;

  private static final long GREATEST_COEFFICIENT = 1_000_000;

  /** A result that is no further above its greatest operand needs no cut. */
  private static final double TOLERANCE = 1e-6;

  /** A positive multiple of a column or its negation, with its bounds and its place between. */
  private record Term(long weight, SignedOperand value, long lower, long upper, double share) {
    static Term of(long weight, SignedOperand value, MixedRelaxation lp) {
      long lower = value.lower(lp.trail);
      long upper = value.upper(lp.trail);
      double range = Math.max(1, (double) upper - (double) lower);
      return new Term(weight, value, lower, upper, (value.value(lp) - (double) lower) / range);
    }

    boolean isModest() {
      return SignedOperand.isModest(lower) && SignedOperand.isModest(upper);
    }

    /** Adds a multiple of the distance from the lower bound to a cut. */
    void addRise(long coefficient, CutBuilder cut, Atoms validWhile) {
      cut.operand(coefficient, value).product(-coefficient, lower);
      value.addAtLeast(lower, validWhile);
    }
  }

  private final SignedOperand result;
  private final List<SignedOperand> operands = new ArrayList<>();

  /** The first of two operands less the second, as the row that makes it at least zero. */
  private final @Nullable LinearRow difference;

  /** The definitions are by column: an equation in which its coefficient is 1 or -1. */
  ExtremumSeparator(Extremum extremum, Map<Integer, LinearRow> definitions) {
    result = new SignedOperand(extremum.result(), extremum.isMaximum());
    for (Operand operand : extremum.operands()) {
      operands.add(new SignedOperand(operand, extremum.isMaximum()));
    }
    difference = operands.size() == 2 ? difference(definitions) : null;
  }

  /** Returns the equations that define their last column, as those of a sum's operand do. */
  static Map<Integer, LinearRow> definitions(MixedProblem problem) {
    Map<Integer, LinearRow> definitions = new HashMap<>();
    for (LinearRow row : problem.rows()) {
      if (row.isEquality() && !row.isConditional() && row.sum().size() > 0) {
        int last = lastTerm(row.sum());
        if (row.sum().coefficient(last).abs().equals(BigInteger.ONE)) {
          definitions.putIfAbsent(row.sum().column(last), row);
        }
      }
    }
    return definitions;
  }

  private static int lastTerm(LinearSum sum) {
    int last = 0;
    for (int term = 1; term < sum.size(); term++) {
      last = sum.column(term) > sum.column(last) ? term : last;
    }
    return last;
  }

  private @Nullable LinearRow difference(Map<Integer, LinearRow> definitions) {
    CutBuilder builder = new CutBuilder();
    for (SignedOperand part : List.of(operands.get(0), operands.get(1).negated())) {
      builder.operand(1, part);
      LinearRow definition = definitions.get(part.operand().column());
      if (definition != null) {
        boolean sameSign =
            definition.sum().isPositive(lastTerm(definition.sum())) == part.positive();
        builder.zero(definition, !sameSign);
      }
    }
    LinearRow row = builder.atLeast(0);
    boolean fits =
        row.sum().size() <= MOST_TERMS
            && Math.abs(Objects.requireNonNull(row.lower()).doubleValue())
                <= SignedOperand.GREATEST_BOUND;
    for (int term = 0; term < row.sum().size(); term++) {
      fits &= Math.abs(row.sum().doubleCoefficient(term)) <= GREATEST_COEFFICIENT;
    }
    return fits ? row : null;
  }

  @Override
  public void separate(MixedRelaxation lp, MixedCutPool pool, Budget budget) {
    budget.spend(10L * operands.size());
    for (SignedOperand operand : operands) {
      if (result.value(lp) <= operand.value(lp) + TOLERANCE) {
        return;
      }
    }
    budget.spend(100L * (operands.size() + (difference == null ? 0 : difference.sum().size())));
    if (difference == null || !cutByColumns(difference, lp, pool)) {
      cutByOperands(lp, pool);
    }
  }

  private void cutByOperands(MixedRelaxation lp, MixedCutPool pool) {
    List<Term> terms = new ArrayList<>();
    long level = NO_LOWER;
    for (SignedOperand operand : operands) {
      Term term = Term.of(1, operand, lp);
      if (!term.isModest()) {
        return;
      }
      terms.add(term);
      level = Math.max(level, term.lower);
    }
    // Lowering the level gains as long as the shares of the operands above it are less than 1.
    terms.sort(Comparator.comparingLong(term -> -term.upper));
    double shares = 0;
    for (int i = 0; i < terms.size() && shares < 1; i++) {
      shares += terms.get(i).share;
      level = shares < 1 ? level : Math.max(level, terms.get(i).upper);
    }
    long scale = 1;
    for (Term term : terms) {
      if (term.upper > level) {
        long range = term.upper - term.lower;
        long denominator = range / LongMath.gcd(range, term.upper - level);
        scale = Math.min(GREATEST_SCALE, scale / LongMath.gcd(scale, denominator) * denominator);
      }
    }
    CutBuilder cut = new CutBuilder().operand(-scale, result).product(scale, level);
    Atoms validWhile = new Atoms();
    for (Term term : terms) {
      term.value.negated().addAtLeast(-Math.max(level, term.upper), validWhile);
      if (term.upper > level) {
        long range = term.upper - term.lower;
        long slope = LongMath.divide(scale * (term.upper - level), range, RoundingMode.CEILING);
        term.addRise(slope, cut, validWhile);
      }
    }
    add(cut, validWhile, lp, pool);
  }

  /**
   * Bounds the result by the second operand plus the difference's positive part. That is
   * supermodular, so its envelope raises the terms from their lower to their upper bounds in the
   * order of their shares. Only the term that takes the difference past zero needs a chord.
   */
  private boolean cutByColumns(LinearRow row, MixedRelaxation lp, MixedCutPool pool) {
    List<Term> terms = new ArrayList<>();
    long height = -Objects.requireNonNull(row.lower()).longValueExact();
    LinearSum sum = row.sum();
    for (int i = 0; i < sum.size(); i++) {
      SignedOperand value = new SignedOperand(Operand.of(sum.column(i)), sum.isPositive(i));
      Term term = Term.of(sum.coefficient(i).abs().longValueExact(), value, lp);
      if (!term.isModest()) {
        return false;
      }
      terms.add(term);
      height += term.weight * term.lower;
    }
    terms.sort(Comparator.comparingDouble(term -> -term.share));
    CutBuilder cut = new CutBuilder().product(1, Math.max(0, height));
    Atoms validWhile = new Atoms();
    long scale = 1;
    for (Term term : terms) {
      if (height >= 0) {
        term.addRise(scale * term.weight, cut, validWhile);
        continue;
      }
      term.value.negated().addAtLeast(-term.upper, validWhile);
      height += term.weight * (term.upper - term.lower);
      if (height > 0) {
        long divisor = LongMath.gcd(height, term.upper - term.lower);
        scale = (term.upper - term.lower) / divisor;
        term.addRise(height / divisor, cut, validWhile);
      }
    }
    return add(cut.operand(scale, operands.get(1)).operand(-scale, result), validWhile, lp, pool);
  }

  private static boolean add(
      CutBuilder cut, Atoms validWhile, MixedRelaxation lp, MixedCutPool pool) {
    LinearRow row = cut.atLeast(0);
    return row.sum().size() > 0 && pool.add(row, lp.trail.level() == 0 ? null : validWhile);
  }
}
