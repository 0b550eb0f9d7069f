package org.putnam.core.lp.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import org.putnam.core.engine.Search;

/** Fixes variables at the node where the search stands, and stores that with the node. */
final class NodeFixer {
  private final Relaxation lp;
  private final Search search;
  private final NodePath path;
  private final IntArrayList fixings = new IntArrayList();

  NodeFixer(Relaxation lp, NodePath path) {
    this.lp = lp;
    this.path = path;
    search = lp.search;
  }

  /**
   * Fixes what the dual proof implies. Returns whether the search is still at the node, and the
   * LP's point still agrees with its assignment.
   */
  boolean byReducedCosts(Node node) {
    int before = search.assigned();
    if (lp.proof.propagate(path.learning) == 0) {
      return true;
    }
    store(node, before);
    if (!path.propagate()) {
      return false;
    }
    for (int i = before; i < search.assigned(); i++) {
      if (lp.value(search.literalAt(i)) < 1 - Relaxation.INTEGRALITY) {
        return false;
      }
    }
    return !search.isComplete();
  }

  /** Fixes what symmetry allows, or closes the node. Returns whether it did either. */
  boolean bySymmetry(Node node, MirrorPruning mirrors) {
    int before = search.assigned();
    if (!mirrors.prune(node, search)) {
      path.closeUnexplained();
      return true;
    } else if (search.assigned() == before) {
      return false;
    }
    store(node, before);
    return true;
  }

  /** Stores with the node what has just been fixed, from a place on the trail on. */
  void store(Node node, int from) {
    if (search.level() > 0) {
      fixings.clear();
      if (node.fixings != null) {
        fixings.addElements(0, node.fixings);
      }
      for (int i = from; i < search.assigned(); i++) {
        fixings.add(search.literalAt(i));
      }
      node.fixings = fixings.toIntArray();
      if (lp.proof.lastImplication != null) {
        node.implications = new ArrayList<>(node.implications);
        node.implications.add(lp.proof.lastImplication);
      }
    }
  }
}
