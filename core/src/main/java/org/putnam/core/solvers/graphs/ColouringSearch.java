package org.putnam.core.solvers.graphs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.ConflictDriven;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.solvers.SideRows;
import org.putnam.core.solvers.StructureSearch;

/**
 * Finds how many colours the graph of a {@link ColouringShape} needs. The cheapest so many colours
 * bound the cost, and each colouring is offered as a solution. Four searches take turns: tabu moves
 * from above; and from below cliques, {@link MycielskiBound} and {@link Colourability}.
 */
public final class ColouringSearch implements StructureSearch {
  /** The work of the first turns. It grows by a quarter with each round, up to the longest. */
  private static final long FIRST_TURN = 100_000;

  private static final long LONGEST_TURN = 5_000_000;

  /**
   * The cliques and the Mycielski bound succeed soon or never, so their turns grow slower by this.
   */
  private static final long BOUNDING_DIVISOR = 16;

  /** The work before {@link Colourability} starts, per edge and colour: about what it loads in. */
  private static final long DELAY_PER_ROW = 30;

  /** With at least this many colours between the bounds no proof is near, and tabu gets more. */
  private static final int WIDE_GAP = 3;

  private static final int WIDE_GAP_DIVISOR = 8;

  /** Long, as the general searches seldom match its bound or its colourings. */
  private static final long TRIAL_WORK = 1_000_000_000;

  private enum Turn {
    CLIQUE,
    MYCIELSKI,
    TABU,
    COLOURABILITY
  }

  private final Incumbent incumbent;
  private final ColouringShape shape;
  private final Graph graph;
  private final long edgeCount;
  private final Set<Technique> techniques;
  private final SplittableRandom random;
  private final int[][] neighbours;

  /** By number of colours: the least that they cost. */
  private final long[] costs;

  private @Nullable StableSetTree cliques;
  private @Nullable TabuColouring tabu;
  private @Nullable Colourability colourability;
  private @Nullable SideRows allRows;

  private int[] clique = {};
  private boolean cliqueIsLargest;

  /** The graph needs at least {@code lower} colours, and {@link #best} has {@code upper}. */
  private int lower = 1;

  private int upper = Integer.MAX_VALUE;
  private int[] best = {};

  /** Whether other rows have ruled out the last colouring that would have been an improvement. */
  private boolean rejected;

  private Turn turn = Turn.CLIQUE;
  private long turnLength = FIRST_TURN;
  private long work;

  ColouringSearch(Incumbent incumbent, ColouringShape shape, Set<Technique> techniques, long seed) {
    this.incumbent = incumbent;
    this.shape = shape;
    this.techniques = techniques;
    graph = shape.graph;
    edgeCount = graph.edgeCount();
    random = new SplittableRandom(seed);
    neighbours = new int[graph.size][];
    for (int vertex = 0; vertex < graph.size; vertex++) {
      neighbours[vertex] = Graph.members(graph.rows[vertex]);
    }
    costs = new long[shape.colourCount() + 1];
    for (int colour = 0; colour < shape.prices.length; colour++) {
      costs[colour + 1] =
          costs[colour] + incumbent.problem().objective().cost(shape.prices[colour]);
    }
  }

  @Override
  public boolean run(Budget budget) {
    // A first rejection ends the slice, so that the policy hears of it.
    boolean wasRejected = rejected;
    if (best.length == 0) {
      colourBySaturation(budget);
    }
    while (lower <= affordable()
        && !hasGivenUp()
        && rejected == wasRejected
        && !budget.isExhausted()) {
      long start = budget.spent();
      switch (turn) {
        case CLIQUE -> growClique(budget.slice(FIRST_TURN + turnLength / BOUNDING_DIVISOR));
        case MYCIELSKI -> removeApexes(budget.slice(FIRST_TURN + turnLength / BOUNDING_DIVISOR));
        case TABU -> recolour(budget.slice(turnLength));
        case COLOURABILITY -> {
          decide(budget.slice(turnLength / (upper - lower < WIDE_GAP ? 1 : WIDE_GAP_DIVISOR)));
          turnLength = Math.min(LONGEST_TURN, turnLength + turnLength / 4);
        }
      }
      turn = Turn.values()[(turn.ordinal() + 1) % Turn.values().length];
      work += budget.spent() - start;
    }
    return lower > affordable();
  }

  /** Returns the most colours that there are and that cost less than the cutoff, or -1. */
  private int affordable() {
    int count = shape.colourCount();
    while (count >= 0 && costs[count] > incumbent.maxCost()) {
      count--;
    }
    return count;
  }

  /** Takes a bound, unless a stop may have left the graph that it is for unfinished. */
  private void raiseLower(int colours, Budget budget) {
    if (colours > lower && !budget.isStopped()) {
      lower = colours;
      incumbent.raiseCost(costs[Math.min(lower, shape.colourCount())]);
    }
  }

  /** Brélaz's DSATUR: the vertex that sees the most colours gets the first that it does not see. */
  private void colourBySaturation(Budget budget) {
    int[] colours = new int[graph.size];
    Arrays.fill(colours, -1);
    BitSet[] seen = new BitSet[graph.size];
    long[] scores = new long[graph.size];
    for (int vertex = 0; vertex < graph.size; vertex++) {
      seen[vertex] = new BitSet();
      scores[vertex] = neighbours[vertex].length;
    }
    for (int step = 0; step < graph.size; step++) {
      int next = -1;
      for (int vertex = 0; vertex < graph.size; vertex++) {
        next = colours[vertex] < 0 && (next < 0 || scores[vertex] > scores[next]) ? vertex : next;
      }
      colours[next] = seen[next].nextClearBit(0);
      for (int neighbour : neighbours[next]) {
        scores[neighbour] += seen[neighbour].get(colours[next]) ? -1 : graph.size;
        seen[neighbour].set(colours[next]);
      }
      budget.spend(graph.size / 2 + 2L * neighbours[next].length);
      if (budget.isStopped()) {
        return;
      }
    }
    keep(colours, budget);
  }

