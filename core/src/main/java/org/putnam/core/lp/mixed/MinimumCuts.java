package org.putnam.core.lp.mixed;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.IntLists;

/**
 * The light cuts of an undirected graph with fractional capacities. One maximum flow for each node
 * but the first finds a minimum cut between every two nodes (Gusfield, 1990).
 */
final class MinimumCuts {
  /** A capacity below this counts as none. */
  private static final double EPSILON = 1e-6;

  private final int nodeCount;

  /** By node: the arcs that leave it. Edge e is the arcs 2e and 2e + 1. */
  private final IntLists leaving = new IntLists();

  private final IntArrayList heads = new IntArrayList();

  /** By arc. A list of doubles would bring a package of fastutil into the jar for this alone. */
  private double[] capacities = {};

  /**
   * The nodes that the last search reached, as a list and a set, and by node the arc it came by.
   */
  private final IntArrayList reached = new IntArrayList();

  private final BitSet isReached = new BitSet();
  private final int[] cameBy;
  private double[] residuals = {};

  MinimumCuts(int nodeCount) {
    this.nodeCount = nodeCount;
    leaving.grow(nodeCount);
    cameBy = new int[nodeCount];
  }

  void addEdge(int one, int other, double capacity) {
    if (capacity > EPSILON) {
      leaving.add(one, heads.size());
      heads.add(other);
      leaving.add(other, heads.size());
      heads.add(one);
      if (capacities.length < heads.size()) {
        capacities = Arrays.copyOf(capacities, 2 * heads.size());
      }
      Arrays.fill(capacities, heads.size() - 2, heads.size(), capacity);
    }
  }

  /** Returns the connected components. */
  List<BitSet> components(Budget budget) {
    residuals = Arrays.copyOf(capacities, heads.size());
    List<BitSet> components = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int node = 0; node < nodeCount; node = seen.nextClearBit(node)) {
      search(node, -1, budget);
      components.add((BitSet) isReached.clone());
      seen.or(isReached);
    }
    return components;
  }

  /** Returns one side, within a component, of each such cut of it that is lighter than a limit. */
  List<BitSet> lighterThan(double limit, BitSet component, Budget budget) {
    List<BitSet> sides = new ArrayList<>();
    int[] nodes = component.stream().toArray();
    int[] sinks = new int[nodes.length];
    Arrays.fill(sinks, nodes[0]);
    for (int place = 1; place < nodes.length && !budget.isExhausted(); place++) {
      // Where no cut is light, the two nodes count as one, and the later ones keep their sink.
      if (isSeparable(nodes[place], sinks[place], limit, budget)) {
        sides.add((BitSet) isReached.clone());
        for (int later = place + 1; later < nodes.length; later++) {
          if (sinks[later] == sinks[place] && isReached.get(nodes[later])) {
            sinks[later] = nodes[place];
          }
        }
        budget.spend(nodes.length);
      }
    }
    return sides;
  }

  /**
   * Returns whether the maximum flow is below the limit. Its cut is then around what is reached.
   */
  private boolean isSeparable(int source, int sink, double limit, Budget budget) {
    System.arraycopy(capacities, 0, residuals, 0, residuals.length);
    budget.spend(residuals.length / 8);
    for (double flow = 0; flow < limit; ) {
      if (!search(source, sink, budget)) {
        return true;
      }
      double amount = limit;
      for (int node = sink; node != source; node = heads.getInt(cameBy[node] ^ 1)) {
        amount = Math.min(amount, residuals[cameBy[node]]);
      }
      for (int node = sink; node != source; node = heads.getInt(cameBy[node] ^ 1)) {
        residuals[cameBy[node]] -= amount;
        residuals[cameBy[node] ^ 1] += amount;
      }
      flow += amount;
    }
    return false;
  }

  /** Searches the residual graph breadth first, and returns whether it reaches the sink. */
  private boolean search(int source, int sink, Budget budget) {
    reached.clear();
    isReached.clear();
    reached.add(source);
    isReached.set(source);
    boolean found = false;
    for (int next = 0; next < reached.size() && !found; next++) {
      int[] arcs = leaving.lists[reached.getInt(next)];
      for (int i = 1; i < arcs[0]; i++) {
        int head = heads.getInt(arcs[i]);
        if (residuals[arcs[i]] > EPSILON && !isReached.get(head)) {
          isReached.set(head);
          reached.add(head);
          cameBy[head] = arcs[i];
          found |= head == sink;
        }
      }
    }
    budget.spend(4 + 4L * reached.size());
    return found;
  }
}
