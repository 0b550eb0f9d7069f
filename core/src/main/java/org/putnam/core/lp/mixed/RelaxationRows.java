package org.putnam.core.lp.mixed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.proof.Row;

/**
 * Turns a problem's rows into the LP's. A conditional row gets the tightest big M that the root's
 * bounds allow. If they allow none that the simplex could bear, it is a local row, which enters the
 * LP only where its condition is true.
 */
final class RelaxationRows {
  /**
   * A big M may be this many times the row's largest coefficient. Beyond, it drowns in tolerances.
   */
  private static final double GREATEST_BIG_M = 1e8;

  /** Inequalities wait until they are violated if there are more rows than this for each column. */
  private static final int LAZY_ROWS_PER_COLUMN = 3;

  /** An LP of up to this many rows keeps them all. */
  private static final int ALWAYS_KEPT = 100;

  /**
   * Rows such as {@code x <= y} wait too where one of their columns is in at least so many: few of
   * them are ever tight.
   */
  private static final int MANY_SWITCHED = 4;

  private final BoundTrail trail;

  /** By column: the number of its rows of two columns, of which at least one is binary. */
  private final int[] switched;

  private final List<LpConstraint> rows = new ArrayList<>();
  private final LpConstraint.Kind inequalities;

  private RelaxationRows(BoundTrail trail, List<LinearRow> source) {
    this.trail = trail;
    switched = new int[trail.columnCount()];
    for (LinearRow row : source) {
      LinearSum sum = row.sum();
      if (sum.size() == (row.isConditional() ? 1 : 2)) {
        int other = row.isConditional() ? Literals.variable(row.condition()) : sum.column(1);
        int step = isSwitch(sum.column(0), other) ? 1 : 0;
        switched[sum.column(0)] += step;
        switched[other] += step;
      }
    }
    int rowCount = source.size();
    boolean few =
        rowCount <= Math.max(ALWAYS_KEPT, (long) LAZY_ROWS_PER_COLUMN * trail.columnCount());
    inequalities = few ? LpConstraint.Kind.KEPT : LpConstraint.Kind.LAZY;
  }

  private boolean isSwitch(int first, int second) {
    return isBinary(first) || isBinary(second);
  }

  private boolean isBinary(int column) {
    return trail.rootLower(2 * column) == 0
        && trail.rootUpper(2 * column) == 1
        && !trail.isReal(column);
  }

  /** Returns the LP's rows for some of a problem's, or some of them if a limit stops the solve. */
  static List<LpConstraint> of(List<LinearRow> source, BoundTrail trail, Budget budget) {
    RelaxationRows result = new RelaxationRows(trail, source);
    for (int i = 0; i < source.size() && !budget.isStopped(); i++) {
      result.add(source.get(i));
      budget.spend(30 + 4L * source.get(i).sum().size());
    }
    return result.rows;
  }

  private void add(LinearRow row) {
    int condition = row.condition();
    if (!row.isConditional()) {
      addGlobal(row);
    } else if (trail.rootLower(condition) >= Views.valueOfLiteral(condition)) {
      addGlobal(new LinearRow(row.sum(), row.lower(), row.upper(), LinearRow.ALWAYS));
    } else if (trail.rootUpper(condition) >= Views.valueOfLiteral(condition)) {
      addSide(row, row.lower(), true);
      addSide(row, row.upper(), false);
    }
  }

  private void addGlobal(LinearRow row) {
    boolean twoSided = row.lower() != null && row.upper() != null;
    LinearSum sum = row.sum();
    boolean oneOfMany =
        sum.size() == 2
            && isSwitch(sum.column(0), sum.column(1))
            && Math.max(switched[sum.column(0)], switched[sum.column(1)]) >= MANY_SWITCHED;
    LpConstraint.Kind kind = oneOfMany ? LpConstraint.Kind.LAZY : inequalities;
    rows.add(new LpConstraint(row, twoSided ? LpConstraint.Kind.KEPT : kind, null, trail));
  }

  private void addSide(LinearRow row, @Nullable BigInteger side, boolean isLower) {
    if (side == null) {
      return;
    }
    LpConstraint local =
        new LpConstraint(
            oneSided(row.sum(), side, isLower),
            LpConstraint.Kind.LAZY,
            new Atoms().addLiteral(row.condition()),
            trail);
    BigInteger worst = trail.extremeAtRoot(row.sum(), isLower);
    // With the condition false, the side moves by this much, to where the bounds imply it.
    BigInteger move = worst == null ? null : worst.subtract(side);
    if (move == null || Math.abs(move.doubleValue()) > GREATEST_BIG_M * local.largest) {
      rows.add(local);
    } else if (move.signum() == (isLower ? -1 : 1)) {
      boolean positive = Literals.isPositive(row.condition());
      LinearSum sum =
          row.sum().plus(positive ? move : move.negate(), Literals.variable(row.condition()));
      if (sum.size() > 0) {
        addGlobal(oneSided(sum, positive ? side.add(move) : side, isLower));
      }
    }
  }

  private static LinearRow oneSided(LinearSum sum, BigInteger side, boolean isLower) {
    return new LinearRow(sum, isLower ? side : null, isLower ? null : side, LinearRow.ALWAYS);
  }

  /** Returns a row of literals as one of columns. */
  static LinearRow ofLiterals(Row row) {
    int[] columns = new int[row.size()];
    long[] coefficients = new long[row.size()];
    long degree = row.degree();
    for (int i = 0; i < columns.length; i++) {
      boolean positive = Literals.isPositive(row.literal(i));
      columns[i] = Literals.variable(row.literal(i));
      coefficients[i] = positive ? row.coefficient(i) : -row.coefficient(i);
      degree -= positive ? 0 : row.coefficient(i);
    }
    return oneSided(LinearSum.of(columns, coefficients), BigInteger.valueOf(degree), true);
  }

  /** Returns whether every number of the problem's objective suits the LP. */
  static boolean fitsLp(MixedProblem problem) {
    LinearSum cost = problem.objective().cost();
    for (int term = 0; term < cost.size(); term++) {
      if (!(Math.abs(cost.doubleCoefficient(term)) < RowSum.WIDEST_COEFFICIENT)) {
        return false;
      }
    }
    return true;
  }
}
