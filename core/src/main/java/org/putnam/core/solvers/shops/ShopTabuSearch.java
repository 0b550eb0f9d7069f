package org.putnam.core.solvers.shops;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;

/**
 * Tabu search for a short makespan on a {@link ShopGraph}. Only a change at an end of a
 * <em>block</em>, a run of a longest path on one machine, can shorten that path. So a move takes a
 * node to an end of its block, or from there into it (Zhang, Li, Guan and Rao, 2007), and is judged
 * by the heads and tails around it (Balas and Vazacopoulos, 1998).
 */
public final class ShopTabuSearch {
  /** A move passes at most so many nodes, as judging it takes a step for each. */
  private static final int LONGEST_MOVE = 20;

  /** An order that a move has reversed stays so for this many moves, and up to as many more. */
  private static final int TENURE = 6;

  /** The orders share so many places in the table of tabus. A collision only forbids a move. */
  private static final int TABLE_BITS = 14;

  /** After so many moves in vain for each node, the search goes back to its best schedule. */
  private static final int PATIENCE_PER_NODE = 20;

  private final ShopGraph graph;
  private final SplittableRandom random;

  /** By hash of two nodes: the move until which the first must not come before the second. */
  private final long[] tabus = new long[1 << TABLE_BITS];

  private final int[] block;
  private final long[] heads = new long[LONGEST_MOVE + 1];
  private int[] bestOrder;
  private long target;
  private long moves;
  private long movesAtBest;

  // The best move so far of this step.
  private ShopGraph.Side chosenSide;
  private int chosenNode;
  private int chosenBehind;
  private long chosenEstimate;

  public ShopTabuSearch(ShopGraph graph, long seed) {
    this.graph = graph;
    random = new SplittableRandom(seed);
    block = new int[graph.order.length];
    bestOrder = graph.order.clone();
    chosenSide = graph.forwards;
    target = ShopGraph.FAR;
  }

  /**
   * Searches until the slice is exhausted, or no move is left. Returns each node's start in the
   * best schedule that it has newly found with a makespan of at most a limit, or null.
   */
  public long @Nullable [] run(long limit, Budget slice) {
    long[] starts = null;
    long reachable = Math.max(-ShopGraph.FAR / 2, Math.min(limit, ShopGraph.FAR / 2));
    if (reachable < target) {
      target = reachable;
      graph.load(graph.order, target);
    }
    boolean moved = true;
    while (moved && !slice.isExhausted()) {
      int first = firstOfLongestPath();
      if (pathThrough(first) <= target) {
        starts = graph.forwards.times.clone();
        bestOrder = graph.order.clone();
        target = graph.makespan() - 1;
        restart();
      } else if (moves - movesAtBest > (long) PATIENCE_PER_NODE * block.length) {
        restart();
      } else {
        moved = step(first);
      }
      slice.spend(graph.work);
      graph.work = 0;
    }
    return starts;
  }

  private void restart() {
    movesAtBest = moves;
    graph.load(bestOrder, target);
  }

  private long pathThrough(int node) {
    return graph.forwards.times[node] + graph.lengths[node] + graph.backwards.times[node];
  }

  private int firstOfLongestPath() {
    long[] releases = graph.forwards.releases;
    long[] tails = graph.backwards.times;
    int first = 0;
    long longest = Long.MIN_VALUE;
    int ties = 0;
    for (int node = 0; node < releases.length; node++) {
      long length = releases[node] + graph.lengths[node] + tails[node];
      ties = length > longest ? 0 : ties;
      if (length >= longest && random.nextInt(++ties) == 0) {
        first = node;
        longest = length;
      }
    }
    graph.work += 2L * releases.length;
    return first;
  }

