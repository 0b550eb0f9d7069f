package org.putnam.core.lp.tree;

import org.putnam.core.base.Counter;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Literals;

/**
 * Keeps a tree from searching the mirror images of what another branch holds (Gent and Smith, 2000;
 * Margot, 2003). One side of each branch counts as its left. A solution is <em>dominated</em> if a
 * symmetry maps it to a leaf further left, and the leftmost image of a solution never is. So the
 * order that breaks the symmetry is the tree's own: it needs no rows, and can begin at any time.
 *
 * <p>What is derived with it holds only for the solutions that are not dominated. The tree must
 * therefore never restart, and no other search that it trades with may break symmetry. Immutable.
 */
public final class MirrorPruning {
  /** By symmetry: the image of each variable's positive literal. */
  private final int[][] symmetries;

  /** Whether the left side of a branch is the one that makes its variable true. */
  private final boolean trueIsLeft;

  /**
   * The left sides get the rarer value of a typical point. Few decisions on a path then have it, so
   * more symmetries keep them all.
   */
  public MirrorPruning(int[][] symmetries, double[] typical) {
    this.symmetries = symmetries;
    double sum = 0;
    for (double value : typical) {
      sum += value;
    }
    trueIsLeft = 2 * sum <= typical.length;
  }

  /**
   * Makes false each literal with which the node's solutions would be dominated. Returns false if
   * they all are. The search must be at the node.
   */
  boolean prune(Node node, Search search) {
    int[] path = new int[node.depth];
    for (Node at = node; at.parent != null; at = at.parent) {
      path[at.depth - 1] = at.literal;
    }
    int before = search.assigned();
    long steps = path.length;
    boolean open = true;
    for (int s = 0; s < symmetries.length && open; s++) {
      // The mirrored solution, which has a literal if this one has its image, goes down the path.
      for (int i = 0; i < path.length && open; i++) {
        int image = symmetries[s][Literals.variable(path[i])] ^ (path[i] & 1);
        steps += 3;
        if (search.isTrue(image)) {
          continue;
        }
        if (Literals.isPositive(path[i]) == trueIsLeft) {
          // It may turn off to the right.
          break;
        } else if (search.isFree(image)) {
          search.implyByPath(image);
        } else {
          open = false;
        }
      }
    }
    search.budget().spend(steps);
    search.budget().count(Counter.SYMMETRY_FIXINGS, search.assigned() - before);
    return open;
  }
}
