package org.putnam.core.solvers.knapsack;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.putnam.core.Engine;
import org.putnam.core.Settings;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Outcome;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.solvers.Allowance;
import org.putnam.core.solvers.Checks;
import org.putnam.core.testing.BruteForce;
import org.putnam.core.testing.ProofRig;
import org.putnam.core.testing.RandomProblems;

class KnapsackTest {
  private static final int[] BITS = {1, 2, 4, 10, 25, 40, 56};

  private static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** Adds a row and an objective whose numbers may be zero, negative or correlated. */
  private static void addRow(ProblemBuilder builder, Random random, int bits, boolean equality) {
    int n = builder.variableCount();
    BigInteger[] weights = new BigInteger[n];
    BigInteger bound = BigInteger.valueOf(random.nextInt(4) == 0 ? 1 : 0);
    boolean mixed = random.nextBoolean();
    for (int v = 0; v < n; v++) {
      weights[v] = new BigInteger(bits, random);
      weights[v] = mixed && random.nextInt(3) == 0 ? weights[v].negate() : weights[v];
      bound = random.nextBoolean() ? bound.add(weights[v]) : bound;
      builder.term(weights[v], Literals.positive(v));
    }
    boolean packing = random.nextBoolean();
    if (equality) {
      builder.equalTo(bound);
    } else if (packing) {
      builder.atMost(bound);
    } else {
      builder.atLeast(bound);
    }
    int style = random.nextInt(4);
    for (int v = 0; v < n; v++) {
      BigInteger noise = new BigInteger(style == 0 ? bits : style == 1 ? 0 : 2, random);
      BigInteger profit = style == 0 ? noise : weights[v].add(noise);
      builder.term(profit, Literals.of(v, packing == (mixed && random.nextInt(5) == 0)));
    }
    builder.minimize(BigInteger.ONE);
  }

  /** Returns whether it solves the problem, and then has it prove the optimum as well. */
  private static boolean solvesAndProves(Problem problem) {
    boolean solved = Checks.isRight(KnapsackSolver::trySolve, problem, Checks.unlimited());
    if (solved) {
      prove(problem, BruteForce.optimum(problem));
    }
    return solved;
  }

  private static ProofRig prove(Problem problem, Optional<BigInteger> optimum) {
    ProofRig rig = new ProofRig(problem);
    assertTrue(KnapsackSolver.trySolve(rig.incumbent.problem(), rig.incumbent, Checks.unlimited()));
    rig.assertProves(optimum);
    return rig;
  }

  @Property(seed = "1", tries = 500)
  void solvesAnyOneRow(@ForAll long seed) {
    Random random = random(seed);
    ProblemBuilder builder = Problem.builder(random.nextInt(12));
    addRow(builder, random, BITS[random.nextInt(BITS.length)], false);
    assertTrue(solvesAndProves(builder.build()));
  }

  @Property(seed = "2", tries = 400)
  void solvesAnEquality(@ForAll long seed) {
    Random random = random(seed);
    ProblemBuilder builder = Problem.builder(6 + random.nextInt(6));
    addRow(builder, random, 3 + random.nextInt(20), true);
    Statistics.collect(solvesAndProves(builder.build()));
    Statistics.coverage(coverage -> coverage.check(true).percentage(p -> p > 95));
  }

  @Property(seed = "3", tries = 600)
  void solvesMultipleChoice(@ForAll long seed) {
    Random random = random(seed);
    int n = 6 + random.nextInt(6);
    ProblemBuilder builder = Problem.builder(n);
    for (int from = random.nextInt(2), size; from < n; from += size) {
      size = Math.min(n - from, 1 + random.nextInt(4));
      for (int v = from; v < from + size; v++) {
        builder.term(1, Literals.of(v, random.nextInt(5) > 0));
      }
      if (random.nextBoolean()) {
        builder.equalTo(1);
      } else {
        builder.atMost(1);
      }
    }
    boolean equality = random.nextInt(5) == 0;
    addRow(builder, random, BITS[2 + random.nextInt(equality ? 2 : 5)], equality);
    Statistics.collect(solvesAndProves(builder.build()));
    Statistics.coverage(coverage -> coverage.check(true).percentage(p -> p > 95));
  }

  @Property(seed = "4", tries = 300)
  void claimsNothingFalseOfOtherShapesOrWideNumbers(@ForAll long seed) {
    Checks.isRight(KnapsackSolver::trySolve, RandomProblems.any(seed, 7), Checks.unlimited());
    ProblemBuilder builder = Problem.builder(7);
    addRow(builder, random(seed), 58 + random(seed).nextInt(30), seed % 3 == 0);
    Checks.isRight(KnapsackSolver::trySolve, builder.build(), Checks.unlimited());
  }

  @Property(seed = "7", tries = 100)
  void numbersPast64BitsEndUpRight(@ForAll long seed) {
    Random random = random(seed);
    ProblemBuilder builder = Problem.builder(9);
    addRow(builder, random, 62 + random.nextInt(40), random.nextInt(4) == 0);
    Problem problem = builder.build();
    Outcome outcome = Engine.solve(problem, new Settings());
    assertEquals(Ending.PROVED, outcome.ending());
    assertEquals(
        BruteForce.optimum(problem),
        Optional.ofNullable(outcome.solution()).map(problem.objective()::value));
  }

