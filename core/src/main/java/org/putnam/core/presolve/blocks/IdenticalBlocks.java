package org.putnam.core.presolve.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Arithmetic;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;

/**
 * Splits a problem into linking rows and small blocks, and groups the blocks by shape. A row is
 * guessed to be linking if few others look like it. A wrong guess only loses a group, since shapes
 * are compared exactly.
 */
final class IdenticalBlocks {
  /** Fewer copies than this leave little symmetry to remove. */
  static final int LEAST_COPIES = 4;

  /** A block with more columns has too many patterns to list. */
  private static final int MOST_COLUMNS = 40;

  /** One copy of a shape: its columns and its rows, both ascending. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Block(int[] columns, int[] rows) {}

  private final MixedProblem problem;
  private final List<LinearRow> rows;
  private final boolean[] linking;

  /** By column: the rows that have it in their sum or as their condition. */
  private final IntArrayList[] rowsOf;

  /** By column: pairs of a linking row, or the number of rows for the objective, and its term. */
  private final IntArrayList[] linksOf;

  private IdenticalBlocks(MixedProblem problem, boolean[] linking) {
    this.problem = problem;
    this.linking = linking;
    rows = problem.rows();
    rowsOf = new IntArrayList[problem.columnCount()];
    linksOf = new IntArrayList[problem.columnCount()];
    Arrays.setAll(rowsOf, column -> new IntArrayList());
    Arrays.setAll(linksOf, column -> new IntArrayList());
    for (int row = 0; row <= rows.size(); row++) {
      LinearSum sum = sumOf(problem, row);
      for (int term = 0; term < sum.size(); term++) {
        if (row == rows.size() || linking[row]) {
          linksOf[sum.column(term)].add(row);
          linksOf[sum.column(term)].add(term);
        } else {
          rowsOf[sum.column(term)].add(row);
        }
      }
      if (row < rows.size() && rows.get(row).isConditional()) {
        rowsOf[Literals.variable(rows.get(row).condition())].add(row);
      }
    }
  }

  /** Returns a row's sum, or the objective's for the index after the last row. */
  static LinearSum sumOf(MixedProblem problem, int row) {
    List<LinearRow> rows = problem.rows();
    return row < rows.size() ? rows.get(row).sum() : problem.objective().cost();
  }

  /** Returns the blocks of each shape that has enough of them. */
  static Map<BlockShape, List<Block>> of(MixedProblem problem) {
    Map<BlockShape, List<Block>> groups = new LinkedHashMap<>();
    boolean[] linking = guessLinking(problem);
    if (linking != null) {
      new IdenticalBlocks(problem, linking).group(groups);
      groups.values().removeIf(blocks -> blocks.size() < LEAST_COPIES);
    }
    return groups;
  }

