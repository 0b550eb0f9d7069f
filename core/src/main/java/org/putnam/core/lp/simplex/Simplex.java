package org.putnam.core.lp.simplex;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import java.util.Objects;
import org.putnam.core.base.Budget;

/**
 * Minimizes a linear cost over columns with bounds and ranged rows by the dual simplex. Every solve
 * starts from the last basis, whatever has changed since, which is what a tree search needs.
 *
 * <p>It has two modes. {@link #Simplex(int)} is tuned for 0-1 columns, and keeps its costs
 * perturbed. {@link #general} is for columns with bounds of any size or none, and ends at a basis
 * that is optimal under the true costs. An infinite bound turns the first into the second.
 *
 * <p>All results are floating point, in the caller's units, and describe the last solve. They may
 * suggest a conclusion but do not prove one.
 */
public final class Simplex {
  /** The status of a basic variable in a {@link #basis}. */
  public static final byte BASIC = 2;

  /** The status of a column at its lower bound, or of a row at its <em>upper</em> side. */
  public static final byte AT_LOWER = 0;

  /** The status of a column at its upper bound, or of a row at its <em>lower</em> side. */
  public static final byte AT_UPPER = 1;

  /** The status of a non-basic variable at zero, between bounds that are far or missing. */
  public static final byte AT_ZERO = 3;

  private final Tableau tableau = new Tableau();
  private final ConstraintMatrix matrix = tableau.matrix;
  private final BasisMaintenance maintenance;
  private final DualSimplex dual;
  private final SparseVector newRow = new SparseVector();
  private final SparseVector inverseRow = new SparseVector();
  private final SparseVector duals = new SparseVector();
  private double savedObjective;

  /** Starts an LP with no rows, and with columns between 0 and 1 that cost nothing. */
  public Simplex(int columns) {
    DualPricing pricing = new DualPricing(tableau);
    maintenance = new BasisMaintenance(tableau, pricing);
    dual = new DualSimplex(tableau, maintenance, pricing);
    addColumns(columns);
  }

  /** Starts the same LP, for columns that will get bounds of any size. */
  public static Simplex general(int columns) {
    Simplex simplex = new Simplex(columns);
    simplex.becomeGeneral();
    return simplex;
  }

  private void becomeGeneral() {
    tableau.general = true;
    tableau.costs.perturbation = 0;
    maintenance.solutionChanged();
  }

  /** Sets how many entries a dense inverse may have, so that tests reach both kinds. */
  void limitDenseEntries(int entries) {
    maintenance.inverse.denseEntries = entries;
  }

  public int columnCount() {
    return matrix.columns;
  }

  public int rowCount() {
    return matrix.rows;
  }

  /** Adds columns between 0 and 1 that cost nothing. Ends the checkpoint. */
  public void addColumns(int count) {
    checkArgument(count >= 0, "cannot add %s columns", count);
    release();
    tableau.addColumns(count);
    maintenance.costsChanged();
    maintenance.basisChanged();
  }

  /** Sets a column's cost. A change ends the checkpoint. */
  public void setCost(int column, double cost) {
    if (!Double.isFinite(cost)) {
      throw new IllegalArgumentException("column " + column + " has the cost " + cost);
    }
    if (tableau.costs.given[checked(column)] != cost) {
      release();
      tableau.costs.given[column] = cost;
      maintenance.costsChanged();
    }
  }

  /** Sets a column's bounds, which may be infinite. Costs next to nothing if they are the same. */
  public void setBounds(int column, double lower, double upper) {
    checkSides("column ", column, lower, upper);
    double scale = tableau.scale[checked(column)];
    if (tableau.lower[column] * scale != lower || tableau.upper[column] * scale != upper) {
      tableau.checkpoint.remember(column);
      maintenance.abandonPrimalPhase();
      if (!tableau.general && (Double.isInfinite(lower) || Double.isInfinite(upper))) {
        becomeGeneral();
      }
      tableau.lower[column] = lower / scale;
      tableau.upper[column] = upper / scale;
      maintenance.boundsChanged(column);
    }
  }

  public double lower(int column) {
    return tableau.lower[checked(column)] * tableau.scale[column];
  }

  public double upper(int column) {
    return tableau.upper[checked(column)] * tableau.scale[column];
  }

