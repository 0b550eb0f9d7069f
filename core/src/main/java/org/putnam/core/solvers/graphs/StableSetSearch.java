package org.putnam.core.solvers.graphs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;
import org.putnam.core.solvers.SideRows;
import org.putnam.core.solvers.StructureSearch;

/**
 * Solves a problem whose savings conflict densely: a clique, a stable set, a vertex cover or a set
 * packing. Each term of the objective is a vertex, and is taken by making its literal false. Rows
 * that say more than "at most one of these" are {@link SideRows}.
 */
public final class StableSetSearch implements StructureSearch {

  /** The terms of the side rows, per edge, up to which the graph counts as the whole problem. */
  private static final double SIDE_TERMS_PER_EDGE = 0.25;

  /**
   * With more edges than this for each row, the model states cliques. Its LP is then about as
   * strong as the cover, or stronger.
   */
  private static final int EDGES_PER_ROW = 3;

  /** Short, as the closed share is soon a fair guide, and local search needs its turns. */
  private static final long TRIAL_WORK = 20_000_000;

  private final Incumbent incumbent;
  private final Objective objective;
  private final SideRows sideRows;
  private final boolean whole;
  private final long totalWeight;
  private final StableSetTree tree;

  /** The least cost of a set that the side rows could neither complete nor refute. */
  private long unsettledCost = Long.MAX_VALUE;

  private boolean finished;

  private StableSetSearch(
      Incumbent incumbent, Graph graph, BitSet side, boolean whole, Budget budget) {
    this.incumbent = incumbent;
    this.whole = whole;
    objective = incumbent.problem().objective();
    sideRows = new SideRows(incumbent.problem(), side, budget);
    long[] weights = new long[graph.size];
    long total = 0;
    for (int vertex = 0; vertex < weights.length; vertex++) {
      weights[vertex] = objective.cost(vertex);
      total += weights[vertex];
    }
    totalWeight = total;
    tree = new StableSetTree(graph, weights, new Link(), budget);
  }

  /** Returns a search for the incumbent's problem, or null if it has no dense conflict graph. */
  public static @Nullable StableSetSearch of(Incumbent incumbent, Budget budget) {
    Problem problem = incumbent.problem();
    int size = problem.objective().size();
    if (!problem.isNarrow() || size < 2 || size > Graph.MOST_VERTICES) {
      return null;
    }
    double leastEdges = Graph.LEAST_DENSITY * size * (size - 1) / 2;
    if (mostPairs(problem, budget) < leastEdges) {
      return null;
    }
    int[] vertices = new int[2 * problem.variableCount()];
    Arrays.fill(vertices, -1);
    for (int vertex = 0; vertex < size; vertex++) {
      vertices[Literals.not(problem.objective().literal(vertex))] = vertex;
    }
    IntArrayList clique = new IntArrayList();
    BitSet side = new BitSet();
    long pairs = 0;
    long sideTerms = 0;
    for (int row = 0; row < problem.rowCount() && !budget.isStopped(); row++) {
      RowConflicts.clique(problem, row, vertices, clique);
      // The conflicts of a knapsack's heavy items say little about it.
      pairs += problem.isCardinality(row) ? clique.size() * (clique.size() - 1L) / 2 : 0;
      if (clique.size() < problem.size(row)
          || RowConflicts.slack(problem, row) < problem.coefficient(problem.start(row))) {
        side.set(row);
        sideTerms += problem.size(row);
      }
      budget.spend(problem.size(row));
    }
    if (pairs < Math.max(leastEdges, (double) sideTerms)) {
      return null;
    }
    Graph graph = conflictGraph(problem, vertices, budget);
    long edges = graph.edgeCount();
    if (!graph.isDense() || edges < sideTerms || budget.isStopped()) {
      return null;
    }
    boolean whole =
        sideTerms <= SIDE_TERMS_PER_EDGE * edges
            && edges <= (long) EDGES_PER_ROW * problem.rowCount();
    return new StableSetSearch(incumbent, graph, side, whole, budget);
  }

