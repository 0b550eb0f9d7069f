package org.putnam.core.solvers.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.solvers.Allowance;

/**
 * All integer solutions of Ax = b, as one of them plus the lattice of those of Ax = 0 (Aardal,
 * Hurkens and Lenstra, 2000). It reduces the vectors (x, Ax) with more and more weight on Ax, until
 * that part is zero in all but a few, and brings those to echelon form.
 */
final class KernelLattice {
  /**
   * The factor by which the weight on Ax grows in a stage: small enough for LLL in doubles to
   * follow.
   */
  private static final double GROWTH = 64;

  /** Ends the stages if they do not converge. Euclid's algorithm then does the rest. */
  private static final int MAX_STAGES = 20;

  final long[][] matrix;
  final int variables;

  /** A reduced basis of the solutions of Ax = 0. */
  final LatticeBasis basis;

  /** By equation: a vector (x, Ax) whose Ax is zero before that equation and not at it, if any. */
  private final long[] @Nullable [] pivots;

  KernelLattice(long[][] matrix, int variables, Allowance allowance) {
    this.matrix = matrix;
    this.variables = variables;
    long[][] vectors = new long[variables][variables + matrix.length];
    long largest = 1;
    for (int v = 0; v < variables; v++) {
      vectors[v][v] = 1;
      for (int e = 0; e < matrix.length; e++) {
        vectors[v][variables + e] = matrix[e][v];
        largest = Math.max(largest, Math.abs(matrix[e][v]));
      }
    }
    LatticeBasis whole = new LatticeBasis(vectors, variables, allowance);
    double scale = GROWTH / (double) largest;
    for (int stage = 0; stage < MAX_STAGES && outside(vectors) > matrix.length; stage++) {
      whole.reduce(scale);
      scale *= GROWTH;
    }
    List<long[]> rest = new ArrayList<>(Arrays.asList(vectors));
    pivots = new long[matrix.length][];
    for (int e = 0; e < matrix.length; e++) {
      pivots[e] = takePivot(rest, variables + e, allowance);
    }
    long[][] kernel = new long[rest.size()][];
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] = Arrays.copyOf(rest.get(i), variables);
    }
    basis = new LatticeBasis(kernel, variables, allowance);
    basis.reduce(1);
  }

  private int outside(long[][] vectors) {
    int count = 0;
    for (long[] vector : vectors) {
      int k = variables;
      while (k < vector.length && vector[k] == 0) {
        k++;
      }
      count += k < vector.length ? 1 : 0;
    }
    return count;
  }

  /** Euclid's algorithm leaves one vector that is not zero in this coordinate, and removes it. */
  private static long @Nullable [] takePivot(List<long[]> rest, int column, Allowance allowance) {
    while (true) {
      int least = -1;
      int count = 0;
      for (int i = 0; i < rest.size(); i++) {
        long size = Math.absExact(rest.get(i)[column]);
        count += size == 0 ? 0 : 1;
        least = size != 0 && (least < 0 || size < Math.abs(rest.get(least)[column])) ? i : least;
      }
      if (count < 2) {
        return count == 0 ? null : rest.remove(least);
      }
      long[] pivot = rest.get(least);
      for (int i = 0; i < rest.size(); i++) {
        if (i != least && rest.get(i)[column] != 0) {
          LatticeBasis.addMultiple(rest.get(i), -(rest.get(i)[column] / pivot[column]), pivot);
          allowance.spend(pivot.length);
        }
      }
    }
  }

  /** Returns 2x - 1 for an integer solution x of Ax = b, or null if there is none. */
  long @Nullable [] oddPoint(long[] b) {
    long[] sum = new long[variables + b.length];
    for (int e = 0; e < b.length; e++) {
      long missing = Math.subtractExact(b[e], sum[variables + e]);
      long[] pivot = pivots[e];
      if (pivot != null) {
        LatticeBasis.addMultiple(sum, missing / pivot[variables + e], pivot);
      }
      if (sum[variables + e] != b[e]) {
        return null;
      }
    }
    long[] point = new long[variables];
    for (int k = 0; k < variables; k++) {
      point[k] = Math.subtractExact(Math.multiplyExact(sum[k], 2), 1);
    }
    return point;
  }

  /** Adds twice these multiples of the basis to an odd point. Returns its x if that is 0-1. */
  boolean @Nullable [] corner(long[] origin, long[] factors) {
    long[] point = origin.clone();
    for (int i = 0; i < factors.length; i++) {
      LatticeBasis.addMultiple(point, Math.multiplyExact(factors[i], 2), basis.vectors[i]);
    }
    boolean[] values = new boolean[variables];
    for (int k = 0; k < variables; k++) {
      if (Math.abs(point[k]) != 1) {
        return null;
      }
      values[k] = point[k] > 0;
    }
    return values;
  }
}
