package org.putnam.core.solvers;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Listener;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.solvers.knapsack.KnapsackSolver;
import org.putnam.core.solvers.lattice.LatticeSolver;

/** A solver that gives up on some exceptions of its own does not swallow the listener's. */
class ListenerFailureTest {
  private static Incumbent failingWith(Runnable failure) {
    long[] weights = {11, 23, 37, 41, 59, 67, 73, 89};
    ProblemBuilder builder = Problem.builder(weights.length);
    for (int variable = 0; variable < weights.length; variable++) {
      builder.term(weights[variable], Literals.positive(variable));
    }
    return new Incumbent(
        builder.equalTo(11 + 37 + 59 + 89).build(),
        new Listener() {
          @Override
          public void onSolution(boolean[] values, BigInteger value, BigInteger bound) {
            failure.run();
          }
        });
  }

  @Test
  void theLatticePassesOnAnOverflow() {
    ArithmeticException thrown = new ArithmeticException("the listener's");
    Incumbent incumbent =
        failingWith(
            () -> {
              throw thrown;
            });
    assertSame(
        thrown,
        assertThrows(
            ArithmeticException.class,
            () ->
                LatticeSolver.trySolve(incumbent.problem(), incumbent, true, Checks.unlimited())));
  }

  @Test
  void theKnapsackPassesOnAFullHeap() {
    OutOfMemoryError thrown = new OutOfMemoryError("the listener's");
    Incumbent incumbent =
        failingWith(
            () -> {
              throw thrown;
            });
    assertSame(
        thrown,
        assertThrows(
            OutOfMemoryError.class,
            () -> KnapsackSolver.trySolve(incumbent.problem(), incumbent, Checks.unlimited())));
  }
}
