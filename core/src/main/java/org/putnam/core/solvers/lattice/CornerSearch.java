package org.putnam.core.solvers.lattice;

import org.jspecify.annotations.Nullable;

/** Lists 0-1 solutions of Ax = b, as lattice points y = 2x - 1 at the corners of the cube. */
interface CornerSearch {
  /** Starts on a right-hand side. */
  void start(long[] b);

  /** Returns the next solution, or null at the end. */
  boolean @Nullable [] next();
}
