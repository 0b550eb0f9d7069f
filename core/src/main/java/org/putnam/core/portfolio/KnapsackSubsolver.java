package org.putnam.core.portfolio;

import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.solvers.knapsack.KnapsackSolver;

/** Dynamic programming for a problem of one row. It declines any other shape at once. */
record KnapsackSubsolver(SolveContext context) implements Subsolver {
  /** The most work, some seconds' worth: no search does better on a hard knapsack. */
  private static final long MOST_WORK = 1_000_000_000;

  /** The most work after a presolve, when much the same knapsack may have failed already. */
  private static final long MOST_WORK_PRESOLVED = MOST_WORK / 10;

  @Override
  public String name() {
    return "knapsack";
  }

  @Override
  public Stage stage() {
    return Stage.OPENING;
  }

  @Override
  public boolean supports(Feature feature) {
    return feature == Feature.PROOFS;
  }

  @Override
  public boolean takes(Budget budget) {
    return context.plan.uses(Technique.KNAPSACK);
  }

  @Override
  public long attemptWork(long workSoFar) {
    return context.plan.scaled(context.presolved ? MOST_WORK_PRESOLVED : MOST_WORK);
  }

  @Override
  public boolean run(Budget slice) {
    return KnapsackSolver.trySolve(context.problem, context.incumbent, slice);
  }
}
