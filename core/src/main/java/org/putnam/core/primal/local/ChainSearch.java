package org.putnam.core.primal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import org.putnam.core.base.Incumbent;
import org.putnam.core.primal.IndexSet;
import org.putnam.core.primal.LiteralMatrix;
import org.putnam.core.problem.Literals;

/**
 * Simulated annealing over ejection chains, for models in which no single flip leads from one
 * solution to another. A move flips a variable, repairs the rows that this breaks, then those that
 * the repairs break, drops what has become needless, and is cut back to its best prefix. So it is a
 * shift or a swap in an assignment model, an exchange in a knapsack, and a flip with all its
 * products in a linearized one. Rows may be violated at a price, which adapts as in the search of
 * Yagiura, Ibaraki and Glover for generalized assignment.
 *
 * <p>No scores are kept, so a flip costs only its column, however long the rows are.
 */
final class ChainSearch extends FlipState {
  /** Rows up to this size are scanned; longer ones keep their false terms apart, to be sampled. */
  private static final int SHORT_ROW = 12;

  /** How many false terms of a long row are tried as its repair. */
  private static final int SAMPLES = 10;

  /**
   * A move starts at the best of up to this many random variables. The number is drawn, to vary the
   * greed.
   */
  private static final int TOURNAMENT = 16;

  /** In most moves, up to this many repairs may break another row. */
  private static final int EJECTIONS = 4;

  /** Ends a move whose repairs do not die out. */
  private static final int MAX_CHAIN = 2000;

  /** The relative step of a price that stands in for a dual value, and so should move slowly. */
  private static final double FINE_PRICE_STEP = 0.002;

  /** The step of the other prices, which only have to become high enough. */
  private static final double COARSE_PRICE_STEP = 0.02;

  /** Ends a move whose columns are long, so that the limits are still looked at. */
  private static final int MAX_MOVE_WORK = 200_000;

  /** One move in this many may eject far more, to reach what short chains cannot. */
  private static final int DEEP_MOVE_ONE_IN = 8;

  /** Such a move gets this many times {@link #EJECTIONS}. */
  private static final int DEEP_EJECTION_FACTOR = 8;

  /** One move in this many judges ejections by their direct effect alone, for variety. */
  private static final int EXACT_MOVE_ONE_IN = 4;

  /** How many violated rows get dearer in a move. */
  private static final int PRICES_RAISED = 20;

  /** How many rows get cheaper in a move from a solution. */
  private static final int PRICES_LOWERED = 5;

  /** By row: the price of a unit of violation. */
  private final double[] prices;

  /** It is kept up to date for the long rows only. */
  private final FalseTerms falseTerms;

  private final Annealing annealing;

  /** The variables that this move has flipped, in order. */
  private final IndexSet chain;

  private final IndexSet broken;

  /**
   * By broken row: the slack to get back to. A row that was already violated need only get no
   * worse.
   */
  private final long[] requiredSlacks;

  /** The rows to which this move has given slack, where a literal may have become redundant. */
  private final IntArrayList relaxedRows = new IntArrayList();

  private final int[] candidates = new int[Math.max(SHORT_ROW, SAMPLES)];

  /**
   * By variable: a running mean of the change in energy of the moves that began with it. Low ones
   * go first.
   */
  private final double[] expectedChanges;

  /**
   * The rows whose prices may also fall. Clauses and cardinalities are the model's structure, so
   * theirs only rise.
   */
  private final IntArrayList adaptiveRows = new IntArrayList();

  private int nextAdaptiveRow;
  private boolean wasFeasible;

  /**
   * Whether this move judges an ejection by {@link #expectedChanges}, which includes the repairs
   * after it.
   */
  private boolean byExpectedChange;

  /** The change in priced violations since the move began. */
  private double penalty;

  private boolean tracking;
  private boolean breaks;

  ChainSearch(LiteralMatrix matrix, Incumbent incumbent, SplittableRandom random) {
    super(matrix, incumbent, random);
    prices = new double[matrix.rows];
    falseTerms = new FalseTerms(problem);
    expectedChanges = new double[values.length];
    chain = new IndexSet(values.length);
    broken = new IndexSet(matrix.rows);
    requiredSlacks = new long[matrix.rows];
    annealing = new Annealing(values.length, matrix.meanCost, random);
  }

  @Override
  void load(int row) {
    falseTerms.load(row, values);
    double total = 0;
    double costs = 0;
    for (int k = problem.start(row); k < problem.end(row); k++) {
      int literal = problem.literal(k);
      total += problem.coefficient(k);
      costs +=
          Math.max(matrix.meanCost, (double) (matrix.costs[literal] + matrix.costs[literal ^ 1]));
    }
    prices[row] = 2 * costs / total;
    if (!problem.isCardinality(row)) {
      adaptiveRows.add(row);
    }
  }

  @Override
  void restart() {}

  /** A cooling is judged by where it ends, so it is interrupted only near its start. */
  @Override
  boolean adoptsIncumbent() {
    return annealing.hasJustBegun();
  }

