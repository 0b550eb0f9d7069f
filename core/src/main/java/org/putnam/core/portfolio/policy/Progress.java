package org.putnam.core.portfolio.policy;

/**
 * What a subsolver reports after each slice. Each kind of report names the rules by which the
 * {@link Policy} starts and weighs it, so a subsolver keeps to one kind, from before its first
 * slice on.
 *
 * <p>A bound is a cost that the subsolver has shown, by itself, no solution below the cutoff to be
 * below. A closed share is the part of a search tree that is done with, taking both sides of each
 * branch as equal.
 */
public sealed interface Progress {

  /** Returns the virtual time of the first slice, given that this is the report before any work. */
  default double start(PolicyState state) {
    return state.delay;
  }

  /** Returns the share of the work that the account deserves now, relative to the others'. */
  double weight(PolicyState state, Account account);

  /**
   * Returns whether the search holds off a new presolve while it leads, as it gains little from a
   * smaller problem and would lose its rounds so far.
   */
  default boolean resistsRestart(PolicyState state, Account account) {
    return false;
  }

  /** The report of a subsolver that is judged only by the solutions that it finds. */
  record Unmeasured() implements Progress {
    @Override
    public double weight(PolicyState state, Account account) {
      return HeuristicRules.neighbourhoods(state, account);
    }
  }

  /**
   * Branch and bound on an LP.
   *
   * @param rootSolved whether the root's LP has had a solution; until then the rest is zero
   * @param branched whether the root is done with
   * @param rootBound the bound when the root was done with, or else {@code bound}
   * @param rootWork the work that the root took
   */
  record OfTree(
      boolean rootSolved,
      boolean branched,
      long bound,
      long rootBound,
      long rootWork,
      double closedShare)
      implements Progress {
    public static final OfTree NOT_STARTED = new OfTree(false, false, 0, 0, 0, 0);

    @Override
    public double start(PolicyState state) {
      // Without an objective it lets the others that start at once go first.
      return state.optimizing ? 0 : Double.MIN_VALUE;
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return MixedRules.isLpIdle(state)
          ? MixedRules.IDLE_TREE_WEIGHT
          : new TreeRule(state, account).weight();
    }
  }

  /**
   * Core-guided search.
   *
   * @param workToFinish the work in which the bound would reach the cutoff at its recent pace
   */
  record OfCores(long bound, double workToFinish) implements Progress {
    public static final OfCores NOT_STARTED = new OfCores(0, 0);

    @Override
    public double weight(PolicyState state, Account account) {
      return CoreRule.weight(state, account);
    }
  }

  /**
   * Conflict-driven search below the cutoff.
   *
   * @param cuttingPlanes whether it learns linear rows, and not just clauses
   * @param meanGlue the mean number of decision levels in a learned row (its LBD)
   */
  record OfLearning(boolean cuttingPlanes, double meanGlue) implements Progress {
    @Override
    public double start(PolicyState state) {
      return cuttingPlanes ? 0 : state.delay;
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return SearchRules.learning(state, account, this);
    }
  }

  /** Depth-first search without learning. */
  record OfEnumeration(double closedShare) implements Progress {
    @Override
    public double start(PolicyState state) {
      // It gains from the cutoff that the others find meanwhile.
      return 2 * state.delay;
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return SearchRules.enumeration(account, this);
    }
  }

  /**
   * Local search.
   *
   * @param densePacking whether the problem is a dense set packing, such as a clique problem
   */
  record OfLocalSearch(boolean densePacking) implements Progress {
    @Override
    public double start(PolicyState state) {
      return HeuristicRules.localSearchStart(state);
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return HeuristicRules.localSearch(state, account, this);
    }
  }

  /** Large neighbourhood search. */
  record OfNeighbourhoods() implements Progress {
    @Override
    public double start(PolicyState state) {
      // It gains from the cutoff that the others find meanwhile.
      return 2 * state.delay;
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return HeuristicRules.neighbourhoods(state, account);
    }
  }

  /** Neighbourhood search by clause learning. */
  record OfLearningNeighbourhoods() implements Progress {
    @Override
    public double start(PolicyState state) {
      return HeuristicRules.byLearningStart(state);
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return HeuristicRules.byLearning(state, account);
    }
  }

  /**
   * The default method on the problem without its user's code.
   *
   * @param roundsInVain how often it has started afresh since the code last took a solution of its
   */
  record OfCodeFreeSearch(int roundsInVain) implements Progress {
    @Override
    public double weight(PolicyState state, Account account) {
      return HeuristicRules.codeFree(state, this);
    }
  }

  /** Lagrangian branch and bound on a set cover. */
  record OfLagrangianCover(double closedShare) implements Progress {
    @Override
    public double start(PolicyState state) {
      return SpecialRules.lagrangianStart(state, true);
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return SpecialRules.cover(state, account, this);
    }

    @Override
    public boolean resistsRestart(PolicyState state, Account account) {
      return true;
    }
  }

