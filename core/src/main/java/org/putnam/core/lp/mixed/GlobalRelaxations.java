package org.putnam.core.lp.mixed;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.mixed.AllDifferent;
import org.putnam.core.problem.mixed.Circuit;
import org.putnam.core.problem.mixed.CodeGlobal;
import org.putnam.core.problem.mixed.Cumulative;
import org.putnam.core.problem.mixed.Cycle;
import org.putnam.core.problem.mixed.Extremum;
import org.putnam.core.problem.mixed.Global;
import org.putnam.core.problem.mixed.IntegerProduct;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.NoOverlap;
import org.putnam.core.problem.mixed.Operand;
import org.putnam.core.problem.mixed.Selection;
import org.putnam.core.problem.mixed.Task;

/** Gives each kind of global constraint its rows in the LP, and its separators. */
final class GlobalRelaxations {
  private GlobalRelaxations() {}

  /** Returns the rows that the LP starts with. The search is at the root. */
  static List<LinearRow> rows(MixedProblem problem, BoundTrail trail) {
    List<LinearRow> rows = new ArrayList<>();
    for (Global global : problem.globals()) {
      if (global instanceof IntegerProduct product) {
        new ProductEnvelopes(product).forEach(trail, (row, validWhile) -> rows.add(row));
      }
    }
    List<Cumulative> resources =
        resources(problem).stream().filter(EnergySeparator::varies).toList();
    Tails tails = resources.isEmpty() ? null : Tails.of(problem, trail);
    for (Cumulative resource : resources) {
      LinearRow row = new EnergySeparator(resource, tails).loadRow(trail);
      if (row != null && row.sum().size() > 0) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static List<Cumulative> resources(MixedProblem problem) {
    List<Cumulative> resources = new ArrayList<>();
    for (Global global : problem.globals()) {
      if (global instanceof Cumulative resource) {
        resources.add(resource);
      } else if (global instanceof NoOverlap machine) {
        resources.add(machine.asCumulative());
      }
    }
    return resources;
  }

  /**
   * Returns the columns that order optional tasks. Their rows tell the LP next to nothing, and
   * outnumber all others, so they wait until its point is whole.
   */
  static BitSet idleColumns(MixedProblem problem) {
    BitSet columns = new BitSet();
    for (Global global : problem.globals()) {
      if (global instanceof NoOverlap machine) {
        List<Task> tasks = machine.tasks();
        for (NoOverlap.Order order : machine.orders()) {
          if (tasks.get(order.first()).isOptional() || tasks.get(order.second()).isOptional()) {
            columns.set(Views.column(order.literal()));
          }
        }
      }
    }
    return columns;
  }

  static List<GlobalSeparator> separators(
      MixedProblem problem, BoundTrail trail, Set<Technique> techniques) {
    boolean subtours = techniques.contains(Technique.SUBTOUR_CUTS);
    boolean blossoms = techniques.contains(Technique.BLOSSOM_CUTS);
    boolean envelopes = techniques.contains(Technique.ENVELOPE_CUTS);
    Supplier<Map<Integer, LinearRow>> definitions =
        Suppliers.memoize(() -> ExtremumSeparator.definitions(problem));
    List<Cumulative> resources = resources(problem);
    List<GlobalSeparator> separators = new ArrayList<>();
    for (Global global : problem.globals()) {
      if (global instanceof IntegerProduct product) {
        separators.add(new ProductEnvelopes(product));
      } else if (global instanceof CodeGlobal code) {
        separators.add(new CodeSeparator(code));
      } else if (global instanceof Circuit circuit && subtours) {
        separators.add(new TourSeparator(circuit.nodeCount(), circuit.arcs(), blossoms, trail));
      } else if (global instanceof Cycle cycle && subtours) {
        separators.add(new TourSeparator(cycle.nodeCount(), cycle.edges(), blossoms, trail));
      } else if (global instanceof Extremum extremum && envelopes) {
        separators.add(new ExtremumSeparator(extremum, definitions.get()));
      } else if (global instanceof Selection selection && envelopes) {
        // With constant entries, the problem's rows are the hull.
        if (!selection.entries().stream().allMatch(Operand::isConstant)) {
          separators.add(new SelectionSeparator(selection));
        }
      } else if (global instanceof AllDifferent different) {
        addCompletionTimes(asMachine(different).asCumulative(), techniques, separators);
      }
    }
    if (techniques.contains(Technique.ENERGY_CUTS) && !resources.isEmpty()) {
      Tails tails = Tails.of(problem, trail);
      resources.forEach(resource -> separators.add(new EnergySeparator(resource, tails)));
    }
    resources.forEach(resource -> addCompletionTimes(resource, techniques, separators));
    return separators;
  }

  private static void addCompletionTimes(
      Cumulative resource, Set<Technique> techniques, List<GlobalSeparator> separators) {
    if (techniques.contains(Technique.COMPLETION_TIME_CUTS)) {
      separators.add(new CompletionTimeSeparator(resource, true));
      separators.add(new CompletionTimeSeparator(resource, false));
    }
  }

  /** Operands that must differ are the starts of tasks of length 1. */
  private static NoOverlap asMachine(AllDifferent different) {
    List<Task> tasks = new ArrayList<>();
    for (Operand start : different.operands()) {
      if (start.offset() < Operand.GREATEST_OFFSET) {
        Operand end = new Operand(start.column(), start.offset() + 1);
        tasks.add(new Task(start, Operand.constant(1), end, different.condition()));
      }
    }
    return new NoOverlap(tasks, List.of());
  }
}
