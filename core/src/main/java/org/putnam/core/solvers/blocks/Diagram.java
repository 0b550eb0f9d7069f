package org.putnam.core.solvers.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Literals;

/**
 * A block's solutions as the paths of a binary decision diagram, with a layer for each variable, so
 * that the cheapest is a shortest path. Immutable.
 *
 * <p>Nodes are numbered from the bottom up, after the two terminals, and the root is the last.
 */
final class Diagram {
  static final int DEAD = 0;
  static final int END = 1;

  /** The distance where there is no path. Costs may move it, but it stays above its half. */
  static final long FAR = 1L << 61;

  /** By layer, from the top down. */
  final int[] variables;

  /** By layer: its first node. The last entry is {@link #END}. */
  private final int[] starts;

  /** Two for each node, for the values 0 and 1. */
  private final int[] children;

  Diagram(int[] variables, int[] starts, int[] children) {
    this.variables = variables;
    this.starts = starts;
    this.children = children;
  }

  /** Returns a list of children that has the terminals' places filled. */
  static IntArrayList newTerminals() {
    return new IntArrayList(new int[2 * (END + 1)]);
  }

  /** Returns the number of nodes. */
  int size() {
    return children.length / 2;
  }

  /** Returns the node that an arc leads to. A node's arcs are twice its number, and the next. */
  int child(int arc) {
    return children[arc];
  }

  /** Returns the layer's first node. */
  int start(int layer) {
    return starts[layer];
  }

  /** Returns the node after its last. */
  int end(int layer) {
    return layer == 0 ? size() : starts[layer - 1];
  }

  /**
   * Returns the cost of the cheapest path that agrees with the search, or {@link #FAR}.
   *
   * @param costs by variable: what the value 1 costs
   * @param toEnd gets each node's distance to the end
   */
  long shortest(long[] costs, Search search, long[] toEnd, Budget budget) {
    toEnd[DEAD] = FAR;
    toEnd[END] = 0;
    for (int layer = variables.length - 1; layer >= 0; layer--) {
      int literal = Literals.positive(variables[layer]);
      long cost = costs[variables[layer]];
      int end = end(layer);
      if (search.isFree(literal)) {
        for (int node = starts[layer]; node < end; node++) {
          // The minimum, without a branch that the processor could not predict.
          long low = toEnd[children[2 * node]];
          long saving = toEnd[children[(2 * node) + 1]] + cost - low;
          toEnd[node] = low + (saving & (saving >> 63));
        }
      } else {
        int value = search.isTrue(literal) ? 1 : 0;
        for (int node = starts[layer]; node < end; node++) {
          toEnd[node] = toEnd[children[(2 * node) + value]] + (value * cost);
        }
      }
    }
    budget.spend((size() / 2) + (3L * variables.length));
    return toEnd[size() - 1] > FAR / 2 ? FAR : toEnd[size() - 1];
  }

  /** Returns the variables that are 1 on the path that {@link #shortest} has just found. */
  int[] path(long[] costs, Search search, long[] toEnd) {
    IntArrayList ones = new IntArrayList();
    int node = size() - 1;
    for (int variable : variables) {
      boolean zero =
          !search.isTrue(Literals.positive(variable)) && toEnd[children[2 * node]] == toEnd[node];
      zero |= search.isFalse(Literals.positive(variable));
      node = children[(2 * node) + (zero ? 0 : 1)];
      if (!zero) {
        ones.add(variable);
      }
    }
    assert node == END;
    return ones.toIntArray();
  }

  /**
   * Returns the diagram of the arcs that lie on a path of at most this cost, right after {@link
   * #shortest} has found one, and adds the literals that all such paths share to the list.
   *
   * @param fromRoot room for a number for each node
   */
  Diagram within(
      long limit,
      long[] costs,
      Search search,
      long[] toEnd,
      long[] fromRoot,
      IntArrayList implied,
      Budget budget) {
    int[] kept = new int[children.length];
    Arrays.fill(fromRoot, 0, size(), FAR);
    fromRoot[size() - 1] = 0;
    int reached = 0;
    for (int layer = 0; layer < variables.length; layer++) {
      for (int value = 0; value <= 1; value++) {
        int literal = Literals.of(variables[layer], value == 1);
        long cost = value * costs[variables[layer]];
        boolean possible = false;
        for (int node = search.isFalse(literal) ? end(layer) : starts[layer];
            node < end(layer);
            node++) {
          int child = children[(2 * node) + value];
          if (fromRoot[node] != FAR && fromRoot[node] + cost + toEnd[child] <= limit) {
            reached += fromRoot[child] == FAR ? 1 : 0;
            fromRoot[child] = Math.min(fromRoot[child], fromRoot[node] + cost);
            kept[(2 * node) + value] = child;
            possible = true;
          }
        }
        if (!possible && search.isFree(literal)) {
          implied.add(Literals.not(literal));
        }
      }
    }
    budget.spend(2L * size());
    // Each copy is much smaller than the one before, so all on a path of the tree take little room.
    return 3 * reached > 2 * size() ? this : copy(kept, fromRoot, budget);
  }

  private Diagram copy(int[] kept, long[] fromRoot, Budget budget) {
    int[] renamed = new int[size()];
    renamed[END] = END;
    int[] newStarts = starts.clone();
    IntArrayList newChildren = newTerminals();
    for (int layer = variables.length - 1; layer >= 0; layer--) {
      newStarts[layer] = newChildren.size() / 2;
      for (int node = starts[layer]; node < end(layer); node++) {
        if (fromRoot[node] != FAR) {
          renamed[node] = newChildren.size() / 2;
          newChildren.add(renamed[kept[2 * node]]);
          newChildren.add(renamed[kept[(2 * node) + 1]]);
        }
      }
    }
    budget.spend(size());
    return new Diagram(variables, newStarts, newChildren.toIntArray());
  }
}
