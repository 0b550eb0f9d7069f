package org.putnam.core.solvers.lagrangian;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.solvers.ChoiceRows;

/**
 * A problem seen as a generalized assignment: knapsacks with no variable in common, and choices of
 * at least, at most or exactly one item, again with none in common. The rows that fit neither kind
 * are left out, so this is a relaxation.
 */
final class Decomposition extends ChoiceRows {

  /** The most entries in one knapsack's table, items times capacity, which bounds its memory. */
  private static final long MAX_CELLS = 1 << 21;

  /** The most entries in all tables, which bounds the work of one subgradient step. */
  private static final long MAX_TOTAL_CELLS = 1 << 24;

  /** A row of greater capacity is left out, since the table has a column for each unit. */
  private static final long MAX_CAPACITY = 1 << 16;

  /** A longer row is left out, since a knapsack's items are sorted by insertion. */
  private static final int MAX_ITEMS = 4096;

  /**
   * The share of the terms that must be in knapsacks and choices, or the bound would ignore too
   * much.
   */
  private static final double MIN_COVERED_SHARE = 0.7;

  /** By variable: its weight in its knapsack, if it is in one. */
  final int[] weights;

  /** The last knapsack holds the variables that are in no other, without weight. */
  final List<Bin> bins = new ArrayList<>();

  /** By variable: its knapsack. */
  final int[] binOf;

  private long cells;
  private long coveredTerms;

  private Decomposition(Problem problem) {
    super(problem);
    weights = new int[problem.variableCount()];
    binOf = new int[problem.variableCount()];
    Arrays.fill(binOf, -1);
  }

  /** Returns the decomposition, or null if it would leave out much of the problem. */
  static @Nullable Decomposition of(Problem problem, Budget budget) {

    Decomposition parts = new Decomposition(problem);
    budget.spend((long) problem.termCount() + problem.variableCount());
    for (int row = 0; row < problem.rowCount(); row++) {
      if (!problem.isCardinality(row)) {
        parts.tryBin(row);
      }
    }
    if (parts.bins.size() < 2) {
      return null;
    }
    for (int row = 0; row < problem.rowCount(); row++) {
      parts.coveredTerms += parts.tryChoice(row) ? problem.size(row) : 0;
    }
    if (parts.choices.isEmpty() || parts.coveredTerms < MIN_COVERED_SHARE * problem.termCount()) {
      return null;
    }
    parts.complete();
    return parts;
  }

  /** Returns whether no row is left out, and no variable is outside the choices. */
  boolean isPlain() {
    for (int choice : choiceOf) {
      if (choice < 0) {
        return false;
      }
    }
    return coveredTerms == problem.termCount();
  }

  private void tryBin(int row) {
    long capacity = -problem.degree(row);
    for (int k = problem.start(row); k < problem.end(row); k++) {
      if (binOf[Literals.variable(problem.literal(k))] >= 0) {
        return;
      }
      capacity += problem.coefficient(k);
    }
    long own = (Math.min(capacity, MAX_CAPACITY) + 1) * problem.size(row);
    if (problem.size(row) > MAX_ITEMS
        || capacity > MAX_CAPACITY
        || own > MAX_CELLS
        || cells + own > MAX_TOTAL_CELLS) {
      return;
    }
    int[] variables = variables(row);
    for (int i = 0, k = problem.start(row); i < variables.length; i++, k++) {
      items[variables[i]] = Literals.not(problem.literal(k));
      weights[variables[i]] = (int) Math.min(problem.coefficient(k), capacity + 1);
      binOf[variables[i]] = bins.size();
    }
    bins.add(new Bin(variables, (int) capacity, row));
    cells += own;
    coveredTerms += variables.length;
  }

  private void complete() {
    completeItems(binOf, bins.size());
    IntArrayList loose = new IntArrayList();
    for (int variable = 0; variable < items.length; variable++) {
      if (binOf[variable] < 0) {
        loose.add(variable);
        binOf[variable] = bins.size();
      }
    }
    bins.add(new Bin(loose.toIntArray(), 0, -1));
  }

  /** Variables with weights, the most that their true items may weigh, and its row or -1. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Bin(int[] variables, int capacity, int row) {}
}
