package org.putnam.core.portfolio;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Prover;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.solvers.blocks.BlockSearch;

/** Branch and price over blocks. Threads may join it. */
final class BlockSubsolver implements Subsolver, Joinable {
  /** A smaller problem is presolved all the same, as the LP may well be first to finish it. */
  private static final int LEAST_UNPRESOLVED_TERMS = 10_000;

  private final SolveContext context;
  private @Nullable BlockSearch search;

  BlockSubsolver(SolveContext context) {
    this.context = context;
  }

  @Override
  public String name() {
    return "block search";
  }

  @Override
  public boolean takes(Budget budget) {
    SolvePlan plan = context.plan;
    if (plan.uses(Technique.BLOCK_SEARCH) && !plan.subproblem) {
      search =
          BlockSearch.of(
              context.incumbent, plan.techniques, plan.thresholdDivisor, plan.seed, budget);
    }
    return search != null;
  }

  /** The diagrams need no presolve, and its merged rows hide the order of their layers. */
  @Override
  public boolean prefersNoPresolve(Budget budget) {
    return context.problem.termCount() >= context.plan.scaled(LEAST_UNPRESOLVED_TERMS)
        && takes(budget);
  }

  @Override
  public boolean run(Budget slice) {
    return Objects.requireNonNull(search).run(slice);
  }

  @Override
  public boolean isReady() {
    return search != null && !search.hasGivenUp() && !search.isStarved();
  }

  @Override
  public Progress progress() {
    BlockSearch own = Objects.requireNonNull(search);
    return new Progress.OfBlocks(own.hasGivenUp(), own.isRootDone(), own.bound());
  }

  @Override
  public Joinable joinable() {
    return this;
  }

  @Override
  public boolean hasWorkFor(boolean joined) {
    return Objects.requireNonNull(search).hasWorkForGuests();
  }

  @Override
  public Prover join(long seed, Budget budget) {
    return Objects.requireNonNull(search).join(seed);
  }
}
