package org.putnam.core.solvers.blocks;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Literals;
import org.putnam.core.solvers.blocks.MasterSimplex.Variable;

/**
 * The LP that mixes the known solutions of each block so as to meet the links. A link costs what
 * its slack does, and the highest price where it is broken. Costs are in units, and a link is
 * divided by its least coefficient. All that the LP says is floating point, and only suggests.
 */
final class BlockMaster {
  /** What a solution that disagrees with the search costs more, in units. */
  private static final double BARRED_COST = 8.0 * Links.HIGHEST_PRICE;

  /** A solution that was not used in so many solves in a row is dropped. */
  private static final int MAX_AGE = 10;

  /** A new solution must gain so many units, which is above the simplex's tolerance. */
  private static final double MIN_GAIN = 2e-6;

  /** A solution of a block, by the variables that are 1. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Solution(int block, int[] ones) {}

  /** Such a solution in the LP. */
  private static final class Column extends Variable {
    final int block;
    final int[] ones;
    final double cost;
    int age;

    Column(int block, int[] ones, int[] rows, double[] values, double cost) {
      super(rows, values, new double[] {0}, new double[] {Double.NEGATIVE_INFINITY, cost});
      this.block = block;
      this.ones = ones;
      this.cost = cost;
    }

    boolean has(int variable) {
      return Ints.contains(ones, variable);
    }

    void bar(boolean value) {
      barred = value;
      slopes[1] = cost + (value ? BARRED_COST : 0);
    }
  }

  private final Decomposition parts;
  private final Links links;
  private final MasterSimplex simplex;
  private final List<Column> columns = new ArrayList<>();

  /** By link: its slack's cost at each bend of its activity. */
  private final double[][] bendCosts;

  /** By block: whether some column agrees with the search. */
  private final boolean[] served;

  private double cost;

  BlockMaster(Decomposition parts) {
    this.parts = parts;
    links = parts.links;
    bendCosts = new double[links.count][];
    served = new boolean[parts.pricedCount];
    List<Variable> activities = new ArrayList<>();
    for (int link = 0; link < links.count; link++) {
      activities.add(activity(link));
    }
    simplex = new MasterSimplex(activities, parts.pricedCount);
  }

  private Variable activity(int link) {
    LongArrayList rests = new LongArrayList();
    LongArrayList costs = new LongArrayList();
    parts.slacks[link].hull(rests, costs);
    double[] bends = new double[rests.size()];
    double[] own = new double[bends.length];
    Arrays.setAll(bends, i -> (double) rests.getLong(i) / links.lightest[link]);
    Arrays.setAll(own, i -> (double) costs.getLong(i) / links.unit);
    bendCosts[link] = own;
    double[] slopes = new double[bends.length + 1];
    slopes[0] = -Links.HIGHEST_PRICE;
    slopes[bends.length] = Links.HIGHEST_PRICE;
    for (int i = 1; i < bends.length; i++) {
      double slope = (own[i] - own[i - 1]) / (bends[i] - bends[i - 1]);
      // Bends may be too close for a double to tell apart.
      slopes[i] = slope > slopes[i - 1] ? Math.min(Links.HIGHEST_PRICE, slope) : slopes[i - 1];
    }
    return new Variable(new int[] {link}, new double[] {-1}, bends, slopes);
  }

  /** Adds a block's solution if the last solve's prices make it worth it, or the block has none. */
  boolean offer(int block, int[] ones, Budget budget) {
    Column column = newColumn(block, ones, budget);
    if (served[block] && column.dot(simplex.duals) - column.cost < MIN_GAIN) {
      return false;
    }
    add(column, budget);
    return true;
  }

  /** Returns the solutions that are columns now. */
  List<Solution> solutions() {
    List<Solution> solutions = new ArrayList<>();
    for (Column column : columns) {
      solutions.add(new Solution(column.block, column.ones));
    }
    return solutions;
  }

  /** Adds another master's solutions. */
  void addAll(List<Solution> solutions, Budget budget) {
    for (Solution solution : solutions) {
      add(newColumn(solution.block, solution.ones, budget), budget);
    }
  }

  private Column newColumn(int block, int[] ones, Budget budget) {
    int size = 1;
    for (int variable : ones) {
      size += links.starts[variable + 1] - links.starts[variable];
    }
    int[] rows = new int[size];
    double[] values = new double[size];
    rows[--size] = links.count + block;
    values[size] = 1;
    long own = 0;
    for (int variable : ones) {
      own += links.costs[variable];
      for (int term = links.starts[variable]; term < links.starts[variable + 1]; term++) {
        rows[--size] = links.linkOf[term];
        values[size] = (double) links.coefficients[term] / links.lightest[links.linkOf[term]];
      }
    }
    budget.spend(20 + (3L * rows.length));
    return new Column(block, ones, rows, values, (double) own / links.unit);
  }

