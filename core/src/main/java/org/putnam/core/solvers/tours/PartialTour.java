package org.putnam.core.solvers.tours;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A tour that nodes are taken out of and put into, with its cost and its violation of the {@link
 * PathResource}s and {@link TourRows}. A node is on the tour, skipped, or waits to be put back. The
 * first node stays.
 */
final class PartialTour {
  /** The violation for a missing arc, in mean lags or coefficients. */
  private static final double MISSING_ARC = 1;

  /** The share of the places that an insertion overlooks, so that it is not always the same. */
  private static final double BLINK_RATE = 0.01;

  final int[] nodes;
  int size;

  /** By node. */
  final boolean[] skipped;

  /** The cost by the prices, and the violation, as of the last {@link #measure}. */
  double price;

  double violation;

  private final TourGraph graph;
  private final PathResource[] resources;
  private final TourRows rows;

  /** By arc: what the search takes it to cost. */
  private final double[] prices;

  /** By place: the arc out of it. */
  private final int[] arcs;

  private int missing;
  private long work;

  PartialTour(TourGraph graph, List<PathResource> resources, TourRows rows, double[] prices) {
    this.graph = graph;
    this.resources = resources.toArray(new PathResource[0]);
    this.rows = rows;
    this.prices = prices;
    nodes = new int[graph.nodeCount];
    arcs = new int[graph.nodeCount];
    skipped = new boolean[graph.nodeCount];
  }

  long takeWork() {
    long taken = work + 2 * rows.steps;
    work = 0;
    rows.steps = 0;
    return taken;
  }

  /** Becomes a tour that skips all other nodes. */
  void set(int[] tour) {
    size = tour.length;
    System.arraycopy(tour, 0, nodes, 0, size);
    Arrays.fill(skipped, true);
    for (int node : tour) {
      skipped[node] = false;
    }
    work += nodes.length;
  }

  /** Takes out the nodes that are marked. */
  void remove(boolean[] marked) {
    int kept = 0;
    for (int place = 0; place < size; place++) {
      nodes[kept] = nodes[place];
      kept += marked[nodes[place]] ? 0 : 1;
    }
    size = kept;
    for (int node = 0; node < skipped.length; node++) {
      skipped[node] &= !marked[node];
    }
  }

  /** Works out the arcs and the sums, after the nodes were set or removed. */
  void measure() {
    price = 0;
    missing = 0;
    rows.clear();
    for (int place = 0; place < size; place++) {
      arcs[place] = graph.numbers[nodes[place]][nodes[place + 1 < size ? place + 1 : 0]];
      take(arcs[place], 1);
    }
    for (int node = 0; node < skipped.length; node++) {
      if (skipped[node]) {
        take(graph.numbers[node][node], 1);
      }
    }
    work += 3L * nodes.length;
    measureResources();
  }

  private void take(int arc, int sign) {
    price += sign * prices[arc];
    missing += arc == TourGraph.MISSING ? sign : 0;
    rows.take(arc, sign);
  }

  private void measureResources() {
    violation = MISSING_ARC * missing + rows.violation();
    for (PathResource resource : resources) {
      resource.load(nodes, arcs, size);
      violation += resource.warp(size, arcs[size - 1], nodes[0]);
    }
    work += 10L * size * resources.length;
  }

  /** Puts a node where its price plus the weighted violation is least, or skips it if it may. */
  void insert(int node, boolean maySkip, double weight, SplittableRandom random) {
    int loop = graph.numbers[node][node];
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    if (maySkip && loop != TourGraph.MISSING) {
      double others = violation - rows.violation();
      double own = rows.violationWith(TourGraph.MISSING, loop, TourGraph.MISSING);
      least = prices[loop] + weight * (others + own);
    }
    int blink = random.nextDouble() < BLINK_RATE * size && size > 1 ? random.nextInt(size) : -1;
    for (int place = 0; place < size; place++) {
      int next = nodes[place + 1 < size ? place + 1 : 0];
      int in = graph.numbers[nodes[place]][node];
      int out = graph.numbers[node][next];
      int gaps = missing + isMissing(in) + isMissing(out) - isMissing(arcs[place]);
      double total = prices[in] + prices[out] - prices[arcs[place]] + weight * MISSING_ARC * gaps;
      for (int i = 0; i < resources.length && total < least; i++) {
        total += weight * resources[i].warpWith(place, in, node, out, next);
        work += 10;
      }
      if (total < least && place != blink) {
        total += weight * rows.violationWith(arcs[place], in, out);
        best = total < least ? place : best;
        least = Math.min(least, total);
      }
    }
    work += 20 + 4L * size;
    if (best >= 0) {
      putAfter(best, node);
    } else {
      skipped[node] = true;
      take(loop, 1);
    }
    measureResources();
  }

  private static int isMissing(int arc) {
    return arc == TourGraph.MISSING ? 1 : 0;
  }

  private void putAfter(int place, int node) {
    int next = nodes[place + 1 < size ? place + 1 : 0];
    take(arcs[place], -1);
    System.arraycopy(nodes, place + 1, nodes, place + 2, size - place - 1);
    System.arraycopy(arcs, place + 1, arcs, place + 2, size - place - 1);
    size++;
    nodes[place + 1] = node;
    arcs[place] = graph.numbers[nodes[place]][node];
    arcs[place + 1] = graph.numbers[node][next];
    take(arcs[place], 1);
    take(arcs[place + 1], 1);
  }

  /** Returns the numbers of its arcs and loops. */
  int[] allArcs() {
    int[] all = Arrays.copyOf(arcs, nodes.length);
    int count = size;
    for (int node = 0; node < skipped.length; node++) {
      if (skipped[node]) {
        all[count++] = graph.numbers[node][node];
      }
    }
    work += 2L * all.length;
    return all;
  }
}
