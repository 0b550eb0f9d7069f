package org.putnam.core.lp.mixed;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Sorting;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.lp.simplex.Simplex;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;

/**
 * The feasibility pump (Fischetti, Glover and Lodi, 2005): rounds the LP's point, finds the LP
 * point nearest to that, and so on until they meet. The objective fades out of the distance
 * (Achterberg and Berthold, 2007), and the rounding propagates (Fischetti and Salvagnin, 2009).
 *
 * <p>A wide integer is two columns of the LP, its part from the rounded value up and its part below
 * that, so the distance is linear and takes no further row.
 */
public final class FeasibilityPump {
  /** The share of its weight that the objective keeps at each round. */
  private static final double FADING = 0.7;

  /** A cycle is left by rounding up to so many of the most distant columns the other way. */
  private static final int FLIPS = 20;

  /** The noise in their distances, so that the same point leads elsewhere each time. */
  private static final double FLIP_NOISE = 0.1;

  /** A round comes nearer if its distance is below this share of the least so far. */
  private static final double NEARER = 0.9;

  /** After so many rounds that came no nearer, the nearest point is completed by a search. */
  private static final int PATIENCE = 40;

  /** Cycles are far shorter than this many rounds. */
  private static final int REMEMBERED_POINTS = 1000;

  /** The work per term and column for which a rounding propagates. Long rows could take more. */
  private static final int PROPAGATION_PER_SIZE = 100;

  /** The simplex is not told of a bound beyond this size, and nothing is rounded beyond it. */
  private static final double REACH = 1e9;

  private final BoundSearch search;
  private final BoundTrail trail;
  private final MixedProblem problem;
  private final BiConsumer<double[], Budget> completion;
  private final SplittableRandom random;
  private final Simplex simplex;

  /** The columns to round. Implied integers follow from them. */
  private final int[] integers;

  /** By column: the LP's column for its part below the rounded value, or 0 if it has none. */
  private final int[] lowerParts;

  /** By column: its cost, scaled so that the objective is as long a vector as the distance. */
  private final double[] costs;

  private final double[] values;
  private final double[] rounded;
  private final Set<Integer> visited = new HashSet<>();
  private double[] nearest = {};
  private double leastDistance = Double.POSITIVE_INFINITY;
  private double costWeight = 1;
  private int idleRounds;
  private boolean gaveUp;

  /**
   * Builds an LP of its own from the root of a search, which must be propagated and not refuted.
   *
   * @param completion looks for an exact solution with the integers near these values, or free
   *     where they are NaN
   */
  public FeasibilityPump(BoundSearch search, BiConsumer<double[], Budget> completion, long seed) {
    this.search = search;
    this.completion = completion;
    trail = search.trail();
    problem = search.incumbent().problem();
    random = new SplittableRandom(seed);
    int columns = problem.columnCount();
    values = new double[columns];
    rounded = new double[columns];
    costs = new double[columns];
    lowerParts = new int[columns];
    int[] chosen = new int[columns];
    int count = 0;
    int lpColumns = columns;
    for (int column = 0; column < columns; column++) {
      if (!trail.isReal(column) && !trail.isFixed(column) && !problem.isImpliedInteger(column)) {
        chosen[count++] = column;
        lowerParts[column] = trail.isBinary(column) ? 0 : lpColumns++;
      }
    }
    integers = Arrays.copyOf(chosen, count);
    simplex = Simplex.general(lpColumns);
    loadColumns();
    loadRows(search.budget());
  }

  private void loadColumns() {
    LinearSum cost = problem.objective().cost();
    double squares = 0;
    for (int term = 0; term < cost.size(); term++) {
      squares += cost.doubleCoefficient(term) * cost.doubleCoefficient(term);
    }
    for (int term = 0; term < cost.size(); term++) {
      costs[cost.column(term)] =
          cost.doubleCoefficient(term) * Math.sqrt(integers.length / squares);
    }
    for (int column = 0; column < costs.length; column++) {
      simplex.setCost(column, costs[column]);
      simplex.setBounds(column, lower(column), upper(column));
      if (lowerParts[column] > 0) {
        simplex.setBounds(lowerParts[column], 0, 0);
      }
    }
  }

