package org.putnam.core.portfolio.policy;

/**
 * The weights of the heuristics. Each is a factor of the complete searches' weight, so that its
 * share of the work stays the same when theirs rise and fall, and decays while it finds nothing.
 */
final class HeuristicRules {
  /** What the learning searches weigh together, roughly. */
  private static final double LEARNING_WEIGHT = 1;

  /** Local search's factor: enough to supply an early cutoff, at little loss to the proof. */
  private static final double LOCAL_FACTOR = 0.3;

  /** Its successes come in quick runs, so its patience is short: this work, plus that per size. */
  private static final long LOCAL_PATIENCE = 500_000;

  private static final long LOCAL_PATIENCE_PER_SIZE = 20;

  /**
   * On a dense packing the LP is weak and long local searches pay, so it has this factor, patience
   * in work, and least share of that factor.
   */
  private static final double PACKING_FACTOR = 2;

  private static final long PACKING_PATIENCE = 300_000_000;
  private static final double PACKING_FLOOR = 0.25;

  /** Neighbourhood search's factor, which is lower as each of its tries is a solve. */
  private static final double NEIGHBOURHOOD_FACTOR = 0.1;

  /** The work of a few dozen such tries. */
  private static final long NEIGHBOURHOOD_PATIENCE = 20_000_000;

  /** It succeeds later in a solve than local search, so its floor is higher by this factor. */
  private static final double NEIGHBOURHOOD_FLOOR_FACTOR = 2;

  /**
   * The least share of its factor that a heuristic keeps: normally, when the proof is slow, and
   * when it is stuck. Where no proof comes, the answer is the best solution.
   */
  private static final double FLOOR = 0.04;

  private static final double SLOW_FLOOR = 0.3;
  private static final double STUCK_FLOOR = 0.6;

  /** The work that the tree and the cores get together before the proof can count as slow. */
  private static final long SLOW_WORK = 150_000_000;

  /** The further delay of neighbourhoods by learning, in virtual time. Most proofs end sooner. */
  private static final double BY_LEARNING_DELAY = 7_000_000;

  /** The gap is wide below this share of the cutoff. Elsewhere neighbourhoods need the LP. */
  private static final double WIDE_GAP_BOUND_SHARE = 0.9;

  /** Their factor with a wide gap until their first success, from then on, and at least. */
  private static final double BY_LEARNING_TRIAL_FACTOR = 0.15;

  private static final double BY_LEARNING_FACTOR = 1.5;
  private static final double LEAST_BY_LEARNING_FACTOR = 0.01;

  /** The work of about ten of their tries: this, plus that per unit of size. */
  private static final long BY_LEARNING_PATIENCE = 8_000_000;

  private static final long BY_LEARNING_PATIENCE_PER_SIZE = 100;

  /**
   * The code-free search's factor while the user's code accepts its solutions, as the rows then
   * seem to be most of the problem, and the least to which rounds in vain bring that down.
   */
  private static final double CODE_FREE_FACTOR = 0.5;

  private static final double LEAST_CODE_FREE_FACTOR = 0.03;

  private HeuristicRules() {}

  static double codeFree(PolicyState state, Progress.OfCodeFreeSearch search) {
    return provingWeight(state)
        * Math.max(LEAST_CODE_FREE_FACTOR, CODE_FREE_FACTOR / (1 + search.roundsInVain()));
  }

  /** It supplies the cutoff for a search that has a head start and no heuristic of its own. */
  static double localSearchStart(PolicyState state) {
    double earliest = 0;
    for (Account account : state.accounts) {
      if (!(account.progress instanceof Progress.OfSites)) {
        earliest = Math.min(earliest, account.virtualTime);
      }
    }
    return earliest;
  }

  static double localSearch(PolicyState state, Account account, Progress.OfLocalSearch search) {
    if (search.densePacking() && !new TreeRule(state, state.tree).isClosing()) {
      return PACKING_FACTOR * provingWeight(state) * account.decay(PACKING_PATIENCE, PACKING_FLOOR);
    }
    long patience = LOCAL_PATIENCE + LOCAL_PATIENCE_PER_SIZE * state.size;
    return LOCAL_FACTOR * provingWeight(state) * account.decay(patience, floor(state));
  }

  /** The rule for neighbourhood search, and for any subsolver that reports no measure. */
  static double neighbourhoods(PolicyState state, Account account) {
    double floor = Math.min(STUCK_FLOOR, NEIGHBOURHOOD_FLOOR_FACTOR * floor(state));
    return NEIGHBOURHOOD_FACTOR
        * provingWeight(state)
        * account.decay(NEIGHBOURHOOD_PATIENCE, floor);
  }

  static double byLearningStart(PolicyState state) {
    return state.delay + BY_LEARNING_DELAY;
  }

  static double byLearning(PolicyState state, Account account) {
    long bound = Math.max(state.treeBound(), state.coreBound());
    boolean wide = state.hasCutoff() && bound < WIDE_GAP_BOUND_SHARE * state.cutoffCost();
    long patience = BY_LEARNING_PATIENCE + BY_LEARNING_PATIENCE_PER_SIZE * state.size;
    double factor =
        !wide ? 0 : account.workAtSolution > 0 ? BY_LEARNING_FACTOR : BY_LEARNING_TRIAL_FACTOR;
    return provingWeight(state)
        * Math.max(LEAST_BY_LEARNING_FACTOR, factor * account.decay(patience, 0));
  }

  private static double provingWeight(PolicyState state) {
    return LEARNING_WEIGHT
        + new TreeRule(state, state.tree).weight()
        + (state.optimizing ? CoreRule.weight(state, state.cores) : 0);
  }

  private static double floor(PolicyState state) {
    TreeRule tree = new TreeRule(state, state.tree);
    if (tree.isStuck()) {
      return STUCK_FLOOR;
    }
    boolean slow =
        state.tree.work + state.cores.work > SLOW_WORK
            && tree.isSlow()
            && !CoreRule.isConverging(state, state.cores);
    return slow ? SLOW_FLOOR : FLOOR;
  }
}