  private void growClique(Budget budget) {
    if (cliques == null) {
      long[] weights = new long[graph.size];
      Arrays.fill(weights, 1);
      cliques = new StableSetTree(graph.complement(), weights, new LargerClique(), budget);
    }
    cliqueIsLargest = cliqueIsLargest || cliques.run(budget);
  }

  private final class LargerClique implements StableSetTree.Client {
    @Override
    public long neededWeight() {
      return clique.length + 1L;
    }

    @Override
    public void accept(int[] vertices, Budget budget) {
      clique = vertices;
      raiseLower(vertices.length, budget);
    }
  }

  private void removeApexes(Budget budget) {
    while (techniques.contains(Technique.MYCIELSKI_BOUND)
        && lower < upper
        && !budget.isExhausted()) {
      raiseLower(MycielskiBound.attempt(graph, random, budget), budget);
    }
  }

  private void recolour(Budget budget) {
    while (techniques.contains(Technique.TABU_COLOURING) && !budget.isExhausted()) {
      int goal = Math.min(upper - 1, affordable());
      if (goal < lower || hasGivenUp()) {
        return;
      } else if (tabu == null || tabu.colourCount != goal) {
        tabu = new TabuColouring(neighbours, best, goal, random, budget);
      }
      if (tabu.run(budget)) {
        keep(tabu.colours, budget);
      }
    }
  }

  private void decide(Budget budget) {
    // Without prices, only the given number of colours is of interest.
    int goal = shape.prices.length == 0 ? shape.colourCount() : lower;
    if (work < DELAY_PER_ROW * edgeCount * goal) {
      work += FIRST_TURN;
      return;
    } else if (colourability == null || colourability.colourCount != goal) {
      colourability = new Colourability(graph, clique, goal, techniques, budget);
    }
    ConflictDriven.Result result = colourability.run(budget);
    if (result == ConflictDriven.Result.REFUTED) {
      raiseLower(goal + 1, budget);
    } else if (result == ConflictDriven.Result.SOLUTION) {
      keep(colourability.colours(), budget);
    }
  }

  /** Keeps a proper colouring with fewer colours than the best, and offers it. */
  private void keep(int[] colours, Budget budget) {
    best = colours.clone();
    upper = 0;
    for (int colour : best) {
      upper = Math.max(upper, colour + 1);
    }
    if (upper <= affordable()) {
      offer(budget);
      rejected = upper <= affordable();
    }
  }

  /**
   * Gives the colour classes the cheapest colours. A model may tell colours of one price apart, as
   * by "use a colour only after the one before it", so their reverse order is tried too.
   */
  private void offer(Budget budget) {
    int[] palette = new int[shape.colourCount()];
    for (int from = 0, to = 1; to <= palette.length; to++) {
      if (to == palette.length || costs[to + 1] - costs[to] != costs[to] - costs[to - 1]) {
        for (int colour = from; colour < to; colour++) {
          palette[colour] = from + to - 1 - colour;
        }
        from = to;
      }
    }
    if (!offer(palette, budget)) {
      Arrays.setAll(palette, colour -> colour);
      offer(palette, budget);
    }
  }

  private boolean offer(int[] palette, Budget budget) {
    Problem problem = incumbent.problem();
    boolean[] values = new boolean[problem.variableCount()];
    for (int term = 0; term < problem.objective().size(); term++) {
      set(values, problem.objective().literal(term), false);
    }
    for (int colour = 0; colour < Math.min(upper, shape.prices.length); colour++) {
      set(values, problem.objective().literal(shape.prices[palette[colour]]), true);
    }
    for (int vertex = 0; vertex < graph.size; vertex++) {
      for (int colour = 0; colour < palette.length; colour++) {
        set(values, shape.literals[vertex][colour], colour == palette[best[vertex]]);
      }
    }
    budget.spend((long) values.length + problem.termCount());
    if (!incumbent.offer(values)) {
      complete(values, palette, budget);
    }
    return upper > affordable();
  }

  /** Lets propagation and a short search set the variables outside the colouring. */
  private void complete(boolean[] values, int[] palette, Budget budget) {
    Problem problem = incumbent.problem();
    if (allRows == null) {
      BitSet rows = new BitSet();
      rows.set(0, problem.rowCount());
      allRows = new SideRows(problem, rows, budget);
    }
    allRows.charge(budget);
    boolean consistent = true;
    for (int colour = upper; consistent && colour < shape.prices.length; colour++) {
      int price = problem.objective().literal(shape.prices[palette[colour]]);
      consistent = allRows.assume(Literals.not(price));
    }
    for (int vertex = 0; consistent && vertex < graph.size; vertex++) {
      consistent = allRows.assume(shape.literals[vertex][palette[best[vertex]]]);
    }
    if (consistent) {
      allRows.offer(values, incumbent, budget);
    }
    allRows.undo(0);
  }

  private static void set(boolean[] values, int literal, boolean truth) {
    values[Literals.variable(literal)] = Literals.isPositive(literal) == truth;
  }

  @Override
  public boolean isWholeProblem() {
    return !rejected;
  }

  @Override
  public long trialWork() {
    return TRIAL_WORK;
  }

  /** There is no tree, so this guesses that each colour between the bounds is 16 times the work. */
  @Override
  public double closedShare() {
    return best.length == 0 ? 0 : StrictMath.pow(16, lower - upper);
  }

  @Override
  public boolean hasGivenUp() {
    return upper <= (shape.prices.length == 0 ? shape.colourCount() : lower);
  }
}
