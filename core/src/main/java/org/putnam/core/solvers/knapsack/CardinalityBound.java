package org.putnam.core.solvers.knapsack;

import org.putnam.core.solvers.Allowance;

/**
 * When profits follow weights closely, the linear relaxation owes its value to a fraction of one
 * item too many or too few. A limit on the number of items, priced by a Lagrangian multiplier,
 * removes that (Martello and Toth, 1997), and usually meets the optimum of such a knapsack.
 *
 * @param profit what no better solution exceeds
 * @param count the most items that fit if the price is positive, or else the fewest that gain
 *     enough
 */
record CardinalityBound(long profit, int count, long price) {
  private static final CardinalityBound NONE = new CardinalityBound(Long.MAX_VALUE, 0, 0);

  /**
   * Returns the bound on the solutions that are better than {@code best}.
   *
   * @param split the number of whole items in the relaxation
   */
  static CardinalityBound of(
      Items items, int split, long capacity, long best, Allowance allowance) {
    Items lightest = new Items(items.size, allowance);
    Items richest = new Items(items.size, allowance);
    long largest = 0;
    for (int i = 0; i < items.size; i++) {
      lightest.add(items.weights[i], 1, i);
      richest.add(1, items.profits[i], i);
      largest = Math.max(largest, Math.max(items.weights[i], items.profits[i]));
      allowance.step(i, 2);
    }
    long range = Math.min(largest, (1L << 60) / items.size);
    if (lightest.split(capacity) == split) {
      return minimize(items, capacity, split, 0, range, allowance);
    }
    return richest.relaxation(richest.split(split), split) <= best
        ? minimize(items, capacity, split + 1, -range, 0, allowance)
        : NONE;
  }

  /** Bisects on the price of an item, in which the bound is convex. */
  private static CardinalityBound minimize(
      Items items, long capacity, int count, long lowest, long highest, Allowance allowance) {
    CardinalityBound bound = NONE;
    for (long low = lowest, high = highest; low <= high; ) {
      long price = (low + high) >> 1;
      Items priced = new Items(items.size, allowance);
      for (int i = 0; i < items.size; i++) {
        if (items.profits[i] > price) {
          priced.add(items.weights[i], items.profits[i] - price, i);
        }
        allowance.step(i, 2);
      }
      int split = priced.split(capacity);
      long profit = priced.relaxation(split, capacity) + price * count;
      bound = profit < bound.profit ? new CardinalityBound(profit, count, price) : bound;
      if (split >= count) {
        low = price + 1;
      } else {
        high = price - 1;
      }
    }
    return bound;
  }
}
