package org.putnam.core.presolve.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.base.Budget;
import org.putnam.core.mixed.MixedEngine;
import org.putnam.core.mixed.MixedSettings;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.IntegerProduct;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;

class FarColumnsTest {
  private static final int VALUES = 5;

  /**
   * Two integers of five values far from zero, a condition, the integers' product or the first
   * one's square, and the first one switched by the condition. Rows are small in the distances.
   */
  private static final class Case {
    final MixedBuilder builder = MixedProblem.builder();
    final Random random;
    final BigInteger a;
    final BigInteger b;
    final int x;
    final int y;
    final int on;
    final int right;
    final int product;
    final int switched;

    Case(long seed) {
      random = new Random(seed);
      a = far();
      b = random.nextInt(4) == 0 ? BigInteger.valueOf(-2) : far();
      x = integer(a);
      y = integer(b);
      on = Literals.of(builder.newBinary(), random.nextBoolean());
      right = random.nextInt(4) == 0 ? x : y;
      // A bound that cuts off some products must survive as a row.
      BigInteger limit = a.add(BigInteger.TWO).multiply(origin(right).add(BigInteger.TWO));
      product = builder.newInteger(null, random.nextInt(4) == 0 ? limit : null);
      builder.add(new IntegerProduct(product, x, right));
      switched = builder.newInteger(null, random.nextInt(4) == 0 ? a.add(BigInteger.TWO) : null);
      builder.term(1, switched).onlyIf(Literals.not(on)).equalTo(0);
      builder.term(1, switched).term(-1, x).onlyIf(on).equalTo(0);
      for (int rows = random.nextInt(3); rows >= 0; rows--) {
        addSum();
        builder.atMost(random.nextInt(12) - 4);
      }
      addSum();
      builder.minimize();
    }

    private BigInteger far() {
      BigInteger size = BigInteger.ONE.shiftLeft(45 + random.nextInt(60));
      return random.nextBoolean() ? size : size.negate();
    }

    private BigInteger origin(int column) {
      return column == x ? a : b;
    }

    /** Its bounds are its own, or rows. */
    private int integer(BigInteger least) {
      BigInteger most = least.add(BigInteger.valueOf(VALUES - 1));
      if (random.nextBoolean()) {
        return builder.newInteger(least, most);
      }
      int column = builder.newInteger(null, null);
      builder.term(1, column).between(least, most);
      return column;
    }

    private void addSum() {
      for (int column : new int[] {x, y}) {
        BigInteger k = coefficient();
        builder.term(k, column).constant(k.multiply(origin(column)).negate());
      }
      BigInteger k = coefficient();
      builder.term(k, product).constant(k.multiply(a).multiply(origin(right)));
      builder.term(k.multiply(origin(right)).negate(), x).term(k.multiply(a).negate(), right);
      k = coefficient();
      builder.term(k, switched).literal(k.multiply(a).negate(), on).literal(coefficient(), on);
    }

    private BigInteger coefficient() {
      return BigInteger.valueOf(random.nextInt(7) - 3);
    }

    List<Point> candidates() {
      List<Point> points = new ArrayList<>();
      for (int i = 0; i < 2 * VALUES * VALUES; i++) {
        BigInteger[] values = new BigInteger[builder.columnCount()];
        values[x] = a.add(BigInteger.valueOf(i / 2 % VALUES));
        values[y] = b.add(BigInteger.valueOf(i / 2 / VALUES));
        values[Literals.variable(on)] = BigInteger.valueOf(i % 2);
        values[product] = values[x].multiply(values[right]);
        values[switched] = (i % 2 == 1) == Literals.isPositive(on) ? values[x] : BigInteger.ZERO;
        points.add(Point.of(Arrays.stream(values).map(Fraction::of).toArray(Fraction[]::new)));
      }
      return points;
    }
  }

  @Property(tries = 200, seed = "1")
  void shiftingKeepsTheOptimumAndMakesTheNumbersSmall(@ForAll long seed) {
    Case test = new Case(seed);
    MixedProblem problem = test.builder.build();
    Fraction expected =
        test.candidates().stream()
            .filter(problem::isSatisfiedBy)
            .map(problem.objective()::value)
            .min(Fraction::compareTo)
            .orElse(null);
    Set<MixedReduction> reductions = EnumSet.allOf(MixedReduction.class);
    boolean all = test.random.nextBoolean();
    reductions.removeIf(
        reduction -> !all && reduction != MixedReduction.FAR_COLUMNS && test.random.nextBoolean());
    MixedPresolved presolved = MixedPresolver.run(problem, reductions, new Budget(Limits.NONE));
    MixedProblem reduced = presolved.problem();

    Point best = MixedEngine.solve(reduced, new MixedSettings()).solution();
    assertEquals(expected, best == null ? null : reduced.objective().value(best));
    if (best != null) {
      Point restored = presolved.restore(best);
      assertTrue(problem.isSatisfiedBy(restored));
      assertEquals(expected, problem.objective().value(restored));
      for (int column = 0; column < reduced.columnCount(); column++) {
        int original = presolved.originalColumn(column);
        if (original >= 0) {
          assertEquals(
              best.value(column), presolved.reducedValue(column, restored.value(original)));
        }
        assertTrue(!all || Math.abs(best.doubleValue(column)) < 100, reduced::toString);
      }
    }
    Statistics.label("has a solution")
        .collect(best != null)
        .coverage(solved -> solved.check(true).count(count -> count > 80));
  }
}
