package org.putnam.core.portfolio.policy;

/**
 * Shares out the work on one problem by stride scheduling (Waldspurger and Weihl, 1995). Each
 * subsolver has an {@link Account} with a virtual time, which a slice advances by its work divided
 * by the subsolver's weight, and the earliest goes next. The weights follow from the latest
 * reports, by one rule for each kind of {@link Progress}. Thread-safe.
 */
public final class Policy {
  /**
   * The least work in a slice, plus that per term, so that resuming a search costs little of it.
   */
  private static final long SHORTEST_SLICE = 300_000;

  private static final long SHORTEST_SLICE_PER_TERM = 5;

  /** The most work in a slice, so that the weights are looked at about ten times a second. */
  private static final long LONGEST_SLICE = 20_000_000;

  /** Slices grow by this share of all work so far, as long ones are kinder to the caches. */
  private static final double SLICE_GROWTH = 1 / 16.0;

  /** They grow with the weight too, up to this one, past which the others would wait too long. */
  private static final double MOST_SLICE_WEIGHT = 4;

  /** The work that each slice is charged on top, so that one that does nothing still moves on. */
  private static final double SLICE_FEE = SHORTEST_SLICE / 10.0;

  /** The work, plus that per term, after which a problem is hard enough for the first retries. */
  private static final long FIRST_RETRY_WORK = 8_000_000;

  private static final long FIRST_RETRY_WORK_PER_TERM = 200;

  /**
   * The factor of work between rounds of retries, so that all earlier ones together cost little.
   */
  private static final long RETRY_GROWTH = 4;

  /** The weight of the retries, which is high enough that a round runs soon after it is due. */
  static final double RETRY_WEIGHT = 2;

  /** The share of the variables that must be fixed for a new presolve while the root is open. */
  private static final double FIXED_SHARE_AT_ROOT = 0.5;

  /**
   * The same once the root's cuts have done their fixing, plus this factor of the tree's closed
   * share, which a new start would lose.
   */
  private static final double FIXED_SHARE_IN_TREE = 0.25;

  private static final double FIXED_SHARE_PER_CLOSED_SHARE = 2;

  /** With at most so many variables, the searches finish sooner than they would be built again. */
  private static final int TOO_FEW_TO_RESTART = 30;

  private final ProblemMeasures problem;
  private final PolicyState state;
  private long retriesDue;

  /**
   * Creates a policy with no accounts.
   *
   * @param thresholdDivisor 1, except in tests: each unit of work counts so many times, which
   *     brings every threshold that much nearer
   */
  public Policy(ProblemMeasures problem, int thresholdDivisor) {
    this.problem = problem;
    state = new PolicyState(problem, thresholdDivisor);
    retriesDue = FIRST_RETRY_WORK + FIRST_RETRY_WORK_PER_TERM * problem.terms();
  }

  /**
   * Opens an account for a subsolver, given its report before any work. The last tree and the last
   * core-guided search to get one are those that the rules compare the others with.
   */
  public synchronized Account open(Progress progress) {
    Account account = new Account(progress);
    account.virtualTime = progress.start(state);
    if (progress instanceof Progress.OfTree) {
      state.tree = account;
    } else if (progress instanceof Progress.OfCores) {
      state.cores = account;
    } else if (progress instanceof Progress.OfBoundLearning) {
      state.boundLearning = account;
    }
    state.accounts.add(account);
    return account;
  }

  /** Returns the share of the work that the account deserves now, relative to the others'. */
  synchronized double weight(Account account) {
    return account.progress.weight(state, account);
  }

  /** Returns whether the first account's turn comes strictly before the second's. */
  public synchronized boolean precedes(Account first, Account second) {
    return first.virtualTime + first.advance < second.virtualTime + second.advance;
  }

  /** Returns the work of the account's next slice. The first is short, to get a report soon. */
  public synchronized long sliceLength(Account account) {
    long shortest = SHORTEST_SLICE + SHORTEST_SLICE_PER_TERM * problem.terms();
    double grown =
        account.work == 0 ? 0 : (shortest + SLICE_GROWTH * state.work) * sliceWeight(account);
    int divisor = state.workFactor;
    return Math.max(
        Math.max(1, shortest / divisor), (long) Math.min(LONGEST_SLICE, grown / divisor));
  }

  /**
   * Counts a slice against the account while it runs, and returns the advance, for {@link #settle}.
   * Otherwise the account would still be next in turn, and every free thread would join its search.
   */
  public synchronized double advance(Account account, long slice) {
    double advance = slice * (double) state.workFactor / weight(account);
    account.advance += advance;
    return advance;
  }

  /** Takes back an advance, once its slice has been charged. */
  public synchronized void settle(Account account, double advance) {
    account.advance -= advance;
  }

  /** Beside a very heavy leader slices shrink, or a single one would be far above its share. */
  private double sliceWeight(Account account) {
    double heaviest = SpecialRules.LEADING_WEIGHT;
    for (Account other : state.accounts) {
      heaviest = Math.max(heaviest, other.weight);
    }
    return Math.min(weight(account) * (SpecialRules.LEADING_WEIGHT / heaviest), MOST_SLICE_WEIGHT);
  }

  /** Takes a subsolver's latest report, which comes before the {@link #charge} for its slice. */
  public synchronized void report(Account account, Progress progress) {
    assert progress.getClass() == account.progress.getClass() : "the kind of report has changed";
    account.progress = progress;
  }

  /** Charges an account for a slice, in which a better solution may have been found. */
  public synchronized void charge(Account account, long spent, boolean improved) {
    long work = spent * state.workFactor;
    account.work += work;
    if (improved) {
      account.workAtSolution = account.work;
    }
    state.work += work;
    double weight = weight(account);
    assert weight > 0 && Double.isFinite(weight) : weight + " for " + account.progress;
    account.weight = weight;
    account.virtualTime += (work + SLICE_FEE) / weight;
  }

  /** Returns whether the problem has proved hard enough for another round of retries. */
  public synchronized boolean areRetriesDue() {
    return state.work >= retriesDue;
  }

  /** Notes that a round of retries starts, and returns the work so far, to size its attempts by. */
  public synchronized long startRetries() {
    retriesDue = RETRY_GROWTH * state.work;
    return state.work;
  }

  /** Returns whether, with so many variables fixed, it should pay to presolve and start afresh. */
  public synchronized boolean shouldRestart(int fixedVariables) {
    int variables = problem.variables();
    Progress.OfTree tree = state.treeProgress();
    double needed =
        tree.branched()
            ? FIXED_SHARE_IN_TREE + FIXED_SHARE_PER_CLOSED_SHARE * tree.closedShare()
            : FIXED_SHARE_AT_ROOT;
    return variables > TOO_FEW_TO_RESTART / state.workFactor
        && (double) fixedVariables / variables >= needed
        && !isSpecialSearchLeading();
  }

  /** Returns whether branch and price is among the likeliest to finish. */
  public synchronized boolean isBlockSearchLeading() {
    for (Account account : state.accounts) {
      if (account.progress instanceof Progress.OfBlocks
          && weight(account) >= SpecialRules.CONTENDING_WEIGHT) {
        return true;
      }
    }
    return false;
  }

  private boolean isSpecialSearchLeading() {
    for (Account account : state.accounts) {
      if (account.progress.resistsRestart(state, account)
          && weight(account) >= SpecialRules.CONTENDING_WEIGHT) {
        return true;
      }
    }
    return false;
  }
}
