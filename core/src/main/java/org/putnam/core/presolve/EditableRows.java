package org.putnam.core.presolve;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.Swapper;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Proof;
import org.putnam.core.proof.Steps;

/**
 * The narrow rows, stored end to end and open to editing. A deleted row has degree zero, and keeps
 * its terms and its number until the next {@link #compact}, which also restores the normal form.
 */
class EditableRows {
  final Budget budget;

  private int[] starts;
  private long[] degrees;
  private boolean[] edited;
  private int[] literals;
  private long[] coefficients;
  private int rowCount;
  private int termCount;

  /** What {@link #normalize} divided its row by. */
  private long lastDivisor;

  /** By row of the problem: whether it is the rounded copy of a wide one, and so left out. */
  final boolean[] isCopy;

  /** Copies the problem's narrow rows, without the rounded copies of its wide ones. */
  EditableRows(Problem problem, Budget budget) {
    this.budget = budget;
    starts = new int[problem.rowCount() + 2];
    degrees = new long[starts.length];
    edited = new boolean[starts.length];
    literals = new int[problem.termCount() + 8];
    Stopped.spend(budget, literals.length / 4);
    coefficients = new long[literals.length];
    isCopy = RoundedCopies.find(problem, budget);
    for (int row = 0; row < problem.rowCount(); row++) {
      if (!isCopy[row]) {
        copy(problem, row);
      }
      Stopped.spend(budget, problem.size(row) + 1);
    }
  }

  private void copy(Problem problem, int row) {
    for (int k = problem.start(row), end = problem.end(row); k < end; k++) {
      literals[termCount] = problem.literal(k);
      coefficients[termCount++] = problem.coefficient(k);
    }
    degrees[rowCount++] = problem.degree(row);
    starts[rowCount] = termCount;
  }

  final int rowCount() {
    return rowCount;
  }

  final int termCount() {
    return termCount;
  }

  final int start(int row) {
    return starts[row];
  }

  final int end(int row) {
    return starts[row + 1];
  }

  final int size(int row) {
    return starts[row + 1] - starts[row];
  }

  final int literal(int term) {
    return literals[term];
  }

  final long coefficient(int term) {
    return coefficients[term];
  }

  final long degree(int row) {
    return degrees[row];
  }

  final boolean isDeleted(int row) {
    return degrees[row] == 0;
  }

  /** Returns whether the row is new or changed, and so perhaps out of normal form. */
  final boolean isEdited(int row) {
    return edited[row];
  }

  final boolean isCardinality(int row) {
    return coefficients[starts[row]] == 1;
  }

  /** Returns whether at most one of the row's literals may be false, as in a binary clause. */
  final boolean isClique(int row) {
    return degrees[row] == size(row) - 1 && isCardinality(row);
  }

