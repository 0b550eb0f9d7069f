package org.putnam.core.primal.mixed;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;

/**
 * The feasibility jump (Luteberget and Sartor, 2023): local search that moves a column to its best
 * value at once, under weights that grow on the rows that stay violated. It needs no LP. From its
 * first solution on, the cost has a weight too.
 */
public final class FeasibilityJump {
  /** The work without progress after which the first walk ends, plus that per term and column. */
  private static final long PATIENCE = 300_000;

  private static final long PATIENCE_PER_SIZE = 50;

  /** Each walk is that much more patient than the one before, as some problems need long ones. */
  private static final double PATIENCE_GROWTH = 1.3;

  /** The share by which a real cost must fall, or the walk would creep. */
  private static final double LEAST_REAL_GAIN = 1e-4;

  /** A bound beyond this size stands for none, and is no place to start. */
  private static final double FAR = 1e6;

  /** Where a walk starts. They take turns. */
  private enum Start {
    /** Each column as near to zero as it can be. */
    ZERO,
    ROUNDED_LP,
    SOLUTION,
    /** Each column at the bound that its cost prefers. */
    CHEAP_ENDS
  }

  private final RestrictedSolver solver;
  private final MixedIncumbent incumbent;
  private final MixedProblem problem;
  private final JumpState state;
  private final JumpMoves moves;

  /** The best point found, which is offered only now and then, since that takes a whole pass. */
  private final double[] saved;

  private boolean pending;

  /** The cost that the next solution must not exceed. */
  private double target = Double.POSITIVE_INFINITY;

  private int walks;
  private double patience;
  private long idleWork = Long.MAX_VALUE;
  private int fewestViolated;

  /** The work to walk before the next offer: as much as the last one took. */
  private long workUntilOffer;

  /**
   * Indexes the rows, which takes a few passes. Global constraints are met when a point is offered.
   */
  public FeasibilityJump(RestrictedSolver solver, long seed, Budget budget) {
    this.solver = solver;
    incumbent = solver.incumbent();
    problem = incumbent.problem();
    state = new JumpState(problem, budget);
    moves = new JumpMoves(state, new SplittableRandom(seed));
    saved = new double[problem.columnCount()];
    patience = PATIENCE + PATIENCE_PER_SIZE * (problem.termCount() + (double) saved.length);
  }

  /** Walks on until the slice is exhausted, and offers the best point that it found. */
  public void run(Guides guides, Budget budget) {
    followCutoff();
    while (!budget.isExhausted() && !incumbent.isClosed()) {
      if (idleWork > patience) {
        offer(budget);
        startWalk(guides);
      }
      if (state.violated.size() == 0 && state.cost <= target && target > -Double.MAX_VALUE) {
        save();
      } else {
        moves.step(state.cost > target);
      }
      if (state.violated.size() < fewestViolated) {
        fewestViolated = state.violated.size();
        idleWork = 0;
      }
      idleWork += state.steps;
      workUntilOffer -= state.steps;
      budget.spend(state.steps);
      state.steps = 0;
      if (workUntilOffer <= 0) {
        offer(budget);
      }
    }
    if (workUntilOffer <= solver.checkWork()) {
      offer(budget);
    }
    budget.count(Counter.FLIPS, moves.moves);
    moves.moves = 0;
  }

  private void followCutoff() {
    Fraction limit = incumbent.costLimit();
    if (limit != null) {
      double cost = limit.doubleValue();
      target = Math.min(target, incumbent.hasWholeCost() ? cost : below(cost));
    }
  }

  private double below(double cost) {
    double gain = incumbent.hasWholeCost() ? 1 : LEAST_REAL_GAIN * (1 + Math.abs(cost));
    return Math.min(cost - gain, Math.nextDown(cost));
  }

  private void startWalk(Guides guides) {
    Start start = Start.values()[walks++ % Start.values().length];
    Point best = incumbent.best();
    Point solution = best != null ? best : guides.solution();
    double[] lp = guides.nodeLp() != null ? guides.nodeLp() : guides.rootLp();
    for (int column = 0; column < saved.length; column++) {
      double wanted = start == Start.ZERO ? 0 : cheapEnd(column);
      if (solution != null && (start == Start.SOLUTION || start == Start.ZERO)) {
        wanted = solution.doubleValue(column);
      } else if (lp != null && (start == Start.SOLUTION || start == Start.ROUNDED_LP)) {
        wanted = lp[column];
      }
      state.values[column] = state.nearest(column, wanted);
      moves.moved.add(column);
    }
    state.costWeight = 0;
    state.reset();
    state.steps += 5L * saved.length + 10;
    patience *= walks > 1 ? PATIENCE_GROWTH : 1;
    fewestViolated = Integer.MAX_VALUE;
    idleWork = 0;
  }

  private double cheapEnd(int column) {
    double end = state.costs[column] > 0 ? state.lower[column] : state.upper[column];
    return state.costs[column] == 0 || Math.abs(end) > FAR ? 0 : end;
  }

  private void save() {
    for (int i = 0; i < moves.moved.size(); i++) {
      saved[moves.moved.get(i)] = state.values[moves.moved.get(i)];
    }
    state.steps += 10 + moves.moved.size();
    moves.moved.clear();
    pending = true;
    target = below(state.cost);
    idleWork = 0;
  }

  private void offer(Budget budget) {
    if (!pending || budget.isStopped()) {
      return;
    }
    pending = false;
    long start = budget.spent();
    boolean taken =
        (problem.hasReals() || !problem.globals().isEmpty())
            ? solver.complete(saved, budget)
            : solver.offer(Point.of(rounded(saved)), budget);
    workUntilOffer = budget.spent() - start;
    if (!taken) {
      // Floating point was wrong about this walk, and its target stands for no solution.
      target = Double.POSITIVE_INFINITY;
      idleWork = Long.MAX_VALUE;
    }
    followCutoff();
  }

  private static long[] rounded(double[] values) {
    long[] rounded = new long[values.length];
    Arrays.setAll(rounded, column -> Math.round(values[column]));
    return rounded;
  }
}
