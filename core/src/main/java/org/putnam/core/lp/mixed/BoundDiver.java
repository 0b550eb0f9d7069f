package org.putnam.core.lp.mixed;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.base.Sorting;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.lp.tree.SavedBasis;
import org.putnam.core.lp.tree.WorkShare;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.Point;

/**
 * Finds solutions from the LP's point. Rounding fixes every integer as the point suggests, the
 * surest first, and lets propagation repair the rest; diving solves the LP again after each new
 * bound (Berthold, 2006). Real columns then get exact values. Neither concludes anything: both
 * leave the search where it was.
 */
final class BoundDiver {
  /** How a dive picks its next bound. They take turns. */
  private enum Rule {
    /** Towards the side that fewer rows resist. */
    LOCKS,
    /** To the nearest whole value. */
    NEAREST,
    /** Towards the best solution. */
    GUIDED,
    /** Towards the side that the pseudo-costs favour most clearly. */
    PSEUDO_COSTS,
    /** Up, where that is nearest: in models of choices it settles most. */
    UP
  }

  static final int RULE_COUNT = Rule.values().length;

  /** While there is no solution, the first so many dives are charged at a third. */
  private static final int EAGER_DIVES = 20;

  /** The bounds that one dive may set for each column, so that a dive along an endless ray ends. */
  private static final int STEPS_PER_COLUMN = 4;

  /** A rounding gives up after this work. Only the propagators of large resources take as much. */
  private static final long ROUNDING_WORK = 2_000_000;

  private static final long ROUNDING_WORK_PER_SIZE = 200;

  final WorkShare rounding = new WorkShare(0.05, 0.95);
  final WorkShare diving = new WorkShare(0.1, 0.8);

  private final MixedRelaxation lp;
  private final BoundSearch search;
  private final BoundTrail trail;
  private final MixedIncumbent incumbent;
  private final BranchingGains gains;
  private final long[] keys;

  /** By view: the number of rows that raising it can break. */
  private final int[] locks;

  private int dives;

  BoundDiver(MixedRelaxation lp, BranchingGains gains) {
    this.gains = gains;
    this.lp = lp;
    search = lp.search;
    trail = lp.trail;
    incumbent = lp.incumbent;
    keys = new long[trail.columnCount()];
    locks = new int[2 * trail.columnCount()];
    for (LinearRow row : lp.problem.rows()) {
      for (int term = 0; term < row.sum().size(); term++) {
        int view = Views.of(row.sum().column(term), row.sum().isPositive(term));
        locks[view] += row.upper() == null ? 0 : 1;
        locks[Views.negated(view)] += row.lower() == null ? 0 : 1;
      }
      if (row.isConditional()) {
        locks[row.condition()]++;
      }
    }
  }

  /**
   * Tries the LP's point as it is, where no integer is fractional. Returns whether it was better.
   */
  boolean tryIntegralPoint() {
    if (lp.problem.hasReals()) {
      return round();
    }
    long[] values = new long[trail.columnCount()];
    for (int column = 0; column < values.length; column++) {
      values[column] = Math.round(lp.values()[column]);
    }
    return search.offer(Point.of(values));
  }

  /**
   * Rounds, and returns whether that found a better solution. The LP may have to be solved again.
   */
  boolean round() {
    long start = search.budget().spent();
    int level = search.level();
    int version = incumbent.version();
    roundFromHere();
    search.backtrack(level, false);
    rounding.charge(search.budget().spent() - start, version != incumbent.version());
    return version != incumbent.version();
  }

  private void roundFromHere() {
    double[] values = lp.values();
    int count = 0;
    for (int column = 0; column < values.length; column++) {
      if (!trail.isReal(column) && !trail.isFixed(column)) {
        // Columns at their lower bounds go last, so that propagation can use them for repairs.
        boolean resting =
            values[column] < (double) trail.lower(2 * column) + MixedRelaxation.INTEGRALITY;
        float doubt = resting ? 1 : (float) Math.abs(values[column] - Math.rint(values[column]));
        doubt += trail.isBinary(column) ? 0 : 2;
        keys[count++] = ((long) Float.floatToIntBits(doubt) << 32) | column;
      }
    }
    Sorting.sort(keys, count, search.budget());
    search.budget().spend(values.length + 10L * count);
    long size = (long) lp.problem.termCount() + values.length;
    Budget allowed = search.budget().whole().slice(ROUNDING_WORK + ROUNDING_WORK_PER_SIZE * size);
    for (int i = 0; i < count; i++) {
      int column = (int) keys[i];
      if (allowed.isExhausted() || !fixNear(column, values[column])) {
        return;
      }
    }
    if (!search.propagate() || search.budget().isStopped()) {
      return;
    }
    Point point = lp.problem.hasReals() ? completeReals() : search.point();
    if (point != null) {
      search.report(point);
    }
  }

