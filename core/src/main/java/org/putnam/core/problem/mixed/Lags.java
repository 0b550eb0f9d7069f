package org.putnam.core.problem.mixed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.Literals;

/**
 * The precedences {@code later >= earlier + lag} that a schedule's rows state, always or while a
 * task is present. In a row, the lag may be a length's column and some literals, which are taken at
 * their bounds.
 */
public final class Lags {
  /** A precedence between two columns, and whether its row has a condition. */
  public record Lag(int earlier, int later, long length, boolean conditional) {}

  /** A precedence has two times, perhaps a length, and a literal for each of a few modes. */
  private static final int MOST_WIDER_COLUMNS = 3;

  private static final int MOST_TERMS = 30;

  /** Longer lags are left out, so that sums of them cannot overflow. */
  private static final int LENGTH_BITS = 40;

  /** Two lags are joined only under a literal that has at most so many. */
  private static final int MOST_JOINED = 16;

  private final MixedProblem problem;
  private final BitSet presences;

  /** By literal, or {@link LinearRow#ALWAYS}. */
  private final Map<Integer, List<Lag>> lags = new HashMap<>();

  /** By literal: what {@link #joined} has returned. */
  private final Map<Integer, Map<List<Integer>, Lag>> joinedLags = new HashMap<>();

  /** Reads the rows, in time that is linear in their terms. */
  public Lags(MixedProblem problem) {
    this.problem = problem;
    presences = presenceColumns(problem);
    for (LinearRow row : problem.rows()) {
      if (row.sum().size() <= MOST_TERMS
          && (!row.isConditional() || presences.get(Literals.variable(row.condition())))) {
        read(row, row.lower(), 1);
        read(row, row.upper(), -1);
      }
    }
  }

  private static BitSet presenceColumns(MixedProblem problem) {
    BitSet columns = new BitSet();
    for (Global global : problem.globals()) {
      List<Task> tasks =
          global instanceof NoOverlap machine
              ? machine.tasks()
              : global instanceof Cumulative resource ? resource.tasks() : List.of();
      for (Task task : tasks) {
        if (task.isOptional()) {
          columns.set(Literals.variable(task.presence()));
        }
      }
    }
    return columns;
  }

  /** Returns the lags that a presence adds, or for {@link LinearRow#ALWAYS} the others. */
  public List<Lag> under(int literal) {
    return lags.getOrDefault(literal, List.of());
  }

  /** Adds the lags of {@code sign * sum >= sign * side}. */
  private void read(LinearRow row, @Nullable BigInteger side, int sign) {
    LinearSum sum = row.sum();
    int[] wider = new int[sum.size()];
    int count = 0;
    for (int term = 0; term < sum.size(); term++) {
      wider[count] = term;
      count += problem.isBinary(sum.column(term)) ? 0 : 1;
    }
    for (int i = 0; side != null && count <= MOST_WIDER_COLUMNS && i < count * count; i++) {
      int later = wider[i / count];
      int earlier = wider[i % count];
      if (sum.doubleCoefficient(later) == sign && sum.doubleCoefficient(earlier) == -sign) {
        read(row, earlier, later, side, sign);
      }
    }
  }

  private void read(LinearRow row, int earlier, int later, BigInteger side, int sign) {
    LinearSum sum = row.sum();
    BigInteger rest = side;
    for (int term = 0; term < sum.size(); term++) {
      int column = sum.column(term);
      BigInteger bound =
          sum.isPositive(term) == (sign > 0) ? problem.upper(column) : problem.lower(column);
      if (term != earlier && term != later) {
        if (bound == null) {
          return;
        }
        rest = rest.subtract(bound.multiply(sum.coefficient(term)));
      }
    }
    BigInteger length = sign > 0 ? rest : rest.negate();
    add(row, earlier, later, length, row.condition());
    for (int term = 0; term < sum.size() && !row.isConditional(); term++) {
      int column = sum.column(term);
      if (presences.get(column)
          && problem.isBinary(column)
          && !Objects.equals(problem.lower(column), problem.upper(column))) {
        // One value of a free literal adds its coefficient to the lag.
        int literal = Literals.of(column, sum.isPositive(term) == (sign < 0));
        add(row, earlier, later, length.add(sum.coefficient(term).abs()), literal);
      }
    }
  }

  private void add(LinearRow row, int earlier, int later, BigInteger length, int literal) {
    if (length.bitLength() <= LENGTH_BITS) {
      LinearSum sum = row.sum();
      lags.computeIfAbsent(literal, unused -> new ArrayList<>())
          .add(
              new Lag(
                  sum.column(earlier), sum.column(later), length.longValue(), row.isConditional()));
    }
  }

