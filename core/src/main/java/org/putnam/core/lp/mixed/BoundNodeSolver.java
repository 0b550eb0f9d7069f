package org.putnam.core.lp.mixed;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.lp.tree.SavedBasis;
import org.putnam.core.lp.tree.TrialPivots;

/** Solves the LPs of a tree's nodes, and records what each took and what its branch gained. */
final class BoundNodeSolver {
  /**
   * The search is depth first while jumps across the tree have taken more than this share of the
   * work. A jump costs about ten children, and each plunge that is given up leaves more to make.
   */
  private static final double JUMP_SHARE = 0.15;

  /** The work of all these LPs, by which the tree's other parts are rationed. */
  long work;

  private final MixedRelaxation lp;
  private final BranchingGains gains;
  private final TrialPivots trialPivots;
  private @Nullable BoundNode lastSolved;
  private long jumpWork;

  BoundNodeSolver(MixedRelaxation lp, BranchingGains gains, TrialPivots trialPivots) {
    this.lp = lp;
    this.gains = gains;
    this.trialPivots = trialPivots;
  }

  boolean mayJump() {
    return (double) jumpWork <= JUMP_SHARE * (double) work;
  }

  LpStatus solve(BoundNode node, Budget budget) {
    long start = budget.spent();
    long pivots = budget.counted(Counter.LP_PIVOTS);
    SavedBasis basis = node.isFarFrom(lastSolved) ? node.basis : null;
    if (basis != null) {
      lp.rows.removeInvalid();
      lp.rows.restore(basis);
    }
    node.basis = null;
    LpStatus status = lp.solve(budget);
    work += budget.spent() - start;
    jumpWork += basis == null ? 0 : budget.spent() - start;
    if (status == LpStatus.LIMIT) {
      return status;
    }
    double objective = Math.min(lp.objective(), lp.cutoff());
    if (node.distance > 0) {
      trialPivots.noteNode(budget.counted(Counter.LP_PIVOTS) - pivots);
      if (status == LpStatus.OPTIMAL || status == LpStatus.CUTOFF) {
        gains.observe(node.view, node.distance, objective - node.objective);
      }
      node.distance = 0;
    }
    if (status == LpStatus.OPTIMAL) {
      node.objective = objective;
      lastSolved = node;
      lp.rows.age();
    }
    return status;
  }
}
