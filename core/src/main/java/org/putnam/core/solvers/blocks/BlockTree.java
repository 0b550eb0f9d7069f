package org.putnam.core.solvers.blocks;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Objectives;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Reason;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Literals;
import org.putnam.core.solvers.blocks.Attempts.Kind;

/**
 * Branch and price, as a series of depth-first attempts that each look for a solution of at most
 * some cost, their goal. Near the bound so few arcs of the diagrams are left that nodes are cheap.
 *
 * <p>{@link Attempts} has their kinds. Each has a turn of some dead ends, and only a proof may go
 * on in a later one. A dive or a proof that finishes raises the bound.
 *
 * <p>A guest on another thread is a tree of its own, which starts from the columns and the prices
 * of its host's root. They have the bound in common, and make different attempts.
 */
final class BlockTree {
  /** A dive makes one decision between two LPs for so many free variables, while it is sure. */
  private static final int VARIABLES_PER_DECISION = 200;

  /** The share of a failed dive's decisions that its completion keeps. */
  private static final double KEPT_SHARE = 0.75;

  /** The most entries of the bases that a proof keeps for its branches, which is 32 MB. */
  private static final long MAX_SAVED_ENTRIES = 1 << 22;

  /** The side of a decision that is still to be searched, and the state before it. */
  private record Branch(int literal, int level, BlockBound.State state) {}

  /** A proof between its turns, with the literals of each level from 1 to its last branch's. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record PausedProof(long goal, ArrayDeque<Branch> branches, int[][] levels) {}

  /** What a guest starts from. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record SharedRoot(long[] prices, List<BlockMaster.Solution> columns) {}

  private final Incumbent incumbent;
  private final Set<Technique> techniques;
  private final Decomposition parts;
  private final Search search;
  private final BlockBound bound;
  private final BlockBranching branching;
  private final BlockNeighbourhoods neighbourhoods;
  private final Attempts attempts;
  private final boolean strongBranching;
  private final long totalCost;
  private ArrayDeque<Branch> branches = new ArrayDeque<>();
  private @Nullable PausedProof paused;

  /** The root's state, which is final once the root is done. */
  private BlockBound.State root;

  private boolean rootDone;
  private volatile @Nullable SharedRoot sharedRoot;

  /** No solution below the cutoff costs less. */
  private long leastCost;

  /** The highest such cost that the host or a guest has proved. It is read between attempts. */
  private final AtomicLong sharedLeastCost;

  /** Whether the present node's column generation has begun. */
  private boolean begun;

  private long goal = Long.MAX_VALUE;

  /** The work of the present turn. */
  private long turnWork;

  BlockTree(
      Incumbent incumbent,
      Decomposition parts,
      Set<Technique> techniques,
      long seed,
      Budget budget) {
    this(incumbent, parts, techniques, null, seed, budget);
  }

  private BlockTree(
      Incumbent incumbent,
      Decomposition parts,
      Set<Technique> techniques,
      @Nullable BlockTree host,
      long seed,
      Budget budget) {
    this.incumbent = incumbent;
    this.techniques = techniques;
    this.parts = parts;
    search = new Search(budget);
    search.load(incumbent.problem(), 0);
    bound = new BlockBound(parts, search);
    SplittableRandom random = new SplittableRandom(seed);
    branching = new BlockBranching(parts, search, random);
    neighbourhoods = new BlockNeighbourhoods(parts, search, random);
    strongBranching = techniques.contains(Technique.STRONG_BRANCHING);
    attempts =
        host == null
            ? new Attempts(techniques.contains(Technique.NEIGHBOURHOOD_SEARCH))
            : host.attempts.forGuest();
    sharedLeastCost = host == null ? new AtomicLong() : host.sharedLeastCost;
    totalCost = Objectives.totalCost(incumbent.problem().objective());
    root = bound.save(false);
  }

  /** Returns null until the root is done. Any thread may ask. */
  @Nullable SharedRoot sharedRoot() {
    return sharedRoot;
  }

