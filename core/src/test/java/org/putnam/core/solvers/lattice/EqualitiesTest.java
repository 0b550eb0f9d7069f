package org.putnam.core.solvers.lattice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.solvers.Allowance;
import org.putnam.core.solvers.Checks;
import org.putnam.core.testing.RandomProblems;

class EqualitiesTest {
  private static final int[] BITS = {2, 3, 4, 7, 12, 30, 55, 70};

  private static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** Returns equalities, with or without slacks, costs, further rows and further variables. */
  private static Problem problem(Random random) {
    int n = 7 + random.nextInt(2);
    int bits = BITS[random.nextInt(BITS.length)];
    int planted = random.nextInt();
    ProblemBuilder builder = Problem.builder(n);
    boolean slack = random.nextBoolean();
    for (int rows = 1 + random.nextInt(slack ? 2 : 4); rows > 0; rows--) {
      BigInteger sum = BigInteger.valueOf(random.nextInt(3) == 0 ? random.nextInt(3) : 0);
      for (int v = 0; v < n; v++) {
        BigInteger weight = new BigInteger(bits, random);
        weight = random.nextInt(4) == 0 ? weight.negate() : weight;
        builder.term(weight, Literals.positive(v));
        sum = (planted >> v & 1) != 0 ? sum.add(weight) : sum;
      }
      for (int count = slack ? 1 + random.nextInt(2) : 0; count > 0; count--) {
        builder.term(random.nextInt(5) - 2, Literals.positive(builder.newVariable()));
      }
      builder.equalTo(sum);
    }
    if (random.nextBoolean()) {
      builder.newVariable();
      for (int rows = random.nextInt(4); rows > 0; rows--) {
        builder.clause(random.ints(2, 0, 2 * builder.variableCount()).toArray());
      }
    }
    int costBits = BITS[random.nextInt(BITS.length)];
    for (int v = random.nextBoolean() ? n : 0; v < builder.variableCount(); v++) {
      builder.term(new BigInteger(costBits, random), Literals.of(v, random.nextInt(4) > 0));
    }
    return builder.minimize(BigInteger.TWO).build();
  }

  @Property(seed = "1", tries = 600)
  void agreesWithBruteForce(@ForAll long seed) {
    Problem problem = problem(random(seed));
    Budget budget = Checks.unlimited();
    boolean proved = Checks.isRight(LatticeSolver::trySolve, problem, budget);
    Statistics.collect(proved && budget.counted(Counter.LATTICE_NODES) > 0);
    Statistics.coverage(coverage -> coverage.check(true).percentage(p -> p > 35));
  }

  @Property(seed = "2", tries = 200)
  void claimsNothingFalseOfOtherShapes(@ForAll long seed) {
    Checks.isRight(LatticeSolver::trySolve, RandomProblems.any(seed, 9), Checks.unlimited());
  }

  @Property(seed = "3", tries = 60)
  void findsAsManySolutionsAsMeetingInTheMiddle(@ForAll long seed) {
    Random random = random(seed);
    int n = 2 * (7 + random.nextInt(6));
    long[][] matrix = new long[2 + random.nextInt(2)][];
    int range = 20 + random.nextInt(80);
    Arrays.setAll(matrix, e -> random.longs(n, -range / 4, range).toArray());
    if (matrix.length == 3 && random.nextBoolean()) {
      Arrays.setAll(matrix[2], v -> 2 * matrix[0][v] - matrix[1][v]);
    }
    long[] target = sums(matrix, 0, random.nextInt(1 << n));
    Map<List<Long>, Integer> halves = new HashMap<>();
    for (int bits = 0; bits < 1 << n / 2; bits++) {
      halves.merge(Arrays.stream(sums(matrix, 0, bits)).boxed().toList(), 1, Integer::sum);
    }
    int expected = 0;
    for (int bits = 0; bits < 1 << n / 2; bits++) {
      long[] missing = target.clone();
      LatticeBasis.addMultiple(missing, -1, sums(matrix, n / 2, bits));
      expected += halves.getOrDefault(Arrays.stream(missing).boxed().toList(), 0);
    }
    Allowance allowance = new Allowance(Checks.unlimited());
    KernelLattice kernel = new KernelLattice(matrix, n, allowance);
    kernel.basis.tour(2 + random.nextInt(12));
    assertLists(expected, new CubeSearch(kernel, allowance), target);
    kernel.basis.shuffle(new SplittableRandom(seed));
    assertLists(expected, new CubeSearch(kernel, allowance), target);
    // So wide a margin prunes nothing.
    assertLists(expected, new PrunedSearch(kernel, 100, allowance), target);
  }

  private static void assertLists(int expected, CornerSearch search, long[] target) {
    search.start(target);
    List<String> found = new ArrayList<>();
    for (boolean[] point = search.next(); point != null; point = search.next()) {
      found.add(Arrays.toString(point));
    }
    assertEquals(expected, found.size());
    assertEquals(expected, found.stream().distinct().count());
  }

  private static long[] sums(long[][] matrix, int from, int bits) {
    long[] sums = new long[matrix.length];
    for (int rest = bits; rest != 0; rest &= rest - 1) {
      for (int e = 0; e < sums.length; e++) {
        sums[e] += matrix[e][from + Integer.numberOfTrailingZeros(rest)];
      }
    }
    return sums;
  }

  @Test
  void findsThePlantedSplitOfFiftyVariables() {
    findPlantedSplit(6, 50, 200_000_000);
  }

  /** A complete search would take a hundred times the work. */
  @Test
  void findsThePlantedSplitOfSeventyVariablesBySampling() {
    findPlantedSplit(8, 70, 100_000_000);
  }

  private static void findPlantedSplit(int rows, int columns, long work) {
    Random random = new Random(6);
    long planted = random.nextLong();
    ProblemBuilder builder = Problem.builder(columns);
    for (int e = 0; e < rows; e++) {
      long sum = 0;
      for (int v = 0; v < columns; v++) {
        int weight = random.nextInt(100);
        builder.term(weight, Literals.positive(v));
        sum += weight * (planted >> v & 1);
      }
      builder.equalTo(sum);
    }
    Problem problem = builder.build();
    Incumbent incumbent = new Incumbent(problem);
    assertTrue(LatticeSolver.trySolve(problem, incumbent, Checks.unlimited().slice(work)));
    assertEquals(BigInteger.ZERO, incumbent.cutoff());
  }
}
