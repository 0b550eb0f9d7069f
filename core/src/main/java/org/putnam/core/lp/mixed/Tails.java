package org.putnam.core.lp.mixed;

import static org.putnam.core.engine.bounds.Views.NO_LOWER;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.problem.mixed.Lags;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Operand;

/**
 * How far the makespan, which is a cost of one column, is sure to lie beyond other columns: the
 * longest paths over a problem's {@link Lags}.
 */
final class Tails {
  /** The paths are given up after so many steps for each lag. Those found by then still hold. */
  private static final int STEPS_PER_LAG = 50;

  final SignedOperand makespan;
  private final Lags lags;

  /** By column: its tail, or {@code NO_LOWER}. */
  private final long[] tails;

  private Tails(MixedProblem problem, int column) {
    makespan = SignedOperand.of(Operand.of(column));
    lags = new Lags(problem);
    tails = new long[problem.columnCount()];
    Arrays.fill(tails, NO_LOWER);
    tails[column] = 0;
  }

  /** Returns the tails, or null if the cost is no makespan. */
  static @Nullable Tails of(MixedProblem problem, BoundTrail trail) {
    int column = problem.makespanColumn();
    if (column == Operand.NO_COLUMN) {
      return null;
    }
    Tails result = new Tails(problem, column);
    trail.spend(5L * problem.termCount() + 10 * result.findPaths(column));
    return result;
  }

  /** Runs the Bellman-Ford algorithm back from the makespan, and returns its steps. */
  private long findPaths(int last) {
    List<Lags.Lag> all = lags.under(LinearRow.ALWAYS);
    Map<Integer, List<Lags.Lag>> byLater =
        all.stream().collect(Collectors.groupingBy(Lags.Lag::later));
    long steps = 0;
    Set<Integer> due = new LinkedHashSet<>(List.of(last));
    while (!due.isEmpty() && steps < (long) STEPS_PER_LAG * all.size()) {
      int later = due.iterator().next();
      due.remove(later);
      for (Lags.Lag lag : byLater.getOrDefault(later, List.of())) {
        steps++;
        long tail = tails[later] + lag.length();
        if (tail > tails[lag.earlier()] && SignedOperand.isModest(tail)) {
          tails[lag.earlier()] = tail;
          due.add(lag.earlier());
        }
      }
    }
    return steps;
  }

  /** Returns the time from a task's end to the makespan if it is present, or {@code NO_LOWER}. */
  long after(Operand end, int presence) {
    if (end.isConstant()) {
      return NO_LOWER;
    }
    long tail = tails[end.column()];
    for (Lags.Lag lag : presence == LinearRow.ALWAYS ? List.<Lags.Lag>of() : lags.under(presence)) {
      if (lag.earlier() == end.column() && tails[lag.later()] != NO_LOWER) {
        tail = Math.max(tail, tails[lag.later()] + lag.length());
      }
    }
    return tail == NO_LOWER ? NO_LOWER : tail - end.offset();
  }
}
