package org.putnam.core.presolve.mixed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.problem.mixed.Lags;
import org.putnam.core.problem.mixed.MixedProblem;

/**
 * Runs the reductions in rounds until none of them is worth repeating. Most of them are described
 * by Achterberg, Bixby, Gu, Rothberg and Weninger, "Presolve reductions in mixed integer
 * programming" (2020).
 */
public final class MixedPresolver {
  /** Ends the rounds where bounds creep. Real cascades are followed within one pass. */
  private static final int MOST_ROUNDS = 20;

  /** A pass is repeated once there has been a step of progress for so many rows and columns. */
  private static final int LINES_PER_PROGRESS = 200;

  /** With so few rows and columns, any change is worth another pass. */
  private static final int FEW_LINES = 5000;

  /** How often the cheapest reductions are repeated after each other one, at most. */
  private static final int MOST_CLEANUPS = 6;

  /** The steps allowed for each term and column, several times the usual, and for any problem. */
  private static final long STEPS_PER_TERM = 500;

  private static final long LEAST_STEPS = 500_000;

  private static final MixedReduction[] ROUND =
      EnumSet.range(MixedReduction.BOUND_TIGHTENING, MixedReduction.COEFFICIENT_STRENGTHENING)
          .toArray(new MixedReduction[0]);

  private final MixedWorkspace workspace;
  private final Set<MixedReduction> reductions;

  /** By reduction: the workspace's clock when its last pass began. */
  private final long[] startedAt = new long[MixedReduction.values().length];

  /** By reduction: the workspace's progress then. */
  private final long[] progressAt = new long[startedAt.length];

  private long normalizedAt = -1;

  private MixedPresolver(MixedWorkspace workspace, Set<MixedReduction> reductions) {
    this.workspace = workspace;
    this.reductions = reductions;
    Arrays.fill(startedAt, -1);
  }

  /**
   * Reduces a problem. If the budget's slice runs out, the result has the reductions so far; if a
   * limit stops the solve, it has none. The columns of global constraints are frozen, but for what
   * {@link FarColumns} does to products.
   */
  public static MixedPresolved run(
      MixedProblem problem, Set<MixedReduction> reductions, Budget budget) {
    return run(problem, reductions, new BitSet(), budget);
  }

  /**
   * The same, with further frozen columns. A frozen column stays, with its kind and its values, but
   * perhaps with tighter bounds. For each solution of the original, the reduced problem has one
   * that is no worse and agrees with it on all frozen columns.
   */
  public static MixedPresolved run(
      MixedProblem problem, Set<MixedReduction> reductions, BitSet frozen, Budget budget) {
    if (reductions.isEmpty() || problem.isContradictory() || budget.isExhausted()) {
      return MixedPresolved.unchanged(problem);
    }
    MixedWorkspace workspace = new MixedWorkspace(problem, frozen, budget);
    if (budget.isExhausted()) {
      return MixedPresolved.unchanged(problem);
    }
    long loadedAt = workspace.clock;
    new MixedPresolver(workspace, reductions).reduce();
    boolean changed = workspace.clock != loadedAt || workspace.infeasible;
    if (reductions.contains(MixedReduction.FAR_COLUMNS) && !workspace.infeasible) {
      MixedWorkspace shifted = reduceShifted(workspace, reductions, frozen, budget);
      changed |= shifted != null;
      workspace = shifted == null ? workspace : shifted;
    }
    if (budget.isStopped()) {
      return MixedPresolved.unchanged(problem);
    }
    MixedPresolved result =
        changed ? MixedPresolved.of(problem, workspace) : MixedPresolved.unchanged(problem);
    if (reductions.contains(MixedReduction.DISJUNCTIONS)) {
      MixedProblem withMachines = Disjunctions.withMachines(result.problem(), budget);
      result = result.strengthenedTo(Lags.withCommonLags(withMachines));
    }
    if (!changed) {
      return result;
    }
    MixedProblem reduced = result.problem();
    budget.count(Counter.PRESOLVES, 1);
    budget.count(Counter.REMOVED_VARIABLES, problem.columnCount() - reduced.columnCount());
    budget.count(Counter.REMOVED_ROWS, Math.max(0, problem.rows().size() - reduced.rows().size()));
    return result;
  }

  /** Starts again with the far columns shifted. Returns null if there are none, or no work left. */
  private static @Nullable MixedWorkspace reduceShifted(
      MixedWorkspace first, Set<MixedReduction> reductions, BitSet frozen, Budget budget) {
    FarColumns far = budget.isExhausted() ? null : FarColumns.find(first, frozen);
    if (far == null) {
      return null;
    }
    MixedWorkspace workspace = new MixedWorkspace(far.shifted(), frozen, budget);
    if (budget.isExhausted()) {
      return null;
    }
    far.record(workspace);
    new MixedPresolver(workspace, reductions).reduce();
    return workspace;
  }

