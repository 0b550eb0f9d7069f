package org.putnam.core.lp.tree;

import org.putnam.core.engine.Learner;

/** Keeps what a tree spends on learned rows to a share of the work that its nodes' LPs take. */
final class LearningAllowance {
  /** Conflicts are analyzed only while that and propagation take less than this share. */
  private static final double LEARNING_SHARE = 0.15;

  /**
   * Learned rows are deleted early once propagation has taken the LP work divided by this, plus the
   * cost of a deletion.
   */
  private static final int PROPAGATION_WORK_DIVISOR = 5;

  /** The fixed part of that cost, which includes the way back from the root. */
  private static final int DELETION_WORK = 500_000;

  /** The part of that cost for each term of the problem. */
  private static final long DELETION_WORK_PER_TERM = 20L;

  private final Learner learner;
  private final NodePath path;
  private final NodeSolver solver;
  private final long deletionWork;
  private long lpWorkAtReduction;
  private long propagationAtReduction;

  LearningAllowance(Learner learner, NodePath path, NodeSolver solver, int problemTerms) {
    this.learner = learner;
    this.path = path;
    this.solver = solver;
    deletionWork = DELETION_WORK + DELETION_WORK_PER_TERM * problemTerms;
  }

  boolean allowsLearning() {
    return path.learningWork + path.propagationWork < solver.work * LEARNING_SHARE;
  }

  boolean isReductionDue() {
    long allowed = (solver.work - lpWorkAtReduction) / PROPAGATION_WORK_DIVISOR + deletionWork;
    return learner.isReductionDue() || path.propagationWork - propagationAtReduction > allowed;
  }

  /** Deletes learned rows if that is due. The search must be at the root. */
  void reduceIfDue() {
    if (isReductionDue()) {
      learner.reduce();
      lpWorkAtReduction = solver.work;
      propagationAtReduction = path.propagationWork;
    }
  }
}
