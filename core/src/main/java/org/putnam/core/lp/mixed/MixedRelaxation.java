package org.putnam.core.lp.mixed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.RealCompletion;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.lp.simplex.Simplex;
import org.putnam.core.lp.tree.LpNoise;
import org.putnam.core.lp.tree.PseudoCosts;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;

/** The LP relaxation of a search's problem under its present bounds. */
public final class MixedRelaxation {
  /** A value this near to a whole number counts as that. Nothing is concluded from it. */
  static final double INTEGRALITY = 1e-6;

  /**
   * The simplex is not told of a bound beyond this size, since a column placed there would swamp
   * the others' digits. If the LP turns out to need such bounds, it is told of those up to the
   * second.
   */
  private static final double USUAL_REACH = 1e9;

  private static final double GREATEST_REACH = 1e15;

  /**
   * LP values within this share of each other may be the same, for all that floating point knows.
   */
  private static final double TIE = 1e-9;

  final BoundSearch search;
  final BoundTrail trail;
  final MixedIncumbent incumbent;
  final MixedProblem problem;
  final Simplex simplex;
  final ActiveRows rows;
  final SafeBound proof;
  final PseudoCosts pseudoCosts;
  final ExactNodeSolver exact;

  private final LpNoise noise = new LpNoise();
  private final BitSet idleColumns;
  private final double[] values;
  private double[] multipliers = {};

  /** By view: the bound that the simplex was last told of. */
  private final long[] told;

  private long[] toldAtCheckpoint = {};
  private double reach = USUAL_REACH;

  /**
   * Builds the LP from the root's bounds. Unless it {@link #takes} the problem, its simplex knows
   * no costs.
   */
  public MixedRelaxation(BoundSearch search) {
    this(search, new PseudoCosts());
    add(problem.rows());
    add(GlobalRelaxations.rows(problem, trail));
  }

  /** Builds an LP with no rows yet. */
  MixedRelaxation(BoundSearch search, PseudoCosts pseudoCosts) {
    this.search = search;
    this.pseudoCosts = pseudoCosts;
    trail = search.trail();
    incumbent = search.incumbent();
    problem = incumbent.problem();
    int columns = problem.columnCount();
    simplex = Simplex.general(columns);
    rows = new ActiveRows(simplex, trail);
    proof = new SafeBound(search);
    exact = new ExactNodeSolver(this);
    pseudoCosts.grow(columns);
    values = new double[columns];
    idleColumns = GlobalRelaxations.idleColumns(problem);
    told = new long[2 * columns];
    forgetBounds();
    LinearSum cost = problem.objective().cost();
    boolean priced = takes(problem);
    for (int term = 0; priced && term < cost.size(); term++) {
      simplex.setCost(cost.column(term), cost.doubleCoefficient(term));
    }
  }

  /** Returns whether the LP can be of use for the problem's objective. */
  public static boolean takes(MixedProblem problem) {
    return RelaxationRows.fitsLp(problem);
  }

  private void add(List<LinearRow> source) {
    Budget budget = search.budget();
    for (LpConstraint row : RelaxationRows.of(source, trail, budget)) {
      if (!budget.isStoppedAfter(row.sum.size())) {
        row.idle = !idleColumns.isEmpty() && row.row.mentionsAny(idleColumns);
        rows.add(row);
      }
    }
  }

  /** Returns what finds the real columns' values for a search that has no LP of its own. */
  public RealCompletion completion() {
    return exact::complete;
  }

  /** Corrupts every number read from the simplex, to show that no answer rests on one. */
  public void corrupt(long seed, double level) {
    noise.start(seed, level);
  }

  /** Solves under the search's bounds, with every row that turns out to be violated. */
  LpStatus solve(Budget budget) {
    rows.removeInvalid();
    while (true) {
      LpStatus status = resolve(Integer.MAX_VALUE, budget);
      boolean grown;
      if (status == LpStatus.OPTIMAL) {
        grown =
            (!readValues() && reachFarther())
                || rows.activateViolated(values, false, budget)
                || (!idleColumns.isEmpty()
                    && isWhole()
                    && rows.activateViolated(values, true, budget));
      } else {
        boolean lost = status == LpStatus.UNBOUNDED || status == LpStatus.FAILED;
        grown = lost && (rows.activateWaiting(row -> true) || reachFarther());
      }
      if (budget.isStopped()) {
        return LpStatus.LIMIT;
      } else if (!grown) {
        return status;
      }
    }
  }

  /** Solves under the search's bounds, with the rows that are in the LP. */
  LpStatus resolve(int maxPivots, Budget budget) {
    followSearch();
    return noise.status(simplex.solve(cutoff(), maxPivots, budget));
  }

  private boolean reachFarther() {
    boolean farther = reach < GREATEST_REACH;
    if (farther) {
      reach = GREATEST_REACH;
      forgetBounds();
    }
    return farther;
  }

  private void forgetBounds() {
    Arrays.fill(told, Views.NO_UPPER);
  }

