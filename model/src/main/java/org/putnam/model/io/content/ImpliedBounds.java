package org.putnam.model.io.content;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Rational;
import org.putnam.model.formula.ExactNumbers;

/**
 * Takes the bounds that a file's columns lack from its linear rows, for the formats that need them.
 * Modelling tools leave an upper bound out by default, and say {@code n <= 7} in a row.
 */
final class ImpliedBounds {
  /** A bound may wait for another from a later row. This many passes keep the work linear. */
  private static final int MOST_PASSES = 20;

  private final FileContent content;
  private final FileColumn[] columns;
  private int found;

  private ImpliedBounds(FileContent content) {
    this.content = content;
    columns = new FileColumn[content.columns()];
    Arrays.setAll(columns, content::column);
  }

  /** Returns the columns with the bounds that were found, or null if there are none. */
  static FileColumn @Nullable [] of(FileContent content) {
    ImpliedBounds bounds = new ImpliedBounds(content);
    int before = -1;
    for (int pass = 0; pass < MOST_PASSES && bounds.found > before; pass++) {
      before = bounds.found;
      for (FileRow row : content.rows) {
        if (row.condition == FileRow.ALWAYS && row.weight == null && !row.excluded) {
          bounds.useSide(row, row.upper, 1);
          bounds.useSide(row, row.lower, -1);
        }
      }
    }
    return bounds.found == 0 ? null : bounds.columns;
  }

  /** Uses {@code sign * sum <= sign * side}. */
  private void useSide(FileRow row, @Nullable BigDecimal side, int sign) {
    if (side == null) {
      return;
    }
    // What is left of the side when each term is least, but for one that may have no least value.
    Rational slack = ExactNumbers.rational(side).times(sign);
    int open = -1;
    for (int term = row.from; term < row.to; term++) {
      if (content.terms.atom(term) < 0) {
        return;
      }
      Rational least = least(term, sign);
      if (least != null) {
        slack = slack.minus(least);
      } else if (open >= 0) {
        return;
      } else {
        open = term;
      }
    }
    if (open >= 0) {
      limit(open, sign, slack);
      return;
    }
    for (int term = row.from; term < row.to; term++) {
      limit(term, sign, slack.plus(Objects.requireNonNull(least(term, sign))));
    }
  }

  private Rational coefficient(int term, int sign) {
    return ExactNumbers.rational(content.terms.coefficient(term)).times(sign);
  }

  /** A negated 0-1 column has the bounds of the column itself. */
  private @Nullable Rational least(int term, int sign) {
    Rational coefficient = coefficient(term, sign);
    if (coefficient.signum() == 0) {
      return Rational.ZERO;
    }
    FileColumn column = columns[content.terms.atom(term) >> 1];
    Rational bound = coefficient.signum() > 0 ? column.lower() : column.upper();
    return bound == null ? null : bound.times(coefficient);
  }

  /**
   * Fills in a missing bound by the most that the term can be. It is rounded to a whole number, and
   * stops at the other bound: the row itself stays, and rules out the rest.
   */
  private void limit(int term, int sign, Rational most) {
    int index = content.terms.atom(term) >> 1;
    FileColumn column = columns[index];
    Rational coefficient = coefficient(term, sign);
    boolean isUpper = coefficient.signum() > 0;
    if (coefficient.signum() == 0 || (isUpper ? column.upper() : column.lower()) != null) {
      return;
    }
    Rational exact = most.dividedBy(coefficient);
    Rational other = isUpper ? column.statedLower() : column.statedUpper();
    if (other != null && exact.compareTo(other) * coefficient.signum() < 0) {
      exact = other;
    }
    Rational bound =
        ExactNumbers.rational(isUpper == column.isReal() ? exact.ceiling() : exact.floor());
    columns[index] =
        new FileColumn(
            column.isReal(),
            isUpper ? column.lower() : bound,
            isUpper ? bound : column.upper(),
            column.edge(),
            column.line());
    found++;
  }
}
