package org.putnam.core.engine.bounds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.core.base.Budget;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.engine.bounds.LazyClauseSearch.Result;
import org.putnam.core.engine.globals.GlobalPropagators;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.mixed.IntegerProduct;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.testing.JobShops;
import org.putnam.core.testing.MixedCase;
import org.putnam.core.testing.RandomMixedProblems;

class LazyClauseSearchTest {
  private static MixedIncumbent solve(MixedProblem problem, long work, Result expected) {
    Budget budget = new Budget(Limits.NONE.withWork(work));
    MixedIncumbent incumbent = new MixedIncumbent(problem);
    BoundSearch search = GlobalPropagators.newSearch(incumbent, budget);
    assertEquals(expected, new LazyClauseSearch(search, null).optimize(budget), problem::toString);
    return incumbent;
  }

  @Property(tries = 500, seed = "1")
  void agreesWithBruteForce(@ForAll long seed) {
    MixedCase test = RandomMixedProblems.narrow(seed, 600);
    test.assertSolvedBy(solve(test.problem(), 100_000_000, Result.REFUTED));
  }

  /** Random decisions reach far more conflicts than a search for the optimum does. */
  @Property(tries = 300, seed = "2")
  void neitherPropagationNorLearningLosesASolution(@ForAll long seed) {
    MixedCase test = RandomMixedProblems.narrow(seed, 1000);
    List<Point> solutions = test.solutions();
    Random random = new Random(seed);
    Budget budget = new Budget(Limits.NONE);
    BoundSearch search = GlobalPropagators.newSearch(new MixedIncumbent(test.problem()), budget);
    BoundTrail trail = search.trail();
    for (int step = 0; step < 300 && !search.isRefuted(); step++) {
      if (!search.propagate()) {
        search.learn();
        continue;
      }
      Atoms decisions = new Atoms();
      for (int level = 1; level <= trail.level(); level++) {
        decisions.add(trail.viewAt(trail.start(level)), trail.valueAt(trail.start(level)));
      }
      Atoms bounds = new Atoms();
      for (int view = 0; view < 2 * trail.columnCount(); view++) {
        bounds.add(view, trail.lower(view));
      }
      for (Point solution : solutions) {
        assertTrue(
            !holds(decisions, solution) || holds(bounds, solution), test.problem()::toString);
      }
      int view = random.nextInt(2 * trail.columnCount());
      if (trail.lower(view) < trail.upper(view)) {
        search.decide(
            view, trail.lower(view) + random.nextLong(trail.upper(view) - trail.lower(view)) + 1);
      } else if (random.nextInt(8) == 0) {
        search.reduce();
      }
    }
    assertTrue(solutions.isEmpty() || !search.isRefuted());
  }

  static boolean holds(Atoms atoms, Point point) {
    for (int i = 0; i < atoms.size(); i++) {
      long value = point.longValue(Views.column(atoms.view(i)));
      if ((Views.isPositive(atoms.view(i)) ? value : -value) < atoms.value(i)) {
        return false;
      }
    }
    return true;
  }

  @Property(tries = 10, seed = "3")
  void aJobShopsHorizonDoesNotMatter(@ForAll long seed) {
    assertEquals(
        solve(JobShops.of(seed, 6, 5, 3000), 20_000_000, Result.REFUTED).cutoff(),
        solve(JobShops.of(seed, 6, 5, 1L << 60), 20_000_000, Result.REFUTED).cutoff());
  }

  @Example
  void aCycleOfPrecedencesIsRefutedWithoutCreeping() {
    MixedBuilder builder = MixedProblem.builder();
    int count = 50;
    for (int i = 0; i < count; i++) {
      builder.newInteger(BigInteger.ZERO, null);
    }
    for (int i = 0; i < count; i++) {
      builder.term(1, (i + 1) % count).term(-1, i).atLeast(i == 0 ? 1 : 0);
    }
    assertNull(solve(builder.build(), 100_000, Result.REFUTED).best());
  }

  @Example
  void aProductIsFactored() {
    MixedBuilder builder = MixedProblem.builder();
    int left = builder.newInteger(2, 1_000_000);
    int right = builder.newInteger(2, 1_000_000);
    int product = builder.newInteger(1009L * 2003, 1009L * 2003);
    builder.add(new IntegerProduct(product, left, right)).term(1, left).minimize();
    assertEquals(1009, solve(builder.build(), 10_000_000, Result.REFUTED).best().longValue(left));
  }

  @Example
  void whatLiesBeyondTheRangeOfBoundsIsNotCalledInfeasible() {
    MixedBuilder builder = MixedProblem.builder();
    builder
        .term(1, builder.newInteger(BigInteger.ZERO, null))
        .between(BigInteger.TEN.pow(30), null);
    assertFalse(solve(builder.build(), 1_000_000, Result.OUT_OF_RANGE).isClosed());
  }

  /** Beside such a coefficient, small negative bounds count as missing. */
  @Example
  void seesAViolatedRowWhoseColumnsAreFixedAtBoundsThatItIgnores() {
    MixedBuilder builder = MixedProblem.builder();
    int x = builder.newInteger(-36, 9);
    int y = builder.newInteger(-36, 9);
    int off = builder.newInteger(0, 1);
    builder.term(1, off).atMost(0);
    builder.term(1, x).term(1, y).term(-1_000_000_000_000_000_001L, off).atMost(-78);
    BoundSearch search =
        new BoundSearch(new MixedIncumbent(builder.build()), new Budget(Limits.NONE));
    assertEquals(
        LazyClauseSearch.Result.REFUTED,
        new LazyClauseSearch(search, null).solve(new Atoms(), search.budget()));
  }
}
