package org.putnam.core.primal.mixed;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import org.putnam.core.primal.IndexSet;

/**
 * The steps of the feasibility jump. Candidates are sampled from a few violated rows and scored on
 * the spot, as in Local-MIP (Lin, Zou and Cai, 2024), so that no step's work grows with a row's
 * length. Where no single move gains, a chain of repairs may, as in ViolationLS (Davies, Didier and
 * Perron, 2024): it follows a move by its equality's slack, or by the other half of a swap.
 */
final class JumpMoves {
  /** The violated rows that a step looks at, and the moves that it scores in each. */
  private static final int ROWS_PER_STEP = 3;

  private static final int MOVES_PER_ROW = 20;

  /** The entries of a row that it looks through for columns that can move the right way. */
  private static final int MOST_SCANNED = 1000;

  /** A longer column is scored only now and then, so that on average it costs no more. */
  private static final int LONG_COLUMN = 200;

  /** The moves in a chain: enough for an exchange between two assignments. */
  private static final int LONGEST_CHAIN = 4;

  /** A smaller gain may be rounding noise, on which a walk would cycle. */
  private static final double LEAST_GAIN = 1e-6;

  /** The step for a column that nothing holds back, plus its own size. */
  private static final double OPEN_STEP = 1000;

  /** The columns that have moved since the caller last cleared this. */
  final IndexSet moved;

  /** The moves made, for the caller to count. */
  long moves;

  private final JumpState state;
  private final ConstraintGraph graph;
  private final SplittableRandom random;
  private final int[] costColumns;

  /** A step in the cost's weight, which makes a mean cost count as a mean coefficient does. */
  private final double costUnit;

  private final int[] sampledRows = new int[ROWS_PER_STEP];
  private final int[] chain = new int[LONGEST_CHAIN];
  private final double[] valuesBeforeChain = new double[LONGEST_CHAIN];
  private final boolean[] inChain;

  /** The best candidate so far, whose column is -1 if there is none. */
  private int bestColumn;

  private double bestValue;
  private double bestGain;

  JumpMoves(JumpState state, SplittableRandom random) {
    this.state = state;
    this.random = random;
    graph = state.graph;
    moved = new IndexSet(graph.columnCount);
    inChain = new boolean[graph.columnCount];
    IntArrayList costly = new IntArrayList();
    for (int column = 0; column < graph.columnCount; column++) {
      if (state.costs[column] != 0) {
        costly.add(column);
      }
    }
    costColumns = costly.toIntArray();
    double total = 0;
    for (int column : costColumns) {
      total += Math.abs(state.costs[column]);
    }
    costUnit = total == 0 ? 0 : costColumns.length / total;
  }

  /** Makes a move or a chain that gains, or else raises the weights of what it looked at. */
  void step(boolean tooCostly) {
    clearBest();
    int rows = Math.min(ROWS_PER_STEP, state.violated.size());
    for (int i = 0; i < rows; i++) {
      sampledRows[i] =
          state.violated.get(rows < ROWS_PER_STEP ? i : random.nextInt(state.violated.size()));
      considerRow(sampledRows[i]);
    }
    if (tooCostly) {
      considerCost();
    }
    state.steps += 10;
    if (bestColumn < 0 || !followChain()) {
      for (int i = 0; i < rows; i++) {
        state.weights[sampledRows[i]]++;
      }
      state.costWeight += tooCostly ? costUnit : 0;
    }
  }

  private void clearBest() {
    bestColumn = -1;
    bestGain = Double.NEGATIVE_INFINITY;
  }

  /** Makes the best move and repairs after it until they gain together, or takes all back. */
  private boolean followChain() {
    int length = 0;
    double gain = 0;
    while (bestColumn >= 0) {
      int column = bestColumn;
      gain += bestGain;
      chain[length] = column;
      valuesBeforeChain[length++] = state.values[column];
      inChain[column] = true;
      state.move(column, bestValue);
      clearBest();
      if (gain <= LEAST_GAIN && length < LONGEST_CHAIN) {
        considerRepairs(length);
      }
    }
    boolean gains = gain > LEAST_GAIN;
    for (int i = length - 1; i >= 0; i--) {
      inChain[chain[i]] = false;
      if (gains) {
        moved.add(chain[i]);
        moves++;
      } else {
        state.move(chain[i], valuesBeforeChain[i]);
      }
    }
    return gains;
  }

  /** Considers the violated rows of the chain's columns, the latest column's first. */
  private void considerRepairs(int length) {
    int rows = 0;
    for (int link = length - 1; link >= 0 && rows == 0; link--) {
      int start = graph.columnStart[chain[link]];
      int size = graph.columnSize(chain[link]);
      int offset = size == 0 ? 0 : random.nextInt(size);
      for (int i = 0; i < size && rows < ROWS_PER_STEP - 1; i++) {
        int row = graph.rowAt[start + (offset + i) % size];
        if (state.violated.contains(row)) {
          considerRow(row);
          rows++;
        }
      }
      state.steps += size;
    }
  }

  private void considerRow(int row) {
    double shortfall = state.shortfall(row);
    int start = graph.rowStart[row];
    int size = graph.rowSize(row);
    int place = random.nextInt(size);
    int scanned = 0;
    for (int scored = 0; scored < MOVES_PER_ROW && scanned < Math.min(size, MOST_SCANNED); ) {
      int column = graph.columnAt[start + place];
      double step =
          state.isCondition(column, row)
              ? 1 - 2 * state.values[column]
              : shortfall / graph.rowCoefficient[start + place];
      scored += consider(column, step) ? 1 : 0;
      place = place + 1 == size ? 0 : place + 1;
      scanned++;
    }
    state.steps += 4 + scanned;
  }

  private void considerCost() {
    int scanned = 0;
    int most = Math.min(costColumns.length, MOST_SCANNED);
    for (int scored = 0; scored < MOVES_PER_ROW / 2 && scanned < most; scanned++) {
      int column = costColumns[random.nextInt(costColumns.length)];
      scored += consider(column, -Math.signum(state.costs[column])) ? 1 : 0;
    }
    state.steps += 2L * scanned;
  }

  /**
   * Scores a column's jump in the direction of a step, or the step itself if it has none. Returns
   * false if the column cannot move that way.
   */
  private boolean consider(int column, double step) {
    double value = state.values[column];
    int direction = step > 0 ? 1 : -1;
    double room = step > 0 ? state.upper[column] - value : value - state.lower[column];
    int size = graph.columnSize(column);
    if (!(room > 0)
        || inChain[column]
        || (size > LONG_COLUMN && random.nextInt(size) >= LONG_COLUMN)) {
      return false;
    } else if (state.whole[column] && room <= 1) {
      score(column, value + direction);
      return true;
    }
    double jump = state.jump(column, direction);
    double distance = jump == 0 ? Math.abs(step) : jump;
    if (distance == Double.POSITIVE_INFINITY) {
      distance = OPEN_STEP + Math.abs(value);
    }
    if (!state.whole[column]) {
      score(column, state.nearest(column, value + direction * distance));
      return true;
    }
    double farther = Math.ceil(distance);
    score(column, state.nearest(column, value + direction * farther));
    if (farther > distance && farther > 1 && farther <= room) {
      score(column, value + direction * (farther - 1));
    }
    return true;
  }

  private void score(int column, double value) {
    double gain = value == state.values[column] ? Double.NaN : state.gain(column, value);
    if (gain > bestGain) {
      bestGain = gain;
      bestColumn = column;
      bestValue = value;
    }
  }
}
