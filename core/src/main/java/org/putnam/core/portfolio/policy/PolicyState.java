package org.putnam.core.portfolio.policy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the rules compare a report with: the problem, the incumbent and the two main bounds. */
public final class PolicyState {
  /**
   * One step of delay, in virtual time, plus that per unit of size. Most problems are solved before
   * a delayed subsolver is worth building.
   */
  private static final double DELAY = 1_000_000;

  private static final double DELAY_PER_SIZE = 20;

  /** From this size on each further search's memory counts, and the excess delays it this much. */
  private static final long LARGE_SIZE = 500_000;

  private static final double DELAY_PER_LARGE_SIZE = 200;

  /** The problem's terms plus its variables. */
  final long size;

  /** One step of delay on this problem, in virtual time. */
  final double delay;

  final boolean optimizing;
  final boolean clausal;

  /** How many times each unit of work counts: 1, except in tests. */
  final int workFactor;

  final List<Account> accounts = new ArrayList<>();

  /** The work of all accounts. */
  long work;

  /** The LP's tree and the core-guided search. One that is switched off counts as not started. */
  Account tree = new Account(Progress.OfTree.NOT_STARTED);

  Account cores = new Account(Progress.OfCores.NOT_STARTED);

  /** The search over a mixed problem's bounds, if there is one. */
  @Nullable Account boundLearning;

  private final ProblemMeasures problem;

  PolicyState(ProblemMeasures problem, int workFactor) {
    this.problem = problem;
    this.workFactor = workFactor;
    optimizing = problem.optimizing();
    size = (long) problem.terms() + problem.variables();
    clausal = problem.clausal();
    delay = DELAY + DELAY_PER_SIZE * size + DELAY_PER_LARGE_SIZE * Math.max(0, size - LARGE_SIZE);
  }

  Progress.OfTree treeProgress() {
    return (Progress.OfTree) tree.progress;
  }

  long treeBound() {
    return treeProgress().bound();
  }

  long coreBound() {
    return ((Progress.OfCores) cores.progress).bound();
  }

  /** Returns the weight of all but the mixed heuristics, whose own weights are factors of it. */
  double mixedSearchesWeight() {
    double sum = 0;
    for (Account account : accounts) {
      Progress progress = account.progress;
      // Branch and price has better heuristics of its own.
      boolean counts =
          !(progress instanceof Progress.OfMixedHeuristic)
              && !(progress instanceof Progress.OfBinaryForm form && form.led());
      sum += counts ? progress.weight(this, account) : 0;
    }
    return sum;
  }

  boolean hasCutoff() {
    return problem.standing().version() > 0;
  }

  /** Returns the cost that a bound must reach. It is above both bounds, so no gap is zero. */
  double cutoffCost() {
    return Math.max(problem.maxCost().getAsLong(), Math.max(treeBound(), coreBound())) + 1.0;
  }
}
