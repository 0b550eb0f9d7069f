package org.putnam.core.lp.mixed;

import java.util.ArrayList;
import java.util.List;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.lp.simplex.Simplex;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;

/**
 * Bounds the columns that propagation leaves open on one side, since a safe bound fails on any of
 * them whose reduced cost is off by the least amount. One LP does for all: it pushes their sum as
 * far as the rows and the cutoff allow, and its duals then limit each.
 */
final class MissingBounds {
  /** A bound beyond this size multiplies the error of a reduced cost too much to be of use. */
  private static final double USEFUL = 1e12;

  /** They are sought once without a cutoff, and then with each of the first few. */
  private static final int MOST_TRIES = 4;

  /** Whether a safe bound has lacked a column's bound since they were last sought. */
  boolean lacked;

  private final MixedRelaxation lp;
  private int versionAtTry = -1;
  private int tries;

  MissingBounds(MixedRelaxation lp) {
    this.lp = lp;
  }

  boolean areDue() {
    return lacked && versionAtTry != lp.incumbent.version() && tries < MOST_TRIES;
  }

  /** Raises what bounds it can. The search is at the root, and must propagate afterwards. */
  void seek(Budget budget) {
    lacked = false;
    versionAtTry = lp.incumbent.version();
    tries++;
    BoundTrail trail = lp.trail;
    assert trail.level() == 0;
    Simplex simplex = Simplex.general(trail.columnCount());
    boolean any = false;
    for (int column = 0; column < trail.columnCount(); column++) {
      double lower = (double) trail.lower(Views.of(column));
      double upper = (double) trail.upper(Views.of(column));
      boolean below = lower >= -USEFUL;
      boolean above = upper <= USEFUL;
      simplex.setBounds(
          column,
          below ? lower : Double.NEGATIVE_INFINITY,
          above ? upper : Double.POSITIVE_INFINITY);
      simplex.setCost(column, below == above ? 0 : below ? -1 : 1);
      any |= below != above;
    }
    if (!any) {
      return;
    }
    ActiveRows rows = new ActiveRows(simplex, trail);
    for (LpConstraint row : globalRows(lp)) {
      // A copy, as a row knows its place in one LP only.
      rows.activate(new LpConstraint(row.row, row.kind, null, trail));
      budget.spend(20 + 4L * row.sum.size());
    }
    if (simplex.solve(Double.POSITIVE_INFINITY, Integer.MAX_VALUE, budget) == LpStatus.OPTIMAL) {
      double[] duals = new double[simplex.rowCount()];
      simplex.trueDuals(duals);
      lp.proof.combine(rows.active, duals, false);
      lp.proof.tighten(new Atoms());
    }
  }

  private static List<LpConstraint> globalRows(MixedRelaxation lp) {
    List<LpConstraint> rows = new ArrayList<>(lp.rows.active);
    rows.addAll(lp.rows.waiting);
    Fraction limit = lp.incumbent.costLimit();
    LinearSum cost = lp.problem.objective().cost();
    if (limit != null && cost.size() > 0) {
      LinearRow row = new LinearRow(cost, null, limit.ceiling(), LinearRow.ALWAYS);
      rows.add(new LpConstraint(row, LpConstraint.Kind.KEPT, null, lp.trail));
    }
    rows.removeIf(row -> row.validWhile != null || !row.fitsLp());
    return rows;
  }
}
