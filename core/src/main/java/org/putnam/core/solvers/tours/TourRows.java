package org.putnam.core.solvers.tours;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Circuit;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;

/**
 * The rows on a tour's arcs, such as a budget for its length or for the stops that it makes, with
 * their sums on a tour that changes. Any other column in them counts at its best bound.
 */
final class TourRows {
  // By arc: the sides that it is in, and its coefficients there. Each side is an upper one.
  private final IntArrayList[] sides;
  private final double[][] coefficients;

  /** By side: how far its sum is above it. A side is scaled to a mean coefficient of 1. */
  private final double[] excesses;

  private final double[] emptyExcesses;
  private double violation;

  /** The terms that have been looked at. */
  long steps;

  TourRows(MixedProblem problem, TourGraph graph) {
    sides = new IntArrayList[graph.arcCount()];
    coefficients = new double[graph.arcCount()][];
    Arrays.fill(sides, new IntArrayList());
    List<Double> empty = new ArrayList<>();
    for (LinearRow row : problem.rows()) {
      if (!row.isConditional() && isOnArcs(row, graph)) {
        add(row.sum(), row.upper(), 1, problem, graph, empty);
        add(row.sum(), row.lower(), -1, problem, graph, empty);
      }
    }
    emptyExcesses = empty.stream().mapToDouble(Double::doubleValue).toArray();
    excesses = new double[emptyExcesses.length];
  }

  /** Returns whether most terms are arcs, and the row is not one that every tour meets. */
  private static boolean isOnArcs(LinearRow row, TourGraph graph) {
    LinearSum sum = row.sum();
    Circuit.Arc first = graph.arcs.get(graph.arcOfColumn[sum.column(0)]);
    boolean sameTail = true;
    boolean sameHead = true;
    int count = 0;
    for (int term = 0; term < sum.size(); term++) {
      int number = graph.arcOfColumn[sum.column(term)];
      boolean unit = Math.abs(sum.doubleCoefficient(term)) == 1;
      sameTail &= unit && graph.arcs.get(number).tail() == first.tail();
      sameHead &= unit && graph.arcs.get(number).head() == first.head();
      count += number == TourGraph.MISSING ? 0 : 1;
    }
    return 2 * count > sum.size() && !sameTail && !sameHead;
  }

  private void add(
      LinearSum sum,
      @Nullable BigInteger side,
      int sign,
      MixedProblem problem,
      TourGraph graph,
      List<Double> empty) {
    double excess = side == null ? Double.NEGATIVE_INFINITY : -sign * side.doubleValue();
    double total = 0;
    for (int term = 0; term < sum.size(); term++) {
      int column = sum.column(term);
      double coefficient = sign * sum.doubleCoefficient(term);
      total += Math.abs(coefficient);
      if (graph.arcOfColumn[column] == TourGraph.MISSING) {
        BigInteger bound = coefficient > 0 ? problem.lower(column) : problem.upper(column);
        excess += bound == null ? Double.NEGATIVE_INFINITY : coefficient * bound.doubleValue();
      } else if (graph.arcOf(Literals.positive(column)) == TourGraph.MISSING) {
        excess += coefficient;
      }
    }
    if (!Double.isFinite(excess) || !Double.isFinite(total)) {
      return;
    }
    double unit = sum.size() / total;
    for (int term = 0; term < sum.size(); term++) {
      int arc = graph.arcOfColumn[sum.column(term)];
      if (arc != TourGraph.MISSING) {
        int ownSign = Literals.isPositive(graph.arcs.get(arc).literal()) ? sign : -sign;
        append(arc, empty.size(), ownSign * unit * sum.doubleCoefficient(term));
      }
    }
    empty.add(unit * excess);
  }

  private void append(int arc, int side, double coefficient) {
    int size = sides[arc].size();
    if (size == 0) {
      sides[arc] = new IntArrayList(1);
      coefficients[arc] = new double[1];
    } else if (size == coefficients[arc].length) {
      coefficients[arc] = Arrays.copyOf(coefficients[arc], 2 * size);
    }
    sides[arc].add(side);
    coefficients[arc][size] = coefficient;
  }

  boolean isEmpty() {
    return excesses.length == 0;
  }

  /** Returns how much of the rows' room an arc uses. */
  double use(int arc) {
    double use = 0;
    for (int i = 0; i < sides[arc].size(); i++) {
      use += Math.max(0, coefficients[arc][i]);
    }
    return use;
  }

  /** Starts from no arcs. */
  void clear() {
    violation = 0;
    for (int side = 0; side < excesses.length; side++) {
      excesses[side] = emptyExcesses[side];
      violation += Math.max(0, excesses[side]);
    }
    steps += excesses.length;
  }

  /** Takes an arc, or with a sign of -1 gives it back. */
  void take(int arc, int sign) {
    int[] own = sides[arc].elements();
    int size = sides[arc].size();
    for (int i = 0; i < size; i++) {
      double before = excesses[own[i]];
      double after = before + sign * coefficients[arc][i];
      excesses[own[i]] = after;
      violation += (after > 0 ? after : 0) - (before > 0 ? before : 0);
    }
    steps += 1 + size;
  }

  double violation() {
    return violation;
  }

  /** Returns the violation if two arcs took the place of one. */
  double violationWith(int old, int in, int out) {
    if (excesses.length == 0) {
      return 0;
    }
    take(old, -1);
    take(in, 1);
    take(out, 1);
    double changed = violation;
    take(out, -1);
    take(in, -1);
    take(old, 1);
    return changed;
  }
}
