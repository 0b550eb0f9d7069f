package org.putnam.core.primal.mixed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.Global;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedObjective;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;

/**
 * A problem under a trail's bounds, without its fixed columns and with the same objective values.
 * Only a global constraint that is not settled yet keeps its fixed columns.
 */
final class Subproblem {
  private static final int GONE = -1;

  final MixedProblem problem;
  private final BoundTrail trail;
  private final MixedBuilder builder = MixedProblem.builder();

  /** By column of the whole problem: its number here or {@link #GONE}, and then its value. */
  private final int[] numbers;

  private final long[] fixedValues;

  /** If a limit stops the solve meanwhile, the result is of no use. */
  Subproblem(MixedProblem whole, BoundTrail trail, List<LinearRow> moreRows, Budget budget) {
    this.trail = trail;
    numbers = new int[whole.columnCount()];
    fixedValues = new long[numbers.length];
    List<Global> open = new ArrayList<>(whole.globals());
    open.removeIf(global -> !hasFreeColumn(global));
    addColumns(whole, open);
    for (List<LinearRow> rows : List.of(whole.rows(), moreRows)) {
      for (int i = 0; i < rows.size() && !budget.isStopped(); i++) {
        addRow(rows.get(i));
        budget.spend(20 + rows.get(i).sum().size());
      }
    }
    for (Global global : open) {
      builder.add(global.renumbered(column -> numbers[column]));
    }
    MixedObjective objective = whole.objective();
    addTerms(objective.cost());
    problem = builder.minimize(objective.unit(), objective.offset()).build();
    budget.spend(3L * numbers.length + 10L * (problem.termCount() + problem.columnCount()));
  }

  private boolean hasFreeColumn(Global global) {
    return !Arrays.stream(global.columns()).allMatch(trail::isFixed);
  }

  private void addColumns(MixedProblem whole, List<Global> globals) {
    boolean[] kept = new boolean[numbers.length];
    for (Global global : globals) {
      for (int column : global.columns()) {
        kept[column] = true;
      }
    }
    for (int column = 0; column < numbers.length; column++) {
      long lower = trail.lower(Views.of(column));
      if (trail.isFixed(column) && !kept[column]) {
        numbers[column] = GONE;
        fixedValues[column] = lower;
        continue;
      }
      // The trail knows nothing of a declared bound beyond its range.
      int number =
          builder.newColumn(whole.isReal(column), whole.lower(column), whole.upper(column));
      builder.restrict(number, finite(lower), finite(trail.upper(Views.of(column))));
      if (whole.isImpliedInteger(column)) {
        builder.markImpliedInteger(number);
      }
      numbers[column] = number;
    }
  }

  private static @Nullable BigInteger finite(long bound) {
    return Math.abs(bound) == Views.NO_UPPER ? null : BigInteger.valueOf(bound);
  }

  private void addRow(LinearRow row) {
    int condition = row.condition();
    if (row.isConditional() && trail.isFalse(condition)) {
      return;
    } else if (row.isConditional() && !trail.isTrue(condition)) {
      builder.onlyIf(
          Literals.of(numbers[Literals.variable(condition)], Literals.isPositive(condition)));
    }
    addTerms(row.sum());
    builder.between(row.lower(), row.upper());
  }

  private void addTerms(LinearSum sum) {
    for (int term = 0; term < sum.size(); term++) {
      int column = sum.column(term);
      if (numbers[column] != GONE) {
        builder.term(sum.coefficient(term), numbers[column]);
      } else if (fixedValues[column] != 0) {
        builder.constant(sum.coefficient(term).multiply(BigInteger.valueOf(fixedValues[column])));
      }
    }
  }

  /** Returns the whole problem's point for one of this problem. */
  Point lift(Point point) {
    Fraction[] values = new Fraction[numbers.length];
    for (int column = 0; column < values.length; column++) {
      values[column] =
          numbers[column] == GONE ? Fraction.of(fixedValues[column]) : point.value(numbers[column]);
    }
    return Point.of(values);
  }

  /** Returns the values that a point of the whole problem has in this problem's columns. */
  Point project(Point point) {
    Fraction[] values = new Fraction[problem.columnCount()];
    for (int column = 0; column < numbers.length; column++) {
      if (numbers[column] != GONE) {
        values[numbers[column]] = point.value(column);
      }
    }
    return Point.of(values);
  }
}
