package org.putnam.core.lp.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.Methods;
import org.putnam.core.portfolio.SolvePlan;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.testing.Answers;

/** Set partitioning with few rows, where trying every set of covered rows gives the optimum. */
class WideRootTest {
  private static final int ROWS = 11;
  private static final int COLUMNS = 700;
  private static final long NONE = Long.MAX_VALUE / 2;

  @Property(seed = "31", tries = 30)
  void anUncutRootAgreesWithBruteForce(@ForAll long seed, @ForAll boolean uncut) {
    Random random = new Random(seed);
    int[] sets =
        random
            .ints(1, 1 << ROWS)
            .filter(set -> Integer.bitCount(set) / 2 == 1 || Integer.bitCount(set) == 4)
            .limit(COLUMNS)
            .toArray();
    int[] costs = random.ints(COLUMNS, 100, 200).toArray();
    long[] least = new long[1 << ROWS];
    Arrays.fill(least, 1, least.length, NONE);
    for (int covered = 0; covered < least.length; covered++) {
      for (int column = 0; column < COLUMNS; column++) {
        if ((covered & sets[column]) == sets[column]) {
          least[covered] = Math.min(least[covered], least[covered ^ sets[column]] + costs[column]);
        }
      }
    }
    SolvePlan plan = new SolvePlan();
    plan.techniques.removeIf(technique -> technique == Technique.UNCUT_WIDE_ROOT && !uncut);
    Budget budget =
        Answers.check(
            partitioning(sets, costs, 1),
            Optional.of(least[least.length - 1])
                .filter(cost -> cost < NONE)
                .map(BigInteger::valueOf),
            (best, own) -> Methods.branchAndCut(best, plan, own));
    assertEquals(uncut ? 1 : 0, budget.counted(Counter.UNCUT_ROOTS));
    Statistics.collect(uncut && budget.counted(Counter.NODES) > 0);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
  }

  @Example
  void fewColumnsOrKnapsackRowsKeepTheirCuts() {
    int[] sets = new Random(1).ints(COLUMNS, 1, 1 << ROWS).toArray();
    assertFalse(CutLoop.isTooWide(partitioning(Arrays.copyOf(sets, 100), sets, 1)));
    assertFalse(CutLoop.isTooWide(partitioning(sets, sets, 3)));
  }

  private static Problem partitioning(int[] sets, int[] costs, int heaviest) {
    ProblemBuilder builder = Problem.builder(sets.length);
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < sets.length; column++) {
        if ((sets[column] >> row & 1) == 1) {
          builder.term(1 + column % heaviest, Literals.positive(column));
        }
      }
      builder.equalTo(heaviest);
    }
    for (int column = 0; column < sets.length; column++) {
      builder.term(costs[column], Literals.positive(column));
    }
    return builder.minimize(BigInteger.ZERO).build();
  }
}
