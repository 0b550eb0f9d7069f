package org.putnam.core.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Problem;
import org.putnam.core.spi.Inference;
import org.putnam.core.spi.Propagator;
import org.putnam.core.testing.Answers;
import org.putnam.core.testing.HardProblems;

class PortfolioTest {
  private static Budget limit(long work) {
    return new Budget(Limits.NONE.withWork(work));
  }

  private static Subsolver reporting(String name, Progress progress) {
    return new Scripted(name) {
      @Override
      public Progress progress() {
        return progress;
      }
    };
  }

  @Example
  void workIsSharedByTheReportsAndAllOfItIsCredited() {
    Budget budget = limit(2_000_000_000);
    Scripted.solve(
        Scripted.context(new SolvePlan()),
        budget,
        reporting("high glue", new Progress.OfLearning(true, 100)),
        reporting("middling glue", new Progress.OfLearning(true, 40)));
    Map<String, Long> statistics = budget.statistics();
    long high = statistics.get("high glue work");
    long middling = statistics.get("middling glue work");
    assertEquals(0.4 / 0.15, (double) middling / high, 0.1);
    assertEquals(budget.spent(), high + middling);
  }

  @Example
  void theStatisticsSayWhoImprovedAndWhoClosed() {
    SolveContext context = Scripted.context(new SolvePlan());
    Subsolver finder =
        new Scripted("finder") {
          @Override
          public boolean run(Budget slice) {
            context.incumbent.offer(new boolean[context.problem.variableCount()]);
            return super.run(slice);
          }
        };
    Subsolver prover =
        new Scripted("prover") {
          @Override
          public boolean run(Budget slice) {
            slice.spend(7);
            return true;
          }
        };
    Budget budget = limit(10_000_000);
    assertTrue(Scripted.solve(context, budget, finder, prover));
    assertEquals(
        Map.of(
            "work", budget.spent(),
            "finder work", budget.spent() - 7,
            "finder improvements", 1L,
            "prover work", 7L,
            "closed by prover", 1L),
        budget.statistics(true));
  }

  @Example
  void onlyTheFirstSpecialSubsolverRunsAndNoneInASubproblem() {
    for (boolean subproblem : new boolean[] {false, true}) {
      SolvePlan plan = new SolvePlan();
      plan.subproblem = subproblem;
      Set<String> ran = new TreeSet<>();
      List<Subsolver> subsolvers = new ArrayList<>();
      for (String name : List.of("OPENING", "SPECIAL", "SPECIAL 2", "SLICES", "RETRIES")) {
        subsolvers.add(
            new Scripted(name, Subsolver.Stage.valueOf(name.split(" ")[0])) {
              @Override
              public boolean run(Budget slice) {
                ran.add(name);
                return super.run(slice.slice(1_000_000));
              }
            });
      }
      Scripted.solve(
          Scripted.context(plan), limit(50_000_000), subsolvers.toArray(Subsolver[]::new));
      assertEquals(subproblem ? Set.of("SLICES") : Set.of("SPECIAL", "SLICES", "RETRIES"), ran);
    }
  }

  @Example
  void retriesComeEachTimeTheWorkHasGrownFourfoldAndGetWhatTheyAskFor() {
    List<Long> asked = new ArrayList<>();
    List<Long> given = new ArrayList<>();
    Subsolver retried =
        new Scripted("retried", Subsolver.Stage.RETRIES) {
          @Override
          public long attemptWork(long workSoFar) {
            asked.add(workSoFar);
            return workSoFar;
          }

          @Override
          public boolean run(Budget slice) {
            given.add(slice.remaining());
            return given.size() == 4;
          }
        };
    assertTrue(
        Scripted.solve(
            Scripted.context(new SolvePlan()), limit(5_000_000_000L), new Scripted("a"), retried));
    assertEquals(asked, given);
    for (int round = 1; round < asked.size(); round++) {
      assertEquals(4.25, (double) asked.get(round) / asked.get(round - 1), 0.25);
    }
  }

