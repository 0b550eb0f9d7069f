package org.putnam.core.engine.bounds;

import static org.putnam.core.engine.bounds.Views.LIMIT;
import static org.putnam.core.engine.bounds.Views.NO_LOWER;
import static org.putnam.core.engine.bounds.Views.NO_UPPER;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.engine.IntLists;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;

/**
 * Bound propagation of {@code condition => a1 v1 + ... + an vn <= capacity}, over views with
 * positive coefficients. The slack is the capacity less the sum at the lower bounds, and no term
 * can exceed its least by more than that. A negative slack makes the condition false.
 *
 * <p>A row works in {@code long} while the bounds are small enough for it. A lower bound far below
 * zero counts as missing, which is weaker but sound, so a huge range costs nothing; only a column
 * that is itself huge sends the row to {@code BigInteger}.
 */
final class LinearRows {
  /** A row's sum and its capacity stay within this, so that their difference fits a long. */
  private static final long GREATEST_SUM = 1L << 61;

  /** Covers the rounding errors of a row's credit, so that a violated row is always woken. */
  private static final double CREDIT_MARGIN = 1 - 1e-9;

  /** The work of one term in {@code BigInteger}. */
  private static final int WIDE_TERM_WORK = 30;

  /** One side of a row. */
  static final class Side {
    final int number;
    final LinearSum sum;
    final int condition;
    final int[] views;

    /** Empty if the sum is wide. */
    final long[] coefficients;

    /** Null for an objective without a cutoff. */
    @Nullable BigInteger exactCapacity;

    long capacity;

    /** With bounds of at most this size the row cannot overflow. It is -1 if it always can. */
    long safeBound;

    /**
     * How much slack the row could lose, when it was last propagated, before it would have to be
     * again. That holds for as long as the level of that time is open.
     */
    double credit = -1;

    int creditLevel;
    long creditSerial;
    boolean queued;

    Side(int number, LinearSum sum, boolean upper, int condition) {
      this.number = number;
      this.sum = sum;
      this.condition = condition;
      views = new int[sum.size()];
      coefficients = new long[sum.isNarrow() ? sum.size() : 0];
      for (int term = 0; term < views.length; term++) {
        views[term] = Views.of(sum.column(term), sum.isPositive(term) == upper);
      }
      for (int term = 0; term < coefficients.length; term++) {
        coefficients[term] = Math.abs(sum.longCoefficient(term));
      }
    }
  }

  private final BoundTrail trail;
  private final BoundExplainer byRow = this::explainBound;
  private final BoundExplainer byViolation = this::explainCondition;
  private final List<Side> sides = new ArrayList<>();

  /** By view: pairs of a side and the view's term in it, or -1 if the view is its condition. */
  private final IntLists watches = new IntLists();

  private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();

  LinearRows(BoundTrail trail) {
    this.trail = trail;
    watches.grow(2 * trail.columnCount());
  }

  /**
   * Adds {@code sum <= capacity} or {@code -sum <= capacity}, to be completed by {@link #limit}.
   */
  Side add(LinearSum sum, boolean upper, int condition) {
    Side side = new Side(sides.size(), sum, upper, condition);
    sides.add(side);
    for (int term = 0; term < side.views.length; term++) {
      watches.add(side.views[term], side.number, term);
    }
    if (condition != LinearRow.ALWAYS) {
      watches.add(condition, side.number, -1);
    }
    trail.steps += 20 + 10L * sum.size();
    return side;
  }

  /** Sets or lowers a side's capacity, at the root. */
  void limit(Side side, BigInteger capacity) {
    assert trail.level == 0;
    long total = 0;
    for (int term = 0; term < side.coefficients.length && total <= GREATEST_SUM; term++) {
      total += side.coefficients[term];
    }
    boolean fits =
        side.sum.isNarrow()
            && total <= GREATEST_SUM
            && capacity.abs().compareTo(BigInteger.valueOf(GREATEST_SUM)) <= 0;
    side.exactCapacity = capacity;
    side.capacity = capacity.longValue();
    side.safeBound = fits ? GREATEST_SUM / Math.max(1, total) : -1;
    side.credit = -1;
    enqueue(side);
  }

  /** Wakes the rows in which a view's lower bound has risen from one value to another. */
  void onRaise(int view, long from, long to) {
    int[] list = watches.lists[view];
    double rise = from == NO_LOWER ? Double.POSITIVE_INFINITY : (double) (to - from);
    trail.steps += list[0];
    for (int i = 1; i < list[0]; i += 2) {
      Side side = sides.get(list[i]);
      int term = list[i + 1];
      side.credit = term < 0 ? -1 : side.credit - rise * Math.abs(side.sum.doubleCoefficient(term));
      if (!side.queued
          && (side.credit < 0 || !trail.isStillOpen(side.creditLevel, side.creditSerial))
          && (side.condition == LinearRow.ALWAYS || !trail.isFalse(side.condition))) {
        enqueue(side);
      }
    }
  }

