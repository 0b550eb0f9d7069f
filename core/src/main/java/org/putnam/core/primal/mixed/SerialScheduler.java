package org.putnam.core.primal.mixed;

import static org.putnam.core.engine.bounds.Views.NO_LOWER;
import static org.putnam.core.engine.bounds.Views.NO_UPPER;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Operand;

/**
 * Builds a schedule by the serial scheme (Kelley, 1963): the operations of a list each take the
 * first time at which their resources have room. The resources are {@link Timeline}s. All other
 * constraints are a search's, which has no propagator for the resources, so a step costs little.
 *
 * <p>It needs no graph of precedences. If fixing an operation lowers the latest start of others,
 * then those must come first, and it places them first. Backwards, all times are negated.
 */
final class SerialScheduler {
  /** The times of a schedule stay within this, so that lengths can be added. */
  private static final long GREATEST_TIME = 1L << 60;

  private enum State {
    NEW,
    /** It has put its predecessors on the stack, and will not do so again. */
    WAITING,
    PLACED
  }

  /** By operation: the value of its start column, and where its last task ends. */
  final double[] starts;

  final double[] ends;

  /** The decisions that led to the schedule, in their order. */
  Atoms decisions = new Atoms();

  private final Operations operations;
  private final BoundSearch search;
  private final BoundTrail trail;
  private final Timeline[] timelines;
  private final State[] states;
  private final IntArrayList stack = new IntArrayList();

  /** By level: the decision that opened it. */
  private final IntArrayList views = new IntArrayList();

  private final LongArrayList values = new LongArrayList();
  private boolean forwards;

  SerialScheduler(Operations operations, BoundSearch search) {
    this.operations = operations;
    this.search = search;
    trail = search.trail();
    timelines = new Timeline[operations.capacities.size()];
    Arrays.setAll(timelines, unused -> new Timeline());
    states = new State[operations.count()];
    starts = new double[operations.count()];
    ends = new double[operations.count()];
  }

  /**
   * Places the operations under some given bounds, and leaves the search there. Returns -1, or the
   * operation that found no place.
   */
  int build(int[] list, boolean inForwardTime, Atoms given, Budget budget) {
    forwards = inForwardTime;
    backtrack(0);
    for (int i = 0; i < given.size(); i++) {
      if (!require(given.view(i), given.value(i))) {
        return list[0];
      }
    }
    for (int resource = 0; resource < timelines.length; resource++) {
      timelines[resource].clear(Math.min(upper(operations.capacities.get(resource)), Views.LIMIT));
    }
    Arrays.fill(states, State.NEW);
    stack.clear();
    for (int next : list) {
      stack.add(next);
      while (!stack.isEmpty()) {
        int operation = stack.topInt();
        if (states[operation] == State.PLACED) {
          stack.popInt();
        } else if (budget.isExhausted() || !step(operation, budget)) {
          return operation;
        }
      }
    }
    for (int resource = 0; resource < timelines.length; resource++) {
      Operand capacity = operations.capacities.get(resource);
      if (!capacity.isConstant()
          && !require(
              Views.of(capacity.column()), timelines[resource].peak() - capacity.offset())) {
        return list[0];
      }
    }
    decisions = new Atoms();
    for (int level = 0; level < views.size(); level++) {
      decisions.add(views.getInt(level), values.getLong(level));
    }
    return -1;
  }

  /** Places an operation, or finds what must be done before. Returns false if it cannot. */
  private boolean step(int operation, Budget budget) {
    List<Operations.Use> uses = operations.uses.get(operation);
    int column = operations.column(operation);
    int view = column == Operand.NO_COLUMN ? -1 : Views.of(column, forwards);
    int level = search.level();
    int entries = trail.size();
    int choice = nextChoice(uses, view);
    boolean fits = true;
    for (int open = choice; open >= 0 && fits; open = nextChoice(uses, view)) {
      int before = search.level();
      if (!requireTrue(open)) {
        backtrack(before);
        fits = requireTrue(Literals.not(open));
      }
    }
    long time = fits && fixLengths(uses) ? firstFit(uses, view) : Timeline.NEVER;
    boolean present = uses.stream().anyMatch(this::isPresent);
    fits =
        Math.abs(time) <= GREATEST_TIME
            && (view < 0
                ? time == 0
                : !present || (require(view, time) && require(view ^ 1, -time)));
    for (Operations.Use use : uses) {
      budget.spend(40 + timelines[use.resource()].takeWork());
    }
    if (states[operation] == State.NEW && pushPredecessors(operation, entries)) {
      backtrack(level);
    } else if (!fits) {
      backtrack(level);
      return choice >= 0 && requireTrue(Literals.not(choice));
    } else {
      place(operation, time);
    }
    return true;
  }

