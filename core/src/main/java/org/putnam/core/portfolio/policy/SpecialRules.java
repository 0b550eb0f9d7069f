package org.putnam.core.portfolio.policy;

/**
 * The starts and the weights of the searches for a special shape. Where one suits, it is so much
 * faster than the LP's tree that it goes first, and takes most of the work while it looks like
 * finishing.
 */
final class SpecialRules {
  /** The weight of the likeliest to finish: about three quarters of the work. */
  static final double LEADING_WEIGHT = 40;

  /** The weight of one that is about as promising as a good LP tree. */
  static final double CONTENDING_WEIGHT = LEADING_WEIGHT / 4;

  /** The work that a special search gets before the general ones are built. It often suffices. */
  private static final long HEAD_START = 40_000_000;

  /** The Lagrangian search's head start is at most this work per unit of size. */
  private static final long LAGRANGIAN_HEAD_START_PER_SIZE = 5000;

  /** A search on sites gets this more for each unit of size, as the LP of such a model is huge. */
  private static final long SITES_HEAD_START_PER_SIZE = 300;

  /** Branch and price has heuristics of its own, so it leaves the others less. */
  private static final double BLOCKS_WEIGHT = 6 * LEADING_WEIGHT;

  /**
   * On a problem below this size it starts at this virtual time, by which an easy one is solved.
   */
  private static final long BLOCKS_SMALL_SIZE = 10_000;

  private static final double BLOCKS_DELAY = 500_000;

  /** The least share of its weight, which it keeps once its patience is over. */
  private static final double BLOCKS_FLOOR = 0.05;

  /** Its patience, in work for each unit of size, and at most. A roster's proof takes a third. */
  private static final long BLOCKS_PATIENCE_PER_SIZE = 40_000;

  private static final long BLOCKS_PATIENCE = 1_000_000_000;

  /** The virtual time by which it is late on an assignment that is not plain: the LP goes first. */
  private static final double IMPURE_ASSIGNMENT_DELAY = 2_000_000;

  /**
   * A better bound does not always close, so after this work its weight falls to the floor's share.
   */
  private static final long AHEAD_PATIENCE = 500_000_000;

  private static final double AHEAD_FLOOR = 0.25;

  /** The same for a bound that only equals the LP's, where cheaper nodes are all its advantage. */
  private static final long LEVEL_PATIENCE = 100_000_000;

  private static final double LEVEL_FLOOR = 0.1;

  /** The weight of a bound that is below the LP's: that of learning. */
  private static final double BEHIND_WEIGHT = 1;

  /** The work, plus that per unit of size, that a cover's tree gets to show that it is closing. */
  private static final long COVER_TRIAL_WORK = 4_000_000;

  private static final long COVER_TRIAL_WORK_PER_SIZE = 300;

  /**
   * It is closing if its work over the square of its closed share is below this work. The square is
   * because the share runs ahead of the truth: the side that is searched first is the smaller.
   */
  private static final double COVER_AFFORDABLE_WORK = 2e10;

  /** Its weight then, and the work after which that falls to the floor's share. */
  private static final double COVER_CLOSING_WEIGHT = 2 * LEADING_WEIGHT;

  private static final long COVER_PATIENCE = 3_000_000_000L;
  private static final double COVER_FLOOR = 0.05;

  /** From this closed share on, the estimate is safe enough for the weight below. */
  private static final double COVER_FINISHING_SHARE = 0.3;

  private static final double COVER_FINISHING_WEIGHT = 8 * LEADING_WEIGHT;

  /** Its weight otherwise, which is low as a cover's bound is at best the LP's. */
  private static final double COVER_OPEN_WEIGHT = 0.3;

  /** The work in which a multi-knapsack's cutoff may still be too poor to estimate the end by. */
  private static final long KNAPSACK_TRIAL_WORK = 300_000_000;

  /** After that its end is in sight within this work plus this factor of its work so far. */
  private static final double KNAPSACK_AFFORDABLE_WORK = 1e10;

  private static final double KNAPSACK_AFFORDABLE_FACTOR = 20;

  /** Its weight with no end in sight, as its rounds still raise the bound. */
  private static final double KNAPSACK_OPEN_WEIGHT = 3;

  /** A structure's tree is closing if its work over its closed share is below this work. */
  private static final double STRUCTURE_AFFORDABLE_WORK = 3e10;

  /** The work after which the weight of one that is closing falls, and the floor's share. */
  private static final long STRUCTURE_PATIENCE = 3_000_000_000L;

