package org.putnam.model.formula;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Constraint;
import org.putnam.model.Literal;

/**
 * A large model's linear rows over 0-1 variables, laid out for checking solutions. The {@link
 * FormulaEvaluator} follows several references for each term, and a check cannot be stopped. This
 * follows them once, while the solve can still be stopped, and keeps a number for each term. Like
 * the evaluator it reads the user's constraints, and shares nothing with their compilation.
 */
public final class IndexedRows {
  /** With fewer terms the evaluator takes a few milliseconds at most. */
  static final int LEAST_TERMS = 50_000;

  /** The constraints that are not among the rows. */
  public final List<Constraint> others = new ArrayList<>();

  private final List<Constraint> rows = new ArrayList<>();

  /** For each term of the rows in turn: twice its variable's ordinal, plus one if negated. */
  private final int[] literals;

  private int size;

  private IndexedRows(int capacity) {
    literals = new int[capacity];
  }

  /** Returns the index, or null if the rows have too few terms. It ticks for each term. */
  public static @Nullable IndexedRows of(
      List<Constraint> constraints, VariableTable table, Runnable tick) {
    long terms = 0;
    for (Constraint constraint : constraints) {
      Comparison row = rowOf(constraint);
      terms += row == null ? 0 : row.sum.size();
    }
    if (terms < LEAST_TERMS || terms > Integer.MAX_VALUE / 2) {
      return null;
    }
    IndexedRows index = new IndexedRows((int) terms);
    for (Constraint constraint : constraints) {
      Comparison row = rowOf(constraint);
      (row != null && index.add(row.sum, table, tick) ? index.rows : index.others).add(constraint);
    }
    return index;
  }

  private static @Nullable Comparison rowOf(Constraint constraint) {
    Constraint bare = constraint instanceof NamedConstraint named ? named.inner : constraint;
    return bare instanceof Comparison row && !row.sum.hasQuantities() && !row.sum.isWide()
        ? row
        : null;
  }

  /** Adds the terms if each is a literal of a 0-1 variable, and returns whether they are. */
  private boolean add(FlatSum sum, VariableTable table, Runnable tick) {
    for (int i = 0; i < sum.size(); i++) {
      tick.run();
      if (!(sum.terms[i] instanceof Literal literal)) {
        return false;
      }
      int ordinal = table.check(literal.variable());
      if (ordinal < 0) {
        return false;
      }
      literals[size + i] = 2 * ordinal + (literal.isPositive() ? 0 : 1);
    }
    size += sum.size();
    return true;
  }

  /** Returns the first of the rows that the point breaks, or null. */
  public @Nullable Constraint firstBrokenBy(ModelPoint point) {
    int start = 0;
    for (Constraint constraint : rows) {
      Comparison row = Objects.requireNonNull(rowOf(constraint));
      if (!holds(row, start, point.truths)) {
        return constraint;
      }
      start += row.sum.size();
    }
    return null;
  }

  private boolean holds(Comparison row, int start, boolean[] truths) {
    FlatSum sum = row.sum;
    long total = 0;
    for (int i = 0; i < sum.size(); i++) {
      int literal = literals[start + i];
      total += truths[literal >> 1] == ((literal & 1) == 0) ? sum.narrow(i) : 0;
    }
    BigDecimal value = BigDecimal.valueOf(total, sum.scale).add(sum.constant);
    return (row.lower == null || value.compareTo(row.lower) >= 0)
        && (row.upper == null || value.compareTo(row.upper) <= 0);
  }
}
