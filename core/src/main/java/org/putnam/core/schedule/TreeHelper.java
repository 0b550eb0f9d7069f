package org.putnam.core.schedule;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.putnam.core.relaxation.SharedTree;
import org.putnam.core.relaxation.TreeSearch;
import org.putnam.core.search.Exchange;
import org.putnam.core.search.Search;
import org.putnam.core.support.Budget;
import org.putnam.core.support.Counter;

/**
 * A further thread on the LP's tree, for when the tree deserves more of the work than one thread
 * can do. Its work counts as the tree's.
 */
final class TreeHelper extends Arm {
  /** A tree with fewer waiting nodes may be closed before a new search of it is built. */
  private static final int NODES_TO_JOIN = 4;

  private final Arm lead;
  private final Supplier<@Nullable SharedTree> trees;
  private final Exchange exchange;
  private final Plan plan;
  private final long seed;
  private @Nullable SharedTree joined;
  private @Nullable Search search;
  private @Nullable TreeSearch prover;

  TreeHelper(
      Arm lead, Supplier<@Nullable SharedTree> trees, Exchange exchange, Plan plan, long seed) {
    this.lead = lead;
    this.trees = trees;
    this.exchange = exchange;
    this.plan = plan;
    this.seed = seed;
  }

  @Override
  Arm account() {
    return lead;
  }

  @Override
  boolean isReady() {
    SharedTree tree = trees.get();
    return lead.busy && tree != null && tree.waiting() >= (tree == joined ? 1 : NODES_TO_JOIN);
  }

  @Override
  boolean run(Budget slice) {
    SharedTree tree = trees.get();
    if (tree == null) {
      return false;
    } else if (search == null || prover == null || tree != joined) {
      joined = tree;
      search = plan.newSearch(tree.incumbent(), slice);
      if (slice.isStopped()) {
        return false;
      }
      prover = tree.join(search, plan.newLearner(search, exchange), seed);
      prover.branchBy(plan.newBrancher(search, tree.incumbent()));
      slice.count(Counter.TREE_HELPERS, 1);
    }
    search.charge(slice);
    return prover.run(slice);
  }

  @Override
  double weight() {
    return lead.weight();
  }
}
