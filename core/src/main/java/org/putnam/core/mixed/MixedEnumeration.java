package org.putnam.core.mixed;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.incremental.MixedEnumerator;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.mixed.MixedObjective;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;

/** A problem's solutions, whatever its objective, one for each way to set some integer columns. */
public final class MixedEnumeration {
  private final Budget budget;
  private final MixedEnumerator enumerator;

  /** The limits count from this call. */
  public MixedEnumeration(MixedProblem problem, int[] columns, MixedSettings settings) {
    for (int column : columns) {
      checkArgument(
          !problem.isReal(column), "the values of the real column %s cannot be listed", column);
    }
    budget = new Budget(settings.limits);
    enumerator =
        new MixedEnumerator(
            problem.toBuilder().minimize(MixedObjective.NONE).build(), columns, budget);
  }

  /**
   * Returns the next solution, or null at the end or at a limit.
   *
   * @throws ArithmeticException if what is left to list has a value beyond 2^62 in size
   */
  public @Nullable Point next() {
    budget.poll();
    return enumerator.next();
  }

  /**
   * Passes one or more solutions and returns their number, or 0 where {@link #next} would return
   * null. It costs no more for a long range of values than for a short one.
   */
  public long skip() {
    return next() == null ? 0 : 1 + enumerator.skipRun();
  }

  /** Returns why {@link #next} has returned null. */
  public Ending ending() {
    checkState(enumerator.isFinished() || budget.ending() != null, "the enumeration has not ended");
    return enumerator.isFinished() ? Ending.PROVED : Objects.requireNonNull(budget.ending());
  }
}