  private double lower(int column) {
    double bound = (double) trail.rootLower(Views.of(column));
    return bound < -REACH ? Double.NEGATIVE_INFINITY : bound;
  }

  private double upper(int column) {
    double bound = (double) trail.rootUpper(Views.of(column));
    return bound > REACH ? Double.POSITIVE_INFINITY : bound;
  }

  /** A conditional row without a big M is left to the rounding and the completion. */
  private void loadRows(Budget budget) {
    int[] columns = new int[simplex.columnCount()];
    double[] coefficients = new double[columns.length];
    for (LpConstraint row : RelaxationRows.of(problem.rows(), trail, budget)) {
      if (row.validWhile == null && row.fitsLp() && !budget.isStoppedAfter(row.sum.size())) {
        int size = 0;
        for (int term = 0; term < row.sum.size(); term++) {
          columns[size] = row.sum.column(term);
          coefficients[size++] = row.sum.doubleCoefficient(term);
          if (lowerParts[row.sum.column(term)] > 0) {
            columns[size] = lowerParts[row.sum.column(term)];
            coefficients[size++] = row.sum.doubleCoefficient(term);
          }
        }
        simplex.addRow(columns, coefficients, size, row.lower, row.upper);
      }
    }
  }

  /** Returns whether its LP has failed or it has nothing to round, so that it will do no more. */
  public boolean hasGivenUp() {
    return gaveUp;
  }

  /** Pumps until the problem has a solution or the slice is exhausted. */
  public void run(Budget budget) {
    search.charge(budget);
    while (!gaveUp && search.incumbent().cutoff() == null && !budget.isExhausted()) {
      LpStatus status = simplex.solve(Double.POSITIVE_INFINITY, Integer.MAX_VALUE, budget);
      if (status == LpStatus.OPTIMAL) {
        pump(budget);
        gaveUp = integers.length == 0;
      } else {
        gaveUp = status != LpStatus.LIMIT;
      }
    }
  }

  private void pump(Budget budget) {
    for (int column = 0; column < values.length; column++) {
      int part = lowerParts[column];
      values[column] = simplex.value(column) + (part > 0 ? simplex.value(part) : 0);
    }
    budget.spend(100 + 20L * values.length);
    boolean consistent = round(budget);
    double distance = 0;
    for (int column : integers) {
      distance += Math.abs(values[column] - rounded[column]);
    }
    if (distance < NEARER * leastDistance) {
      leastDistance = distance;
      nearest = agreement();
      idleRounds = 0;
    }
    boolean fresh = visited.add(Arrays.hashCode(rounded));
    boolean met = distance <= MixedRelaxation.INTEGRALITY * integers.length;
    if (fresh && (met || (consistent && !problem.hasReals()))) {
      completion.accept(rounded, budget);
    } else if (++idleRounds > PATIENCE && nearest.length > 0) {
      completion.accept(nearest, budget);
      leastDistance = Double.POSITIVE_INFINITY;
      idleRounds = 0;
    }
    if (visited.size() > REMEMBERED_POINTS) {
      visited.clear();
    }
    if (!fresh && costWeight == 0) {
      flip(budget);
    }
    // At a repeated point the objective has done its part, and may be what holds the LP there.
    costWeight *= fresh ? FADING : 0;
    aim();
  }

