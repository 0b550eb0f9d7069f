package org.putnam.core.solvers.shops;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A disjunctive graph: nodes with lags between them, of which some lie in a sequence on a machine.
 * It keeps a topological order, and each node's head and tail.
 */
public final class ShopGraph {
  /** A release or a deadline that is missing is this far out. Lengths cannot add up to it. */
  public static final long FAR = 1L << 59;

  /**
   * A time of the schedule.
   *
   * @param machine its number, or -1 for a node that takes none and has no length
   * @param latestStart or {@link #FAR}
   * @param rank where it belongs in the first order, as far as the lags allow
   */
  public record Node(int machine, long length, long release, long latestStart, double rank) {}

  /** The later node starts at least the lag after the earlier one does. */
  public record Edge(int earlier, int later, long lag) {}

  /** One direction of time. Backwards, a node's time is its tail: from its end to the makespan. */
  final class Side {
    /** By node: the one before it on its machine, or -1. */
    final int[] previous;

    /** By node: its time, and the same without its machine. */
    final long[] times;

    final long[] freeTimes;

    final long[] releases;

    // By node: the other ends of the edges into it, and their lags.
    final int[][] sources;
    final long[][] lags;

    private final int step;

    Side(boolean forwards, List<Edge> edges) {
      int count = lengths.length;
      step = forwards ? 1 : -1;
      previous = new int[count];
      times = new long[count];
      freeTimes = new long[count];
      releases = new long[count];
      sources = new int[count][];
      lags = new long[count][];
      int[] degrees = new int[count];
      edges.forEach(edge -> degrees[forwards ? edge.later : edge.earlier]++);
      Arrays.setAll(sources, node -> new int[degrees[node]]);
      Arrays.setAll(lags, node -> new long[degrees[node]]);
      for (Edge edge : edges) {
        int node = forwards ? edge.later : edge.earlier;
        int place = --degrees[node];
        sources[node][place] = forwards ? edge.earlier : edge.later;
        lags[node][place] = edge.lag + (forwards ? 0 : lengths[edge.later] - lengths[node]);
      }
    }

    boolean isForwards() {
      return step > 0;
    }

    Side mirror() {
      return step > 0 ? backwards : forwards;
    }

    /** Returns when a node's machine is free for it. */
    long machineTime(int node) {
      int before = previous[node];
      return before < 0 ? -FAR : times[before] + lengths[before];
    }

    /** Works out the times from a place in the order on. */
    private void update(int from) {
      for (int place = from; place >= 0 && place < order.length; place += step) {
        int node = order[place];
        int[] own = sources[node];
        long time = releases[node];
        for (int i = 0; i < own.length; i++) {
          time = Math.max(time, times[own[i]] + lags[node][i]);
        }
        freeTimes[node] = time;
        times[node] = Math.max(time, machineTime(node));
        work += 4 + own.length;
      }
    }
  }

  final long[] lengths;
  final Side forwards;
  final Side backwards;
  final int[] order;
  long work;

  private final List<Node> nodes;
  private final int[] places;
  private final boolean[] marked;
  private final int[] buffer;

  private ShopGraph(List<Node> nodes, List<Edge> edges) {
    this.nodes = nodes;
    lengths = nodes.stream().mapToLong(Node::length).toArray();
    forwards = new Side(true, edges);
    backwards = new Side(false, edges);
    order = new int[lengths.length];
    places = new int[lengths.length];
    marked = new boolean[lengths.length];
    buffer = new int[lengths.length];
    Arrays.setAll(forwards.releases, node -> nodes.get(node).release);
    work = 200L * nodes.size() + 30L * edges.size();
  }

  /** Returns the graph, whose last node is the makespan, or null if the edges have a cycle. */
  public static @Nullable ShopGraph of(List<Node> nodes, List<Edge> edges) {
    ShopGraph graph = new ShopGraph(nodes, edges);
    int[] waiting = Arrays.stream(graph.forwards.sources).mapToInt(own -> own.length).toArray();
    PriorityQueue<Integer> ready =
        new PriorityQueue<>(Comparator.comparingDouble(node -> nodes.get(node).rank));
    IntStream.range(0, waiting.length).filter(node -> waiting[node] == 0).forEach(ready::add);
    int count = 0;
    for (; !ready.isEmpty(); count++) {
      graph.order[count] = ready.remove();
      for (int later : graph.backwards.sources[graph.order[count]]) {
        if (--waiting[later] == 0) {
          ready.add(later);
        }
      }
    }
    return count == nodes.size() ? graph : null;
  }

  /**
   * Gives each machine the sequence of a topological order. A deadline becomes the tail with which
   * a node that meets it also meets a target for the makespan.
   */
  void load(int[] newOrder, long target) {
    System.arraycopy(newOrder, 0, order, 0, order.length);
    int[] last = new int[1 + nodes.stream().mapToInt(Node::machine).max().orElse(0)];
    Arrays.fill(last, -1);
    for (int place = 0; place < order.length; place++) {
      int node = order[place];
      Node own = nodes.get(node);
      places[node] = place;
      link(forwards, node, -1);
      link(forwards, own.machine < 0 ? -1 : last[own.machine], node);
      if (own.machine >= 0) {
        last[own.machine] = node;
      }
      backwards.releases[node] =
          own.latestStart == FAR ? -FAR : target - own.latestStart - own.length;
    }
    backwards.releases[order.length - 1] = 0;
    forwards.update(0);
    backwards.update(order.length - 1);
    work += 10L * order.length;
  }

  private static void link(Side side, int first, int second) {
    if (second >= 0) {
      side.previous[second] = first;
    }
    if (first >= 0) {
      side.mirror().previous[first] = second;
    }
  }

  long makespan() {
    return forwards.times[order.length - 1];
  }

  /**
   * Moves a node to just after a later one of its machine, in one direction of time. Returns false,
   * with nothing changed, if that would close a cycle.
   */
  boolean move(Side side, int node, int behind) {
    int before = side.previous[node];
    int after = side.mirror().previous[node];
    int next = side.mirror().previous[behind];
    link(side, before, after);
    // What depends on the node moves behind the others, as far as it was between the two.
    int from = places[node];
    int to = places[behind];
    int count = 0;
    for (int place = from; place != to + side.step; place += side.step) {
      int other = order[place];
      boolean depends =
          other == node || (side.previous[other] >= 0 && marked[side.previous[other]]);
      for (int source : side.sources[other]) {
        depends |= marked[source];
      }
      marked[other] = depends;
      buffer[count] = other;
      count += depends ? 1 : 0;
    }
    work += 8L * Math.abs(to - from);
    boolean acyclic = !marked[behind];
    if (acyclic) {
      reorder(from, to, side.step, count);
    }
    for (int i = 0; i < count; i++) {
      marked[buffer[i]] = false;
    }
    link(side, acyclic ? behind : before, node);
    link(side, node, acyclic ? next : after);
    if (acyclic) {
      side.update(from);
      side.mirror().update(to);
    }
    return acyclic;
  }

  private void reorder(int from, int to, int step, int markedCount) {
    int free = from;
    for (int place = from; place != to + step; place += step) {
      if (!marked[order[place]]) {
        put(free, order[place]);
        free += step;
      }
    }
    for (int i = 0; i < markedCount; i++) {
      put(free + step * i, buffer[i]);
    }
  }

  private void put(int place, int node) {
    order[place] = node;
    places[node] = place;
  }
}
