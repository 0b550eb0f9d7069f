package org.putnam.core.lp.tree;

import java.util.List;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.lp.cuts.CutGenerator;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Row;

/**
 * Runs rounds of cuts for as long as they raise the bound. A cut is derived over the bounds 0 and
 * 1, so it holds in the whole tree, and a short one also becomes a learned row that propagates and
 * takes part in conflicts (Manquinho and Marques-Silva, 2005).
 */
final class CutLoop {
  /** A longer cut stays out of the search, where it would cost much and seldom propagate. */
  private static final int MAX_LEARNED_SIZE = 40;

  /** The root's rounds end after this many in a row without a worthwhile gain. */
  private static final int MAX_STALLS = 3;

  /** At the root, a row leaves the LP after this many solves in which it was slack. */
  private static final int ROOT_AGE = 3;

  /** The same in the tree, where a row that is slack at one node may bind at the next. */
  private static final int TREE_AGE = 15;

  /** The cap on the root's rounds, however much they gain. */
  private static final int MAX_ROUNDS = 60;

  /**
   * {@link #MAX_STALLS} for the pure cutting-plane method, which branches only as a last resort.
   */
  private static final int PERSISTENT_MAX_STALLS = 30;

  /** {@link #MAX_ROUNDS} for that method. */
  private static final int PERSISTENT_MAX_ROUNDS = 2000;

  /** For that method, any gain above the LP's tolerance counts. */
  private static final double PERSISTENT_MIN_GAIN = 1e-7;

  /** A smaller gain is rounding noise, however small the gap is. */
  private static final double MIN_GAIN = 1e-6;

  /** The share of the gap that a round at the root must close to pay for a larger LP. */
  private static final double ROOT_GAP_SHARE = 0.04;

  /** The share of its node's gap that a round in the tree must close to count as a success. */
  private static final double NODE_GAP_SHARE = 0.05;

  /**
   * The gap is taken as at most this many times the gain of all rounds so far, plus the next
   * number.
   */
  private static final int GAP_PER_GAIN = 3;

  /** The share of the objective in that estimate, which keeps it positive before any gain. */
  private static final double GAP_PER_OBJECTIVE = 0.01;

  /** The share of the nodes' LP work that cuts below the root may take. */
  private static final double TREE_SHARE = 0.1;

  /** What a round without success multiplies that share by. */
  private static final double TREE_SHARE_DECAY = 0.8;

  /**
   * The glue that a cut gets in the search: in the middle tier, so it stays only while it is used.
   */
  private static final int LEARNED_GLUE = 4;

  /**
   * Removing rows rebuilds the matrix, so in the tree it waits for this many, plus a share of all
   * rows.
   */
  private static final int MIN_RETIRED = 3;

  /** That share, as a divisor. */
  private static final int RETIRE_ONE_IN = 20;

  /** From so many variables for each inequality, a problem of cardinality rows counts as wide. */
  private static final long WIDE_VARIABLES_PER_ROW = 30;

  final WorkShare inTree = new WorkShare(TREE_SHARE, TREE_SHARE_DECAY);

  private final Relaxation lp;
  private final CutGenerator generator;
  private final boolean persistent;
  private int rounds;
  private int stalls;

  private double firstObjective;
  private double lastObjective;

  /** A {@code persistent} loop gives up only when the bound has stood still for a long time. */
  CutLoop(Relaxation lp, CutGenerator generator, boolean persistent) {
    this.lp = lp;
    this.generator = generator;
    this.persistent = persistent;
  }

  /**
   * Returns whether the root does better without cuts, as in set partitioning with few rows. A node
   * there takes a few pivots, whereas each cut has thousands of terms and slows them all.
   */
  static boolean isTooWide(Problem problem) {
    boolean wide = problem.variableCount() >= WIDE_VARIABLES_PER_ROW * problem.rowCount();
    for (int row = 0; wide && row < problem.rowCount(); row++) {
      wide = problem.isCardinality(row);
    }
    return wide;
  }

  /** Begins another series of rounds at the root. */
  void reset() {
    rounds = 0;
    lp.rows.restoreRootCuts();
    stalls = 0;
  }

  /** Runs a round at the root unless they have stalled. Returns whether it added cuts. */
  boolean cutRoot(double cutoff, Budget budget) {
    double objective = lp.objective();
    if (rounds++ == 0) {
      firstObjective = objective;
    } else {
      double gain = objective - lastObjective;
      // A poor incumbent would make every gain look small.
      double gap =
          Math.min(
              cutoff - objective,
              GAP_PER_GAIN * (objective - firstObjective)
                  + GAP_PER_OBJECTIVE * Math.abs(objective));
      double worthwhile = ROOT_GAP_SHARE * gap;
      stalls =
          gain > (persistent ? PERSISTENT_MIN_GAIN : Math.max(worthwhile, MIN_GAIN))
              ? 0
              : stalls + 1;
    }
    lastObjective = objective;
    boolean stalled =
        persistent
            ? stalls >= PERSISTENT_MAX_STALLS || rounds > PERSISTENT_MAX_ROUNDS
            : stalls >= MAX_STALLS || rounds > MAX_ROUNDS;
    boolean added = !stalled && separate(true, budget.whole());
    retire(!added ? 1 : persistent ? 2 * ROOT_AGE : ROOT_AGE, 1);
    if (!added) {
      learnCuts();
      lp.rows.keepRootCuts();
    }
    return added;
  }

  /** Runs a round below the root, and returns whether it added cuts. */
  boolean cutNode(long maxCost, Budget budget) {
    long start = budget.spent();
    double before = lp.objective();
    boolean added = separate(false, budget);
    boolean paid =
        added
            && (lp.solve(maxCost, budget) != LpStatus.OPTIMAL
                || lp.objective() - before > NODE_GAP_SHARE * (lp.cutoff(maxCost) - before));
    inTree.charge(budget.spent() - start, paid);
    return added;
  }

  private boolean separate(boolean atRoot, Budget budget) {
    List<Row> cuts = generator.separate(lp, atRoot, budget);
    for (Row cut : cuts) {
      lp.rows.activate(new LpRow(cut, LpRow.Origin.CUT, lp.scope));
    }
    budget.count(Counter.CUTS, cuts.size());

    return !cuts.isEmpty();
  }

  /** Gives the search the LP's short cuts. */
  void learnCuts() {
    for (LpRow row : lp.rows.active) {
      if (row.origin == LpRow.Origin.CUT && !row.learned && row.row.size() <= MAX_LEARNED_SIZE) {
        row.learned = true;
        lp.search.addImplied(row.row, LEARNED_GLUE);
      }
    }
  }

  /** Removes the rows that have long been slack in the tree. Cuts return to their pool. */
  void retireSlackRows() {
    retire(TREE_AGE, MIN_RETIRED + lp.rowCount() / RETIRE_ONE_IN);
  }

  private void retire(int age, int minCount) {
    for (Row cut : lp.rows.removeOld(age, minCount)) {
      generator.retire(cut);
    }
  }
}
