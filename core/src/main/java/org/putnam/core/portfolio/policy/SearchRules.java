package org.putnam.core.portfolio.policy;

/** The weights of the searches that have no bound to show: learning, and plain enumeration. */
final class SearchRules {
  /** The work before the mean glue has settled, and the weight until then. */
  private static final long LEARNING_TRIAL_WORK = 2_000_000;

  private static final double LEARNING_TRIAL_WEIGHT = 0.5;

  /** Mean glues, in decision levels, and the weight up to each. Searches that end have low glue. */
  private static final double LOW_GLUE = 25;

  private static final double LOW_GLUE_WEIGHT = 0.8;
  private static final double MIDDLING_GLUE = 45;
  private static final double MIDDLING_GLUE_WEIGHT = 0.4;
  private static final double HIGH_GLUE_WEIGHT = 0.15;

  /**
   * The factors for the two kinds of learning on a clausal problem, where they learn much the same
   * and clauses are faster.
   */
  private static final double CLAUSAL_CUTTING_PLANES_FACTOR = 0.4;

  private static final double CLAUSAL_CLAUSES_FACTOR = 1.6;

  /**
   * A bound that will close mostly has within this work. After it, unless the LP's tree is closing,
   * learning of low glue gets the factor below, which puts it level with the best bound's search.
   */
  private static final long LAST_RESORT_WORK = 100_000_000;

  private static final double LAST_RESORT_FACTOR = 5;

  /** An enumeration is worth finishing if all of it should take less work than this: seconds. */
  private static final double AFFORDABLE_WORK = 1_000_000_000;

  /** Its weight then, which matches a good LP tree's. */
  private static final double AFFORDABLE_WEIGHT = 8;

  /** From this closed share on that estimate is reliable, and it gets the weight below. */
  private static final double RELIABLE_CLOSED_SHARE = 0.1;

  private static final double RELIABLE_WEIGHT = 20;

  /** A lopsided tree flatters, so after this work those weights fall to the floor's share. */
  private static final long ENUMERATION_PATIENCE = 400_000_000;

  private static final double ENUMERATION_FLOOR = 0.02;

  /** Otherwise it keeps just enough weight to show whether a better cutoff changes that. */
  private static final double UNAFFORDABLE_WEIGHT = 0.15;

  private SearchRules() {}

  static double learning(PolicyState state, Account account, Progress.OfLearning learning) {
    double weight =
        account.work < LEARNING_TRIAL_WORK ? LEARNING_TRIAL_WEIGHT : byGlue(learning.meanGlue());
    if (isLastResort(state, account, learning)) {
      weight *= LAST_RESORT_FACTOR;
    }
    if (!state.clausal) {
      return weight;
    }
    return weight
        * (learning.cuttingPlanes() ? CLAUSAL_CUTTING_PLANES_FACTOR : CLAUSAL_CLAUSES_FACTOR);
  }

  /** Returns whether a search of low glue is left as the best hope, the bounds being slow. */
  private static boolean isLastResort(
      PolicyState state, Account account, Progress.OfLearning learning) {
    return state.work > LAST_RESORT_WORK
        && !(state.clausal && learning.cuttingPlanes())
        && account.work >= LEARNING_TRIAL_WORK
        && learning.meanGlue() > 0
        && learning.meanGlue() <= LOW_GLUE
        && !new TreeRule(state, state.tree).isClosing();
  }

  private static double byGlue(double glue) {
    if (glue <= LOW_GLUE) {
      return LOW_GLUE_WEIGHT;
    }
    return glue <= MIDDLING_GLUE ? MIDDLING_GLUE_WEIGHT : HIGH_GLUE_WEIGHT;
  }

  static double enumeration(Account account, Progress.OfEnumeration enumeration) {
    double closed = enumeration.closedShare();
    if (account.work >= closed * AFFORDABLE_WORK) {
      return UNAFFORDABLE_WEIGHT;
    }
    return (closed > RELIABLE_CLOSED_SHARE ? RELIABLE_WEIGHT : AFFORDABLE_WEIGHT)
        * account.decay(ENUMERATION_PATIENCE, ENUMERATION_FLOOR);
  }
}
