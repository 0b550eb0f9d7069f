package org.putnam.core.solvers.knapsack;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.problem.Problem;
import org.putnam.core.solvers.Allowance;

/**
 * The linear relaxation of the groups from some layer on, for any room. The steps along their hulls
 * lie in two Fenwick trees, best first, so a bound and a move to the next layer each take
 * logarithmic time whatever the groups' order is.
 */
final class SuffixRelaxation {
  /** The work of sorting and placing one option. */
  private static final long WORK_PER_OPTION = 60;

  /** By layer: the weight and the cost of the lightest options from there on. */
  final long[] leastWeights;

  private final long[] lightestCosts;

  /** A step's profit is the cost that it saves. */
  private final Items steps;

  /** By layer: its first step. */
  private final int[] firstSteps;

  /** The steps by falling profit for weight, and each step's place among those. */
  private final int[] order;

  private final int[] places;
  private final long[] weightSums;
  private final long[] profitSums;
  private int layer;

  /** The step that the last bound took only a part of, or -1 if all fit. */
  private int split;

  SuffixRelaxation(List<OptionGroup> groups, Allowance allowance) {
    int count = groups.size();
    int options = 0;
    for (OptionGroup group : groups) {
      options += group.optionCount();
    }
    allowance.spend(WORK_PER_OPTION * options);
    leastWeights = new long[count + 1];
    lightestCosts = new long[count + 1];
    Choices choices = new Choices(count, options, 0);
    for (int i = 0; i < count; i++) {
      OptionGroup group = groups.get(i);
      for (int option = 0; option < group.optionCount(); option++) {
        choices.add(group.weight(option), -group.cost(option), option);
      }
      choices.closeGroup();
      leastWeights[i] = group.weight(choices.labels[choices.starts[i]]);
      lightestCosts[i] = group.cost(choices.labels[choices.starts[i]]);
    }
    choices.capacity = Problem.MAX_SUM;
    steps = choices.hullSteps(allowance);
    firstSteps = new int[count + 1];
    for (int step = 0; step < steps.size; step++) {
      firstSteps[choices.groupOf[steps.labels[step]] + 1]++;
    }
    for (int i = 0; i < count; i++) {
      firstSteps[i + 1] += firstSteps[i];
      leastWeights[count - 1 - i] += leastWeights[count - i];
      lightestCosts[count - 1 - i] += lightestCosts[count - i];
    }
    order = new int[steps.size];
    Arrays.setAll(order, step -> step);
    IntArrays.mergeSort(order, this::compare);
    places = new int[steps.size];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
    weightSums = new long[steps.size + 1];
    profitSums = new long[steps.size + 1];
    layer = count;
  }

  private int compare(int a, int b) {
    return Items.compareProducts(
        steps.profits[b], steps.weights[a], steps.profits[a], steps.weights[b]);
  }

  private void moveTo(int target) {
    while (layer != target) {
      int sign = layer > target ? 1 : -1;
      int moved = sign > 0 ? --layer : layer++;
      for (int step = firstSteps[moved]; step < firstSteps[moved + 1]; step++) {
        for (int node = places[step] + 1; node < weightSums.length; node += node & -node) {
          weightSums[node] += sign * steps.weights[step];
          profitSums[node] += sign * steps.profits[step];
        }
      }
    }
  }

  /** Returns the least cost from a layer on, rounded up. The lightest options must fit the room. */
  long bound(int from, long room) {
    moveTo(from);
    long left = room - leastWeights[from];
    long cost = lightestCosts[from];
    int taken = 0;
    for (int stride = Integer.highestOneBit(order.length); stride > 0; stride >>= 1) {
      if (taken + stride <= order.length && weightSums[taken + stride] <= left) {
        taken += stride;
        left -= weightSums[taken];
        cost -= profitSums[taken];
      }
    }
    split = taken < order.length ? order[taken] : -1;
    if (split < 0) {
      return cost;
    } else if (((left | steps.profits[split]) >>> 31) == 0) {
      return cost - left * steps.profits[split] / steps.weights[split];
    }
    BigInteger product =
        BigInteger.valueOf(left).multiply(BigInteger.valueOf(steps.profits[split]));
    return cost - product.divide(BigInteger.valueOf(steps.weights[split])).longValueExact();
  }

  /** Returns the price that shows the last bound. */
  RoomPrice price() {
    return split < 0
        ? RoomPrice.COST_ALONE
        : new RoomPrice(steps.profits[split], steps.weights[split]);
  }
}
