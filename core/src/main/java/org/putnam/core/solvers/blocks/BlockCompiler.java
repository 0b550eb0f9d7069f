package org.putnam.core.solvers.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.solvers.blocks.Blocks.Part;

/**
 * Compiles each block to a diagram. A row that would make its diagram too large becomes a linking
 * row, which only weakens the bound. The small parts of one linking row share a diagram. Several
 * threads may compile at once, and the result does not depend on who does what.
 */
final class BlockCompiler {
  /** The most nodes of all diagrams before twins are merged, which bounds a round of pricing. */
  private static final int MAX_NODES = 3_000_000;

  /** The most nodes of one. */
  private static final int MAX_BLOCK_NODES = 300_000;

  /** With more rows than this, for each block, that do not fit, the diagrams add little. */
  private static final int MAX_MOVED_ROWS = 2;

  /** A row with more than one in so many of a block's variables is a total, and is added last. */
  private static final int TOTAL_DIVISOR = 8;

  final int blockCount;

  private final Problem problem;
  private final int mostNodes;
  private final IntArrayList givenLinks;
  private final List<List<Part>> groups = new ArrayList<>();

  /** By variable: its place in its part, and then its layer. No two groups have one in common. */
  private final int[] places;

  /** By group: its diagram, and its rows that have not fitted. */
  private final Diagram[] diagrams;

  private final int[][] movedRows;
  private int movedCount;

  /** The numbers of groups that are begun and done. */
  private int begun;

  private int done;

  BlockCompiler(Problem problem, Blocks blocks) {
    this.problem = problem;
    IntArrayList links = blocks.links;
    blockCount = blocks.blockCount;
    givenLinks = links;
    mostNodes = Math.min(MAX_BLOCK_NODES, MAX_NODES / blocks.blockCount);
    places = new int[problem.variableCount()];
    int[] linkOf = new int[places.length];
    Arrays.fill(linkOf, links.size());
    for (int link = 0; link < links.size(); link++) {
      for (int k = problem.start(links.getInt(link)); k < problem.end(links.getInt(link)); k++) {
        linkOf[Literals.variable(problem.literal(k))] = link;
      }
    }
    int[] groupOf = new int[links.size() + 1];
    Arrays.fill(groupOf, -1);
    List<List<Part>> small = new ArrayList<>();
    for (Part part : blocks.parts) {
      int link = linkOf[part.variables.getInt(0)];
      if (blocks.isBlock(part)) {
        groups.add(List.of(part));
      } else if (groupOf[link] < 0) {
        groupOf[link] = small.size();
        small.add(new ArrayList<>(List.of(part)));
      } else {
        small.get(groupOf[link]).add(part);
      }
    }
    groups.addAll(small);
    diagrams = new Diagram[groups.size()];
    movedRows = new int[groups.size()][];
  }

  synchronized boolean isDone() {
    return done == groups.size();
  }

  /** Returns whether some diagram is still to be begun. */
  synchronized boolean hasNext() {
    return begun < groups.size() && !isHopeless();
  }

  /** Returns whether too many rows have not fitted. */
  synchronized boolean isHopeless() {
    return movedCount > Math.min(Blocks.MAX_LINKS - givenLinks.size(), MAX_MOVED_ROWS * blockCount);
  }

  /** Returns the diagrams, once all are done. The first {@link #blockCount} are the blocks'. */
  List<Diagram> diagrams() {
    return List.of(diagrams);
  }

  /** Returns the linking rows, once all diagrams are done. */
  IntArrayList links() {
    IntArrayList links = givenLinks.clone();
    for (int[] rows : movedRows) {
      links.addElements(links.size(), rows);
    }
    return links;
  }

  /** Compiles the next diagram, and returns false if there was none to begin. */
  boolean compileNext(Budget budget) {
    int index;
    synchronized (this) {
      if (!hasNext()) {
        return false;
      }
      index = begun++;
    }
    IntArrayList moved = new IntArrayList();
    Diagram diagram = compile(groups.get(index), moved, budget);
    synchronized (this) {
      diagrams[index] = diagram;
      movedRows[index] = moved.toIntArray();
      movedCount += moved.size();
      done++;
    }
    return true;
  }

  private Diagram compile(List<Part> group, IntArrayList moved, Budget budget) {
    IntArrayList variables = new IntArrayList();
    IntArrayList rows = new IntArrayList();
    for (Part part : group) {
      for (int place : order(part, budget)) {
        places[part.variables.getInt(place)] = variables.size();
        variables.add(part.variables.getInt(place));
      }
      rows.addAll(part.rows);
    }
    DiagramBuilder builder = new DiagramBuilder(variables.toIntArray());
    boolean full = false;
    for (int row : cheapestFirst(rows, variables.size())) {
      // Once a row has not fitted, the later ones are unlikely to.
      full =
          full
              || problem.degree(row) > Integer.MAX_VALUE
              || !require(builder, row, variables.size(), budget);
      if (full) {
        moved.add(row);
      }
    }
    return builder.build();
  }

  private int[] order(Part part, Budget budget) {
    for (int place = 0; place < part.variables.size(); place++) {
      places[part.variables.getInt(place)] = place;
    }
    int[][] rows = new int[part.rows.size()][];
    Arrays.setAll(rows, i -> placesOf(part.rows.getInt(i)));
    return LayerOrder.of(part.variables.size(), rows, budget);
  }

  private int[] placesOf(int row) {
    int[] own = new int[problem.size(row)];
    Arrays.setAll(own, i -> places[Literals.variable(problem.literal(problem.start(row) + i))]);
    return own;
  }

  /** Returns the rows by the layers that they span, and then the totals, the widest first. */
  private int[] cheapestFirst(IntArrayList rows, int layers) {
    int[] keys = new int[rows.size()];
    int[] sorted = rows.toIntArray();
    for (int i = 0; i < keys.length; i++) {
      int[] own = placesOf(sorted[i]);
      Arrays.sort(own);
      int span = own[own.length - 1] - own[0];
      boolean total = 2 * span > layers && TOTAL_DIVISOR * own.length > layers;
      keys[i] = total ? (2 * layers) - own.length : span;
    }
    IntArrays.quickSort(keys, sorted);
    return sorted;
  }

  private boolean require(DiagramBuilder builder, int row, int layers, Budget budget) {
    long[] gains = new long[2 * layers];
    for (int k = problem.start(row); k < problem.end(row); k++) {
      int literal = problem.literal(k);
      gains[(2 * places[Literals.variable(literal)]) + (Literals.isPositive(literal) ? 1 : 0)] =
          problem.coefficient(k);
    }
    budget.spend(2L * layers);
    return builder.require(gains, (int) problem.degree(row), mostNodes, budget);
  }
}
