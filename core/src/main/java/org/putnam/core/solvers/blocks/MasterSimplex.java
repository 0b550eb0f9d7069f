package org.putnam.core.solvers.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;

/**
 * A primal simplex for the master LP, which is small and dense and gains columns all the time. It
 * holds the inverse of the basis in full, prices by steepest edge (Goldfarb and Reid, 1977), and
 * lets each variable have a convex, piecewise linear cost (Fourer, 1985). So an equality and its
 * slacks are one row, and any basis is feasible.
 *
 * <p>The rows are the links, each of which says that its activity is a variable, and then the
 * blocks, whose columns add up to 1.
 */
final class MasterSimplex {
  /** The sides are moved at random by about this, as the LP is highly degenerate. */
  private static final double PERTURBATION = 1e-6;

  /** How far a column may fall below 0 for the sake of a larger pivot (Harris, 1973). */
  private static final double PRIMAL_TOLERANCE = 1e-9;

  /** The least gain for each unit of a variable that is worth a pivot. */
  private static final double DUAL_TOLERANCE = 1e-7;

  /** A smaller entry of the entering column is no pivot, and one below the second is noise. */
  private static final double MIN_PIVOT = 1e-7;

  private static final double NOISE = 1e-11;

  /** With a larger error in a row or a reduced cost, the basis is given up. */
  private static final double MAX_DRIFT = 1e-6;

  /** A solve that takes more pivots for each row is taken to cycle. */
  private static final int MAX_PIVOTS_PER_ROW = 100;

  /** So many steps of a loop over a row of the inverse are one unit of work. */
  private static final int DENSE_STEPS = 8;

  /** A column of the LP, with its cost and its state. */
  static class Variable {
    final int[] rows;
    final double[] values;

    /** Where the cost bends, in ascending order, and its slopes before, between and after. */
    final double[] bends;

    final double[] slopes;

    /** Whether it may not enter the basis. */
    boolean barred;

    /** Its row of the inverse, or -1. */
    private int position = -1;

    /** The index of its slope if it is basic, and else that of the bend at which it rests. */
    private int piece;

    /** The squared length of its edge, or 0 if that is not known. */
    private double weight;

    Variable(int[] rows, double[] values, double[] bends, double[] slopes) {
      this.rows = rows;
      this.values = values;
      this.bends = bends;
      this.slopes = slopes;
    }

    final boolean isBasic() {
      return position >= 0;
    }

    final double dot(double[] vector) {
      double sum = 0;
      for (int k = 0; k < rows.length; k++) {
        sum += values[k] * vector[rows[k]];
      }
      return sum;
    }

    /** Returns the index of the next bend of a basic variable, which may be out of range. */
    private int nextBend(boolean rising) {
      return rising ? piece : piece - 1;
    }
  }

  /** A copy of the LP's variables and basis. */
  final class Snapshot {
    private final Variable[] saved = variables.toArray(new Variable[0]);
    private final int[] pieces = new int[saved.length];
    private final double[] weights = new double[saved.length];
    private final Variable[] savedBasis = basis.clone();
    private final double[] savedLevels = levels.clone();
    private final double[] savedDuals = duals.clone();
    private final double[][] savedInverse = new double[size][];
    private final boolean hadBasis = hasBasis;

    Snapshot() {
      Arrays.setAll(pieces, i -> saved[i].piece);
      Arrays.setAll(weights, i -> saved[i].weight);
      Arrays.setAll(savedInverse, position -> inverse[position].clone());
      steps += (long) size * size / DENSE_STEPS;
    }

    /** Takes the LP back to the copy. The costs stay as they are now. */
    void restore() {
      variables.clear();
      for (int i = 0; i < saved.length; i++) {
        variables.add(saved[i]);
        saved[i].position = -1;
        saved[i].piece = pieces[i];
        saved[i].weight = weights[i];
      }
      hasBasis = hadBasis;
      for (int position = 0; hasBasis && position < size; position++) {
        basis[position] = savedBasis[position];
        basis[position].position = position;
        levels[position] = savedLevels[position];
        duals[position] = savedDuals[position];
        System.arraycopy(savedInverse[position], 0, inverse[position], 0, size);
      }
      steps += (long) size * size / DENSE_STEPS;
    }
  }

