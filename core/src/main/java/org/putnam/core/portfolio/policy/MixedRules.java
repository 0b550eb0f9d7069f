package org.putnam.core.portfolio.policy;

/**
 * The weights of the searches that only a mixed problem has. Its LP's tree has {@link TreeRule}.
 */
final class MixedRules {
  /** The weight of learning on a problem of conditions, where it is the likeliest to finish. */
  private static final double LOGICAL_WEIGHT = 12;

  /**
   * Such a tree's small gap says little, so learning gets this factor more once the tree is slow.
   */
  private static final double SLOW_TREE_FACTOR = 4;

  /** The weight of a tree whose LP adds nothing to learning's bound: a thirtieth of the work. */
  static final double IDLE_TREE_WEIGHT = 0.4;

  /** An LP without a first solution after this work counts as such, until it has a better bound. */
  private static final long FIRST_LP_WORK = 10_000_000;

  /**
   * The weight of the 0-1 form where it suits: it then has cuts and searches that the tree lacks.
   */
  private static final double SUITED_WEIGHT = 6;

  /** The same while branch and price leads there, whose nodes the others cannot match. */
  private static final double LED_WEIGHT = 300;

  /**
   * Elsewhere it keeps a little, for what only cutting-planes learning or a special solver sees.
   */
  private static final double UNSUITED_WEIGHT = 0.3;

  /** It then starts late too, as its presolve is dear and cannot be interrupted. */
  private static final double UNSUITED_DELAY_PER_SIZE = 3000;

  /**
   * The rational tree's weight once it is the only complete search, and while it only seeks a ray.
   */
  private static final double NEEDED_WEIGHT = 20;

  private static final double STANDBY_WEIGHT = 0.5;

  private MixedRules() {}

  static double learning(PolicyState state, Account account, Progress.OfBoundLearning learning) {
    if (!learning.logical()) {
      return SearchRules.learning(
          state, account, new Progress.OfLearning(false, learning.meanGlue()));
    }

    TreeRule tree = new TreeRule(state, state.tree);
    return LOGICAL_WEIGHT
        * (state.treeProgress().branched() && !tree.isClosing() ? SLOW_TREE_FACTOR : 1);
  }

  /**
   * Returns whether a logical problem's LP bounds no better than propagation, as for a makespan.
   */
  static boolean isLpIdle(PolicyState state) {
    return state.boundLearning != null
        && state.boundLearning.progress instanceof Progress.OfBoundLearning learning
        && learning.logical()
        && state.optimizing
        && (state.treeProgress().rootSolved() || state.tree.work > FIRST_LP_WORK)
        && state.treeBound() <= learning.bound();
  }

  static boolean isLogical(PolicyState state) {
    return state.boundLearning != null
        && state.boundLearning.progress instanceof Progress.OfBoundLearning learning
        && learning.logical();
  }

  static double binaryForm(PolicyState state, Progress.OfBinaryForm form) {
    TreeRule tree = new TreeRule(state, state.tree);
    if (form.suited() && form.led()) {
      return LED_WEIGHT;
    }
    return form.suited() && !tree.isClosing() && !tree.isTight() ? SUITED_WEIGHT : UNSUITED_WEIGHT;
  }

  /** With blocks it waits only for the feasibility jump, which gives a first solution sooner. */
  static double binaryFormStart(PolicyState state, Progress.OfBinaryForm form) {
    if (form.suited() && form.led()) {
      return Progress.OfMixedHeuristic.JUMP.start(state);
    }
    return state.delay + (form.suited() ? 0 : UNSUITED_DELAY_PER_SIZE * state.size);
  }

  static double rationalTree(Progress.OfRationalTree tree) {
    return tree.needed() ? NEEDED_WEIGHT : STANDBY_WEIGHT;
  }
}
