package org.putnam.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.core.base.Technique;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Outcome;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.spi.Inference;
import org.putnam.core.spi.Propagator;
import org.putnam.core.testing.BruteForce;
import org.putnam.core.testing.HardProblems;

/** Rows that are hidden in propagators give the same optimum, however those give them away. */
class PropagatorsTest {
  private static final int N = 11;

  private enum Manner {
    FAILS,
    IMPLIES,
    REQUIRES_WHEN_BROKEN,
    REQUIRES_WHEN_ASSIGNED,
    REQUIRES_AT_EVERY_CALL
  }

  private record Hidden(Problem row, Manner manner) implements Propagator {
    @Override
    public int[] variables() {
      return IntStream.range(0, row.termCount())
          .map(k -> Literals.variable(row.literal(k)))
          .toArray();
    }

    @Override
    public void propagate(Inference inference) {
      boolean[] values = new boolean[row.variableCount()];
      boolean assigned = true;
      for (int variable : variables()) {
        assigned &= !inference.isFree(Literals.positive(variable));
        values[variable] = inference.isTrue(Literals.positive(variable));
      }
      boolean broken = assigned && !row.isSatisfiedBy(values);
      if (manner == Manner.IMPLIES) {
        imply(inference, values);
      } else if (broken && manner == Manner.FAILS) {
        inference.fail(Arrays.stream(variables()).map(v -> Literals.of(v, values[v])).toArray());
      } else if (broken
          || manner == Manner.REQUIRES_AT_EVERY_CALL
          || (assigned && manner == Manner.REQUIRES_WHEN_ASSIGNED)) {
        inference.require(row);
      }
    }

    /** Rules out a value of the first variable that breaks the row, once the others are set. */
    private void imply(Inference inference, boolean[] values) {
      int[] variables = variables();
      int[] others = Arrays.stream(variables).skip(1).map(v -> Literals.of(v, values[v])).toArray();
      for (int i = 0;
          i < 2 && variables.length > 0 && Arrays.stream(others).allMatch(inference::isTrue);
          i++) {
        values[variables[0]] = i == 0;
        if (!row.isSatisfiedBy(values)) {
          inference.imply(Literals.of(variables[0], i != 0), others);
        }
      }
      if (row.isContradictory()) {
        inference.fail();
      }
    }
  }

  /**
   * Counts the calls from other threads than its maker's. Unless it is honest, it declares no
   * variable, and relies on being shown every full assignment.
   */
  private record Watched(Propagator inner, boolean honest, Thread maker, AtomicInteger strayCalls)
      implements Propagator {
    @Override
    public int[] variables() {
      return honest ? inner.variables() : new int[0];
    }

    @Override
    public boolean usesOnlyItsVariables() {
      return honest;
    }

    @Override
    public void propagate(Inference inference) {
      strayCalls.addAndGet(Thread.currentThread() == maker ? 0 : 1);
      inner.propagate(inference);
    }
  }

  @Example
  void presolveHeuristicsAndThreadsWorkBesideTheCodeAndNeverCallItElsewhere() {
    Set<String> seen = new TreeSet<>();
    AtomicInteger strayCalls = new AtomicInteger();
    Set<Thread> workers = ConcurrentHashMap.newKeySet();
    // Every thread that works looks at the limits.
    Limits limits =
        Limits.NONE
            .withWork(100_000_000)
            .withCancellation(
                () -> {
                  workers.add(Thread.currentThread());
                  return false;
                });
    List<String> paths =
        List.of(
            "removed variables",
            "neighbourhood search improvements",
            "code-free search improvements",
            "closed by code-free search");
    // Which seeds take a rare path changes with the schedule, so it goes on until each is taken.
    for (int seed = 0; seed < 500 || (seed < 5000 && !seen.containsAll(paths)); seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      // Neighbourhoods succeed only beyond brute force, where the rows in the open are the oracle.
      int count = seed % 4 == 1 ? 4 * N : N;
      Problem shown = seed % 4 == 0 ? HardProblems.of(seed, N) : looseProblem(random, count);
      ProblemBuilder whole = Problem.builder(count).rowsOf(shown).minimize(shown.objective());
      List<Propagator> propagators = new ArrayList<>();
      for (int i = random.nextInt(count / 3); i >= 0; i--) {
        Hidden hidden = someHidden(random, count);
        whole.rowsOf(hidden.row);
        propagators.add(
            new Watched(hidden, random.nextInt(6) > 0, Thread.currentThread(), strayCalls));
      }
      Set<Technique> off = EnumSet.allOf(Technique.class);
      off.removeIf(technique -> random.nextInt(5) > 0);
      Settings settings =
          TestSettings.of(new int[] {1000, 10_000, 100_000}[random.nextInt(3)], off)
              .propagators(propagators)
              .seed(seed)
              .threads(seed % 5 == 0 ? 3 : 1)
              .limits(limits);
      Outcome outcome = Engine.solve(shown, settings);
      Problem all = whole.build();
      assertEquals(Ending.PROVED, outcome.ending(), "seed " + seed);
      assertTrue(
          outcome.solution() == null || all.isSatisfiedBy(outcome.solution()), "seed " + seed);
      assertEquals(
          count == N
              ? BruteForce.optimum(all)
              : Optional.ofNullable(Engine.solve(all, new Settings()).solution())
                  .map(all.objective()::value),
          Optional.ofNullable(outcome.solution()).map(shown.objective()::value),
          "seed " + seed);
      seen.addAll(seed % 5 == 0 ? Set.of() : outcome.statistics().keySet());
    }
    assertEquals(0, strayCalls.get());
    assertTrue(workers.size() > 1, "no further thread has worked");
    for (String expected : paths) {
      assertTrue(seen.contains(expected), () -> expected + " is not in " + seen);
    }
  }

