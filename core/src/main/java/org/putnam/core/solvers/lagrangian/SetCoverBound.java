package org.putnam.core.solvers.lagrangian;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Objectives;
import org.putnam.core.engine.Implication;
import org.putnam.core.engine.Search;
import org.putnam.core.engine.Tracer;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;

/**
 * The bound of a set cover (Beasley, 1990): every clause of costly literals is relaxed, and a
 * column is taken if its rows' multipliers exceed its cost. That is no better than the LP's bound,
 * but a step costs one pass over what is left of the matrix, which deep in a tree is very little.
 */
final class SetCoverBound extends LagrangianBound {
  /** The share of the terms that must be in covering rows, as the bound ignores all others. */
  private static final double MIN_COVER_SHARE = 0.9;

  /** With shorter rows it is nearly a vertex cover, whose bound needs cuts. */
  private static final double MIN_MEAN_LENGTH = 2.5;

  /** Lets cost and length rank the columns that no evaluation has taken. */
  private static final double MIN_AVERAGE = 1e-3;

  /** Keeps the score of a column without open rows positive. */
  private static final double MIN_LENGTH = 0.1;

  /** More and longer steps than for an assignment, since each is only a pass over the open rows. */
  private static final StepSchedule SCHEDULE = new StepSchedule(20, 1.8, 8, 0.05);

  /** What to return to when the search leaves a level. */
  private record Level(int columnCount, int openCount, int shortened, long settledCost) {}

  /** By variable: its costly literal. */
  private final int[] literals;

  /** By variable: that literal's scaled cost. */
  private final long[] costs;

  /** By variable: that cost less the multipliers of its open rows. */
  private final long[] reduced;

  /** The free variables come first. */
  private final int[] columns;

  private int columnCount;

  /** The rows of each column. Those up to its end are open. */
  private final int[] rows;

  private final int[] starts;
  private final int[] ends;
  private final boolean[] covered;

  /** Pairs of a column and an end that it had at a lower level. */
  private final IntArrayList shortened = new IntArrayList();

  private final ArrayDeque<Level> levels = new ArrayDeque<>();
  private long settledCost;
  private final IntArrayList fixings = new IntArrayList();

  private final @Nullable CoverProof proof;

  SetCoverBound(Problem problem, Search search) {
    super(search, problem.objective(), problem.rowCount(), SCHEDULE);
    Tracer tracer = search.tracer();
    proof = tracer == null ? null : new CoverProof(this, tracer);
    int count = problem.variableCount();
    literals = Objectives.costlyLiterals(problem);
    costs = new long[count];
    reduced = new long[count];
    columns = new int[count];
    starts = new int[count + 1];
    covered = new boolean[problem.rowCount()];
    Objective objective = problem.objective();
    for (int i = 0; i < objective.size(); i++) {
      costs[Literals.variable(objective.literal(i))] = scale * objective.cost(i);
    }
    for (int row = 0; row < problem.rowCount(); row++) {
      if (isCover(problem, row, literals)) {
        open[openCount++] = row;
        maxMultipliers[row] = MAX_MULTIPLIER;
        for (int k = problem.start(row); k < problem.end(row); k++) {
          starts[Literals.variable(problem.literal(k)) + 1]++;
        }
      }
    }
    for (; columnCount < count; columnCount++) {
      columns[columnCount] = columnCount;
      starts[columnCount + 1] += starts[columnCount];
    }
    rows = new int[starts[count]];
    ends = Arrays.copyOf(starts, count);
    for (int i = 0; i < openCount; i++) {
      long cheapest = MAX_MULTIPLIER;
      for (int k = problem.start(open[i]); k < problem.end(open[i]); k++) {
        int column = Literals.variable(problem.literal(k));
        rows[ends[column]++] = open[i];
        cheapest = Math.min(cheapest, costs[column] / (starts[column + 1] - starts[column]));
      }
      multipliers[open[i]] = cheapest;
    }
    search.budget().spend(4L * problem.termCount() + 4L * count);
  }

  /** Returns whether nearly all of the problem is a set cover. */
  static boolean suits(Problem problem, Budget budget) {

    int[] literals = Objectives.costlyLiterals(problem);
    long terms = 0;
    for (int row = 0; row < problem.rowCount(); row++) {
      terms += isCover(problem, row, literals) ? problem.size(row) : 0;
    }
    budget.spend(terms + problem.rowCount() + literals.length);
    return terms > MIN_COVER_SHARE * problem.termCount()
        && terms > MIN_MEAN_LENGTH * problem.rowCount();
  }

  private static boolean isCover(Problem problem, int row, int[] literals) {
    boolean cover = problem.degree(row) == 1;
    for (int k = problem.start(row); cover && k < problem.end(row); k++) {
      cover = literals[Literals.variable(problem.literal(k))] == problem.literal(k);
    }
    return cover;
  }

