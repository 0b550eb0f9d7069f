package org.putnam.core.presolve.order;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.base.Arithmetic;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;

/**
 * Disjoint groups of literals of which exactly one is true, each in an order that can be changed.
 */
final class OneOfGroups {
  /** A smaller group gains little from bound literals. */
  static final int LEAST_SIZE = 8;

  final List<int[]> groups = new ArrayList<>();

  /** By variable: its group or -1, and its place there. Empty if there are no groups. */
  int[] groupOf = {};

  int[] placeOf = {};

  private final Problem problem;

  OneOfGroups(Problem problem, Budget budget) {
    this.problem = problem;
    Long2IntOpenHashMap atMostOnes = new Long2IntOpenHashMap();
    for (int row = 0; row < problem.rowCount() && !budget.isStoppedAfter(1); row++) {
      if (isLongAtMostOne(problem, row)) {
        atMostOnes.put(hash(row, 1, budget), row);
      }
    }
    for (int row = 0;
        row < problem.rowCount() && atMostOnes.size() > 1 && !budget.isStoppedAfter(1);
        row++) {
      if (problem.size(row) >= LEAST_SIZE && problem.degree(row) == 1) {
        int mirror = atMostOnes.getOrDefault(hash(row, 0, budget), -1);
        if (mirror >= 0 && Arrays.equals(literals(row, 0), literals(mirror, 1))) {
          addIfDisjoint(literals(row, 0));
        }
      }
    }
  }

  static boolean isLongAtMostOne(Problem problem, int row) {
    int size = problem.size(row);
    return size >= LEAST_SIZE && problem.isCardinality(row) && problem.degree(row) == size - 1;
  }

  private long hash(int row, int negation, Budget budget) {
    long hash = 0;
    for (int k = problem.start(row); k < problem.end(row); k++) {
      hash += Arithmetic.mix(problem.literal(k) ^ negation);
    }
    budget.pass(problem.size(row));
    return hash;
  }

  private int[] literals(int row, int negation) {
    int[] literals = new int[problem.size(row)];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = problem.literal(problem.start(row) + i) ^ negation;
    }
    Arrays.sort(literals);
    return literals;
  }

  private void addIfDisjoint(int[] literals) {
    if (groups.isEmpty()) {
      groupOf = new int[problem.variableCount()];
      placeOf = new int[groupOf.length];
      Arrays.fill(groupOf, -1);
    }
    for (int literal : literals) {
      if (groupOf[Literals.variable(literal)] >= 0) {
        return;
      }
    }
    groups.add(literals);
    order(groups.size() - 1, literals);
  }

  /** Puts a group's literals in a new order. */
  void order(int group, int[] literals) {
    groups.set(group, literals);
    for (int place = 0; place < literals.length; place++) {
      groupOf[Literals.variable(literals[place])] = group;
      placeOf[Literals.variable(literals[place])] = place;
    }
  }

  /** Returns the two groups that hold all of a row's variables, or an empty array. */
  int[] pairIn(int row) {
    int first = groupOf[Literals.variable(problem.literal(problem.start(row)))];
    int second = -1;
    for (int k = problem.start(row); k < problem.end(row); k++) {
      int group = groupOf[Literals.variable(problem.literal(k))];
      if (group < 0 || (group != first && second >= 0 && group != second)) {
        return new int[0];
      }
      second = group == first ? second : group;
    }
    return second < 0 ? new int[0] : new int[] {first, second};
  }

  /**
   * Returns, by place, what the group adds to the row's sum if the literal there is the true one.
   */
  long[] valuesIn(int row, int group) {
    int[] literals = groups.get(group);
    long[] values = new long[literals.length];
    long negated = 0;
    for (int k = problem.start(row); k < problem.end(row); k++) {
      int variable = Literals.variable(problem.literal(k));
      if (groupOf[variable] == group) {
        boolean same = literals[placeOf[variable]] == problem.literal(k);
        values[placeOf[variable]] = same ? problem.coefficient(k) : -problem.coefficient(k);
        negated += same ? 0 : problem.coefficient(k);
      }
    }
    for (int place = 0; place < values.length; place++) {
      values[place] += negated;
    }
    return values;
  }
}
