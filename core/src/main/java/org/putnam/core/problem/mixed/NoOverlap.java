package org.putnam.core.problem.mixed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Of any two present tasks, one ends no later than the other starts. See {@link
 * Schedules#noOverlap}.
 *
 * @param orders empty, or a literal for each ordered pair of tasks. The problem then has rows that
 *     give those their meaning and make one of each pair true, and so imply this constraint.
 */
public record NoOverlap(List<Task> tasks, List<Order> orders) implements Global {
  /** If the literal is true, the task at the first place ends no later than the second starts. */
  public record Order(int first, int second, int literal) {}

  public NoOverlap {
    tasks = List.copyOf(tasks);
    orders = List.copyOf(orders);
  }

  /** Returns the resource of capacity 1 that this implies. It is weaker on tasks of length zero. */
  public Cumulative asCumulative() {
    return new Cumulative(tasks, Collections.nCopies(tasks.size(), 1L), Operand.constant(1));
  }

  @Override
  public int[] columns() {
    ColumnList columns = new ColumnList().addTasks(tasks);
    for (Order order : orders) {
      columns.addLiteral(order.literal);
    }
    return columns.toArray();
  }

  @Override
  public boolean isSatisfiedBy(Point point) {
    List<Fraction[]> spans = new ArrayList<>();
    for (Task task : tasks) {
      if (task.isPresentAt(point)) {
        spans.add(new Fraction[] {task.start().value(point), task.end().value(point)});
      }
    }
    spans.sort(Comparator.<Fraction[], Fraction>comparing(s -> s[0]).thenComparing(s -> s[1]));
    for (int place = 1; place < spans.size(); place++) {
      if (spans.get(place - 1)[1].compareTo(spans.get(place)[0]) > 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public NoOverlap renumbered(IntUnaryOperator newColumn) {
    List<Order> newOrders = new ArrayList<>(orders.size());
    for (Order order : orders) {
      newOrders.add(
          new Order(
              order.first, order.second, Operand.renumberedLiteral(order.literal, newColumn)));
    }
    return new NoOverlap(Task.renumbered(tasks, newColumn), newOrders);
  }
}
