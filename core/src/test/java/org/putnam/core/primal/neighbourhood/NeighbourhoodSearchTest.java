package org.putnam.core.primal.neighbourhood;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.primal.Models;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.testing.BruteForce;
import org.putnam.core.testing.RandomProblems;

class NeighbourhoodSearchTest {
  private static final long EFFORT = 3_000_000;

  /** Solves up to 12 variables, and gives up on more. */
  private static boolean bruteForce(Incumbent sub, Budget budget) {
    if (sub.problem().variableCount() > 12) {
      budget.spend(budget.remaining());
      return false;
    }
    BruteForce.solutions(sub.problem()).forEach(sub::offer);
    budget.spend(100_000);
    return true;
  }

  @Property(seed = "76", tries = 600)
  void aRestrictionHasExactlyTheSolutionsThatAgreeWithIt(@ForAll long seed) {
    Problem problem = RandomProblems.any(seed, 10);
    Random random = new Random(seed);
    Restriction restriction = new Restriction(Models.matrix(problem), new Budget(Limits.NONE));
    List<boolean[]> expected = BruteForce.solutions(problem);
    for (int i = random.nextInt(4); i > 0 && !restriction.isConflicting(); i--) {
      int literal = random.nextInt(2 * problem.variableCount());
      int before = restriction.fixedCount();
      restriction.fix(literal);
      if (restriction.fixedCount() > before) {
        expected.removeIf(point -> !Literals.isTrue(literal, point));
      }
    }
    Set<String> lifted = new TreeSet<>();
    if (!restriction.isConflicting() && !problem.isContradictory()) {
      Problem part = restriction.toProblem();
      assertNotNull(part);
      assertEquals(problem.variableCount() - restriction.fixedCount(), part.variableCount());
      for (boolean[] point : BruteForce.solutions(part)) {
        boolean[] whole = restriction.lift(point);
        assertEquals(problem.objective().value(whole), part.objective().value(point));
        assertArrayEquals(point, restriction.project(whole));
        lifted.add(Arrays.toString(whole));
      }
    }
    assertEquals(new TreeSet<>(expected.stream().map(Arrays::toString).toList()), lifted);
  }

  @Property(seed = "77", tries = 100)
  void neighbourhoodsGrowUntilTheOptimumIsProved(@ForAll long seed, @ForAll boolean withLp) {
    Problem problem = RandomProblems.any(seed, 11);
    List<boolean[]> solutions = BruteForce.solutions(problem);
    Incumbent incumbent = new Incumbent(problem);
    double[] lp = withLp ? new Random(seed).doubles(problem.variableCount()).toArray() : null;
    if (!withLp && !solutions.isEmpty()) {
      incumbent.offer(solutions.get(0));
    }
    BigInteger before = incumbent.cutoff();
    boolean improved =
        new NeighbourhoodSearch(
                incumbent, (sub, images, slice) -> bruteForce(sub, slice), EFFORT, seed)
            .run(lp, Models.work(100_000_000));
    BigInteger optimum = BruteForce.optimum(problem).orElse(null);
    assertEquals(optimum, incumbent.cutoff());
    assertEquals(optimum != null, incumbent.isClosed());
    assertEquals(optimum != null && !optimum.equals(before), improved);
  }

  @Test
  void roundsAnLpPointWithoutAnIncumbent() {
    int n = 12;
    Incumbent incumbent = new Incumbent(Models.assignment(1, n));
    double[] lp = new double[n * n];
    for (int i = 0; i < n; i++) {
      lp[i * n + (i + 3) % n] = i < 2 ? 0.5 : 1;
    }
    lp[4] = 0.5;
    lp[n + 3] = 0.5;
    Budget budget = Models.work(100_000);
    NeighbourhoodSearch search =
        new NeighbourhoodSearch(
            incumbent, (sub, images, slice) -> bruteForce(sub, slice), EFFORT, 0);
    assertFalse(search.run(null, budget));
    assertTrue(search.run(lp, budget));
    assertEquals(BigInteger.ZERO, incumbent.cutoff());
    assertEquals(1, budget.counted(Counter.NEIGHBOURHOODS));
  }

  @Test
  void sizesSettleWhereTheSolverCopesAndRunsRepeat() {
    List<Integer> sizes = sizes();
    assertEquals(sizes, sizes());
    List<Integer> late = sizes.subList(sizes.size() / 2, sizes.size());
    long solved = late.stream().filter(size -> size <= 12).count();
    assertTrue(solved > late.size() / 4 && solved < 3 * late.size() / 4, late.toString());
  }

  private static List<Integer> sizes() {
    int n = 12;
    Incumbent incumbent = new Incumbent(Models.assignment(2, n));
    boolean[] diagonal = new boolean[n * n];
    for (int i = 0; i < n; i++) {
      diagonal[i * n + i] = true;
    }
    incumbent.offer(diagonal);
    List<Integer> sizes = new ArrayList<>();
    SubproblemSolver solver =
        (sub, images, budget) -> {
          sizes.add(sub.problem().variableCount());
          assertNotNull(sub.best());
          assertEquals(incumbent.cutoff(), sub.cutoff());
          return bruteForce(sub, budget);
        };
    NeighbourhoodSearch search = new NeighbourhoodSearch(incumbent, solver, EFFORT, 3);
    boolean improved = false;
    while (sizes.size() < 400) {
      improved |= search.run(null, Models.work(150_000));
    }
    assertTrue(improved);
    assertFalse(incumbent.isClosed());
    return sizes;
  }
}
