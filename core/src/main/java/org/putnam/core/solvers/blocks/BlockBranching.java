package org.putnam.core.solvers.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Literals;

/** Chooses the decision to branch on, by the point of the master LP. */
final class BlockBranching {
  /** A value within this of 0 or 1 counts as whole. */
  private static final double TOLERANCE = 1e-4;

  /** A dive is sure of a variable whose value in the LP is at least this. */
  private static final double SURE = 0.8;

  /** Scores are multiplied at random by up to 1 plus this, so that attempts differ. */
  private static final double NOISE = 0.1;

  /** The candidates of strong branching. Each takes about a third of a node's work. */
  private static final int STRONG_CANDIDATES = 6;

  /** A gain counts as at least so many units, so that the other side's still tells. */
  private static final double LEAST_GAIN = 1e-4;

  /** By variable: its value in the LP, which the tree fills in. It is 0 for a slack. */
  final double[] point;

  private final Decomposition parts;
  private final Search search;
  private final SplittableRandom random;

  /** By literal: the sum of its gains for each unit of change. By variable: their number. */
  private final double[] gains;

  private final int[] trials;

  /** The same over all literals. */
  private double allGains;

  private long allTrials = 1;

  BlockBranching(Decomposition parts, Search search, SplittableRandom random) {
    this.parts = parts;
    this.search = search;
    this.random = random;
    point = new double[parts.links.costs.length];
    gains = new double[2 * point.length];
    trials = new int[point.length];
  }

  boolean isFractional(int variable) {
    return Math.min(point[variable], 1 - point[variable]) >= TOLERANCE;
  }

  /** Returns whether a dive may take the literal without a new LP. */
  boolean isSure(int literal) {
    int variable = Literals.variable(literal);
    return point[variable] >= SURE && isFractional(variable);
  }

  /**
   * Returns the free, fractional decision that is nearest to 1, as its nearer literal. If there is
   * none, it is any free one, in the given link if possible, or else -1.
   */
  int nearest(int brokenLink, Budget budget) {
    int best = -1;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int variable : parts.decisions) {
      if (search.isFree(Literals.positive(variable))) {
        boolean helps = brokenLink >= 0 && parts.links.coefficient(variable, brokenLink) != 0;
        double score = isFractional(variable) ? noise() * point[variable] : helps ? 0 : -1;
        if (score > bestScore) {
          bestScore = score;
          best = variable;
        }
      }
    }
    budget.spend(point.length);
    return best < 0 ? -1 : Literals.of(best, point[best] > 0.5 - TOLERANCE);
  }

  private double noise() {
    return 1 + (NOISE * random.nextDouble());
  }

  /**
   * Returns the cheaper side of the decision that raises the master's cost most on both sides, or
   * -1 if none is fractional. It tries the best few by their pseudo-costs, and generates no
   * columns.
   */
  int strongest(BlockMaster master, long limit, Budget budget) {
    IntArrayList candidates = candidates(budget);
    MasterSimplex.Snapshot present = master.snapshot();
    double room = Math.max(0, (limit + 1 - master.cost()) / parts.links.unit);
    int best = -1;
    double bestScore = 0;
    for (int i = 0; i < Math.min(candidates.size(), STRONG_CANDIDATES); i++) {
      int variable = candidates.getInt(i);
      int literal = Literals.positive(variable);
      double up = Math.min(room, master.gain(literal, present, budget));
      double down = Math.min(room, master.gain(Literals.not(literal), present, budget));
      note(literal, up / (1 - point[variable]));
      note(Literals.not(literal), down / point[variable]);
      trials[variable]++;
      double score = (up + LEAST_GAIN) * (down + LEAST_GAIN);
      if (score > bestScore) {
        bestScore = score;
        best = Literals.of(variable, up <= down);
      }
      if (Math.min(up, down) >= room) {
        break;
      }
    }
    return best;
  }

  /** Returns the free, fractional decisions, the most promising first. */
  private IntArrayList candidates(Budget budget) {
    IntArrayList candidates = new IntArrayList();
    double[] scores = new double[point.length];
    for (int variable : parts.decisions) {
      int literal = Literals.positive(variable);
      if (search.isFree(literal) && isFractional(variable)) {
        candidates.add(variable);
        scores[variable] =
            noise()
                * point[variable]
                * (1 - point[variable])
                * Math.sqrt(pseudoCost(literal) * pseudoCost(Literals.not(literal)));
      }
    }
    candidates.unstableSort((first, second) -> Double.compare(scores[second], scores[first]));
    budget.spend(point.length + (20L * candidates.size()));
    return candidates;
  }

  /** An untried variable has the mean, plus its own cost. */
  private double pseudoCost(int literal) {
    int variable = Literals.variable(literal);
    return LEAST_GAIN
        + (trials[variable] > 0
            ? gains[literal] / trials[variable]
            : (allGains / allTrials)
                + ((double) Math.abs(parts.links.costs[variable]) / parts.links.unit));
  }

  private void note(int literal, double gain) {
    gains[literal] += gain;
    allGains += gain;
    allTrials++;
  }
}
