package org.putnam.core.portfolio;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Prover;
import org.putnam.core.engine.Search;
import org.putnam.core.lp.tree.MirrorPruning;
import org.putnam.core.lp.tree.SharedTree;
import org.putnam.core.lp.tree.TreeSearch;
import org.putnam.core.portfolio.policy.Progress;

/** Branch and cut. It publishes the root's LP solution, and other threads may join its tree. */
final class LpTreeSubsolver extends EngineSubsolver {
  private Progress.@Nullable OfTree progress;
  private @Nullable TreeSearch tree;
  private volatile @Nullable Joinable joinable;

  LpTreeSubsolver(SolveContext context) {
    super(context);
  }

  @Override
  public String name() {
    return "branch and cut";
  }

  @Override
  public boolean supports(Feature feature) {
    return feature == Feature.PROPAGATORS
        || feature == Feature.FOREIGN_STRATEGY
        || feature == Feature.PROOFS;
  }

  @Override
  public boolean takes(Budget budget) {
    return context.plan.uses(Technique.LP);
  }

  @Override
  Prover build(Search search, Learner learner, Incumbent target) {
    TreeSearch built = Methods.tree(search, learner, target, context.plan);
    if (context.plan.treeGuests() > 0) {
      built.invite();
    }
    tree = built;
    joinable = null;
    return slice -> {
      MirrorPruning mirrors = context.mirrors;
      if (mirrors != null) {
        built.pruneBy(mirrors);
      }
      boolean proved = built.run(slice);
      if (!proved) {
        publish(built);
      }
      return proved;
    };
  }

  private void publish(TreeSearch search) {
    SharedTree shared = search.shared();
    if (joinable == null && shared != null) {
      joinable = new JoinableLpTree(shared, context);
    }
    double[] values = search.rootValues();
    if (values != null) {
      context.rootLpValues = Arrays.copyOf(values, context.problem.variableCount());
      context.treeClosedShare = search.closedShare();
      Progress.OfTree last = progress();
      long bound = search.bound();
      progress =
          new Progress.OfTree(
              true,
              search.hasBranched(),
              bound,
              last.branched() ? last.rootBound() : bound,
              last.branched() ? last.rootWork() : earlierWork,
              search.closedShare());
    }
  }

  @Override
  public boolean isReady() {
    return tree == null || !tree.isStarved();
  }

  @Override
  public Progress.OfTree progress() {
    return progress == null ? Progress.OfTree.NOT_STARTED : progress;
  }

  @Override
  public @Nullable Joinable joinable() {
    return joinable;
  }
}
