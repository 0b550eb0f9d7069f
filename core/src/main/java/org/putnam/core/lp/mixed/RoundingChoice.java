package org.putnam.core.lp.mixed;

import static org.putnam.core.lp.mixed.SeparationPoint.EPSILON;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.Views;

/**
 * Chooses how to round an aggregated row, by the heuristic of Marchand and Wolsey (2001): a bound
 * for each column, simple or variable, and a divisor. A variable bound is substituted by adding its
 * row, whose slack then stands for the column; on a node of a fixed-charge network that yields the
 * flow covers. A choice is judged in the form of Gomory's mixed-integer cut, which is the same cut.
 */
final class RoundingChoice {
  /** The coefficients of so many columns between their bounds are tried as divisors. */
  private static final int MOST_DIVISORS = 8;

  /** The best divisor is also tried halved, this many times. */
  private static final int HALVINGS = 3;

  /** The side's fractional part must be this far from 0 and 1, or the cut drowns in noise. */
  private static final double LEAST_FRACTION = 1e-5;

  /** The least violation worth a derivation, where a cut's side is 1. */
  private static final double LEAST_VIOLATION = 1e-3;

  /** The row to round, with its variable bounds added. */
  final Aggregation row;

  /** By column: whether it is counted down from its upper bound. */
  final boolean[] complemented;

  double divisor;

  private final SeparationPoint point;
  private final Budget budget;

  // By term. The row is the sum of these coefficients times values that are not negative.

  private double[] coefficients = new double[16];
  private double[] values = new double[16];
  private boolean[] whole = new boolean[16];

  /** The term's column, or -1 for a slack. */
  private int[] columns = new int[16];

  private int size;
  private double side;

  /** The terms whose values are not zero, and those among them that are integer columns. */
  private final IntArrayList positive = new IntArrayList();

  private final IntArrayList inside = new IntArrayList();

  RoundingChoice(SeparationPoint point, Budget budget) {
    this.point = point;
    this.budget = budget;
    row = new Aggregation(point);
    complemented = new boolean[point.values.length];
  }

  /**
   * Takes a row, and substitutes a variable bound wherever that is nearer than a simple one. At a
   * tie it does so if the view's coefficient has the given sign. Returns whether there was such a
   * tie.
   */
  boolean substituteVariableBounds(Aggregation base, int signAtTie) {
    row.copy(base);
    boolean tied = false;
    for (int i = 0; i < base.coefficients.size; i++) {
      int column = base.coefficients.places[i];
      double[] distances = point.variableBoundDistances;
      int view = Views.of(column, distances[2 * column] < distances[2 * column + 1]);
      if (point.variableBounds[view] < 0 || !base.has(column)) {
        continue;
      }
      double advantage = point.distance(point.nearerView(column)) - distances[view];
      double coefficient = base.coefficients.values[column];
      boolean tie = Math.abs(advantage) <= EPSILON;
      tied |= tie;
      if (tie ? (coefficient > 0) == (Views.isPositive(view) == (signAtTie > 0)) : advantage > 0) {
        row.eliminate(column, point.variableBounds[view]);
      }
    }
    budget.spend(8L * base.coefficients.size + base.weights.size);
    return tied;
  }

  /**
   * Takes a row as a demand that some flows must meet, and substitutes the variable bound of each
   * flow whose binary column is smaller than its share of the demand. That gives the (l, S) cuts of
   * lot sizing and the dicuts of fixed-charge networks, which the nearest bounds miss under a large
   * M. Returns whether it substituted any bound that is not the nearest.
   */
  boolean substituteForDemand(Aggregation base) {
    double demand = base.side;
    for (int i = 0; i < base.coefficients.size; i++) {
      int column = base.coefficients.places[i];
      int view = point.nearerView(column);
      int flow = point.variableBounds[Views.of(column, false)] >= 0 ? Views.of(column) : view;
      if (point.hasBound(flow)) {
        demand -=
            base.coefficients.values[column]
                * (Views.isPositive(flow) ? 1 : -1)
                * (double) point.trail.rootLower(flow);
      }
    }
    row.copy(base);
    boolean differs = false;
    for (int i = 0; i < base.coefficients.size; i++) {
      int column = base.coefficients.places[i];
      int bound = point.variableBounds[Views.of(column, false)];
      double share = base.coefficients.values[column] / demand;
      if (bound >= 0 && share > 0 && point.hasBound(Views.of(column))) {
        double flow = point.distance(Views.of(column));
        double unused = point.variableBoundDistances[Views.of(column, false)];
        double capacity = point.capacity(bound);
        if ((flow + unused) * Math.min(share, 1 / capacity) <= flow * share + EPSILON) {
          row.eliminate(column, bound);
          differs |= unused > flow + EPSILON;
        }
      }
    }
    budget.spend(12L * base.coefficients.size + base.weights.size);
    return differs;
  }

