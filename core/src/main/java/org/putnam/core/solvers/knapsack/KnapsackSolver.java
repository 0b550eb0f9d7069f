package org.putnam.core.solvers.knapsack;

import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Ledger;
import org.putnam.core.solvers.Allowance;

/**
 * Solves a problem that is one row or one equality, perhaps beside disjoint groups of which at most
 * or exactly one is chosen. Dynamic programming merges the many partial solutions of equal weight
 * that a search tree would visit one by one.
 */
public final class KnapsackSolver {
  /** Most knapsacks take less work than this, and so never pay for a full sort. */
  private static final long FIRST_WORK_PER_GROUP = 1000;

  private KnapsackSolver() {}

  /**
   * Offers the best solution that it finds, and returns whether it proved that none is left below
   * the cutoff. It declines any other shape, and numbers that do not fit a {@code long}.
   */
  public static boolean trySolve(Problem problem, Incumbent incumbent, Budget budget) {
    return trySolve(problem, incumbent, new Allowance(budget));
  }

  static boolean trySolve(Problem problem, Incumbent incumbent, Allowance allowance) {
    if (problem.isContradictory() || !problem.isNarrow()) {
      return problem.isContradictory();
    }
    try {
      KnapsackShape shape = KnapsackShape.of(problem, allowance);
      if (shape == null) {
        return false;
      }
      return solve(shape, incumbent, allowance) && justify(shape, incumbent);
    } catch (Allowance.Exceeded e) {
      // Running out of heap is not caught here: it may have lost a solution on its way up.
      return false;
    }
  }

  private static boolean solve(KnapsackShape shape, Incumbent incumbent, Allowance allowance) {
    Choices choices = shape.choices();
    if (choices.capacity < 0) {
      return true;
    }
    if (choices.groupCount <= Dominance.MAX_GROUPS) {
      Allowance first = allowance.slice(FIRST_WORK_PER_GROUP * choices.groupCount);
      if (attempt(shape, choices, incumbent, first)) {
        return true;
      }
      Dominance.dropItems(choices, allowance);
    }
    return attempt(shape, choices, incumbent, allowance);
  }

  /** Returns whether no proof is being written, or it now shows that no solution is left. */
  private static boolean justify(KnapsackShape shape, Incumbent incumbent) {
    Ledger ledger = Ledger.of(incumbent);
    return ledger == null
        || ledger.isSettled()
        || incumbent.isClosed()
        || shape.proof(ledger, incumbent.maxCost()).write();
  }

  private static boolean attempt(
      KnapsackShape shape, Choices choices, Incumbent incumbent, Allowance allowance) {
    long floor = shape.profitAt(incumbent.maxCost()) - choices.baseProfit - 1;
    ExpandingCore core = new ExpandingCore(choices, Math.max(-1, floor), allowance);
    boolean proved = finishes(core);
    int[] options = core.solution();
    if (options != null) {
      incumbent.offer(shape.values(choices, options));
    }
    if (!proved && incumbent.certifier() == null) {
      incumbent.raiseCost(shape.costAt(core.upperBound() + choices.baseProfit));
    }
    return proved || incumbent.isClosed();
  }

  private static boolean finishes(ExpandingCore core) {
    try {
      core.solve();
      return true;
    } catch (Allowance.Exceeded | OutOfMemoryError e) {
      return false;
    }
  }
}
