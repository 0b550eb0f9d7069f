package org.putnam.core.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.Method;
import org.putnam.core.base.Technique;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedListener;
import org.putnam.core.problem.mixed.MixedOutcome;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.testing.FixedChargeNetworks;
import org.putnam.core.testing.JobShops;
import org.putnam.core.testing.MixedCase;
import org.putnam.core.testing.Optimum;
import org.putnam.core.testing.RandomMixedProblems;
import org.putnam.core.testing.RandomRealProblems;
import org.putnam.core.testing.RealOracle;

class MixedEngineTest {
  private static final Limits AMPLE = Limits.NONE.withWork(500_000_000);

  /**
   * Any method, seed, hint and number of threads, with some techniques off and thresholds lowered.
   */
  private static MixedSettings anySettings(MixedProblem problem, long seed) {
    Random random = new Random(seed);
    MixedSettings settings =
        new MixedSettings().limits(AMPLE).seed(seed).threads(random.nextInt(6) == 0 ? 3 : 1);
    settings.method(
        List.of(Method.AUTOMATIC, Method.AUTOMATIC, Method.CONFLICT_DRIVEN, Method.BRANCH_AND_CUT)
            .get(random.nextInt(4)));
    settings.thresholdDivisor = random.nextBoolean() ? 1 : 1000;
    settings.without = EnumSet.allOf(Technique.class);
    settings.without.removeIf(technique -> random.nextInt(4) > 0);
    Map<Integer, Long> hint = new HashMap<>();
    for (int column = 0; seed % 4 == 0 && column < problem.columnCount(); column++) {
      if (!problem.isReal(column)) {
        hint.put(column, random.nextLong() >> random.nextInt(50, 64));
      }
    }
    return settings.hint(hint);
  }

  /** Solves, and checks that no bound on the way was above the end's value. */
  private static Optimum solve(MixedProblem problem, MixedSettings settings) {
    List<Fraction> bounds = new ArrayList<>();
    settings.listener(
        new MixedListener() {
          @Override
          public void onBound(Fraction bound) {
            bounds.add(bound);
          }
        });
    MixedOutcome outcome = MixedEngine.solve(problem, settings);
    assertEquals(Ending.PROVED, outcome.ending(), () -> problem + " " + outcome);
    if (outcome.solution() == null) {
      return Optimum.INFEASIBLE;
    }
    assertTrue(problem.isSatisfiedBy(outcome.solution()));
    Fraction value = problem.objective().value(outcome.solution());
    assertEquals(outcome.unbounded() ? null : value, outcome.bound());
    assertTrue(
        bounds.stream().allMatch(bound -> !outcome.unbounded() && bound.compareTo(value) <= 0));
    return outcome.unbounded() ? Optimum.UNBOUNDED : Optimum.of(value);
  }

  @Property(tries = 500, seed = "1")
  void agreesWithBruteForceAtAnySize(@ForAll long seed) {
    MixedCase test = RandomMixedProblems.any(seed, 400);
    assertEquals(
        test.optimum().map(Optimum::of).orElse(Optimum.INFEASIBLE),
        solve(test.problem(), anySettings(test.problem(), seed)),
        test.problem()::toString);
  }

  @Property(tries = 500, seed = "2")
  void agreesWithARationalSimplexOnReals(@ForAll long seed) {
    MixedProblem problem = RandomRealProblems.any(seed);
    assertEquals(
        RealOracle.solve(problem), solve(problem, anySettings(problem, seed)), problem::toString);
  }

  @Property(tries = 30, seed = "3")
  void beyondBruteForceAllSettingsAgree(@ForAll long seed) {
    MixedProblem problem =
        seed % 2 == 0
            ? JobShops.of(seed, 4, 4, 2000)
            : FixedChargeNetworks.of(seed, 7, 14, seed % 3 == 0);
    MixedSettings settings = anySettings(problem, seed);
    if (seed % 2 != 0) {
      // Without an LP, the flows of a network would have to be enumerated.
      settings.method(Method.AUTOMATIC).without.remove(Technique.LP);
    }
    assertEquals(solve(problem, new MixedSettings().limits(AMPLE)), solve(problem, settings));
  }

  @Property(tries = 40, seed = "4")
  void anIntegerRayIsUnboundedUnlessAConditionEndsIt(@ForAll long seed, @ForAll boolean ended) {
    MixedBuilder builder = MixedProblem.builder();
    int x = builder.newInteger(BigInteger.ZERO, null);
    int y = builder.newInteger(null, null);
    int choice = builder.newBinary();
    builder.term(3, x).term(-5, y).equalTo(1);
    builder.onlyIf(Literals.positive(choice)).term(1, y).atMost(10);
    if (ended) {
      builder.onlyIf(Literals.negative(choice)).term(1, y).atMost(1000);
    }
    MixedProblem problem = builder.term(-1, x).minimize().build();
    assertEquals(
        ended ? Optimum.of(Fraction.of(-1667)) : Optimum.UNBOUNDED,
        solve(problem, anySettings(problem, seed)));
  }