  /**
   * Lagrangian branch and bound on a generalized assignment.
   *
   * @param plain whether it has neither side rows, which the bound ignores, nor fixed charges, with
   *     which the bound converges slowly
   * @param rootDone whether the root's bound has converged
   */
  record OfLagrangianAssignment(boolean plain, boolean rootDone, long bound) implements Progress {
    @Override
    public double start(PolicyState state) {
      return SpecialRules.lagrangianStart(state, plain);
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return SpecialRules.assignment(state, account, this);
    }

    @Override
    public boolean resistsRestart(PolicyState state, Account account) {
      return plain || account.work > 0;
    }
  }

  /**
   * A search that decomposes the problem by its sites or bins.
   *
   * @param coveredShare the share of the problem's terms that its bound takes into account
   */
  record OfSites(double coveredShare) implements Progress {
    /** Below this share the side rows are likely to matter. */
    private static final double PLAIN_SHARE = 0.98;

    /** Returns whether the problem has next to nothing beside the structure. */
    public boolean isPlain() {
      return coveredShare >= PLAIN_SHARE;
    }

    @Override
    public double start(PolicyState state) {
      return SpecialRules.sitesStart(state, this);
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return SpecialRules.sites(account, this);
    }

    @Override
    public boolean resistsRestart(PolicyState state, Account account) {
      return true;
    }
  }

  /**
   * Branch and price over blocks.
   *
   * @param givenUp whether its blocks have turned out too large
   * @param rootDone whether the root's bound has converged
   */
  record OfBlocks(boolean givenUp, boolean rootDone, long bound) implements Progress {
    @Override
    public double start(PolicyState state) {
      return SpecialRules.blocksStart(state);
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return SpecialRules.blocks(state, account, this);
    }

    @Override
    public boolean resistsRestart(PolicyState state, Account account) {
      return true;
    }
  }

  /**
   * The enumeration for a knapsack of a few rows.
   *
   * @param workToFinish an estimate, or infinity if no end is in sight
   */
  record OfMultiKnapsack(double workToFinish) implements Progress {
    @Override
    public double start(PolicyState state) {
      return SpecialRules.headStart();
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return SpecialRules.multiKnapsack(state, account, this);
    }

    @Override
    public boolean resistsRestart(PolicyState state, Account account) {
      return true;
    }
  }

  /**
   * A search on a structure within the problem.
   *
   * @param whole whether the structure seems to be all that matters
   * @param trialWork the work that it then leads for, before it must be closing
   */
  record OfStructure(boolean whole, long trialWork, double closedShare) implements Progress {
    @Override
    public double start(PolicyState state) {
      return 0;
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return SpecialRules.structure(account, this);
    }
  }

  /**
   * Conflict-driven search over the bounds of a mixed problem.
   *
   * @param logical whether the problem is mostly conditions and global constraints, which the LP
   *     relaxes poorly
   * @param bound what the bounds at its root allow, or -1 if they allow any cost
   */
  record OfBoundLearning(boolean logical, double meanGlue, long bound) implements Progress {
    @Override
    public double start(PolicyState state) {
      return 0;
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return MixedRules.learning(state, account, this);
    }

    @Override
    public boolean resistsRestart(PolicyState state, Account account) {
      return MixedRules.isLpIdle(state);
    }
  }

  /**
   * The 0-1 method on a mixed problem's bits.
   *
   * @param suited whether the integers are few or narrow, so that 0-1 reasoning loses little
   * @param led whether branch and price leads there, or is going to
   */
  record OfBinaryForm(boolean suited, boolean led) implements Progress {
    @Override
    public double start(PolicyState state) {
      return MixedRules.binaryFormStart(state, this);
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return MixedRules.binaryForm(state, this);
    }

    @Override
    public boolean resistsRestart(PolicyState state, Account account) {
      return led;
    }
  }

  /**
   * Branch and bound in rational arithmetic.
   *
   * @param needed whether a faster search has met numbers that it cannot hold
   */
  record OfRationalTree(boolean needed) implements Progress {
    @Override
    public double start(PolicyState state) {
      return 0;
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return MixedRules.rationalTree(this);
    }
  }

  /** A heuristic for mixed problems. */
  enum OfMixedHeuristic implements Progress {
    JUMP,
    PUMP,
    /** A local search that rebuilds part of a schedule or a tour in each step. */
    REBUILDING,
    NEIGHBOURHOODS;

    @Override
    public double start(PolicyState state) {
      return MixedHeuristicRules.delaySteps(this) * state.delay;
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return MixedHeuristicRules.factor(state, account, this) * state.mixedSearchesWeight();
    }
  }

  /** The search for a shortest tour, which is finished once it has nothing more to give. */
  record OfTour(boolean finished) implements Progress {
    @Override
    public double start(PolicyState state) {
      return SpecialRules.headStart();
    }

    @Override
    public double weight(PolicyState state, Account account) {
      return SpecialRules.LEADING_WEIGHT;
    }

    @Override
    public boolean resistsRestart(PolicyState state, Account account) {
      return !finished;
    }
  }

  /** The rounds of attempts by subsolvers that cannot pause, which have one account together. */
  record OfRetries() implements Progress {
    @Override
    public double weight(PolicyState state, Account account) {
      return Policy.RETRY_WEIGHT;
    }
  }
}
