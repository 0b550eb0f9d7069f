package org.putnam.core.primal.mixed;

import static org.putnam.core.engine.bounds.Views.NO_LOWER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.Operand;

/**
 * The classical priorities of operations, for any cost. They are measured: an operation is delayed
 * twice, and propagation shows how the cost's lower bound rises.
 */
final class DispatchRules {
  /**
   * By operation: the start from which its delay costs, or else its latest. That is the latest
   * start for a makespan, and the operation's due date for a tardiness.
   */
  private final double[] dueDates;

  /** By operation: its use of the resources, over the cost of a unit of delay (Smith, 1956). */
  private final double[] ratios;

  /** By operation: its earliest start. */
  private final double[] releases;

  private final BoundSearch search;
  private final BoundTrail trail;

  /** By view: its positive coefficient in the cost, or 0. */
  private final double[] prices;

  /** The search is at the root. If the budget runs out, the rest of the priorities are zero. */
  DispatchRules(Operations operations, BoundSearch search, Budget budget) {
    this.search = search;
    trail = search.trail();
    prices = new double[2 * trail.columnCount()];
    LinearSum cost = operations.problem.objective().cost();
    for (int term = 0; term < cost.size(); term++) {
      prices[Views.of(cost.column(term), cost.isPositive(term))] =
          Math.abs(cost.doubleCoefficient(term));
    }
    dueDates = new double[operations.count()];
    ratios = new double[operations.count()];
    releases = new double[operations.count()];
    double allLengths = 2;
    for (int operation = 0; operation < ratios.length; operation++) {
      for (Operations.Use use : operations.uses.get(operation)) {
        double length = Math.max(1, bound(use.task().length(), true));
        double capacity = Math.max(1, -bound(operations.capacities.get(use.resource()), false));
        ratios[operation] += length * (double) use.demand() / capacity;
        allLengths += length;
      }
    }
    for (int operation = 0; operation < ratios.length && !budget.isExhausted(); operation++) {
      measure(operation, operations.column(operation), (long) Math.min(allLengths, 0x1p59));
    }
  }

  /** Returns the priorities of each rule, and of each two with equal weight on their ranks. */
  List<double[]> priorities() {
    List<double[]> all = new ArrayList<>(List.of(ranks(dueDates), ranks(ratios), ranks(releases)));
    for (int one = 0, count = all.size(); one < count; one++) {
      double[] first = all.get(one);
      double[] second = all.get((one + 1) % count);
      double[] sum = new double[first.length];
      Arrays.setAll(sum, operation -> first[operation] + second[operation]);
      all.add(sum);
    }
    return all;
  }

  /** Equal keys get equal ranks. */
  private static double[] ranks(double[] keys) {
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    return Arrays.stream(keys).map(key -> Arrays.binarySearch(sorted, key)).toArray();
  }

  /** Returns the lower bound of an operand or its negation. */
  private double bound(Operand operand, boolean positive) {
    double offset = (double) (positive ? operand.offset() : -operand.offset());
    return operand.isConstant()
        ? offset
        : offset + (double) trail.lower(Views.of(operand.column(), positive));
  }

  private void measure(int operation, int column, long longestDelay) {
    if (column == Operand.NO_COLUMN || trail.isFixed(column)) {
      return;
    }
    int view = Views.of(column);
    long earliest = trail.lower(view);
    releases[operation] = (double) earliest;
    long late = Math.min(trail.upper(view), Math.max(0, earliest) + longestDelay);
    long sooner = late - (earliest == NO_LOWER ? longestDelay : (late - earliest + 1) / 2);
    double rise = rise(view, late);
    double slope = (rise - rise(view, sooner)) / (double) (late - sooner);
    dueDates[operation] = (double) late - (slope > 0 ? rise / slope : 0);
    ratios[operation] = slope > 0 ? ratios[operation] / slope : Double.POSITIVE_INFINITY;
  }

  /** Returns how much a lower bound adds to the cost's, or NaN if it is refuted. */
  private double rise(int view, long value) {
    if (value <= trail.lower(view) || Math.abs(value) >= Views.LIMIT) {
      return 0;
    }
    int entries = trail.size();
    search.decide(view, value);
    double rise = search.propagate() ? 0 : Double.NaN;
    for (int entry = entries; entry < trail.size(); entry++) {
      int own = trail.viewAt(entry);
      if (trail.valueAt(entry) == trail.lower(own) && trail.rootLower(own) != NO_LOWER) {
        rise += prices[own] * (double) (trail.lower(own) - trail.rootLower(own));
      }
    }
    search.backtrack(0, false);
    return rise;
  }
}
