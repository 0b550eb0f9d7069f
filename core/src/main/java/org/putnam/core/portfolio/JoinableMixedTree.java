package org.putnam.core.portfolio;

import org.putnam.core.base.Budget;
import org.putnam.core.engine.Prover;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.lp.mixed.MixedTree;
import org.putnam.core.lp.mixed.SharedMixedTree;

/** The tree on bounds as a further thread joins it. */
final class JoinableMixedTree implements Joinable {
  private final SharedMixedTree tree;
  private final MixedContext context;

  /** Whether a guest has met a node that it cannot settle, which the host must then see alone. */
  private volatile boolean stuck;

  JoinableMixedTree(SharedMixedTree tree, MixedContext context) {
    this.tree = tree;
    this.context = context;
  }

  @Override
  public boolean hasWorkFor(boolean joined) {
    return !stuck && tree.waiting() >= (joined ? 1 : NODES_TO_JOIN);
  }

  @Override
  public Prover join(long seed, Budget budget) {
    BoundSearch search = context.newSearch(budget);
    if (search.isRefuted() || budget.isStopped()) {
      return slice -> search.isRefuted();
    }
    MixedTree guest = tree.join(search, seed);
    return slice -> {
      search.charge(slice);
      boolean proved = guest.run(slice);
      if (guest.hasGivenUp()) {
        stuck = true;
      }
      return proved;
    };
  }
}
