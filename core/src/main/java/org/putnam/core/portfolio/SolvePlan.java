package org.putnam.core.portfolio;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Brancher;
import org.putnam.core.engine.Search;
import org.putnam.core.lp.tree.TreeStyle;
import org.putnam.core.spi.BranchingStrategy;
import org.putnam.core.spi.Propagator;

/** What one solve may use. It is filled in before the solve, and only read during it. */
public final class SolvePlan {
  /** Each guest has a copy of the problem, and all take their nodes under one lock. */
  private static final int MOST_TREE_GUESTS = 15;

  public Set<Technique> techniques = Technique.defaults();

  public TreeStyle treeStyle = TreeStyle.BRANCH_AND_CUT;

  /** Makes a strategy for each search, or is null to leave the choice to the search. */
  public @Nullable Supplier<BranchingStrategy> strategy;

  /** Whether the strategy is the user's, and so must see the user's variables. */
  public boolean foreignStrategy;

  /** Whether only what can justify itself in a proof may run. See {@link #certify}. */
  boolean certified;

  public List<Propagator> propagators = List.of();

  /** Whether the mixed problem, as it was given, has the user's code among its constraints. */
  public boolean hasCodeGlobals;

  public int[] hint = {};
  public long seed;
  public int threads = 1;

  /** Whether the threads are those of an outer portfolio, so that this solve must start none. */
  boolean borrowsThreads;

  /**
   * For tests. It divides the schedule's thresholds of work and size, so that with about 1,000 a
   * problem of twenty variables takes the paths of a hard one: short slices, every subsolver,
   * threads, retries and new presolves. The retries keep their full work, so that they finish.
   */
  public int thresholdDivisor = 1;

  /**
   * Whether this is the solve of a neighbourhood's subproblem. Even the steps that cannot resume
   * then end with the slice, and all its work counts as the neighbourhood search's.
   */
  boolean subproblem;

  /**
   * Keeps to what can justify itself in a proof, on one thread. A technique is left out unless it
   * is listed here. Subsolvers, reductions and separators must also say for themselves that they
   * can.
   */
  public void certify() {
    certified = true;
    threads = 1;
    techniques.retainAll(
        EnumSet.of(
            Technique.PRESOLVE,
            Technique.KNAPSACK,
            Technique.LAGRANGIAN,
            Technique.CYCLE_COVER,
            Technique.TINY_SEARCH,
            Technique.LOCAL_SEARCH,
            Technique.DEVIATION_SEARCH,
            Technique.PACKING_SEARCH,
            Technique.WEIGHTED_SEARCH,
            Technique.COVER_SEARCH,
            Technique.CHAIN_SEARCH,
            Technique.NEIGHBOURHOOD_SEARCH,
            Technique.CUTTING_PLANES_LEARNING,
            Technique.CLAUSE_SEARCH,
            Technique.MINIMIZATION,
            Technique.VIVIFICATION,
            Technique.RESTARTS,
            Technique.DELETION,
            Technique.TARGET_PHASES,
            Technique.CORE_GUIDED,
            Technique.ENUMERATION,
            Technique.LP,
            Technique.LP_LEARNING,
            Technique.REDUCED_COST_FIXING,
            Technique.STRONG_BRANCHING,
            Technique.DIVING,
            Technique.TREE_RESTARTS,
            Technique.GOMORY_CUTS,
            Technique.CLIQUE_CUTS,
            Technique.ROUNDING_CUTS,
            Technique.ZERO_HALF_CUTS));
  }

  boolean uses(Technique technique) {
    return techniques.contains(technique);
  }

  /** Returns a threshold of work or size as it applies to this solve. */
  public long scaled(long threshold) {
    return Math.max(1, threshold / thresholdDivisor);
  }

