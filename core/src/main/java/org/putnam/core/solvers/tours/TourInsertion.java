package org.putnam.core.solvers.tours;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.problem.mixed.Circuit;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;

/**
 * Ruin and recreate for a tour that has time windows, loads, budgets or nodes that may be skipped.
 * Each step takes out a few strings of nodes that lie near each other and puts each back at its
 * cheapest place, and annealing accepts the result (Christiaens and Vanden Berghe, 2020). A tour
 * may break the constraints at a price, which rises while it does.
 */
public final class TourInsertion {
  /** A step takes out up to so many nodes, in strings of up to so many. */
  private static final int MOST_REMOVED = 16;

  private static final int LONGEST_STRING = 8;

  /** The nearest nodes that the strings start from, and those that give the scale of a price. */
  private static final int NEIGHBOURS = 40;

  private static final int NEAR = 5;

  /** The first round of annealing has so many steps for each node, and each next twice as many. */
  private static final int FIRST_STEPS_PER_NODE = 15;

  /** The temperature at the start and the end of a round, in prices of a near arc. */
  private static final double HOT = 1;

  private static final double COLD = 0.03;

  /** The factor on the weight of violations after each step, and the range of that weight. */
  private static final double WEIGHT_STEP = 1.03;

  private static final double LEAST_WEIGHT = 0.1;
  private static final double GREATEST_WEIGHT = 1000;

  /** The share of steps that skip no node: a far cluster never pays for its first. */
  private static final double FORCING_RATE = 0.15;

  /** Where arcs cost nothing, a near one gets this share of a loop's mean cost as its price. */
  private static final double TIE_BREAK = 0.1;

  /** Less than this violation is rounding. */
  private static final double TOLERANCE = 1e-7;

  private final TourGraph graph;
  private final TourSolver.Completion completion;
  private final SplittableRandom random;
  private final int[][] neighbours;
  private final double[] prices;
  private final PartialTour tour;
  private final int first;

  /** The price of a near arc. */
  private double scale;

  private double weight = 1;
  private int[] accepted = {};
  private double acceptedPrice;
  private double acceptedViolation;

  /** The best tour without a violation, and its arcs until they are offered. */
  private int @Nullable [] best;

  private int @Nullable [] news;
  private double bestCost = Double.POSITIVE_INFINITY;
  private double bestPrice;
  private long step;
  private long roundLength;
  private @Nullable Point followed;

  private TourInsertion(
      TourGraph graph,
      List<PathResource> resources,
      TourRows rows,
      TourSolver.Completion completion,
      long seed) {
    this.graph = graph;
    this.completion = completion;
    random = new SplittableRandom(seed);
    prices = graph.costs.clone();
    neighbours = new int[graph.nodeCount][];
    setPrices(resources, rows);
    tour = new PartialTour(graph, resources, rows, prices);
    roundLength = (long) FIRST_STEPS_PER_NODE * graph.nodeCount;
    // A depot: the resources start afresh there, and it must be visited.
    first =
        IntStream.range(0, graph.nodeCount)
            .boxed()
            .min(
                Comparator.comparingLong(
                    node ->
                        2 * resources.stream().filter(own -> own.carries(node)).count()
                            + (graph.canSkip(node) ? 1 : 0)))
            .orElseThrow();
  }

  /**
   * Returns a search, or null unless the problem has one circuit with more to it than its costs.
   */
  public static @Nullable TourInsertion of(
      MixedProblem problem, TourSolver.Completion completion, long seed, Budget budget) {
    Circuit circuit = TourCosts.onlyCircuit(problem);
    if (circuit == null) {
      return null;
    }
    budget.spend((long) circuit.nodeCount() * circuit.nodeCount() + 10L * problem.termCount());
    TourGraph graph = new TourGraph(problem, circuit);
    List<PathResource> resources = PathResource.of(problem, graph);
    TourRows rows = new TourRows(problem, graph);
    boolean plain =
        resources.isEmpty()
            && rows.isEmpty()
            && IntStream.range(0, graph.nodeCount).noneMatch(graph::canSkip);
    return plain ? null : new TourInsertion(graph, resources, rows, completion, seed);
  }

  /** Where arcs cost nothing, what they use of the resources and rows says which nodes are near. */
  private void setPrices(List<PathResource> resources, TourRows rows) {
    int[] travels =
        IntStream.range(1, graph.arcCount()).filter(arc -> !graph.arcs.get(arc).isLoop()).toArray();
    boolean free = Arrays.stream(travels).allMatch(arc -> graph.costs[arc] == 0);
    for (int i = 0; free && i < travels.length; i++) {
      int arc = travels[i];
      prices[arc] = rows.use(arc);
      for (PathResource resource : resources) {
        prices[arc] += Math.max(0, resource.unit * resource.lags[arc]);
      }
    }
    Arrays.setAll(neighbours, this::nearest);
    double near =
        IntStream.range(0, graph.nodeCount)
            .boxed()
            .flatMapToDouble(
                node ->
                    Arrays.stream(neighbours[node])
                        .limit(NEAR)
                        .mapToDouble(other -> price(node, other)))
            .map(Math::abs)
            .average()
            .orElse(0);
    scale = near > 0 ? near : 1;
    double loops = Arrays.stream(graph.costs).map(Math::abs).sum() / graph.nodeCount;
    if (free && loops > 0) {
      for (int arc : travels) {
        prices[arc] *= TIE_BREAK * loops / scale;
      }
      scale = loops;
    }
    prices[TourGraph.MISSING] =
        Arrays.stream(travels).mapToDouble(arc -> prices[arc]).max().orElse(0);
  }