  private static final double STRUCTURE_FLOOR = 0.1;

  /**
   * Where other rows matter, its weight, its patience and the affordable work are divided by it.
   */
  private static final int PARTIAL_STRUCTURE_DIVISOR = 10;

  private SpecialRules() {}

  static double structure(Account account, Progress.OfStructure search) {
    int divisor = search.whole() ? 1 : PARTIAL_STRUCTURE_DIVISOR;
    double allowed = search.trialWork() + STRUCTURE_AFFORDABLE_WORK * search.closedShare();
    double share =
        (double) account.work * divisor < allowed
            ? account.decay(STRUCTURE_PATIENCE / divisor, STRUCTURE_FLOOR)
            : STRUCTURE_FLOOR;
    return LEADING_WEIGHT * share / divisor;
  }

  /** Returns the virtual time at which a multi-knapsack's enumeration or a tour's search starts. */
  static double headStart() {
    return -HEAD_START / LEADING_WEIGHT;
  }

  /** Returns the virtual time at which a Lagrangian search starts. */
  static double lagrangianStart(PolicyState state, boolean plain) {
    return plain
        ? -Math.min(LAGRANGIAN_HEAD_START_PER_SIZE * state.size, HEAD_START) / LEADING_WEIGHT
        : IMPURE_ASSIGNMENT_DELAY;
  }

  /** Returns the virtual time at which a search on sites or bins starts. */
  static double sitesStart(PolicyState state, Progress.OfSites search) {
    return search.isPlain()
        ? lagrangianStart(state, true) - (SITES_HEAD_START_PER_SIZE * state.size / LEADING_WEIGHT)
        : 0;
  }

  static double assignment(
      PolicyState state, Account account, Progress.OfLagrangianAssignment search) {
    if (!search.rootDone() || search.bound() > state.treeBound()) {
      return (search.plain() ? LEADING_WEIGHT : CONTENDING_WEIGHT)
          * account.decay(AHEAD_PATIENCE, AHEAD_FLOOR);
    }
    return search.bound() == state.treeBound() && search.plain()
        ? CONTENDING_WEIGHT * account.decay(LEVEL_PATIENCE, LEVEL_FLOOR)
        : BEHIND_WEIGHT;
  }

  /** Its nodes are so much cheaper than the LP's that it leads even with no better bound. */
  static double sites(Account account, Progress.OfSites search) {
    return search.isPlain()
        ? LEADING_WEIGHT * account.decay(AHEAD_PATIENCE, AHEAD_FLOOR)
        : CONTENDING_WEIGHT * account.decay(LEVEL_PATIENCE, LEVEL_FLOOR);
  }

  static double blocksStart(PolicyState state) {
    return state.size < BLOCKS_SMALL_SIZE ? BLOCKS_DELAY : 0;
  }

  /** Its root is dear, but if that bound beats the LP's, then it is by far the best search. */
  static double blocks(PolicyState state, Account account, Progress.OfBlocks search) {
    if (search.givenUp() || (search.rootDone() && search.bound() <= state.treeBound())) {
      return BEHIND_WEIGHT;
    }
    long patience = Math.min(BLOCKS_PATIENCE, BLOCKS_PATIENCE_PER_SIZE * state.size);
    return BLOCKS_WEIGHT * account.decay(patience, BLOCKS_FLOOR);
  }

  static double cover(PolicyState state, Account account, Progress.OfLagrangianCover search) {
    double closed = search.closedShare();
    if (account.work < closed * closed * COVER_AFFORDABLE_WORK) {
      return (closed > COVER_FINISHING_SHARE ? COVER_FINISHING_WEIGHT : COVER_CLOSING_WEIGHT)
          * account.decay(COVER_PATIENCE, COVER_FLOOR);
    }
    return account.work < COVER_TRIAL_WORK + COVER_TRIAL_WORK_PER_SIZE * state.size
        ? LEADING_WEIGHT
        : COVER_OPEN_WEIGHT;
  }

  static double multiKnapsack(PolicyState state, Account account, Progress.OfMultiKnapsack search) {
    double affordable =
        account.work < KNAPSACK_TRIAL_WORK
            ? Double.POSITIVE_INFINITY
            : KNAPSACK_AFFORDABLE_WORK + KNAPSACK_AFFORDABLE_FACTOR * account.work;
    return state.workFactor * search.workToFinish() < affordable
        ? LEADING_WEIGHT
        : KNAPSACK_OPEN_WEIGHT;
  }
}
