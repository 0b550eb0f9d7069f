package org.putnam.core.problem.mixed;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Adds global constraints to a builder, each with the rows and literals that go with it. No sum may
 * be open. {@link Tables} and {@link Schedules} have more.
 */
public final class Globals {
  /**
   * Operands that must differ get value literals only if none has more than this many values for
   * each operand. With more room than that, few values are ever contested.
   */
  private static final int VALUES_PER_OPERAND = 4;

  private Globals() {}

  /** Returns a new column that is the greatest of one or more operands. */
  public static Operand maximum(MixedBuilder builder, List<Operand> operands) {
    return extremum(builder, operands, true);
  }

  /** Returns a new column that is the least of one or more operands. */
  public static Operand minimum(MixedBuilder builder, List<Operand> operands) {
    return extremum(builder, operands, false);
  }

  private static Operand extremum(MixedBuilder builder, List<Operand> operands, boolean greatest) {
    Operand result = newResult(builder, operands, greatest, greatest);
    builder.add(new Extremum(result, operands, greatest));
    int sign = greatest ? 1 : -1;
    for (Operand operand : operands) {
      builder.term(sign, result).term(-sign, operand).atLeast(0);
    }
    return result;
  }

  /** Returns a column whose bounds are each the greatest or the least of the operands'. */
  private static Operand newResult(
      MixedBuilder builder, List<Operand> operands, boolean greatestLower, boolean greatestUpper) {
    return Operand.of(
        builder.newInteger(
            bound(builder, operands, true, greatestLower),
            bound(builder, operands, false, greatestUpper)));
  }

  private static @Nullable BigInteger bound(
      MixedBuilder builder, List<Operand> operands, boolean lower, boolean greatest) {
    BigInteger extreme = null;
    for (Operand operand : operands) {
      BigInteger own = lower ? builder.lower(operand) : builder.upper(operand);
      if (own != null) {
        extreme = extreme == null ? own : greatest ? extreme.max(own) : extreme.min(own);
      } else if (lower != greatest) {
        return null;
      }
    }
    return extreme;
  }

  /**
   * Returns a new column that equals the entry at the index, which counts from 0. The index is
   * required to be that of an entry.
   */
  public static Operand element(MixedBuilder builder, Operand index, List<Operand> entries) {
    checkArgument(!entries.isEmpty(), "an element needs at least one entry");
    builder.restrict(index, BigInteger.ZERO, BigInteger.valueOf(entries.size() - 1L));
    builder.values.encode(index);
    List<Integer> literals = new ArrayList<>();
    List<Operand> possible = new ArrayList<>();
    boolean constant = true;
    for (int place = 0; place < entries.size(); place++) {
      if (builder.values.admits(index, BigInteger.valueOf(place))) {
        literals.add(builder.isEqual(index, BigInteger.valueOf(place)));
        possible.add(entries.get(place));
        constant &= entries.get(place).isConstant();
      }
    }
    if (possible.isEmpty()) {
      // The restriction has made the problem contradictory.
      return entries.get(0);
    }
    Operand result = newResult(builder, possible, false, true);
    Selection selection = new Selection(result, literals, possible);
    if (constant) {
      BigInteger least = Objects.requireNonNull(builder.lower(result));
      for (int place = 0; place < possible.size(); place++) {
        BigInteger value = BigInteger.valueOf(possible.get(place).offset());
        builder.literal(least.subtract(value), literals.get(place));
      }
      builder.term(1, result).define(least);
      builder.addImplied(selection);
    } else {
      for (int place = 0; place < possible.size(); place++) {
        builder.onlyIf(literals.get(place));
        builder.term(1, result).term(-1, possible.get(place)).equalTo(0);
      }
      builder.add(selection);
    }
    return result;
  }

  /** Requires that no two operands are equal. */
  public static void allDifferent(MixedBuilder builder, List<Operand> operands) {
    allDifferent(builder, operands, LinearRow.ALWAYS);
  }

  /** Requires that while a condition is true, which is a literal or {@link LinearRow#ALWAYS}. */
  public static void allDifferent(MixedBuilder builder, List<Operand> operands, int condition) {
    long small = Math.min(ValueLiterals.SMALL_DOMAIN, (long) VALUES_PER_OPERAND * operands.size());
    for (Operand operand : operands) {
      if (builder.values.size(operand) > small) {
        builder.add(new AllDifferent(operands, condition));
        return;
      }
    }
    Map<BigInteger, List<Integer>> takers = new TreeMap<>();
    for (Operand operand : operands) {
      BigInteger value = Objects.requireNonNull(builder.lower(operand));
      for (int left = builder.values.size(operand); left > 0; left--) {
        int literal = builder.isEqual(operand, value);
        takers.computeIfAbsent(value, unused -> new ArrayList<>()).add(literal);
        value = value.add(BigInteger.ONE);
      }
    }
    // In a permutation every value is taken. With fewer values, that shows the contradiction.
    boolean permutation = takers.size() <= operands.size();
    for (List<Integer> literals : takers.values()) {
      if (permutation || literals.size() > 1) {
        builder
            .onlyIf(condition)
            .literals(1, literals)
            .between(permutation ? BigInteger.ONE : null, BigInteger.ONE);
      }
    }
    if (takers.size() < operands.size()) {
      builder.onlyIf(condition).atLeast(1);
    }
    builder.addImplied(new AllDifferent(operands, condition));
  }

  /** Requires a {@link Circuit} through the nodes 0 to {@code nodeCount - 1}. */
  public static void circuit(MixedBuilder builder, int nodeCount, List<Circuit.Arc> arcs) {
    builder.add(new Circuit(nodeCount, arcs));
    List<List<Integer>> sides = new ArrayList<>();
    for (int side = 0; side < 2 * nodeCount; side++) {
      sides.add(new ArrayList<>());
    }
    for (Circuit.Arc arc : arcs) {
      sides.get(arc.tail()).add(arc.literal());
      sides.get(nodeCount + arc.head()).add(arc.literal());
    }
    for (List<Integer> literals : sides) {
      builder.literals(1, literals).equalTo(1);
    }
  }
}
