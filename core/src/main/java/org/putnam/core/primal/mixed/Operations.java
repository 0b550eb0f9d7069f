package org.putnam.core.primal.mixed;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Cumulative;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.Global;
import org.putnam.core.problem.mixed.Lags;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.NoOverlap;
import org.putnam.core.problem.mixed.Operand;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.problem.mixed.Task;

/**
 * A problem's tasks as a list scheduler takes them: those that share a start, such as one step on
 * several resources or its alternatives, are one operation.
 */
public final class Operations {
  /** A task on a resource. */
  record Use(Task task, int resource, long demand, boolean onMachine) {}

  /** Offsets and lengths up to this size can be added to the times of a schedule. */
  static final long GREATEST_LENGTH = 1L << 50;

  /** A presence with more lags than this is the condition of a whole resource. */
  private static final int MOST_LAGS = 30;

  final MixedProblem problem;

  /** By operation: its tasks. One with a constant start is an operation of its own. */
  final List<List<Use>> uses = new ArrayList<>();

  /** By column: the operation that it starts, or -1. */
  final int[] operationOf;

  /** By resource. */
  final List<Operand> capacities = new ArrayList<>();

  private final IntArrayList columns = new IntArrayList();
  private @Nullable Lags lags;
  private final List<NoOverlap> machines = new ArrayList<>();
  private final BitSet orderColumns = new BitSet();
  private boolean modest = true;

  private Operations(MixedProblem problem) {
    this.problem = problem;
    operationOf = new int[problem.columnCount()];
    Arrays.fill(operationOf, -1);
  }

  /** Returns the operations, or null if there are fewer than some, or their numbers are huge. */
  public static @Nullable Operations of(MixedProblem problem, long fewest, Budget budget) {
    if (problem.globals().stream().noneMatch(Operations::isResource)) {
      return null;
    }
    Operations operations = new Operations(problem);
    for (Global global : problem.globals()) {
      if (global instanceof NoOverlap machine) {
        operations.machines.add(machine);
        operations.add(machine.asCumulative(), true, budget);
      } else if (global instanceof Cumulative resource) {
        operations.add(resource, false, budget);
      }
    }
    return operations.modest && operations.count() >= fewest ? operations : null;
  }

  private static boolean isResource(Global global) {
    return global instanceof NoOverlap || global instanceof Cumulative;
  }

  private void add(Cumulative resource, boolean isMachine, Budget budget) {
    budget.spend(20L * resource.tasks().size());
    for (int place = 0; place < resource.tasks().size(); place++) {
      Task task = resource.tasks().get(place);
      Operand start = task.start();
      int column = task.isOptional() ? sharedStart(task) : start.column();
      int operation = start.isConstant() ? -1 : operationOf[column];
      if (operation < 0) {
        operation = uses.size();
        uses.add(new ArrayList<>());
        columns.add(column);
      }
      if (!start.isConstant()) {
        operationOf[column] = operation;
      }
      modest &= Math.abs(start.offset()) <= GREATEST_LENGTH;
      uses.get(operation)
          .add(new Use(task, capacities.size(), resource.demands().get(place), isMachine));
    }
    capacities.add(resource.capacity());
  }

  /** Returns an integer column that an optional task's start equals if present, or its own. */
  private int sharedStart(Task task) {
    int own = task.start().column();
    List<Lags.Lag> all = lags().under(task.presence());
    for (int i = 0; i < all.size() && all.size() <= MOST_LAGS; i++) {
      int other = all.get(i).earlier();
      if (!problem.isReal(other)
          && all.get(i).equals(new Lags.Lag(other, own, 0, true))
          && all.contains(new Lags.Lag(own, other, 0, true))) {
        return other;
      }
    }
    return own;
  }

  Lags lags() {
    lags = lags == null ? new Lags(problem) : lags;
    return lags;
  }

  /** Returns whether the cost is a makespan, and all resources are machines. */
  public boolean isShop() {
    return machines.size() == capacities.size() && problem.makespanColumn() != Operand.NO_COLUMN;
  }

  /** Returns whether every resource is a machine with order literals. */
  public boolean areAllOrdered() {
    return machines.stream().filter(machine -> !machine.orders().isEmpty()).count()
        == capacities.size();
  }

  int count() {
    return uses.size();
  }

  /** Returns an operation's start column, or {@link Operand#NO_COLUMN}. */
  int column(int operation) {
    return columns.getInt(operation);
  }

  /** Returns the problem without its resources, and without the rows of their order literals. */
  MixedProblem withoutResources(Budget budget) {
    for (NoOverlap machine : machines) {
      for (NoOverlap.Order order : machine.orders()) {
        int column = Literals.variable(order.literal());
        orderColumns.set(column, !Objects.equals(problem.lower(column), problem.upper(column)));
      }
    }
    MixedBuilder builder = MixedProblem.builder();
    for (int column = 0; column < problem.columnCount(); column++) {
      BigInteger upper = orderColumns.get(column) ? BigInteger.ZERO : problem.upper(column);
      builder.newColumn(problem.isReal(column), problem.lower(column), upper);
    }
    Lags.withCommonLags(problem).rows().stream()
        .filter(row -> !row.mentionsAny(orderColumns))
        .forEach(builder::add);
    problem.globals().stream().filter(global -> !isResource(global)).forEach(builder::add);
    budget.spend(20L * problem.columnCount() + 10L * problem.termCount());
    return builder.minimize(problem.objective()).build();
  }

  /** Returns a point of that problem, with the order literals that its times give. */
  Point withOrders(Point point) {
    Fraction[] values = new Fraction[point.size()];
    Arrays.setAll(values, point::value);
    for (NoOverlap machine : machines) {
      List<Task> tasks = machine.tasks();
      for (NoOverlap.Order order : machine.orders()) {
        Task first = tasks.get(order.first());
        Task second = tasks.get(order.second());
        // Two points at the same time could go either way, and only one literal may say so.
        boolean holds =
            precedes(first, second, point)
                && (order.first() < order.second() || !precedes(second, first, point));
        values[Literals.variable(order.literal())] =
            holds == Literals.isPositive(order.literal()) ? Fraction.ONE : Fraction.ZERO;
      }
    }
    return Point.of(values);
  }

  private static boolean precedes(Task first, Task second, Point point) {
    return first.isPresentAt(point)
        && second.isPresentAt(point)
        && first.end().value(point).compareTo(second.start().value(point)) <= 0;
  }
}
