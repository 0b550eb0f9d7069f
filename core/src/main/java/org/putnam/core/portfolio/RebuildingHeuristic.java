package org.putnam.core.portfolio;

import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.policy.Progress;

/** A heuristic that builds a first solution in the opening, and rebuilds parts of it in slices. */
abstract class RebuildingHeuristic extends MixedHeuristic {
  private final Stage stage;

  RebuildingHeuristic(MixedContext context, Stage stage) {
    super(context);
    this.stage = stage;
  }

  @Override
  public final Stage stage() {
    return stage;
  }

  final boolean isOpening() {
    return stage == Stage.OPENING;
  }

  /** Returns whether it is switched on, and not an opening that already has its solution. */
  final boolean isWanted(Technique technique) {
    return context.plan.uses(technique)
        && !context.plan.subproblem
        && !(isOpening() && context.incumbent.cutoff() != null);
  }

  @Override
  public final Progress progress() {
    return Progress.OfMixedHeuristic.REBUILDING;
  }
}
