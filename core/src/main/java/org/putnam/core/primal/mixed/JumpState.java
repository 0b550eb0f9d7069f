package org.putnam.core.primal.mixed;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.primal.IndexSet;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;

/**
 * A floating-point point within the bounds, with the rows that it violates and a weight for each.
 * Its score, which moves should lower, is the weighted cost plus each row's weighted penalty.
 */
final class JumpState {
  /** Values stay within this, where a double holds every whole number. */
  private static final double REACH = 0x1p52;

  /** A row with a real column may be violated by so many mean coefficients. An LP repairs that. */
  private static final double TOLERANCE = 1e-7;

  /**
   * What a violated row pays on top of its violation, which is measured in mean coefficients. A big
   * M would otherwise hide its row.
   */
  private static final double VIOLATION_FEE = 0.5;

  final ConstraintGraph graph;
  final IndexSet violated;

  /** By column. */
  final double[] values;

  final double[] lower;
  final double[] upper;
  final double[] costs;
  final boolean[] whole;

  /** By row. */
  final double[] weights;

  private final double[] activities;
  private final double[] least;
  private final double[] most;
  private final double[] tolerances;
  private final double[] perUnit;
  private final int[] conditions;

  double cost;
  double costWeight;

  /** The entries looked at, for the caller to charge. */
  long steps;

  /** The places where the score's slope rises along a move, and by how much. */
  private double[] breakpoints = new double[16];

  private double[] rises = new double[16];
  private long[] order = new long[16];
  private int breakpointCount;

  /** It reads the rows alone, and knows nothing of global constraints. */
  JumpState(MixedProblem problem, Budget budget) {
    graph = new ConstraintGraph(problem, budget);
    int columns = graph.columnCount;
    values = new double[columns];
    lower = new double[columns];
    upper = new double[columns];
    costs = new double[columns];
    whole = new boolean[columns];
    for (int column = 0; column < columns; column++) {
      lower[column] = withinReach(orElse(problem.lower(column), -REACH));
      upper[column] = withinReach(orElse(problem.upper(column), REACH));
      whole[column] = !problem.isReal(column);
    }
    LinearSum objective = problem.objective().cost();
    for (int term = 0; term < objective.size(); term++) {
      costs[objective.column(term)] = objective.doubleCoefficient(term);
    }
    int rows = graph.rowCount;
    violated = new IndexSet(rows);
    weights = new double[rows];
    activities = new double[rows];
    least = new double[rows];
    most = new double[rows];
    tolerances = new double[rows];
    perUnit = new double[rows];
    conditions = new int[rows];
    // The graph's last rows are the global constraints, which here always hold.
    Arrays.fill(least, Double.NEGATIVE_INFINITY);
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    Arrays.fill(conditions, LinearRow.ALWAYS);
    for (int row = 0; row < problem.rows().size(); row++) {
      load(row, problem.rows().get(row));
    }
    budget.spend(8L * (columns + rows) + problem.termCount());
  }

  private void load(int row, LinearRow source) {
    double total = 0;
    boolean allWhole = true;
    for (int entry = graph.rowStart[row]; entry < graph.rowStart[row + 1]; entry++) {
      total += Math.abs(graph.rowCoefficient[entry]);
      allWhole &= whole[graph.columnAt[entry]];
    }
    double mean = total / source.sum().size();
    least[row] = orElse(source.lower(), Double.NEGATIVE_INFINITY);
    most[row] = orElse(source.upper(), Double.POSITIVE_INFINITY);
    tolerances[row] = allWhole ? 0 : TOLERANCE * mean;
    perUnit[row] = 1 / mean;
    conditions[row] = source.condition();
  }

  private static double orElse(@Nullable BigInteger number, double missing) {
    return number == null ? missing : number.doubleValue();
  }

  private static double withinReach(double value) {
    return Math.max(-REACH, Math.min(REACH, value));
  }

  /** Returns the value nearest to the wanted one that a column can take. */
  double nearest(int column, double wanted) {
    double value = whole[column] ? Math.rint(wanted) : wanted;
    return value > lower[column] ? Math.min(value, upper[column]) : lower[column];
  }

  /** Starts afresh from what {@link #values} holds now, with equal weights. */
  void reset() {
    cost = 0;
    for (int column = 0; column < values.length; column++) {
      cost += costs[column] * values[column];
    }
    Arrays.fill(weights, 1);
    violated.clear();
    for (int row = 0; row < activities.length; row++) {
      activities[row] = 0;
      for (int entry = graph.rowStart[row]; entry < graph.rowStart[row + 1]; entry++) {
        activities[row] += graph.rowCoefficient[entry] * values[graph.columnAt[entry]];
      }
      classify(row);
    }
    steps += 2L * values.length + 4L * activities.length + graph.rowAt.length;
  }