  /**
   * Returns the problem with the precedences that hold whichever of some alternatives is present,
   * or itself if it lacks none. Without them, a step that may choose its machine seems to take no
   * time until it has chosen.
   */
  public static MixedProblem withCommonLags(MixedProblem problem) {
    if (presenceColumns(problem).isEmpty()) {
      return problem;
    }
    Lags read = new Lags(problem);
    Map<List<Integer>, Lag> known = longest(read.under(LinearRow.ALWAYS));
    MixedBuilder builder = problem.toBuilder();
    boolean grown = false;
    for (int column : read.presences.stream().toArray()) {
      int[] both = {Literals.positive(column), Literals.negative(column)};
      grown |= read.addCommon(both, true, known, builder);
    }
    for (LinearRow row : problem.rows()) {
      for (int sign = -1; sign <= 1; sign += 2) {
        int[] literals = read.alternatives(row, sign);
        grown |= literals.length > 0 && read.addCommon(literals, row.isEquality(), known, builder);
      }
    }
    return grown ? builder.build() : problem;
  }

  /** Returns the presences of which a side of a row makes one true, or none. */
  private int[] alternatives(LinearRow row, int sign) {
    LinearSum sum = row.sum();
    BigInteger side = sign > 0 ? row.lower() : row.upper();
    if (side == null || row.isConditional() || !presences.get(sum.column(0))) {
      return new int[0];
    }
    int[] literals = new int[sum.size()];
    double degree = sign * side.doubleValue();
    for (int term = 0; term < sum.size(); term++) {
      if (!presences.get(sum.column(term)) || Math.abs(sum.doubleCoefficient(term)) != 1) {
        return new int[0];
      }
      literals[term] = Literals.of(sum.column(term), sum.isPositive(term) == (sign > 0));
      degree += Literals.isPositive(literals[term]) ? 0 : 1;
    }
    return degree == 1 ? literals : new int[0];
  }

  /**
   * Adds the new lags that all of some literals have, and returns whether there were any. If just
   * one is true, a further row gives the LP the length of each.
   */
  private boolean addCommon(
      int[] literals, boolean exactlyOne, Map<List<Integer>, Lag> known, MixedBuilder builder) {
    List<Map<List<Integer>, Lag>> all =
        Arrays.stream(literals)
            .mapToObj(own -> joinedLags.computeIfAbsent(own, this::joined))
            .toList();
    boolean grown = false;
    // The presence of a whole resource has many lags, and may be in as many rows.
    for (List<Integer> pair : Collections.min(all, Comparator.comparingInt(Map::size)).keySet()) {
      List<Lag> own = all.stream().map(some -> some.get(pair)).filter(Objects::nonNull).toList();
      Lag least = Collections.min(own, Comparator.comparingLong(Lag::length));
      Lag stated = known.get(pair);
      if (own.size() < literals.length || (stated != null && stated.length >= least.length)) {
        continue;
      }
      grown = true;
      known.put(pair, least);
      builder.term(1, least.later).term(-1, least.earlier).atLeast(least.length);
      if (exactlyOne
          && own.stream().anyMatch(lag -> lag.conditional && lag.length > least.length)) {
        for (int place = 0; place < literals.length; place++) {
          builder.literal(least.length - own.get(place).length, literals[place]);
        }
        builder.term(1, least.later).term(-1, least.earlier).atLeast(least.length);
      }
    }
    return grown;
  }

  /** Returns a literal's lags, and the paths of two, as through an alternative's own start. */
  private Map<List<Integer>, Lag> joined(int literal) {
    List<Lag> own = under(literal);
    List<Lag> all = new ArrayList<>(own);
    for (int i = 0; own.size() <= MOST_JOINED && i < own.size(); i++) {
      Lag first = own.get(i);
      for (Lag second : own) {
        if (first.later == second.earlier && first.earlier != second.later) {
          all.add(new Lag(first.earlier, second.later, first.length + second.length, true));
        }
      }
    }
    return longest(all);
  }

  private static Map<List<Integer>, Lag> longest(List<Lag> all) {
    Map<List<Integer>, Lag> byPair = new LinkedHashMap<>();
    for (Lag lag : all) {
      byPair.merge(
          List.of(lag.earlier, lag.later),
          lag,
          (one, other) -> one.length >= other.length ? one : other);
    }
    return byPair;
  }
}
