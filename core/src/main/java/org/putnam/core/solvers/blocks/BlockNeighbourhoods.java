package org.putnam.core.solvers.blocks;

import java.util.SplittableRandom;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Literals;

/**
 * Keeps a part of a solution. There are two kinds, which share the work evenly and each adapt their
 * size. Freeing some blocks whole is not one of them: a better roster seldom changes few workers.
 */
final class BlockNeighbourhoods {
  /** The share that the first neighbourhood of each kind frees. */
  private static final double FIRST_SHARE = 0.5;

  /** Multiplies that share if a neighbourhood is searched in full, and divides it otherwise. */
  private static final double SHARE_STEP = 1.15;

  /** The LP's value that a variable needs to be kept varies by this share, so that tries differ. */
  private static final double NOISE = 0.3;

  private static final class Kind {
    double share = FIRST_SHARE;
    long work;
  }

  /** By variable: its value in the root's LP, which the tree fills in. */
  final double[] rootPoint;

  private final Decomposition parts;
  private final Search search;
  private final SplittableRandom random;

  /** Frees the stretch of each block that is in the same links: some days of a roster. */
  private final Kind window = new Kind();

  /** Keeps the ones that the root's LP agrees with (RINS; Danna, Rothberg and Le Pape). */
  private final Kind agreement = new Kind();

  BlockNeighbourhoods(Decomposition parts, Search search, SplittableRandom random) {
    this.parts = parts;
    this.search = search;
    this.random = random;
    rootPoint = new double[parts.links.costs.length];
  }

  private Kind present() {
    return window.work <= agreement.work ? window : agreement;
  }

  /** Makes the search agree with the solution outside the next neighbourhood. */
  void restrict(boolean[] solution) {
    if (window.equals(present())) {
      keepOutsideWindow(solution);
      return;
    }
    for (int variable : parts.decisions) {
      // The first share keeps about the variables that are 1 in both.
      double needed = agreement.share / FIRST_SHARE * (1 - (NOISE * random.nextDouble()));
      if (solution[variable] && rootPoint[variable] > needed) {
        keep(variable, solution);
      }
    }
  }

  /** Notes how the neighbourhood has ended. */
  void end(boolean finished, long work) {
    Kind kind = present();
    kind.work += work;
    kind.share = Math.min(1, finished ? kind.share * SHARE_STEP : kind.share / SHARE_STEP);
  }

  /**
   * The blocks' layers may run in either direction, so the links carry one block's window across.
   */
  private void keepOutsideWindow(boolean[] solution) {
    Links links = parts.links;
    int[] model = parts.diagrams[random.nextInt(parts.blockCount)].variables;
    int length = (int) Math.ceil(window.share * model.length);
    // The middle is what is random, or the layers at the ends would seldom be free.
    int middle = random.nextInt(model.length);
    int start = Math.max(0, Math.min(model.length - length, middle - (length / 2)));
    boolean[] inWindow = new boolean[links.count];
    for (int layer = start; layer < start + length; layer++) {
      for (int term = links.starts[model[layer]]; term < links.starts[model[layer] + 1]; term++) {
        inWindow[links.linkOf[term]] = true;
      }
    }
    for (int block = 0; block < parts.blockCount; block++) {
      int[] variables = parts.diagrams[block].variables;
      int first = variables.length;
      int last = -1;
      for (int layer = 0; layer < variables.length; layer++) {
        int term = links.starts[variables[layer]];
        if (term < links.starts[variables[layer] + 1] && inWindow[links.linkOf[term]]) {
          first = Math.min(first, layer);
          last = layer;
        }
      }
      for (int layer = 0; layer < variables.length; layer++) {
        if (layer < first || layer > last) {
          keep(variables[layer], solution);
        }
      }
    }
  }

  private void keep(int variable, boolean[] solution) {
    if (search.isFree(Literals.positive(variable))) {
      search.implyByPath(Literals.of(variable, solution[variable]));
    }
  }
}