  /** Returns what a subsolver must support to run in this solve. */
  Set<Subsolver.Feature> features() {
    Set<Subsolver.Feature> features = EnumSet.noneOf(Subsolver.Feature.class);
    if (!propagators.isEmpty()) {
      features.add(Subsolver.Feature.PROPAGATORS);
    }
    if (foreignStrategy) {
      features.add(Subsolver.Feature.FOREIGN_STRATEGY);
    }
    if (certified) {
      features.add(Subsolver.Feature.PROOFS);
    }
    return features;
  }

  /** Returns whether the user's code runs, which only the calling thread may run. */
  boolean hasUserCode() {
    return !propagators.isEmpty() || foreignStrategy || hasCodeGlobals;
  }

  /** Returns whether the problem may be presolved, with the propagators' variables frozen. */
  boolean mayPresolve() {
    return !foreignStrategy;
  }

  /** Returns whether the problem may be split or encoded anew, as if its rows were all. */
  boolean mayRewrite() {
    return !hasUserCode();
  }

  /** Returns how many further threads may join a subsolver's tree. */
  int treeGuests() {
    return !hasUserCode() && uses(Technique.SHARED_TREE)
        ? Math.min(threads - 1, MOST_TREE_GUESTS)
        : 0;
  }

  /** Returns a copy, without the hint, for a problem derived from this one's. */
  SolvePlan derived() {
    SolvePlan copy = new SolvePlan();
    copy.techniques = EnumSet.noneOf(Technique.class);
    copy.techniques.addAll(techniques);
    copy.treeStyle = treeStyle;
    copy.strategy = strategy;
    copy.foreignStrategy = foreignStrategy;
    copy.propagators = propagators;
    copy.hasCodeGlobals = hasCodeGlobals;
    copy.certified = certified;
    copy.seed = seed;
    copy.threads = threads;
    copy.borrowsThreads = borrowsThreads;
    copy.thresholdDivisor = thresholdDivisor;
    copy.subproblem = subproblem;
    return copy;
  }

  /**
   * Returns such a copy for a problem in which the literals of one with so many variables have
   * these images: literals, or the constants of {@code Presolved}.
   */
  SolvePlan renumbered(int variableCount, IntUnaryOperator images) {
    SolvePlan copy = derived();
    copy.propagators = RenumberedPropagator.all(propagators, variableCount, images);
    return copy;
  }

  /** Returns the plan for the problem without its code, which has all threads but the caller's. */
  SolvePlan withoutCode() {
    SolvePlan copy = derived();
    copy.propagators = List.of();
    copy.hasCodeGlobals = false;
    copy.threads = Math.max(1, threads - 1);
    return copy;
  }

  /**
   * Returns the plan for a neighbourhood's subproblem. It leaves out the heuristics, and what pays
   * only in a longer solve than a subproblem gets.
   */
  SolvePlan forSubproblems() {
    SolvePlan light = derived();
    light.threads = 1;
    light.subproblem = true;
    light.certified = false;
    light.techniques.removeAll(
        EnumSet.of(
            Technique.NEIGHBOURHOOD_SEARCH,
            Technique.LOCAL_SEARCH,
            Technique.FEASIBILITY_PUMP,
            Technique.KNAPSACK,
            Technique.CLAUSE_SEARCH,
            Technique.ENUMERATION,
            Technique.STRONG_BRANCHING,
            Technique.GOMORY_CUTS,
            Technique.ZERO_HALF_CUTS));
    return light;
  }

  public Search newSearch(Incumbent incumbent, Budget budget) {
    Search search = Search.of(incumbent, budget);
    for (Propagator propagator : propagators) {
      search.add(
          new NewRowsOnly(
              propagator instanceof RenumberedPropagator moved
                  ? moved.chargedTo(search)
                  : propagator));
    }
    for (int literal : hint) {
      search.prefer(literal);
    }
    return search;
  }

  public @Nullable Brancher newBrancher(Search search, Incumbent incumbent) {
    return strategy == null ? null : new Brancher(search, incumbent, strategy.get());
  }
}
