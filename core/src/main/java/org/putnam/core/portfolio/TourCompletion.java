package org.putnam.core.portfolio;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.LazyClauseSearch;
import org.putnam.core.solvers.tours.TourSolver;

/** Extends the arcs of a tour to a solution by a short search, if the other constraints allow. */
final class TourCompletion implements TourSolver.Completion {
  /** The work for one tour: so much, and so much more for each term. */
  private static final long WORK = 500_000;

  private static final long WORK_PER_TERM = 100;

  private final MixedContext context;
  private @Nullable BoundSearch search;
  private @Nullable LazyClauseSearch loop;

  TourCompletion(MixedContext context) {
    this.context = context;
  }

  @Override
  public void complete(Atoms arcs, Budget slice) {
    if (search == null || loop == null) {
      search = context.newSearch(slice);
      loop = BoundLearningSubsolver.newLoop(search);
    }
    Budget budget = slice.whole().slice(WORK + WORK_PER_TERM * context.problem.termCount());
    search.charge(budget);
    search.catchUp();
    if (!budget.isStopped() && loop.solve(arcs, budget) == LazyClauseSearch.Result.SOLUTION) {
      search.report(loop.solution());
    }
  }
}
