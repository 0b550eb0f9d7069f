package org.putnam.core.lp.mixed;

import static org.putnam.core.engine.bounds.Views.NO_LOWER;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.problem.mixed.Cumulative;
import org.putnam.core.problem.mixed.LinearRow;

/**
 * Cuts that fit the tasks' energy, which is demand times length, into a resource's room in a window
 * of time. Presences, lengths and the capacity enter as columns. A window ends at a fixed time, or
 * a fixed time before the makespan; then the makespan is the column, and the capacity its bound.
 */
final class EnergySeparator implements GlobalSeparator {
  /** The bounds that matter of a task, and the values at the LP's point. */
  private record Job(
      RootTask task,
      long earliestStart,
      long latestEnd,
      long longest,
      long tail,
      double presence,
      double length) {

    /** Returns a length that it has within a window if it is present, wherever it lies. */
    long leastOverlap(long from, long to) {
      long overlap = task.leastLength() - Math.max(earliness(from), lateness(to));
      return Math.max(0, Math.min(overlap, to - from));
    }

    /** Returns how much of its length may lie before a window. */
    long earliness(long from) {
      return Math.max(0, from - earliestStart);
    }

    long lateness(long to) {
      return Math.max(0, latestEnd - to);
    }

    /** Returns what its length's column says of its overlap, at the LP's point. */
    double overlapByLength(long from, long to) {
      return longest == task.leastLength() || !SignedOperand.isModest(longest)
          ? 0
          : length - (double) longest + (double) (longest - outside(from, to)) * presence;
    }

    long outside(long from, long to) {
      return earliness(from) + lateness(to);
    }

    double energy(long from, long to) {
      double overlap = (double) leastOverlap(from, to) * presence;
      return (double) task.demand() * Math.max(overlap, overlapByLength(from, to));
    }

    /** Takes that energy off a cut's left side. */
    void subtractEnergy(long from, long to, CutBuilder cut) {
      long demand = task.demand();
      if (overlapByLength(from, to) > (double) leastOverlap(from, to) * presence) {
        cut.operand(-demand, task.length()).product(demand, longest);
        cut.literal(-demand * (longest - outside(from, to)), task.presence());
      } else {
        cut.literal(-demand * leastOverlap(from, to), task.presence());
      }
    }
  }

  /** Stands for a bound that is missing or not modest: no task is sure to reach a window then. */
  private static final long FAR = 4 * SignedOperand.GREATEST_BOUND;

  private final Cumulative resource;
  private final SignedOperand capacity;
  private final @Nullable Tails tails;
  private final boolean varies;

  /** The tails are null unless the cost is one column. */
  EnergySeparator(Cumulative resource, @Nullable Tails tails) {
    this.resource = resource;
    this.tails = tails;
    capacity = SignedOperand.of(resource.capacity());
    varies = varies(resource);
  }

  /** Returns whether the cut of a fixed window would have any column. */
  static boolean varies(Cumulative resource) {
    return !resource.capacity().isConstant()
        || resource.tasks().stream()
            .anyMatch(task -> task.isOptional() || !task.length().isConstant());
  }

  @Override
  public void separate(MixedRelaxation lp, MixedCutPool pool, Budget budget) {
    if (!varies && tails == null) {
      return;
    }
    budget.spend(120L * resource.tasks().size());
    List<Job> jobs = new ArrayList<>();
    for (RootTask task : RootTask.of(resource, true, lp.trail)) {
      double presence = GlobalSeparator.truth(task.presence(), lp);
      jobs.add(job(task, presence, task.length().value(lp), lp.trail));
    }
    long[] starts = RootTask.spread(jobs.stream().mapToLong(Job::earliestStart));
    if (tails != null) {
      cutAtMakespan(jobs, starts, tails.makespan, lp, pool, budget);
    }
    if (varies) {
      cutWindows(jobs, starts, lp, pool, budget);
    }
  }

