package org.putnam.core.solvers.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Sorting;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;

/**
 * A split of the variables into parts, and of the rows into those of one part and the linking ones.
 *
 * <p>Rows join their variables into parts, the shortest first. A row that would join several parts
 * that are large already, by a few variables of each, is a linking row instead. The large parts are
 * the blocks; the small ones are mostly the slacks of the linking rows.
 */
final class Blocks {
  /**
   * The most linking rows and the most blocks. Each is a row of the master, which is a dense LP.
   */
  static final int MAX_LINKS = 1000;

  private static final int MAX_BLOCKS = 1000;

  /** A linking row touches at least so many blocks. Two could be two halves of one. */
  private static final int MIN_BLOCKS = 3;

  /** A diagram of more variables is unlikely to be small. */
  private static final int MAX_BLOCK_SIZE = 600;

  /** A linking row has at most one in so many of a block's variables. */
  private static final int THIN_DIVISOR = 4;

  /** The blocks must have so many rows for each variable, or the LP describes them well. */
  private static final double MIN_ROWS_PER_VARIABLE = 0.7;

  /** The share of the terms that must be in the blocks' rich rows. */
  private static final double MIN_RICH_SHARE = 0.25;

  /** The LP describes a block of fewer variables well enough. */
  private static final int MIN_BLOCK_SIZE = 10;

  /** Variables, and the rows that have no others. */
  static final class Part {
    final IntArrayList variables = new IntArrayList();
    final IntArrayList rows = new IntArrayList();
  }

  final List<Part> parts = new ArrayList<>();
  final IntArrayList links = new IntArrayList();

  /** The number of parts that are large enough to be blocks. */
  int blockCount;

  private final Problem problem;
  private final int minBlockSize;

  /** A union-find forest over the variables, with each root's number of them. */
  private final int[] parents;

  private final int[] sizes;

  /** By root: how many variables of the present row it has. */
  private final int[] touched;

  private Blocks(Problem problem, int thresholdDivisor) {
    this.problem = problem;
    minBlockSize = Math.max(THIN_DIVISOR, MIN_BLOCK_SIZE / thresholdDivisor);
    parents = new int[problem.variableCount()];
    sizes = new int[parents.length];
    touched = new int[parents.length];
    Arrays.setAll(parents, variable -> variable);
    Arrays.fill(sizes, 1);
  }

  /**
   * Returns the split, or null if it has too few, too many or too large blocks, or too many links.
   */
  static @Nullable Blocks of(Problem problem, int thresholdDivisor, Budget budget) {
    double leastRich = MIN_RICH_SHARE * problem.termCount() / thresholdDivisor;
    long rich = 0;
    for (int row = 0; row < problem.rowCount(); row++) {
      rich += richTerms(problem, row);
    }
    budget.spend(problem.rowCount() / 2);
    if (rich < leastRich) {
      return null;
    }
    long[] bySize = new long[problem.rowCount()];
    Arrays.setAll(bySize, row -> ((long) problem.size(row) << Integer.SIZE) + row);
    Sorting.sort(bySize, bySize.length, budget);
    budget.spend(2L * bySize.length);
    Blocks blocks = new Blocks(problem, thresholdDivisor);
    IntArrayList inner = new IntArrayList();
    for (long key : bySize) {
      int row = (int) key;
      budget.spend(3L * problem.size(row));
      if (blocks.isLinking(row)) {
        blocks.links.add(row);
      } else if (blocks.join(row) > MAX_BLOCK_SIZE) {
        return null;
      } else {
        inner.add(row);
      }
      if (blocks.links.size() > MAX_LINKS || budget.isStopped()) {
        return null;
      }
    }
    blocks.collect(inner);
    return blocks.isWorthwhile(leastRich) ? blocks : null;
  }

  /**
   * Returns a row's size if it is rich: neither a clause nor an at-most-one row. On those the LP's
   * cuts and clause learning do as well as a diagram.
   */
  private static int richTerms(Problem problem, int row) {
    boolean atMostOne = problem.isCardinality(row) && problem.degree(row) == problem.size(row) - 1;
    return problem.degree(row) == 1 || atMostOne ? 0 : problem.size(row);
  }

  private int root(int variable) {
    int at = variable;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private int rootOfTerm(int term) {
    return root(Literals.variable(problem.literal(term)));
  }

  private boolean isLinking(int row) {
    for (int k = problem.start(row); k < problem.end(row); k++) {
      touched[rootOfTerm(k)]++;
    }
    int thinlyTouched = 0;
    for (int k = problem.start(row); k < problem.end(row); k++) {
      int root = rootOfTerm(k);
      if (touched[root] > 0
          && sizes[root] >= Math.max(minBlockSize, THIN_DIVISOR * touched[root])) {
        thinlyTouched++;
      }
      touched[root] = 0;
    }
    return thinlyTouched >= MIN_BLOCKS;
  }

  /** Returns the size of the part that the row's variables are now in. */
  private int join(int row) {
    int root = rootOfTerm(problem.start(row));
    for (int k = problem.start(row); k < problem.end(row); k++) {
      int other = rootOfTerm(k);
      if (other != root) {
        parents[other] = root;
        sizes[root] += sizes[other];
      }
    }
    return sizes[root];
  }

  private void collect(IntArrayList inner) {
    Part[] byRoot = new Part[parents.length];
    for (int variable = 0; variable < parents.length; variable++) {
      int root = root(variable);
      if (byRoot[root] == null) {
        byRoot[root] = new Part();
        parts.add(byRoot[root]);
      }
      byRoot[root].variables.add(variable);
    }
    for (int i = 0; i < inner.size(); i++) {
      byRoot[rootOfTerm(problem.start(inner.getInt(i)))].rows.add(inner.getInt(i));
    }
  }

  boolean isBlock(Part part) {
    return part.variables.size() >= minBlockSize;
  }

  private boolean isWorthwhile(double leastRich) {
    long variables = 0;
    long rows = 0;
    long terms = 0;
    for (Part part : parts) {
      if (isBlock(part)) {
        blockCount++;
        variables += part.variables.size();
        rows += part.rows.size();
        for (int i = 0; i < part.rows.size(); i++) {
          terms += richTerms(problem, part.rows.getInt(i));
        }
      }
    }
    return blockCount >= MIN_BLOCKS
        && blockCount <= MAX_BLOCKS
        && rows >= MIN_ROWS_PER_VARIABLE * variables
        && terms >= leastRich;
  }
}
