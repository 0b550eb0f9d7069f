package org.putnam.core.portfolio.policy;

/** What the policy knows of one subsolver. Only the {@link Policy} reads or changes it. */
public final class Account {
  /** The latest report. */
  Progress progress;

  /** The work that the subsolver has had, on all threads. */
  long work;

  /** What {@link #work} was when it last found a better solution, or 0. */
  long workAtSolution;

  /** The weight by which its last slice was charged. */
  double weight;

  /** The sum of each slice's work divided by the weight then. The least goes next. */
  double virtualTime;

  /** The virtual time that the slices now running are expected to add. */
  double advance;

  Account(Progress progress) {
    this.progress = progress;
  }

  /**
   * Returns a factor for the weight of a subsolver that has found no solution for a while. It is 1
   * for as much work as the last solution took plus {@code patience}, and then falls with the
   * square of the work since that solution, down to {@code floor}.
   */
  double decay(long patience, double floor) {
    long since = work - workAtSolution;
    double allowed = patience + (double) workAtSolution;
    return since <= allowed ? 1 : Math.max(floor, allowed / since * allowed / since);
  }
}
