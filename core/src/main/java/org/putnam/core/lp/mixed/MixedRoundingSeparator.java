package org.putnam.core.lp.mixed;

import static org.putnam.core.lp.mixed.SeparationPoint.EPSILON;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.putnam.core.base.Arithmetic;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.IntLists;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.proof.Overflow;

/**
 * Finds rows to round, in one round of separation: the rows of the simplex's tableau, which gives
 * Gomory's mixed-integer cuts, and paths of the problem's rows in which each next one cancels a
 * column that is far from its bounds (Marchand and Wolsey, 2001).
 */
final class MixedRoundingSeparator {
  /** The most rows on a path. A lot-sizing cut needs one for each period that it spans. */
  private static final int LONGEST_PATH = 20;

  /** A path goes on after a cut, up to so many: nested cuts save a round each. */
  private static final int CUTS_PER_PATH = 4;

  /** A column at a variable bound alone counts as this share of its distance from a simple one. */
  private static final double TIGHT_SHARE = 1e-3;

  /** The most sets, one inside the other, that are rounded for one demand in one round. */
  private static final int NESTED_SETS = 10;

  /** A path does not start from a row with more slack than this times its largest coefficient. */
  private static final double LOOSE = 0.5;

  /** A basic column this near to a whole value gives a shallow cut with bad numbers. */
  private static final double LEAST_GOMORY_FRACTION = 0.005;

  /** A row of the tableau's weights is left out if it adds less than this to any coefficient. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-11;

  private final MixedRelaxation lp;
  private final SeparationPoint point;
  private final MixedCutPool pool;
  private final Budget budget;
  private final Aggregation base;
  private final RoundingChoice choice;
  private final ExactRounding rounding;

  MixedRoundingSeparator(MixedRelaxation lp, MixedCutPool pool, Budget budget) {
    this.lp = lp;
    this.pool = pool;
    this.budget = budget;
    point = new SeparationPoint(lp, budget);
    base = new Aggregation(point);
    choice = new RoundingChoice(point, budget);
    rounding = new ExactRounding(point, budget);
  }

  /**
   * Rounds the tableau's rows, those of general integers and the most fractional first, keeping
   * cuts of up to so many terms.
   */
  void separateGomory(int mostTerms, Budget slice) {
    long[] keys = new long[point.values.length];
    int count = 0;
    for (int column = 0; column < keys.length; column++) {
      double away = Math.abs(point.values[column] - Math.rint(point.values[column]));
      if (lp.isFractional(column) && away > LEAST_GOMORY_FRACTION) {
        int group = lp.problem.isImpliedInteger(column) ? 3 : lp.trail.isBinary(column) ? 2 : 1;
        float order = (float) (group - away);
        keys[count++] = ((long) Float.floatToIntBits(order) << 32) | column;
      }
    }
    Arrays.sort(keys, 0, count);
    double[] weights = new double[point.rows.size()];
    LongOpenHashSet seen = new LongOpenHashSet();
    for (int i = 0; i < count && !slice.isExhausted(); i++) {
      budget.spend(100 + 2L * weights.length);
      if (lp.tableauMultipliers((int) keys[i], weights)
          && seen.add(fingerprint(weights))
          && aggregate(weights)) {
        choice.row.copy(base);
        if (choice.substituteBounds() && choice.chooseUnitDivisor()) {
          derive(mostTerms);
        }
      }
    }
  }

