package org.putnam.core.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.base.Budget;
import org.putnam.core.presolve.BigRow;
import org.putnam.core.presolve.RoundedCopies;
import org.putnam.core.presolve.Stopped;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.problem.WideRow;

/**
 * Adds clauses that cut off mirror images of solutions, so that a proof need not repeat itself for
 * each. The plan is BreakID's (Devriendt, Bogaerts, Bruynooghe and Denecker): sort interchangeable
 * rows, let a variable lead its orbit, and compare a solution with its image under each other
 * generator, all by one order of the variables.
 */
public final class SymmetryBreaker {

  /** The most positions that one lexicographic comparison looks at. Later ones seldom prune. */
  private static final int MAX_LENGTH = 50;

  /** All comparisons together look at this many positions, plus some by the problem's size. */
  private static final int BASE_POSITIONS = 100;

  /**
   * The terms that earn one more position, so that the new clauses stay a small part of the
   * problem.
   */
  private static final int TERMS_PER_POSITION = 24;

  /** The most orbits that get a leader, each of which takes a pass over all literals. */
  private static final int MAX_ORBITS = 32;

  private final SymmetryGraph graph;
  private final Budget budget;
  private final ProblemBuilder builder;
  private final LexLeader order;

  /** By literal: how many other literals the at-most-one rows forbid when it is true. */
  private final long[] conflictCounts;

  private SymmetryBreaker(SymmetryGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    Problem problem = graph.problem;
    builder = Problem.builder(problem.variableCount());
    order = new LexLeader(builder);
    conflictCounts = new long[graph.literalCount];
    boolean[] isCopy = RoundedCopies.find(problem, budget);
    for (int row = 0; row < problem.rowCount(); row++) {
      if (!isCopy[row]) {
        boolean clique = problem.isCardinality(row) && problem.degree(row) == problem.size(row) - 1;
        for (int k = problem.start(row); k < problem.end(row); k++) {
          builder.term(problem.coefficient(k), problem.literal(k));
          conflictCounts[Literals.not(problem.literal(k))] += clique ? problem.degree(row) : 0;
        }
        builder.atLeast(problem.degree(row));
      }
      Stopped.spend(budget, (6L * problem.size(row)) + 6);
    }
    for (WideRow row : problem.wideRows()) {
      for (int i = 0; i < row.size(); i++) {
        builder.term(row.coefficient(i), row.literal(i));
      }
      builder.atLeast(row.degree());
      Stopped.spend(budget, 4L * BigRow.TERM_WORK * row.size());
    }
    builder.minimize(problem.objective());
  }

  /**
   * Returns a problem with the same optimum, objective and first variables, and perhaps helper
   * variables after them. Each of its solutions is one of the given problem. If no symmetry is
   * found, it is that very problem.
   */
  public static Problem apply(Problem problem, Budget budget) {
    SymmetryGroup group = SymmetryGroup.of(problem, budget);
    return group == null ? problem : apply(group, budget);
  }

  /** Does the same for the problem whose symmetries have been found already. */
  public static Problem apply(SymmetryGroup group, Budget budget) {
    SymmetryGraph graph = group.graph;
    Problem problem = graph.problem;
    try {
      Budget share = budget.slice(SymmetryGroup.searchWork(problem) / 2);
      InterchangeableRows rows = new InterchangeableRows(graph, group.generators, share);
      return new SymmetryBreaker(graph, budget).breakAll(group.generators, rows);
    } catch (Stopped e) {
      return problem;
    }
  }

  private Problem breakAll(List<Permutation> generators, InterchangeableRows rows) {
    List<int[][]> matrices = tallestFirst(rows.matrices());
    List<Permutation> others = new ArrayList<>();
    for (int g = 0; g < generators.size(); g++) {
      if (!rows.explains(g)) {
        others.add(generators.get(g));
      }
    }
    int comparisons = others.size();
    boolean[] choices = findChoiceColumns(matrices);
    for (int[][] matrix : matrices) {
      appendColumns(matrix, choices);
      comparisons += matrix.length - 1;
    }
    leadOrbits(others);
    for (int v = 0; v < graph.literalCount / 2; v++) {
      order.append(preferred(Literals.positive(v)));
    }
    int positions = BASE_POSITIONS + (graph.problem.termCount() / TERMS_PER_POSITION);
    int length = Math.max(1, Math.min(MAX_LENGTH, positions / comparisons));
    for (int[][] matrix : matrices) {
      sortRows(matrix, length);
    }
    for (Permutation generator : others) {
      order.require(generator, length);
      Stopped.spend(budget, (8L * generator.size()) + (80L * Math.min(length, generator.size())));
    }
    return builder.build();
  }

  private static List<int[][]> tallestFirst(List<int[][]> matrices) {
    long[] keys = new long[matrices.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ((long) -matrices.get(i).length << 32) | i;
    }
    Arrays.sort(keys);
    List<int[][]> sorted = new ArrayList<>();
    for (long key : keys) {
      sorted.add(matrices.get((int) key));
    }
    return sorted;
  }

