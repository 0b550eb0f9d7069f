package org.putnam.core.solvers.knapsack;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.putnam.core.solvers.Allowance;

/**
 * An optimal packing differs from the greedy one in a few groups whose profit for weight is near
 * that of the first item that does not fit. So the dynamic program starts at the greedy packing and
 * takes in groups outwards from there, until bounds leave no state: Pisinger's minknap and mcknap
 * (1997, 1995). When states multiply it adds the cardinality bound and the pairing of combo
 * (Martello, Pisinger and Toth, 1999), and meets in the middle (Horowitz and Sahni, 1974).
 *
 * <p>This is the program for one large knapsack: it stores only undominated states, so weights may
 * be huge. {@code solvers.lagrangian.CapacityKnapsack} is its twin for small ones that are solved
 * over and over.
 */
final class ExpandingCore {
  /** With fewer states, going on is cheaper than any of the ways to {@link #lookAhead}. */
  private static final int MANY_STATES = 200;

  /**
   * The next look ahead comes when the states have grown by this factor, which keeps its cost a
   * share of the whole.
   */
  private static final int STATE_GROWTH = 3;

  /** It also comes when the work has grown by this factor. */
  private static final int EFFORT_GROWTH = 4;

  /** Pairing takes a pass over the items, so it waits until the work exceeds this for each. */
  private static final long PAIRING_WORK_PER_ITEM = 4L;

  /** The cardinality bound takes many passes, so it waits for this much. */
  private static final long CARDINALITY_WORK_PER_ITEM = 20L;

  /**
   * The free memory that each state of a second frontier must have, so that it can double safely.
   */
  private static final long BYTES_PER_SECOND_STATE = 200L;

  private final Choices choices;
  private final Allowance allowance;
  private final Items steps;
  private final int split;
  private final int[] greedy;
  private final ParetoFrontier frontier;
  private final long floor;
  private long upperBound;

  /** The moves of the best solution from pairing, which counts while its profit is the best. */
  private final IntArrayList paired = new IntArrayList();

  private long pairedProfit = Long.MIN_VALUE;

  /** Yields each group once, alternately from either side of the split. */
  private final class Cursor {
    final boolean[] seen;
    int left;
    int right;
    boolean rightNext = true;

    Cursor(boolean[] seen, int left, int right) {
      this.seen = seen;
      this.left = left;
      this.right = right;
    }

    /** Returns the next group or -1, and moves both ends on to steps of groups still to come. */
    int next() {
      if (left < 0 && right == steps.size) {
        return -1;
      }
      int group = groupAt(left < 0 || (rightNext && right < steps.size) ? right : left);
      rightNext = !rightNext;
      seen[group] = true;
      while (left >= 0 && seen[groupAt(left)]) {
        left--;
      }
      while (right < steps.size && seen[groupAt(right)]) {
        right++;
      }
      allowance.spend(6);
      return group;
    }
  }

  /** Prepares to look for a profit above the floor. The capacity is not negative. */
  ExpandingCore(Choices choices, long floor, Allowance allowance) {
    this.choices = choices;
    this.allowance = allowance;
    this.floor = floor;
    choices.roundCapacity(allowance);
    steps = choices.hullSteps(allowance);
    split = steps.split(choices.capacity);
    upperBound = steps.relaxation(split, choices.capacity);
    greedy = choices.starts.clone();
    for (int i = 0; i < split; i++) {
      int group = choices.groupOf[steps.labels[i]];
      greedy[group] = Math.max(greedy[group], steps.labels[i]);
      allowance.step(i, 4);
    }
    long best = Math.max(floor, steps.takenProfit);
    frontier =
        new ParetoFrontier(steps.takenWeight, steps.takenProfit, choices.capacity, best, allowance);
    frontier.heaviest = choices.capacity + steps.takenWeight;
  }

  /** Returns a profit that no solution above the floor exceeds. */
  long upperBound() {
    return Math.max(upperBound, frontier.best);
  }

  /** Returns each group's option in the best solution so far, or null if none beat the floor. */
  int @Nullable [] solution() {
    if (frontier.best == floor) {
      return null;
    }
    if (pairedProfit != frontier.best) {
      record(frontier.best, frontier.bestTrace);
    }
    int[] options = greedy.clone();
    for (int i = 0; i < paired.size(); i++) {
      options[choices.groupOf[paired.getInt(i)]] = paired.getInt(i);
    }
    return options;
  }

