package org.putnam.core.engine.globals;

import static org.putnam.core.engine.bounds.Views.NO_LOWER;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundPropagator;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.AllDifferent;
import org.putnam.core.problem.mixed.LinearRow;

/**
 * Raises the lower bounds of operands that must differ past Hall intervals: ranges of values that
 * as many operands lie within (Puget, 1998; López-Ortiz, Quimper, Tromp and van Beek, 2003). A
 * fixed operand is the smallest of them. A second propagator on the negations does the upper
 * bounds.
 *
 * <p>In the order of their upper bounds, the operands each take the least value that is still free.
 * Whatever that order is, they end up with the same set of values, the <em>slots</em>, so the width
 * of the ranges does not matter. A run of taken slots that ends at an upper bound is a Hall
 * interval.
 *
 * <p>While the constraint's condition is open, no bound moves, and a failure makes it false.
 */
final class HallPropagator implements BoundPropagator {
  private static final int FREE = -1;

  private final int condition;

  // By operand.

  private final ShiftedView[] operands;
  private final long[] lower;
  private final long[] upper;

  /** The slot whose value is the lower bound. */
  private final int[] firstSlots;

  private final SortedPlaces byLower;
  private final SortedPlaces byUpper;

  // By slot.

  private final long[] values;
  private final int[] owners;

  /** A union-find forest, whose roots are the free slots. */
  private final int[] nextFree;

  /** At either end of a run of taken slots with consecutive values: its other end. */
  private final int[] otherEnds;

  /** The first and the last slots of the maximal Hall intervals so far, ascending. */
  private final int[] hallFirsts;

  private final int[] hallLasts;
  private int hallCount;

  HallPropagator(AllDifferent constraint, boolean positive) {
    operands = ShiftedView.of(constraint.operands(), positive);
    condition = constraint.condition();
    int count = operands.length;
    lower = new long[count];
    upper = new long[count];
    firstSlots = new int[count];
    byLower = new SortedPlaces(lower);
    byUpper = new SortedPlaces(upper);
    values = new long[count];
    owners = new int[count + 1];
    nextFree = new int[count + 1];
    otherEnds = new int[count];
    hallFirsts = new int[count];
    hallLasts = new int[count];
  }

  @Override
  public int[] watchedViews() {
    IntArrayList views = new IntArrayList();
    for (ShiftedView operand : operands) {
      operand.watch(views);
    }
    if (condition != LinearRow.ALWAYS) {
      views.add(condition);
    }
    return views.toIntArray();
  }

  @Override
  public Priority priority() {
    return Priority.MEDIUM;
  }

  @Override
  public boolean propagate(BoundTrail trail) {
    if (isOff(trail)) {
      return true;
    }
    trail.spend(5L * operands.length);
    layOutSlots(trail);
    hallCount = 0;
    for (int operand : byUpper.sorted(trail)) {
      if (lower[operand] == NO_LOWER) {
        continue;
      } else if (!leaveHallInterval(trail, operand)) {
        return false;
      } else if (isOff(trail)) {
        break;
      }
      take(operand);
    }
    return true;
  }

  private boolean isOff(BoundTrail trail) {
    return condition != LinearRow.ALWAYS && trail.isFalse(condition);
  }

  private void layOutSlots(BoundTrail trail) {
    for (int operand = 0; operand < operands.length; operand++) {
      lower[operand] = operands[operand].lower(trail);
      upper[operand] = operands[operand].upper(trail);
    }
    int slot = 0;
    for (int operand : byLower.sorted(trail)) {
      if (lower[operand] != NO_LOWER) {
        values[slot] = slot == 0 ? lower[operand] : Math.max(lower[operand], values[slot - 1] + 1);
        firstSlots[operand] = slot - (int) (values[slot] - lower[operand]);
        slot++;
      }
    }
    Arrays.fill(owners, FREE);
    Arrays.setAll(nextFree, own -> own);
  }

  private boolean leaveHallInterval(BoundTrail trail, int operand) {
    int found = Arrays.binarySearch(hallLasts, 0, hallCount, firstSlots[operand]);
    int hall = found >= 0 ? found : -found - 1;
    if (hall == hallCount || hallFirsts[hall] > firstSlots[operand]) {
      return true;
    }
    int last = hallLasts[hall];
    if (condition == LinearRow.ALWAYS || trail.isTrue(condition)) {
      Atoms why = explain(trail, operand, last);
      return operands[operand].raise(
          trail, values[last] + 1, condition == LinearRow.ALWAYS ? why : why.addLiteral(condition));
    }
    return upper[operand] > values[last]
        || trail.imply(
            Literals.not(condition),
            operands[operand].addAtMost(values[last], explain(trail, operand, last)));
  }

  /** Returns why the operand is beyond a slot, by the shortest full range that reaches it. */
  private Atoms explain(BoundTrail trail, int operand, int last) {
    int first = firstSlots[operand];
    for (int slot = last; slot >= first; slot--) {
      first = Math.min(first, firstSlots[owners[slot]]);
    }
    Atoms why = operands[operand].addAtLeast(values[first], trail.newReason());
    for (int slot = first; slot <= last; slot++) {
      operands[owners[slot]].addAtLeast(values[first], why);
      operands[owners[slot]].addAtMost(values[last], why);
    }
    return why;
  }

  private void take(int operand) {
    int slot = firstSlots[operand];
    while (nextFree[slot] != slot) {
      nextFree[slot] = nextFree[nextFree[slot]];
      slot = nextFree[slot];
    }
    assert values[slot] <= upper[operand] : "leaving the Hall interval would have failed";
    owners[slot] = operand;
    nextFree[slot] = slot + 1;
    int first = slot > 0 && isRun(slot - 1) ? otherEnds[slot - 1] : slot;
    int last = isRun(slot) ? otherEnds[slot + 1] : slot;
    otherEnds[first] = last;
    otherEnds[last] = first;
    if (values[last] == upper[operand]) {
      while (hallCount > 0 && hallFirsts[hallCount - 1] >= first) {
        hallCount--;
      }
      hallFirsts[hallCount] = first;
      hallLasts[hallCount++] = last;
    }
  }

  /** Returns whether a slot and the next are taken, and have consecutive values. */
  private boolean isRun(int slot) {
    return owners[slot] != FREE && owners[slot + 1] != FREE && values[slot] + 1 == values[slot + 1];
  }
}