  private void add(Column column, Budget budget) {
    served[column.block] = true;
    columns.add(column);
    simplex.variables.add(column);
    budget.count(Counter.BLOCK_COLUMNS, 1);
  }

  /** Makes the solutions that disagree with the search too dear to use, and frees the others. */
  void follow(Search search, Budget budget) {
    int[] required = new int[served.length];
    for (int block = 0; block < required.length; block++) {
      for (int variable : parts.diagrams[block].variables) {
        required[block] += search.isTrue(Literals.positive(variable)) ? 1 : 0;
      }
    }
    Arrays.fill(served, false);
    long steps = links.costs.length;
    for (Column column : columns) {
      int missing = required[column.block];
      boolean barred = false;
      for (int variable : column.ones) {
        missing -= search.isTrue(Literals.positive(variable)) ? 1 : 0;
        barred |= search.isFalse(Literals.positive(variable));
      }
      steps += column.ones.length;
      column.bar(barred || missing > 0);
      served[column.block] |= !column.barred;
    }
    budget.spend(steps);
  }

  /** Returns whether the LP was solved. Each block must have been offered a solution. */
  boolean solve(Budget budget) {
    if (simplex.needsStart()) {
      Variable[] keys = new Variable[served.length];
      for (Column column : columns) {
        if (keys[column.block] == null || !column.barred) {
          keys[column.block] = column;
        }
      }
      simplex.start(keys);
    }
    if (!simplex.solve(budget)) {
      return false;
    }
    for (Column column : columns) {
      column.age = column.isBasic() ? 0 : column.age + 1;
    }
    columns.removeIf(column -> column.age > MAX_AGE);
    simplex.variables.subList(links.count, simplex.variables.size()).clear();
    simplex.variables.addAll(columns);
    cost = links.baseCost + (dualValue() * links.unit);
    budget.spend(2L * simplex.variables.size());
    return true;
  }

  /** Returns the optimum by the duals, on which the simplex's perturbation has no effect. */
  private double dualValue() {
    double sum = 0;
    for (int link = 0; link < links.count; link++) {
      double[] bends = simplex.variables.get(link).bends;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < bends.length; i++) {
        least = Math.min(least, bendCosts[link][i] + (simplex.duals[link] * bends[i]));
      }
      sum += least;
    }
    for (int block = 0; block < served.length; block++) {
      sum += simplex.duals[links.count + block];
    }
    return sum;
  }

  MasterSimplex.Snapshot snapshot() {
    return simplex.new Snapshot();
  }

  /** Goes back to the columns and the basis of a snapshot. */
  void restore(MasterSimplex.Snapshot snapshot) {
    snapshot.restore();
    columns.clear();
    for (Variable variable : simplex.variables) {
      if (variable instanceof Column column) {
        column.age = 0;
        columns.add(column);
      }
    }
  }

  /** Returns the number of entries in a snapshot's inverse. */
  long entries() {
    return (long) simplex.duals.length * simplex.duals.length;
  }

  /**
   * Returns the units by which a literal would raise the cost if no column were added.
   *
   * @param present the LP as it has just been solved, to which it then returns
   */
  double gain(int literal, MasterSimplex.Snapshot present, Budget budget) {
    int variable = Literals.variable(literal);
    List<Column> barred = new ArrayList<>();
    for (Column column : columns) {
      if (!column.barred
          && column.block == parts.diagramOf[variable]
          && column.has(variable) != Literals.isPositive(literal)) {
        column.bar(true);
        barred.add(column);
      }
    }
    boolean solved = !simplex.needsStart() && simplex.solve(budget);
    double gain = solved ? dualValue() - ((cost - links.baseCost) / links.unit) : 0;
    for (Column column : barred) {
      column.bar(false);
    }
    present.restore();
    return Math.max(0, gain);
  }

  /** Returns the cost of the mix. */
  double cost() {
    return cost;
  }

  /** Returns a link's price, on the links' scale. */
  long price(int link) {
    return links.round(link, simplex.duals[link]);
  }

  /** Fills in each decision's value in the mix. */
  void point(double[] point, Budget budget) {
    Arrays.fill(point, 0);
    for (Column column : columns) {
      double use = simplex.value(column);
      for (int i = 0; use > 0 && i < column.ones.length; i++) {
        point[column.ones[i]] += use;
      }
    }
    budget.spend(point.length);
  }
}