  final long total(int row) {
    if (isCardinality(row) && !edited[row]) {
      return size(row);
    }
    long total = 0;
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      total += coefficients[k];
    }
    return total;
  }

  /** Adds a term to the row that {@link #append} will close. */
  final void term(long coefficient, int literal) {
    if (termCount == literals.length) {
      literals = Arrays.copyOf(literals, termCount + (termCount >> 2) + 64);
      coefficients = Arrays.copyOf(coefficients, literals.length);
    }
    literals[termCount] = literal;
    coefficients[termCount++] = coefficient;
  }

  final void append(long degree) {
    if (rowCount + 2 > starts.length) {
      starts = Arrays.copyOf(starts, rowCount + (rowCount >> 1) + 16);
      degrees = Arrays.copyOf(degrees, starts.length);
      edited = Arrays.copyOf(edited, starts.length);
    }
    setDegree(rowCount++, degree);
    starts[rowCount] = termCount;
  }

  final void setDegree(int row, long degree) {
    degrees[row] = Math.max(degree, 0);
    edited[row] = true;
  }

  final void setCoefficient(int term, long coefficient) {
    coefficients[term] = coefficient;
  }

  /**
   * Drops deleted and satisfied rows and rewrites the rest over the active variables, fixing what a
   * single row forces. A fixing may leave its variable in rows that came before.
   */
  final void compact(Workspace space, int[] places) {
    WorkspaceProof proof = space.proof;
    VariableMap variables = space.variables;
    int oldCount = rowCount;
    int from = 0;
    rowCount = 0;
    termCount = 0;
    for (int row = 0; row < oldCount; row++) {
      int to = starts[row + 1];
      long degree = degrees[row];
      int id = proof == null ? Proof.NONE : proof.row(row);
      if (degree > 0) {
        int start = termCount;
        if (!edited[row] && hasOnlyRoots(from, to, variables)) {
          if (start != from) {
            System.arraycopy(literals, from, literals, start, to - from);
            System.arraycopy(coefficients, from, coefficients, start, to - from);
          }
          termCount += to - from;
        } else {
          Steps steps = proof == null ? null : proof.from(row);
          for (int k = from; proof != null && steps != null && k < to; k++) {
            proof.substitute(steps, coefficients[k], literals[k]);
          }
          degree = normalize(start, substitute(from, to, degree, variables, places));
          if (proof != null && steps != null && degree > 0) {
            proof.retire(id);
            id = steps.saturate().divide(lastDivisor).write();
          }
        }
        // The problem's own rows are in normal form, but may still force something.
        if (degree > 0 && force(start, degree, id, space)) {
          if (proof != null) {
            proof.place(rowCount, id);
            id = Proof.NONE;
          }
          edited[rowCount] = false;
          degrees[rowCount++] = degree;
          starts[rowCount] = termCount;
        } else {
          termCount = start;
        }
      }
      if (proof != null && id != Proof.NONE) {
        proof.retire(id);
      }
      space.spend(to - from + 3L);
      from = to;
    }
  }

  private boolean hasOnlyRoots(int from, int to, VariableMap variables) {
    int k = from;
    while (k < to && variables.isRoot(literals[k] >> 1)) {
      k++;
    }
    return k == to;
  }

  /**
   * Moves a row's terms down to the end of the kept ones, replaces each literal by its
   * representative, and merges terms of one variable. Returns the new degree.
   */
  private long substitute(int from, int to, long oldDegree, VariableMap variables, int[] places) {
    int start = termCount;
    long degree = oldDegree;
    for (int k = from; k < to; k++) {
      if (((k - from) & 0xFFF) == 0) {
        Stopped.spend(budget, 4L * Math.min(to - k, 0x1000));
      }
      int literal = variables.resolve(literals[k]);
      long coefficient = coefficients[k];
      if (literal < 0) {
        degree -= literal == Presolved.TRUE ? coefficient : 0;
        continue;
      }
      int place = places[literal >> 1];
      if (place < start || place >= termCount || literals[place] >> 1 != literal >> 1) {
        places[literal >> 1] = termCount;
        literals[termCount] = literal;
        coefficients[termCount++] = coefficient;
      } else if (literals[place] == literal) {
        coefficients[place] += coefficient;
      } else {
        degree -= Math.min(coefficient, coefficients[place]);
        literals[place] = coefficient > coefficients[place] ? literal : literals[place];
        coefficients[place] = Math.abs(coefficient - coefficients[place]);
      }
    }
    return degree;
  }

  /**
   * Saturates, divides and sorts the row that runs from {@code start} to the last term. Returns its
   * degree.
   */
  private long normalize(int start, long degree) {
    if (degree <= 0) {
      return 0;
    }
    long divisor = 0;
    for (int k = start; k < termCount && divisor != 1; k++) {
      divisor = coefficients[k] < degree ? LongMath.gcd(divisor, coefficients[k]) : divisor;
    }
    divisor = divisor == 0 ? degree : divisor;
    lastDivisor = divisor;
    long divided = ((degree - 1) / divisor) + 1;
    int end = termCount;
    boolean sorted = true;
    termCount = start;
    for (int k = start; k < end; k++) {
      long old = coefficients[k];
      if (old > 0) {
        long coefficient = old >= degree ? divided : divisor == 1 ? old : old / divisor;
        sorted &= termCount == start || coefficients[termCount - 1] >= coefficient;
        literals[termCount] = literals[k];
        coefficients[termCount++] = coefficient;
      }
    }
    if (!sorted) {
      // Stable, so that mirrors stay in step, and quick on a row that is nearly in order.
      Order order = new Order();
      it.unimi.dsi.fastutil.Arrays.mergeSort(start, termCount, order, order);
    }
    return divided;
  }

  /**
   * Fixes the literals that this same row propagates, and returns whether the row is still needed.
   */
  private boolean force(int start, long degree, int id, Workspace space) {
    long slack = -degree;
    for (int k = start; k < termCount; k++) {
      slack += coefficients[k];
      if (slack >= coefficients[start]) {
        return true;
      }
    }
    if (slack < 0) {
      space.markInfeasible(id);
    }
    for (int k = start; k < termCount && coefficients[k] > slack; k++) {
      space.fix(literals[k], id);
    }
    return slack > 0;
  }

  private final class Order implements IntComparator, Swapper {
    @Override
    public int compare(int a, int b) {
      Stopped.spend(budget, 3);
      return Long.compare(coefficients[b], coefficients[a]);
    }

    @Override
    public void swap(int a, int b) {
      int literal = literals[a];
      literals[a] = literals[b];
      literals[b] = literal;
      long coefficient = coefficients[a];
      coefficients[a] = coefficients[b];
      coefficients[b] = coefficient;
    }
  }
}
