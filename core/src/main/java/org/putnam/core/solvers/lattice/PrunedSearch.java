package org.putnam.core.solvers.lattice;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Counter;
import org.putnam.core.solvers.Allowance;

/**
 * Finds some of the solutions, by Schnorr and Euchner's enumeration in the ball around the cube,
 * whose only points with odd coordinates are the corners. It follows only branches whose projection
 * is no longer than a typical solution's (Gama, Nguyen and Regev, 2010). As it proves nothing, it
 * can use doubles, and a node takes a tenth of the time that it takes the {@link CubeSearch}.
 */
final class PrunedSearch implements CornerSearch {
  /** What the allowed share has at every depth, so that the first levels are not cut off. */
  private static final double PRUNING_FLOOR = 0.04;

  /** The share by which the ball is widened, since the corners lie on its very surface. */
  private static final double TOLERANCE = 1e-6;

  /** Babai's rounding is repeated, since doubles get only the leading digits of a far point. */
  private static final int ROUNDING_PASSES = 4;

  /** The work of trying one factor, with its share of bringing the centres up to date. */
  private static final int STEP_WORK = 3;

  private final KernelLattice kernel;
  private final Allowance allowance;
  private final double margin;
  private final int rank;
  private final double[] norms;

  /** The Gram-Schmidt coefficients, by direction and then by vector. */
  private final double[][] mu;

  /** By level and later level: the centre as far as the factors from that later one on set it. */
  private final double[][] centres;

  /** By level: the last level whose factor has changed since the centres below were computed. */
  private final int[] changed;

  // By level. Lengths are squared, and are those of y / 2.
  private final double[] limits;
  private final double[] lengths;
  private final double[] factors;
  private final double[] steps;

  private long[] origin = {};
  private int level;

  /** The margin is how much longer than a typical solution's a projection may be, as a share. */
  PrunedSearch(KernelLattice kernel, double margin, Allowance allowance) {
    this.kernel = kernel;
    this.margin = margin;
    this.allowance = allowance;
    norms = kernel.basis.norms;
    rank = norms.length;
    mu = new double[rank][rank];
    for (int vector = 0; vector < rank; vector++) {
      for (int direction = 0; direction < vector; direction++) {
        mu[direction][vector] = kernel.basis.mu[vector][direction];
      }
    }
    centres = new double[rank][rank + 1];
    changed = new int[rank + 1];
    limits = new double[rank];
    lengths = new double[rank + 1];
    factors = new double[rank];
    steps = new double[rank];
  }

  @Override
  public void start(long[] b) {
    level = rank;
    allowance.spend((long) ROUNDING_PASSES * kernel.variables * kernel.variables);
    long[] point = kernel.oddPoint(b);
    if (point == null || rank == 0) {
      return;
    }
    for (int pass = 0; pass < ROUNDING_PASSES; pass++) {
      moveNearZero(point);
    }
    origin = point;
    double[] coordinates = coordinates(point);
    double room = kernel.variables * (1 + TOLERANCE) / 4;
    for (long entry : point) {
      room -= (double) entry * (double) entry / 4;
    }
    for (int j = 0; j < rank; j++) {
      room += coordinates[j] * coordinates[j] * norms[j];
      centres[j][rank] = -coordinates[j];
    }
    for (int j = 0; j < rank; j++) {
      double depth = (double) (rank - j) / rank;
      limits[j] = room * Math.min(1, depth + PRUNING_FLOOR + 4 * margin * depth * (1 - depth));
    }
    Arrays.fill(changed, rank - 1);
    enter(--level);
  }

  /** Returns the coordinates of half the point along the orthogonalized vectors. */
  private double[] coordinates(long[] point) {
    double[] coordinates = new double[rank];
    for (int j = 0; j < rank; j++) {
      long[] vector = kernel.basis.vectors[j];
      double product = 0;
      for (int k = 0; k < point.length; k++) {
        product += (double) point[k] * (double) vector[k] / 2;
      }
      for (int i = 0; i < j; i++) {
        product -= mu[i][j] * coordinates[i] * norms[i];
      }
      coordinates[j] = product / norms[j];
    }
    return coordinates;
  }

  /** Babai's nearest plane. */
  private void moveNearZero(long[] point) {
    double[] coordinates = coordinates(point);
    for (int j = rank - 1; j >= 0; j--) {
      long factor = Math.round(coordinates[j]);
      if (factor != 0) {
        LatticeBasis.addMultiple(point, Math.multiplyExact(factor, -2), kernel.basis.vectors[j]);
        for (int i = 0; i < j; i++) {
          coordinates[i] -= (double) factor * mu[i][j];
        }
      }
    }
  }

  @Override
  public boolean @Nullable [] next() {
    while (level < rank) {
      if (advance()) {
        long[] whole = new long[rank];
        Arrays.setAll(whole, i -> (long) factors[i]);
        zigzag(0);
        allowance.spend((long) rank * origin.length / 2);
        boolean[] corner = kernel.corner(origin, whole);
        if (corner != null) {
          return corner;
        }
      }
    }
    return null;
  }

  /** Takes a stride of steps, or fewer if it reaches a point in the ball, and returns which. */
  private boolean advance() {
    int at = level;
    int taken = 0;
    int nodes = 0;
    boolean found = false;
    for (; taken < Allowance.STRIDE && at < rank && !found; taken++) {
      double offset = factors[at] - centres[at][at + 1];
      double length = lengths[at + 1] + offset * offset * norms[at];
      if (!(length <= limits[at])) {
        if (++at < rank) {
          zigzag(at);
        }
      } else if (at > 0) {
        lengths[at] = length;
        enter(--at);
        nodes++;
      } else {
        found = true;
      }
    }
    level = at;
    allowance.budget.count(Counter.LATTICE_NODES, nodes);
    allowance.spend((long) STEP_WORK * taken);
    return found;
  }

  /** Brings the level's centre up to date, and starts at the factor nearest to it. */
  private void enter(int at) {
    double[] sums = centres[at];
    double[] row = mu[at];
    int last = changed[at + 1];
    for (int later = last; later > at; later--) {
      sums[later] = sums[later + 1] - factors[later] * row[later];
    }
    changed[at] = Math.max(changed[at], last);
    changed[at + 1] = Math.min(at + 1, rank - 1);
    double centre = sums[at + 1];
    factors[at] = Math.rint(centre);
    steps[at] = centre < factors[at] ? -1 : 1;
  }

  /** Moves on to the factor that is next nearest to the centre, on its other side. */
  private void zigzag(int at) {
    double step = steps[at];
    factors[at] += step;
    steps[at] = step > 0 ? -step - 1 : 1 - step;
  }
}