  /**
   * Adds a row, with its slack in the basis, and returns its number. A side may be infinite, and
   * the values of a repeated column add up. Ends the checkpoint.
   */
  public int addRow(int[] columns, double[] values, int size, double lower, double upper) {
    checkSides("row ", matrix.rows, lower, upper);
    newRow.reset(matrix.columns);
    for (int k = 0; k < size; k++) {
      if (!Double.isFinite(values[k])) {
        throw new IllegalArgumentException(
            "row " + matrix.rows + " has " + values[k] + " in column " + columns[k]);
      }
      newRow.add(checked(columns[k]), values[k] * tableau.scale[columns[k]]);
    }
    release();
    tableau.addRow(newRow, lower, upper);
    maintenance.rowsChanged();
    return matrix.rows - 1;
  }

  /** Moves a row's upper side. No row may be removed before the next solve. Ends the checkpoint. */
  public void setUpperSide(int row, double upper) {
    int slack = slack(row);
    checkSides("row ", row, tableau.upper[slack] * tableau.scale[slack], upper);
    release();
    // The slack is the row's negation.
    tableau.lower[slack] = upper / tableau.scale[slack];
    maintenance.boundsChanged(slack);
  }

  /** Removes the marked rows. The others keep their order. Ends the checkpoint. */
  public void removeRows(boolean[] drop) {
    checkArgument(drop.length >= matrix.rows, "%s marks for %s rows", drop.length, matrix.rows);
    release();
    boolean any = false;
    for (int row = 0; row < matrix.rows; row++) {
      any |= drop[row];
      if (drop[row] && !isRowBasic(row)) {
        maintenance.basisChanged();
      }
    }
    if (any) {
      maintenance.inverse.removeRows(drop);
      tableau.removeRows(drop);
      maintenance.rowsChanged();
    }
  }

  /** Makes the next solve compute all anew from the basis, free of the errors of any update. */
  public void requestRefactor() {
    release();
    maintenance.requestRefactor();
  }

  /** Pivots until the LP is solved, its bound exceeds the cutoff, or a limit is reached. */
  public LpStatus solve(double cutoff, int maxPivots, Budget budget) {
    return dual.solve(cutoff, maxPivots, budget);
  }

  /**
   * Returns the bound that the duals prove under the true costs: within about a millionth of the
   * optimum after {@code OPTIMAL}, positive infinity after {@code INFEASIBLE}, and negative
   * infinity if they prove none.
   */
  public double objective() {
    return dual.proved;
  }

  public double value(int column) {
    return tableau.valueOf(checked(column)) * tableau.scale[column];
  }

  public double rowActivity(int row) {
    int slack = slack(row);
    return tableau.valueOf(slack) * tableau.scale[slack];
  }

  /** Returns the row's dual value: positive at its lower side, negative at its upper side. */
  public double dual(int row) {
    int slack = slack(row);
    double reduced = tableau.reduced[slack];
    if (reduced == 0 || reduced * tableau.direction[slack] < 0) {
      return 0;
    }
    return withFiniteSide(slack, reduced * tableau.costs.unit / tableau.scale[slack]);
  }

  /**
   * Fills in each row's dual value for the present basis under the true costs, signed as {@link
   * #dual} is, or zero if that sign asks for a missing side. It takes one solve with the basis.
   * Scaling adds no error, so a network with whole costs has whole duals.
   */
  public void trueDuals(double[] out) {
    Arrays.fill(out, 0, matrix.rows, 0);
    if (!maintenance.refresh()) {
      return;
    }
    duals.reset(matrix.rows);
    for (int at = 0; at < matrix.rows; at++) {
      int variable = tableau.basic[at];
      if (variable < matrix.columns && tableau.costs.scaled[variable] != 0) {
        duals.add(at, tableau.costs.scaled[variable]);
      }
    }
    maintenance.inverse.solveTransposed(duals);
    for (int k = 0; k < duals.size; k++) {
      int row = duals.index[k];
      int slack = matrix.columns + row;
      if (tableau.position[slack] < 0) {
        out[row] =
            withFiniteSide(slack, -duals.values[row] * tableau.costs.unit / tableau.scale[slack]);
      }
    }
    tableau.pendingWork.steps += 2L * matrix.rows + 4L * duals.size;
  }

  /**
   * Returns the basic variable that cannot reach its bounds after {@code INFEASIBLE}, or the
   * non-basic one that can move without end after {@code UNBOUNDED}, as an index into {@link
   * #basis}.
   */
  public int witness() {
    return dual.witness;
  }

  /** Returns the row's multiplier in the proof of infeasibility, signed as a dual is. */
  public double farkas(int row) {
    int slack = slack(row);
    double[] ray = dual.inverseRow.values;
    if (row >= ray.length || ray[row] == 0) {
      return 0;
    }
    return withFiniteSide(slack, -dual.raySign * ray[row] / tableau.scale[slack]);
  }

