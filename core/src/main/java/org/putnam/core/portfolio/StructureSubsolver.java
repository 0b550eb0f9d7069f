package org.putnam.core.portfolio;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.solvers.StructureSearch;
import org.putnam.core.solvers.graphs.ColouringShape;
import org.putnam.core.solvers.graphs.StableSetSearch;
import org.putnam.core.solvers.quadratic.QuadraticForm;

/** The {@link StructureSearch} that a technique stands for. */
final class StructureSubsolver implements Subsolver {
  /**
   * Its attempt before presolve is its trial work divided by this, plus a share of a presolve's.
   */
  private static final long HEAD_START_DIVISOR = 5;

  private static final long HEAD_START_PER_TERM = 30;

  /** Where other rows matter, the head start is divided by this. */
  private static final long PARTIAL_DIVISOR = 50;

  private final SolveContext context;
  private final Technique technique;
  private @Nullable StructureSearch search;

  /** Threads are also stopped for a new presolve, and a search cannot resume after a stop. */
  private boolean stopped;

  StructureSubsolver(SolveContext context, Technique technique) {
    this.context = context;
    this.technique = technique;
  }

  @Override
  public String name() {
    return technique.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " search";
  }

  @Override
  public Stage stage() {
    return Stage.STRUCTURE;
  }

  @Override
  public boolean takes(Budget budget) {
    SolvePlan plan = context.plan;
    if (plan.uses(technique)) {
      search =
          switch (technique) {
            case COLOURING ->
                ColouringShape.search(context.incumbent, plan.techniques, plan.seed, budget);
            case STABLE_SET -> StableSetSearch.of(context.incumbent, budget);
            case QUADRATIC ->
                QuadraticForm.search(context.incumbent, plan.techniques, plan.seed, budget);
            default -> throw new IllegalStateException(technique + " is no search on a structure");
          };
    }
    return search != null;
  }

  private StructureSearch search() {
    return Objects.requireNonNull(search);
  }

  @Override
  public long attemptWork(long workSoFar) {
    long work =
        search().trialWork() / HEAD_START_DIVISOR
            + HEAD_START_PER_TERM * context.problem.termCount();
    return context.plan.scaled(search().isWholeProblem() ? work : work / PARTIAL_DIVISOR);
  }

  @Override
  public boolean run(Budget slice) {
    boolean proved = !slice.isStopped() && search().run(slice);
    stopped = slice.isStopped();
    return proved;
  }

  @Override
  public boolean isReady() {
    return !stopped && !search().hasGivenUp();
  }

  @Override
  public Progress progress() {
    return new Progress.OfStructure(
        search().isWholeProblem(), search().trialWork(), search().closedShare());
  }
}