  /**
   * Returns the row that fits all tasks before the makespan, or null if there is none. It balances
   * the loads of machines from the LP's first solve on.
   */
  @Nullable LinearRow loadRow(BoundTrail trail) {
    long room = capacity.rootUpper(trail);
    if (tails == null || room <= 0 || !SignedOperand.isModest(room)) {
      return null;
    }
    List<Job> jobs = new ArrayList<>();
    for (RootTask task : RootTask.of(resource, true, trail)) {
      // At such a point an optional task counts by its presence, and any other by its length.
      double length = (double) (task.isOptional() ? 0 : task.length().rootUpper(trail));
      jobs.add(job(task, 1, length, trail));
    }
    long[] starts = RootTask.spread(jobs.stream().mapToLong(Job::earliestStart));
    long[] someTails = RootTask.spread(jobs.stream().mapToLong(Job::tail));
    if (starts.length == 0 || someTails.length == 0) {
      return null;
    }
    long shortest = tails.makespan.rootLower(trail);
    return starts[0] + someTails[0] > shortest
        ? null
        : beforeMakespan(jobs, starts[0], someTails[0], tails.makespan, room).atLeast(0);
  }

  private Job job(RootTask task, double presence, double length, BoundTrail trail) {
    long start = task.start().rootLower(trail);
    long end = task.end().rootUpper(trail);
    return new Job(
        task,
        start < -SignedOperand.GREATEST_BOUND ? -FAR : Math.min(start, FAR),
        end > SignedOperand.GREATEST_BOUND ? FAR : Math.max(end, -FAR),
        task.length().rootUpper(trail),
        tails == null ? NO_LOWER : tails.after(task.end().operand(), task.presence()),
        presence,
        length);
  }

  /** Adds the cut of the window that is most overloaded for its width, from each start. */
  private void cutWindows(
      List<Job> jobs, long[] starts, MixedRelaxation lp, MixedCutPool pool, Budget budget) {
    long[] negatedEnds = RootTask.spread(jobs.stream().mapToLong(job -> -job.latestEnd));
    for (int i = 0; i < starts.length && !budget.isExhausted(); i++) {
      long from = starts[i];
      long best = from;
      double highest = capacity.value(lp);
      for (int j = 0; j < negatedEnds.length && -negatedEnds[j] > from; j++) {
        long to = -negatedEnds[j];
        double load = energy(jobs, from, to, NO_LOWER, budget) / (double) (to - from);
        if (load > highest) {
          highest = load;
          best = to;
        }
      }
      if (best > from) {
        CutBuilder room = new CutBuilder().operand(best - from, capacity);
        lessEnergy(room, jobs, from, best, NO_LOWER).offerTo(pool);
      }
    }
  }

  /** Adds the cut that asks for the greatest makespan, of those for each start and tail. */
  private void cutAtMakespan(
      List<Job> jobs,
      long[] starts,
      SignedOperand makespan,
      MixedRelaxation lp,
      MixedCutPool pool,
      Budget budget) {
    long room = capacity.rootUpper(lp.trail);
    if (room <= 0 || !SignedOperand.isModest(room)) {
      return;
    }
    long[] someTails = RootTask.spread(jobs.stream().mapToLong(Job::tail));
    long shortest = makespan.rootLower(lp.trail);
    double latest = makespan.value(lp);
    long[] best = null;
    for (int i = 0; i < starts.length && !budget.isExhausted(); i++) {
      // A window without tasks must not have a negative width.
      for (int j = 0; j < someTails.length && starts[i] + someTails[j] <= shortest; j++) {
        double energy = energy(jobs, starts[i], FAR, someTails[j], budget);
        double needed = (double) (starts[i] + someTails[j]) + energy / (double) room;
        if (needed > latest) {
          latest = needed;
          best = new long[] {starts[i], someTails[j]};
        }
      }
    }
    if (best != null) {
      beforeMakespan(jobs, best[0], best[1], makespan, room).offerTo(pool);
    }
  }

  private static CutBuilder beforeMakespan(
      List<Job> jobs, long from, long tail, SignedOperand makespan, long room) {
    CutBuilder cut = new CutBuilder().operand(room, makespan).product(-room, from + tail);
    return lessEnergy(cut, jobs, from, FAR, tail);
  }

  /** Returns the energy within a window, of the jobs that have at least some tail. */
  private static double energy(List<Job> jobs, long from, long to, long tail, Budget budget) {
    budget.spend(6L * jobs.size());
    double energy = 0;
    for (Job job : jobs) {
      energy += job.tail >= tail ? job.energy(from, to) : 0;
    }
    return energy;
  }

  private static CutBuilder lessEnergy(
      CutBuilder room, List<Job> jobs, long from, long to, long tail) {
    for (Job job : jobs) {
      if (job.tail >= tail) {
        job.subtractEnergy(from, to, room);
      }
    }
    return room;
  }
}
