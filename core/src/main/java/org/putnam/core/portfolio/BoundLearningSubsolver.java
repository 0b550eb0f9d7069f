package org.putnam.core.portfolio;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.LazyClauseSearch;
import org.putnam.core.lp.mixed.MixedRelaxation;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.problem.mixed.Circuit;
import org.putnam.core.problem.mixed.Extremum;
import org.putnam.core.problem.mixed.Global;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.problem.mixed.Selection;
import org.putnam.core.solvers.rational.ImprovingRay;

/** Lazy clause generation. A tiny problem gets a short try of it before presolve. */
final class BoundLearningSubsolver implements Subsolver {
  /** Up to so many terms and columns, the try is cheaper than presolve, and often enough. */
  private static final int TINY_SIZE = 400;

  private static final long TINY_WORK = 30_000;

  /**
   * The share of the terms in conditional rows and global constraints that makes a problem logical.
   */
  private static final double LOGICAL_SHARE = 0.5;

  /** The solutions from which a ray is sought. Each may have other conditions and factors. */
  private static final int RAY_ATTEMPTS = 4;

  private final MixedContext context;
  private final Stage stage;
  private @Nullable BoundSearch search;
  private @Nullable LazyClauseSearch loop;
  private boolean logical;
  private long bound = -1;
  private int rayAttempts;
  private volatile boolean outOfRange;

  private BoundLearningSubsolver(MixedContext context, Stage stage) {
    this.context = context;
    this.stage = stage;
  }

  static Subsolver forOpening(MixedContext context) {
    return new BoundLearningSubsolver(context, Stage.OPENING);
  }

  static Subsolver forSlices(MixedContext context) {
    return new BoundLearningSubsolver(context, Stage.SLICES);
  }

  /** Returns a loop over the search, with an LP for the real columns if there are any. */
  static LazyClauseSearch newLoop(BoundSearch search) {
    boolean reals = search.incumbent().problem().hasReals();
    return new LazyClauseSearch(search, reals ? new MixedRelaxation(search).completion() : null);
  }

  @Override
  public String name() {
    return "lazy clause generation";
  }

  @Override
  public Stage stage() {
    return stage;
  }

  @Override
  public boolean takes(Budget budget) {
    if (stage == Stage.OPENING) {
      return context.plan.uses(Technique.TINY_SEARCH)
          && !context.problem.hasReals()
          && context.problem.termCount() + context.problem.columnCount() <= TINY_SIZE;
    }
    logical = logicalTerms() >= LOGICAL_SHARE * context.problem.termCount();
    // One of the two always runs, so that every portfolio has a fast complete search.
    return context.plan.uses(Technique.CLAUSE_SEARCH) || !context.plan.uses(Technique.LP);
  }

  /** A condition on one column is a variable bound, which the LP relaxes well. */
  private long logicalTerms() {
    long terms = 0;
    for (LinearRow row : context.problem.rows()) {
      terms += row.isConditional() && row.sum().size() > 1 ? row.sum().size() : 0;
    }
    for (Global global : context.problem.globals()) {
      long size = global.columns().length;
      // The LP relaxes a circuit well. Most others stand for about a row for each pair of columns.
      terms +=
          global instanceof Circuit
              ? 0
              : global instanceof Extremum || global instanceof Selection ? size : size * size;
    }
    return terms;
  }

  @Override
  public long attemptWork(long workSoFar) {
    return TINY_WORK;
  }

  @Override
  public boolean run(Budget slice) {
    if (search == null || loop == null) {
      search = context.newSearch(slice);
      if (search.isRefuted() || slice.isStopped()) {
        return search.isRefuted();
      }
      loop = newLoop(search);
      double[] start = context.startPoint;
      for (int column = 0; start != null && column < start.length; column++) {
        if (!Double.isNaN(start[column])) {
          loop.prefer(column, Math.round(start[column]));
        }
      }
    }
    search.charge(slice);
    LazyClauseSearch running = loop;
    LazyClauseSearch.Result result =
        mayRunAway(search)
            ? loop.optimize(slice, () -> seekRay(running.solution(), slice))
            : loop.optimize(slice);
    BigInteger least = search.trail().extremeAtRoot(context.problem.objective().cost(), true);
    bound = least == null || !logical ? -1 : context.scaledBoundIfKnown(least.doubleValue());
    if (result == LazyClauseSearch.Result.OUT_OF_RANGE) {
      outOfRange = true;
      context.needsRationalTree = true;
    }
    return result == LazyClauseSearch.Result.REFUTED;
  }

  /**
   * Returns whether nothing is known to stop the cost. The search would then double its steps up to
   * 2^62, and leave an unreadable solution. After the opening, a root LP tells more cheaply.
   */
  private boolean mayRunAway(BoundSearch running) {
    return (stage == Stage.OPENING || context.needsRationalTree || !context.plan.uses(Technique.LP))
        && context.incumbent.bound() == null
        && running.trail().extremeAtRoot(context.problem.objective().cost(), true) == null;
  }

  private void seekRay(Point solution, Budget slice) {
    if (rayAttempts++ < RAY_ATTEMPTS
        && ImprovingRay.provesUnbounded(context.problem, solution, slice.whole())) {
      context.incumbent.markUnbounded();
    }
  }

  @Override
  public boolean isReady() {
    return !outOfRange;
  }

  @Override
  public Progress progress() {
    return new Progress.OfBoundLearning(logical, loop == null ? 0 : loop.meanGlue(), bound);
  }
}
