package org.putnam.core.portfolio;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Prover;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.solvers.lagrangian.LagrangianSearch;

/** Lagrangian branch and bound, for set covers and generalized assignments. Threads may join it. */
sealed class LagrangianSubsolver implements Subsolver, Joinable permits SiteSubsolver {
  final SolveContext context;
  private @Nullable LagrangianSearch search;

  LagrangianSubsolver(SolveContext context) {
    this.context = context;
  }

  @Override
  public String name() {
    return "lagrangian search";
  }

  @Override
  public Stage stage() {
    return Stage.SPECIAL;
  }

  @Override
  public boolean supports(Feature feature) {
    return feature == Feature.PROOFS;
  }

  @Override
  public boolean takes(Budget budget) {
    search = newSearch(budget);
    if (search != null) {
      search.invite(context.plan.treeGuests());
    }
    return search != null;
  }

  /** Returns a search if the technique is switched on and suits the problem. */
  @Nullable LagrangianSearch newSearch(Budget budget) {
    return context.plan.uses(Technique.LAGRANGIAN)
        ? LagrangianSearch.of(context.incumbent, budget)
        : null;
  }

  private LagrangianSearch search() {
    return Objects.requireNonNull(search);
  }

  @Override
  public boolean run(Budget slice) {
    return search().run(slice);
  }

  @Override
  public boolean isReady() {
    return !search().isStarved();
  }

  @Override
  public Progress progress() {
    LagrangianSearch taken = search();
    return taken.isCover()
        ? new Progress.OfLagrangianCover(taken.closedShare())
        : new Progress.OfLagrangianAssignment(
            !taken.hasExtras(), taken.isRootDone(), taken.bound());
  }

  @Override
  public Joinable joinable() {
    return this;
  }

  @Override
  public boolean hasWorkFor(boolean joined) {
    return search().waiting() > 0;
  }

  @Override
  public Prover join(long seed, Budget budget) {
    return search().join(budget);
  }
}
