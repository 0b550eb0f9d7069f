package org.putnam.core.solvers.tours;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Circuit;
import org.putnam.core.problem.mixed.Global;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;

/** The objective of a problem as a matrix of distances between the nodes of its circuit. */
final class TourCosts {
  /** The distance where there is no arc. It is more than any tour, and a tour of such fits. */
  static final long MISSING = 1L << 49;

  private static final double GREATEST_COST = 0x1p36;

  /** A kick needs some nodes to work with, and the matrix must stay within some ten megabytes. */
  private static final int FEWEST_NODES = 5;

  private static final int MOST_NODES = 1500;

  /** The matrix may have so many entries for each arc, which keeps its cost linear. */
  private static final int MOST_ENTRIES_PER_ARC = 200;

  final int nodeCount;

  /** By tail and head: the cost of the cheapest arc, and its literal. */
  final long[][] distances;

  final int[][] literals;

  private final MixedProblem problem;

  /** The columns of the arcs that can be taken. */
  private final BitSet arcColumns = new BitSet();

  /** Whether a tour is a true arc for each node, and costs the sum of their distances. */
  private boolean additive = true;

  /**
   * The objective's constant, once it has the arcs' negative literals in place of their columns.
   */
  private long negatedCosts;

  private TourCosts(MixedProblem problem, int nodeCount) {
    this.problem = problem;
    this.nodeCount = nodeCount;
    distances = new long[nodeCount][nodeCount];
    literals = new int[nodeCount][nodeCount];
    for (long[] row : distances) {
      Arrays.fill(row, MISSING);
    }
  }

  /** Returns the problem's circuit, or null unless it has just one, of a suitable size. */
  static @Nullable Circuit onlyCircuit(MixedProblem problem) {
    List<Circuit> circuits = new ArrayList<>();
    for (Global global : problem.globals()) {
      if (global instanceof Circuit circuit) {
        circuits.add(circuit);
      }
    }
    int count = circuits.size() == 1 ? circuits.get(0).nodeCount() : 0;
    if (count < FEWEST_NODES
        || count > MOST_NODES
        || (long) count * count > (long) MOST_ENTRIES_PER_ARC * circuits.get(0).arcs().size()) {
      return null;
    }
    return circuits.get(0);
  }

  /** Returns the costs of that circuit, or null if there is none or they are huge. */
  static @Nullable TourCosts of(MixedProblem problem, Budget budget) {
    Circuit circuit = onlyCircuit(problem);
    if (circuit == null) {
      return null;
    }
    int count = circuit.nodeCount();
    budget.spend((long) count * count + 10L * circuit.arcs().size());
    TourCosts costs = new TourCosts(problem, count);
    return costs.read(circuit) ? costs : null;
  }

  /** Returns each column's coefficient in the cost. */
  static double[] prices(MixedProblem problem) {
    double[] costs = new double[problem.columnCount()];
    LinearSum cost = problem.objective().cost();
    for (int term = 0; term < cost.size(); term++) {
      costs[cost.column(term)] = cost.doubleCoefficient(term);
    }
    return costs;
  }

  /** Returns whether the problem's bounds make a literal false. */
  static boolean isFalse(int literal, MixedProblem problem) {
    int column = Literals.variable(literal);
    return Literals.isPositive(literal)
        ? BigInteger.ZERO.equals(problem.upper(column))
        : BigInteger.ONE.equals(problem.lower(column));
  }

  private boolean read(Circuit circuit) {
    double[] costs = prices(problem);
    for (Circuit.Arc arc : circuit.arcs()) {
      int column = Literals.variable(arc.literal());
      boolean positive = Literals.isPositive(arc.literal());
      if (isFalse(arc.literal(), problem)) {
        continue;
      } else if (Math.abs(costs[column]) > GREATEST_COST) {
        return false;
      }
      additive &= !arc.isLoop() && !arcColumns.get(column);
      arcColumns.set(column);
      negatedCosts += positive ? 0 : (long) costs[column];
      long distance = (long) (positive ? costs[column] : -costs[column]);
      if (!arc.isLoop() && distance < distances[arc.tail()][arc.head()]) {
        distances[arc.tail()][arc.head()] = distance;
        literals[arc.tail()][arc.head()] = arc.literal();
      }
    }

    return true;
  }

  boolean isSymmetric() {
    for (int one = 0; one < nodeCount; one++) {
      for (int other = 0; other < one; other++) {
        if (distances[one][other] != distances[other][one]) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns a number that, added to the length of a solution's tour, is at most its cost. That is
   * null if there is none, or if nodes can be skipped.
   */
  @Nullable BigInteger leastOtherCost() {
    BigInteger total = BigInteger.valueOf(negatedCosts);
    LinearSum cost = problem.objective().cost();
    for (int term = 0; term < cost.size(); term++) {
      int column = cost.column(term);
      BigInteger bound = cost.isPositive(term) ? problem.lower(column) : problem.upper(column);
      if (bound == null) {
        return null;
      } else if (!arcColumns.get(column)) {
        total = total.add(bound.multiply(cost.coefficient(term)));
      }
    }
    return additive ? total : null;
  }

  long length(int[] tour) {
    long length = 0;
    for (int place = 0; place < nodeCount; place++) {
      length += distances[tour[place]][tour[(place + 1) % nodeCount]];
    }
    return length;
  }

  /** Returns the literals that a tour without a missing arc makes true. */
  Atoms arcsOf(int[] tour) {
    Atoms arcs = new Atoms();
    for (int place = 0; place < nodeCount; place++) {
      arcs.addLiteral(literals[tour[place]][tour[(place + 1) % nodeCount]]);
    }
    return arcs;
  }
}
