package org.putnam.core.primal.mixed;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.mixed.Lags;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.Operand;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.solvers.shops.ShopGraph;

/**
 * Reads a schedule of machines as a {@link ShopGraph}, with its presences and lengths as they are.
 * The operations are the first nodes, and the other columns of the {@link Lags} follow.
 */
final class ShopReader {
  /** Greater times and lengths could add up to {@link ShopGraph#FAR}. */
  private static final double GREATEST_TIME = 0x1p38;

  private final Operations operations;
  private final Point point;
  private final List<ShopGraph.Node> nodes = new ArrayList<>();

  /** By node: how far its time is beyond its column. */
  private final LongArrayList offsets = new LongArrayList();

  /** By column: its node, or -1. */
  private final int[] nodeOf;

  private ShopReader(Operations operations, Point point) {
    this.operations = operations;
    this.point = point;
    nodeOf = operations.operationOf.clone();
  }

  /** Returns a shop's graph, or null if an operation takes two machines or its numbers are huge. */
  static @Nullable ShopGraph read(Operations operations, Point point) {
    ShopReader reader = new ShopReader(operations, point);
    Set<Integer> conditions = new LinkedHashSet<>(List.of(LinearRow.ALWAYS));
    for (int operation = 0; operation < operations.count(); operation++) {
      List<Operations.Use> present =
          operations.uses.get(operation).stream()
              .filter(use -> use.task().isPresentAt(point))
              .toList();
      if (present.size() > 1 || !reader.addOperation(operations.column(operation), present)) {
        return null;
      }
      present.forEach(use -> conditions.add(use.task().presence()));
    }
    List<Lags.Lag> lags =
        conditions.stream().flatMap(own -> operations.lags().under(own).stream()).toList();
    return reader.graph(lags, operations.problem.makespanColumn());
  }

  private boolean addOperation(int column, List<Operations.Use> present) {
    if (present.isEmpty()) {
      return add(column, -1, 0, 0);
    }
    Operations.Use use = present.get(0);
    double length = use.task().length().value(point).doubleValue();
    return length <= GREATEST_TIME
        && add(column, use.resource(), (long) Math.max(0, length), use.task().start().offset());
  }

  /** Adds the node of a column plus an offset, and returns whether its numbers are modest. */
  private boolean add(int column, int machine, long length, long offset) {
    boolean constant = column == Operand.NO_COLUMN;
    BigInteger lower = constant ? BigInteger.ZERO : operations.problem.lower(column);
    BigInteger upper = constant ? BigInteger.ZERO : operations.problem.upper(column);
    double release = lower == null ? -GREATEST_TIME : lower.doubleValue() + (double) offset;
    double latest =
        upper == null ? Double.POSITIVE_INFINITY : upper.doubleValue() + (double) offset;
    double rank = (constant ? 0 : point.doubleValue(column)) + (double) offset;
    offsets.add(offset);
    nodes.add(
        new ShopGraph.Node(
            machine,
            length,
            (long) release,
            latest > GREATEST_TIME ? ShopGraph.FAR : (long) latest,
            rank));
    return Math.abs(release) <= GREATEST_TIME && Math.abs((double) offset) <= GREATEST_TIME;
  }

  /** It leaves out the lags that lead back in time, as half of those of an equation do. */
  private @Nullable ShopGraph graph(List<Lags.Lag> lags, int makespan) {
    Set<ShopGraph.Edge> edges = new LinkedHashSet<>();
    boolean modest = true;
    for (Lags.Lag lag : lags) {
      modest &= addColumn(lag.earlier()) && addColumn(lag.later());
    }
    if (!modest || !addColumn(makespan)) {
      return null;
    }
    for (Lags.Lag lag : lags) {
      int earlier = nodeOf[lag.earlier()];
      int later = nodeOf[lag.later()];
      long length = lag.length() + offsets.getLong(later) - offsets.getLong(earlier);
      if (earlier != later && length >= 0) {
        edges.add(new ShopGraph.Edge(earlier, later, length));
      }
    }
    int last = nodeOf[makespan];
    edges.add(new ShopGraph.Edge(last, nodes.size(), -offsets.getLong(last)));
    nodes.add(new ShopGraph.Node(-1, 0, -(long) GREATEST_TIME, ShopGraph.FAR, Double.MAX_VALUE));
    return ShopGraph.of(nodes, List.copyOf(edges));
  }

  private boolean addColumn(int column) {
    if (nodeOf[column] >= 0) {
      return true;
    }
    nodeOf[column] = nodes.size();
    return add(column, -1, 0, 0);
  }
}
