package org.putnam.core.tiers;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Listener;
import org.putnam.core.problem.Problem;

/**
 * Solves a problem whose objective has huge costs beside small ones, as when "never" is written as
 * a cost of 10^18. No floating-point bound can see both kinds at once, so the search would be blind
 * to the small ones.
 *
 * <p>The objective is split into {@link Tier tiers}, and each tier's unit is replaced by the least
 * one that keeps the order of the solutions. Most often that leaves one narrow objective, the same
 * for any size of penalty. Otherwise the tiers are solved in {@link Stage stages} from the top, and
 * each stage holds those before it by rows.
 */
public final class CostTiers {
  /**
   * The bits of an objective's total cost up to which the LP still tells one unit of cost from the
   * next. Its cutoff leaves a relative room of 1e-11, which is about 2^-36.
   */
  public static final int NARROW_BITS = 36;

  /** A total cost of at most so many bits is never split, so the caller need not ask. */
  public static final int PLAIN_BITS = NARROW_BITS - Stage.WORTHWHILE_BITS;

  /**
   * The work, fixed and for each term, that the problem gets as it is before it is solved in
   * stages. Their rows would hide a shape, such as a knapsack, whose own solver is exact at any
   * width.
   */
  private static final long TRIAL_WORK = 100_000;

  private static final long TRIAL_WORK_PER_TERM = 100;

  /** Any method of solving. */
  public interface Solver {
    /** Returns whether it has shown that nothing below the incumbent's cutoff is left. */
    boolean solve(Incumbent incumbent, Budget budget);
  }

  private final Incumbent whole;
  private final Solver solver;
  private final int bits;

  /** No stage's objective is wider than about so many bits. */
  public CostTiers(Incumbent whole, Solver solver, int bits) {
    this.whole = whole;
    this.solver = solver;
    this.bits = bits;
  }

  /** Returns whether it has shown that nothing below the incumbent's cutoff is left. */
  public boolean solve(Budget budget) {
    Problem problem = whole.problem();
    Stage stage = Stage.first(problem.objective(), bits, budget);
    if (stage == null) {
      return solver.solve(whole, budget);
    }
    long trialWork = TRIAL_WORK + TRIAL_WORK_PER_TERM * problem.termCount();
    if (!stage.isLast() && solver.solve(whole, budget.slice(trialWork))) {
      return true;
    }
    while (!whole.isClosed() && !budget.isExhausted()) {
      budget.count(Counter.COST_STAGES, 1);
      Incumbent part = follower(problem, stage);
      if (!part.isClosed() && !solver.solve(part, budget) && !part.isClosed()) {
        break;
      }
      boolean[] best = part.best();
      if (best == null || stage == null || stage.isLast()) {
        return true;
      }
      whole.raiseBound(stage.leastValue(part.problem().objective().value(best)));
      if (!whole.isClosed()) {
        problem = stage.next(problem, best, Objects.requireNonNull(whole.cutoff()));
        stage = Stage.first(problem.objective(), bits, budget);
      }
    }
    return whole.isClosed();
  }

  /**
   * Returns an incumbent for the stage, or without one for the problem itself, which starts from
   * the whole's cutoff and solution and passes its own solutions and bounds up.
   */
  private Incumbent follower(Problem problem, @Nullable Stage stage) {
    Listener upwards =
        new Listener() {
          @Override
          public void onSolution(boolean[] values, BigInteger value, BigInteger bound) {
            whole.offer(Arrays.copyOf(values, whole.problem().variableCount()));
          }

          @Override
          public void onBound(BigInteger bound) {
            whole.raiseBound(stage == null ? bound : stage.leastValue(bound));
          }
        };
    Incumbent part = new Incumbent(stage == null ? problem : stage.ranked(problem), upwards);
    boolean[] known = whole.best();
    if (known != null) {
      part.offer(Arrays.copyOf(known, problem.variableCount()));
    }
    BigInteger cutoff = whole.cutoff();
    if (cutoff != null) {
      part.cutOff(stage == null ? cutoff : stage.rankCutoff(cutoff));
    }
    return part;
  }
}