  /** Drops a multiplier that asks for a side which the row does not have. */
  private double withFiniteSide(int slack, double multiplier) {
    double side = multiplier > 0 ? tableau.upper[slack] : tableau.lower[slack];
    return Double.isInfinite(side) ? 0 : multiplier;
  }

  /** Returns the column's true cost less the duals' sum over it. Stale if the column is fixed. */
  public double reducedCost(int column) {
    if (isBasic(column)) {
      return 0;
    }
    PerturbedCosts costs = tableau.costs;
    return (tableau.reduced[column] - costs.shift(column)) * costs.unit / tableau.scale[column];
  }

  public boolean isBasic(int column) {
    return tableau.position[checked(column)] >= 0;
  }

  /** Returns whether the row's slack is basic, so that removing the row changes nothing. */
  public boolean isRowBasic(int row) {
    return tableau.position[slack(row)] >= 0;
  }

  /**
   * Fills in a multiplier for each row, such that their weighted sum has the coefficient 1 on the
   * column and 0 on the other basic ones. Returns false if the column is not basic.
   */
  public boolean tableauMultipliers(int column, double[] multipliers) {
    if (!maintenance.refresh() || !isBasic(column)) {
      return false;
    }
    maintenance.inverse.row(tableau.position[column], inverseRow, false);
    Arrays.fill(multipliers, 0, matrix.rows, 0);
    for (int k = 0; k < inverseRow.size; k++) {
      int row = inverseRow.index[k];
      int slack = matrix.columns + row;
      if (tableau.position[slack] < 0) {
        multipliers[row] = -inverseRow.values[row] * tableau.scale[column] / tableau.scale[slack];
      }
    }
    return true;
  }

  /** Remembers the bounds, the basis and the solution, in place of any earlier checkpoint. */
  public void checkpoint() {
    maintenance.save();
    savedObjective = dual.proved;
  }

  /** Returns to the checkpoint, which stays. Nothing is factored or solved. */
  public void rollback() {
    checkState(
        tableau.checkpoint.isHeld(), "no checkpoint since the rows, columns or costs changed");
    maintenance.restore();
    dual.proved = savedObjective;
  }

  private void release() {
    tableau.checkpoint.release();
    maintenance.abandonPrimalPhase();
  }

  /** Returns the status of each column and then of each row, for {@link #setBasis}. */
  public byte[] basis() {
    byte[] basis = new byte[tableau.variableCount()];
    for (int variable = 0; variable < basis.length; variable++) {
      if (tableau.position[variable] >= 0) {
        basis[variable] = BASIC;
      } else if (tableau.isInterior(variable)) {
        basis[variable] = AT_ZERO;
      } else {
        basis[variable] = tableau.value[variable] > tableau.lower[variable] ? AT_UPPER : AT_LOWER;
      }
    }
    tableau.pendingWork.steps += 2L * basis.length;
    return basis;
  }

  /**
   * Makes the next solve start from this basis. Rows beyond its end are basic. If it is singular,
   * or has too many or too few basic variables, as much of it is kept as can be.
   */
  public void setBasis(byte[] basis) {
    maintenance.abandonPrimalPhase();
    maintenance.mayCrash = false;
    if (tableau.costs.hasOffsets) {
      tableau.costs.clearOffsets();
      maintenance.solutionChanged();
    }
    for (int variable = 0; variable < tableau.variableCount(); variable++) {
      byte missing = variable < matrix.columns ? AT_LOWER : BASIC;
      byte status = variable < basis.length ? basis[variable] : missing;
      if ((status == BASIC) != (tableau.position[variable] >= 0)) {
        maintenance.basisChanged();
        if (status == BASIC) {
          tableau.addToBasis(variable);
        } else {
          tableau.removeFromBasis(variable);
        }
      }
      double side = status == AT_UPPER ? tableau.upper[variable] : tableau.lower[variable];
      side = status == AT_ZERO ? 0 : side;
      if (status != BASIC && side != tableau.value[variable] && Double.isFinite(side)) {
        tableau.checkpoint.remember(variable);
        tableau.value[variable] = side;
        maintenance.solutionChanged();
      }
    }
    tableau.pendingWork.steps += 4L * tableau.variableCount();
  }

  private int checked(int column) {
    return Objects.checkIndex(column, matrix.columns);
  }

  private int slack(int row) {
    return matrix.columns + Objects.checkIndex(row, matrix.rows);
  }

  private static void checkSides(String kind, int number, double lower, double upper) {
    if (!(lower <= upper)
        || lower == Double.POSITIVE_INFINITY
        || upper == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException(
          kind + number + " cannot lie between " + lower + " and " + upper);
    }
  }
}
