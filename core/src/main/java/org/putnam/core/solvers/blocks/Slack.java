package org.putnam.core.solvers.blocks;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;

/**
 * The few variables that are in one link and no other, such as a cover's shortfall and excess. Once
 * the rest of the link is known, their best values are in a table, so the search never branches on
 * them, and the LP sees only a cost of that rest. A link without any has an empty slack. Immutable.
 */
final class Slack {
  /** The cost where no values fit. */
  static final long UNFIT = Long.MAX_VALUE;

  /** The most nodes of a slack's diagram times the range of its sum, which is the table's work. */
  private static final long MAX_STATES = 50_000;

  final int[] variables;

  /** The least and the most that the rest of the link may be if the slack's sum is at its least. */
  private final long lower;

  private final long upper;

  /** By sum above the least: the least cost, and the values that have it, one bit for each. */
  private final long[] costs;

  private final long[] values;

  private Slack(int[] variables, long lower, long upper, long[] costs, long[] values) {
    this.variables = variables;
    this.lower = lower;
    this.upper = upper;
    this.costs = costs;
    this.values = values;
  }

  static Slack empty(Links links, int link) {
    return new Slack(new int[0], links.lower[link], links.upper[link], new long[1], new long[1]);
  }

  /** Returns a small diagram as a slack, or null. It must be {@link Links#onlyLink} of one. */
  static @Nullable Slack of(Links links, int link, Diagram diagram, Budget budget) {
    int[] variables = diagram.variables;
    long least = 0;
    long range = 1;
    for (int variable : variables) {
      least += Math.min(0, links.coefficient(variable, link));
      range += Math.abs(links.coefficient(variable, link));
    }
    if (variables.length > Long.SIZE || range > MAX_STATES / diagram.size()) {
      return null;
    }
    budget.spend(range * diagram.size());
    // By node and sum above the least: the cheapest path from there to the end.
    long[][] costs = new long[diagram.size()][(int) range];
    long[][] values = new long[diagram.size()][(int) range];
    for (long[] row : costs) {
      Arrays.fill(row, UNFIT);
    }
    costs[Diagram.END][(int) -least] = 0;
    for (int layer = variables.length - 1; layer >= 0; layer--) {
      int coefficient = (int) links.coefficient(variables[layer], link);
      for (int arc = 2 * diagram.start(layer); arc < 2 * diagram.end(layer); arc++) {
        int value = arc % 2;
        long[] below = costs[diagram.child(arc)];
        for (int sum = 0; sum < range; sum++) {
          long cost = below[sum] + (value * links.costs[variables[layer]]);
          int reached = sum + (value * coefficient);
          if (below[sum] != UNFIT && cost < costs[arc / 2][reached]) {
            costs[arc / 2][reached] = cost;
            values[arc / 2][reached] = values[diagram.child(arc)][sum] | ((long) value << layer);
          }
        }
      }
    }
    int root = diagram.size() - 1;
    return new Slack(
        variables, links.lower[link] - least, links.upper[link] - least, costs[root], values[root]);
  }

  /** Returns the cheapest sum that fits the rest of the link, or -1. */
  private int bestSum(long rest) {
    int best = -1;
    for (long sum = Math.max(0, lower - rest); sum < costs.length && sum <= upper - rest; sum++) {
      if (costs[(int) sum] < (best < 0 ? UNFIT : costs[best])) {
        best = (int) sum;
      }
    }
    return best;
  }

  /** Gives the variables their best values for the rest of the link. Returns whether any fit. */
  boolean complete(long rest, boolean[] point) {
    int sum = bestSum(rest);
    for (int layer = 0; sum >= 0 && layer < variables.length; layer++) {
      point[variables[layer]] = ((values[sum] >> layer) & 1) != 0;
    }
    return sum >= 0;
  }

  /** Lists the corners of the lower convex hull of the cost over the rest, from left to right. */
  void hull(LongArrayList rests, LongArrayList hullCosts) {
    int cheapest = 0;
    for (int sum = 0; sum < costs.length; sum++) {
      cheapest = costs[sum] < costs[cheapest] ? sum : cheapest;
    }
    // The cost falls along the lower side of the link, and rises along the upper one.
    for (int sum = costs.length - 1; sum >= cheapest; sum--) {
      addCorner(lower - sum, costs[sum], rests, hullCosts);
    }
    for (int sum = lower == upper ? cheapest - 1 : cheapest; sum >= 0; sum--) {
      addCorner(upper - sum, costs[sum], rests, hullCosts);
    }
  }

  private static void addCorner(long rest, long cost, LongArrayList rests, LongArrayList costs) {
    if (cost == UNFIT) {
      return;
    }
    for (int last = rests.size() - 1; last > 0; last--) {
      double before = costs.getLong(last) - costs.getLong(last - 1);
      double after = cost - costs.getLong(last);
      if (before * (rest - rests.getLong(last))
          < after * (rests.getLong(last) - rests.getLong(last - 1))) {
        break;
      }
      rests.removeLong(last);
      costs.removeLong(last);
    }
    rests.add(rest);
    costs.add(cost);
  }
}
