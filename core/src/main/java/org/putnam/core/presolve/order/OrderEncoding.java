package org.putnam.core.presolve.order;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;

/**
 * Rewrites one-of groups that stand for integers, as the start times of a time-indexed schedule do.
 * The literal "the value is i" gives way to "the value is at least i" (Crawford and Baker, 1994),
 * so that what is learned speaks of bounds. A window of values then takes two terms, and a
 * precedence between two groups falls into binary clauses, which are its disaggregated form
 * (Christofides, Alvarez-Valdés and Tamarit, 1987).
 *
 * <p>A group counts as an integer if some row compares it with another group, and tells nearly all
 * values of both apart. The two problems have the same variables' numbers and the same solutions.
 */
public final class OrderEncoding {
  /** The share of a group's places that a row must give distinct values to set its order. */
  private static final double DISTINCT_SHARE = 0.9;

  /**
   * The new problem may have this many times the terms. Many more mean that the order is no real
   * one.
   */
  private static final int GREATEST_GROWTH = 2;

  private final Problem source;
  private final OneOfGroups oneOfs;
  private final boolean[] ordered;
  private final ProblemBuilder builder;
  private BigInteger constant = BigInteger.ZERO;
  private Problem problem;

  private OrderEncoding(Problem source, OneOfGroups oneOfs) {
    this.source = source;
    this.oneOfs = oneOfs;
    ordered = new boolean[oneOfs.groups.size()];
    builder = Problem.builder(source.variableCount());
    problem = source;
  }

  /** Returns the encoding, or null if the problem has no such groups or a limit stops the solve. */
  public static @Nullable OrderEncoding of(Problem source, Budget budget) {
    if (!mayHaveOrders(source, budget)) {
      return null;
    }
    OneOfGroups oneOfs = new OneOfGroups(source, budget);
    if (oneOfs.groups.size() < 2 || !source.wideRows().isEmpty()) {
      return null;
    }
    OrderEncoding encoding = new OrderEncoding(source, oneOfs);
    boolean done = encoding.findOrders(budget) && encoding.rewrite(budget);
    return done && encoding.problem.termCount() <= (long) GREATEST_GROWTH * source.termCount()
        ? encoding
        : null;
  }

  /** Tells from the rows' sizes alone whether there can be two groups and a row to order them. */
  private static boolean mayHaveOrders(Problem source, Budget budget) {
    int atMostOnes = 0;
    int clauses = 0;
    boolean weighted = false;
    for (int row = 0; row < source.rowCount(); row++) {
      if (source.size(row) >= OneOfGroups.LEAST_SIZE) {
        atMostOnes += OneOfGroups.isLongAtMostOne(source, row) ? 1 : 0;
        clauses += source.degree(row) == 1 ? 1 : 0;
        weighted |= !source.isCardinality(row);
      }
    }
    budget.spend(source.rowCount() / 2);
    return atMostOnes > 1 && clauses > 1 && weighted;
  }

  public Problem problem() {
    return problem;
  }

  /** Turns a solution of the new problem into one of the source, of the same value. */
  public boolean[] restore(boolean[] values) {
    boolean[] original = values.clone();
    for (int group = 0; group < ordered.length; group++) {
      int[] literals = oneOfs.groups.get(group);
      for (int place = 0; ordered[group] && place < literals.length; place++) {
        boolean chosen =
            (place == 0 || Literals.isTrue(atLeast(group, place), values))
                && (place + 1 == literals.length
                    || !Literals.isTrue(atLeast(group, place + 1), values));
        original[Literals.variable(literals[place])] =
            chosen == Literals.isPositive(literals[place]);
      }
    }
    return original;
  }

  /** The variable at each place but the first now says that the true one is there or later. */
  private int atLeast(int group, int place) {
    return Literals.positive(Literals.variable(oneOfs.groups.get(group)[place]));
  }

  private boolean findOrders(Budget budget) {
    boolean any = false;
    for (int row = 0; row < source.rowCount() && !budget.isStoppedAfter(2); row++) {
      int[] pair =
          source.size(row) < OneOfGroups.LEAST_SIZE || source.isCardinality(row)
              ? new int[0]
              : oneOfs.pairIn(row);
      if (pair.length == 2 && !(ordered[pair[0]] && ordered[pair[1]])) {
        long[] first = oneOfs.valuesIn(row, pair[0]);
        long[] second = oneOfs.valuesIn(row, pair[1]);
        budget.spend(20L * (first.length + second.length));
        if (tellsApart(first) && tellsApart(second)) {
          orderBy(pair[0], first);
          orderBy(pair[1], second);
          any = true;
        }
      }
    }
    return any;
  }

