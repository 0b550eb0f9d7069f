package org.putnam.core.solvers.lagrangian;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.engine.Implication;
import org.putnam.core.engine.Reason;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Literals;
import org.putnam.core.solvers.lagrangian.GoalRounds.Task;

/**
 * One thread's depth-first search of the rounds' tasks. A task starts one level above the root, as
 * what is fixed in it holds only up to its goal.
 */
final class LagrangianWorker {
  /**
   * If fixing leaves at most this share of a node's variables free, it is bounded again before it
   * is split.
   */
  private static final double REBOUND_SHARE = 0.7;

  /** Bounds the memory of the multipliers that are saved with the open branches (16 MB). */
  private static final long MAX_MULTIPLIERS_KEPT = 1 << 21;

  /**
   * The steps aim at least this share of the root's gap above the bound that prunes, or they would
   * stall just below it.
   */
  private static final double GAP_OVERSHOOT = 0.02;

  /**
   * The side of a decision that is still to be searched, and the level and multipliers before it.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Branch(int literal, int level, long[] multipliers, double share) {}

  private final GoalRounds rounds;
  private final LagrangianBound lagrangian;
  private final SubgradientAscent ascent;
  private final Incumbent incumbent;
  private final Search search;
  private final ArrayDeque<Branch> branches = new ArrayDeque<>();
  private @Nullable Task task;

  /** The present node's share of the tree. */
  private double share;

  /** Why the present node is closed, unless by its bound: a conflict, or that it is a solution. */
  private int conflict;

  private boolean isSolution;

  LagrangianWorker(GoalRounds rounds, LagrangianBound lagrangian, Incumbent incumbent) {
    this.rounds = rounds;
    this.lagrangian = lagrangian;
    this.incumbent = incumbent;
    search = lagrangian.search;
    ascent = new SubgradientAscent(lagrangian, incumbent);
  }

  boolean hasTask() {
    return task != null;
  }

  /**
   * Searches while there are tasks below the cutoff, and keeps {@code spares} tasks waiting for
   * other threads.
   */
  void run(int spares, Budget budget) {
    search.charge(budget);
    while (rounds.bound() <= incumbent.maxCost()
        && !incumbent.isClosed()
        && !budget.isExhausted()) {
      long start = budget.spent();
      boolean alive = true;
      isSolution = false;
      Task current = task;
      if (current == null) {
        current = rounds.take();
        if (current == null) {
          return;
        }
        alive = begin(current, budget);
      }
      alive = alive && propagate() && visit(current.goal(), budget);
      rounds.note(budget.spent() - start, alive ? 0 : share);
      if (!alive) {
        backtrack();
      } else if (rounds.waiting() < spares && !branches.isEmpty()) {
        giveAway(current.goal(), trail(), branches.removeFirst());
      }
    }
  }

  /** Leaves all that this search has still to do to the others. */
  void giveBack() {
    Task current = task;
    if (current != null) {
      int[] trail = trail();
      while (!branches.isEmpty()) {
        giveAway(current.goal(), trail, branches.removeFirst());
      }
      rounds.add(
          new Task(
              current.goal(),
              trail,
              trail.length,
              Task.NONE,
              lagrangian.multipliers.clone(),
              share));
      task = null;
      rounds.finish();
    }
  }

  private void giveAway(long goal, int[] trail, Branch branch) {
    int count = search.assignedThrough(branch.level);
    rounds.add(new Task(goal, trail, count, branch.literal, branch.multipliers, branch.share));
  }

  private int[] trail() {
    int[] literals = new int[search.assigned()];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = search.literalAt(i);
    }
    search.budget().spend(literals.length / 2);
    return literals;
  }

  /** Returns false if the task's literals contradict the root's. */
  private boolean begin(Task next, Budget budget) {
    task = next;
    share = next.share();
    search.backtrack(0, false);
    if (!propagate()) {
      return false;
    }
    lagrangian.follow(budget);
    search.openLevel();
    lagrangian.setMultipliers(next.multipliers());
    boolean fits = true;
    for (int i = 0; i < next.count() && fits; i++) {
      fits = assume(next.trail()[i]);
    }
    return fits && (next.last() == Task.NONE || assume(next.last()));
  }

  private boolean propagate() {
    conflict = search.propagate();
    return conflict == Reason.NONE;
  }

  private boolean assume(int literal) {
    if (search.isFree(literal)) {
      search.implyByPath(literal);
    }
    return search.isTrue(literal);
  }

  /** Fixes variables or branches, and returns false if the node holds nothing up to the goal. */
  private boolean visit(long goal, Budget budget) {
    if (budget.isStopped()) {
      return true;
    } else if (search.isComplete()) {
      search.report(incumbent);
      isSolution = true;
      return false;
    }
    lagrangian.follow(budget);
    long limit = limit(goal);
    double overshoot =
        Math.max(
            lagrangian.schedule.overshoot() * lagrangian.scale,
            GAP_OVERSHOOT * (limit - rounds.rootBound));
    long value = ascent.run(lagrangian.schedule.steps(), limit + overshoot, limit, budget);
    if (budget.isStopped()) {
      return true;
    }
    // The ascent may have found a solution.
    long slack = Math.min(limit, limit(goal)) - value;
    int free = freeCount();
    if (slack < 0 || !lagrangian.fix(slack, budget) || !propagate()) {
      return false;
    }
    if (freeCount() > REBOUND_SHARE * free) {
      int literal = lagrangian.choose(budget);
      share /= 2;
      branches.addLast(
          new Branch(Literals.not(literal), search.level(), multipliersToKeep(), share));
      budget.count(Counter.NODES, 1);
      budget.count(Counter.LAGRANGIAN_NODES, 1);
      search.decide(literal);
    }
    return true;
  }

  /** Any multipliers give a bound, so the deepest branches of a large problem share older ones. */
  private long[] multipliersToKeep() {
    boolean full = (long) branches.size() * lagrangian.multipliers.length > MAX_MULTIPLIERS_KEPT;
    return full ? branches.getLast().multipliers : lagrangian.multipliers.clone();
  }

  private long limit(long goal) {
    return lagrangian.scale * Math.min(goal, incumbent.maxCost());
  }

  private int freeCount() {
    return search.variableCount() - search.assigned();
  }

  private void backtrack() {
    LagrangianProof proof = lagrangian.proof();
    Implication flipped = proof == null ? null : proof.close(conflict, isSolution);
    Branch branch = branches.pollLast();
    if (branch == null) {
      task = null;
      rounds.finish();
    } else {
      search.backtrack(branch.level, false);
      search.implyByPath(branch.literal, flipped);
      lagrangian.setMultipliers(branch.multipliers);
      share = branch.share;
    }
  }
}
