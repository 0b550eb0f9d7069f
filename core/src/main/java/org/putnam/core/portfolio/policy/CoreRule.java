package org.putnam.core.portfolio.policy;

/**
 * The weight of core-guided search: high while its bound is near the tree's or better, and rising.
 */
final class CoreRule {
  /** The work, plus that per unit of size, before its bound says anything. */
  private static final long TRIAL_WORK = 1_000_000;

  private static final long TRIAL_WORK_PER_SIZE = 100;

  /** The weight until then, and while there is no LP bound to compare with: that of learning. */
  private static final double TRIAL_WEIGHT = 1;

  /**
   * The bound is arriving if, at its pace, it reaches the cutoff within this work plus this factor
   * of all work so far.
   */
  private static final long ARRIVING_WORK = 100_000_000;

  private static final double ARRIVING_WORK_FACTOR = 2;

  /** The weight of the best bound while it is arriving: it is then the likeliest to finish. */
  private static final double AHEAD_WEIGHT = 5;

  /** The pace flatters, so after this work that weight falls to the floor's share. */
  private static final long AHEAD_PATIENCE = 200_000_000;

  private static final double AHEAD_FLOOR = 0.3;

  /**
   * After this work, a bound that should arrive within this factor of its own work is converging.
   * It keeps the weight below for as long as that holds.
   */
  private static final long CONVERGING_WORK = 50_000_000;

  private static final double CONVERGING_WORK_FACTOR = 2;
  private static final double CONVERGING_WEIGHT = 9;

  /** The weight of the best bound once it has stalled, as it may pick up again. */
  private static final double STALLED_AHEAD_WEIGHT = 0.5;

  /** With at most this factor of the tree's gap it may soon overtake, and gets the weight below. */
  private static final double CLOSE_GAP_FACTOR = 1.5;

  private static final double CLOSE_WEIGHT = 2;

  /** With at most this factor it still may, later. */
  private static final double BEHIND_GAP_FACTOR = 3;

  private static final double BEHIND_WEIGHT = 0.8;

  /** Further behind, it keeps just enough weight to show a change. */
  private static final double FAR_BEHIND_WEIGHT = 0.3;

  /** The factor for those three weights when the bound has stalled as well. */
  private static final double STALLED_FACTOR = 0.3;

  private CoreRule() {}

  /** Returns whether the cores have long had the best bound, and are still on course to finish. */
  static boolean isConverging(PolicyState state, Account account) {
    Progress.OfCores cores = (Progress.OfCores) account.progress;
    return account.work > CONVERGING_WORK
        && cores.bound() > state.treeBound()
        && state.workFactor * cores.workToFinish() < CONVERGING_WORK_FACTOR * account.work;
  }

  static double weight(PolicyState state, Account account) {
    Progress.OfCores cores = (Progress.OfCores) account.progress;
    if (!state.treeProgress().rootSolved()
        || account.work < TRIAL_WORK + TRIAL_WORK_PER_SIZE * state.size) {
      return TRIAL_WEIGHT;
    }
    boolean arriving =
        state.workFactor * cores.workToFinish() < ARRIVING_WORK + ARRIVING_WORK_FACTOR * state.work;
    if (isConverging(state, account)) {
      return CONVERGING_WEIGHT;
    } else if (cores.bound() >= state.treeBound()) {
      return arriving
          ? AHEAD_WEIGHT * account.decay(AHEAD_PATIENCE, AHEAD_FLOOR)
          : STALLED_AHEAD_WEIGHT;
    }
    double cutoff = state.cutoffCost();
    double gapFactor = (cutoff - cores.bound()) / (cutoff - state.treeBound());
    double weight =
        gapFactor <= CLOSE_GAP_FACTOR
            ? CLOSE_WEIGHT
            : gapFactor <= BEHIND_GAP_FACTOR ? BEHIND_WEIGHT : FAR_BEHIND_WEIGHT;
    return arriving ? weight : STALLED_FACTOR * weight;
  }
}