  private static boolean tellsApart(long[] values) {
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    int distinct = 1;
    for (int i = 1; i < sorted.length; i++) {
      distinct += sorted[i] == sorted[i - 1] ? 0 : 1;
    }
    return distinct >= DISTINCT_SHARE * sorted.length;
  }

  private void orderBy(int group, long[] values) {
    if (!ordered[group]) {
      ordered[group] = true;
      int[] literals = oneOfs.groups.get(group).clone();
      IntArrays.mergeSort(
          literals,
          (a, b) -> Long.compare(values[oneOfs.placeOf[a >> 1]], values[oneOfs.placeOf[b >> 1]]));
      oneOfs.order(group, literals);
    }
  }

  private boolean rewrite(Budget budget) {
    for (int group = 0; group < ordered.length; group++) {
      int size = ordered[group] ? oneOfs.groups.get(group).length : 0;
      for (int place = 0; place < size; place++) {
        // The first place's variable has no meaning left, and is fixed.
        if (place == 0) {
          builder.clause(Literals.not(atLeast(group, 0)));
        } else if (place > 1) {
          builder.clause(Literals.not(atLeast(group, place)), atLeast(group, place - 1));
        }
      }
    }
    for (int row = 0; row < source.rowCount() && !budget.isStopped(); row++) {
      if (!disaggregate(row)) {
        for (int k = source.start(row); k < source.end(row); k++) {
          term(BigInteger.valueOf(source.coefficient(k)), source.literal(k));
        }
        builder.atLeast(BigInteger.valueOf(source.degree(row)).subtract(takeConstant()));
      }
      budget.spend(20 + 10L * source.size(row));
    }
    Objective objective = source.objective();
    for (int i = 0; i < objective.size(); i++) {
      term(objective.coefficient(i), objective.literal(i));
    }
    builder.minimize(objective.offset().add(takeConstant()));
    problem = (source.isContradictory() ? builder.clause() : builder).build();
    return !budget.isStopped();
  }

  private void term(BigInteger coefficient, int literal) {
    int group = oneOfs.groupOf[Literals.variable(literal)];
    if (group < 0 || !ordered[group]) {
      builder.term(coefficient, literal);
      return;
    }
    int[] literals = oneOfs.groups.get(group);
    int place = oneOfs.placeOf[Literals.variable(literal)];
    boolean same = literals[place] == literal;
    BigInteger signed = same ? coefficient : coefficient.negate();
    constant = same ? constant : constant.add(coefficient);
    if (place == 0) {
      constant = constant.add(signed);
    } else {
      builder.term(signed, atLeast(group, place));
    }
    if (place + 1 < literals.length) {
      builder.term(signed.negate(), atLeast(group, place + 1));
    }
  }

  private BigInteger takeConstant() {
    BigInteger taken = constant;
    constant = BigInteger.ZERO;
    return taken;
  }

  /** Writes a row that is monotone in each of two groups as binary clauses, or returns false. */
  private boolean disaggregate(int row) {
    int[] pair = source.size(row) < OneOfGroups.LEAST_SIZE ? new int[0] : oneOfs.pairIn(row);
    if (pair.length == 0 || !ordered[pair[0]] || !ordered[pair[1]]) {
      return false;
    }
    Ladder first = ladder(row, pair[0]);
    Ladder second = ladder(row, pair[1]);
    if (first == null || second == null) {
      return false;
    }
    // The first is at a step or below it, and so the second is at least where the sum is enough.
    int needed = 0;
    for (int step = first.values.length - 1; step >= 0; step--) {
      int before = needed;
      while (needed < second.values.length
          && first.values[step] + second.values[needed] < source.degree(row)) {
        needed++;
      }
      if (needed > before) {
        first.addReaching(step + 1);
        second.addReaching(needed);
        builder.atLeast(1);
      }
    }
    return true;
  }

  private @Nullable Ladder ladder(int row, int group) {
    long[] values = oneOfs.valuesIn(row, group);
    boolean reversed = values[0] > values[values.length - 1];
    long[] ascending = new long[values.length];
    for (int step = 0; step < values.length; step++) {
      ascending[step] = values[reversed ? values.length - 1 - step : step];
      if (step > 0 && ascending[step] < ascending[step - 1]) {
        return null;
      }
    }
    return new Ladder(group, reversed, ascending);
  }

  /** A group's places in the direction in which its values in one row ascend. */
  private final class Ladder {
    final long[] values;
    private final int group;
    private final boolean reversed;

    Ladder(int group, boolean reversed, long[] values) {
      this.group = group;
      this.reversed = reversed;
      this.values = values;
    }

    /**
     * Adds the literal that the group is at a step above the first or higher, if there is that
     * step.
     */
    void addReaching(int step) {
      if (step < values.length) {
        builder.term(
            1,
            reversed ? Literals.not(atLeast(group, values.length - step)) : atLeast(group, step));
      }
    }
  }
}
