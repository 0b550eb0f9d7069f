package org.putnam.core.presolve;

import java.util.Arrays;

/** The columns: for each literal its rows, in ascending order, and its term in each. */
final class Occurrences {
  private final int[] starts;
  private final int[] rows;
  private final int[] terms;

  Occurrences(Workspace space) {
    starts = new int[(2 * space.variableCount) + 2];
    for (int row = 0; row < space.rowCount(); row++) {
      countRow(space, row);
    }
    for (int literal = 0, sum = 0; literal < 2 * space.variableCount; literal++) {
      int count = starts[literal + 1];
      starts[literal + 1] = sum;
      sum += count;
    }
    rows = new int[space.termCount()];
    space.spend(space.variableCount);
    terms = new int[space.termCount()];
    for (int row = 0; row < space.rowCount(); row++) {
      fillRow(space, row);
    }
  }

  private void countRow(Workspace space, int row) {
    for (int k = space.start(row), end = space.end(row); k < end; k++) {
      starts[space.literal(k) + 1]++;
    }
    space.spend(space.size(row));
  }

  /** Filling moves each literal's start, stored one place up, to its end. */
  private void fillRow(Workspace space, int row) {
    for (int k = space.start(row), end = space.end(row); k < end; k++) {
      int place = starts[space.literal(k) + 1]++;
      rows[place] = row;
      terms[place] = k;
    }
    space.spend(2L * space.size(row));
  }

  int start(int literal) {
    return starts[literal];
  }

  int end(int literal) {
    return starts[literal + 1];
  }

  int count(int literal) {
    return starts[literal + 1] - starts[literal];
  }

  /** Returns the number of rows that have the literal or its negation. */
  int countBoth(int literal) {
    return starts[(literal | 1) + 1] - starts[literal & ~1];
  }

  /** Returns the place of the literal's term in a row, or a negative number if it has none. */
  int find(int literal, int row) {
    return Arrays.binarySearch(rows, start(literal), end(literal), row);
  }

  int row(int place) {
    return rows[place];
  }

  int term(int place) {
    return terms[place];
  }
}