  /** By row. */
  final double[] duals;

  /** The links' activities, and then the columns. Only a non-basic column may be taken out. */
  final List<Variable> variables = new ArrayList<>();

  private final int linkCount;
  private final int size;
  private final double[] perturbations;

  /** By position. */
  private final double[][] inverse;

  private final Variable[] basis;
  private final double[] levels;

  /** The entering variable's column in terms of the basis, and that times the inverse. */
  private final double[] column;

  private final double[] projection;

  /** The positions of the activities that a step may take past a bend. */
  private final int[] passable;

  private boolean hasBasis;
  private long steps;

  /** The variable whose edge is steepest, and the rate at which the cost changes as it rises. */
  private @Nullable Variable entering;

  private double rate;

  /** The length of the step that {@link #ratioTest} has chosen. */
  private double length;

  MasterSimplex(List<Variable> activities, int blockCount) {
    variables.addAll(activities);
    linkCount = activities.size();
    size = linkCount + blockCount;
    perturbations =
        new SplittableRandom(size).doubles(size, PERTURBATION, 2 * PERTURBATION).toArray();
    duals = new double[size];
    inverse = new double[size][size];
    basis = new Variable[size];
    levels = new double[size];
    column = new double[size];
    projection = new double[size];
    passable = new int[size];
  }

  /** Returns whether a solve needs a {@link #start} first. */
  boolean needsStart() {
    return !hasBasis;
  }

  /** Makes a basis of the activities and of these columns, one for each block. */
  void start(Variable[] columns) {
    for (Variable variable : variables) {
      variable.position = -1;
      variable.piece = 0;
      variable.weight = 0;
    }
    for (int row = 0; row < size; row++) {
      Arrays.fill(inverse[row], 0);
      inverse[row][row] = row < linkCount ? -1 : 1;
      levels[row] = row < linkCount ? -perturbations[row] : 1 + perturbations[row];
      basis[row] = row < linkCount ? variables.get(row) : columns[row - linkCount];
      basis[row].position = row;
    }
    for (int row = linkCount; row < size; row++) {
      Variable key = basis[row];
      for (int k = 0; k < key.rows.length; k++) {
        if (key.rows[k] < linkCount) {
          inverse[key.rows[k]][row] += key.values[k];
          levels[key.rows[k]] += key.values[k] * levels[row];
        }
      }
    }
    for (Variable basic : basis) {
      while (basic.piece < basic.bends.length
          && basic.bends[basic.piece] < levels[basic.position]) {
        basic.piece++;
      }
    }
    steps += (long) size * size / DENSE_STEPS;
    hasBasis = true;
  }

  /** Returns whether the LP was solved. Costs may have changed, and variables been added. */
  boolean solve(Budget budget) {
    Arrays.fill(duals, 0);
    for (Variable basic : basis) {
      addToDuals(basic.slopes[basic.piece], basic.position);
    }
    for (Variable variable : variables) {
      if (variable.barred) {
        variable.weight = 0;
      } else if (variable.weight == 0 && !variable.isBasic()) {
        variable.weight = express(variable);
      }
    }
    price(-1, 0);
    for (int pivots = 0; entering != null && hasBasis; pivots++) {
      hasBasis = step(entering) && pivots < MAX_PIVOTS_PER_ROW * size;
      budget.spend(steps);
      steps = 0;
      if (budget.isStopped()) {
        return false;
      }
    }
    hasBasis = hasBasis && drift() < MAX_DRIFT;
    budget.spend(steps);
    steps = 0;
    return hasBasis;
  }

  /** Returns a column's value, as it would be without the perturbation. */
  double value(Variable variable) {
    if (!variable.isBasic()) {
      return 0;
    }
    double value = levels[variable.position];
    double[] row = inverse[variable.position];
    for (int k = 0; k < size; k++) {
      value -= row[k] * perturbations[k];
    }
    steps += size / DENSE_STEPS;
    return value;
  }

