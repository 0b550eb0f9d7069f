package org.putnam.core.solvers.lattice;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.putnam.core.solvers.Allowance;

/**
 * Integer vectors that are made short and nearly orthogonal, by LLL (Lenstra, Lenstra and Lovász,
 * 1982) and by block reduction (Schnorr and Euchner, 1994). Floating point only chooses the steps.
 * Each is an exchange or the exact addition of a multiple of one vector to another, so the vectors
 * always generate the same lattice; an overflow is an {@link ArithmeticException}.
 */
final class LatticeBasis {
  /**
   * A vector moves forward if that shrinks a squared length to this share. Near 1 gives the best
   * basis.
   */
  private static final double LOVASZ_DELTA = 0.99;

  /** Ends a size reduction that rounding errors keep from converging. */
  private static final int MAX_ROUNDS = 30;

  /**
   * A coefficient above this is reduced. It is just over a half, so that rounding errors cannot
   * cycle.
   */
  private static final double MAX_MU = 0.51;

  /** What linear pruning adds to the allowed share at every depth. */
  private static final double PRUNING_FLOOR = 0.2;

  final long[][] vectors;

  /** The Gram-Schmidt coefficients, and the squared lengths of the orthogonalized vectors. */
  final double[][] mu;

  final double[] norms;

  private final double[][] images;
  private final int plain;
  private final Allowance allowance;
  private double scale;

  /**
   * Takes over the vectors.
   *
   * @param plain how many coordinates count as they are; the others are scaled
   */
  LatticeBasis(long[][] vectors, int plain, Allowance allowance) {
    this.vectors = vectors;
    this.plain = plain;
    this.allowance = allowance;
    mu = new double[vectors.length][vectors.length];
    norms = new double[vectors.length];
    images = new double[vectors.length][];
  }

  static void addMultiple(long[] target, long factor, long[] source) {
    for (int k = 0; k < target.length; k++) {
      target[k] = Math.addExact(target[k], Math.multiplyExact(factor, source[k]));
    }
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }

  /** Reduces by LLL, with this scale on the further coordinates. */
  void reduce(double newScale) {
    scale = newScale;
    for (int i = 0; i < vectors.length; i++) {
      images[i] = new double[vectors[i].length];
      refresh(i);
    }
    reduce(0, vectors.length);
  }

  /** Becomes another reduced basis of the same lattice. */
  void shuffle(SplittableRandom random) {
    for (int i = vectors.length - 1; i > 0; i--) {
      rotate(random.nextInt(i + 1), i);
      // Reduction would otherwise do little more than sort the same vectors again.
      addMultiple(vectors[i], 1, vectors[random.nextInt(i)]);
    }
    reduce(scale);
  }

  private void refresh(int i) {
    for (int k = 0; k < images[i].length; k++) {
      images[i][k] = k < plain ? (double) vectors[i][k] : scale * (double) vectors[i][k];
    }
  }

  private void reduce(int from, int to) {
    boolean known = false;
    for (int i = from; i < to; ) {
      sizeReduce(i, known);
      double projected = i == 0 ? 0 : norms[i] + mu[i][i - 1] * mu[i][i - 1] * norms[i - 1];
      known = i > 0 && projected < LOVASZ_DELTA * norms[i - 1];
      if (known) {
        // The coefficients on the earlier vectors move along with it.
        rotate(i - 1, i);
        norms[--i] = projected;
      } else if (norms[i++] <= 0) {
        throw new ArithmeticException("too little precision to reduce the basis");
      }
    }
  }

  /**
   * Subtracts multiples of the earlier vectors, and orthogonalizes again after each round so that
   * no error builds up. With {@code known}, the vector is reduced already.
   */
  private void sizeReduce(int i, boolean known) {
    double[] row = mu[i];
    for (int round = 0; round < MAX_ROUNDS && !known; round++) {
      orthogonalize(i);
      boolean changed = false;
      for (int j = i - 1; j >= 0; j--) {
        if (Math.abs(row[j]) > MAX_MU) {
          double factor = Math.rint(row[j]);
          changed = true;
          addMultiple(vectors[i], -(long) factor, vectors[j]);
          for (int k = 0; k < j; k++) {
            row[k] -= factor * mu[j][k];
          }
          row[j] -= factor;
          allowance.spend(vectors[i].length / 2);
        }
      }
      if (!changed) {
        return;
      }
      refresh(i);
    }
  }

  private void orthogonalize(int i) {
    double[] row = mu[i];
    double norm = dot(images[i], images[i]);
    for (int j = 0; j < i; j++) {
      row[j] = dot(images[i], images[j]) - partialDot(mu[j], row, j);
    }
    for (int j = 0; j < i; j++) {
      norm -= row[j] * row[j] / norms[j];
      row[j] /= norms[j];
    }
    norms[i] = norm;
    allowance.spend(10 + (long) i * (images[i].length + i / 2) / 2);
  }

  private static double partialDot(double[] first, double[] second, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }

  /** Moves a vector to an earlier place. */
  private void rotate(int to, int from) {
    rotate(vectors, to, from);
    rotate(images, to, from);
    rotate(mu, to, from);
  }

  private static <T> void rotate(T[] values, int to, int from) {
    T moved = values[from];
    System.arraycopy(values, to, values, to + 1, from - to);
    values[to] = moved;
  }

  /**
   * One tour of block reduction (BKZ): makes each vector in turn the shortest of its block. The
   * basis must be LLL-reduced.
   */
  void tour(int blockSize) {
    for (int from = 0; from + 1 < vectors.length; from++) {
      int to = Math.min(vectors.length, from + blockSize);
      reduce(Math.max(from, to - 1), to);
      long[] factors = shortest(from, to);
      int last = factors.length - 1;
      while (last >= 0 && Math.abs(factors[last]) != 1) {
        last--;
      }
      if (last >= 0) {
        long[] vector = vectors[from + last];
        for (int i = 0; i < factors.length; i++) {
          if (i != last && factors[i] != 0) {
            addMultiple(vector, factors[i] * factors[last], vectors[from + i]);
          }
        }
        refresh(from + last);
        rotate(from, from + last);
        reduce(from, to);
      }
    }
    reduce(0, vectors.length);
  }

  /** Returns the factors of a shorter projected vector than the block's first, or zeros. */
  private long[] shortest(int from, int to) {
    int size = to - from;
    long[] best = new long[size];
    long[] factors = new long[size];
    long[] steps = new long[size];
    double[] centres = new double[size];
    double[] lengths = new double[size + 1];
    double limit = LOVASZ_DELTA * norms[from];
    factors[0] = 1;
    for (int level = 0; level < size; ) {
      allowance.spend(3 + (size - level) / 3);
      double offset = (double) factors[level] - centres[level];
      double length = lengths[level + 1] + offset * offset * norms[from + level];
      // Linear pruning loses few short vectors, and saves most of the tree.
      if (length < limit * Math.min(1, PRUNING_FLOOR + (double) (size - level) / size)) {
        if (level > 0) {
          lengths[level--] = length;
          double centre = 0;
          for (int i = level + 1; i < size; i++) {
            centre -= (double) factors[i] * mu[from + i][from + level];
          }
          centres[level] = centre;
          factors[level] = Math.round(centre);
          steps[level] = centre < (double) factors[level] ? -1 : 1;
          continue;
        }
        limit = length;
        best = Arrays.copyOf(factors, size);
      }
      if (++level < size && lengths[level + 1] == 0) {
        factors[level]++;
      } else if (level < size) {
        factors[level] += steps[level];
        steps[level] = -steps[level] - Long.signum(steps[level]);
      }
    }
    return best;
  }
}