  private void followSearch() {
    for (int view = 0; view < told.length; view += 2) {
      long lower = trail.lower(view);
      long negatedUpper = trail.lower(view + 1);
      if (told[view] != lower || told[view + 1] != negatedUpper) {
        told[view] = lower;
        told[view + 1] = negatedUpper;
        simplex.setBounds(
            Views.column(view),
            (double) lower < -reach ? Double.NEGATIVE_INFINITY : (double) lower,
            (double) negatedUpper < -reach ? Double.POSITIVE_INFINITY : (double) -negatedUpper);
      }
    }
    search.budget().spend(told.length / 4);
  }

  /** Remembers the LP's state, for trials that change only bounds. */
  void checkpoint() {
    followSearch();
    simplex.checkpoint();
    toldAtCheckpoint = toldAtCheckpoint.length == 0 ? new long[told.length] : toldAtCheckpoint;
    System.arraycopy(told, 0, toldAtCheckpoint, 0, told.length);
  }

  void rollback() {
    simplex.rollback();
    System.arraycopy(toldAtCheckpoint, 0, told, 0, told.length);
  }

  /** Returns about the greatest cost that is of interest, or infinity. */
  double costLimit() {
    Fraction limit = incumbent.costLimit();
    return limit == null ? Double.POSITIVE_INFINITY : limit.doubleValue();
  }

  /** Returns an LP value above which the exact proof should succeed, with room for rounding. */
  double cutoff() {
    double limit = costLimit();
    return limit + (incumbent.hasWholeCost() ? 1e-4 + 1e-11 * Math.abs(limit) : tie(limit));
  }

  /** Returns whether floating point cannot show an LP value to be of interest. */
  boolean seemsCutOff(double value) {
    double limit = costLimit();
    return value > (incumbent.hasWholeCost() ? cutoff() : limit - tie(limit));
  }

  private static double tie(double value) {
    return Double.isFinite(value) ? TIE * (1 + Math.abs(value)) : 0;
  }

  /** Reads the point, cut to the bounds. Returns false if it is beyond one that was kept back. */
  private boolean readValues() {
    boolean within = true;
    for (int column = 0; column < values.length; column++) {
      double value = noise.read(simplex.value(column));
      double lower = (double) trail.lower(2 * column);
      double upper = (double) trail.upper(2 * column);
      within &= (value >= lower || lower >= -reach) && (value <= upper || upper <= reach);
      values[column] = value > lower ? Math.min(value, upper) : lower;
    }
    search.budget().spend(values.length);
    return within;
  }

  /** Returns each column's value in the last solution, which the caller must not change. */
  double[] values() {
    return values;
  }

  double value(int view) {
    return Views.isPositive(view) ? values[view >> 1] : -values[view >> 1];
  }

  /** Returns whether the last solution is still within the search's bounds. */
  boolean fitsBounds() {
    search.budget().spend(values.length);
    for (int view = 0; view < told.length; view++) {
      if (value(view) < (double) trail.lower(view) - INTEGRALITY) {
        return false;
      }
    }
    return true;
  }

  boolean isWhole() {
    for (int column = 0; column < values.length; column++) {
      if (isFractional(column)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether an integer column is between two whole values, on which one can branch. */
  boolean isFractional(int column) {
    double value = values[column];
    return Math.abs(value - Math.rint(value)) > INTEGRALITY
        && !trail.isReal(column)
        && value > (double) trail.lower(2 * column)
        && value < (double) trail.upper(2 * column);
  }

  /** Returns the bound that the last solve suggests. */
  double objective() {
    return noise.read(simplex.objective());
  }

  /** Returns the cost of the last solution. */
  double pointCost() {
    return problem.objective().cost().activity(values);
  }

  /** Turns the last solve's duals, or its proof of infeasibility, into the exact {@link #proof}. */
  void certify(LpStatus status) {
    boolean infeasible = status == LpStatus.INFEASIBLE;
    int count = rows.active.size();
    multipliers = multipliers.length < count ? new double[2 * count] : multipliers;
    if (status != LpStatus.OPTIMAL) {
      for (int i = 0; i < count; i++) {
        multipliers[i] = infeasible ? simplex.farkas(i) : simplex.dual(i);
      }
      combine(!infeasible);
    }
    if (status == LpStatus.OPTIMAL || (status == LpStatus.CUTOFF && !proof.isViolated())) {
      simplex.trueDuals(multipliers);
      combine(true);
    }
  }

  private void combine(boolean withCost) {
    for (int i = 0; noise.isOn() && i < rows.active.size(); i++) {
      multipliers[i] = noise.read(multipliers[i]);
    }
    proof.combine(rows.active, multipliers, withCost);
  }

  /** Returns a proof of its own with the multipliers of the last, to be used again later. */
  @Nullable SafeBound keepProof() {
    SafeBound kept = new SafeBound(search);
    kept.combine(rows.active, multipliers, true);
    return kept.isGlobal() ? kept : null;
  }

  /** Fills in the multipliers of a basic column's row of the tableau, or returns false. */
  boolean tableauMultipliers(int column, double[] out) {
    boolean basic = simplex.tableauMultipliers(column, out);
    for (int i = 0; noise.isOn() && i < rows.active.size(); i++) {
      out[i] = noise.read(out[i]);
    }
    return basic;
  }
}
