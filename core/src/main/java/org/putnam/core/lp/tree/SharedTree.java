package org.putnam.core.lp.tree;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Search;

/**
 * A tree that searches on other threads may join. Each has an engine and a simplex of its own, and
 * starts from the root's rows, cuts and basis. They have the nodes and the pseudo-costs in common.
 * What any of them derives holds for every solution below the cutoff that the tree still seeks,
 * wherever in the tree it was found, so a node means the same to all.
 */
public final class SharedTree {
  final OpenNodes<Node> open;
  final Incumbent incumbent;
  final Set<Technique> techniques;
  final PseudoCosts pseudoCosts;
  final LpRows.Snapshot rows;

  /** The symmetries by which the tree is pruned, from when they are known. */
  volatile @Nullable MirrorPruning mirrors;

  /** Takes the LP as it is when the root is split. */
  SharedTree(OpenNodes<Node> open, Incumbent incumbent, Set<Technique> techniques, Relaxation lp) {
    this.open = open;
    this.incumbent = incumbent;
    this.techniques = techniques;
    pseudoCosts = lp.pseudoCosts;
    rows = lp.rows.snapshot();
  }

  /** Returns the incumbent that a joining search must follow. */
  public Incumbent incumbent() {
    return incumbent;
  }

  /** Returns the number of nodes that no search holds. */
  public int waiting() {
    return open.waiting();
  }

  /** Returns a further search of the tree. It holds no node between its slices. */
  public TreeSearch join(Search search, Learner learner, long seed) {
    return new TreeSearch(this, new Relaxation(search, this), learner, seed);
  }
}