  private void enqueue(Side side) {
    if (!side.queued) {
      side.queued = true;
      queue.enqueue(side.number);
    }
  }

  boolean isDue() {
    return !queue.isEmpty();
  }

  void clear() {
    while (!queue.isEmpty()) {
      sides.get(queue.dequeueInt()).queued = false;
    }
  }

  /** Propagates the row that has waited longest, and returns false on a conflict. */
  boolean propagateNext() {
    Side side = sides.get(queue.dequeueInt());
    side.queued = false;
    side.credit = -1;
    side.creditLevel = trail.level;
    side.creditSerial = trail.levelSerial();
    BigInteger capacity = side.exactCapacity;
    if (capacity == null || (side.condition != LinearRow.ALWAYS && trail.isFalse(side.condition))) {
      return true;
    }
    return side.safeBound < 0 ? propagateWide(side, capacity) : propagateNarrow(side, capacity);
  }

  private boolean propagateNarrow(Side side, BigInteger exactCapacity) {
    int[] views = side.views;
    long[] coefficients = side.coefficients;
    long[] lower = trail.lower;
    long safe = side.safeBound;
    long slack = side.capacity;
    double widest = 0;
    int unbounded = -1;
    int unboundedCount = 0;
    long leastGain = 0;
    trail.steps += 10 + views.length;
    for (int term = 0; term < views.length; term++) {
      long least = lower[views[term]];
      long most = -lower[views[term] ^ 1];
      if (least > safe || most < -safe) {
        return propagateWide(side, exactCapacity);
      } else if (least < -safe) {
        unbounded = term;
        unboundedCount++;
        leastGain += coefficients[term] * safe;
      } else {
        slack -= coefficients[term] * least;
        double range = (double) coefficients[term] * ((double) most - (double) least);
        widest = range > widest ? range : widest;
      }
    }
    if (unboundedCount > 0 && slack + leastGain < 0) {
      // The row may be violated, and is not woken again if its columns are fixed at these bounds.
      return propagateWide(side, exactCapacity);
    } else if (unboundedCount > 0) {
      return unboundedCount > 1 || !isEnforced(side) || lowerTo(side, unbounded, 0, slack);
    } else if (slack < 0) {
      return violate(side);
    } else if (!isEnforced(side)) {
      side.credit = CREDIT_MARGIN * (double) slack;
      return true;
    } else if (widest * (1 + (1 - CREDIT_MARGIN)) <= (double) slack) {
      side.credit = CREDIT_MARGIN * ((double) slack - widest);
      return true;
    }
    trail.steps += views.length;
    for (int term = 0; term < views.length; term++) {
      long least = lower[views[term]];
      long most = -lower[views[term] ^ 1];
      boolean exceeds = most > safe || coefficients[term] * (most - least) > slack;
      if (exceeds && !lowerTo(side, term, least, slack)) {
        return false;
      }
    }
    return true;
  }

  /** Lets a term exceed the base by no more than the slack allows. */
  private boolean lowerTo(Side side, int term, long base, long slack) {
    int view = side.views[term];
    long coefficient = side.coefficients[term];
    long room =
        trail.isReal(view >> 1)
            ? -Math.floorDiv(-slack, coefficient)
            : Math.floorDiv(slack, coefficient);
    trail.steps += 8;
    return trail.raise(view ^ 1, -(base + room), byRow, side.number);
  }

  private boolean propagateWide(Side side, BigInteger capacity) {
    int[] views = side.views;
    BigInteger slack = capacity;
    int unbounded = -1;
    trail.steps += (long) WIDE_TERM_WORK * views.length;
    for (int term = 0; term < views.length; term++) {
      long least = trail.lower[views[term]];
      if (least != NO_LOWER) {
        slack = slack.subtract(times(side, term, least));
      } else if (unbounded >= 0) {
        return true;
      } else {
        unbounded = term;
      }
    }
    if (unbounded >= 0) {
      return !isEnforced(side) || lowerTo(side, unbounded, 0, slack);
    } else if (slack.signum() < 0) {
      return violate(side);
    }
    double room = slack.doubleValue();
    double widest = 0;
    for (int term = 0; isEnforced(side) && term < views.length; term++) {
      long least = trail.lower[views[term]];
      long most = trail.upper(views[term]);
      double range =
          most == NO_UPPER
              ? Double.POSITIVE_INFINITY
              : Math.abs(side.sum.doubleCoefficient(term)) * (double) (most - least);
      widest = Math.max(widest, range);
      if (least < most && !(range < CREDIT_MARGIN * room) && !lowerTo(side, term, least, slack)) {
        return false;
      }
    }
    double credit = CREDIT_MARGIN * (room - widest);
    side.credit = Double.isFinite(credit) ? credit : -1;
    return true;
  }

