package org.putnam.core.portfolio.policy;

/**
 * The weight of the LP's tree: high at the root, with a small gap, and once its end is in sight.
 */
final class TreeRule {
  /** The weight at the root, whose bound and LP point the other subsolvers are waiting for. */
  private static final double ROOT_WEIGHT = 8;

  /** The work, plus that per unit of size, in which rounds of cuts still count as the root. */
  private static final long ROOT_WORK = 10_000_000;

  private static final long ROOT_WORK_PER_SIZE = 300;

  /** A root LP that takes more work than this, plus that per unit of size, may never end. */
  private static final long ROOT_PATIENCE = 50_000_000;

  private static final long ROOT_PATIENCE_PER_SIZE = 500;

  /** The least factor for such a root, which leaves it on a par with learning. */
  private static final double ROOT_FLOOR = 0.125;

  /**
   * Among clauses, a root bound below this share of the cutoff gets only the weight below: cuts
   * seldom close a wide gap there, and cores often do.
   */
  private static final double WEAK_ROOT_SHARE = 0.88;

  private static final double WEAK_ROOT_WEIGHT = 1.5;

  /** The weight of a tree that is closing, so that it finishes with little loss to the others. */
  private static final double CLOSING_WEIGHT = 10;

  /** From this closed share on the estimate is so safe that the others get next to nothing. */
  private static final double FINISHING_SHARE = 0.25;

  private static final double FINISHING_WEIGHT = 30;

  /** A tree is closing once branching has closed this share of the root's gap. */
  private static final double CLOSING_GAP_SHARE = 0.35;

  /** The closed share from which it is safe to estimate the work that is left. */
  private static final double TELLING_CLOSED_SHARE = 0.02;

  /** It is closing too if what is left is below this work plus this factor of the work so far. */
  private static final long CLOSING_WORK = 100_000_000;

  private static final double CLOSING_WORK_FACTOR = 4;

  /**
   * Without an objective the LP prunes little, so after this work its weight falls to the floor.
   */
  private static final long DECISION_PATIENCE = 100_000_000;

  private static final double DECISION_FLOOR = 0.3;

  /** With this factor of the cores' gap the tree is far behind them, and unlikely to catch up. */
  private static final double FAR_BEHIND_GAP_FACTOR = 2;

  private static final double FAR_BEHIND_WEIGHT = 0.3;
  private static final double BEHIND_WEIGHT = 1.5;

  /** The weight before any solution, when there is no gap to judge by and a dive may find one. */
  private static final double NO_CUTOFF_WEIGHT = 4;

  /**
   * Gaps as shares of the cutoff, and the weight below each. A tree's size grows steeply with its
   * gap.
   */
  private static final double[] GAPS = {0.05, 0.15, 0.35};

  private static final double[] WEIGHT_BELOW_GAP = {12, 8, 3};

  /** The least weight of a tree that has the best bound: that of learning. */
  private static final double LEAST_WEIGHT = 1;

  /**
   * A small gap does not always close, so after this work its weight falls to the floor's share.
   */
  private static final long GAP_PATIENCE = 400_000_000;

  private static final double GAP_FLOOR = 0.25;

  /** The work, plus that per unit of size, before a tree can count as stuck. */
  private static final long STUCK_WORK = 40_000_000;

  private static final long STUCK_WORK_PER_SIZE = 500;

  /** It also gets this factor of its root's work: where the root took long, so does each node. */
  private static final long STUCK_ROOT_WORK_FACTOR = 3;

  /** A stuck tree has closed less than these shares of itself and of the root's gap. */
  private static final double STUCK_CLOSED_SHARE = 1e-5;

  private static final double STUCK_GAP_SHARE = 0.05;

  /** The factor for a stuck tree's weight, which frees most of its work for the heuristics. */
  private static final double STUCK_FACTOR = 0.15;

  /**
   * A tree is slow if it has closed less than this share of the root's gap, and little of itself.
   */
  private static final double SLOW_GAP_SHARE = 0.2;