  /** Large enough for the cardinality bound, the pairings and the collection of moves. */
  @Property(seed = "5", tries = 150)
  void agreesWithATableOverTheCapacity(@ForAll long seed) {
    Random random = random(seed);
    int groupSize = random.nextInt(3) == 0 ? 3 : 1;
    int n = groupSize * (12 + random.nextInt(30));
    int style = random.nextInt(5);
    int[] weights = new int[n];
    int[] profits = new int[n];
    ProblemBuilder builder = Problem.builder(n);
    for (int v = 0; v < n; v++) {
      int base = 1 + random.nextInt(3000);
      weights[v] = style == 1 ? base + 300 : style == 2 ? 3000 + base / 10 : base;
      profits[v] = style == 1 ? base : weights[v] + (style == 0 ? 300 : random.nextInt(style * 3));
      builder.term(weights[v], Literals.positive(v));
    }
    int capacity = 3300 + random.nextInt(n * 900 / groupSize);
    builder.atMost(capacity);
    int[] best = new int[capacity + 1];
    for (int from = 0; from < n; from += groupSize) {
      int[] before = best.clone();
      for (int v = from; v < from + groupSize; v++) {
        builder.term(1, Literals.positive(v));
        for (int room = weights[v]; room <= capacity; room++) {
          best[room] = Math.max(best[room], before[room - weights[v]] + profits[v]);
        }
      }
      builder.atMost(1);
    }
    for (int v = 0; v < n; v++) {
      builder.term(-profits[v], Literals.positive(v));
    }
    Problem problem = builder.minimize(BigInteger.ZERO).build();
    Optional<BigInteger> optimum = Optional.of(BigInteger.valueOf(-best[capacity]));
    Budget budget = Checks.unlimited();
    assertTrue(Checks.isRight(KnapsackSolver::trySolve, problem, budget, optimum));
    Checks.isRight(
        KnapsackSolver::trySolve, problem, budget.slice(random.nextInt(30_000)), optimum);
    Statistics.collect(budget.counted(Counter.KNAPSACK_STATES) > 5000);
    Statistics.coverage(coverage -> coverage.check(true).percentage(p -> p > 20));
    if (n <= 28) {
      ProofRig rig = prove(problem, optimum);
      Statistics.label("proof")
          .collect(rig.uses("red") ? "lemmas" : rig.uses("pbc") ? "cardinality" : "tree")
          .coverage(
              coverage -> {
                coverage.check("lemmas").count(count -> count > 5);
                coverage.check("cardinality").count(count -> count > 5);
              });
    }
  }

  @Property(seed = "6", tries = 300)
  void droppingDominatedItemsKeepsTheOptimum(@ForAll long seed) {
    Allowance allowance = new Allowance(Checks.unlimited());
    long[] optima = new long[2];
    for (int pass = 0; pass < 2; pass++) {
      Random random = random(seed);
      Choices choices = new Choices(12, 36, random.nextInt(40));
      for (int group = 0; group < 12; group++) {
        choices.add(0, 0, 0);
        for (int options = 1 + random.nextInt(6) / 5; options > 0; options--) {
          choices.add(3 + random.nextInt(5), 3 + random.nextInt(5), 0);
        }
        choices.closeGroup();
      }
      if (pass == 1) {
        long[] before = choices.weights.clone();
        Dominance.dropItems(choices, allowance);
        Statistics.collect(Arrays.equals(before, choices.weights));
      }
      ExpandingCore core = new ExpandingCore(choices, -1, allowance);
      core.solve();
      for (int group = 0; group < 12; group++) {
        optima[pass] += choices.profits[core.solution()[group]];
      }
    }
    assertEquals(optima[0], optima[1]);
    Statistics.coverage(coverage -> coverage.check(false).percentage(p -> p > 50));
  }

  private static long planted(int n, int bits) {
    return new Random(n).longs(n, 1, 1L << bits).filter(weight -> weight % 2 == 0).sum();
  }

  private static Problem subsetSum(int n, int bits) {
    long[] weights = new Random(n).longs(n, 1, 1L << bits).toArray();
    ProblemBuilder builder = Problem.builder(n);
    for (int v = 0; v < n; v++) {
      builder.term(weights[v], Literals.positive(v));
    }
    builder.atMost(planted(n, bits));
    for (int v = 0; v < n; v++) {
      builder.term(-weights[v], Literals.positive(v));
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  @Test
  void meetsInTheMiddleWhenNoStateDominatesAnother() {
    Problem problem = subsetSum(32, 50);
    Incumbent incumbent = new Incumbent(problem);
    assertTrue(KnapsackSolver.trySolve(problem, incumbent, Checks.unlimited().slice(20_000_000)));
    assertEquals(BigInteger.valueOf(-planted(32, 50)), incumbent.cutoff());
  }

  @Test
  void handsOverItsBestWhenMemoryRunsOut() {
    Problem problem = subsetSum(80, 54);
    Incumbent incumbent = new Incumbent(problem);
    assertFalse(
        KnapsackSolver.trySolve(problem, incumbent, new Allowance(Checks.unlimited(), 1 << 20)));
    assertNotNull(incumbent.best());
    assertTrue(incumbent.bound().compareTo(problem.objective().offset()) > 0);
  }
}
