package org.putnam.core.solvers.lagrangian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Prover;
import org.putnam.core.portfolio.Automatic;
import org.putnam.core.portfolio.Methods;
import org.putnam.core.portfolio.SolvePlan;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.testing.Answers;
import org.putnam.core.testing.BruteForce;
import org.putnam.core.testing.HardProblems;
import org.putnam.core.testing.ProofRig;

class LagrangianSearchTest {
  /**
   * Returns an assignment with all that the decomposition must cope with: any polarity, choices of
   * each kind, two items of a choice in one knapsack, variables outside of both, and other rows.
   */
  private static Problem varied(long seed, int bins, int jobs) {
    Random random = new Random(seed);
    random.nextLong();
    int count = bins * jobs + 2;
    int[] items = new int[count];
    for (int v = 0; v < count; v++) {
      items[v] = Literals.of(v, random.nextInt(4) > 0);
    }
    ProblemBuilder builder = Problem.builder(count);
    boolean mixed = random.nextInt(3) == 0;
    for (int bin = 0; bin < bins; bin++) {
      long total = 0;
      for (int job = 0; job < jobs; job++) {
        long weight = 3 + random.nextInt(20);
        builder.term(weight, items[mixed ? bin * jobs + job : job * bins + bin]);
        total += weight;
      }
      if (bin == 0 && random.nextInt(3) == 0) {
        builder.term(total / 3, items[count - 2]);
      }
      builder.atMost(8 + total * (7 + random.nextInt(6)) / (10L * bins));
    }
    for (int job = 0; job < jobs; job++) {
      for (int bin = 0; bin < bins; bin++) {
        builder.term(1, items[job * bins + bin]);
      }
      if (job == 0 && random.nextBoolean()) {
        builder.term(1, items[count - 1]);
      }
      switch (random.nextInt(6)) {
        case 0 -> builder.atMost(1);
        case 1 -> builder.atLeast(1);
        default -> builder.equalTo(1);
      }
    }
    for (int row = random.nextInt(jobs / 2 + 1); row > 0; row--) {
      builder.clause(random.nextInt(2 * count), random.nextInt(2 * count));
    }
    long range = new long[] {4, 50, 1 << 29}[random.nextInt(3)];
    long least = random.nextBoolean() ? 0 : -range;
    for (int item : items) {
      builder.term(random.nextLong(least, range), item);
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  /** Returns a plain assignment whose costs fall as its weights rise, which is the hard kind. */
  private static Problem correlated(long seed, int bins, int jobs) {
    Random random = new Random(seed);
    long[] weights = random.longs((long) bins * jobs, 1, 101).toArray();
    ProblemBuilder builder = Problem.builder(weights.length);
    for (int bin = 0; bin < bins; bin++) {
      for (int job = 0; job < jobs; job++) {
        builder.term(weights[bin * jobs + job], Literals.positive(bin * jobs + job));
      }
      builder.atMost(40L * jobs / bins);
    }
    for (int job = 0; job < jobs; job++) {
      for (int bin = 0; bin < bins; bin++) {
        builder.term(1, Literals.positive(bin * jobs + job));
      }
      builder.equalTo(1);
    }
    for (int v = 0; v < weights.length; v++) {
      builder.term(101 - weights[v] + random.nextInt(21), Literals.positive(v));
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  /** Returns a cover in any polarity, with free columns and a few rows of other kinds. */
  private static Problem cover(long seed, int rows, int count) {
    Random random = new Random(seed);
    random.nextLong();
    ProblemBuilder builder = Problem.builder(count);
    long range = new long[] {1, 5, 100, 1 << 29}[random.nextInt(4)];
    long[] costs = random.longs(count, 1, range + 1).toArray();
    costs[0] = random.nextInt(2);
    int[] columns = new int[count];
    for (int v = 0; v < count; v++) {
      columns[v] = Literals.of(v, costs[v] == 0 || random.nextInt(4) > 0);
    }
    for (int row = 0; row < rows; row++) {
      boolean other = row < rows / 15;
      for (int v : random.ints(0, count).distinct().limit(3 + random.nextInt(3)).toArray()) {
        builder.term(1, columns[v] ^ (other ? random.nextInt(2) : 0));
      }
      builder.atLeast(other ? 2 : 1);
    }
    for (int v = 0; v < count; v++) {
      builder.term(costs[v], columns[v]);
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  /** Up to three searches take random turns, on one thread so that a failure can be repeated. */
  private static Budget check(Problem problem, Optional<BigInteger> optimum, long seed) {
    Assume.that(!problem.isContradictory() && search(problem) != null);
    Random random = new Random(seed);
    int guests = random.nextInt(3);
    return Answers.check(
        problem,
        optimum,
        (incumbent, budget) -> {
          LagrangianSearch lead = LagrangianSearch.of(incumbent, budget);
          lead.invite(guests);
          List<Prover> searches = new ArrayList<>(List.of(lead));
          while (!budget.isStopped()) {
            if (lead.isRootDone() && searches.size() <= guests) {
              searches.add(lead.join(budget));
            } else if (searches.size() > 1 && random.nextInt(30) == 0) {
              // A guest that never runs again must take no task with it.
              searches.remove(1);
            }
            if (searches
                .get(random.nextInt(searches.size()))
                .run(budget.slice(1 + random.nextInt(4000)))) {
              return true;
            }
          }
          return false;
        });
  }

  private static LagrangianSearch search(Problem problem) {
    return LagrangianSearch.of(new Incumbent(problem), new Budget(Limits.NONE));
  }

  @Property(seed = "74", tries = 500)
  void coversAgreeWithBruteForce(@ForAll long seed) {
    Problem problem = cover(seed, 45, 14);
    Budget budget = check(problem, BruteForce.optimum(problem), seed);
    Statistics.collect(budget.counted(Counter.LAGRANGIAN_NODES) > 2);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
  }

  @Property(seed = "72", tries = 800)
  void assignmentsAgreeWithBruteForce(@ForAll long seed) {
    Problem problem = seed % 2 == 0 ? varied(seed, 3, 4) : varied(seed, 2, 6);
    Optional<BigInteger> optimum = BruteForce.optimum(problem);
    Budget budget = check(problem, optimum, seed);
    Statistics.collect(
        optimum.isEmpty()
            ? "infeasible"
            : budget.counted(Counter.LAGRANGIAN_NODES) > 0 ? "branched" : "root");
    Statistics.coverage(
        coverage -> {
          coverage.check("infeasible").count(count -> count > 5);
          coverage.check("branched").count(count -> count > 50);
        });
  }

  @Property(seed = "73", tries = 200)
  void beyondBruteForceAgreesWithBranchAndCut(@ForAll long seed) {
    Problem problem =
        seed % 4 == 0
            ? correlated(seed, 4, 14)
            : seed % 3 == 0 ? cover(seed, 90, 40) : varied(seed, 4, 14);
    Incumbent reference = new Incumbent(problem);
    assertTrue(Methods.branchAndCut(reference, new SolvePlan(), new Budget(Limits.NONE)));
    check(problem, Optional.ofNullable(reference.cutoff()), seed);
  }

  /** Runs in random slices with a proof, and checks that. Returns the work's counters. */
  private static Budget prove(Problem problem, Optional<BigInteger> optimum, long seed) {
    ProofRig rig = new ProofRig(problem);
    Budget budget = new Budget(Limits.NONE);
    LagrangianSearch search = LagrangianSearch.of(rig.incumbent, budget);
    Assume.that(!problem.isContradictory() && search != null);
    Random random = new Random(seed);
    while (!search.run(budget.slice(1 + random.nextInt(4000)))) {
      assertFalse(search.isStarved());
    }
    rig.assertProves(optimum);
    Statistics.label("lemmas").collect(rig.uses("red"));
    return budget;
  }

  @Property(seed = "78", tries = 200)
  void anAssignmentsProofShowsTheOptimumOfBruteForce(@ForAll long seed) {
    Problem problem = seed % 2 == 0 ? varied(seed, 3, 4) : varied(seed, 2, 6);
    Budget budget = prove(problem, BruteForce.optimum(problem), seed);
    Statistics.collect(budget.counted(Counter.LAGRANGIAN_NODES) > 0);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 25));
  }

  @Property(seed = "79", tries = 12)
  void aLargerAssignmentsProofSharesStates(@ForAll long seed) {
    Problem problem = seed % 2 == 0 ? correlated(seed, 3, 18) : varied(seed, 3, 16);
    Incumbent reference = new Incumbent(problem);
    assertTrue(new Automatic(reference, new SolvePlan()).run(new Budget(Limits.NONE)));
    prove(problem, Optional.ofNullable(reference.cutoff()), seed);
    Statistics.label("lemmas").coverage(coverage -> coverage.check(true).count(count -> count > 5));
  }

  @Property(seed = "80", tries = 150)
  void aStopLeavesAProofOfTheBoundThatIsReported(@ForAll long seed) {
    Problem problem = correlated(seed, 3, 12);
    ProofRig rig = new ProofRig(problem);
    Budget budget = new Budget(Limits.NONE.withWork(1L << (10 + new Random(seed).nextInt(10))));
    LagrangianSearch search = LagrangianSearch.of(rig.incumbent, budget);
    Assume.that(search != null);
    if (!search.run(budget)) {
      assertEquals(Optional.of(rig.incumbent.bound()), rig.concludeBound());
      Statistics.collect(rig.uses("pbc"));
      Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 25));
    }
  }

  @Property(seed = "75", tries = 8)
  void theDefaultAgreesWithItSwitchedOff(@ForAll long seed) {
    Problem problem = seed % 2 == 0 ? correlated(seed, 4, 22) : cover(seed, 180, 56);
    SolvePlan without = new SolvePlan();
    without.techniques.remove(Technique.LAGRANGIAN);
    Incumbent reference = new Incumbent(problem);
    Budget slow = new Budget(Limits.NONE);
    assertTrue(new Automatic(reference, without).run(slow));
    assertEquals(0, slow.counted(Counter.LAGRANGIAN_NODES));

    Budget fast =
        Answers.check(
            problem,
            Optional.ofNullable(reference.cutoff()),
            (best, b) -> new Automatic(best, new SolvePlan()).run(b));
    Statistics.collect(fast.counted(Counter.LAGRANGIAN_NODES) > 0);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 50));
  }

