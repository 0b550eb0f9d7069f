package org.putnam.core.portfolio;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.solvers.tours.TourSolver;

/** The local search and the branch and cut of {@link TourSolver}, for a problem with a circuit. */
final class TourSubsolver implements Subsolver {

  private final MixedContext context;
  private @Nullable TourSolver solver;
  private volatile boolean finished;

  TourSubsolver(MixedContext context) {
    this.context = context;
  }

  @Override
  public String name() {
    return "tours";
  }

  @Override
  public boolean takes(Budget budget) {
    SolvePlan plan = context.plan;
    if (plan.uses(Technique.TOURS) && !plan.subproblem) {
      solver =
          TourSolver.of(
              context.incumbent, new TourCompletion(context), plan.techniques, plan.seed, budget);
    }
    return solver != null;
  }

  @Override
  public boolean run(Budget slice) {
    TourSolver running = Objects.requireNonNull(solver);
    boolean proved = running.run(slice);
    finished = running.isFinished();
    return proved;
  }

  @Override
  public boolean isReady() {
    return !finished;
  }

  @Override
  public Progress progress() {
    return new Progress.OfTour(finished);
  }
}
