package org.putnam.core.presolve.mixed;

import static org.putnam.core.presolve.mixed.Whole.DOWN;
import static org.putnam.core.presolve.mixed.Whole.UP;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Global;
import org.putnam.core.problem.mixed.IntegerProduct;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;

/**
 * Moves the origin to where the values are. A column such as a time stamp has few values that are
 * all huge, too large for the search's {@code long}s once they are multiplied, and for the LP's
 * doubles to tell apart. It is replaced by {@code a + x}, and its products follow:
 *
 * <ul>
 *   <li>{@code (a + x)(b + y)} is {@code ab + b x + a y + p}, with the new product {@code p = x y};
 *   <li>a column that equals it under a condition {@code c}, and else 0, is {@code a c + w}.
 * </ul>
 *
 * <p>Each is a change of variables that keeps integers whole, whatever {@code a} is. So the origins
 * need only be good guesses, and are taken from an earlier presolve's bounds.
 */
final class FarColumns {
  /** A problem is shifted if some column's values all have more bits than this. */
  private static final int FAR_BITS = 40;

  /** Then so is each column whose values have more than this, as it may be a far one's factor. */
  private static final int SHIFTED_BITS = 16;

  private final MixedProblem problem;

  /** By column: its old value is this plus its new one, plus the terms that it has below. */
  private final BigInteger[] origins;

  /** By column: those terms, over the new values of columns that have none of their own. */
  private final Map<Integer, LinearSum> extras = new HashMap<>();

  /** By column: the product that defines it, if it can follow its factors. */
  private final Map<Integer, IntegerProduct> products = new HashMap<>();

  /** The columns that must keep their values. */
  private final BitSet held;

  private FarColumns(MixedProblem problem, BitSet frozen) {
    this.problem = problem;
    held = (BitSet) frozen.clone();
    origins = new BigInteger[problem.columnCount()];
    Arrays.fill(origins, BigInteger.ZERO);
  }

  /** Returns the shifts that a finished presolve suggests, or null if there are none. */
  static @Nullable FarColumns find(MixedWorkspace presolved, BitSet frozen) {
    boolean isFar = false;
    for (Column column : presolved.columns) {
      isFar |= !column.removed && nearestToZero(column).bits() > FAR_BITS;
    }
    if (!isFar) {
      return null;
    }
    FarColumns far = new FarColumns(presolved.original, frozen);
    presolved.spend(far.problem.termCount() + far.problem.columnCount());
    far.holdColumnsOfGlobals();
    if (!far.chooseOrigins(presolved.allColumns)) {
      return null;
    }
    far.followProducts();
    far.followSwitches();
    return far;
  }

  private static Whole nearestToZero(Column column) {
    return column.lower.furthest(Whole.ZERO, UP).furthest(column.upper, DOWN);
  }

  /** A product can follow its factors only if no other global constraint reads it. */
  private void holdColumnsOfGlobals() {
    int[] uses = new int[origins.length];
    for (Global global : problem.globals()) {
      Arrays.stream(global.columns()).forEach(column -> uses[column]++);
    }
    for (Global global : problem.globals()) {
      if (global instanceof IntegerProduct product
          && uses[product.product()] == 1
          && !held.get(product.product())
          && !problem.isBinary(product.product())) {
        products.put(product.product(), product);
      } else {
        Arrays.stream(global.columns()).forEach(held::set);
      }
    }
  }

  private boolean chooseOrigins(Column[] presolved) {
    boolean any = false;
    for (Column column : presolved) {
      if (isFree(column.id) && !column.merged) {
        BigInteger origin =
            column.shift.add(column.step.multiply(nearestToZero(column).toFraction())).floor();
        if (origin.bitLength() > SHIFTED_BITS) {
          origins[column.id] = origin;
          any = true;
        }
      }
    }
    return any;
  }

  private boolean isFree(int column) {
    return !held.get(column) && !products.containsKey(column) && !problem.isBinary(column);
  }

  private void followProducts() {
    for (IntegerProduct product : products.values()) {
      BigInteger a = origins[product.left()];
      BigInteger b = origins[product.right()];
      // A factor's old value must be its origin plus its new one, with no other terms.
      held.set(product.left());
      held.set(product.right());
      if (a.signum() != 0 || b.signum() != 0) {
        origins[product.product()] = a.multiply(b);
        extras.put(
            product.product(), plus(plus(LinearSum.EMPTY, b, product.left()), a, product.right()));
      }
    }
  }

  private static LinearSum plus(LinearSum sum, BigInteger coefficient, int column) {
    return coefficient.signum() == 0 ? sum : sum.plus(coefficient, column);
  }

  /** Finds the columns that are 0 under a condition, and compared to a shifted one without it. */
  private void followSwitches() {
    Map<Integer, Integer> switchedOffBy = new HashMap<>();
    for (LinearRow row : problem.rows()) {
      if (row.isConditional() && row.sum().size() == 1 && row.isEquality() && isAboutZero(row)) {
        switchedOffBy.put(row.sum().column(0), row.condition());
      }
    }
    for (LinearRow row : problem.rows()) {
      LinearSum sum = row.sum();
      if (row.isConditional()
          && sum.size() == 2
          && isAboutZero(row)
          && sum.coefficient(0).equals(sum.coefficient(1).negate())) {
        for (int term = 0; term < 2; term++) {
          Integer off = switchedOffBy.get(sum.column(term));
          if (off != null && off == Literals.not(row.condition())) {
            followSwitch(sum.column(term), row.condition(), sum.column(1 - term));
          }
        }
      }
    }
  }

