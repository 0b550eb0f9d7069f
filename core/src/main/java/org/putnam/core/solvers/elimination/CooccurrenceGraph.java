package org.putnam.core.solvers.elimination;

import java.util.Arrays;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.WideRow;
import org.putnam.core.solvers.Allowance;

/** Joins two variables if they share a term or a row. Its tree-width governs elimination. */
final class CooccurrenceGraph {
  final int size;

  /** Each variable's neighbours, ascending, from {@code starts[variable]} on. */
  final int[] starts;

  final int[] neighbours;

  CooccurrenceGraph(int size, Polynomial scopes, Allowance allowance) {
    this(size, scopes, size, allowance);
  }

  /**
   * Throws {@link Allowance.Exceeded} once there are more edges than an order of this width allows.
   */
  CooccurrenceGraph(int size, Polynomial scopes, int width, Allowance allowance) {
    this.size = size;
    int length = scopes.start(scopes.size());
    long scratch = 4L * length + 8L * size;
    allowance.reserve(scratch + 4L * size);
    int[] firsts = new int[size + 1];
    int[] terms = new int[length];
    for (int k = 0; k < length; k++) {
      firsts[Literals.variable(scopes.literal(k))]++;
      allowance.step(k, 1);
    }
    for (int variable = 0; variable < size; variable++) {
      firsts[variable + 1] += firsts[variable];
    }
    for (int term = 0; term < scopes.size(); term++) {
      listUnderVariables(scopes, term, firsts, terms, allowance);
    }
    starts = new int[size + 1];
    int[] marks = new int[size];
    int[] found = new int[64];
    int count = 0;
    for (int variable = 0; variable < size; variable++) {
      marks[variable] = variable + 1;
      for (int i = firsts[variable]; i < firsts[variable + 1]; i++) {
        int from = scopes.start(terms[i]);
        int to = scopes.end(terms[i]);
        if (count + to - from > found.length) {
          allowance.reserve(2L * found.length + 4L * (to - from));
          found = Arrays.copyOf(found, found.length + found.length / 2 + to - from);
        }
        count = addUnmarked(scopes, terms[i], marks, variable + 1, found, count);
        allowance.spend(2 + to - from);
      }
      Arrays.sort(found, starts[variable], count);
      allowance.spend(3L * (count - starts[variable]));
      starts[variable + 1] = count;
      if (count > 2L * width * size) {
        throw new Allowance.Exceeded();
      }
    }
    neighbours = found;
    allowance.release(scratch);
  }

  private static void listUnderVariables(
      Polynomial scopes, int term, int[] firsts, int[] terms, Allowance allowance) {
    for (int k = scopes.start(term); k < scopes.end(term); k++) {
      terms[--firsts[Literals.variable(scopes.literal(k))]] = term;
      allowance.step(k, 2);
    }
  }

  /** Marks a term's variables, appends those that were unmarked, and returns the new count. */
  private static int addUnmarked(
      Polynomial scopes, int term, int[] marks, int mark, int[] found, int oldCount) {
    int count = oldCount;
    for (int k = scopes.start(term), end = scopes.end(term); k < end; k++) {
      int other = Literals.variable(scopes.literal(k));
      if (marks[other] != mark) {
        marks[other] = mark;
        found[count++] = other;
      }
    }
    return count;
  }

  /** Returns the variables of each term of the objective and of each row, as terms. */
  static Polynomial scopes(
      Problem problem, Products products, Polynomial objective, Allowance allowance) {
    Polynomial scopes = new Polynomial(allowance);
    for (int term = 0; term < objective.size(); term++) {
      if (objective.end(term) - objective.start(term) > 1) {
        for (int k = objective.start(term); k < objective.end(term); k++) {
          scopes.factor(objective.literal(k));
        }
        scopes.close(0);
      }
    }
    for (int row = 0; row < problem.rowCount(); row++) {
      if (!products.isDefinition(row)) {
        for (int k = problem.start(row); k < problem.end(row); k++) {
          scopes.factor(problem.literal(k));
        }
        scopes.close(0);
      }
    }
    for (WideRow row : problem.wideRows()) {
      for (int i = 0; i < row.size(); i++) {
        scopes.factor(row.literal(i));
      }
      scopes.close(0);
    }
    return scopes;
  }

  int degree(int variable) {
    return starts[variable + 1] - starts[variable];
  }

  boolean joins(int first, int second) {
    return Arrays.binarySearch(neighbours, starts[first], starts[first + 1], second) >= 0;
  }

  /**
   * Returns whether some set of variables each have more than so many neighbours within the set.
   * Then no order has that width, and finding out adds no edges.
   */
  boolean hasDenseCore(int width, Allowance allowance) {
    int[] degrees = new int[size];
    int[] queue = new int[size];
    int count = 0;
    for (int variable = 0; variable < size; variable++) {
      degrees[variable] = degree(variable);
      if (degrees[variable] <= width) {
        queue[count++] = variable;
      }
    }
    for (int i = 0; i < count && count < size; i++) {
      for (int k = starts[queue[i]]; k < starts[queue[i] + 1]; k++) {
        if (--degrees[neighbours[k]] == width) {
          queue[count++] = neighbours[k];
        }
      }
      allowance.spend(1 + degree(queue[i]));
    }
    return count < size;
  }
}