  private void addToDuals(double factor, int position) {
    double[] row = inverse[position];
    for (int k = 0; factor != 0 && k < size; k++) {
      duals[k] += factor * row[k];
    }
    steps += size / DENSE_STEPS;
  }

  /** Fills in {@link #column}, and returns the squared length of the variable's edge. */
  private double express(Variable variable) {
    double weight = 1;
    for (int position = 0; position < size; position++) {
      double entry = variable.dot(inverse[position]);
      column[position] = Math.abs(entry) < NOISE ? 0 : entry;
      weight += entry * entry;
    }
    steps += (long) size * (2 + variable.rows.length) / 4;
    return weight;
  }

  /** Moves along the variable's edge, and returns false if rounding errors leave it no end. */
  private boolean step(Variable variable) {
    double weight = express(variable);
    boolean rising = rate < 0;
    int from = variable.piece;
    int to = rising ? from + 1 : from - 1;
    int leaving =
        ratioTest(
            rising,
            to < 0 || to == variable.bends.length
                ? Double.POSITIVE_INFINITY
                : Math.abs(variable.bends[to] - variable.bends[from]));
    if (length == Double.POSITIVE_INFINITY) {
      return false;
    }
    double change = rising ? length : -length;
    for (int position = 0; position < size; position++) {
      levels[position] -= change * column[position];
    }
    if (leaving < 0) {
      variable.piece = to;
      price(-1, 0);
      return true;
    }
    Variable old = basis[leaving];
    old.piece = old.nextBend(rises(leaving, rising));
    old.position = -1;
    basis[leaving] = variable;
    variable.position = leaving;
    variable.piece = rising ? from + 1 : from;
    levels[leaving] = variable.bends[from] + change;
    double reducedCost = variable.slopes[variable.piece] - variable.dot(duals);
    pivot(leaving);
    addToDuals(reducedCost, leaving);
    old.weight = 0;
    price(leaving, weight);
    old.weight = old.barred ? 0 : weight / (column[leaving] * column[leaving]);
    consider(old, old.dot(duals));
    return true;
  }

  private boolean rises(int position, boolean enteringRises) {
    return (column[position] < 0) == enteringRises;
  }

  /** Returns the length of the step at which a basic variable meets its next bend. */
  private double distance(int position, boolean enteringRises) {
    Variable basic = basis[position];
    boolean rising = rises(position, enteringRises);
    int bend = basic.nextBend(rising);
    if (bend < 0 || bend == basic.bends.length) {
      return Double.POSITIVE_INFINITY;
    }
    double room = basic.bends[bend] - levels[position];
    return Math.max(0, rising ? room : -room) / Math.abs(column[position]);
  }

  /**
   * Sets the step's length, which is at most the given one, and returns the position that leaves or
   * -1. A column stops the step at 0, but an activity passes its bends while the cost still falls.
   */
  private int ratioTest(boolean rising, double longest) {
    double limit = longest;
    int passableCount = 0;
    for (int position = 0; position < size; position++) {
      double entry = Math.abs(column[position]);
      if (entry >= MIN_PIVOT && isColumn(position)) {
        limit = Math.min(limit, distance(position, rising) + (PRIMAL_TOLERANCE / entry));
      } else if (entry >= MIN_PIVOT) {
        passable[passableCount++] = position;
      }
    }
    int leaving = -1;
    double largest = MIN_PIVOT;
    for (int position = 0; limit < longest && position < size; position++) {
      double entry = Math.abs(column[position]);
      if (entry >= largest && isColumn(position) && distance(position, rising) <= limit) {
        leaving = position;
        largest = entry;
      }
    }
    length = leaving < 0 ? longest : distance(leaving, rising);
    steps += 2L * size;
    int stopping = passBends(rising, passableCount);
    return stopping < 0 ? leaving : stopping;
  }

  private boolean isColumn(int position) {
    return basis[position].slopes[0] == Double.NEGATIVE_INFINITY;
  }

