package org.putnam.core.solvers.quadratic;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.solvers.StructureSearch;

/**
 * Solves a problem whose objective is mostly products of two variables. A tabu search takes turns
 * with a tree: one on the assignment if the variables form one, and otherwise one on the cut
 * problem, with an LP where that is sparse and a semidefinite bound where it is dense.
 */
public final class QuadraticSearch implements StructureSearch {
  /** Long, as the general searches see only the linearization, whose bound is weak. */
  private static final long TRIAL_WORK = 1_000_000_000;

  /** The tabu search's work before the tree starts, per square of the variables, and at most. */
  private static final long FIRST_WALK_PER_SQUARE = 100;

  private static final long LONGEST_FIRST_WALK = 3_000_000;

  /** The work of a turn. The tree gets so many for each of the tabu search's. */
  private static final long TURN = 500_000;

  private static final int TREE_TURNS = 12;

  /** A tree that has closed less than this share in this work has as many turns as tabu search. */
  private static final double STUCK_SHARE = 0.001;

  private static final long STUCK_WORK = 300_000_000;

  /** Above so many products per variable, those of a cubic lattice, the LP is the slower bound. */
  private static final int SPARSE_PRODUCTS = 3;

  /** With more side rows than this, which the bounds follow poorly, the form is not the problem. */
  private static final int FEW_SIDE_ROWS = 4;

  private final Incumbent incumbent;
  private final @Nullable Consumer<Budget> walk;
  private final @Nullable Tree tree;
  private final boolean whole;

  /** The work that the tabu search is owed. */
  private long owed;

  private long treeWork;
  private boolean finished;

  private QuadraticSearch(
      QuadraticForm form, @Nullable Consumer<Budget> walk, @Nullable Tree tree, boolean whole) {
    incumbent = form.incumbent;
    this.walk = walk;
    this.tree = tree;
    this.whole = whole;
    owed = Math.min(LONGEST_FIRST_WALK, FIRST_WALK_PER_SQUARE * form.size() * form.size());
  }

  static QuadraticSearch of(
      QuadraticForm form, Set<Technique> techniques, long seed, Budget budget) {
    SplittableRandom random = new SplittableRandom(seed);
    AssignmentShape shape =
        techniques.contains(Technique.QUADRATIC_ASSIGNMENT)
            ? AssignmentShape.of(form, budget)
            : null;
    boolean walks = techniques.contains(Technique.QUADRATIC_TABU);
    if (shape == null) {
      ExclusionTree tree =
          techniques.contains(Technique.QUADRATIC_EXCLUSIONS)
              ? ExclusionTree.of(form, budget)
              : null;
      return tree == null
          ? onCuts(form, walks, techniques, random, budget)
          : new QuadraticSearch(
              form, walks ? new FlipSearch(form, random, budget)::run : null, tree, true);
    }
    return new QuadraticSearch(
        form,
        walks ? new SwapSearch(shape, random, budget)::run : null,
        shape.size <= AssignmentTree.MOST_PLACES ? new AssignmentTree(shape, budget) : null,
        shape.sideRows.cardinality() <= FEW_SIDE_ROWS);
  }

  private static QuadraticSearch onCuts(
      QuadraticForm form,
      boolean walks,
      Set<Technique> techniques,
      SplittableRandom random,
      Budget budget) {
    CutGraph graph = new CutGraph(form);
    budget.spend(10L * graph.edgeCount());
    boolean cycles = techniques.contains(Technique.CYCLE_RELAXATION);
    boolean semidefinite =
        techniques.contains(Technique.SEMIDEFINITE_RELAXATION)
            && graph.size <= SemidefiniteRelaxation.MOST_VERTICES
            && (!cycles
                || !form.sideRows.isEmpty()
                || form.productCount() > (long) SPARSE_PRODUCTS * form.costlyCount);
    FlipSearch flips = new FlipSearch(form, random, budget);
    Tree tree = null;
    if (semidefinite || cycles) {
      CutRelaxation relaxation =
          semidefinite
              ? new SemidefiniteRelaxation(form, graph, random)
              : new CycleRelaxation(graph);
      tree =
          new CutTree(form, graph, relaxation, walks ? flips::polish : (point, work) -> {}, budget);
    }
    // Under a knapsack row the LP of the linearization is about as good a bound, and much cheaper.
    boolean whole =
        form.sideRows.cardinality() <= (semidefinite ? FEW_SIDE_ROWS : 0)
            && form.sideRows.stream().allMatch(form.problem::isCardinality);
    return new QuadraticSearch(form, walks ? flips::run : null, tree, whole);
  }

  @Override
  public boolean run(Budget budget) {
    while (!hasGivenUp() && !incumbent.isClosed() && !budget.isExhausted()) {
      long start = budget.spent();
      if (walk != null && (tree == null || owed > 0)) {
        walk.accept(budget.slice(TURN));
        owed -= budget.spent() - start;
      } else if (tree != null) {
        finished = tree.run(budget.slice(TURN));
        treeWork += budget.spent() - start;
        boolean stuck = treeWork > STUCK_WORK && tree.closedShare() < STUCK_SHARE;
        owed += (budget.spent() - start) / (stuck ? 1 : TREE_TURNS);
        if (budget.isStopped()) {
          return false;
        } else if (tree.bound() > incumbent.maxCost()) {
          return true;
        }
        incumbent.raiseCost(tree.bound());
      }
    }
    return incumbent.isClosed();
  }

  @Override
  public boolean isWholeProblem() {
    return whole;
  }

  @Override
  public long trialWork() {
    return TRIAL_WORK;
  }

  @Override
  public double closedShare() {
    return tree == null ? 0 : tree.closedShare();
  }

  @Override
  public boolean hasGivenUp() {
    return finished || (walk == null && tree == null);
  }
}
