package org.putnam.core.solvers.tours;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.mixed.Circuit;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;

/**
 * A quantity that grows along a tour and has a window at each node, such as a time or a load. It is
 * read from the rows {@code arc => head's view >= tail's view + lag}, and from those of one column.
 * An arc without such a row starts the quantity afresh, as a depot does a load.
 *
 * <p>A tour that is late at a node goes back in time to its window, and the <em>warp</em> adds up
 * these steps (Nagata, Bräysy and Dullaert, 2010). With the earliest and the latest values along a
 * tour, the warp after an insertion takes constant time.
 */
final class PathResource {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A side of an arc's row. A view is -1 if the row has no column of that node. */
  private record Link(int arc, int tailView, int headView, double lag) {}

  /** A move looks at each resource, so there are at most so many, those with the most rows. */
  private static final int MOST_RESOURCES = 6;

  // By arc: the lag, the least value at the head, and the greatest at the tail.
  final double[] lags;
  private final double[] floors;
  private final double[] caps;

  // By node: the views that arcs into it and out of it constrain, or -1. They may differ.
  private final int[] inViews;
  private final int[] outViews;

  // By node: the windows of those.
  private final double[] leastIn;
  private final double[] mostIn;
  private final double[] leastOut;
  private final double[] mostOut;

  // By place: the earliest value out, the latest in, and the warp up to and from there.
  private final double[] earliest;
  private final double[] latest;
  private final double[] warpBefore;
  private final double[] warpAfter;

  /** One over the mean size of a lag, which makes warps of different resources comparable. */
  final double unit;

  /** The value that {@link #arrive} has left. */
  private double value;

