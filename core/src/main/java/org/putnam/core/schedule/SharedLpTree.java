package org.putnam.core.schedule;

import org.putnam.core.relaxation.SharedTree;
import org.putnam.core.relaxation.TreeSearch;
import org.putnam.core.search.Exchange;
import org.putnam.core.search.Prover;
import org.putnam.core.search.Search;
import org.putnam.core.support.Budget;

/** The LP's tree as a {@link Helper} joins it: with an engine that trades with all the others. */
record SharedLpTree(SharedTree tree, Plan plan, Exchange exchange) implements Helper.Tree {
  /** A tree with fewer waiting nodes may be closed before a new search of it is built. */
  private static final int NODES_TO_JOIN = 4;

  @Override
  public boolean hasWorkFor(boolean joined) {
    return tree.waiting() >= (joined ? 1 : NODES_TO_JOIN);
  }

  @Override
  public Prover join(long seed, Budget budget) {
    Search search = plan.newSearch(tree.incumbent(), budget);
    if (budget.isStopped()) {
      return slice -> false;
    }
    TreeSearch guest = tree.join(search, plan.newLearner(search, exchange), seed);
    guest.branchBy(plan.newBrancher(search, tree.incumbent()));
    return slice -> {
      search.charge(slice);
      return guest.run(slice);
    };
  }
}
