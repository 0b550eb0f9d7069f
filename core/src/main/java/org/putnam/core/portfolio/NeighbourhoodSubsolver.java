package org.putnam.core.portfolio;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.primal.neighbourhood.NeighbourhoodSearch;

/** Large neighbourhood search, which solves each subproblem by a lighter default method. */
final class NeighbourhoodSubsolver implements Subsolver {
  /** The work for one subproblem at the start: its presolve, its LP and a small tree. */
  private static final long FIRST_EFFORT = 3_000_000;

  private final SolveContext context;
  private @Nullable NeighbourhoodSearch search;

  NeighbourhoodSubsolver(SolveContext context) {
    this.context = context;
  }

  @Override
  public String name() {
    return "neighbourhood search";
  }

  @Override
  public boolean supports(Feature feature) {
    return feature == Feature.PROPAGATORS || feature == Feature.PROOFS;
  }

  @Override
  public boolean takes(Budget budget) {
    return context.plan.uses(Technique.NEIGHBOURHOOD_SEARCH) && context.isOptimizing();
  }

  @Override
  public boolean run(Budget slice) {
    if (search == null) {
      SolvePlan light = context.plan.forSubproblems();
      search =
          new NeighbourhoodSearch(
              context.incumbent,
              (sub, images, budget) ->
                  new Automatic(sub, light.renumbered(context.problem.variableCount(), images))
                      .run(budget),
              FIRST_EFFORT,
              context.plan.seed);
    }
    search.run(context.rootLpValues, slice);
    return false;
  }

  @Override
  public Progress progress() {
    return new Progress.OfNeighbourhoods();
  }
}
