package org.putnam.core.portfolio;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.Prover;
import org.putnam.core.portfolio.policy.Progress;

/**
 * A search, special solver or heuristic, as the default method runs it on one problem. To add one,
 * implement {@link #name}, {@link #takes} and {@link #run}, and list it in {@link Subsolvers}.
 *
 * <p>A subsolver gets the problem from a {@link SolveContext} or, if it is for mixed problems, a
 * {@link MixedContext}, offers its solutions and bounds to that context's incumbent, and knows no
 * other subsolver. Its constructor runs on every solve, however small, so it only keeps the
 * context. One thread at a time runs it, but not always the same one.
 */
interface Subsolver extends Prover {
  /** When a subsolver gets work. */
  enum Stage {
    /**
     * One attempt at the start, and one after each presolve, in the order of the list. It is for
     * what settles a problem at once or declines it quickly.
     */
    OPENING,
    /**
     * One attempt in the opening, and then slices. It keeps the problem in which it found its
     * structure, which a presolve could blur. Only the first such subsolver that takes the problem
     * runs, and none does in a neighbourhood's subproblem.
     */
    STRUCTURE,
    /**
     * Like {@link #SLICES}, for a problem of a special shape. Only the first such subsolver that
     * takes the problem runs, and none does in a neighbourhood's subproblem.
     */
    SPECIAL,
    /** Slices of work in turn with the others, as the policy shares them out. It must resume. */
    SLICES,
    /**
     * One attempt each time that the work on the problem has grown severalfold. It is for what
     * cannot pause and seldom applies, and is left out in a neighbourhood's subproblem.
     */
    RETRIES
  }

  /** What a solve may have beyond a plain 0-1 problem. */
  enum Feature {
    /** Constraints given as code, which every solution must be checked against. */
    PROPAGATORS,
    /** A branching strategy of the user's, which must make the decisions of any search. */
    FOREIGN_STRATEGY,
    /**
     * A proof, in which every bound, fixing and refutation must be justified. A heuristic that only
     * offers solutions has nothing to justify.
     */
    PROOFS
  }

  /** Returns its name in the statistics, in lower case. */
  String name();

  /** Returns when it gets work. */
  default Stage stage() {
    return Stage.SLICES;
  }

  /**
   * Returns whether it is right on a solve with this feature. Otherwise it is left out of those.
   */
  default boolean supports(Feature feature) {
    return false;
  }

  /**
   * Returns whether it is switched on and the problem is of its kind. This is asked once, before
   * any {@link #run}, and the work of finding out is charged to the budget.
   */
  boolean takes(Budget budget);

  /**
   * Returns whether a special search takes the problem with so little left over that presolve could
   * only cost time and blur the structure. It is asked of an instance that then never runs.
   */
  default boolean prefersNoPresolve(Budget budget) {
    return false;
  }

  /**
   * Returns the most work for its next attempt, or 0 to pass. Only the stages {@code OPENING},
   * {@code STRUCTURE} and {@code RETRIES} ask. By default the subsolver limits itself.
   *
   * @param workSoFar the work that the problem has had in slices, which is 0 in the opening
   */
  default long attemptWork(long workSoFar) {
    return Long.MAX_VALUE;
  }

  /**
   * Works until the slice is exhausted, counting that work with {@link Budget#spend}. Returns true
   * only with a proof that no solution below the incumbent's cutoff is left.
   */
  @Override
  boolean run(Budget slice);

  /** Returns whether another slice would be of use now. Any thread may ask, between its slices. */
  default boolean isReady() {
    return true;
  }

  /** Returns its report to the policy, which is read before its first slice and after each. */
  default Progress progress() {
    return new Progress.Unmeasured();
  }

  /** Returns its search while other threads may join that. Any thread may ask at any time. */
  default @Nullable Joinable joinable() {
    return null;
  }
}
