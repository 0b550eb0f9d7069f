package org.putnam.core.lp.tree;

import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Sorting;
import org.putnam.core.engine.Search;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.problem.Literals;

/**
 * Branches where both sides raise the bound most, judged by pseudo-costs, and by trying both sides
 * in the LP while those are still unreliable (Achterberg, Koch and Martin, 2005).
 */
final class ReliabilityBranching {
  /**
   * What {@link #choose} returns when a trial showed that one side is empty, and fixed the other.
   */
  static final int FIXED = -2;

  /** The work spent on trials so far. */
  long trialWork;

  private final Relaxation lp;
  private final Search search;
  private final PseudoCosts costs;
  private long[] keys = {};

  ReliabilityBranching(Relaxation lp) {
    this.lp = lp;
    search = lp.search;
    costs = lp.pseudoCosts;
  }

  /**
   * Returns the literal to try first, or {@link #FIXED}, or -1 if no variable is fractional.
   *
   * @param pivots the most pivots of one trial
   * @param explain whether a fixing gets the dual proof as its reason
   * @param trials the budget for all trials
   */
  int choose(long maxCost, int pivots, boolean explain, Budget trials) {
    int count = rank();
    if (count == 0) {
      return -1;
    }
    double objective = lp.objective();
    long start = trials.spent();
    int best = (int) keys[count - 1];
    double bestScore = -1;
    int tried = 0;
    for (int i = count - 1, sinceBest = 0;
        i >= 0 && sinceBest < Reliability.LOOKAHEAD;
        i--, sinceBest++) {
      int variable = (int) keys[i];
      double score = score(variable);
      if (costs.observations(variable) < Reliability.OBSERVATIONS
          && tried < Reliability.MAX_CANDIDATES
          && !trials.isExhausted()) {
        if (tried++ == 0) {
          lp.simplex.checkpoint();
        }
        double up = trial(Literals.positive(variable), objective, maxCost, pivots, explain, trials);
        double down =
            up < 0
                ? up
                : trial(Literals.negative(variable), objective, maxCost, pivots, explain, trials);
        if (down < 0) {
          trialWork += trials.spent() - start;
          return FIXED;
        }
        score = score(variable, up, down);
      }
      if (score > bestScore) {
        bestScore = score;
        best = variable;
        sinceBest = 0;
      }
    }
    trialWork += trials.spent() - start;

    return Literals.of(best, lp.values()[best] > Reliability.UP_FIRST_ABOVE);
  }

  /**
   * Sorts the fractional variables into {@link #keys} by ascending score, and returns their number.
   */
  private int rank() {
    int count = 0;
    int variables = lp.values().length;
    keys = keys.length < variables ? new long[variables] : keys;
    for (int variable = 0; variable < variables; variable++) {
      if (lp.isFractional(variable)) {
        keys[count++] = ((long) Float.floatToIntBits((float) score(variable)) << 32) | variable;
      }
    }
    Sorting.sort(keys, count, search.budget());
    search.budget().spend(variables / 2 + 20L * count);
    return count;
  }

  private double score(int variable) {
    double value = lp.values()[variable];
    return score(
        variable,
        costs.rate(Literals.positive(variable)) * (1 - value),
        costs.rate(Literals.negative(variable)) * value);
  }

  /**
   * Scores by the product of the two gains. Where the bound does not move, conflict activity and
   * then fractionality decide.
   */
  private double score(int variable, double up, double down) {
    return costs.score(up, down, search.activity(variable), lp.values()[variable]);
  }

  /** Returns the bound's gain if the literal is true, or -1 if that has just been ruled out. */
  private double trial(
      int literal, double objective, long maxCost, int pivots, boolean explain, Budget budget) {
    lp.bind(literal);
    LpStatus status = lp.pivot(maxCost, pivots, budget.whole());
    boolean empty = status == LpStatus.INFEASIBLE || status == LpStatus.CUTOFF;
    double gain = Math.min(lp.objective(), lp.cutoff(maxCost)) - objective;
    if (status != LpStatus.INFEASIBLE && status != LpStatus.FAILED) {
      costs.observe(literal, 1 - lp.value(literal), gain);
    }
    if (empty) {
      lp.certify(status, maxCost);
    }
    lp.simplex.rollback();
    if (empty && !lp.proof.isViolated() && lp.proof.excludes(literal)) {
      budget.count(Counter.LP_CONFLICTS, 1);
      lp.proof.propagate(explain);
      return -1;
    }
    return gain > 0 ? gain : 0;
  }
}
