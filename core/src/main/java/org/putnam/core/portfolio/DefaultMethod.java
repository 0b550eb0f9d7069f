package org.putnam.core.portfolio;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.Prover;

/**
 * The steps of the default method, for a 0-1 or a mixed problem. It gives the opening's {@link
 * Subsolver}s an attempt each, presolves, and shares the rest of the work in a {@link Portfolio}.
 * Whenever that has fixed enough variables, it does all this again on what is left.
 */
abstract class DefaultMethod<C extends ProblemContext> implements Prover {
  /** The name of presolve in the statistics. */
  static final String PRESOLVE = "presolve";

  final C context;
  final SolvePlan plan;

  /** What goes on after the opening, such as a portfolio, or this method once presolved. */
  private volatile @Nullable Prover next;

  DefaultMethod(C context) {
    this.context = context;
    plan = context.plan;
  }

  /** Runs the opening, and returns whether the problem is settled. */
  abstract boolean isSettledInOpening(Budget budget);

  /** Returns what goes on after the opening. */
  abstract Prover start(Budget budget);

  /** Returns this method on the problem presolved anew, with what the portfolio has fixed. */
  abstract Prover restart(Budget budget);

  /** Passes the incumbent's cutoff and bound down to the rewritten problem, if there is one. */
  abstract void catchUp();

  @Override
  public final boolean run(Budget budget) {
    // The opening and presolve cannot resume, so they may overrun the caller's slice.
    Budget uninterrupted = plan.subproblem ? budget : budget.whole();
    if (next == null) {
      if (isSettledInOpening(uninterrupted)) {
        return true;
      } else if (uninterrupted.isExhausted()) {
        return false;
      }
      next = start(uninterrupted);
    }
    while (true) {
      catchUp();
      if (next.run(budget)) {
        return true;
      } else if (uninterrupted.isExhausted()
          || !(next instanceof Portfolio portfolio)
          || !portfolio.endsForPresolve(budget)) {
        return context.standing().isClosed();
      }
      next = restart(uninterrupted);
    }
  }

  /** Returns the portfolio that works on the whole problem now, if any. Any thread may ask. */
  final @Nullable Portfolio portfolio() {
    Prover own = next;
    return own instanceof DefaultMethod<?> inner
        ? inner.portfolio()
        : own instanceof Portfolio portfolio ? portfolio : null;
  }

  /** Runs a presolve. A subproblem keeps half of its work for the search, and has no statistics. */
  final <T> T runPresolver(Function<Budget, T> presolver, Budget budget) {
    if (plan.subproblem) {
      return presolver.apply(budget.slice(budget.remaining() / 2));
    }
    long start = budget.spent();
    T result = presolver.apply(budget);
    budget.credit(PRESOLVE, budget.spent() - start, 0, false);
    return result;
  }
}