  @Property(seed = "76", tries = 1000)
  void aStopAtAnyMomentLeavesATrueBound(@ForAll long seed) {
    Problem problem = seed % 2 == 0 ? varied(seed, 3, 3) : cover(seed, 30, 11);
    Optional<BigInteger> optimum = BruteForce.optimum(problem);
    Assume.that(optimum.isPresent() && search(problem) != null);
    Budget whole = new Budget(Limits.NONE);
    assertTrue(search(problem).run(whole));
    Incumbent incumbent = new Incumbent(problem);
    Budget budget = new Budget(Limits.NONE.withWork(new Random(seed).nextLong(whole.spent())));
    boolean proved = LagrangianSearch.of(incumbent, budget).run(budget);
    assertTrue(incumbent.bound().compareTo(optimum.get()) <= 0);
    assertTrue(!proved || optimum.get().equals(incumbent.cutoff()));
  }

  @Property(seed = "77", tries = 4)
  void threadsShareItsTree(@ForAll long seed) {
    Problem problem = correlated(seed, 5, 45);
    Incumbent reference = new Incumbent(problem);
    assertTrue(new Automatic(reference, new SolvePlan()).run(new Budget(Limits.NONE)));
    SolvePlan plan = new SolvePlan();
    plan.threads = 4;
    plan.techniques.remove(Technique.LP);
    Budget budget =
        Answers.check(
            problem,
            Optional.ofNullable(reference.cutoff()),
            (best, b) -> new Automatic(best, plan).run(b));
    Statistics.collect(budget.counted(Counter.TREE_HELPERS) > 0);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 0));
  }

  @Example
  void itDeclinesWhatItDoesNotSuit() {
    assertNull(search(HardProblems.knapsacks(1, 3, 20)));
    assertNull(search(HardProblems.pigeonhole(5)));
    assertNull(
        search(
            Problem.builder(3)
                .clause(0, 2, 4)
                .term(1L << 30, 0)
                .term(1, 2)
                .minimize(BigInteger.ZERO)
                .build()));
    assertNotNull(
        search(
            Problem.builder(3)
                .clause(0, 2, 4)
                .term(1L << 29, 0)
                .term(1, 2)
                .minimize(BigInteger.ZERO)
                .build()));
  }
}
