package org.putnam.core.portfolio;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.lp.mixed.MixedRelaxation;
import org.putnam.core.lp.mixed.MixedTree;
import org.putnam.core.lp.mixed.SharedMixedTree;
import org.putnam.core.portfolio.policy.Progress;

/** Branch and cut on bounds. It publishes its LP's solutions. */
final class MixedTreeSubsolver implements Subsolver {
  private final MixedContext context;
  private @Nullable BoundSearch search;
  private @Nullable MixedTree tree;
  private Progress.OfTree progress = Progress.OfTree.NOT_STARTED;
  private long work;
  private volatile @Nullable Joinable joinable;

  MixedTreeSubsolver(MixedContext context) {
    this.context = context;
  }

  @Override
  public String name() {
    return "branch and cut on bounds";
  }

  @Override
  public boolean takes(Budget budget) {
    boolean suited = MixedRelaxation.takes(context.problem);
    if (!suited) {
      context.needsRationalTree = true;
    }
    return suited && context.plan.uses(Technique.LP);
  }

  @Override
  public boolean run(Budget slice) {
    long start = slice.spent();
    if (search == null || tree == null) {
      search = context.newSearch(slice);
      if (search.isRefuted() || slice.isStopped()) {
        return search.isRefuted();
      }
      tree = new MixedTree(new MixedRelaxation(search), context.plan.techniques, context.plan.seed);
      if (context.plan.treeGuests() > 0) {
        tree.invite();
      }
    }
    search.charge(slice);
    if (tree.run(slice)) {
      return true;
    }
    work += slice.spent() - start;
    publish(tree);
    return false;
  }

  private void publish(MixedTree running) {
    if (running.hasGivenUp()) {
      context.needsRationalTree = true;
    }
    SharedMixedTree shared = running.shared();
    if (joinable == null && shared != null) {
      joinable = new JoinableMixedTree(shared, context);
    }
    double[] values = running.rootValues();
    if (values != null) {
      context.rootLpValues = values;
      context.nodeLpValues = running.nodeValues();
      long bound = context.scaledBound(running.bound());
      progress =
          new Progress.OfTree(
              true,
              running.hasBranched(),
              bound,
              progress.branched() ? progress.rootBound() : bound,
              progress.branched() ? progress.rootWork() : work,
              running.closedShare());
    }
  }

  @Override
  public boolean isReady() {
    return tree == null || !(tree.hasGivenUp() || tree.isStarved());
  }

  @Override
  public @Nullable Joinable joinable() {
    return joinable;
  }

  @Override
  public Progress progress() {
    return progress;
  }
}