  private static boolean isAboutZero(LinearRow row) {
    return BigInteger.ZERO.equals(row.lower()) || BigInteger.ZERO.equals(row.upper());
  }

  private void followSwitch(int column, int on, int value) {
    BigInteger origin = origins[value];
    if (origin.signum() != 0
        && isFree(column)
        && !extras.containsKey(column)
        && !extras.containsKey(value)) {
      boolean positive = Literals.isPositive(on);
      origins[column] = positive ? BigInteger.ZERO : origin;
      extras.put(
          column,
          plus(LinearSum.EMPTY, positive ? origin : origin.negate(), Literals.variable(on)));
    }
  }

  /** Returns the problem over the new values. Its columns keep their numbers. */
  MixedProblem shifted() {
    MixedBuilder builder = MixedProblem.builder();
    for (int column = 0; column < origins.length; column++) {
      builder.newColumn(
          problem.isReal(column), newBound(column, DOWN).toLimit(), newBound(column, UP).toLimit());
      if (problem.isImpliedInteger(column) && !extras.containsKey(column)) {
        builder.markImpliedInteger(column);
      }
    }
    for (int column = 0; column < origins.length; column++) {
      if (extras.containsKey(column)) {
        addOldValue(builder, BigInteger.ONE, column);
        builder.between(boundToKeep(column, DOWN), boundToKeep(column, UP));
      }
    }
    for (LinearRow row : problem.rows()) {
      addOldValues(builder, row.sum());
      if (row.isConditional()) {
        builder.onlyIf(row.condition());
      }
      builder.between(row.lower(), row.upper());
    }
    problem.globals().forEach(builder::add);
    addOldValues(builder, problem.objective().cost());
    return builder.minimize(problem.objective().unit(), problem.objective().offset()).build();
  }

  private void addOldValues(MixedBuilder builder, LinearSum sum) {
    for (int term = 0; term < sum.size(); term++) {
      addOldValue(builder, sum.coefficient(term), sum.column(term));
    }
  }

  private void addOldValue(MixedBuilder builder, BigInteger coefficient, int column) {
    builder
        .constant(coefficient.multiply(origins[column]))
        .term(coefficient, column)
        .terms(coefficient, extras.getOrDefault(column, LinearSum.EMPTY));
  }

  private Whole oldBound(int column, int direction) {
    return Whole.ofLimit(direction > 0 ? problem.upper(column) : problem.lower(column), direction);
  }

  /** The old bounds of a column with further terms become a row, and are only relaxed here. */
  private Whole newBound(int column, int direction) {
    LinearSum extra = extras.get(column);
    IntegerProduct product = products.get(column);
    if (extra != null && product != null) {
      return productBound(product, true, direction);
    }
    Whole bound = oldBound(column, direction).minus(Whole.of(origins[column]));
    return extra == null ? bound : bound.furthest(bound.minus(Whole.ofTerm(extra, 0)), direction);
  }

  /** Returns an old bound, or null if it is missing or the factors' bounds imply it. */
  private @Nullable BigInteger boundToKeep(int column, int direction) {
    IntegerProduct product = products.get(column);
    Whole bound = oldBound(column, direction);
    return product == null || productBound(product, false, direction).isBeyond(bound, direction)
        ? bound.toLimit()
        : null;
  }

  /** Returns the furthest value that the factors' new or old bounds allow. */
  private Whole productBound(IntegerProduct product, boolean isNew, int direction) {
    Whole furthest = Whole.infinity(-direction);
    for (int i = DOWN; i <= UP; i += 2) {
      for (int j = DOWN; j <= UP; j += 2) {
        Whole x = isNew ? newBound(product.left(), i) : oldBound(product.left(), i);
        Whole y = isNew ? newBound(product.right(), j) : oldBound(product.right(), j);
        furthest = furthest.furthest(x.isZero() || y.isZero() ? Whole.ZERO : x.times(y), direction);
      }
    }
    boolean isLeastSquare = direction == DOWN && product.left() == product.right();
    return isLeastSquare ? furthest.furthest(Whole.ZERO, UP) : furthest;
  }

  /** Tells a workspace that has just loaded {@link #shifted} the way back to the old values. */
  void record(MixedWorkspace workspace) {
    // Postsolve goes last to first, so it reads the new values of the factors before they change.
    for (boolean withExtras : new boolean[] {false, true}) {
      for (Column column : workspace.allColumns) {
        LinearSum extra = extras.getOrDefault(column.id, LinearSum.EMPTY);
        if (withExtras
            ? extras.containsKey(column.id)
            : !extras.containsKey(column.id) && origins[column.id].signum() != 0) {
          Whole origin = Whole.of(origins[column.id]);
          workspace.postsolve.define(
              column, origin, extra.plus(BigInteger.ONE, column.id), Whole.ONE);
          column.shift = origin.toFraction();
          column.merged = withExtras;
        }
      }
    }
  }
}