  /** Chooses the simple bounds. Returns false if a column has none. */
  boolean substituteBounds() {
    size = 0;
    side = row.side;
    positive.clear();
    inside.clear();
    budget.spend(8L * (row.coefficients.size + row.weights.size));
    for (int i = 0; i < row.coefficients.size; i++) {
      int column = row.coefficients.places[i];
      int view = point.nearerView(column);
      complemented[column] = !Views.isPositive(view);
      if (!row.has(column)) {
        continue;
      } else if (!point.hasBound(view)) {
        return false;
      }
      double coefficient =
          complemented[column] ? -row.coefficients.values[column] : row.coefficients.values[column];
      side -= coefficient * (double) point.trail.rootLower(view);
      if (point.trail.rootLower(view) < point.trail.rootUpper(view)) {
        addTerm(column, coefficient, point.distance(view), !point.trail.isReal(column));
      }
    }
    for (int i = 0; i < row.weights.size; i++) {
      int index = row.weights.places[i];
      if (point.directions[index] != 0) {
        double coefficient = -row.weights.values[index] * point.directions[index];
        addTerm(-1, coefficient, point.slacks[index], point.rows.get(index).whole);
      }
    }
    return true;
  }

  private void addTerm(int column, double coefficient, double value, boolean isWhole) {
    if (size == columns.length) {
      coefficients = Arrays.copyOf(coefficients, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
      whole = Arrays.copyOf(whole, 2 * size);
      columns = Arrays.copyOf(columns, 2 * size);
    }
    if (value > EPSILON * EPSILON) {
      positive.add(size);
      if (column >= 0 && isWhole && value > EPSILON) {
        inside.add(size);
      }
    }
    coefficients[size] = coefficient;
    values[size] = value;
    whole[size] = isWhole;
    columns[size++] = column;
  }

  /** Takes a row of the tableau as it is, and returns whether its cut is violated. */
  boolean chooseUnitDivisor() {
    return keepIfBetter(1, 0) > 0;
  }

  /** Seeks the best divisor and complements, and returns whether their cut is violated. */
  boolean chooseDivisor() {
    double best = 0;
    double[] tried = new double[MOST_DIVISORS];
    int count = 0;
    for (int i = 0; i < inside.size() && count < MOST_DIVISORS; i++) {
      double candidate = Math.abs(coefficients[inside.getInt(i)]);
      int known = 0;
      while (known < count && Math.abs(tried[known] - candidate) > EPSILON * candidate) {
        known++;
      }
      if (known == count) {
        tried[count++] = candidate;
        best = keepIfBetter(candidate, best);
      }
    }
    if (best <= 0) {
      return false;
    }
    double unhalved = divisor;
    for (int halvings = 1; halvings <= HALVINGS; halvings++) {
      best = keepIfBetter(Math.scalb(unhalved, -halvings), best);
    }
    for (int i = 0; i < Math.min(inside.size(), MOST_DIVISORS); i++) {
      best = complementIfBetter(inside.getInt(i), best);
    }
    return true;
  }

  private double keepIfBetter(double candidate, double best) {
    double score = score(candidate);
    if (score > best * (1 + EPSILON)) {
      divisor = candidate;
      return score;
    }
    return best;
  }

  private double complementIfBetter(int term, double best) {
    if (!point.hasBound(Views.of(columns[term], complemented[columns[term]]))) {
      return best;
    }
    complement(term);
    double score = score(divisor);
    if (score > best * (1 + EPSILON)) {
      return score;
    }
    complement(term);
    return best;
  }

  private void complement(int term) {
    int view = Views.of(columns[term]);
    double range = (double) point.trail.rootUpper(view) - (double) point.trail.rootLower(view);
    side -= coefficients[term] * range;
    coefficients[term] = -coefficients[term];
    values[term] = range - values[term];
    complemented[columns[term]] ^= true;
  }

  /** Returns the cut's violation over the norm of its integer part, or 0. */
  private double score(double by) {
    double fraction = fractionOf(side / by);
    if (!(fraction > LEAST_FRACTION && fraction < 1 - LEAST_FRACTION)) {
      return 0;
    }
    double violation = 1;
    for (int i = 0; i < positive.size(); i++) {
      violation -= gomory(positive.getInt(i), by, fraction) * values[positive.getInt(i)];
    }
    budget.spend(4 + 3L * positive.size());
    if (!(violation > LEAST_VIOLATION)) {
      return 0;
    }
    double squares = 1;
    for (int term = 0; term < size && columns[term] >= 0; term++) {
      double coefficient = whole[term] ? gomory(term, by, fraction) : 0;
      squares += coefficient * coefficient;
    }
    budget.spend(3L * size);
    return violation / Math.sqrt(squares);
  }

  private double gomory(int term, double by, double fraction) {
    double coefficient = coefficients[term] / by;
    if (!whole[term]) {
      return coefficient > 0 ? coefficient / fraction : -coefficient / (1 - fraction);
    }
    double own = fractionOf(coefficient);
    return own <= fraction ? own / fraction : (1 - own) / (1 - fraction);
  }

  private static double fractionOf(double number) {
    return number - Math.floor(number);
  }

  /**
   * Returns 1 or -1. The row and its negation give cuts that differ by a multiple of the equalities
   * in it, and this sign is the one under which more terms vanish.
   */
  int sparserSign() {
    double fraction = fractionOf(side / divisor);
    int balance = 0;
    for (int term = 0; term < size; term++) {
      double coefficient = coefficients[term] / divisor;
      if (coefficient < 0 && (!whole[term] || coefficient > fraction - 1 - EPSILON)) {
        balance++;
      } else if (coefficient > 0 && (!whole[term] || coefficient < fraction + EPSILON)) {
        balance--;
      }
    }
    return balance >= 0 ? 1 : -1;
  }
}