  @Override
  void step() {
    adaptPrices();
    annealing.cool();
    long startCost = cost;
    penalty = 0;
    tracking = true;
    byExpectedChange = randomBelow(EXACT_MOVE_ONE_IN) > 0;
    double bestChange = Double.POSITIVE_INFINITY;
    int bestLength = 0;
    int ejections =
        randomBelow(DEEP_MOVE_ONE_IN) == 0
            ? DEEP_EJECTION_FACTOR * EJECTIONS
            : 1 + randomBelow(EJECTIONS);
    long workLimit = work + MAX_MOVE_WORK;
    for (int v = firstVariable(); v >= 0; v = next(ejections >= 0)) {
      int brokenBefore = broken.size();
      chain.add(v);
      flip(v);
      ejections -= chain.size() > 1 && broken.size() > brokenBefore ? 1 : 0;
      double change = (double) (cost - startCost) + penalty;
      if (violated.size() == 0 && cost <= target && problem.isNarrow()) {
        change = -Double.MAX_VALUE;
      }
      if (change <= bestChange) {
        bestChange = change;
        bestLength = chain.size();
      }
      if (chain.size() >= MAX_CHAIN || work > workLimit || ejections < -1) {
        break;
      }
    }
    tracking = false;
    int length = annealing.accepts(bestChange) ? bestLength : 0;
    int root = chain.get(0);
    expectedChanges[root] = 0.5 * (expectedChanges[root] + Math.max(0, bestChange));
    for (int i = 0; i < length; i++) {
      expectedChanges[chain.get(i)] = annealing.temperature();
    }
    for (int i = chain.size() - 1; i >= length; i--) {
      flip(chain.get(i));
    }
    chain.clear();
    broken.clear();
    relaxedRows.clear();
    work += 20;
  }

  private void adaptPrices() {
    if (violated.size() > 0) {
      for (int i = Math.min(violated.size(), PRICES_RAISED); i > 0; i--) {
        int row = randomViolatedRow();
        boolean fine = wasFeasible && !problem.isCardinality(row);
        prices[row] =
            Math.min(prices[row] * (1 + (fine ? FINE_PRICE_STEP : COARSE_PRICE_STEP)), 1e30);
        work += 2;
      }
    } else {
      wasFeasible = true;
      for (int i = 0; i < PRICES_LOWERED && !adaptiveRows.isEmpty(); i++) {
        nextAdaptiveRow = nextAdaptiveRow + 1 < adaptiveRows.size() ? nextAdaptiveRow + 1 : 0;
        int row = adaptiveRows.getInt(nextAdaptiveRow);
        prices[row] = Math.max(prices[row] * (1 - FINE_PRICE_STEP), 1e-30);
      }
    }
  }

  /** Returns the variable that starts a move. */
  private int firstVariable() {
    int dice = randomBelow(4);
    if (dice == 0 && violated.size() > 0) {
      return candidates[randomBelow(gather(randomViolatedRow()))];
    }
    int best = -1;
    for (int left = 1 + randomBelow(TOURNAMENT); left > 0; left--) {
      int v =
          dice == 1 && problem.termCount() > 0
              ? problem.literal(randomBelow(problem.termCount())) >> 1
              : randomBelow(values.length);
      best = best < 0 || expectedChanges[v] < expectedChanges[best] ? v : best;
      work += 2;
    }
    return best;
  }

  /** Returns the next variable of the chain, or -1. */
  private int next(boolean mayBreak) {
    while (broken.size() > 0) {
      int row = dearestBrokenRow();
      int variable = row < 0 ? -1 : bestRepair(row);
      if (variable >= 0) {
        return breaks && !mayBreak ? -1 : variable;
      } else if (row >= 0) {
        return -1;
      }
    }
    while (!relaxedRows.isEmpty()) {
      int variable = findRedundant(relaxedRows.popInt());
      if (variable >= 0) {
        return variable;
      }
    }
    return -1;
  }

  /** Returns the most violated of the last few broken rows, or -1 if those are all mended. */
  private int dearestBrokenRow() {
    int best = -1;
    double most = -1;
    for (int i = broken.size() - 1, last = Math.max(0, i - 3); i >= last; i--) {
      int row = broken.get(i);
      double amount = prices[row] * (requiredSlacks[row] - slacks[row]);
      if (slacks[row] >= requiredSlacks[row]) {
        broken.remove(row);
      } else if (amount > most) {
        best = row;
        most = amount;
      }
      work += 2;
    }
    return best;
  }

  /** Fills the candidates with some variables that would help a row, and returns how many. */
  private int gather(int row) {
    int start = problem.start(row);
    int size = problem.size(row);
    int count = 0;
    if (size <= SHORT_ROW) {
      for (int k = start; k < start + size; k++) {
        int literal = problem.literal(k);
        if (!Literals.isTrue(literal, values) && !chain.contains(literal >> 1)) {
          candidates[count++] = literal >> 1;
        }
      }
      work += size;
      return count;
    }
    int pool = falseTerms.count(row);
    int place = randomBelow(pool);
    for (int i = Math.min(pool, SAMPLES); i > 0; i--) {
      place = pool > 2 * SAMPLES ? randomBelow(pool) : place + 1 < pool ? place + 1 : 0;
      int variable = problem.literal(falseTerms.termAt(start + place)) >> 1;
      if (!chain.contains(variable)) {
        candidates[count++] = variable;
      }
      work += 2;
    }
    return count;
  }