  /** Runs until the best solution is proved optimal. */
  void solve() {
    Cursor cursor = new Cursor(new boolean[choices.groupCount], split - 1, split);
    long start = allowance.budget.spent();
    long nextEffort = 0;
    int nextSize = MANY_STATES;
    while (frontier.size() > 0 && frontier.best < upperBound) {
      int group = cursor.next();
      if (group < 0) {
        return;
      }
      boolean canGain = cursor.right < steps.size;
      frontier.gainProfit = canGain ? steps.profits[cursor.right] : 0;
      frontier.gainWeight = canGain ? steps.weights[cursor.right] : 1;
      frontier.lossProfit = cursor.left >= 0 ? steps.profits[cursor.left] : 1;
      frontier.lossWeight = cursor.left >= 0 ? steps.weights[cursor.left] : 0;
      frontier.heaviest -= choices.weights[greedy[group]];
      expand(frontier, group);
      long effort = allowance.budget.spent() - start;
      if (frontier.size() >= nextSize || (frontier.size() >= MANY_STATES && effort > nextEffort)) {
        if (lookAhead(cursor, effort)) {
          return;
        }
        nextSize = STATE_GROWTH * frontier.size();
        nextEffort = EFFORT_GROWTH * (allowance.budget.spent() - start);
      }
    }
  }

  private int groupAt(int place) {
    steps.select(place);
    return choices.groupOf[steps.labels[place]];
  }

  private void expand(ParetoFrontier target, int group) {
    for (int option = choices.starts[group]; option < choices.starts[group + 1]; option++) {
      long weight = choices.weights[option] - choices.weights[greedy[group]];
      long profit = choices.profits[option] - choices.profits[greedy[group]];
      if (option != greedy[group]
          && choices.weights[option] <= choices.capacity
          && isWithinGap(weight, profit)) {
        target.offer(weight, profit, option);
      }
    }
    target.commit();
  }

  /**
   * The test of Dembo and Hammer (1980): returns whether a move's reduced cost is within the gap.
   */
  private boolean isWithinGap(long weight, long profit) {
    long room = choices.capacity - steps.takenWeight - weight;
    long missing = frontier.best + 1 - steps.takenProfit - profit;
    return Items.compareProducts(room, steps.profits[split], missing, steps.weights[split]) >= 0;
  }

  /** Tries the dearer ways to close the gap, and returns whether the best solution is proved. */
  private boolean lookAhead(Cursor cursor, long effort) {
    if (effort > PAIRING_WORK_PER_ITEM * steps.size) {
      pairWithOptions(cursor);
    }
    boolean plain = choices.optionCount <= 2 * choices.groupCount && hasOnlyItems();
    if (plain && frontier.best < upperBound && effort > CARDINALITY_WORK_PER_ITEM * steps.size) {
      long bound =
          CardinalityBound.of(steps, split, choices.capacity, frontier.best, allowance).profit();
      upperBound = Math.min(upperBound, bound);
    }
    return frontier.best >= upperBound || pairWithFrontier(cursor, effort);
  }

  private boolean hasOnlyItems() {
    for (int group = 0; group < choices.groupCount; group++) {
      if (choices.starts[group + 1] - choices.starts[group] > 2) {
        return false;
      }
    }
    return true;
  }

  /** Completes the states with one move from outside the core. */
  private void pairWithOptions(Cursor cursor) {
    for (int option = 0; option < choices.optionCount; option++) {
      int group = choices.groupOf[option];
      if (!cursor.seen[group] && option != greedy[group]) {
        long weight = choices.weights[option] - choices.weights[greedy[group]];
        long profit = choices.profits[option] - choices.profits[greedy[group]];
        int state = frontier.bestWithin(choices.capacity - weight);
        if (state >= 0 && frontier.profit(state) + profit > frontier.best) {
          record(frontier.profit(state) + profit, frontier.trace(state));
          paired.add(option);
        }
        allowance.spend(12);
      }
    }
  }

  /**
   * Completes the states with those of a second frontier, over the groups that come next. Returns
   * whether that took in all the groups, so that no combination is left untried.
   */
  private boolean pairWithFrontier(Cursor cursor, long effort) {
    Allowance own = allowance.slice(Long.MAX_VALUE);
    Cursor ahead = new Cursor(cursor.seen.clone(), cursor.left, cursor.right);
    ParetoFrontier second = ParetoFrontier.unbounded(own);
    long end = allowance.budget.spent() + effort;
    int group = ahead.next();
    while (group >= 0
        && second.size() <= frontier.size()
        && allowance.budget.spent() < end
        && own.freeBytes() > BYTES_PER_SECOND_STATE * second.size()) {
      expand(second, group);
      group = ahead.next();
    }
    int state = frontier.size() - 1;
    for (int i = 0; i < second.size(); i++) {
      while (state >= 0 && frontier.weight(state) + second.weight(i) > choices.capacity) {
        state--;
      }
      if (state >= 0 && frontier.profit(state) + second.profit(i) > frontier.best) {
        record(frontier.profit(state) + second.profit(i), frontier.trace(state));
        second.addMovesTo(paired, second.trace(i));
        allowance.spend(paired.size());
      }
      allowance.step(i, 2);
    }
    return group < 0;
  }

  private void record(long profit, int trace) {
    frontier.best = profit;
    pairedProfit = profit;
    paired.clear();
    frontier.addMovesTo(paired, trace);
  }
}