  @Example
  void aSearchThatCannotEndStopsAtItsLimit() {
    MixedBuilder builder = MixedProblem.builder();
    int x = builder.newInteger(null, null);
    int y = builder.newInteger(null, null);
    int z = builder.newInteger(null, null);
    // An endless tube between the lattice's points.
    builder.term(7, x).term(-11, y).term(4, z).between(BigInteger.ONE, BigInteger.TWO);
    builder.term(5, x).term(8, y).term(-13, z).between(BigInteger.ONE, BigInteger.TWO);
    MixedOutcome outcome =
        MixedEngine.solve(
            builder.build(), new MixedSettings().limits(Limits.NONE.withWork(5_000_000)));
    assertNull(outcome.solution());
    assertTrue(outcome.statistics().get("work") < 10_000_000);
    for (int threads : new int[] {1, 3}) {
      AtomicInteger polls = new AtomicInteger();
      MixedSettings settings = new MixedSettings().threads(threads);
      settings.thresholdDivisor = 100;
      settings.limits(Limits.NONE.withCancellation(() -> polls.incrementAndGet() > 100));
      assertEquals(Ending.CANCELLED, MixedEngine.solve(builder.build(), settings).ending());
      settings.limits(Limits.NONE.withTime(Duration.ofMillis(30)));
      assertEquals(Ending.TIME_LIMIT, MixedEngine.solve(builder.build(), settings).ending());
    }
  }

  @Property(tries = 200, seed = "5")
  void listsEachProjectionOnce(@ForAll long seed) {
    MixedCase test = RandomMixedProblems.narrow(seed, 400);
    Random random = new Random(seed);
    int[] columns =
        IntStream.range(0, test.problem().columnCount())
            .filter(column -> random.nextInt(4) > 0)
            .toArray();
    Set<List<Long>> expected =
        test.solutions().stream()
            .map(point -> projected(point, columns))
            .collect(Collectors.toSet());
    MixedEnumeration listing = new MixedEnumeration(test.problem(), columns, new MixedSettings());
    for (Point point = listing.next(); point != null; point = listing.next()) {
      assertTrue(test.problem().isSatisfiedBy(point));
      assertTrue(expected.remove(projected(point, columns)));
    }
    assertEquals(Set.of(), expected);
    assertEquals(Ending.PROVED, listing.ending());
  }

  @Property(tries = 300, seed = "7")
  void runsOfValuesAreListedAndCountedInFull(@ForAll long seed) {
    MixedCase test = RandomMixedProblems.narrow(seed, 400);
    int[] columns = IntStream.range(0, test.problem().columnCount()).toArray();
    Set<Point> left = new HashSet<>(test.solutions());
    MixedEnumeration counting = new MixedEnumeration(test.problem(), columns, new MixedSettings());
    long count = 0;
    boolean hasRun = false;
    for (long more = counting.skip(); more > 0; more = counting.skip()) {
      count += more;
      hasRun |= more > 1;
    }
    assertEquals(left.size(), count);
    MixedEnumeration listing = new MixedEnumeration(test.problem(), columns, new MixedSettings());
    for (Point point = listing.next(); point != null; point = listing.next()) {
      assertTrue(left.remove(point));
    }
    assertEquals(Set.of(), left);
    Statistics.label("has a run")
        .collect(hasRun)
        .coverage(runs -> runs.check(true).count(n -> n > 20));
  }

  private static List<Long> projected(Point point, int[] columns) {
    return Arrays.stream(columns).mapToObj(point::longValue).toList();
  }

  @Property(tries = 100, seed = "6")
  void failedAssumptionsCannotHoldTogether(@ForAll long seed) {
    MixedCase test = RandomMixedProblems.any(seed, 400);
    List<Point> solutions = test.solutions();
    MixedChecker checker = new MixedChecker(test.problem());
    Random random = new Random(seed);
    for (int round = 0; round < 6; round++) {
      int[] assumed =
          IntStream.range(0, test.problem().columnCount())
              .filter(column -> test.problem().isBinary(column) && random.nextBoolean())
              .map(column -> Literals.of(column, random.nextBoolean()))
              .toArray();
      MixedOutcome outcome = checker.check(assumed, new MixedSettings().limits(AMPLE));
      assertEquals(Ending.PROVED, outcome.ending());
      if (under(solutions, assumed).isPresent()) {
        assertNotNull(outcome.solution());
        assertTrue(
            solutions.contains(outcome.solution())
                && under(List.of(outcome.solution()), assumed).isPresent());
      } else {
        assertNull(outcome.solution());
        assertFalse(under(solutions, checker.failedAssumptions()).isPresent());
        assertTrue(
            Arrays.stream(checker.failedAssumptions())
                .allMatch(literal -> Arrays.stream(assumed).anyMatch(given -> given == literal)));
      }
    }
  }

  private static Optional<Point> under(List<Point> solutions, int[] literals) {
    return solutions.stream()
        .filter(point -> Arrays.stream(literals).allMatch(point::isTrue))
        .findAny();
  }
}
