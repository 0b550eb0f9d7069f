package org.putnam.core.solvers.tours;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Circuit;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.MixedProblem;

/**
 * The arcs of a problem's one circuit that can be taken, with their costs. Of parallel arcs it has
 * the cheapest. A loop skips its node.
 */
final class TourGraph {
  /** The number of every arc that is missing. It has no literal, and is in no row. */
  static final int MISSING = 0;

  final int nodeCount;

  /** By tail and head: the arc's number. */
  final int[][] numbers;

  /** By number. */
  final List<Circuit.Arc> arcs = new ArrayList<>(List.of(new Circuit.Arc(-1, -1, -1)));

  final double[] costs;

  /** By column: the number of the arc whose literal it is, or {@link #MISSING}. */
  final int[] arcOfColumn;

  TourGraph(MixedProblem problem, Circuit circuit) {
    nodeCount = circuit.nodeCount();
    numbers = new int[nodeCount][nodeCount];
    costs = new double[circuit.arcs().size() + 1];
    arcOfColumn = new int[problem.columnCount()];
    double[] prices = TourCosts.prices(problem);
    BitSet refused = refusedLiterals(problem);
    int[] uses = new int[problem.columnCount()];
    for (Circuit.Arc arc : circuit.arcs()) {
      uses[Literals.variable(arc.literal())] += arc.isLoop() ? 1 : 0;
    }
    for (Circuit.Arc arc : circuit.arcs()) {
      int column = Literals.variable(arc.literal());
      // Loops that share a literal skip all nodes or none, as under a condition.
      if (!TourCosts.isFalse(arc.literal(), problem)
          && !refused.get(arc.literal())
          && !(arc.isLoop() && uses[column] > 1)) {
        int number = arcs.size();
        arcs.add(arc);
        arcOfColumn[column] = number;
        costs[number] = Literals.isPositive(arc.literal()) ? prices[column] : -prices[column];
        int rival = numbers[arc.tail()][arc.head()];
        if (rival == MISSING || costs[number] < costs[rival]) {
          numbers[arc.tail()][arc.head()] = number;
        }
      }
    }
  }

  /** Returns the literals that a row on their column alone rules out, as before presolve. */
  private static BitSet refusedLiterals(MixedProblem problem) {
    BitSet refused = new BitSet();
    for (LinearRow row : problem.rows()) {
      for (int value = 0; value <= 1 && row.sum().size() == 1 && !row.isConditional(); value++) {
        BigInteger sum = value == 0 ? BigInteger.ZERO : row.sum().coefficient(0);
        if ((row.lower() != null && sum.compareTo(row.lower()) < 0)
            || (row.upper() != null && sum.compareTo(row.upper()) > 0)) {
          refused.set(Literals.of(row.sum().column(0), value == 1));
        }
      }
    }
    return refused;
  }

  int arcCount() {
    return arcs.size();
  }

  /** Returns the number of the arc that a literal takes, or {@link #MISSING}. */
  int arcOf(int literal) {
    int number = literal == LinearRow.ALWAYS ? MISSING : arcOfColumn[Literals.variable(literal)];
    return arcs.get(number).literal() == literal ? number : MISSING;
  }

  boolean canSkip(int node) {
    return numbers[node][node] != MISSING;
  }
}