  /** Makes the best move along a random longest path, and returns whether that has any. */
  private boolean step(int first) {
    chosenEstimate = Long.MAX_VALUE;
    int size = 0;
    for (int node = first; node >= 0; ) {
      block[size++] = node;
      int next = nextOnPath(node);
      if (next < 0 || next != graph.backwards.previous[node]) {
        considerBlock(size);
        size = 0;
      }
      node = next;
    }
    if (chosenEstimate == Long.MAX_VALUE) {
      return false;
    }
    moves++;
    long until = moves + TENURE + random.nextInt(TENURE + 1);
    int[] after = chosenSide.mirror().previous;
    int count = 0;
    for (int other = chosenNode; other != chosenBehind; ) {
      other = after[other];
      block[count++] = other;
    }
    // A move that would close a cycle is forbidden itself, instead of its reverse.
    ShopGraph.Side side =
        graph.move(chosenSide, chosenNode, chosenBehind) ? chosenSide : chosenSide.mirror();
    for (int i = 0; i < count; i++) {
      tabus[slot(side, chosenNode, block[i])] = until;
    }
    return true;
  }

  private int nextOnPath(int node) {
    ShopGraph.Side back = graph.backwards;
    long tail = back.times[node];
    int next = back.machineTime(node) == tail ? back.previous[node] : -1;
    int ties = next < 0 ? 0 : 1;
    for (int i = 0; i < back.sources[node].length; i++) {
      int other = back.sources[node][i];
      if (back.times[other] + back.lags[node][i] == tail && random.nextInt(++ties) == 0) {
        next = other;
      }
    }
    graph.work += 10;
    return next;
  }

  private void considerBlock(int size) {
    int last = size - 1;
    for (int distance = 1; distance <= Math.min(last, LONGEST_MOVE); distance++) {
      consider(graph.forwards, last - distance, last);
      if (distance < last) {
        consider(graph.forwards, 0, distance);
      }
      if (distance > 1) {
        consider(graph.backwards, distance, 0);
      }
      if (distance > 1 && distance < last) {
        consider(graph.backwards, last, last - distance);
      }
    }
  }

  /** Judges the move of the node at one place of the block to just beyond another. */
  private void consider(ShopGraph.Side side, int from, int to) {
    ShopGraph.Side mirror = side.mirror();
    long[] lengths = graph.lengths;
    int node = block[from];
    int distance = Math.abs(to - from);
    if (distance > 1 && mirror.freeTimes[node] > mirror.times[block[to]] + lengths[block[to]]) {
      // What follows the node may have to come before the other one.
      return;
    }
    int step = to > from ? 1 : -1;
    boolean tabu = false;
    long time = side.machineTime(node);
    for (int i = 1; i <= distance; i++) {
      int other = block[from + step * i];
      heads[i] = Math.max(time, side.freeTimes[other]);
      time = heads[i] + lengths[other];
      tabu |= tabus[slot(side, other, node)] > moves;
    }
    long tail = Math.max(mirror.machineTime(block[to]), mirror.freeTimes[node]) + lengths[node];
    long estimate = Math.max(time, side.freeTimes[node]) + tail;
    for (int i = distance; i >= 1; i--) {
      int other = block[from + step * i];
      tail = Math.max(tail, mirror.freeTimes[other]) + lengths[other];
      estimate = Math.max(estimate, heads[i] + tail);
    }
    graph.work += 15 + 10L * distance;
    // If all moves are tabu, a random one is made.
    estimate = tabu && estimate > target ? ShopGraph.FAR + random.nextInt(1000) : estimate;
    if (estimate < chosenEstimate || (estimate == chosenEstimate && random.nextBoolean())) {
      chosenSide = side;
      chosenNode = node;
      chosenBehind = block[to];
      chosenEstimate = estimate;
    }
  }

  /** Returns the place in the table of one node before another, in some direction of time. */
  private int slot(ShopGraph.Side side, int first, int second) {
    long pair = side.isForwards() ? (long) first << 32 | second : (long) second << 32 | first;
    return (int) ((pair * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - TABLE_BITS));
  }
}
