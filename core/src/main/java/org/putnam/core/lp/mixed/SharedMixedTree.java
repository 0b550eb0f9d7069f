package org.putnam.core.lp.mixed;

import java.util.Set;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.lp.tree.OpenNodes;
import org.putnam.core.lp.tree.PseudoCosts;

/**
 * A tree on bounds that searches on other threads may join, on the terms of the 0-1 {@code
 * SharedTree}: they have the nodes and the pseudo-costs in common, and start from the host's LP.
 */
public final class SharedMixedTree {
  final OpenNodes<BoundNode> open;
  final Set<Technique> techniques;
  final PseudoCosts pseudoCosts;
  final ActiveRows.Snapshot rows;

  /** Takes the LP as it is now. */
  SharedMixedTree(OpenNodes<BoundNode> open, Set<Technique> techniques, MixedRelaxation lp) {
    this.open = open;
    this.techniques = techniques;
    pseudoCosts = lp.pseudoCosts;
    rows = lp.rows.snapshot();
  }

  /** Returns the number of nodes that no search holds. */
  public int waiting() {
    return open.waiting();
  }

  /** Returns a further search of the tree. It holds no node between its slices. */
  public MixedTree join(BoundSearch search, long seed) {
    MixedRelaxation lp = new MixedRelaxation(search, pseudoCosts);
    lp.rows.copy(rows, search.budget());
    return new MixedTree(lp, techniques, open, true, seed);
  }
}
