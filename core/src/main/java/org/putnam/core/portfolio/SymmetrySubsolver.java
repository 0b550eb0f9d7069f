package org.putnam.core.portfolio;

import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.lp.tree.MirrorPruning;
import org.putnam.core.problem.Problem;
import org.putnam.core.symmetry.SymmetryBreaker;
import org.putnam.core.symmetry.SymmetryGroup;

/**
 * Looks for symmetry once, and publishes it for the LP's tree, or else the problem with rows that
 * break it.
 */
final class SymmetrySubsolver implements Subsolver {
  /**
   * The work so far, plus that per term, after which it looks. The searches start afresh if it
   * finds any, which only a hard problem repays.
   */
  private static final long AFTER_WORK = 30_000_000;

  private static final long AFTER_WORK_PER_TERM = 500;

  /** It gets the work so far divided by this, which bounds the loss where there is no symmetry. */
  private static final long WORK_DIVISOR = 2;

  /**
   * An LP tree that has closed this share of itself is the likeliest to finish. When symmetry is
   * sought, such trees have closed over 1% and the others next to nothing, so this leaves a margin.
   */
  private static final double PROMISING_CLOSED_SHARE = 0.001;

  /** Symmetry that moves a smaller share of the variables does not repay a new start. */
  private static final double SLIGHT_SHARE = 0.05;

  private final SolveContext context;
  private boolean tried;

  SymmetrySubsolver(SolveContext context) {
    this.context = context;
  }

  @Override
  public String name() {
    return "symmetry breaking";
  }

  @Override
  public Stage stage() {
    return Stage.RETRIES;
  }

  @Override
  public boolean takes(Budget budget) {
    return context.plan.uses(Technique.SYMMETRY);
  }

  @Override
  public long attemptWork(long workSoFar) {
    boolean due = workSoFar > AFTER_WORK + AFTER_WORK_PER_TERM * context.problem.termCount();
    return due && !tried ? workSoFar / WORK_DIVISOR : 0;
  }

  @Override
  public boolean run(Budget slice) {
    tried = true;
    SymmetryGroup group = SymmetryGroup.of(context.problem, slice);
    if (group == null) {
      return false;
    }
    int[][] elements = suitsTheTree(group) ? group.elements(slice) : null;
    if (elements != null) {
      double[] values = context.rootLpValues;
      context.mirrors = new MirrorPruning(elements, values == null ? new double[0] : values);
      return false;
    }
    Problem broken = SymmetryBreaker.apply(group, slice);
    if (broken != context.problem) {
      context.withoutSymmetry = new IncumbentLink(context.incumbent, broken, null);
    }
    return false;
  }

  /** Returns whether the LP's tree alone should use the symmetry, so that no search starts anew. */
  private boolean suitsTheTree(SymmetryGroup group) {
    return context.plan.uses(Technique.MIRROR_PRUNING)
        && (context.treeClosedShare > PROMISING_CLOSED_SHARE || group.movedShare() < SLIGHT_SHARE);
  }
}