  /** Returns the literal or its negation: the one that is true more rarely, and so tells more. */
  private int preferred(int literal) {
    int positive = literal & ~1;
    int negative = literal | 1;
    if (conflictCounts[positive] != conflictCounts[negative]) {
      return conflictCounts[positive] > conflictCounts[negative] ? positive : negative;
    }
    return graph.cost(negative) > 0 ? negative : positive;
  }

  /**
   * Returns by variable whether it leads a matrix's column that holds a whole row, such as a choice
   * of one machine for a job. Such a row keeps the column's entries from all being equal.
   */
  private boolean[] findChoiceColumns(List<int[][]> matrices) {
    Problem problem = graph.problem;
    int[] leaders = new int[problem.variableCount()];
    Arrays.fill(leaders, -1);
    for (int[][] matrix : matrices) {
      for (int[] row : matrix) {
        for (int column = 0; column < row.length; column++) {
          int variable = Literals.variable(row[column]);
          leaders[variable] =
              leaders[variable] < 0 ? Literals.variable(matrix[0][column]) : leaders[variable];
        }
        Stopped.spend(budget, row.length);
      }
    }
    boolean[] choices = new boolean[leaders.length];
    for (int row = 0; row < problem.rowCount(); row++) {
      int k = problem.start(row);
      int leader = problem.size(row) < 2 ? -1 : leaders[Literals.variable(problem.literal(k))];
      while (leader >= 0
          && k < problem.end(row)
          && leaders[Literals.variable(problem.literal(k))] == leader) {
        k++;
      }
      if (leader >= 0 && k == problem.end(row)) {
        choices[leader] = true;
      }
      Stopped.spend(budget, 2L + k - problem.start(row));
    }
    return choices;
  }

  /**
   * Orders a matrix column by column. Those with a cost come first, and of either kind the choices,
   * since a comparison prunes only from its first unequal position on.
   */
  private void appendColumns(int[][] matrix, boolean[] choices) {
    for (int pass = 0; pass < 4; pass++) {
      for (int column = 0; column < matrix[0].length; column++) {
        int literal = matrix[0][column];
        boolean costs = graph.cost(literal) + graph.cost(Literals.not(literal)) > 0;
        if (pass == (costs ? 0 : 2) + (choices[Literals.variable(literal)] ? 0 : 1)) {
          int flip = literal ^ preferred(literal);
          for (int[] row : matrix) {
            order.append(row[column] ^ flip);
          }
          Stopped.spend(budget, 2L * matrix.length);
        }
      }
    }
  }

  private void sortRows(int[][] matrix, int length) {
    long[] keys = new long[matrix.length];
    for (int r = 0; r < keys.length; r++) {
      int first = Integer.MAX_VALUE;
      for (int literal : matrix[r]) {
        first = Math.min(first, order.place(literal));
      }
      keys[r] = ((long) first << 32) | r;
    }
    Arrays.sort(keys);
    int width = matrix[0].length;
    for (int r = 1; r < keys.length; r++) {
      order.require(matrix[(int) keys[r - 1]], matrix[(int) keys[r]], length);
      Stopped.spend(budget, (8L * width) + (80L * Math.min(length, width)));
    }
  }

  /**
   * Gives orbits a leading literal, which must be true if any other literal of the orbit is. That
   * is sound for the symmetries that fix every variable ordered so far, since they can move any
   * literal of the orbit to the next place in the order.
   */
  private void leadOrbits(List<Permutation> generators) {
    List<Permutation> keeping = generators;
    for (int round = 0; round < MAX_ORBITS; round++) {
      keeping = keepingTheOrdered(keeping);
      if (keeping.isEmpty()) {
        return;
      }
      Orbits orbits = new Orbits(graph.literalCount);
      int[] movers = new int[graph.literalCount / 2];
      for (Permutation generator : keeping) {
        orbits.join(generator);
        for (int i = 0; i < generator.size(); i++) {
          movers[generator.source(i) >> 1]++;
        }
        Stopped.spend(budget, 8L * generator.size());
      }
      int leader = 0;
      for (int literal = 0; literal < graph.literalCount; literal += 2) {
        int gain = orbits.size(literal) - orbits.size(leader);
        if (gain > 0 || (gain == 0 && movers[literal >> 1] < movers[leader >> 1])) {
          leader = literal;
        }
      }
      leader = preferred(leader);
      order.append(leader);
      for (int literal = 0; literal < graph.literalCount; literal++) {
        if (literal != leader && orbits.find(literal) == orbits.find(leader)) {
          builder.clause(leader, Literals.not(literal));
        }
      }
      Stopped.spend(budget, 4L * graph.literalCount);
    }
  }

  private List<Permutation> keepingTheOrdered(List<Permutation> generators) {
    List<Permutation> keeping = new ArrayList<>();
    for (Permutation generator : generators) {
      boolean keeps = true;
      for (int i = 0; i < generator.size() && keeps; i++) {
        keeps = order.place(generator.source(i)) < 0;
      }
      if (keeps) {
        keeping.add(generator);
      }
    }
    return keeping;
  }
}