  @Override
  @Nullable LagrangianProof proof() {
    return proof;
  }

  @Override
  void follow(Budget budget) {
    while (levels.size() > search.level()) {
      undo(levels.pop());
    }
    while (levels.size() < search.level()) {
      levels.push(new Level(columnCount, openCount, shortened.size(), settledCost));
    }
    budget.spend(10L + columnCount + openCount);
    if (dropAssigned()) {
      for (int i = openCount - 1; i >= 0; i--) {
        int row = open[i];
        if (covered[row]) {
          open[i] = open[--openCount];
          open[openCount] = row;
        }
      }
      for (int i = 0; i < columnCount; i++) {
        budget.spend(shorten(columns[i]));
      }
    }
  }

  private void undo(Level level) {
    columnCount = level.columnCount;
    settledCost = level.settledCost;
    for (; openCount < level.openCount; openCount++) {
      covered[open[openCount]] = false;
    }
    while (shortened.size() > level.shortened) {
      int end = shortened.popInt();
      ends[shortened.popInt()] = end;
    }
  }

  /** Returns whether any of the columns is true. */
  private boolean dropAssigned() {
    boolean any = false;
    for (int i = columnCount - 1; i >= 0; i--) {
      int column = columns[i];
      if (!search.isFree(literals[column])) {
        columns[i] = columns[--columnCount];
        columns[columnCount] = column;
        if (search.isTrue(literals[column])) {
          any = true;
          settledCost += costs[column];
          for (int k = starts[column]; k < ends[column]; k++) {
            covered[rows[k]] = true;
          }
        }
      }
    }
    return any;
  }

  /** Moves the column's covered rows behind its end, and returns the work. */
  private int shorten(int column) {
    int end = ends[column];
    int kept = starts[column];
    for (int k = kept; k < end; k++) {
      int row = rows[k];
      rows[k] = rows[kept];
      rows[kept] = row;
      kept += covered[row] ? 0 : 1;
    }
    if (kept < end) {
      shortened.add(column);
      shortened.add(end);
      ends[column] = kept;
    }
    return 4 + (end - starts[column]) / 2;
  }

  @Override
  long evaluate(double weight, Budget budget) {
    long bound = settledCost + beginEvaluation();
    long steps = 0;
    for (int i = 0; i < columnCount; i++) {
      int column = columns[i];
      long cost = costs[column] - sum(starts[column], ends[column]);
      reduced[column] = cost;
      averages[column] -= weight * averages[column];
      steps += 12 + ends[column] - starts[column];
      if (cost < 0) {
        bound += cost;
        averages[column] += weight;
        take(starts[column], ends[column]);
      }
    }
    budget.spend(openCount / 2 + steps / 4);
    return bound;
  }

  private long sum(int from, int to) {
    long sum = 0;
    for (int k = from; k < to; k++) {
      sum += multipliers[rows[k]];
    }
    return sum;
  }

  private void take(int from, int to) {
    for (int k = from; k < to; k++) {
      taken[rows[k]]++;
    }
  }

  @Override
  boolean[] point() {
    boolean[] values = new boolean[literals.length];
    for (int column = 0; column < values.length; column++) {
      int literal = literals[column];
      boolean holds = search.isFree(literal) ? reduced[column] < 0 : search.isTrue(literal);
      values[column] = holds == Literals.isPositive(literal);
    }
    return values;
  }

  @Override
  boolean fix(long slack, Budget budget) {
    fixings.clear();
    for (int i = 0; i < columnCount; i++) {
      int column = columns[i];
      if (Math.abs(reduced[column]) > slack) {
        fixings.add(reduced[column] < 0 ? literals[column] : Literals.not(literals[column]));
      }
    }
    Implication reason =
        (proof == null || fixings.isEmpty()) ? null : proof.justifyFixings(fixings.toIntArray());
    for (int i = 0; i < fixings.size(); i++) {
      search.implyByPath(fixings.getInt(i), reason);
    }
    budget.spend(columnCount);
    return true;
  }

  /** Returns a column that is often taken, and settles much of the cost and many rows. */
  @Override
  int choose(Budget budget) {
    int best = -1;
    double bestScore = -1;
    for (int i = 0; i < columnCount; i++) {
      int column = columns[i];
      if (search.isFree(literals[column])) {
        double score =
            (averages[column] + MIN_AVERAGE)
                * (costs[column] + 1)
                * (ends[column] - starts[column] + MIN_LENGTH);
        if (score > bestScore) {
          bestScore = score;
          best = column;
        }
      }
    }
    budget.spend(columnCount);
    return literals[best];
  }
}