  private void classify(int row) {
    if (applies(row) && penalty(row, activities[row]) > 0) {
      violated.add(row);
    } else if (violated.contains(row)) {
      violated.remove(row);
    }
  }

  private boolean applies(int row) {
    int condition = conditions[row];
    return condition == LinearRow.ALWAYS
        || (values[Literals.variable(condition)] != 0) == Literals.isPositive(condition);
  }

  boolean isCondition(int column, int row) {
    return conditions[row] != LinearRow.ALWAYS && Literals.variable(conditions[row]) == column;
  }

  private double penalty(int row, double activity) {
    double below = least[row] - activity;
    double violation = below > 0 ? below : activity - most[row];
    return violation > tolerances[row] ? VIOLATION_FEE + violation * perUnit[row] : 0;
  }

  /** Returns what a violated row's activity must change by. */
  double shortfall(int row) {
    return (activities[row] < least[row] ? least[row] : most[row]) - activities[row];
  }

  /** Returns by how much the score would fall if a column took another value. */
  double gain(int column, double value) {
    double step = value - values[column];
    double gain = -costWeight * costs[column] * step;
    for (int entry = graph.columnStart[column]; entry < graph.columnStart[column + 1]; entry++) {
      int row = graph.rowAt[entry];
      boolean applies = applies(row);
      if (applies) {
        gain += weights[row] * penalty(row, activities[row]);
      }
      if (applies != isCondition(column, row)) {
        gain -=
            weights[row] * penalty(row, activities[row] + graph.columnCoefficient[entry] * step);
      }
    }
    steps += 4 + 2L * graph.columnSize(column);
    return gain;
  }

  void move(int column, double value) {
    double step = value - values[column];
    values[column] = value;
    cost += costs[column] * step;
    for (int entry = graph.columnStart[column]; entry < graph.columnStart[column + 1]; entry++) {
      activities[graph.rowAt[entry]] += graph.columnCoefficient[entry] * step;
      classify(graph.rowAt[entry]);
    }
    steps += 4 + 2L * graph.columnSize(column);
  }

  /**
   * Returns the jump: how far a column should move in a direction, 1 or -1, to minimize the score
   * without the fees, which is convex. It is 0 if that rises at once. It ignores the bounds, and is
   * infinite if the score falls for ever.
   */
  double jump(int column, int direction) {
    double slope = costWeight * costs[column] * direction;
    breakpointCount = 0;
    for (int entry = graph.columnStart[column]; entry < graph.columnStart[column + 1]; entry++) {
      int row = graph.rowAt[entry];
      if (applies(row)) {
        double rate = graph.columnCoefficient[entry] * direction;
        double rise = weights[row] * perUnit[row] * Math.abs(rate);
        double enters = ((rate > 0 ? least[row] : most[row]) - activities[row]) / rate;
        double leaves = ((rate > 0 ? most[row] : least[row]) - activities[row]) / rate;
        slope += addBreakpoint(enters, rise) + addBreakpoint(leaves, rise) - rise;
      }
    }
    steps += 6 + 4L * graph.columnSize(column);
    if (!(slope < 0)) {
      return 0;
    }
    Arrays.sort(order, 0, breakpointCount);
    steps += 4L * breakpointCount;
    double flat = slope * 1e-9;
    for (int i = 0; i < breakpointCount; i++) {
      slope += rises[(int) order[i]];
      if (slope >= flat) {
        return breakpoints[(int) order[i]];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Notes a breakpoint that lies ahead, or returns the rise of one that is passed already. */
  private double addBreakpoint(double distance, double rise) {
    if (!(distance > TOLERANCE)) {
      return rise;
    } else if (distance < Double.POSITIVE_INFINITY) {
      if (breakpointCount == order.length) {
        breakpoints = Arrays.copyOf(breakpoints, 2 * breakpointCount);
        rises = Arrays.copyOf(rises, 2 * breakpointCount);
        order = Arrays.copyOf(order, 2 * breakpointCount);
      }
      breakpoints[breakpointCount] = distance;
      rises[breakpointCount] = rise;
      order[breakpointCount] =
          ((long) Float.floatToIntBits((float) distance) << 32) | breakpointCount;
      breakpointCount++;
    }
    return 0;
  }
}
