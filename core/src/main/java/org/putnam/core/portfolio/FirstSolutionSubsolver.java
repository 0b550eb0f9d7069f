package org.putnam.core.portfolio;

import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.primal.local.LocalSearch;

/** Local search for any solution of a large problem, as a limit may strike during its presolve. */
record FirstSolutionSubsolver(SolveContext context) implements Subsolver {
  /** From so many terms on, presolve takes long enough for that to matter. */
  private static final int LEAST_TERMS = 400_000;

  /** It stops after the first turn that finds a solution, or after so many. */
  private static final int TURNS = 4;

  /** The work of a turn, per term: a few passes over the problem. */
  private static final long TURN_WORK_PER_TERM = 20;

  @Override
  public String name() {
    return "first-solution search";
  }

  @Override
  public Stage stage() {
    return Stage.OPENING;
  }

  @Override
  public boolean supports(Feature feature) {
    return feature == Feature.FOREIGN_STRATEGY || feature == Feature.PROOFS;
  }

  @Override
  public boolean takes(Budget budget) {
    return context.plan.uses(Technique.LOCAL_SEARCH)
        && context.problem.termCount() >= context.plan.scaled(LEAST_TERMS)
        && context.incumbent.cutoff() == null
        && !context.presolved
        && !context.isBetterAsGiven(Subsolvers.special(context), budget);
  }

  @Override
  public boolean run(Budget budget) {
    LocalSearch search =
        new LocalSearch(context.incumbent, context.plan.techniques, context.plan.seed);
    for (int turn = 0; turn < TURNS && context.incumbent.cutoff() == null; turn++) {
      search.run(budget.slice(TURN_WORK_PER_TERM * context.problem.termCount()));
    }
    return false;
  }
}