  /** Few short clauses and many columns without a cost, which invite every dual reduction. */
  private static Problem looseProblem(Random random, int count) {
    ProblemBuilder builder = Problem.builder(count);
    for (int rows = count / 3 + random.nextInt(count); rows > 0; rows--) {
      int[] literals =
          random
              .ints(2 + random.nextInt(2), 0, count)
              .map(v -> Literals.of(v, random.nextInt(4) > 0))
              .toArray();
      builder.clause(literals);
      if (random.nextInt(6) == 0) {
        builder.clause(Arrays.stream(literals).map(Literals::not).toArray());
      }
    }
    for (int variable = 0; variable < count; variable++) {
      builder.term(Math.max(0, random.nextInt(12) - 3), Literals.positive(variable));
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  @Example
  void aPropagatorThatLooksBeyondItsPromiseIsNamed() {
    Propagator prying =
        new Propagator() {
          @Override
          public int[] variables() {
            return new int[] {0, 1};
          }

          @Override
          public boolean usesOnlyItsVariables() {
            return true;
          }

          @Override
          public void propagate(Inference inference) {
            inference.isTrue(Literals.positive(2));
          }
        };
    // The third variable is the slack of an equality, which presolve removes.
    Problem problem = Problem.builder(3).term(1, 0).term(1, 2).term(1, 4).equalTo(1).build();
    Settings settings =
        TestSettings.of(1, Set.of(Technique.TINY_SEARCH)).propagators(List.of(prying));
    Exception refusal =
        assertThrows(IllegalStateException.class, () -> Engine.solve(problem, settings));
    assertTrue(refusal.getMessage().contains("uses only its own variables"), refusal::getMessage);
  }

  @Property(seed = "71", tries = 20)
  void everySearchEndsWithTheOptimum(@ForAll long seed) {
    Random random = new Random(~seed);
    Problem shown = HardProblems.of(seed, N);
    ProblemBuilder whole = Problem.builder(N).rowsOf(shown).minimize(shown.objective());
    Session session = new Session();
    session.add(shown);
    List<Propagator> propagators = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      Hidden hidden = someHidden(random, N);
      whole.rowsOf(hidden.row);
      propagators.add(hidden);
      session.add(hidden);
    }
    Optional<BigInteger> optimum = BruteForce.optimum(whole.build());
    for (Method method :
        List.of(
            Method.BRANCH_AND_CUT,
            Method.AUTOMATIC,
            Method.DAVIS_PUTNAM,
            Method.CONFLICT_DRIVEN,
            Method.UNIMODULAR)) {
      Settings settings =
          new Settings()
              .method(method)
              .propagators(propagators)
              .limits(Limits.NONE.withWork(100_000_000));
      for (Outcome outcome :
          List.of(
              Engine.solve(shown, settings),
              session.solve(shown.objective(), new int[0], settings))) {
        assertEquals(Ending.PROVED, outcome.ending(), method::name);
        assertEquals(
            optimum, Optional.ofNullable(outcome.solution()).map(shown.objective()::value));
      }
    }
  }

  private static Hidden someHidden(Random random, int count) {
    return new Hidden(
        someRow(random, count), Manner.values()[random.nextInt(Manner.values().length)]);
  }

  private static Problem someRow(Random random, int count) {
    int shift = random.nextInt(4) == 0 ? 70 : 0;
    ProblemBuilder builder = Problem.builder(count);
    for (int variable : random.ints(0, count).distinct().limit(6).toArray()) {
      builder.term(
          BigInteger.valueOf(1 + random.nextInt(5))
              .shiftLeft(shift)
              .add(BigInteger.valueOf(random.nextInt(2))),
          Literals.of(variable, random.nextBoolean()));
    }
    return builder.atLeast(BigInteger.valueOf(6).shiftLeft(shift)).build();
  }
}
