package org.putnam.core.testing;

import java.math.BigInteger;
import java.util.Random;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;

/** Seeded problems that take real search: many conflicts, restarts, deletions, cuts and cores. */
public final class HardProblems {
  private HardProblems() {}

  public static Problem of(long seed, int n) {
    Random random = new Random(seed);
    random.nextLong();
    ProblemBuilder builder = Problem.builder(n);
    int kind = random.nextInt(6);
    int bits = new int[] {3, 6, 10, 33, 52}[random.nextInt(5)];
    int rows = new int[] {7 * n / 2, 3 * n, 4, n / 3, n, 2 * n}[kind];
    for (int row = 0; row < rows; row++) {
      int size = new int[] {3, 4, n, 6, 7, 2 + row % 3}[kind];
      long total = 0;
      for (int variable : random.ints(0, n).distinct().limit(size).toArray()) {
        long weight = kind == 2 || kind == 4 ? 1 + random.nextLong(1L << bits) : 1;
        builder.term(
            weight,
            Literals.of(variable, kind == 1 || kind == 2 || kind == 3 || random.nextBoolean()));
        total += weight;
      }
      if (kind == 3) {
        builder.equalTo(2 + random.nextInt(2));
      } else {
        builder.atLeast(
            kind == 2 ? total / 2 : kind == 4 ? total / 3 : kind == 5 && size == 4 ? 2 : 1);
      }
    }
    int costBits = new int[] {0, 3, 8, 40, 70}[random.nextInt(5)];
    for (int variable = 0; variable < n; variable++) {
      builder.term(
          new BigInteger(costBits, random).add(BigInteger.ONE), Literals.positive(variable));
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  /** Returns a knapsack with several rows, whose profits follow its weights: the LP must branch. */
  public static Problem knapsacks(long seed, int rows, int n) {
    Random random = new Random(seed);
    ProblemBuilder builder = Problem.builder(n);
    long[] weights = new long[n];
    for (int row = 0; row < rows; row++) {
      long total = 0;
      for (int variable = 0; variable < n; variable++) {
        long weight = 1 + random.nextInt(1000);
        builder.term(weight, Literals.positive(variable));
        weights[variable] += weight;
        total += weight;
      }
      builder.atMost(total / 2);
    }
    for (int variable = 0; variable < n; variable++) {
      builder.term(weights[variable] / rows + random.nextInt(300), Literals.negative(variable));
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  /** Returns the claim that one pigeon more than there are holes can each have a hole. */
  public static Problem pigeonhole(int holes) {
    ProblemBuilder builder = Problem.builder(holes * (holes + 1));
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      for (int hole = 0; hole < holes; hole++) {
        builder.term(1, Literals.positive(pigeon * holes + hole));
      }
      builder.atLeast(1);
    }
    for (int hole = 0; hole < holes; hole++) {
      for (int pigeon = 0; pigeon <= holes; pigeon++) {
        builder.term(1, Literals.positive(pigeon * holes + hole));
      }
      builder.atMost(1);
    }
    return builder.build();
  }
}
