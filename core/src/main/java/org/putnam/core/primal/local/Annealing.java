package org.putnam.core.primal.local;

import java.util.SplittableRandom;

/**
 * The schedule of simulated annealing: a series of ever longer coolings. What falls during one is
 * the share of uphill moves that are taken, and the temperature follows, so no scale is assumed.
 */
final class Annealing {
  /** The share of uphill moves that are taken at the start of a cooling. */
  private static final double FIRST_ACCEPTANCE = 0.1;

  /** That share at its end, when the search is all but frozen. */
  private static final double LAST_ACCEPTANCE = 0.002;

  /** The first temperature as a share of the mean cost. It is steered from there. */
  private static final double FIRST_TEMPERATURE = 0.1;

  /** The length of the first cooling, for each variable: short, to give a solution early. */
  private static final double MOVES_PER_VARIABLE = 10.0;

  /** What is added to that length, for tiny models. */
  private static final int MIN_COOLING_MOVES = 200;

  /** Each cooling is this much longer than the last, and so tends to end lower. */
  private static final double COOLING_GROWTH = 1.25;

  /** A cooling has only just begun while the acceptance is above this share of the first. */
  private static final double EARLY_COOLING = 0.7;

  /** Multiplies the temperature when an uphill move is taken. */
  private static final double TEMPERATURE_FALL = 0.97;

  /**
   * A refusal raises it by this times the wanted acceptance, which balances the falls at about that
   * share.
   */
  private static final double TEMPERATURE_RISE = 0.03;

  /** A rise of this many temperatures is refused without computing its tiny probability. */
  private static final int HOPELESS_CHANGE = 20;

  private final SplittableRandom random;
  private double temperature;
  private double acceptance;
  private double cooling;
  private double coolingSteps;

  Annealing(int variableCount, double meanCost, SplittableRandom random) {
    this.random = random;
    temperature = FIRST_TEMPERATURE * meanCost;
    coolingSteps = MOVES_PER_VARIABLE * variableCount + MIN_COOLING_MOVES;
    reheat();
  }

  double temperature() {
    return temperature;
  }

  boolean hasJustBegun() {
    return acceptance > EARLY_COOLING * FIRST_ACCEPTANCE;
  }

  /** Counts a move. */
  void cool() {
    acceptance *= cooling;
    if (acceptance < LAST_ACCEPTANCE) {
      reheat();
    }
  }

  private void reheat() {
    acceptance = FIRST_ACCEPTANCE;
    cooling = StrictMath.pow(LAST_ACCEPTANCE / FIRST_ACCEPTANCE, 1 / coolingSteps);
    coolingSteps *= COOLING_GROWTH;
  }

  /** Applies Metropolis's rule, and steers the temperature to the wanted share of acceptances. */
  boolean accepts(double change) {
    if (change <= 1e-9 * temperature) {
      return true;
    }
    boolean accepted =
        change < HOPELESS_CHANGE * temperature
            && random.nextDouble() < StrictMath.exp(-change / temperature);
    temperature *= accepted ? TEMPERATURE_FALL : 1 + TEMPERATURE_RISE * acceptance;
    temperature = Math.max(1e-3, Math.min(1e20, temperature));
    return accepted;
  }
}