  /** Returns a guest, once the root is done. Any thread may call this. */
  BlockTree newGuest(long seed, Budget budget) {
    SharedRoot start = Objects.requireNonNull(sharedRoot);
    BlockTree guest = new BlockTree(incumbent, parts, techniques, this, seed, budget);
    guest.bound.prices = start.prices;
    guest.bound.master.addAll(start.columns, budget);
    return guest;
  }

  long leastCost() {
    return leastCost;
  }

  /** Returns whether nothing below the cutoff is left. */
  boolean run(Budget budget) {
    search.charge(budget);
    while (!isDone() && !budget.isExhausted()) {
      long start = budget.spent();
      boolean inTurn = rootDone;
      boolean alive = step(budget);
      turnWork += inTurn ? budget.spent() - start : 0;
      if (!alive && !budget.isStopped()) {
        backtrack();
      }
    }
    return isDone();
  }

  private boolean isDone() {
    return incumbent.isClosed() || leastCost > highestUsefulCost();
  }

  private long highestUsefulCost() {
    return Math.min(incumbent.maxCost(), totalCost);
  }

  private long limit() {
    return Math.min(goal, highestUsefulCost());
  }

  /** Works on the present node, and returns false if it holds nothing more up to the goal. */
  private boolean step(Budget budget) {
    // Another thread may lower the limit at any time.
    long limit = limit();
    if (!begun) {
      if (search.propagate() != Reason.NONE) {
        return false;
      }
      bound.begin(budget);
      begun = true;
      if (rootDone && branches.isEmpty() && bound.cost() <= limit) {
        // An attempt may have fixed much, and its first LP takes many rounds of pricing.
        bound.shrink(limit, budget);
      }
    }
    if (!rootDone) {
      raise(Math.min(bound.cost(), totalCost + 1));
    }
    if (bound.cost() > limit) {
      return false;
    } else if (bound.improve(rootDone ? limit : Long.MIN_VALUE, budget)
        || budget.isStopped()
        || bound.cost() > limit) {
      return true;
    } else if (rootDone) {
      return branch(limit, budget);
    }
    raise(bound.cost());
    rootDone = true;
    root = bound.save(true);
    sharedRoot = new SharedRoot(bound.prices, bound.master.solutions());
    bound.master.point(neighbourhoods.rootPoint, budget);
    startAttempt();
    return true;
  }

  private void raise(long cost) {
    leastCost = sharedLeastCost.accumulateAndGet(cost, Math::max);
    incumbent.raiseCost(leastCost);
  }

  private boolean branch(long limit, Budget budget) {
    bound.master.point(branching.point, budget);
    int brokenLink = offerPoint(budget);
    if (limit() < limit) {
      // More columns may now close the node.
      return true;
    }
    bound.fix(limit, budget);
    boolean proving = attempts.kind == Kind.PROOF;
    int more = proving ? 0 : (search.variableCount() - search.assigned()) / VARIABLES_PER_DECISION;
    for (int made = 0; made <= more; made++) {
      if (search.propagate() != Reason.NONE) {
        return false;
      }
      int literal =
          proving && strongBranching
              ? branching.strongest(bound.master, limit, budget.whole())
              : -1;
      literal = literal >= 0 ? literal : branching.nearest(brokenLink, budget);
      if (budget.isStopped()) {
        break;
      } else if (literal < 0) {
        offer(search.values(search.variableCount()), budget);
        return false;
      } else if (made > 0 && !branching.isSure(literal)) {
        break;
      }
      decide(literal, budget);
    }
    return true;
  }

  private void decide(int literal, Budget budget) {
    boolean withBasis =
        attempts.kind == Kind.PROOF && branches.size() < MAX_SAVED_ENTRIES / bound.master.entries();
    branches.addLast(new Branch(Literals.not(literal), search.level(), bound.save(withBasis)));
    budget.count(Counter.NODES, 1);
    search.decide(literal);
    begun = false;
  }