  @Example
  void eachFeatureLeavesOutTheSubsolversThatDoNotSupportIt() {
    Set<String> both =
        Set.of("tiny search", "branch and cut", "cutting-planes learning", "clause learning");
    assertEquals(
        Set.of("first-solution search", "local search"),
        namesBeyond(both, plan -> plan.foreignStrategy = true));
    Propagator unused =
        new Propagator() {
          @Override
          public int[] variables() {
            return new int[0];
          }

          @Override
          public void propagate(Inference search) {}
        };
    assertEquals(
        Set.of("core-guided search", "neighbourhood search", "code-free search"),
        namesBeyond(both, plan -> plan.propagators = List.of(unused)));
    for (Subsolver.Feature feature : Subsolver.Feature.values()) {
      assertFalse(new Scripted("new").supports(feature));
    }
  }

  @Example
  void eachSubsolverIsListedUnderItsStage() {
    SolveContext context = Scripted.context(new SolvePlan());
    assertEquals(
        Set.of(Subsolver.Stage.OPENING, Subsolver.Stage.STRUCTURE),
        stages(Subsolvers.opening(context)));
    assertEquals(Set.of(Subsolver.Stage.SPECIAL), stages(Subsolvers.special(context)));
    assertEquals(
        Set.of(Subsolver.Stage.SLICES, Subsolver.Stage.RETRIES),
        stages(Subsolvers.general(context)));
  }

  private static Set<Subsolver.Stage> stages(List<Subsolver> subsolvers) {
    return subsolvers.stream().map(Subsolver::stage).collect(Collectors.toSet());
  }

  private static Set<String> namesBeyond(Set<String> expected, Consumer<SolvePlan> feature) {
    SolvePlan plan = new SolvePlan();
    feature.accept(plan);
    Set<String> names = new TreeSet<>();
    SolveContext context = Scripted.context(plan);
    Stream.of(Subsolvers.opening(context), Subsolvers.special(context), Subsolvers.general(context))
        .flatMap(List::stream)
        .forEach(subsolver -> names.add(subsolver.name()));
    assertTrue(names.containsAll(expected), names::toString);
    names.removeAll(expected);
    return names;
  }

  @Example
  void aProblemThatNoSubsolverTakesIsAnErrorAndNotAWait() {
    assertThrows(
        IllegalStateException.class,
        () -> Scripted.solve(Scripted.context(new SolvePlan()), limit(1000)));
  }

  /** It also shows that the divisor does its job: the late paths are taken, and end solves. */
  @Example
  void smallProblemsOnTheLatePathsAgreeWithBruteForce() {
    Set<String> seen = new TreeSet<>();
    for (int seed = 0; seed < 400; seed++) {
      Problem problem = seed % 8 == 0 ? HardProblems.pigeonhole(3) : HardProblems.of(seed, 14);
      Random random = new Random(~seed);
      random.nextLong();
      SolvePlan plan = new SolvePlan();
      plan.seed = seed;
      plan.thresholdDivisor = new int[] {1000, 10_000, 100_000}[seed % 3];
      plan.techniques.removeIf(technique -> random.nextInt(3) == 0);
      Budget budget = Answers.check(problem, (best, b) -> new Automatic(best, plan).run(b));
      seen.addAll(budget.statistics(true).keySet());
      if (budget.counted(Counter.PRESOLVES) > 1) {
        seen.add("a new presolve");
      }
    }
    for (String expected :
        List.of(
            "a new presolve",
            "symmetries",
            "neighbourhoods",
            "lattice work",
            "first-solution search improvements",
            "closed by elimination",
            "closed by enumeration",
            "closed by core-guided search",
            "closed by clause learning",
            "closed by cutting-planes learning",
            "closed by branch and cut")) {
      assertTrue(seen.contains(expected), () -> expected + " is not in " + seen);
    }
  }
}