  /**
   * Returns a number that rows of the tableau share if they give the same cut, as all on one cycle
   * of a network do: their weights differ only in sign, and by whole multiples of rows of integers.
   */
  private long fingerprint(double[] weights) {
    long hash = 0;
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] != 0) {
        double rest =
            point.rows.get(row).whole ? weights[row] - Math.rint(weights[row]) : weights[row];
        long size = Math.round(Math.abs(rest) * point.rows.get(row).largest / EPSILON);
        hash += size == 0 ? 0 : Arithmetic.mix(row, size);
      }
    }
    return hash;
  }

  private boolean aggregate(double[] weights) {
    base.clear();
    for (int row = 0; row < weights.length; row++) {
      if (Math.abs(weights[row]) * point.rows.get(row).largest > NEGLIGIBLE_WEIGHT) {
        if (!SeparationPoint.isUsable(point.rows.get(row))) {
          return false;
        }
        base.add(row, weights[row]);
        budget.spend(point.rows.get(row).sum.size());
      }
    }
    return true;
  }

  /** Rounds the sets of nodes into which too little is opened, from a random demand on. */
  void separateCutSets(int mostTerms, SplittableRandom random, Budget slice) {
    FlowCutSets sets = new FlowCutSets(point, budget);
    int count = sets.terminalCount();
    for (int i = 0, first = random.nextInt(count + 1); i < count && !slice.isExhausted(); i++) {
      sets.start((first + i) % count);
      for (int nested = 0; nested < NESTED_SETS && sets.next(base); nested++) {
        choice.substituteForDemand(base);
        if (choice.substituteBounds() && choice.chooseDivisor()) {
          derive(mostTerms);
        }
      }
    }
  }

  /** Follows a path from each of the problem's rows, beginning at a random one. */
  void separatePaths(int mostTerms, SplittableRandom random, Budget slice) {
    int rows = point.rows.size();
    IntLists byColumn = new IntLists();
    byColumn.grow(point.values.length);
    boolean[] starts = new boolean[rows];
    for (int index = 0; index < rows; index++) {
      starts[index] = index(index, byColumn);
    }
    budget.spend(3 * lp.rows.termCount());
    LongOpenHashSet visited = new LongOpenHashSet();
    for (int i = 0, first = random.nextInt(rows + 1); i < rows && !slice.isExhausted(); i++) {
      int start = (first + i) % rows;
      if (starts[start]) {
        base.clear();
        base.add(start, 1);
        int found = 0;
        long rowSet = Arithmetic.mix(start);
        // A set of rows gives the same cuts in whatever order a path has reached it.
        for (int length = 1; visited.add(rowSet); length++) {
          found += roundPath(mostTerms) ? 1 : 0;
          int next = length < LONGEST_PATH && found < CUTS_PER_PATH ? extend(byColumn, random) : -1;
          rowSet += next < 0 ? 0 : Arithmetic.mix(next);
        }
      }
    }
  }

  /** Lists a row under the columns that it may cancel, and returns whether to start from it. */
  private boolean index(int index, IntLists byColumn) {
    LpConstraint row = point.rows.get(index);
    if (row.kind == LpConstraint.Kind.CUT
        || !SeparationPoint.isUsable(row)
        || point.isVariableBound(row)) {
      return false;
    }
    boolean general = false;
    boolean inside = false;
    for (int term = 0; term < row.sum.size(); term++) {
      int column = row.sum.column(term);
      general |= !point.trail.isBinary(column);
      inside |= point.distance(point.nearerView(column)) > EPSILON;
      if (!point.trail.isBinary(column) && point.distance(point.nearerView(column)) > EPSILON) {
        byColumn.add(column, index);
      }
    }
    // The 0-1 separators take the rows of binary columns alone.
    return general && inside && point.slacks[index] <= LOOSE * row.largest;
  }

  private boolean roundPath(int mostTerms) {
    boolean tied = choice.substituteVariableBounds(base, 1);
    boolean found = choice.substituteBounds() && choice.chooseDivisor() && derive(mostTerms);
    if (tied) {
      choice.substituteVariableBounds(base, -1);
      found |= choice.substituteBounds() && choice.chooseDivisor() && derive(mostTerms);
    }
    if (choice.substituteForDemand(base)) {
      found |= choice.substituteBounds() && choice.chooseDivisor() && derive(mostTerms);
    }
    return found;
  }

  /**
   * Cancels the column that is farthest from its bounds, by its tightest and shortest row. Returns
   * that row, or -1.
   */
  private int extend(IntLists byColumn, SplittableRandom random) {
    int bestColumn = -1;
    int bestRow = -1;
    double farthest = 0;
    for (int i = 0; i < base.coefficients.size; i++) {
      int column = base.coefficients.places[i];
      int[] rows = byColumn.lists[column];
      double distance =
          rows[0] > 1 && base.has(column)
              ? freedom(column) * Math.abs(base.coefficients.values[column])
              : 0;
      int row = distance > farthest ? tightest(rows, random) : -1;
      if (row >= 0) {
        farthest = distance;
        bestColumn = column;
        bestRow = row;
      }
    }
    budget.spend(2L * base.coefficients.size);
    if (bestRow >= 0) {
      base.eliminate(bestColumn, bestRow);
      budget.spend(2L * point.rows.get(bestRow).sum.size());
    }
    return bestRow;
  }

  private double freedom(int column) {
    double clearance = point.clearance(column);
    return (clearance > EPSILON ? clearance : 0)
        + TIGHT_SHARE * point.distance(point.nearerView(column));
  }

  private int tightest(int[] rows, SplittableRandom random) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < rows[0]; i++) {
      LinearSum sum = point.rows.get(rows[i]).sum;
      // Slack decides first. The random factor lets later rounds take other paths.
      double score =
          point.slacks[rows[i]] / point.rows.get(rows[i]).largest
              + EPSILON * sum.size() * (1 + random.nextDouble());
      if (score < least && !base.weights.contains(rows[i])) {
        least = score;
        best = rows[i];
      }
    }
    budget.spend(4L * rows[0]);
    return best;
  }

  private boolean derive(int mostTerms) {
    LinearRow cut;
    try {
      cut = rounding.derive(choice, mostTerms);
    } catch (ArithmeticException overflow) {
      Overflow.giveUp(overflow, budget);
      return false;
    }
    return cut != null && pool.add(cut);
  }
}
