package org.putnam.core.portfolio;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.solvers.tours.TourInsertion;

/**
 * {@link TourInsertion}. Its first round comes before presolve, which removes arcs that the tours
 * between its steps need.
 */
final class TourInsertionSubsolver extends RebuildingHeuristic {
  /** The most work for that round: so much, and so much more for each term. */
  private static final long OPENING_WORK = 20_000_000;

  private static final long OPENING_WORK_PER_TERM = 500;

  private @Nullable TourInsertion search;

  TourInsertionSubsolver(MixedContext context, Stage stage) {
    super(context, stage);
  }

  @Override
  public String name() {
    return "tour insertion";
  }

  @Override
  public boolean takes(Budget budget) {
    if (isWanted(Technique.TOUR_INSERTION)) {
      search =
          TourInsertion.of(context.problem, new TourCompletion(context), context.plan.seed, budget);
    }
    return search != null;
  }

  @Override
  public long attemptWork(long workSoFar) {
    return OPENING_WORK + OPENING_WORK_PER_TERM * context.problem.termCount();
  }

  @Override
  public boolean run(Budget slice) {
    Objects.requireNonNull(search).run(guides().solution(), slice);
    return false;
  }
}
