package org.putnam.core.lp.mixed;

import java.util.HashMap;
import java.util.Map;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.lp.tree.PseudoCosts;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;

/**
 * Pseudo-costs by column, and by kind of column. A model has a few kinds, such as the arcs to open
 * and the paths to use, whose gains differ by orders of magnitude, and a tree of a few hundred
 * nodes tries few of its thousands of columns. So an untried column counts as one of its kind.
 */
final class BranchingGains {
  private final PseudoCosts costs;
  private final boolean byKind;

  /** By column: its kind, numbered on from the columns, under which {@link #costs} has it too. */
  private final int[] kinds;

  BranchingGains(MixedRelaxation lp, boolean byKind) {
    this.byKind = byKind;
    costs = lp.pseudoCosts;
    kinds = signatures(lp.problem);
    Map<Integer, Integer> numbers = new HashMap<>();
    for (int column = 0; column < kinds.length; column++) {
      kinds[column] =
          numbers.computeIfAbsent(kinds[column], unused -> kinds.length + numbers.size());
    }
    costs.grow(kinds.length + numbers.size());
    lp.search.budget().spend(lp.problem.termCount() + 10L * kinds.length);
  }

  /**
   * Columns are alike if both or neither are binary, their numbers of rows are within a factor of
   * about two, and their costs within one of about four.
   */
  private static int[] signatures(MixedProblem problem) {
    int[] rows = new int[problem.columnCount()];
    for (LinearRow row : problem.rows()) {
      for (int term = 0; term < row.sum().size(); term++) {
        rows[row.sum().column(term)]++;
      }
      if (row.isConditional()) {
        rows[Views.column(row.condition())]++;
      }
    }
    int[] signatures = new int[rows.length];
    LinearSum cost = problem.objective().cost();
    for (int term = 0; term < cost.size(); term++) {
      signatures[cost.column(term)] = 1 + Math.getExponent(cost.doubleCoefficient(term)) / 2;
    }
    for (int column = 0; column < rows.length; column++) {
      int rowBits = Integer.SIZE - Integer.numberOfLeadingZeros(rows[column]);
      signatures[column] =
          (signatures[column] << 8) | (rowBits << 1) | (problem.isBinary(column) ? 1 : 0);
    }
    return signatures;
  }

  /** Notes what the bound gained when a view was moved up by a distance. */
  void observe(int view, double distance, double gain) {
    costs.observe(view, distance, gain);
    if (byKind) {
      costs.observe(ofKind(view), distance, gain);
    }
  }

  /** Returns the gain to expect for each unit by which a view is moved up. */
  double rate(int view) {
    return costs.rate(byKind && costs.observations(Views.column(view)) == 0 ? ofKind(view) : view);
  }

  private int ofKind(int view) {
    return Views.of(kinds[Views.column(view)], Views.isPositive(view));
  }
}
