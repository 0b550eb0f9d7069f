package org.putnam.core.presolve.mixed;

/** The reductions of {@link MixedPresolver}. Any set of them keeps the optimum. */
public enum MixedReduction {
  /** Removes fixed columns, and decides the conditions that they are. */
  FIXED_COLUMNS,
  /** Removes the rows and sides that the bounds decide, and applies forcing rows. */
  REDUNDANT_ROWS,
  /** Turns rows of one term into bounds. */
  SINGLETON_ROWS,
  /** Merges binaries that spell an integer. */
  BITS,
  /** Tightens bounds by the rows. */
  BOUND_TIGHTENING,
  /** Moves a column as far as costs nothing and can harm no row. */
  DUAL_BOUNDS,
  /** The same for a column that a path of others follows through equations. */
  DUAL_PATHS,
  /** Makes a real an integer by its own rows. */
  IMPLIED_INTEGERS,
  /** Makes reals integers if their matrix is a network's, or its transpose. */
  NETWORKS,
  /** Uses the remainder that an equation leaves one integer. */
  CONGRUENCES,
  /** Shifts an integer with two values to 0 and 1. */
  TWO_VALUES,
  /** Makes an equation of the only row that holds a column back. */
  TIGHT_ROWS,
  /** Removes a column that has one row and no cost. */
  SLACK_COLUMNS,
  /** Replaces a column by the equation that defines it. */
  SUBSTITUTION,
  /** Keeps the tightest sides of rows that are multiples of each other. */
  PARALLEL_ROWS,
  /** Fixes or merges columns that are multiples of each other. */
  PARALLEL_COLUMNS,
  /** Shrinks the coefficients of integers that are larger than their row needs. */
  COEFFICIENT_STRENGTHENING,
  /** Keeps what follows from both values of a binary. */
  PROBING,
  /** Turns big-M rows into conditional ones. */
  BIG_M,
  /** Finds the machines in pairs of conditional rows, and adds them as global constraints. */
  DISJUNCTIONS,
  /**
   * Shifts columns whose values are all huge towards zero, with their products, and starts again.
   */
  FAR_COLUMNS
}
