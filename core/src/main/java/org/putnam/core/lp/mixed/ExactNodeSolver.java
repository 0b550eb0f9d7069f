package org.putnam.core.lp.mixed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.lp.exact.ExactLp;
import org.putnam.core.lp.exact.ExactSolution;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.Point;

/**
 * Solves a node's LP in rational arithmetic, from the simplex's basis (Cook, Koch, Steffy and
 * Wolter, 2013). That is needed for a solution's real values, at a tie with the cutoff, and where
 * floating point has failed or a safe bound lacks a column's bound.
 */
final class ExactNodeSolver {
  private final MixedRelaxation lp;

  ExactNodeSolver(MixedRelaxation lp) {
    this.lp = lp;
  }

  /** Solves under the search's bounds, with every row that holds there. */
  ExactSolution solve(Budget budget) {
    BoundTrail trail = lp.trail;
    int columns = trail.columnCount();
    @Nullable BigInteger[] lower = new BigInteger[columns];
    @Nullable BigInteger[] upper = new BigInteger[columns];
    for (int column = 0; column < columns; column++) {
      lower[column] = tighter(trail.lower(Views.of(column)), lp.problem.lower(column), 1);
      upper[column] = tighter(trail.upper(Views.of(column)), lp.problem.upper(column), -1);
    }
    lp.rows.removeInvalid();
    List<LinearRow> rows = new ArrayList<>();
    for (LpConstraint row : lp.rows.active) {
      rows.add(row.row);
    }
    List<LinearRow> waiting = new ArrayList<>();
    for (LpConstraint row : lp.rows.waiting) {
      if (row.isValidUnder(trail)) {
        waiting.add(row.row);
      }
    }
    budget.spend(20L * columns + 4L * (rows.size() + waiting.size()));
    byte[] basis = lp.simplex.basis();
    while (true) {
      ExactSolution solution =
          ExactLp.solve(rows, lower, upper, lp.problem.objective().cost(), basis, budget.whole());
      if (!addViolated(solution, waiting, rows, budget)) {
        return solution;
      }
      basis = solution.basis();
    }
  }

  /** The trail knows nothing of a declared bound beyond its range. */
  private static @Nullable BigInteger tighter(long bound, @Nullable BigInteger declared, int sign) {
    BigInteger known = Math.abs(bound) == Views.NO_UPPER ? null : BigInteger.valueOf(bound);
    return known == null || (declared != null && declared.compareTo(known) == sign)
        ? declared
        : known;
  }

  private static boolean addViolated(
      ExactSolution solution, List<LinearRow> waiting, List<LinearRow> rows, Budget budget) {
    int before = rows.size();
    if (solution.status() == ExactSolution.Status.UNBOUNDED) {
      rows.addAll(waiting);
      waiting.clear();
    } else if (solution.status() == ExactSolution.Status.OPTIMAL && !waiting.isEmpty()) {
      Point point = Point.of(solution.values());
      List<LinearRow> satisfied = new ArrayList<>();
      for (LinearRow row : waiting) {
        (row.isSatisfiedBy(point) ? satisfied : rows).add(row);
        budget.spend(20 + 10L * row.sum().size());
      }
      waiting.clear();
      waiting.addAll(satisfied);
    }
    return rows.size() > before;
  }

  /** Returns whether the LP has shown that nothing under the bounds is below the cutoff. */
  boolean refutes(ExactSolution solution) {
    Fraction limit = lp.incumbent.costLimit();
    if (solution.status() != ExactSolution.Status.OPTIMAL || limit == null) {
      return solution.status() == ExactSolution.Status.INFEASIBLE;
    }
    return solution.cost().compareTo(limit) > (lp.incumbent.hasWholeCost() ? 0 : -1);
  }

  /** Returns the integer column that is farthest from a whole value at a point, or -1. */
  int mostFractional(Point point) {
    int best = -1;
    double greatest = -1;
    for (int column = 0; column < point.size(); column++) {
      if (!lp.trail.isReal(column) && !point.isLong(column) && !point.value(column).isInteger()) {
        Fraction value = point.value(column);
        double part = value.subtract(Fraction.of(value.floor())).doubleValue();
        if (Math.min(part, 1 - part) > greatest) {
          greatest = Math.min(part, 1 - part);
          best = column;
        }
      }
    }
    return best;
  }

  /** Does what {@code RealCompletion} asks, where the search has fixed every integer column. */
  @Nullable Point complete() {
    Budget budget = lp.search.budget();
    LpStatus status = lp.solve(budget);
    if (budget.isStopped()) {
      return null;
    }
    lp.certify(status);
    if (lp.proof.isViolated()) {
      lp.proof.fail();
      return null;
    }
    ExactSolution solution = solve(budget);
    if (solution.status() == ExactSolution.Status.STOPPED) {
      return null;
    } else if (refutes(solution)) {
      lp.trail.failByDecisions();
      return null;
    }
    Point point = Point.of(solution.values());
    if (solution.status() == ExactSolution.Status.UNBOUNDED) {
      // The ray moves real columns alone, so all of it consists of solutions.
      lp.search.report(point);
      lp.incumbent.markUnbounded();
    }
    return point;
  }
}