  /** Returns the rounded point, with NaN in each row of a column where the LP's point differs. */
  private double[] agreement() {
    boolean[] differs = new boolean[values.length];
    double[] agreed = rounded.clone();
    for (int column : integers) {
      differs[column] = Math.abs(values[column] - rounded[column]) > MixedRelaxation.INTEGRALITY;
      agreed[column] = differs[column] ? Double.NaN : agreed[column];
    }
    for (LinearRow row : problem.rows()) {
      boolean touched = row.isConditional() && differs[Literals.variable(row.condition())];
      for (int term = 0; term < row.sum().size(); term++) {
        touched |= differs[row.sum().column(term)];
      }
      for (int term = 0; touched && term < row.sum().size(); term++) {
        agreed[row.sum().column(term)] = Double.NaN;
      }
    }
    search.budget().spend(2L * problem.termCount());
    return agreed;
  }

  /** Returns the integers, each in the low half of a key, from the nearest to the most distant. */
  private long[] byDistance(double noise, Budget budget) {
    long[] keys = new long[integers.length];
    for (int i = 0; i < keys.length; i++) {
      int column = integers[i];
      double distance = Math.abs(values[column] - rounded[column]) + noise * random.nextDouble();
      keys[i] = ((long) Float.floatToIntBits((float) distance) << 32) | column;
    }
    Sorting.sort(keys, keys.length, budget);
    budget.spend(10L * keys.length);
    return keys;
  }

  /** Rounds the surest columns first, and returns whether propagation found no fault with that. */
  private boolean round(Budget budget) {
    for (int column = 0; column < values.length; column++) {
      rounded[column] = Math.rint(Math.max(-REACH, Math.min(REACH, values[column])));
    }
    long size = problem.termCount() + (long) values.length;
    Budget allowed = budget.whole().slice(PROPAGATION_PER_SIZE * size);
    boolean consistent = true;
    for (long key : byDistance(0, budget)) {
      int view = Views.of((int) key);
      long value =
          Math.max(trail.lower(view), Math.min(trail.upper(view), (long) rounded[(int) key]));
      rounded[(int) key] = (double) value;
      consistent &= !allowed.isExhausted() && fix(view, value);
    }
    search.backtrack(0, false);
    return consistent;
  }

  private boolean fix(int view, long value) {
    if (trail.isFixed(Views.column(view))) {
      return true;
    }
    int level = search.level();
    search.openLevel();
    trail.raiseByDecisions(view, value);
    trail.raiseByDecisions(Views.negated(view), -value);
    boolean holds = search.propagate();
    if (!holds) {
      search.backtrack(level, false);
    }
    return holds;
  }

  private void flip(Budget budget) {
    long[] keys = byDistance(FLIP_NOISE, budget);
    int differing = 0;
    for (int column : integers) {
      differing += Math.abs(values[column] - rounded[column]) > MixedRelaxation.INTEGRALITY ? 1 : 0;
    }
    // To flip many more than differ would undo what the pump has gained.
    int count = 1 + random.nextInt(Math.min(Math.min(FLIPS, keys.length), differing + 1));
    for (int i = keys.length - count; i < keys.length; i++) {
      int column = (int) keys[i];
      double gap = values[column] - rounded[column];
      boolean up = Math.abs(gap) > MixedRelaxation.INTEGRALITY ? gap > 0 : random.nextBoolean();
      up = rounded[column] <= lower(column) || (up && rounded[column] < upper(column));
      rounded[column] += up ? 1 : -1;
    }
  }

  /** Makes the LP minimize the distance from the rounded point, and what is left of the cost. */
  private void aim() {
    for (int column = 0; column < costs.length; column++) {
      simplex.setCost(column, costWeight * costs[column]);
    }
    double pull = 1 - costWeight;
    for (int column : integers) {
      double cost = costWeight * costs[column];
      double aim = Math.max(lower(column), Math.min(upper(column), rounded[column]));
      int part = lowerParts[column];
      if (part > 0) {
        simplex.setBounds(column, aim, upper(column));
        simplex.setBounds(part, lower(column) - aim, 0);
        simplex.setCost(part, cost - pull);
      }
      simplex.setCost(column, part > 0 || aim == 0 ? cost + pull : cost - pull);
    }
  }
}