  private void reduce() {
    Budget whole = workspace.budget;
    long size = (long) workspace.original.termCount() + workspace.original.columnCount();
    workspace.budget =
        whole.slice((LEAST_STEPS + STEPS_PER_TERM * size) * MixedWorkspace.WORK_PER_STEP);
    // Bits come first, as other reductions would treat the bits of one integer differently.
    apply(MixedReduction.BITS);
    cleanUp();
    runRounds();
    if (apply(MixedReduction.PROBING)) {
      cleanUp();
      // However few its equations are, they must not stay as extra rows.
      apply(MixedReduction.SUBSTITUTION);
      cleanUp();
      runRounds();
    }
    // The last passes are linear, and too valuable to skip where the rounds used up their work.
    workspace.budget = whole;
    cleanUp();
    apply(MixedReduction.TWO_VALUES);
    if (reductions.contains(MixedReduction.NETWORKS)) {
      Networks.markIntegers(workspace);
    }
    apply(MixedReduction.BIG_M);
  }

  private void runRounds() {
    for (int round = 0; round < MOST_ROUNDS && workspace.mayContinue(); round++) {
      long before = workspace.clock;
      for (MixedReduction reduction : ROUND) {
        if (isDue(reduction) && apply(reduction)) {
          cleanUp();
        }
      }
      if (workspace.clock == before) {
        return;
      }
    }
  }

  private boolean isDue(MixedReduction reduction) {
    long lines = (long) workspace.rows.size() + workspace.columns.size();
    long progress = workspace.progress - progressAt[reduction.ordinal()];
    return startedAt[reduction.ordinal()] < 0 || FEW_LINES + progress * LINES_PER_PROGRESS >= lines;
  }

  private void cleanUp() {
    boolean changed = true;
    for (int i = 0; i < MOST_CLEANUPS && changed && workspace.mayContinue(); i++) {
      // Rows go first: it is cheaper to drop one than to take its fixed columns out.
      changed = apply(MixedReduction.REDUNDANT_ROWS);
      changed |= apply(MixedReduction.FIXED_COLUMNS);
      for (MixedRow row : workspace.rows) {
        if (row.hasChangedSince(normalizedAt) && workspace.mayContinue()) {
          workspace.normalize(row);
        }
      }
      normalizedAt = workspace.clock;
      changed |= apply(MixedReduction.SINGLETON_ROWS);
    }
    workspace.compact();
  }

  /** Makes a pass, unless it is off or has seen this very problem. Returns whether it found any. */
  private boolean apply(MixedReduction reduction) {
    long since = startedAt[reduction.ordinal()];
    long now = workspace.clock;
    if (!reductions.contains(reduction) || since == now || !workspace.mayContinue()) {
      return false;
    }
    startedAt[reduction.ordinal()] = now;
    progressAt[reduction.ordinal()] = workspace.progress;
    switch (reduction) {
      case FIXED_COLUMNS -> FixedColumns.run(workspace);
      case REDUNDANT_ROWS -> RedundantRows.run(workspace, since);
      case SINGLETON_ROWS -> SingletonRows.run(workspace, since);
      case BITS -> Bits.run(workspace);
      case BOUND_TIGHTENING -> BoundTightening.run(workspace, since);
      case DUAL_BOUNDS -> DualBounds.run(workspace);
      case DUAL_PATHS -> DualPaths.run(workspace);
      case IMPLIED_INTEGERS -> ImpliedIntegers.run(workspace);
      case NETWORKS -> Networks.run(workspace);
      case CONGRUENCES -> Congruences.run(workspace, since);
      case TWO_VALUES -> TwoValues.run(workspace);
      case TIGHT_ROWS -> TightRows.run(workspace);
      case SLACK_COLUMNS -> MixedSlackColumns.run(workspace);
      case SUBSTITUTION -> Substitution.run(workspace);
      case PARALLEL_ROWS -> MixedParallelRows.run(workspace);
      case PARALLEL_COLUMNS -> ParallelColumns.run(workspace);
      case COEFFICIENT_STRENGTHENING -> CoefficientStrengthening.run(workspace, since);
      case PROBING -> BoundProbing.run(workspace);
      case BIG_M -> BigM.run(workspace);
      case DISJUNCTIONS, FAR_COLUMNS ->
          throw new IllegalArgumentException("it works on the finished problem");
    }
    return workspace.clock != now;
  }
}