  /** Returns the open presence whose tasks can end first, or -1. */
  private int nextChoice(List<Operations.Use> uses, int view) {
    int best = -1;
    long first = Long.MAX_VALUE;
    for (Operations.Use use : uses) {
      int presence = use.task().presence();
      if (!isPresent(use) && !trail.isFalse(presence)) {
        long end = Long.MIN_VALUE;
        for (Operations.Use own : uses) {
          if (own.task().presence() == presence) {
            end = Math.max(end, firstFit(own, earliest(view)) + length(own));
          }
        }
        best = end < first ? presence : best;
        first = Math.min(first, end);
      }
    }
    return best;
  }

  private boolean fixLengths(List<Operations.Use> uses) {
    for (Operations.Use use : uses) {
      Operand length = use.task().length();
      if (isPresent(use) && !length.isConstant()) {
        int view = Views.of(length.column());
        if (trail.lower(view) == NO_LOWER || !require(view ^ 1, -trail.lower(view))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the least value of the start's view at which all present tasks have room. */
  private long firstFit(List<Operations.Use> uses, int view) {
    long time = earliest(view);
    for (int i = 0, content = 0; content < uses.size() && time <= GREATEST_TIME; i++) {
      Operations.Use use = uses.get(i % uses.size());
      long own = isPresent(use) ? firstFit(use, time) : time;
      content = own == time ? content + 1 : 1;
      time = own;
    }
    return time;
  }

  private long firstFit(Operations.Use use, long time) {
    long shift = shift(use);
    return timelines[use.resource()].firstFit(time + shift, length(use), use.demand()) - shift;
  }

  /** Returns where a task begins in this direction of time, from the view of its start column. */
  private long shift(Operations.Use use) {
    long offset = use.task().start().offset();
    return forwards ? offset : -offset - length(use);
  }

  /** A start without a bound counts from zero. */
  private long earliest(int view) {
    long lower = view < 0 ? 0 : trail.lower(view);
    return lower == NO_LOWER ? Math.min(0, Math.max(-Timeline.NEVER, trail.upper(view))) : lower;
  }

  /** A point must not lie inside another task of a machine, so it is given room there. */
  private long length(Operations.Use use) {
    Operand length = use.task().length();
    long lower = length.isConstant() ? 0 : trail.lower(Views.of(length.column()));
    long least = lower == NO_LOWER ? 0 : lower + length.offset();
    return Math.min(Math.max(least, use.onMachine() ? 1 : 0), Operations.GREATEST_LENGTH);
  }

  private long upper(Operand operand) {
    long upper = operand.isConstant() ? 0 : trail.upper(Views.of(operand.column()));
    return upper == NO_UPPER ? NO_UPPER : upper + operand.offset();
  }

  private boolean isPresent(Operations.Use use) {
    return !use.task().isOptional() || trail.isTrue(use.task().presence());
  }

  /** Stacks the new operations whose latest start has fallen since some entry, the first on top. */
  private boolean pushPredecessors(int operation, int entries) {
    states[operation] = State.WAITING;
    int size = stack.size();
    for (int entry = entries; entry < trail.size(); entry++) {
      int view = trail.viewAt(entry);
      int other = operations.operationOf[Views.column(view)];
      if (other >= 0 && Views.isPositive(view) != forwards && states[other] == State.NEW) {
        stack.add(other);
      }
    }
    return stack.size() > size;
  }

  private void place(int operation, long time) {
    states[operation] = State.PLACED;
    starts[operation] = (double) (forwards ? time : -time);
    ends[operation] = starts[operation];
    for (Operations.Use use : operations.uses.get(operation)) {
      if (isPresent(use)) {
        timelines[use.resource()].add(time + shift(use), length(use), use.demand());
        ends[operation] = Math.max(ends[operation], starts[operation] + (double) length(use));
      }
    }
  }

  private boolean requireTrue(int literal) {
    return require(literal, Views.valueOfLiteral(literal));
  }

  /** Makes an atom true. If that fails, the caller must backtrack. */
  private boolean require(int view, long value) {
    if (trail.lower(view) >= value) {
      return true;
    } else if (trail.upper(view) < value || Math.abs(value) >= Views.LIMIT) {
      return false;
    }
    views.add(view);
    values.add(value);
    search.decide(view, value);
    return search.propagate();
  }

  private void backtrack(int level) {
    search.backtrack(level, false);
    views.size(level);
    values.size(level);
  }
}
