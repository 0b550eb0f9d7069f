package org.putnam.core.portfolio.policy;

/**
 * The weights of a mixed problem's heuristics, as factors of what its searches weigh together. They
 * are higher than in {@link HeuristicRules}, as those searches find good solutions later.
 */
final class MixedHeuristicRules {
  /** The factor of the jump, while there is no solution. */
  private static final double JUMP_FACTOR = 0.3;

  /** The pump runs only where the jump has failed until the LP was solved, so it gets more. */
  private static final double PUMP_FACTOR = 1;

  /** Either succeeds soon or seldom: its patience is this work, plus that per unit of size. */
  private static final long SEEKING_PATIENCE = 10_000_000;

  private static final long SEEKING_PATIENCE_PER_SIZE = 300;
  private static final double SEEKING_FLOOR = 0.2;

  /** The jump's factor and patience once there is a solution, when it seldom beats the LP. */
  private static final double IMPROVING_FACTOR = 0.06;

  private static final long IMPROVING_PATIENCE = 1_000_000;
  private static final long IMPROVING_PATIENCE_PER_SIZE = 50;
  private static final double IMPROVING_FLOOR = 0.1;

  /** Neighbourhood search finds most of the good solutions, and has a fifth of the work for it. */
  private static final double NEIGHBOURHOOD_FACTOR = 0.25;

  /** Its successes come in runs, so for half of its patience after each it has two fifths. */
  private static final double STREAK_FACTOR = 0.7;

  /** On a problem of conditions, where no dive competes with it, it then has most of the work. */
  private static final double LOGICAL_STREAK_FACTOR = 1.5;

  /** About one try of each kind. */
  private static final long NEIGHBOURHOOD_PATIENCE = 20_000_000;

  private static final long NEIGHBOURHOOD_PATIENCE_PER_SIZE = 300;

  /** The least share of its factor that it keeps, and the same while the tree is closing. */
  private static final double NEIGHBOURHOOD_FLOOR = 0.5;

  private static final double CLOSING_FLOOR = 0.15;

  /** The factor of those that seek a first solution near the point of an LP that tells nothing. */
  private static final double IDLE_LP_FACTOR = 0.03;

  /** A search that rebuilds has two fifths of the work while it succeeds, and later 3%. */
  private static final double REBUILDING_FACTOR = 0.7;

  private static final long REBUILDING_PATIENCE = 1_000_000;
  private static final long REBUILDING_PATIENCE_PER_SIZE = 300;
  private static final double REBUILDING_FLOOR = 0.04;

  private MixedHeuristicRules() {}

  /**
   * Returns the steps of delay before the first slice. Those that seek a first solution go first.
   */
  static double delaySteps(Progress.OfMixedHeuristic heuristic) {
    return heuristic == Progress.OfMixedHeuristic.NEIGHBOURHOODS ? 1 : 0.25;
  }

  static double factor(PolicyState state, Account account, Progress.OfMixedHeuristic heuristic) {
    if (heuristic == Progress.OfMixedHeuristic.REBUILDING) {
      long patience = REBUILDING_PATIENCE + REBUILDING_PATIENCE_PER_SIZE * state.size;
      return REBUILDING_FACTOR * account.decay(patience, REBUILDING_FLOOR);
    } else if (!state.hasCutoff()
        && heuristic != Progress.OfMixedHeuristic.JUMP
        && MixedRules.isLpIdle(state)) {
      return IDLE_LP_FACTOR;
    } else if (heuristic == Progress.OfMixedHeuristic.NEIGHBOURHOODS) {
      long patience = NEIGHBOURHOOD_PATIENCE + NEIGHBOURHOOD_PATIENCE_PER_SIZE * state.size;
      if (account.workAtSolution > 0 && account.work - account.workAtSolution < patience / 2) {
        return MixedRules.isLogical(state) ? LOGICAL_STREAK_FACTOR : STREAK_FACTOR;
      }
      boolean closing = new TreeRule(state, state.tree).isClosing();
      return NEIGHBOURHOOD_FACTOR
          * account.decay(patience, closing ? CLOSING_FLOOR : NEIGHBOURHOOD_FLOOR);
    } else if (state.hasCutoff()) {
      long patience = IMPROVING_PATIENCE + IMPROVING_PATIENCE_PER_SIZE * state.size;
      return IMPROVING_FACTOR * account.decay(patience, IMPROVING_FLOOR);
    }
    long patience = SEEKING_PATIENCE + SEEKING_PATIENCE_PER_SIZE * state.size;
    return (heuristic == Progress.OfMixedHeuristic.PUMP ? PUMP_FACTOR : JUMP_FACTOR)
        * account.decay(patience, SEEKING_FLOOR);
  }
}