  /** Bounds the conflicts in cardinality rows from the rows' sizes alone. */
  private static long mostPairs(Problem problem, Budget budget) {
    long pairs = 0;
    for (int row = 0; row < problem.rowCount(); row++) {
      long size = problem.size(row);
      pairs +=
          problem.degree(row) >= size - 1 && problem.isCardinality(row) ? size * (size - 1) / 2 : 0;
    }
    budget.spend(problem.rowCount() / 2);
    return pairs;
  }

  private static Graph conflictGraph(Problem problem, int[] vertices, Budget budget) {
    Graph graph = new Graph(problem.objective().size());
    IntArrayList clique = new IntArrayList();
    long[] members = new long[graph.words];
    for (int row = 0; row < problem.rowCount() && !budget.isStopped(); row++) {
      RowConflicts.clique(problem, row, vertices, clique);
      Arrays.fill(members, 0);
      for (int i = 0; i < clique.size(); i++) {
        Graph.add(members, vertices[clique.getInt(i)]);
      }
      for (int i = 0; i < clique.size(); i++) {
        int vertex = vertices[clique.getInt(i)];
        for (int word = 0; word < graph.words; word++) {
          graph.rows[vertex][word] |= members[word];
        }
        Graph.remove(graph.rows[vertex], vertex);
      }
      budget.spend(problem.size(row) + (1L + clique.size()) * graph.words / 4);
    }
    return graph;
  }

  @Override
  public boolean run(Budget budget) {
    sideRows.charge(budget);
    finished = tree.run(budget);
    if (budget.isStopped()) {
      return false;
    }
    long settled = Math.min(unsettledCost, incumbent.maxCost() + 1);
    if (finished && settled > incumbent.maxCost()) {
      return true;
    }
    incumbent.raiseCost(finished ? settled : Math.min(settled, totalWeight - tree.bound()));
    return false;
  }

  @Override
  public boolean isWholeProblem() {
    return whole && unsettledCost > incumbent.maxCost();
  }

  @Override
  public long trialWork() {
    return TRIAL_WORK;
  }

  @Override
  public double closedShare() {
    return tree.closedShare();
  }

  @Override
  public boolean hasGivenUp() {
    return finished;
  }

  /** Translates between the tree's vertices and the problem's literals. */
  private final class Link implements StableSetTree.Client {
    @Override
    public long neededWeight() {
      return Math.max(0, totalWeight - Math.min(incumbent.maxCost(), unsettledCost - 1));
    }

    @Override
    public void accept(int[] vertices, Budget budget) {
      boolean[] values = new boolean[incumbent.problem().variableCount()];
      int mark = sideRows.mark();
      boolean consistent = true;
      for (int vertex = 0; vertex < objective.size(); vertex++) {
        boolean taken = Arrays.binarySearch(vertices, vertex) >= 0;
        int literal = objective.literal(vertex);
        values[Literals.variable(literal)] = Literals.isPositive(literal) != taken;
        consistent = consistent && decide(vertex, taken);
      }
      budget.spend(4L * objective.size() + values.length / 8);
      long cost = objective.cost(values);
      if (consistent
          && sideRows.offer(values, incumbent, budget) != SideRows.Completion.IMPOSSIBLE
          && cost <= incumbent.maxCost()) {
        unsettledCost = Math.min(unsettledCost, cost);
      }
      sideRows.undo(mark);
    }

    @Override
    public boolean isFollowing() {
      return !sideRows.isEmpty();
    }

    @Override
    public boolean decide(int vertex, boolean taken) {
      int costly = objective.literal(vertex);
      return sideRows.assume(taken ? Literals.not(costly) : costly);
    }

    @Override
    public boolean isRuledOut(int vertex) {
      return sideRows.isFalse(Literals.not(objective.literal(vertex)));
    }

    @Override
    public int mark() {
      return sideRows.mark();
    }

    @Override
    public void undo(int mark) {
      sideRows.undo(mark);
    }
  }
}
