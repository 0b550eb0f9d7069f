package org.putnam.core.engine.bounds;

import static org.putnam.core.engine.bounds.Views.NO_LOWER;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.engine.Restarts;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.Point;

/**
 * The conflict-driven loop over atoms: finds one solution under assumptions, or shows that there is
 * none. It decides on the most active atom, towards the best solution so far (Demirović, Chu and
 * Stuckey, 2018).
 */
public final class LazyClauseSearch {
  /** How a call ended. */
  public enum Result {
    /** {@link #solution} has one. */
    SOLUTION,
    /** The assumption at the search's level is false under the earlier ones. */
    FAILED_ASSUMPTION,
    REFUTED,
    PAUSED,
    /** What is left lies beyond the range of the trail's bounds, where this search cannot go. */
    OUT_OF_RANGE
  }

  private final BoundSearch search;
  private final BoundTrail trail;
  private final @Nullable RealCompletion reals;
  private final Restarts restarts = new Restarts();
  private final DomainSplitter splitter;
  private final CostTargets targets;

  /** By column: the value to decide towards, or {@code NO_LOWER}. */
  private final long[] guide;

  /**
   * Whether the guide is a hint, to be followed to the letter, and not a solution to improve on.
   */
  private boolean hinted;

  private @Nullable Point guidingPoint;
  private @Nullable Point solution;
  private long conflicts;

  /** The completion is needed if the problem has real columns. */
  public LazyClauseSearch(BoundSearch search, @Nullable RealCompletion reals) {
    assert reals != null || !search.incumbent().problem().hasReals();
    this.search = search;
    this.reals = reals;
    trail = search.trail();
    LinearSum cost = search.incumbent().problem().objective().cost();
    splitter = new DomainSplitter(trail, cost, search.order.deferred, search.order.schedule);
    targets = new CostTargets(search, cost);
    guide = new long[trail.columnCount()];
    Arrays.fill(guide, NO_LOWER);
  }

  /** Decides towards a value for an integer column, until there is a solution to decide towards. */
  public void prefer(int column, long value) {
    guide[column] = Math.max(value, NO_LOWER);
  }

  /** Asks to try that very value first. */
  public void hint(int column, long value) {
    prefer(column, value);
    hinted = true;
  }

  /** Returns the mean glue of the last few thousand clauses. The lower, the likelier a proof. */
  public double meanGlue() {
    return restarts.averageGlue();
  }

  public long conflicts() {
    return conflicts;
  }

  /** Returns the solution that the last call found. */
  public Point solution() {
    return Objects.requireNonNull(solution);
  }

  /** Improves the incumbent. The result is {@code REFUTED} once it cannot be improved. */
  public Result optimize(Budget budget) {
    return optimize(budget, null);
  }

  /** The same, and runs an action after each solution, which may close the incumbent. */
  public Result optimize(Budget budget, @Nullable Runnable afterSolution) {
    MixedIncumbent incumbent = search.incumbent();
    Atoms none = new Atoms();
    while (!incumbent.isClosed()) {
      if (search.isBehind()) {
        search.catchUp();
        targets.aim(budget);
      }
      guideBy(incumbent.best());
      Result result = solve(none, budget);
      if (result == Result.PAUSED) {
        search.publish();
        search.reportRootBound();
      }
      if (result != Result.SOLUTION) {
        return result;
      }
      search.report(solution());
      targets.onSolution();
      if (afterSolution != null) {
        afterSolution.run();
      }
      if (reals != null) {
        // The cutoff alone does not rule out these integers, whose reals can equal it.
        trail.failByDecisions();
        search.learn();
      }
    }
    return Result.REFUTED;
  }

  /** Decides towards a point from now on, if there is one. It need not be a solution. */
  public void guideBy(@Nullable Point point) {
    if (point != null && !point.equals(guidingPoint)) {
      guidingPoint = point;
      hinted = false;
      for (int column = 0; column < guide.length; column++) {
        guide[column] =
            point.isLong(column) ? Math.max(point.longValue(column), NO_LOWER) : NO_LOWER;
      }
    }
  }

  /**
   * Searches on. The first levels of the search must be those of the first assumptions, which are
   * atoms of integer columns within the range of the trail's bounds.
   */
  public Result solve(Atoms assumptions, Budget budget) {
    while (true) {
      if (!search.propagate()) {
        if (!learn()) {
          return Result.REFUTED;
        }
      } else if (budget.isExhausted()) {
        return Result.PAUSED;
      } else if (search.isReductionDue()) {
        search.reduce();
      } else if (restarts.isDue() || targets.isOverdue()) {
        budget.count(Counter.RESTARTS, 1);
        restarts.onRestart();
        search.backtrack(assumptions.size, true);
        targets.review();
      } else if (trail.level < assumptions.size) {
        if (!assume(assumptions.views[trail.level], assumptions.values[trail.level])) {
          return Result.FAILED_ASSUMPTION;
        }
      } else if (!targets.decide() && !decideOnActiveAtom(budget)) {
        int view = splitter.choose(hinted ? guide : null);
        if (view >= 0) {
          budget.count(Counter.NODES, 1);
          search.decide(view, splitter.value);
        } else if (view == DomainSplitter.OUT_OF_RANGE) {
          return Result.OUT_OF_RANGE;
        } else if (complete()) {
          return Result.SOLUTION;
        } else if (budget.isStopped()) {
          return Result.PAUSED;
        } else if (!learn()) {
          return Result.REFUTED;
        }
      }
    }
  }

  private boolean learn() {
    conflicts++;
    splitter.onConflict();
    targets.onConflict();
    boolean open = search.learn();
    restarts.onConflict(search.glue());
    return open;
  }

  private boolean assume(int view, long value) {
    if (trail.upper(view) < value) {
      return false;
    } else if (trail.lower[view] >= value) {
      search.openLevel();
    } else {
      search.decide(view, value);
    }
    return true;
  }

  private boolean decideOnActiveAtom(Budget budget) {
    int atom = search.order.mostActive();
    if (atom < 0) {
      return false;
    }
    int view = search.order.view(atom);
    long value = search.order.value(atom);
    int column = Views.column(view);
    boolean holds;
    // Good schedules differ in few orders, so their guide is followed in both modes of the
    // restarts.
    if (guide[column] != NO_LOWER && (hinted || search.order.schedule || restarts.isStable())) {
      holds = (Views.isPositive(view) ? guide[column] : -guide[column]) >= value;
    } else {
      holds =
          !trail.isBinary(column)
              || Literals.isPositive(search.binarySearch().savedLiteral(column));
    }
    budget.count(Counter.NODES, 1);
    search.decide(holds ? view : view ^ 1, holds ? value : 1 - value);
    return true;
  }

  private boolean complete() {
    solution = reals == null ? search.point() : reals.complete();
    return solution != null;
  }
}