  private PathResource(List<Link> links, TourGraph graph, MixedProblem problem) {
    int count = graph.nodeCount;
    lags = filled(graph.arcCount(), -INFINITY);
    floors = filled(graph.arcCount(), -INFINITY);
    caps = filled(graph.arcCount(), INFINITY);
    inViews = new int[count];
    outViews = new int[count];
    Arrays.fill(inViews, -1);
    Arrays.fill(outViews, -1);
    double total = 0;
    for (Link link : links) {
      add(link, graph.arcs.get(link.arc));
      total += Math.abs(link.lag);
    }
    unit = links.size() / Math.max(1, total);
    // An arc is often missing because it is too late, and must not turn back the clock for nothing.
    lags[TourGraph.MISSING] = links.stream().mapToDouble(Link::lag).average().orElse(0);
    leastIn = bounds(inViews, problem, true);
    mostIn = bounds(inViews, problem, false);
    leastOut = bounds(outViews, problem, true);
    mostOut = bounds(outViews, problem, false);
    earliest = new double[count + 1];
    latest = new double[count + 1];
    warpBefore = new double[count + 1];
    warpAfter = new double[count + 1];
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  private static double[] bounds(int[] views, MixedProblem problem, boolean least) {
    double[] bounds = filled(views.length, least ? -INFINITY : INFINITY);
    for (int node = 0; node < views.length; node++) {
      if (views[node] >= 0) {
        int column = Views.column(views[node]);
        boolean positive = Views.isPositive(views[node]);
        BigInteger bound = least == positive ? problem.lower(column) : problem.upper(column);
        bounds[node] = bound == null ? bounds[node] : (positive ? 1 : -1) * bound.doubleValue();
      }
    }
    return bounds;
  }

  private void add(Link link, Circuit.Arc arc) {
    if (link.tailView < 0) {
      floors[link.arc] = Math.max(floors[link.arc], link.lag);
    } else if (link.headView < 0) {
      caps[link.arc] = Math.min(caps[link.arc], -link.lag);
    } else {
      lags[link.arc] = Math.max(lags[link.arc], link.lag);
      outViews[arc.tail()] = link.tailView;
      inViews[arc.head()] = link.headView;
    }
  }

  /** Returns the resources of a problem: the sets of views that its arcs' rows connect. */
  static List<PathResource> of(MixedProblem problem, TourGraph graph) {
    List<LinearRow> rows =
        problem.rows().stream()
            .filter(row -> graph.arcOf(row.condition()) != TourGraph.MISSING && isLink(row.sum()))
            .toList();
    int[] owners = owners(rows, graph, problem.columnCount());
    List<Link> links = new ArrayList<>();
    for (LinearRow row : rows) {
      addLink(row, row.lower(), true, graph, owners, links);
      addLink(row, row.upper(), false, graph, owners, links);
    }
    int[] parents = IntStream.range(0, 2 * problem.columnCount()).toArray();
    for (Link link : links) {
      if (link.tailView >= 0 && link.headView >= 0) {
        parents[root(link.tailView, parents)] = root(link.headView, parents);
      }
    }
    Map<Integer, List<Link>> bySet = new TreeMap<>();
    for (Link link : links) {
      int set = root(Math.max(link.tailView, link.headView), parents);
      bySet.computeIfAbsent(set, unused -> new ArrayList<>()).add(link);
    }
    return bySet.values().stream()
        .filter(own -> own.stream().anyMatch(link -> link.tailView >= 0 && link.headView >= 0))
        .sorted(Comparator.comparingInt(own -> -own.size()))
        .limit(MOST_RESOURCES)
        .map(own -> new PathResource(own, graph, problem))
        .toList();
  }

  private static int root(int view, int[] parents) {
    int root = view;
    for (; parents[root] != root; root = parents[root]) {
      parents[root] = parents[parents[root]];
    }
    return root;
  }

  private static boolean isLink(LinearSum sum) {
    return sum.size() <= 2
        && Math.abs(sum.doubleCoefficient(0)) == 1
        && Math.abs(sum.doubleCoefficient(sum.size() - 1)) == 1;
  }

  /** Returns, by column, the node that most arcs with a row on it have in common. */
  private static int[] owners(List<LinearRow> rows, TourGraph graph, int columnCount) {
    // By column and node. A model may have a column for each arc, so most pairs never occur.
    Long2IntOpenHashMap votes = new Long2IntOpenHashMap();
    int[] owners = new int[columnCount];
    for (LinearRow row : rows) {
      Circuit.Arc arc = graph.arcs.get(graph.arcOf(row.condition()));
      for (int term = 0; term < row.sum().size(); term++) {
        int column = row.sum().column(term);
        long first = (long) column * graph.nodeCount;
        // A tie goes to the head if the row bounds the column from below, as it does a time.
        boolean raised = row.sum().isPositive(term) == (row.lower() != null);
        votes.addTo(first + arc.head(), raised ? 3 : 2);
        votes.addTo(first + arc.tail(), raised ? 2 : 3);
        for (int node : new int[] {arc.head(), arc.tail()}) {
          if (votes.get(first + node) > votes.get(first + owners[column])) {
            owners[column] = node;
          }
        }
      }
    }
    return owners;
  }

  private static void addLink(
      LinearRow row,
      @Nullable BigInteger side,
      boolean isLower,
      TourGraph graph,
      int[] owners,
      List<Link> links) {
    int number = graph.arcOf(row.condition());
    Circuit.Arc arc = graph.arcs.get(number);
    int tailView = -1;
    int headView = -1;
    for (int term = 0; term < row.sum().size(); term++) {
      int column = row.sum().column(term);
      int view = Views.of(column, row.sum().isPositive(term) == isLower);
      if (owners[column] == arc.head() && headView < 0) {
        headView = view;
      } else if (owners[column] == arc.tail() && tailView < 0) {
        tailView = Views.negated(view);
      } else {
        return;
      }
    }
    if (side != null && !arc.isLoop()) {
      links.add(new Link(number, tailView, headView, (isLower ? 1 : -1) * side.doubleValue()));
    }
  }

  /** Returns whether a node hands on the value with which it is reached. A depot does not. */
  boolean carries(int node) {
    return inViews[node] >= 0 && inViews[node] == outViews[node];
  }

  /** Reads a tour, whose arc at each place leads to the next, and the last back to the first. */
  void load(int[] tour, int[] arcs, int size) {
    earliest[0] = leastOut[tour[0]];
    for (int place = 1; place < size; place++) {
      int node = tour[place];
      double warp = arrive(earliest[place - 1], arcs[place - 1], node, mostIn[node]);
      warpBefore[place] = warpBefore[place - 1] + warp;
      earliest[place] = carries(node) ? value : leastOut[node];
    }
    latest[size] = mostIn[tour[0]];
    warpAfter[size] = 0;
    for (int place = size - 1; place > 0; place--) {
      int node = tour[place];
      int arc = arcs[place];
      double next = Math.max(latest[place + 1], floors[arc]);
      double warp = excess(floors[arc], latest[place + 1]);
      double out = lags[arc] == -INFINITY ? INFINITY : next - lags[arc];
      out = Math.min(Math.min(out, caps[arc]), mostOut[node]);
      warp += excess(leastOut[node], out);
      warpAfter[place] = warpAfter[place + 1] + warp;
      latest[place] = carries(node) ? Math.max(out, leastOut[node]) : mostIn[node];
    }
  }

  /** Returns the warp of the loaded tour, given its last arc and that one's head. */
  double warp(int size, int arc, int first) {
    return unit * (warpBefore[size - 1] + arrive(earliest[size - 1], arc, first, latest[size]));
  }

  /** Returns its warp with a node after some place, given the new arcs and the next node. */
  double warpWith(int place, int in, int node, int out, int next) {
    double warp = arrive(earliest[place], in, node, mostIn[node]);
    warp += arrive(carries(node) ? value : leastOut[node], out, next, latest[place + 1]);
    return unit * (warpBefore[place] + warp + warpAfter[place + 1]);
  }

  /** Follows an arc to a node that must be reached by some value, and returns the warp. */
  private double arrive(double from, int arc, int node, double deadline) {
    double cap = caps[arc];
    double reached = (from < cap ? from : cap) + lags[arc];
    double least = floors[arc] > leastIn[node] ? floors[arc] : leastIn[node];
    reached = reached > least ? reached : least;
    value = reached < deadline ? reached : deadline;
    return excess(from, cap) + excess(reached, deadline);
  }

  private static double excess(double value, double limit) {
    return value > limit ? value - limit : 0;
  }
}
