package org.putnam.core.lp.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.mixed.Cumulative;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.Task;

/**
 * A task of a resource as the root's bounds show it, forwards or backwards in time. The bounds of
 * its columns hold even while it is absent.
 *
 * @param presence a literal, or {@link LinearRow#ALWAYS}
 * @param leastLength not negative, and at most its length if it is present
 * @param demand positive, and at most its true demand
 */
record RootTask(
    SignedOperand start,
    SignedOperand length,
    SignedOperand end,
    int presence,
    long leastLength,
    long demand) {
  /** Greater lengths and demands are cut to this, which only weakens a cut. */
  private static final long GREATEST_SIZE = 1_000_000;

  /** The times that a separator tries for either end of a window, spread over all. */
  private static final int MOST_TIMES = 16;

  /** Returns the tasks that may use the resource. */
  static List<RootTask> of(Cumulative resource, boolean forwards, BoundTrail trail) {
    List<RootTask> tasks = new ArrayList<>();
    for (int place = 0; place < resource.tasks().size(); place++) {
      Task task = resource.tasks().get(place);
      int presence = task.presence();
      long truth = task.isOptional() ? Views.valueOfLiteral(presence) : 0;
      long demand = Math.min(resource.demands().get(place), GREATEST_SIZE);
      if (demand > 0 && (!task.isOptional() || trail.rootUpper(presence) >= truth)) {
        SignedOperand length = SignedOperand.of(task.length());
        tasks.add(
            new RootTask(
                new SignedOperand(forwards ? task.start() : task.end(), forwards),
                length,
                new SignedOperand(forwards ? task.end() : task.start(), forwards),
                presence,
                Math.max(0, Math.min(length.rootLower(trail), GREATEST_SIZE)),
                demand));
      }
    }
    return tasks;
  }

  /** Returns the least of some modest times, and a few more in ascending order. */
  static long[] spread(LongStream times) {
    long[] all = times.filter(SignedOperand::isModest).sorted().distinct().toArray();
    int step = 1 + all.length / MOST_TIMES;
    long[] some = new long[(all.length + step - 1) / step];
    Arrays.setAll(some, i -> all[i * step]);
    return some;
  }

  boolean isOptional() {
    return presence != LinearRow.ALWAYS;
  }
}
