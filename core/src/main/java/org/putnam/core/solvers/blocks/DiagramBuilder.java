package org.putnam.core.solvers.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;

/**
 * Builds a {@link Diagram} one row at a time. Each node is paired with what the row still needs
 * there, and then the nodes with the same children are merged (Bryant, 1986).
 */
final class DiagramBuilder {
  private static final int DEAD = -1;

  /** The work of finding or making one node, which is a look-up in a hash table. */
  private static final long NODE_WORK = 6;

  private final int[] variables;

  /** By layer: two children for each node, for the values 0 and 1, in the next layer or dead. */
  private int[][] layers;

  /** Starts with all values of these variables, which are the layers from the top down. */
  DiagramBuilder(int[] variables) {
    this.variables = variables;
    layers = new int[variables.length][2];
  }

  /**
   * Leaves only the paths that gain at least the degree. Changes nothing, and returns false, if
   * that would leave none or take more than so many nodes, or if the solve must stop.
   *
   * @param gains two for each layer, for the values 0 and 1
   */
  boolean require(long[] gains, int degree, int mostNodes, Budget budget) {
    int first = 0;
    while (gains[2 * first] + gains[(2 * first) + 1] == 0) {
      first++;
    }
    int last = layers.length - 1;
    while (gains[2 * last] + gains[(2 * last) + 1] == 0) {
      last--;
    }
    long[][] ranges = gainRanges(gains, first, last, budget);
    int[][] built = layers.clone();
    // A state is a node and a need.
    LongArrayList states = new LongArrayList();
    for (int node = 0; node < width(first); node++) {
      states.add(pair(node, degree));
    }
    int nodes = 0;
    for (int layer = first; ; layer++) {
      LongArrayList next = new LongArrayList();
      built[layer] = expand(layer, states, gains, layer < last ? ranges[layer + 1] : null, next);
      budget.spend(30 + (2 * NODE_WORK * states.size()));
      nodes += states.size();
      states = next;
      if (next.isEmpty() || nodes > mostNodes || budget.isStopped()) {
        return false;
      } else if (layer >= last && next.size() == width(layer + 1)) {
        // The row is done and every old node is still reached, so the layers below can stay.
        int[] children = built[layer];
        Arrays.setAll(
            children, arc -> children[arc] == DEAD ? DEAD : node(next.getLong(children[arc])));
        reduce(built, first, layer, budget);
        layers = built;
        return true;
      }
    }
  }

  /**
   * Returns, for the layers after the first up to the last, the least and the most that the paths
   * from each node gain. Most needs are then known to be met or hopeless before they become states.
   */
  private long[][] gainRanges(long[] gains, int first, int last, Budget budget) {
    long[][] ranges = new long[last + 1][];
    for (int layer = last; layer > first; layer--) {
      int[] children = layers[layer];
      long[] own = new long[children.length];
      for (int arc = 0; arc < children.length; arc++) {
        int child = children[arc];
        if (child != DEAD) {
          long gain = gains[(2 * layer) + (arc % 2)];
          long least = gain + (layer == last ? 0 : ranges[layer + 1][2 * child]);
          long most = gain + (layer == last ? 0 : ranges[layer + 1][(2 * child) + 1]);
          int low = arc - (arc % 2);
          boolean only = arc == low || children[low] == DEAD;
          own[low] = only ? least : Math.min(own[low], least);
          own[low + 1] = Math.max(own[low + 1], most);
        }
      }
      ranges[layer] = own;
      budget.spend(children.length);
    }
    return ranges;
  }

  private int width(int layer) {
    return layer == layers.length ? 1 : layers[layer].length / 2;
  }

  private static long pair(int first, int second) {
    return ((long) first << Integer.SIZE) | Integer.toUnsignedLong(second);
  }

  private static int node(long state) {
    return (int) (state >> Integer.SIZE);
  }

  /**
   * Returns the children of the states, as places in the list of the next ones, which it fills.
   *
   * @param ranges the next layer's {@link #gainRanges}, or null if the row ends before it
   */
  private int[] expand(
      int layer, LongArrayList states, long[] gains, long @Nullable [] ranges, LongArrayList next) {
    Long2IntOpenHashMap places = new Long2IntOpenHashMap(2 * states.size());
    places.defaultReturnValue(DEAD);
    int[] children = new int[2 * states.size()];
    for (int arc = 0; arc < children.length; arc++) {
      long state = states.getLong(arc / 2);
      int child = layers[layer][(2 * node(state)) + (arc % 2)];
      int need = (int) Math.max(0, (int) state - gains[(2 * layer) + (arc % 2)]);
      if (child == DEAD || need > (ranges == null ? 0 : ranges[(2 * child) + 1])) {
        children[arc] = DEAD;
      } else {
        boolean met = ranges == null || need <= ranges[2 * child];
        children[arc] = placeOf(pair(child, met ? 0 : need), places, next);
      }
    }
    return children;
  }

  private static int placeOf(long key, Long2IntOpenHashMap places, LongArrayList keys) {
    int known = places.putIfAbsent(key, keys.size());
    if (known != DEAD) {
      return known;
    }
    keys.add(key);
    return keys.size() - 1;
  }

  /** Merges twins and drops dead ends, from the last new layer up as far as anything changes. */
  private static void reduce(int[][] built, int first, int last, Budget budget) {
    int[] below = {};
    for (int layer = last; layer >= 0; layer--) {
      int[] children = built[layer];
      int[] renamed = new int[children.length / 2];
      Long2IntOpenHashMap places = new Long2IntOpenHashMap(renamed.length);
      places.defaultReturnValue(DEAD);
      LongArrayList kept = new LongArrayList();
      for (int node = 0; node < renamed.length; node++) {
        int low = children[2 * node];
        int high = children[(2 * node) + 1];
        low = low == DEAD || layer == last ? low : below[low];
        high = high == DEAD || layer == last ? high : below[high];
        renamed[node] = low == DEAD && high == DEAD ? DEAD : placeOf(pair(low, high), places, kept);
      }
      built[layer] = new int[2 * kept.size()];
      for (int node = 0; node < kept.size(); node++) {
        built[layer][2 * node] = node(kept.getLong(node));
        built[layer][(2 * node) + 1] = (int) kept.getLong(node);
      }
      budget.spend(30 + (NODE_WORK * renamed.length));
      if (layer <= first && kept.size() == renamed.length) {
        return;
      }
      below = renamed;
    }
  }

  Diagram build() {
    int[] starts = new int[layers.length + 1];
    IntArrayList children = Diagram.newTerminals();
    int below = Diagram.END;
    for (int layer = layers.length - 1; layer >= 0; layer--) {
      starts[layer + 1] = below;
      int own = children.size() / 2;
      for (int child : layers[layer]) {
        children.add(child == DEAD ? Diagram.DEAD : below + child);
      }
      below = own;
    }
    starts[0] = below;
    return new Diagram(variables, starts, children.toIntArray());
  }
}
