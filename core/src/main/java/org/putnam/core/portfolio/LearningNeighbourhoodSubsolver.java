package org.putnam.core.portfolio;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.ConflictDriven;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Search;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.primal.neighbourhood.NeighbourhoodSearch;
import org.putnam.core.problem.Literals;

/**
 * Large neighbourhood search by clause learning alone, for problems whose LP says little. Without
 * presolve and an LP a try is several times cheaper, and a conflict far cheaper than in the whole.
 */
final class LearningNeighbourhoodSubsolver implements Subsolver {
  /** The work for one subproblem at the start: some hundred conflicts. */
  private static final long FIRST_EFFORT = 500_000;

  private final SolveContext context;
  private @Nullable NeighbourhoodSearch neighbourhoods;

  LearningNeighbourhoodSubsolver(SolveContext context) {
    this.context = context;
  }

  @Override
  public String name() {
    return "learning neighbourhoods";
  }

  @Override
  public boolean takes(Budget budget) {
    return context.plan.uses(Technique.LEARNING_NEIGHBOURHOODS)
        && !context.plan.subproblem
        && context.isOptimizing();
  }

  @Override
  public boolean run(Budget slice) {
    if (neighbourhoods == null) {
      neighbourhoods =
          new NeighbourhoodSearch(
              context.incumbent,
              (sub, images, budget) -> solve(sub, budget),
              FIRST_EFFORT,
              context.plan.seed);
    }
    neighbourhoods.run(null, slice);
    return false;
  }

  /** Starts at the best solution, but as cheap as the rows allow (as in Nadel's TORC). */
  private boolean solve(Incumbent sub, Budget budget) {
    Search search = Search.of(sub, budget);
    boolean[] best = sub.best();
    for (int variable = 0; best != null && variable < best.length; variable++) {
      search.prefer(Literals.of(variable, best[variable]));
    }
    search.preferCheap(sub.problem().objective());
    Learner learner = new Learner(search, context.plan.techniques);
    learner.useCuttingPlanes(false);
    return !budget.isStopped()
        && new ConflictDriven(search, learner, context.plan.techniques).optimize(sub, budget);
  }

  @Override
  public Progress progress() {
    return new Progress.OfLearningNeighbourhoods();
  }
}