  private @Nullable Point completeReals() {
    SavedBasis basis = lp.rows.basis();
    boolean promising =
        lp.solve(search.budget()) == LpStatus.OPTIMAL && !lp.seemsCutOff(lp.pointCost());
    Point point = promising ? lp.exact.complete() : null;
    lp.rows.restore(basis);
    return point;
  }

  /** Fixes a column at the whole value nearest to the given one, or else at the next nearest. */
  private boolean fixNear(int column, double wanted) {
    int view = Views.of(column);
    if (trail.isFixed(column)) {
      return true;
    }
    long lower = trail.lower(view);
    long upper = trail.upper(view);
    long nearest = Math.max(lower, Math.min(upper, Math.round(wanted)));
    boolean upNext = nearest == lower || (nearest < upper && wanted > (double) nearest);
    if (nearest <= 1 - Views.LIMIT || nearest >= Views.LIMIT - 1) {
      return false;
    }
    return fix(view, nearest) || fix(view, upNext ? nearest + 1 : nearest - 1);
  }

  private boolean fix(int view, long value) {
    int level = search.level();
    if (decide(view, value) && decide(Views.negated(view), -value)) {
      return true;
    }
    search.backtrack(level, false);
    return false;
  }

  /** Tries an atom, and takes it back if it fails. */
  private boolean decide(int view, long value) {
    int level = search.level();
    if (search.budget().isStopped() || trail.upper(view) < value) {
      return false;
    } else if (trail.lower(view) >= value) {
      return true;
    }
    search.decide(view, value);
    boolean holds = search.propagate();
    if (!holds) {
      search.backtrack(level, false);
    }
    return holds;
  }

  /** Dives by each rule in turn. The LP is solved before, and must be solved again after. */
  void dive(Budget budget) {
    long start = budget.spent();
    int level = search.level();
    Rule rule = Rule.values()[dives++ % RULE_COUNT];
    int version = incumbent.version();
    SavedBasis basis = lp.rows.basis();
    for (int step = 0; step < STEPS_PER_COLUMN * keys.length && !budget.isExhausted(); step++) {
      int view = choose(rule);
      if (view < 0) {
        tryIntegralPoint();
        break;
      }
      long value = BoundBranching.roundedUp(lp, view);
      if (!descend(view, value, budget) && !descend(Views.negated(view), 1 - value, budget)) {
        break;
      }
    }
    search.backtrack(level, false);
    lp.rows.restore(basis);
    boolean wanted = incumbent.cutoff() == null && dives < EAGER_DIVES;
    diving.charge(
        (budget.spent() - start) / (wanted ? 3 : 1), wanted || version != incumbent.version());
  }

  private boolean descend(int view, long value, Budget budget) {
    int level = search.level();
    if (!decide(view, value)) {
      return false;
    } else if (lp.solve(budget) == LpStatus.OPTIMAL) {
      return true;
    }
    search.backtrack(level, false);
    return false;
  }

  /** Returns the view to round up, or -1 if no column is fractional. */
  private int choose(Rule rule) {
    Point best = incumbent.best();
    int choice = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int column = 0; column < keys.length; column++) {
      if (!lp.isFractional(column)) {
        continue;
      }
      int view = Views.of(column, isUp(rule, column, best));
      double score = score(rule, view);
      // A binary column settles more than a wider one, and an implied integer nothing.
      score += trail.isBinary(column) ? 0 : lp.problem.isImpliedInteger(column) ? 2e6 : 1e6;
      if (score < least) {
        least = score;
        choice = view;
      }
    }
    search.budget().spend(keys.length / 2);
    return choice;
  }

  private boolean isUp(Rule rule, int column, @Nullable Point best) {
    int up = Views.of(column);
    int down = Views.negated(up);
    boolean nearer = BoundBranching.distance(lp, up) <= 0.5;
    return switch (rule) {
      case LOCKS -> locks[up] == locks[down] ? nearer : locks[up] < locks[down];
      case NEAREST -> nearer;
      case GUIDED -> best == null ? nearer : best.doubleValue(column) > lp.values()[column];
      case PSEUDO_COSTS -> estimate(up) <= estimate(down);
      case UP -> true;
    };
  }

  private double score(Rule rule, int view) {
    double distance = BoundBranching.distance(lp, view);
    return switch (rule) {
      case LOCKS -> locks[view] + distance;
      case PSEUDO_COSTS -> distance * estimate(view) / estimate(Views.negated(view));
      default -> distance;
    };
  }

  private double estimate(int view) {
    return gains.rate(view) * BoundBranching.distance(lp, view) + 1e-9;
  }
}
