package org.putnam.core.presolve;

import org.putnam.core.problem.Literals;

/**
 * Looks for a literal that dominates a given one among the others in its shortest row, and lets
 * {@link ColumnPairs} judge those that pass a test of signatures. This is the column dominance of
 * covering problems (Quine and McCluskey), for rows of any kind.
 */
final class DominatedColumns {
  /** From this length, the quadratic search in a knapsack row is not worth its cost. */
  private static final int LONG_ROW = 64;

  private final Workspace space;
  private final Occurrences occurrences;
  private final int[] mirrors;
  private final ColumnPairs pairs;

  /** By literal: a bit for the hash of each of its rows. */
  private final long[] signatures;

  /** By literal: its shortest row plus one, or 0. */
  private final int[] shortest;

  private final boolean[] inInequality;

  private DominatedColumns(Workspace space) {
    this.space = space;
    occurrences = space.occurrences();
    mirrors = space.mirrors();
    pairs = new ColumnPairs(space);
    signatures = new long[2 * space.variableCount];
    shortest = new int[signatures.length];
    inInequality = new boolean[space.variableCount];
  }

  static void run(Workspace space) {
    DominatedColumns pass = new DominatedColumns(space);
    for (int row = 0; row < space.rowCount(); row++) {
      pass.index(row);
    }
    for (int worse = 0; worse < pass.signatures.length && space.mayContinue(); worse++) {
      pass.findBetter(worse);
    }
  }

  private void index(int row) {
    long bit = 1L << ((row * 0x9E3779B9) >>> 26);
    int size = space.size(row);
    for (int k = space.start(row), end = space.end(row); k < end; k++) {
      int literal = space.literal(k);
      signatures[literal] |= bit;
      inInequality[literal >> 1] |= mirrors[row] < 0;
      if (shortest[literal] == 0 || size < space.size(shortest[literal] - 1)) {
        shortest[literal] = row + 1;
      }
    }
    space.spend(2L * size);
  }

  private void findBetter(int worse) {
    int row = shortest[worse] - 1;
    // Within equalities only a duplicate dominates.
    if (row < 0
        || !inInequality[worse >> 1]
        || !space.hasExactColumn(worse >> 1)
        || !isPromising(worse, row)) {
      return;
    }
    long own = signatures[worse];
    long negated = signatures[Literals.not(worse)];
    space.spend(space.size(row));
    for (int k = space.start(row); k < space.end(row) && space.hasExactColumn(worse >> 1); k++) {
      int better = space.literal(k);
      if ((own & ~signatures[better]) == 0
          && (signatures[Literals.not(better)] & ~negated) == 0
          && better != worse
          && space.hasExactColumn(better >> 1)) {
        pairs.reduce(better, worse);
      }
    }
  }

  /** Rules out the items of a knapsack, which dominate each other often and to no effect. */
  private boolean isPromising(int worse, int row) {
    return space.size(row) < LONG_ROW
        || space.coefficient(space.start(row)) == space.degree(row)
        || space.isClique(row)
        || occurrences.count(Literals.not(worse)) > 0;
  }
}