  /** Within this share of the cutoff, the LP alone nearly always finishes first. */
  private static final double TIGHT_GAP = 0.02;

  private final PolicyState state;
  private final Account account;
  private final Progress.OfTree tree;

  TreeRule(PolicyState state, Account account) {
    this.state = state;
    this.account = account;
    tree = (Progress.OfTree) account.progress;
  }

  double weight() {
    double cutoff = state.cutoffCost();
    if (isAtRoot()) {
      boolean weak =
          state.clausal
              && tree.rootSolved()
              && state.hasCutoff()
              && tree.bound() < WEAK_ROOT_SHARE * cutoff;
      long patience = ROOT_PATIENCE + ROOT_PATIENCE_PER_SIZE * state.size;
      return (weak ? WEAK_ROOT_WEIGHT : ROOT_WEIGHT) * account.decay(patience, ROOT_FLOOR);
    } else if (isClosing()) {
      return tree.closedShare() > FINISHING_SHARE && isClosingByShare()
          ? FINISHING_WEIGHT
          : CLOSING_WEIGHT;
    } else if (!state.optimizing) {
      return account.decay(DECISION_PATIENCE, DECISION_FLOOR);
    } else if (state.coreBound() > tree.bound()) {
      double coreGap = cutoff - state.coreBound();
      return cutoff - tree.bound() > FAR_BEHIND_GAP_FACTOR * coreGap
          ? FAR_BEHIND_WEIGHT
          : BEHIND_WEIGHT;
    }
    double weight = state.hasCutoff() ? byGap(1 - tree.bound() / cutoff) : NO_CUTOFF_WEIGHT;
    double factor = isStuck() ? STUCK_FACTOR : account.decay(GAP_PATIENCE, GAP_FLOOR);
    return Math.max(LEAST_WEIGHT, weight * factor);
  }

  private static double byGap(double gap) {
    for (int i = 0; i < GAPS.length; i++) {
      if (gap < GAPS[i]) {
        return WEIGHT_BELOW_GAP[i];
      }
    }
    return LEAST_WEIGHT;
  }

  private boolean isAtRoot() {
    return !tree.branched()
        && (!tree.rootSolved() || account.work < ROOT_WORK + ROOT_WORK_PER_SIZE * state.size);
  }

  /** Returns whether the tree is likely to finish the proof. */
  boolean isClosing() {
    return (gapShareClosed() > CLOSING_GAP_SHARE && tree.bound() >= state.coreBound())
        || isClosingByShare();
  }

  private boolean isClosingByShare() {
    double closed = tree.closedShare();
    long work = account.work;
    return closed > TELLING_CLOSED_SHARE
        && work * (1 - closed) / closed < CLOSING_WORK + CLOSING_WORK_FACTOR * work;
  }

  /** Returns whether the bound is so near the cutoff that no other relaxation is needed. */
  boolean isTight() {
    return state.hasCutoff() && tree.bound() > (1 - TIGHT_GAP) * state.cutoffCost();
  }

  /** Returns whether the tree shows little progress so far, however little work it has had. */
  boolean isSlow() {
    return tree.closedShare() < TELLING_CLOSED_SHARE && gapShareClosed() < SLOW_GAP_SHARE;
  }

  /** Returns whether the tree has had a fair trial and shows next to no progress. */
  boolean isStuck() {
    long trial =
        Math.max(
            STUCK_WORK + STUCK_WORK_PER_SIZE * state.size,
            STUCK_ROOT_WORK_FACTOR * state.workFactor * tree.rootWork());
    return tree.branched()
        && account.work > trial
        && tree.closedShare() < STUCK_CLOSED_SHARE
        && gapShareClosed() < STUCK_GAP_SHARE;
  }

  /** Returns the share of the root's gap that branching has closed. */
  private double gapShareClosed() {
    return (tree.bound() - tree.rootBound()) / (state.cutoffCost() - tree.rootBound());
  }
}
