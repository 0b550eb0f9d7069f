package org.putnam.core.solvers.lattice;

import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Counter;
import org.putnam.core.solvers.Allowance;

/**
 * Enumerates the 0-1 solutions of Ax = b as the lattice points y = 2x - 1 in the cube, after
 * Wassermann (2002). Choosing the factors of the basis from last to first fixes y's projection w in
 * more and more directions. A branch ends when w is longer than a corner of the cube, or when w·y
 * exceeds the most that a corner can give, which is the sum of w's magnitudes. Both tests are in
 * integers and allow for the rounding of the {@link Directions}, so an empty search is a proof.
 */
final class CubeSearch implements CornerSearch {

  /** A larger product with a direction is outside the cube, and its square could overflow a sum. */
  private static final long MAX_PRODUCT = 1L << 30;

  /** With more rounding error in a direction, the tests would prune too little to be of use. */
  private static final long MAX_ERROR = Directions.UNIT >> 4;

  private final KernelLattice kernel;
  private final Directions frame;
  private final Allowance allowance;
  private final int rank;
  private long[] origin = {};

  // By direction.
  private final long[] offsets;
  private final long[] errors;
  private final long[] factors;

  /** The next products to try, upwards from zero and downwards, and the factors that give them. */
  private final long[] nextProducts;

  private final long[] nextFactors;

  // By direction, sums over it and all later ones: w, and lower bounds on its length and on w·y.
  private final long[][] projections;
  private final long[] lengths;
  private final long[] reaches;
  private long largestFactor;
  private int level;

  CubeSearch(KernelLattice kernel, Allowance allowance) {
    this.kernel = kernel;
    this.allowance = allowance;
    frame = new Directions(kernel, allowance);
    rank = kernel.basis.vectors.length;
    int size = frame.directions.length;
    offsets = new long[size];
    errors = new long[size];
    factors = new long[rank];
    nextProducts = new long[2 * rank];
    nextFactors = new long[2 * rank];
    projections = new long[size + 1][kernel.variables];
    lengths = new long[size + 1];
    reaches = new long[size + 1];
  }

  @Override
  public void start(long[] b) {
    level = rank + 1;
    allowance.spend(4L * kernel.variables * kernel.variables);
    long[] point = kernel.oddPoint(b);
    if (point == null) {
      return;
    }
    frame.centre(point);
    origin = point;
    largestFactor = frame.largestFactor(origin);
    for (int j = offsets.length - 1; j >= 0; j--) {
      offsets[j] = Directions.dot(frame.directions[j], origin);
      errors[j] = maxContribution(j, Math.min(j, rank));
      if (errors[j] > MAX_ERROR
          || Math.addExact(maxContribution(j, rank), Math.absExact(offsets[j])) > 1L << 60
          || (j < rank && frame.products[j][j] > 1L << 59)) {
        throw new ArithmeticException("the lattice's numbers are too large");
      }
    }
    for (int j = offsets.length - 1; j >= rank; j--) {
      if (!admits(j, offsets[j])) {
        return;
      }
    }
    level = rank;
    if (rank > 0) {
      descend();
    }
  }

  /** Returns the most that the first factors can add to the product with a direction. */
  private long maxContribution(int direction, int count) {
    return Math.multiplyExact(2 * largestFactor, Directions.norm(frame.products[direction], count));
  }

  @Override
  public boolean @Nullable [] next() {
    if (rank == 0 && level == 0) {
      level = 1;
      return corner();
    }
    while (level < rank) {
      int up = 2 * level;
      int side = nextProducts[up] <= -nextProducts[up + 1] ? up : up + 1;
      long product = nextProducts[side];
      int step = side == up ? 1 : -1;
      if (Math.abs(product) == Long.MAX_VALUE) {
        level++;
      } else if (!admits(level, product)) {
        // What rules this product out also rules out all those further from zero.
        nextProducts[side] = step * Long.MAX_VALUE;
      } else {
        factors[level] = nextFactors[side];
        nextFactors[side] += step;
        nextProducts[side] += 2L * step * frame.products[level][level];
        if (Math.abs(factors[level]) > largestFactor) {
          continue;
        } else if (level > 0) {
          descend();
          continue;
        }
        boolean[] corner = corner();
        if (corner != null) {
          return corner;
        }
      }
    }
    return null;
  }

  private void descend() {
    level--;
    long[] products = frame.products[level];
    long sum = 0;
    for (int i = level + 1; i < rank; i++) {
      sum += factors[i] * products[i];
    }
    long centre = offsets[level] + 2 * sum;
    long spacing = 2 * products[level];
    long first = -Math.floorDiv(centre, spacing);
    nextFactors[2 * level] = first;
    nextFactors[2 * level + 1] = first - 1;
    nextProducts[2 * level] = centre + first * spacing;
    nextProducts[2 * level + 1] = centre + (first - 1) * spacing;
    allowance.budget.count(Counter.LATTICE_NODES, 1);
    allowance.spend(10 + (rank - level) / 6);
  }

  /** Returns whether y may have about this product with the direction, given the later ones. */
  private boolean admits(int direction, long product) {
    long size = Math.abs(product);
    long least = Math.max(0, size - errors[direction]);
    if (size > MAX_PRODUCT || lengths[direction + 1] + least * least > frame.radius) {
      return false;
    }
    lengths[direction] = lengths[direction + 1] + least * least;
    reaches[direction] = reaches[direction + 1] + size * (size - errors[direction]);
    long[] before = projections[direction + 1];
    long[] after = projections[direction];
    long[] along = frame.directions[direction];
    long most = 0;
    for (int k = 0; k < after.length; k++) {
      long value = before[k] + product * along[k];
      after[k] = value;
      most += Math.abs(value);
    }
    allowance.spend(2 + after.length / 4);
    return reaches[direction] <= most;
  }

  private boolean @Nullable [] corner() {
    allowance.spend((long) rank * origin.length / 2);
    return kernel.corner(origin, factors);
  }
}
