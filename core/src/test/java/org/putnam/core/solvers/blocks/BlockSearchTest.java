package org.putnam.core.solvers.blocks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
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
import org.putnam.core.portfolio.SolvePlan;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.testing.Answers;
import org.putnam.core.testing.BruteForce;
import org.putnam.core.testing.HardProblems;

class BlockSearchTest {
  /** Divides the thresholds, so that tiny blocks are taken. */
  private static final int SMALL = 1000;

  private static int[] shuffled(int count, Random random) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(numbers, random);
    return numbers.stream().mapToInt(number -> number).toArray();
  }

  /**
   * Returns a roster in any order and polarity: random rules on each worker's days, totals of which
   * some are too wide for a diagram, covers with a slack, and perhaps a row across two workers.
   */
  private static Problem roster(long seed, int workers, int days) {
    Random random = new Random(seed);
    random.nextLong();
    int[] literals =
        Arrays.stream(shuffled((workers + 1) * days, random))
            .map(v -> Literals.of(v, random.nextInt(4) > 0))
            .toArray();
    ProblemBuilder builder = Problem.builder(literals.length);
    for (int first = 0; first < workers * days; first += days) {
      for (int day = first; day + 2 < first + days; day++) {
        builder.clause(literals[day], literals[day + 1] ^ 1, literals[day + 2]);
        builder.clause(
            literals[day] ^ 1, literals[day + 1] ^ random.nextInt(2), literals[day + 2] ^ 1);
      }
      long unit = random.nextInt(12) == 0 ? 1L << 34 : 1;
      for (int day = first; day < first + days; day++) {
        builder.term(random.nextLong(unit, 5 * unit), literals[day]);
      }
      builder.atMost(unit * random.nextInt(days, 2 * days));
    }
    for (int day = 0; day < days; day++) {
      boolean weighted = random.nextInt(3) == 0;
      for (int worker = 0; worker <= workers; worker++) {
        builder.term(weighted ? 1 + random.nextInt(3) : 1, literals[worker * days + day]);
      }
      int need = 1 + random.nextInt(workers / 2 + 1);
      switch (random.nextInt(4)) {
        case 0 -> builder.atMost(need);
        case 1 -> builder.atLeast(need);
        default -> builder.equalTo(need);
      }
    }
    if (random.nextInt(3) == 0) {
      builder.clause(random.ints(2 + random.nextInt(3), 0, 2 * literals.length).toArray());
    }
    long range = new long[] {2, 10, 10, 1 << 24}[random.nextInt(4)];
    for (int i = 0; i < literals.length; i++) {
      builder.term(i < workers * days ? random.nextLong(-range, range) : 3 * range, literals[i]);
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  /**
   * Returns blocks that are odd cycles of clauses with a capacity, under equalities whose slacks
   * have uneven weights and costs and may be chained. Its gap needs a tree of many dead ends.
   */
  private static Problem withUnevenSlacks(long seed, int workers, int days, int slacks) {
    Random random = new Random(seed);
    random.nextLong();
    int count = (workers + slacks) * days;
    ProblemBuilder builder = Problem.builder(count);
    for (int first = 0; first < workers * days; first += days) {
      for (int day = 0; day < days; day++) {
        builder.clause(Literals.negative(first + day), Literals.negative(first + (day + 1) % days));
      }
      for (int day = 0; day < days; day++) {
        builder.term(1 + random.nextInt(4), Literals.positive(first + day));
      }
      builder.atMost(days);
    }
    for (int day = 0; day < days; day++) {
      int slack = workers * days + day * slacks;
      if (random.nextBoolean()) {
        builder.clause(Literals.negative(slack), Literals.positive(slack + 1));
      }
      for (int worker = 0; worker < workers; worker++) {
        builder.term(1 + random.nextInt(3), Literals.positive(worker * days + day));
      }
      for (int i = 0; i < slacks; i++) {
        builder.term((1 + random.nextInt(3)) * (i % 2 == 0 ? 1 : -1), Literals.positive(slack + i));
      }
      builder.equalTo(1 + random.nextInt(workers));
    }
    for (int variable = 0; variable < count; variable++) {
      int cost = variable < workers * days ? random.nextInt(-5, 6) : random.nextInt(-3, 30);
      builder.term(cost, Literals.positive(variable));
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  /** Every fourth seed is without strong branching and neighbourhoods. */
  private static BlockSearch searchOf(Incumbent incumbent, long seed) {
    Set<Technique> techniques = seed % 4 != 0 ? EnumSet.allOf(Technique.class) : Set.of();
    return BlockSearch.of(incumbent, techniques, SMALL, seed, new Budget(Limits.NONE));
  }

  private static boolean isTaken(Problem problem) {
    Budget budget = new Budget(Limits.NONE);
    if (!BlockSearch.suits(problem, SMALL, budget)) {
      return false;
    }
    BlockSearch search = searchOf(new Incumbent(problem), 0);
    boolean proved = false;
    while (!proved && !search.isRootDone() && !search.hasGivenUp()) {
      proved = search.run(budget.slice(1));
    }
    return !search.hasGivenUp();
  }

  private static void check(Problem problem, Optional<BigInteger> optimum, long seed) {
    Random random = new Random(seed);
    Budget whole =
        Answers.check(
            problem,
            optimum,
            (incumbent, budget) -> {
              BlockSearch search = searchOf(incumbent, seed);
              while (!search.hasGivenUp()) {
                if (search.run(budget.slice(1 + random.nextInt(5000)))) {
                  return true;
                }
              }
              return false;
            });
    Statistics.collect(whole.counted(Counter.NODES) > 0);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 10));

    Incumbent stopped = new Incumbent(problem);
    boolean proved =
        searchOf(stopped, seed)
            .run(new Budget(Limits.NONE.withWork(random.nextLong(whole.spent()))));
    assertTrue(optimum.isEmpty() || stopped.bound().compareTo(optimum.get()) <= 0);
    assertTrue(!proved || optimum.equals(Optional.ofNullable(stopped.cutoff())));
  }

  @Property(seed = "91", tries = 200)
  void agreesWithBruteForce(@ForAll long seed) {
    Problem problem = roster(seed, 3, 4);
    Assume.that(isTaken(problem));
    check(problem, BruteForce.optimum(problem), seed);
  }

  @Property(seed = "94", tries = 17)
  void slacksThatAreNotConvexAgreeWithBruteForce(@ForAll long seed) {
    Problem problem = withUnevenSlacks(seed, 3, 4, 2);
    Assume.that(isTaken(problem));
    check(problem, BruteForce.optimum(problem), seed);
  }

  @Property(seed = "92", tries = 50)
  void beyondBruteForceAgreesWithTheDefaultWithoutIt(@ForAll long seed, @ForAll boolean uneven) {
    Problem problem = uneven ? withUnevenSlacks(seed, 4, 6, 3) : roster(seed, 6, 9);
    Assume.that(isTaken(problem));
    SolvePlan without = new SolvePlan();
    without.techniques.remove(Technique.BLOCK_SEARCH);
    Incumbent reference = new Incumbent(problem);
    Budget budget = new Budget(Limits.NONE);
    assertTrue(new Automatic(reference, without).run(budget));
    assertEquals(0, budget.counted(Counter.BLOCK_COLUMNS));
    check(problem, Optional.ofNullable(reference.cutoff()), seed);
  }

  /**
   * Whether real threads meet is up to their timing, so here they take turns, mostly the guests.
   */
  @Property(seed = "95", tries = 24)
  void guestsAgreeWithBruteForce(@ForAll long seed, @ForAll boolean uneven) {
    Problem problem = uneven ? withUnevenSlacks(seed, 3, 4, 2) : roster(seed, 3, 4);
    Assume.that(isTaken(problem));
    Random random = new Random(seed);
    Answers.check(
        problem,
        BruteForce.optimum(problem),
        (incumbent, budget) -> {
          BlockSearch host = searchOf(incumbent, seed);
          List<Prover> all = List.of(host, host.join(seed + 1), host.join(seed + 2));
          while (!host.hasGivenUp()) {
            int next = host.hasWorkForGuests() ? random.nextInt(all.size()) : 0;
            if (all.get(next).run(budget.slice(1 + random.nextInt(3000)))) {
              Statistics.collect(next > 0);
              return true;
            }
          }
          return false;
        });
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 3));
  }

  @Property(seed = "96", tries = 12)
  void threadsGiveTheAnswerOfOne(@ForAll long seed) {
    Problem problem = withUnevenSlacks(seed, 4, 6, 3);
    Incumbent reference = new Incumbent(problem);
    assertTrue(new Automatic(reference, new SolvePlan()).run(new Budget(Limits.NONE)));
    SolvePlan plan = new SolvePlan();
    plan.threads = 3;
    plan.thresholdDivisor = SMALL;
    Budget whole =
        Answers.check(
            problem,
            Optional.ofNullable(reference.cutoff()),
            (incumbent, budget) -> new Automatic(incumbent, plan).run(budget));
    Statistics.collect(whole.counted(Counter.BLOCK_COLUMNS) > 0);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 0));
  }

  /** Windows of three and of six along a chain, and a row that cuts across it. */
  @Property(seed = "93", tries = 20)
  void theLayersFollowAChainHoweverItIsNumbered(@ForAll long seed) {
    int[] chain = shuffled(60, new Random(seed));
    List<int[]> rows = new ArrayList<>();
    for (int first = 0; first + 3 <= chain.length; first++) {
      rows.add(Arrays.copyOfRange(chain, first, first + 3));
      rows.add(Arrays.copyOfRange(chain, first, Math.min(chain.length, first + 6)));
    }
    rows.add(new int[] {chain[5], chain[20], chain[40], chain[55]});
    int[] order = LayerOrder.of(chain.length, rows.toArray(int[][]::new), new Budget(Limits.NONE));
    int[] layers = new int[order.length];
    for (int layer = 0; layer < order.length; layer++) {
      layers[order[layer]] = layer;
    }
    for (int i = 1; i < chain.length; i++) {
      assertTrue(Math.abs(layers[chain[i]] - layers[chain[i - 1]]) <= 3, Arrays.toString(order));
    }
  }

  @Example
  void aLargeProblemOfBlocksIsNotPresolved() {
    Problem problem = withUnevenSlacks(1, 120, 12, 2);
    SolvePlan plan = new SolvePlan();
    plan.thresholdDivisor = 2;
    Budget budget = new Budget(Limits.NONE.withWork(10_000_000));
    new Automatic(new Incumbent(problem), plan).run(budget);
    assertTrue(budget.counted(Counter.BLOCK_COLUMNS) > 0);
    assertEquals(0, budget.counted(Counter.PRESOLVES));
  }

  /** The master's inverse would take 3 GB. */
  @Example
  void itDeclinesMoreBlocksThanADenseLpCanHold() {
    Budget budget = new Budget(Limits.NONE);
    assertTrue(BlockSearch.suits(withUnevenSlacks(1, 200, 4, 2), SMALL, budget));
    assertFalse(BlockSearch.suits(withUnevenSlacks(1, 20_000, 4, 2), SMALL, budget));
  }

  @Example
  void itDeclinesWhatItDoesNotSuit() {
    assertFalse(isTaken(HardProblems.knapsacks(1, 3, 20)));
    assertFalse(isTaken(HardProblems.pigeonhole(5)));
    assertFalse(isTaken(roster(1, 2, 12)));
  }
}
