package org.putnam.core.portfolio;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.primal.mixed.FeasibilityJump;
import org.putnam.core.problem.mixed.AllDifferent;
import org.putnam.core.problem.mixed.Extremum;
import org.putnam.core.problem.mixed.Global;
import org.putnam.core.problem.mixed.Selection;

/** The feasibility jump, which is the local search for mixed problems. */
final class JumpSubsolver extends MixedHeuristic {
  private @Nullable FeasibilityJump jump;

  JumpSubsolver(MixedContext context) {
    super(context);
  }

  @Override
  public String name() {
    return "feasibility jump";
  }

  @Override
  public boolean takes(Budget budget) {
    return context.plan.uses(Technique.LOCAL_SEARCH)
        && context.plan.uses(Technique.FEASIBILITY_JUMP)
        && context.problem.globals().stream().allMatch(JumpSubsolver::isMostlyRows)
        && hasDecisions();
  }

  /** The rows of these leave little to repair. Schedules and tours have their own local search. */
  private static boolean isMostlyRows(Global global) {
    return global instanceof Extremum
        || global instanceof Selection
        || global instanceof AllDifferent;
  }

  @Override
  public boolean run(Budget slice) {
    if (jump == null) {
      jump = new FeasibilityJump(newRestrictedSolver(), context.plan.seed, slice);
    }
    jump.run(guides(), slice);
    return false;
  }

  @Override
  public Progress progress() {
    return Progress.OfMixedHeuristic.JUMP;
  }
}
