package org.putnam.core.portfolio;

import org.putnam.core.base.Budget;
import org.putnam.core.engine.Prover;
import org.putnam.core.engine.Search;
import org.putnam.core.lp.tree.SharedTree;
import org.putnam.core.lp.tree.TreeSearch;

/** The LP's tree as a further thread joins it: with an engine that trades with all the others. */
record JoinableLpTree(SharedTree tree, SolveContext context) implements Joinable {
  @Override
  public boolean hasWorkFor(boolean joined) {
    return tree.waiting() >= (joined ? 1 : NODES_TO_JOIN);
  }

  @Override
  public Prover join(long seed, Budget budget) {
    Search search = context.plan.newSearch(tree.incumbent(), budget);
    if (budget.isStopped()) {
      return slice -> false;
    }
    TreeSearch guest = tree.join(search, context.newLearner(search), seed);
    guest.branchBy(context.plan.newBrancher(search, tree.incumbent()));
    return slice -> {
      search.charge(slice);
      return guest.run(slice);
    };
  }
}
