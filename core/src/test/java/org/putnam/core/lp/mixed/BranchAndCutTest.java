package org.putnam.core.lp.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;

/** What only a tree of some size, or a cut of some length, reaches. */
class BranchAndCutTest {
  /** Each column has the values 0, 1 and 2. */
  private static final int VALUES = 3;

  /** Dense rows that hold, within a tolerance, at a random point. The LP knows little of them. */
  private static MixedProblem nearEqualities(long seed, int columns, int tolerance) {
    Random random = new Random(seed);
    MixedBuilder builder = MixedProblem.builder();
    int[] planted = random.ints(columns, 0, VALUES).toArray();
    for (int column = 0; column < columns; column++) {
      builder.newColumn(false, BigInteger.ZERO, BigInteger.valueOf(VALUES - 1));
    }
    for (int row = 0; row < 2; row++) {
      long sum = 0;
      for (int column = 0; column < columns; column++) {
        int coefficient = random.nextInt(200) - 60;
        builder.term(coefficient, column);
        sum += (long) coefficient * planted[column];
      }
      builder.between(BigInteger.valueOf(sum - tolerance), BigInteger.valueOf(sum + tolerance));
    }
    for (int column = 0; column < columns; column++) {
      builder.term(1 + random.nextInt(9), column);
    }
    return builder.minimize().build();
  }

  private static List<Point> solutions(MixedProblem problem) {
    List<Point> solutions = new ArrayList<>();
    long[] values = new long[problem.columnCount()];
    for (int code = 0; code < Math.pow(VALUES, values.length); code++) {
      for (int column = 0, rest = code; column < values.length; column++, rest /= VALUES) {
        values[column] = rest % VALUES;
      }
      Point point = Point.of(values.clone());
      if (problem.isSatisfiedBy(point)) {
        solutions.add(point);
      }
    }
    return solutions;
  }

  private static BoundSearch search(MixedProblem problem) {
    BoundSearch search = new BoundSearch(new MixedIncumbent(problem), new Budget(Limits.NONE));
    search.propagate();
    return search;
  }

  @Property(tries = 20, seed = "1")
  void aTreeThatRestartsAgreesWithBruteForce(@ForAll long seed) {
    MixedProblem problem = nearEqualities(seed, 11, 0);
    Random random = new Random(seed);
    Set<Technique> techniques = EnumSet.allOf(Technique.class);
    techniques.removeIf(each -> each != Technique.TREE_RESTARTS && random.nextInt(4) == 0);
    BoundSearch search = search(problem);
    assertTrue(new MixedTree(new MixedRelaxation(search), techniques, seed).run(search.budget()));
    assertEquals(
        solutions(problem).stream().map(problem.objective()::value).min(Fraction::compareTo).get(),
        search.incumbent().cutoff());
    Statistics.collect(search.budget().counted(Counter.RESTARTS) > 0);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 3));
  }

  @Property(tries = 100, seed = "2")
  void roundingCutsKeepEverySolution(@ForAll long seed) {
    MixedProblem problem = nearEqualities(seed, 7, 60);
    List<Point> solutions = solutions(problem);
    List<LinearRow> cuts = firstCuts(problem);
    for (LinearRow cut : cuts) {
      assertTrue(solutions.stream().allMatch(cut::isSatisfiedBy), () -> cut + " in " + problem);
    }
    Statistics.collect(!cuts.isEmpty());
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 10));
  }

  private static List<LinearRow> firstCuts(MixedProblem problem) {
    BoundSearch search = search(problem);
    Budget budget = search.budget();
    MixedRelaxation lp = new MixedRelaxation(search);
    assertEquals(LpStatus.OPTIMAL, lp.solve(budget));
    MixedCutPool pool = new MixedCutPool(lp);
    MixedRoundingSeparator separator = new MixedRoundingSeparator(lp, pool, budget);
    separator.separateGomory(problem.columnCount(), budget);
    separator.separatePaths(problem.columnCount(), new SplittableRandom(0), budget);
    return pool.select(100, 1000, 0, budget).stream().map(cut -> cut.row).toList();
  }
}
