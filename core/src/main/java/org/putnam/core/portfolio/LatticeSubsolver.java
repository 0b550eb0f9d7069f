package org.putnam.core.portfolio;

import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.solvers.lattice.LatticeSolver;

/** Lattice enumeration for a few dense equalities. It declines any other shape at once. */
record LatticeSubsolver(SolveContext context) implements Subsolver {
  /** After this much work the searches are unlikely to finish a problem of this shape. */
  private static final long HOPELESS_WORK = 100_000_000;

  /** An attempt then gets this factor of the work so far, and before that just as much. */
  private static final long LATE_WORK_FACTOR = 3;

  @Override
  public String name() {
    return "lattice";
  }

  @Override
  public Stage stage() {
    return Stage.RETRIES;
  }

  @Override
  public boolean takes(Budget budget) {
    return context.plan.uses(Technique.LATTICE);
  }

  @Override
  public long attemptWork(long workSoFar) {
    return workSoFar < HOPELESS_WORK ? workSoFar : LATE_WORK_FACTOR * workSoFar;
  }

  @Override
  public boolean run(Budget slice) {
    return LatticeSolver.trySolve(
        context.problem, context.incumbent, context.plan.uses(Technique.LATTICE_SAMPLING), slice);
  }
}
