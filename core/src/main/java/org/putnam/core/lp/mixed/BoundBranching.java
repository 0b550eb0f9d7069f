package org.putnam.core.lp.mixed;

import java.util.Set;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Sorting;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.lp.tree.PseudoCosts;
import org.putnam.core.lp.tree.Reliability;
import org.putnam.core.lp.tree.TrialPivots;

/**
 * Reliability branching on bounds (Achterberg, Koch and Martin, 2005): pseudo-costs, and trials of
 * both sides while those are unreliable. A trial propagates before it pivots (Gamrath, 2014), which
 * is how conditional rows come to count.
 */
final class BoundBranching {
  /** What {@link #choose} returns if no column is fractional. */
  static final int NONE = -1;

  /** What it returns when a trial has changed the node's bounds. */
  static final int CHANGED = -2;

  /** A column with a wider range is nearly continuous, and rounding it moves the bound little. */
  private static final int WIDE_RANGE = 1000;

  /**
   * Discounts a column that there is no work left to try. Its score comes from mean gains, which a
   * few large ones put far above the usual.
   */
  private static final double UNTRIED_FACTOR = 0.1;

  /**
   * Trials may take this share of the nodes' LP work, and so much before any node has earned it.
   */
  private static final double TRIAL_SHARE = 0.5;

  private static final long FIRST_TRIALS_WORK = 4_000_000;

  /** The root may take as much again in advance, and each level this share of the one above. */
  private static final double OVERDRAFT_PER_LEVEL = 0.75;

  final TrialPivots trialPivots = new TrialPivots();

  private final MixedRelaxation lp;
  private final BoundSearch search;
  private final PseudoCosts costs;
  private final BranchingGains gains;
  private final Set<Technique> techniques;
  private final long[] keys;
  private long trialWork;

  BoundBranching(MixedRelaxation lp, BranchingGains gains, Set<Technique> techniques) {
    this.techniques = techniques;
    this.gains = gains;
    this.lp = lp;
    search = lp.search;
    costs = lp.pseudoCosts;
    keys = new long[lp.trail.columnCount()];
  }

  /** Returns the view's least whole value above its LP value. */
  static long roundedUp(MixedRelaxation lp, int view) {
    return (long) Math.floor(lp.value(view)) + 1;
  }

  /** Returns how far the LP's value must move to that. */
  static double distance(MixedRelaxation lp, int view) {
    return Math.floor(lp.value(view)) + 1 - lp.value(view);
  }

  /**
   * Returns the view to round up first, {@link #NONE} or {@link #CHANGED}, and lists the bounds
   * that trials prove. They get a share of the work that the nodes' LPs have taken.
   */
  int choose(int depth, long lpWork, Atoms proved, Budget budget) {
    double earned = TRIAL_SHARE * (double) lpWork + FIRST_TRIALS_WORK;
    long allowed = (long) (earned * (1 + Math.pow(OVERDRAFT_PER_LEVEL, depth))) - trialWork;
    boolean trying = techniques.contains(Technique.STRONG_BRANCHING);
    return choose(proved, budget.whole().slice(trying ? Math.max(0, allowed) : 0));
  }

  private int choose(Atoms proved, Budget trials) {
    int pivots = trialPivots.limit();
    int count = rank();
    if (count == 0) {
      return NONE;
    }
    double objective = lp.objective();
    long start = trials.spent();
    int best = (int) keys[count - 1];
    double bestScore = -1;
    int tried = 0;
    for (int i = count - 1, sinceBest = 0;
        i >= 0 && (sinceBest < Reliability.LOOKAHEAD || trials.isExhausted());
        i--, sinceBest++) {
      int column = (int) keys[i];
      double score = score(column);
      if (costs.observations(column) < Reliability.OBSERVATIONS
          && tried < Reliability.MAX_CANDIDATES
          && !trials.isExhausted()) {
        if (tried++ == 0) {
          lp.checkpoint();
        }
        double up = trial(Views.of(column), objective, pivots, proved, trials);
        double down =
            up < 0 ? up : trial(Views.of(column, false), objective, pivots, proved, trials);
        if (down < 0) {
          trialWork += trials.spent() - start;
          return CHANGED;
        }
        score = score(column, up, down);
      } else if (costs.observations(column) == 0) {
        score *= UNTRIED_FACTOR;
      }
      if (score > bestScore) {
        bestScore = score;
        best = column;
        sinceBest = 0;
      }
    }
    trialWork += trials.spent() - start;
    return Views.of(best, distance(lp, Views.of(best, false)) > Reliability.UP_FIRST_ABOVE);
  }

  /** Sorts the fractional columns by score. Implied and wide ones count only if no other does. */
  private int rank() {
    int count = list(false);
    count = count > 0 ? count : list(true);
    Sorting.sort(keys, count, search.budget());
    search.budget().spend(keys.length / 2 + 20L * count);
    return count;
  }

  private int list(boolean last) {
    int count = 0;
    for (int column = 0; column < keys.length; column++) {
      if (lp.isFractional(column) && comesLast(column) == last) {
        keys[count++] = ((long) Float.floatToIntBits((float) score(column)) << 32) | column;
      }
    }
    return count;
  }

  private boolean comesLast(int column) {
    double range = (double) lp.trail.upper(2 * column) - (double) lp.trail.lower(2 * column);
    return lp.problem.isImpliedInteger(column) || range > WIDE_RANGE;
  }

  private double score(int column) {
    int up = Views.of(column);
    int down = Views.negated(up);
    return score(column, gains.rate(up) * distance(lp, up), gains.rate(down) * distance(lp, down));
  }

  private double score(int column, double up, double down) {
    return costs.score(up, down, search.activity(column), distance(lp, Views.of(column)));
  }

  /** Returns the bound's gain if the view is rounded up, or -1 if the node has changed. */
  private double trial(int view, double objective, int pivots, Atoms proved, Budget budget) {
    int level = search.level();
    long value = roundedUp(lp, view);
    search.decide(view, value);
    boolean empty = !search.propagate();
    double gain = 0;
    if (!empty) {
      LpStatus status = lp.resolve(pivots, budget.whole());
      gain = Math.min(lp.objective(), lp.cutoff()) - objective;
      if (status == LpStatus.OPTIMAL || status == LpStatus.CUTOFF || status == LpStatus.LIMIT) {
        gains.observe(view, distance(lp, view), gain);
      }
      if (status == LpStatus.INFEASIBLE || status == LpStatus.CUTOFF) {
        lp.certify(status);
        empty = lp.proof.isViolated();
      }
      lp.rollback();
    }
    search.backtrack(level, false);
    if (empty) {
      budget.count(Counter.LP_CONFLICTS, 1);
      proved.add(Views.negated(view), 1 - value);
      lp.trail.raiseByDecisions(Views.negated(view), 1 - value);
      return -1;
    }
    return gain > 0 ? gain : 0;
  }
}