  /** Returns the cheapest repair of a row, or -1, and notes whether it {@link #breaks} another. */
  private int bestRepair(int row) {
    int count = gather(row);
    for (int i = 1; i < count; i++) {
      int variable = candidates[i];
      if (matrix.occurrences(variable) < matrix.occurrences(candidates[0])) {
        candidates[i] = candidates[0];
        candidates[0] = variable;
      }
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      int variable = candidates[i];
      // A harmless repair by a rare variable, such as a product, beats one by its factors.
      if (best >= 0 && !breaks && matrix.occurrences(variable) > 2 * matrix.occurrences(best)) {
        continue;
      }
      int literal = trueLiteral(variable);
      double harm = violationAdded(literal);
      double change =
          (double) (matrix.costs[literal ^ 1] - matrix.costs[literal])
              + (harm - violationRemoved(literal ^ 1));
      if (byExpectedChange && harm > 0 && !problem.isCardinality(row)) {
        change = expectedChanges[variable] - violationRemoved(literal ^ 1);
      }
      if (change < least || (change == least && random.nextBoolean())) {
        best = variable;
        least = change;
        breaks = harm > 0;
      }
      work += 6 + matrix.occurrences(variable);
    }
    return best;
  }

  /** Returns the price of the violations that making a true literal false would add. */
  private double violationAdded(int literal) {
    double sum = 0;
    for (int e = matrix.first[literal], end = matrix.first[literal + 1]; e < end; e++) {
      int row = matrix.rowOf[e];
      long excess = problem.coefficient(matrix.termOf[e]) - Math.max(0, slacks[row]);
      if (excess > 0) {
        sum += prices[row] * excess;
      }
    }
    return sum;
  }

  /** Returns the price of the violations that making a false literal true would remove. */
  private double violationRemoved(int literal) {
    double sum = 0;
    for (int e = matrix.first[literal], end = matrix.first[literal + 1]; e < end; e++) {
      int row = matrix.rowOf[e];
      if (slacks[row] < 0) {
        sum += prices[row] * Math.min(problem.coefficient(matrix.termOf[e]), -slacks[row]);
      }
    }
    return sum;
  }

  /** Returns a variable of the row that costs something and that no row needs, or -1. */
  private int findRedundant(int row) {
    int size = problem.size(row);
    boolean scan = size <= SHORT_ROW;
    int from = problem.start(row) + (scan ? 0 : falseTerms.count(row));
    int pool = problem.end(row) - from;
    work += 2;
    for (int i = 0; slacks[row] > 0 && i < (scan ? pool : Math.min(pool, 3)); i++) {
      int k = scan ? from + i : falseTerms.termAt(from + (pool <= 3 ? i : randomBelow(pool)));
      int literal = problem.literal(k);
      work += 2;
      if (matrix.costs[literal] > 0
          && problem.coefficient(k) <= slacks[row]
          && Literals.isTrue(literal, values)
          && !chain.contains(literal >> 1)
          && isRedundant(literal)) {
        return literal >> 1;
      }
    }
    return -1;
  }

  private boolean isRedundant(int literal) {
    for (int e = matrix.first[literal], end = matrix.first[literal + 1]; e < end; e++) {
      work++;
      if (problem.coefficient(matrix.termOf[e]) > slacks[matrix.rowOf[e]]) {
        return false;
      }
    }
    return true;
  }

  @Override
  void flip(int variable) {
    int literal = toggle(variable);
    for (int e = matrix.first[literal], end = matrix.first[literal + 1]; e < end; e++) {
      raise(matrix.rowOf[e], matrix.termOf[e]);
    }
    for (int e = matrix.first[literal ^ 1], end = matrix.first[(literal ^ 1) + 1]; e < end; e++) {
      lower(matrix.rowOf[e], matrix.termOf[e]);
    }
    work += 6 + 3L * matrix.occurrences(variable);
  }

  private void raise(int row, int term) {
    long before = slacks[row];
    long after = before + problem.coefficient(term);
    slacks[row] = after;
    if (before < 0) {
      penalty -= prices[row] * (Math.min(after, 0) - before);
      if (after >= 0) {
        violated.remove(row);
      }
    }
    if (tracking && after > 0 && before < problem.coefficient(problem.start(row))) {
      relaxedRows.add(row);
    }
    if (problem.size(row) > SHORT_ROW) {
      falseTerms.onTrue(row, term);
    }
  }

  private void lower(int row, int term) {
    long before = slacks[row];
    long after = before - problem.coefficient(term);
    slacks[row] = after;
    if (after < 0) {
      penalty += prices[row] * (Math.min(before, 0) - after);
      violated.add(row);
      if (tracking && !broken.contains(row)) {
        broken.add(row);
        requiredSlacks[row] = Math.min(before, 0);
      }
    }
    if (problem.size(row) > SHORT_ROW) {
      falseTerms.onFalse(row, term);
    }
  }
}