  /** Returns the position of the activity whose bend ends the step sooner, or -1. */
  private int passBends(boolean rising, int count) {
    double gain = Math.abs(rate);
    while (true) {
      int nearest = -1;
      double least = length;
      for (int i = 0; i < count; i++) {
        double distance = distance(passable[i], rising);
        if (distance < least) {
          least = distance;
          nearest = passable[i];
        }
      }
      steps += count;
      if (nearest < 0) {
        return -1;
      }
      Variable activity = basis[nearest];
      int next = activity.piece + (rises(nearest, rising) ? 1 : -1);
      double jump = activity.slopes[next] - activity.slopes[activity.piece];
      gain -= Math.abs(jump * column[nearest]);
      if (gain < DUAL_TOLERANCE) {
        length = least;
        return nearest;
      }
      activity.piece = next;
      addToDuals(jump, nearest);
    }
  }

  /** Updates the inverse, and fills in {@link #projection} from the old one. */
  private void pivot(int leaving) {
    double[] pivotRow = inverse[leaving];
    double pivot = column[leaving];
    for (int k = 0; k < size; k++) {
      projection[k] = pivot * pivotRow[k];
      pivotRow[k] /= pivot;
    }
    for (int position = 0; position < size; position++) {
      if (column[position] != 0 && position != leaving) {
        eliminate(inverse[position], column[position], pivotRow, projection);
        steps += 2 + (2L * size / DENSE_STEPS);
      }
    }
  }

  /** A loop of its own, which the JIT vectorizes. */
  private static void eliminate(double[] row, double factor, double[] pivotRow, double[] sum) {
    for (int k = 0; k < row.length; k++) {
      double entry = row[k];
      sum[k] += factor * entry;
      row[k] = entry - (factor * pivotRow[k]);
    }
  }

  /**
   * Finds the variable to enter. In the same pass it updates the weights for a pivot.
   *
   * @param pivoted the position of that pivot, or -1
   */
  private void price(int pivoted, double enteredWeight) {
    entering = null;
    double[] pivotRow = inverse[Math.max(0, pivoted)];
    long terms = 0;
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      if (variable.position >= 0 || variable.weight == 0) {
        continue;
      }
      int[] rows = variable.rows;
      double[] values = variable.values;
      double priced = 0;
      double entry = 0;
      double projected = 0;
      for (int k = 0; k < rows.length; k++) {
        priced += values[k] * duals[rows[k]];
        entry += values[k] * pivotRow[rows[k]];
        projected += values[k] * projection[rows[k]];
      }
      terms += 4 + rows.length;
      if (pivoted >= 0) {
        double weight = variable.weight + (entry * ((entry * enteredWeight) - (2 * projected)));
        variable.weight = Math.max(weight, 1 + (entry * entry));
      }
      consider(variable, priced);
    }
    steps += (terms + variables.size()) / 2;
  }

  /** Makes a non-basic variable the entering one if its edge is the steepest so far. */
  private void consider(Variable variable, double priced) {
    double up = variable.slopes[variable.piece + 1] - priced;
    double own = up < 0 ? up : Math.max(0, variable.slopes[variable.piece] - priced);
    if (Math.abs(own) > DUAL_TOLERANCE
        && !variable.barred
        && (entering == null || own * own * entering.weight > rate * rate * variable.weight)) {
      entering = variable;
      rate = own;
    }
  }

  /** Returns the largest error in a row or in a basic variable's reduced cost. */
  private double drift() {
    double[] errors = perturbations.clone();
    double most = 0;
    for (Variable variable : variables) {
      double level =
          variable.isBasic() ? levels[variable.position] : variable.bends[variable.piece];
      for (int k = 0; level != 0 && k < variable.rows.length; k++) {
        errors[variable.rows[k]] -= level * variable.values[k];
      }
      if (variable.isBasic()) {
        most = Math.max(most, Math.abs(variable.slopes[variable.piece] - variable.dot(duals)));
        steps += variable.rows.length;
      }
    }
    for (int row = 0; row < size; row++) {
      most = Math.max(most, Math.abs(errors[row] + (row < linkCount ? 0 : 1)));
    }
    return most;
  }
}
