package org.putnam.core.solvers.quadratic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;

/**
 * The costly variables whose rows mention at most two others, their factors, and can be met
 * whatever those are. Such a helper's cheapest value is a function of its factors. That covers a
 * product however it is linearized, an exclusive or, and a soft clause of two literals.
 *
 * <p>Unlike {@code elimination.Products} this goes by truth tables, and so has no longer products.
 */
final class Helpers {
  /** An exclusive or in both directions has four rows. */
  private static final int MOST_ROWS = 4;

  /** The table of a function that is always true. Bit {@code a + 2 b} is for the factors a, b. */
  private static final int ALWAYS = 0b1111;

  /** By helper: its objective term, its factors, which may be one, and when it must be paid. */
  final IntArrayList terms = new IntArrayList();

  final IntArrayList firstFactors = new IntArrayList();
  final IntArrayList secondFactors = new IntArrayList();
  final IntArrayList tables = new IntArrayList();

  /** By variable. */
  final boolean[] isHelper;

  final boolean[] isFactor;

  /** The rows without a helper. */
  final BitSet otherRows = new BitSet();

  private final Problem problem;

  /** By variable: its number of rows, or more than the most if it cannot be a helper. */
  private final byte[] rowCounts;

  private int first;
  private int second;

  /** Finds them, or none at all unless there may be {@code fewest}. */
  Helpers(Problem problem, int fewest, Budget budget) {
    this.problem = problem;
    int count = problem.variableCount();
    isHelper = new boolean[count];
    isFactor = new boolean[count];
    rowCounts = new byte[count];
    for (int row = 0; row < problem.rowCount() && !budget.isStoppedAfter(4); row++) {
      countRow(row);
    }
    budget.spend(problem.termCount() / 2);
    Objective objective = problem.objective();
    int[] termOf = new int[count];
    int candidates = 0;
    for (int term = 0; term < objective.size(); term++) {
      int variable = Literals.variable(objective.literal(term));
      if (rowCounts[variable] > 0 && rowCounts[variable] <= MOST_ROWS) {
        termOf[variable] = term + 1;
        candidates++;
      }
    }
    if (candidates >= fewest && !budget.isStopped()) {
      defineAll(termOf, budget);
    }
  }

  private void countRow(int row) {
    for (int k = problem.start(row); k < problem.end(row); k++) {
      int variable = Literals.variable(problem.literal(k));
      boolean fits = problem.size(row) <= 3 && rowCounts[variable] < MOST_ROWS;
      rowCounts[variable] = (byte) (fits ? rowCounts[variable] + 1 : MOST_ROWS + 1);
    }
  }

  private void defineAll(int[] termOf, Budget budget) {
    // The rows of each variable, as lists linked through the terms, which are numbered from one.
    int[] lastTerms = new int[termOf.length];
    int[] earlierTerms = new int[problem.termCount() + 1];
    int[] rowOf = new int[problem.termCount() + 1];
    for (int row = 0; row < problem.rowCount(); row++) {
      if (budget.isStoppedAfter(4)) {
        return;
      }
      for (int k = problem.start(row); k < problem.end(row); k++) {
        int variable = Literals.variable(problem.literal(k));
        earlierTerms[k + 1] = lastTerms[variable];
        lastTerms[variable] = k + 1;
        rowOf[k + 1] = row;
      }
    }
    budget.spend(problem.termCount());
    otherRows.set(0, problem.rowCount());
    // A factor of one product looks like a helper too, but has no more rows, and tends to be older.
    for (int rowCount = MOST_ROWS; rowCount > 0; rowCount--) {
      int[] rows = new int[rowCount];
      for (int variable = termOf.length - 1; variable >= 0 && !budget.isStopped(); variable--) {
        if (termOf[variable] > 0 && rowCounts[variable] == rowCount && !isFactor[variable]) {
          for (int i = 0, k = lastTerms[variable]; k > 0; k = earlierTerms[k]) {
            rows[i++] = rowOf[k];
          }
          define(termOf[variable] - 1, rows);
          budget.spend(15L * rowCount);
        }
      }
    }
  }

  private void define(int term, int[] rows) {
    int costly = problem.objective().literal(term);
    if (!findFactors(Literals.variable(costly), rows)) {
      return;
    }
    int free = table(Literals.not(costly), rows);
    if ((free | table(costly, rows)) == ALWAYS) {
      terms.add(term);
      firstFactors.add(first);
      secondFactors.add(second);
      tables.add(ALWAYS & ~free);
      isHelper[Literals.variable(costly)] = true;
      isFactor[first] = true;
      isFactor[second] = true;
      for (int row : rows) {
        otherRows.clear(row);
      }
    }
  }

  private boolean findFactors(int helper, int[] rows) {
    first = -1;
    second = -1;
    for (int row : rows) {
      for (int k = problem.start(row); k < problem.end(row); k++) {
        int variable = Literals.variable(problem.literal(k));
        if (variable == helper || variable == first || variable == second) {
          continue;
        } else if (isHelper[variable] || first != second) {
          return false;
        }
        first = first < 0 ? variable : first;
        second = variable;
      }
    }
    return first >= 0;
  }

  /** Returns for which values of the factors the rows hold, if this literal is true. */
  private int table(int literal, int[] rows) {
    int table = ALWAYS;
    for (int row : rows) {
      for (int point = 0; point < 4; point++) {
        long sum = 0;
        for (int k = problem.start(row); k < problem.end(row); k++) {
          int other = problem.literal(k);
          boolean holds =
              other == literal
                  || other == Literals.of(first, (point & 1) != 0)
                  || (first != second && other == Literals.of(second, (point & 2) != 0));
          sum += holds ? problem.coefficient(k) : 0;
        }
        table &= sum < problem.degree(row) ? ~(1 << point) : ALWAYS;
      }
    }
    return table;
  }

  int count() {
    return terms.size();
  }

  /** Gives each helper its cheapest value. */
  void complete(boolean[] values) {
    for (int helper = 0; helper < count(); helper++) {
      int point =
          (values[firstFactors.getInt(helper)] ? 1 : 0)
              + (values[secondFactors.getInt(helper)] ? 2 : 0);
      int costly = problem.objective().literal(terms.getInt(helper));
      boolean paid = (tables.getInt(helper) >> point & 1) != 0;
      values[Literals.variable(costly)] = paid == Literals.isPositive(costly);
    }
  }
}