  /** Refines the rows' colours once through the columns. Returns null if none is common. */
  private static boolean @Nullable [] guessLinking(MixedProblem problem) {
    List<LinearRow> rows = problem.rows();
    long[] rowColours = new long[rows.size() + 1];
    long[] columnColours = new long[problem.columnCount()];
    for (int row = 0; row <= rows.size(); row++) {
      LinearSum sum = sumOf(problem, row);
      rowColours[row] =
          row < rows.size() ? Objects.hash(rows.get(row).lower(), rows.get(row).upper()) : -1;
      for (int term = 0; term < sum.size(); term++) {
        columnColours[sum.column(term)] += colour(rowColours[row], sum, term);
      }
    }
    Map<Long, Integer> counts = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      LinearSum sum = sumOf(problem, row);
      for (int term = 0; term < sum.size(); term++) {
        rowColours[row] += colour(columnColours[sum.column(term)], sum, term);
      }
      counts.merge(rowColours[row], 1, Integer::sum);
    }
    boolean[] linking = new boolean[rows.size()];
    boolean anyCommon = false;
    for (int row = 0; row < linking.length; row++) {
      linking[row] = counts.getOrDefault(rowColours[row], 0) < LEAST_COPIES;
      anyCommon |= !linking[row];
    }
    return anyCommon ? linking : null;
  }

  private static long colour(long neighbour, LinearSum sum, int term) {
    return Arithmetic.mix(neighbour, Double.doubleToLongBits(sum.doubleCoefficient(term)));
  }

  private void group(Map<BlockShape, List<Block>> groups) {
    boolean[] seenColumn = new boolean[rowsOf.length];
    boolean[] seenRow = new boolean[rows.size()];
    for (int first = 0; first < rowsOf.length; first++) {
      if (!seenColumn[first] && !rowsOf[first].isEmpty()) {
        Block block = component(first, seenColumn, seenRow);
        BlockShape shape = block.columns.length > MOST_COLUMNS ? null : shapeOf(block);
        if (shape != null) {
          groups.computeIfAbsent(shape, key -> new ArrayList<>()).add(block);
        }
      }
    }
  }

  private Block component(int first, boolean[] seenColumn, boolean[] seenRow) {
    IntArrayList columns = new IntArrayList();
    IntArrayList own = new IntArrayList();
    visit(first, seenColumn, columns);
    for (int next = 0; next < columns.size(); next++) {
      IntArrayList neighbours = rowsOf[columns.getInt(next)];
      for (int i = 0; i < neighbours.size(); i++) {
        if (visit(neighbours.getInt(i), seenRow, own)) {
          LinearRow row = rows.get(neighbours.getInt(i));
          for (int term = 0; term < row.sum().size(); term++) {
            visit(row.sum().column(term), seenColumn, columns);
          }
          if (row.isConditional()) {
            visit(Literals.variable(row.condition()), seenColumn, columns);
          }
        }
      }
    }
    return new Block(sorted(columns), sorted(own));
  }

  private static boolean visit(int index, boolean[] seen, IntArrayList visited) {
    boolean isNew = !seen[index];
    seen[index] = true;
    return isNew && visited.add(index);
  }

  private static int[] sorted(IntArrayList list) {
    int[] array = list.toIntArray();
    Arrays.sort(array);
    return array;
  }

  /** Returns null unless the block has small integers alone, and switches no linking row. */
  private @Nullable BlockShape shapeOf(Block block) {
    List<BlockShape.BlockColumn> columns = new ArrayList<>();
    for (int column : block.columns) {
      BigInteger lower = problem.lower(column);
      BigInteger upper = problem.upper(column);
      if (problem.isReal(column) || lower == null || upper == null || !isSmall(lower, upper)) {
        return null;
      }
      columns.add(new BlockShape.BlockColumn(lower.longValue(), upper.longValue(), links(column)));
    }
    List<LinearRow> own = new ArrayList<>();
    for (int index : block.rows) {
      LinearRow row = rows.get(index);
      int[] places = new int[row.sum().size()];
      BigInteger[] coefficients = new BigInteger[places.length];
      Arrays.setAll(places, term -> Arrays.binarySearch(block.columns, row.sum().column(term)));
      Arrays.setAll(coefficients, row.sum()::coefficient);
      if (linking[index] || !isSmall(coefficients)) {
        return null;
      }
      int condition = row.condition();
      if (row.isConditional()) {
        int place = Arrays.binarySearch(block.columns, Literals.variable(condition));
        condition = Literals.of(place, Literals.isPositive(condition));
      }
      own.add(
          new LinearRow(LinearSum.of(places, coefficients), row.lower(), row.upper(), condition));
    }
    return new BlockShape(columns, own);
  }

  private static boolean isSmall(BigInteger... numbers) {
    for (BigInteger number : numbers) {
      if (number.bitLength() > BlockShape.MOST_BITS) {
        return false;
      }
    }
    return true;
  }

  private LinearSum links(int column) {
    IntArrayList pairs = linksOf[column];
    int[] indexes = new int[pairs.size() / 2];
    BigInteger[] coefficients = new BigInteger[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      indexes[i] = pairs.getInt(2 * i);
      coefficients[i] = sumOf(problem, indexes[i]).coefficient(pairs.getInt(2 * i + 1));
    }
    return LinearSum.of(indexes, coefficients);
  }
}
