package org.putnam.core.lagrange;

import java.util.ArrayDeque;
import org.putnam.core.problem.Literals;
import org.putnam.core.search.Prover;
import org.putnam.core.search.Reason;
import org.putnam.core.search.Search;
import org.putnam.core.support.Budget;
import org.putnam.core.support.Counter;
import org.putnam.core.support.Incumbent;

/**
 * Depth-first branch and bound on the Lagrangian bound, after Posta, Ferland and Michelon (2012).
 * It asks for a solution at the lower bound, then for one a little dearer, and so on. With so
 * little slack the knapsacks' exact losses fix most variables, and it needs no incumbent.
 */
public final class LagrangianSearch implements Prover {
  private static final int ROOT_STEPS = 40;
  private static final int NODE_STEPS = 12;

  /** A node is bounded again, and not split, if no more than this share of it has stayed free. */
  private static final double SHRUNK = 0.8;

  /** A decision whose other side is still to be searched, and the prizes before it. */
  private record Branch(int literal, long[] prizes) {}

  private final Decomposition parts;
  private final Incumbent incumbent;
  private final Search search;
  private final Lagrangian lagrangian;
  private final Ascent ascent;
  private final ArrayDeque<Branch> branches = new ArrayDeque<>();

  /** The root's scaled bound, and how far above it the ascent aims until that has converged. */
  private long rootBound = Long.MIN_VALUE;

  private double aim;
  private long[] rootPrizes = {};

  /** No solution below the cutoff costs less than the bound. The round asks for up to the goal. */
  private long bound;

  private long goal;
  private long stride = 1;
  private long roundWork;
  private long lastRoundWork;

  /** Creates a search of the incumbent's problem, which is the one that was decomposed. */
  public LagrangianSearch(Decomposition parts, Incumbent incumbent, Budget budget) {
    this.parts = parts;
    this.incumbent = incumbent;
    search = new Search(budget);
    search.load(incumbent.problem(), 0);
    lagrangian = new Lagrangian(parts, search);
    ascent = new Ascent(lagrangian, incumbent);
    aim = lagrangian.scale * (0.3 * parts.totalCost / parts.bins.size() + 10);
  }

  /** Returns a cost that this search has shown no solution below the cutoff to be below. */
  public long bound() {
    return bound;
  }

  /** Returns whether the root's bound has converged. */
  public boolean isRootDone() {
    return rootPrizes.length > 0;
  }

  @Override
  public boolean run(Budget budget) {
    search.charge(budget);
    while (!isDone() && !budget.isExhausted()) {
      long start = budget.spent();
      boolean steady = search.propagate() == Reason.NONE;
      if (budget.isStopped() || search.isRefuted()) {
        break;
      } else if (!isRootDone()) {
        climb(budget);
      } else if (!steady || !visit(budget)) {
        backtrack();
      }
      roundWork += budget.spent() - start;
    }
    incumbent.raiseCost(bound);
    return isDone();
  }

  private boolean isDone() {
    return search.isRefuted() || incumbent.isClosed() || bound > highest();
  }

  private long highest() {
    return Math.min(incumbent.maxCost(), parts.totalCost);
  }

  /** Takes some steps at the root. The aim is lowered whenever they fall far short of it. */
  private void climb(Budget budget) {
    lagrangian.follow(budget);
    long before = rootBound == Long.MIN_VALUE ? lagrangian.evaluate(0, budget) : rootBound;
    rootBound = ascent.run(ROOT_STEPS, before + aim, lagrangian.scale * highest(), budget);
    bound = Math.max(bound, -Math.floorDiv(-rootBound, lagrangian.scale));
    long gain = rootBound - before;
    aim *= gain > aim / 2 ? 1.5 : gain > aim / 10 ? 0.5 : 0.25;
    if (aim < Math.max(0.2 * lagrangian.scale, 1e-6 * Math.abs(rootBound))) {
      rootPrizes = lagrangian.prizes.clone();
      startRound();
    }
  }

  /** Everything in a round is done above the root, as it holds only up to the goal. */
  private void startRound() {
    // While each round takes twice the work of the last, all earlier ones together cost little.
    stride = roundWork < 2 * lastRoundWork ? 2 * stride : stride;
    goal = bound + stride - 1;
    lastRoundWork = search.level() == 0 ? 0 : roundWork;
    roundWork = 0;
    search.backtrack(0, false);
    search.openLevel();
    System.arraycopy(rootPrizes, 0, lagrangian.prizes, 0, rootPrizes.length);
  }

  /** Fixes variables or branches, and returns false if the node holds nothing up to the goal. */
  private boolean visit(Budget budget) {
    if (search.isComplete()) {
      search.report(incumbent);
      return false;
    }
    long limit = lagrangian.scale * Math.min(goal, highest());
    lagrangian.follow(budget);
    double target = limit + Math.max((double) lagrangian.scale, 0.1 * (limit - rootBound));
    long value = ascent.run(NODE_STEPS, target, limit, budget);
    // The ascent may have found a solution.
    limit = Math.min(limit, lagrangian.scale * highest());
    int free = search.variableCount() - search.assigned();
    int fixed = value > limit ? -1 : lagrangian.fix(limit - value, budget);
    if (fixed < 0 || search.propagate() != Reason.NONE) {
      return false;
    }
    if (search.variableCount() - search.assigned() > SHRUNK * free) {
      int literal = choose(budget);
      branches.push(new Branch(literal, lagrangian.prizes.clone()));
      budget.count(Counter.LAGRANGIAN_NODES, 1);
      search.decide(literal);
    }
    return true;
  }

  /** Returns the item on which the packings disagree most, for its weight. */
  private int choose(Budget budget) {
    int best = -1;
    double bestScore = -1;
    for (int variable = 0; variable < parts.items.length; variable++) {
      if (search.isFree(parts.items[variable])) {
        double share = lagrangian.shares[variable];
        double score = (share * (1 - share) + 1e-3) * (1 + parts.weights[variable]);
        if (score > bestScore) {
          bestScore = score;
          best = variable;
        }
      }
    }
    budget.spend(parts.items.length);
    return parts.items[best];
  }

  private void backtrack() {
    Branch branch = branches.poll();
    if (branch == null) {
      bound = goal + 1;
      incumbent.raiseCost(bound);
      startRound();
    } else {
      search.backtrack(branches.size() + 1, false);
      search.implyByPath(Literals.not(branch.literal));
      System.arraycopy(branch.prizes, 0, lagrangian.prizes, 0, branch.prizes.length);
    }
  }
}
