package org.putnam.core.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.testing.BruteForce;

class LearningNeighbourhoodSubsolverTest {
  private static final int VARIABLES = 13;

  /** Returns weighted rows that the point meets, and costs that may be too wide for a long. */
  private static Problem around(boolean[] point, Random random) {
    ProblemBuilder builder = Problem.builder(VARIABLES);
    for (int row = 0; row < 2 * VARIABLES; row++) {
      long sum = 0;
      for (int literal : random.ints(4, 0, 2 * VARIABLES).toArray()) {
        int coefficient = 1 + random.nextInt(3);
        builder.term(coefficient, literal);
        sum += Literals.isTrue(literal, point) ? coefficient : 0;
      }
      builder.atLeast(Math.min(sum, 1 + random.nextInt(3)));
    }
    int bits = random.nextInt(4) == 0 ? 70 : 4;
    for (int variable = 0; variable < VARIABLES; variable++) {
      builder.term(new BigInteger(bits, random), Literals.of(variable, point[variable]));
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  @Property(seed = "96", tries = 100)
  void fromTheWorstSolutionItReachesAndProvesTheOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    boolean[] start = new boolean[VARIABLES];
    for (int variable = 0; variable < VARIABLES; variable++) {
      start[variable] = random.nextBoolean();
    }
    Problem problem = around(start, random);
    Incumbent incumbent = new Incumbent(problem);
    assertTrue(incumbent.offer(start));
    SolvePlan plan = new SolvePlan();
    plan.seed = seed;
    Subsolver subsolver =
        new LearningNeighbourhoodSubsolver(new SolveContext(incumbent, plan, true, null));
    Budget budget = new Budget(Limits.NONE.withWork(50_000_000));
    assertTrue(subsolver.takes(budget));
    subsolver.run(budget);
    BigInteger optimum = BruteForce.optimum(problem).orElseThrow();
    assertEquals(optimum, incumbent.cutoff());
    assertEquals(optimum, incumbent.bound());

    plan.techniques.remove(Technique.LEARNING_NEIGHBOURHOODS);
    assertFalse(subsolver.takes(budget));
  }
}