  private boolean lowerTo(Side side, int term, long base, BigInteger slack) {
    int view = side.views[term];
    Fraction quotient = Fraction.of(slack, side.sum.coefficient(term).abs());
    BigInteger room = trail.isReal(view >> 1) ? quotient.ceiling() : quotient.floor();
    trail.steps += 10 * WIDE_TERM_WORK;
    return trail.raise(
        view ^ 1, fitted(room.add(BigInteger.valueOf(base)).negate()), byRow, side.number);
  }

  /** Returns a lower bound that the trail takes, and that says no more than the given one. */
  static long fitted(BigInteger bound) {
    return bound.abs().compareTo(BigInteger.valueOf(LIMIT)) <= 0
        ? bound.longValue()
        : bound.signum() > 0 ? LIMIT : NO_LOWER;
  }

  private static BigInteger times(Side side, int term, long value) {
    return side.sum.coefficient(term).abs().multiply(BigInteger.valueOf(value));
  }

  private boolean isEnforced(Side side) {
    return side.condition == LinearRow.ALWAYS || trail.isTrue(side.condition);
  }

  private boolean violate(Side side) {
    if (!isEnforced(side)) {
      int off = side.condition ^ 1;
      return trail.force(off, Views.valueOfLiteral(off), byViolation, side.number);
    } else if (trail.level > 0) {
      addCondition(side, trail.conflict.clear());
      explain(side, -1, 0, trail.size, trail.conflict);
    }
    return false;
  }

  private static void addCondition(Side side, Atoms into) {
    if (side.condition != LinearRow.ALWAYS) {
      into.addLiteral(side.condition);
    }
  }

  private void explainCondition(int number, int view, long value, int position, Atoms into) {
    explain(sides.get(number), -1, 0, position, into);
  }

  private void explainBound(int number, int view, long value, int position, Atoms into) {
    addCondition(sides.get(number), into);
    explain(sides.get(number), view ^ 1, -value, position, into);
  }

  /**
   * Adds lower bounds under which the target view cannot exceed its upper bound, or, with no
   * target, under which the row is violated. What the row can spare pays for leaving bounds out,
   * and what is left of that for weakening the others.
   */
  private void explain(Side side, int target, long targetUpper, int position, Atoms into) {
    int[] views = side.views;
    long spare = spare(side, target, targetUpper, position);
    int weakened = -1;
    long weakenedCoefficient = 1;
    for (int term = 0; term < views.length; term++) {
      int view = views[term];
      long least = view == target ? NO_LOWER : trail.lowerAt(view, position);
      long root = trail.rootLower[view];
      if (least <= root) {
        continue;
      }
      long coefficient = side.coefficients.length == 0 ? Long.MAX_VALUE : side.coefficients[term];
      if (coefficient <= spare && root != NO_LOWER && least - root <= spare / coefficient) {
        spare -= coefficient * (least - root);
      } else {
        if (!trail.isBinary(view >> 1)) {
          weakened = into.size;
          weakenedCoefficient = coefficient;
        }
        into.add(view, least);
      }
    }
    if (weakened >= 0) {
      into.values[weakened] -= spare / weakenedCoefficient;
    }
    trail.steps += 4L * views.length;
  }

  /** Returns by how much the sum may fall before the explanation fails, or some less than that. */
  private long spare(Side side, int target, long targetUpper, int position) {
    // A real target may reach its bound, and an integer one must fail at the next value.
    boolean strict = target < 0 || !trail.isReal(target >> 1);
    long tried = strict ? targetUpper + 1 : targetUpper;
    long small = side.safeBound < 0 ? 0 : -side.capacity;
    BigInteger large =
        side.safeBound < 0 ? Objects.requireNonNull(side.exactCapacity).negate() : BigInteger.ZERO;
    for (int term = 0; term < side.views.length; term++) {
      int view = side.views[term];
      long least = view == target ? tried : trail.lowerAt(view, position);
      assert least != NO_LOWER;
      if (Math.abs(least) <= side.safeBound) {
        small += side.coefficients[term] * least;
      } else {
        large = large.add(times(side, term, least));
        trail.steps += WIDE_TERM_WORK;
      }
    }
    small -= strict ? 1 : 0;
    long spare = large.signum() == 0 ? small : fitted(large.add(BigInteger.valueOf(small)));
    assert spare >= 0;
    return Math.min(spare, GREATEST_SUM);
  }
}