  /**
   * Offers the LP's point if it is whole. Returns a link that it then breaks, as it may where a
   * price is at its limit, or -1.
   */
  private int offerPoint(Budget budget) {
    boolean[] values = new boolean[search.variableCount()];
    for (int variable : parts.decisions) {
      if (branching.isFractional(variable)) {
        return -1;
      }
      values[variable] = branching.point[variable] > 0.5;
    }
    return offer(values, budget);
  }

  /** Offers the best solution with these decisions. Returns a link that they break, or -1. */
  private int offer(boolean[] values, Budget budget) {
    int brokenLink = parts.complete(values, budget);
    if (brokenLink < 0 && incumbent.problem().objective().cost(values) <= incumbent.maxCost()) {
      budget.spend(2L * incumbent.problem().termCount());
      incumbent.offer(values);
    }
    return brokenLink;
  }

  private void backtrack() {
    boolean finished = branches.isEmpty();
    if (!finished && attempts.mayBacktrack()) {
      takeLastBranch();
      return;
    }
    if (attempts.kind == Kind.NEIGHBOURHOOD) {
      neighbourhoods.end(finished, turnWork);
    } else if (finished && attempts.kind != Kind.COMPLETION) {
      raise(limit() + 1);
      attempts.finish(leastCost, highestUsefulCost() - leastCost);
    } else if (attempts.kind == Kind.PROOF) {
      pauseOrGiveUp();
    }
    leastCost = sharedLeastCost.get();
    if (!isDone()) {
      long gap = highestUsefulCost() - leastCost;
      // Successes come in runs, so a neighbourhood that has one is free.
      boolean free = attempts.kind == Kind.NEIGHBOURHOOD && highestUsefulCost() < goal;
      attempts.next(finished, free ? 0 : turnWork, leastCost, gap, incumbent.best() != null);
      startAttempt();
    }
  }

  private void takeLastBranch() {
    Branch branch = branches.removeLast();
    search.backtrack(branch.level, false);
    search.implyByPath(branch.literal);
    bound.restore(branch.state);
    begun = false;
  }

  /** A proof goes on later if no lower goal is left, or if it is the last that is needed. */
  private void pauseOrGiveUp() {
    if (goal > leastCost && goal < highestUsefulCost()) {
      attempts.giveUpProof();
      return;
    }
    int[][] levels = new int[branches.getLast().level][];
    for (int i = 0; i < levels.length; i++) {
      levels[i] =
          IntStream.range(search.assignedThrough(i), search.assignedThrough(i + 1))
              .map(search::literalAt)
              .toArray();
    }
    paused = new PausedProof(goal, branches, levels);
  }

  private void resume(PausedProof proof) {
    goal = proof.goal;
    branches = proof.branches;
    for (int[] level : proof.levels) {
      search.openLevel();
      for (int literal : level) {
        search.implyByPath(literal);
      }
      int conflict = search.propagate();
      assert conflict == Reason.NONE : "each level was at a fixpoint";
    }
    takeLastBranch();
  }

  /** Starts one level above the root, as what is fixed from here on holds only up to the goal. */
  private void startAttempt() {
    ArrayDeque<Branch> last = branches;
    PausedProof proof = paused != null && paused.goal >= leastCost ? paused : null;
    turnWork = 0;
    search.backtrack(0, false);
    paused = attempts.kind == Kind.PROOF ? null : proof;
    if (attempts.kind == Kind.PROOF && proof != null) {
      resume(proof);
      return;
    }
    goal = leastCost + attempts.margin;
    branches = new ArrayDeque<>();
    search.openLevel();
    bound.restore(root);
    begun = false;
    boolean[] best = incumbent.best();
    if (attempts.kind == Kind.NEIGHBOURHOOD && best != null) {
      neighbourhoods.restrict(best);
    } else if (attempts.kind == Kind.COMPLETION) {
      for (int kept = (int) Math.ceil(KEPT_SHARE * last.size()); kept > 0; kept--) {
        search.implyByPath(Literals.not(last.removeFirst().literal));
      }
    }
  }
}
