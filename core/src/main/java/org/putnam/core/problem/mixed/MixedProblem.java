package org.putnam.core.problem.mixed;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A minimization problem over integer and real columns. Immutable.
 *
 * <p>A bound is a whole number, or null if there is none; a real column's fractional bound is a
 * row. A <em>binary</em> column is an integer one with bounds within 0 and 1, and has the two
 * literals that {@code Literals} gives a variable of its number.
 */
public final class MixedProblem {
  private final boolean[] real;
  private final BitSet implied;
  private final @Nullable BigInteger[] lower;
  private final @Nullable BigInteger[] upper;
  private final List<LinearRow> rows;
  private final List<Global> globals;
  private final MixedObjective objective;
  private final boolean contradictory;
  private final int termCount;
  private final boolean hasReals;

  MixedProblem(
      boolean[] real,
      BitSet implied,
      @Nullable BigInteger[] lower,
      @Nullable BigInteger[] upper,
      List<LinearRow> rows,
      List<Global> globals,
      MixedObjective objective,
      boolean contradictory) {
    this.real = real;
    this.implied = implied;
    this.lower = lower;
    this.upper = upper;
    this.rows = rows;
    this.globals = globals;
    this.objective = objective;
    this.contradictory = contradictory;
    int terms = 0;
    for (LinearRow row : rows) {
      terms += row.sum().size();
    }
    for (Global global : globals) {
      terms += global.columns().length;
    }
    termCount = terms;
    boolean any = false;
    for (boolean isReal : real) {
      any |= isReal;
    }
    hasReals = any;
  }

  public static MixedBuilder builder() {
    return new MixedBuilder();
  }

  /** Returns a builder that starts as this problem. */
  public MixedBuilder toBuilder() {
    return new MixedBuilder(this);
  }

  public int columnCount() {
    return real.length;
  }

  public boolean isReal(int column) {
    return real[column];
  }

  /**
   * Returns whether an integer column is expected to be whole at a vertex of the LP once the other
   * integers are fixed. This is advice to branch on it last: it must be whole like any other.
   */
  public boolean isImpliedInteger(int column) {
    return implied.get(column);
  }

  public boolean isBinary(int column) {
    return !real[column] && isZeroOrOne(lower[column]) && isZeroOrOne(upper[column]);
  }

  static boolean isZeroOrOne(@Nullable BigInteger bound) {
    return bound != null && bound.signum() >= 0 && bound.bitLength() <= 1;
  }

  public @Nullable BigInteger lower(int column) {
    return lower[column];
  }

  public @Nullable BigInteger upper(int column) {
    return upper[column];
  }

  public boolean hasReals() {
    return hasReals;
  }

  /** Returns the rows. None has an empty sum, and none has crossed sides. */
  public List<LinearRow> rows() {
    return rows;
  }

  public List<Global> globals() {
    return globals;
  }

  /** Returns the number of terms in the rows, and of columns in the global constraints. */
  public int termCount() {
    return termCount;
  }

  public MixedObjective objective() {
    return objective;
  }

  /** Returns the integer column that is the whole cost, as a makespan is, or else -1. */
  public int makespanColumn() {
    LinearSum cost = objective.cost();
    boolean single = cost.size() == 1 && cost.isPositive(0) && !isReal(cost.column(0));
    return single ? cost.column(0) : Operand.NO_COLUMN;
  }

  /** Returns whether every solution's cost is a whole number, as no real column has a cost. */
  public boolean hasWholeCost() {
    LinearSum cost = objective.cost();
    for (int term = 0; hasReals && term < cost.size(); term++) {
      if (real[cost.column(term)]) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether some row or bound, which was left out, can never hold. */
  public boolean isContradictory() {
    return contradictory;
  }

  /** Returns whether the point is a solution, with no tolerance. */
  public boolean isSatisfiedBy(Point point) {
    for (int column = 0; column < real.length; column++) {
      if (!admits(column, point.value(column))) {
        return false;
      }
    }
    for (LinearRow row : rows) {
      if (!row.isSatisfiedBy(point)) {
        return false;
      }
    }
    for (Global global : globals) {
      if (!global.isSatisfiedBy(point)) {
        return false;
      }
    }
    return !contradictory;
  }

  private boolean admits(int column, Fraction value) {
    BigInteger least = lower[column];
    BigInteger most = upper[column];
    return (real[column] || value.isInteger())
        && (least == null || value.compareTo(Fraction.of(least)) >= 0)
        && (most == null || value.compareTo(Fraction.of(most)) <= 0);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder().append(objective).append('\n');
    for (int column = 0; column < real.length; column++) {
      text.append(real[column] ? "real x" : "integer x").append(column);
      text.append(" in ").append(lower[column]).append("..").append(upper[column]).append('\n');
    }
    for (LinearRow row : rows) {
      text.append(row).append('\n');
    }
    for (Global global : globals) {
      text.append(global).append('\n');
    }
    return text.append(contradictory ? "0 >= 1\n" : "").toString();
  }
}