  private double price(int tail, int head) {
    return prices[graph.numbers[tail][head]];
  }

  private int[] nearest(int node) {
    int[] others =
        IntStream.range(0, graph.nodeCount)
            .filter(other -> other != node && graph.numbers[node][other] != TourGraph.MISSING)
            .toArray();
    IntArrays.quickSort(
        others, (one, other) -> Double.compare(price(node, one), price(node, other)));
    return Arrays.copyOf(others, Math.min(NEIGHBOURS, others.length));
  }

  /**
   * Searches until the slice or a round of annealing ends, and offers its best tour if that is new.
   * The tour of a point that others have found counts as one of its own.
   */
  public void run(@Nullable Point guide, Budget slice) {
    if (guide != null && !guide.equals(followed)) {
      followed = guide;
      follow(guide);
    }
    do {
      iterate();
      slice.spend(tour.takeWork() + 100 + 3L * graph.nodeCount);
    } while (++step < roundLength && !slice.isExhausted());
    if (step == roundLength) {
      step = 0;
      roundLength *= 2;
      if (best != null) {
        accept(best, bestPrice, 0);
      }
    }
    if (news != null) {
      Atoms literals = new Atoms();
      Arrays.stream(news).forEach(arc -> literals.addLiteral(graph.arcs.get(arc).literal()));
      news = null;
      completion.complete(literals, slice);
    }
  }

  private void follow(Point point) {
    int[] next = new int[graph.nodeCount];
    Arrays.fill(next, first);
    for (Circuit.Arc arc : graph.arcs.subList(1, graph.arcCount())) {
      next[arc.tail()] = point.isTrue(arc.literal()) ? arc.head() : next[arc.tail()];
    }
    Set<Integer> nodes = new LinkedHashSet<>();
    for (int node = first; nodes.add(node); ) {
      node = next[node];
    }
    tour.set(nodes.stream().mapToInt(Integer::intValue).toArray());
    tour.measure();
    if (noteIfBest() || accepted.length == 0) {
      accept(Arrays.copyOf(tour.nodes, tour.size), tour.price, tour.violation);
    }
  }

  private void iterate() {
    boolean starting = accepted.length == 0;
    tour.set(starting ? new int[] {first} : accepted);
    boolean[] marked = new boolean[graph.nodeCount];
    if (starting) {
      Arrays.fill(marked, true);
    } else {
      markStrings(marked);
    }
    marked[first] = false;
    IntArrayList removed = new IntArrayList();
    for (int node = 0; node < marked.length; node++) {
      // A node is skipped without a loop only in the tour of a point that a presolve has broken.
      marked[node] |= tour.skipped[node] && !graph.canSkip(node);
      if (marked[node]) {
        removed.add(node);
      }
    }
    tour.remove(marked);
    tour.measure();
    boolean maySkip = starting || random.nextDouble() >= FORCING_RATE;
    while (!removed.isEmpty()) {
      int node = removed.removeInt(random.nextInt(removed.size()));
      tour.insert(node, maySkip, weight * scale, random);
    }
    noteIfBest();
    double temperature = HOT * Math.pow(COLD / HOT, (double) step / (double) roundLength);
    double worsening =
        (tour.price - acceptedPrice) / scale + weight * (tour.violation - acceptedViolation);
    if (starting || worsening < -temperature * Math.log(random.nextDouble())) {
      accept(Arrays.copyOf(tour.nodes, tour.size), tour.price, tour.violation);
    }
    weight = acceptedViolation > TOLERANCE ? weight * WEIGHT_STEP : weight / WEIGHT_STEP;
    weight = Math.max(LEAST_WEIGHT, Math.min(weight, GREATEST_WEIGHT));
  }

  /**
   * Marks a string through a random node, and more through its nearest, or those that are skipped.
   */
  private void markStrings(boolean[] marked) {
    int[] places = new int[graph.nodeCount];
    for (int place = 0; place < tour.size; place++) {
      places[tour.nodes[place]] = place;
    }
    int seed = random.nextInt(graph.nodeCount);
    int left = 2 + random.nextInt(MOST_REMOVED - 1);
    for (int i = -1; i < neighbours[seed].length && left > 0; i++) {
      int node = i < 0 ? seed : neighbours[seed][i];
      if (tour.skipped[node]) {
        marked[node] = true;
        left--;
      } else if (!marked[node]) {
        int length = 1 + random.nextInt(Math.min(Math.min(left, LONGEST_STRING), tour.size));
        int from = places[node] + tour.size - random.nextInt(length);
        for (int place = from; place < from + length; place++) {
          marked[tour.nodes[place % tour.size]] = true;
        }
        left -= length;
      }
    }
  }

  private void accept(int[] nodes, double price, double violation) {
    accepted = nodes;
    acceptedPrice = price;
    acceptedViolation = violation;
  }

  /** Keeps the tour if it breaks nothing and is the cheapest, or as cheap at a lower price. */
  private boolean noteIfBest() {
    if (!(tour.violation <= TOLERANCE)) {
      return false;
    }
    int[] arcs = tour.allArcs();
    double cost = 0;
    for (int arc : arcs) {
      cost += arc == TourGraph.MISSING ? Double.NaN : graph.costs[arc];
    }
    boolean better =
        cost < bestCost || (cost == bestCost && tour.price < bestPrice - TOLERANCE * scale);
    if (better) {
      best = Arrays.copyOf(tour.nodes, tour.size);
      news = arcs;
      bestCost = cost;
      bestPrice = tour.price;
    }
    return better;
  }
}
