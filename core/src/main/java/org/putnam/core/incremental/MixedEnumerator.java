package org.putnam.core.incremental;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.LazyClauseSearch;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.portfolio.LoadedSearch;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;

/**
 * Lists the solutions that differ on chosen integer columns. Like {@link Enumerator}, it walks a
 * binary tree with the path as the search's assumptions, and here each branch is a bound.
 *
 * <p>Under linear rows, the values that one column can take while all others are fixed form an
 * interval. Such a <em>run</em> is one leaf of the tree: only its two ends are tried.
 */
public final class MixedEnumerator {
  private final BoundSearch search;
  private final LazyClauseSearch loop;
  private final Budget budget;
  private final int[] columns;
  private final Atoms path = new Atoms();

  /** The places on the path whose other side is still to be visited, in ascending order. */
  private final IntArrayList forks = new IntArrayList();

  /** The column whose values come in runs, which is the last one; or -1 if none can. */
  private final int runColumn;

  /** The other columns' values in the run at hand. */
  private long[] runValues = {};

  /** How many values of the run are still to come, and the last of them. */
  private long runLeft;

  private long runEnd;
  private boolean finished;

  /** The problem has no objective. */
  public MixedEnumerator(MixedProblem problem, int[] columns, Budget budget) {
    this.budget = budget;
    this.columns = Arrays.stream(columns).distinct().toArray();
    LoadedSearch loaded = LoadedSearch.of(new MixedIncumbent(problem), budget);
    search = loaded.search();
    loop = loaded.loop();
    runColumn = problem.globals().isEmpty() && !problem.hasReals() ? moveWidestLast() : -1;
  }

  /** Moves the column with the most values to the end, and returns it; or -1 if it is binary. */
  private int moveWidestLast() {
    BoundTrail trail = search.trail();
    int widest = -1;
    double most = 1;
    for (int i = 0; i < columns.length; i++) {
      int view = Views.of(columns[i]);
      double range = (double) trail.upper(view) - (double) trail.lower(view);
      if (range > most) {
        widest = i;
        most = range;
      }
    }
    if (widest < 0) {
      return -1;
    }
    int column = columns[widest];
    columns[widest] = columns[columns.length - 1];
    columns[columns.length - 1] = column;
    return column;
  }

  /**
   * Returns the next solution, or null at the end or at a limit.
   *
   * @throws ArithmeticException if what is left to list lies beyond the range of the trail's bounds
   */
  public @Nullable Point next() {
    if (runLeft > 0 && !budget.isStopped()) {
      return nextOfRun();
    }
    while (!finished && !budget.isStopped()) {
      switch (loop.solve(path, budget)) {
        case SOLUTION -> {
          Point point = loop.solution();
          budget.spend(point.size());
          extend(point);
          advance(path.size());
          return runLeft > 0 ? nextOfRun() : point;
        }
        case FAILED_ASSUMPTION -> advance(search.level() + 1);
        case REFUTED -> finished = true;
        case OUT_OF_RANGE ->
            throw new ArithmeticException("cannot list values beyond 2^62 in size");
        case PAUSED -> budget.poll();
      }
    }
    return null;
  }

  private Point nextOfRun() {
    budget.spend(runValues.length);
    long[] values = runValues.clone();
    values[runColumn] = runEnd - --runLeft;
    return Point.of(values);
  }

  /** Passes the solutions that would come next without a search, and returns their number. */
  public long skipRun() {
    long skipped = runLeft;
    runLeft = 0;
    return skipped;
  }

  /** Returns whether every solution has been listed. */
  public boolean isFinished() {
    return finished && runLeft == 0;
  }

  /** Adds to the path the bounds that fix the chosen columns, unless it implies them already. */
  private void extend(Point point) {
    search.backtrack(path.size(), true);
    BoundTrail trail = search.trail();
    for (int column : columns) {
      if (column == runColumn && startRun(point)) {
        return;
      }
      for (int view = Views.of(column); Views.column(view) == column; view++) {
        long value = Views.isPositive(view) ? point.longValue(column) : -point.longValue(column);
        if (trail.lower(view) < value) {
          forks.add(path.size());
          path.add(view, value);
          search.decide(view, value);
          boolean consistent = search.propagate();
          assert consistent;
        }
      }
    }
  }

  /** Makes the values that the last column has left a run, if each of them gives a solution. */
  private boolean startRun(Point point) {
    BoundTrail trail = search.trail();
    int view = Views.of(runColumn);
    long least = trail.lower(view);
    long most = trail.upper(view);
    if (least == most || least <= -Views.LIMIT || most >= Views.LIMIT) {
      return false;
    }
    for (int column = trail.columnCount() - 1; column >= 0; column--) {
      if (column != runColumn && !trail.isFixed(column)) {
        return false;
      }
    }
    // Propagation may stop short of the tightest bounds, so an end counts only once it is tried.
    long known = point.longValue(runColumn);
    if ((known != least && !isSolutionAt(Views.negated(view), -least))
        || (known != most && !isSolutionAt(view, most))) {
      return false;
    }
    runValues = new long[point.size()];
    Arrays.setAll(runValues, point::longValue);
    runEnd = most;
    runLeft = most - least + 1;
    return true;
  }

  /** Returns whether a bound that fixes the only free column gives a solution. */
  private boolean isSolutionAt(int view, long value) {
    int level = search.level();
    search.decide(view, value);
    boolean holds = search.propagate() && !budget.isStopped();
    search.backtrack(level, false);
    return holds;
  }

  /** Goes to the other side of the last fork before a place on the path. */
  private void advance(int end) {
    while (!forks.isEmpty() && forks.topInt() >= end) {
      forks.popInt();
    }
    finished = forks.isEmpty();
    if (!finished) {
      int place = forks.popInt();
      int view = Views.negated(path.view(place));
      long value = 1 - path.value(place);
      // The new bound replaces a weaker one, or the path would grow with each value of a column.
      boolean replaces =
          place > 0
              && path.view(place - 1) == view
              && (forks.isEmpty() || forks.topInt() < place - 1);
      path.truncate(replaces ? place - 1 : place);
      search.backtrack(path.size(), true);
      path.add(view, value);
    }
  }
}
