package org.putnam.core.lp.mixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.lp.simplex.Simplex;
import org.putnam.core.lp.tree.SavedBasis;

/** Keeps the simplex's rows in step with their exact originals, and holds those that wait. */
final class ActiveRows {
  /**
   * A waiting row enters when it is violated by this much for each unit of its largest coefficient.
   */
  private static final double VIOLATION = 1e-7;

  /** At least this many violated rows may enter at once. Beyond, one for every second column. */
  private static final int ENTERING_AT_ONCE = 200;

  /** The rows and the basis at one moment, which no search changes. */
  record Snapshot(
      List<LpConstraint> active, List<LpConstraint> waiting, SavedBasis basis, int nextSerial) {}

  final List<LpConstraint> active = new ArrayList<>();

  /** The problem's rows that are not in the LP. They are looked through after every solve. */
  final List<LpConstraint> waiting = new ArrayList<>();

  private final Simplex simplex;
  private final BoundTrail trail;
  private int[] serials = {};
  private int nextSerial;
  private int localCount;
  private long terms;
  private int[] columns = {};
  private double[] values = {};

  ActiveRows(Simplex simplex, BoundTrail trail) {
    this.simplex = simplex;
    this.trail = trail;
  }

  long termCount() {
    return terms;
  }

  /** Adds one of the problem's rows. One that floating point cannot hold waits for good. */
  void add(LpConstraint row) {
    if (row.kind == LpConstraint.Kind.KEPT && !row.idle && row.fitsLp()) {
      activate(row);
    } else {
      waiting.add(row);
    }
  }

  void activate(LpConstraint row) {
    int size = row.sum.size();
    if (columns.length < size) {
      columns = new int[2 * size];
      values = new double[2 * size];
    }
    for (int term = 0; term < size; term++) {
      columns[term] = row.sum.column(term);
      values[term] = row.sum.doubleCoefficient(term);
    }
    simplex.addRow(columns, values, size, row.lower, row.upper);
    row.serial = nextSerial++;
    row.age = 0;
    active.add(row);
    localCount += row.validWhile == null ? 0 : 1;
    terms += size;
  }

  /**
   * Moves the most violated of the waiting rows into the LP, and returns whether there were any.
   */
  boolean activateViolated(double[] point, boolean evenIdle, Budget budget) {
    List<LpConstraint> violated = new ArrayList<>();
    for (LpConstraint row : waiting) {
      row.efficacy = 0;
      if ((evenIdle || !row.idle)
          && row.isValidUnder(trail)
          && row.fitsLp()
          && !budget.isStopped()) {
        double violation = row.violation(point);
        budget.spend(4 + row.sum.size());
        if (violation > VIOLATION * row.largest) {
          row.efficacy = violation / row.norm;
          violated.add(row);
        }
      }
    }
    if (violated.isEmpty()) {
      return false;
    }
    violated.sort(Comparator.comparingDouble(row -> -row.efficacy));
    int most = Math.max(ENTERING_AT_ONCE, point.length / 2);
    double least = violated.get(Math.min(most, violated.size()) - 1).efficacy;
    budget.spend(30L * violated.size());
    return activateWaiting(row -> row.efficacy >= least);
  }

  /** Moves some waiting rows into the LP, and returns whether there were any. */
  boolean activateWaiting(Predicate<LpConstraint> wanted) {
    int before = active.size();
    int kept = 0;
    for (int i = 0; i < waiting.size(); i++) {
      LpConstraint row = waiting.get(i);
      if (wanted.test(row) && row.fitsLp() && row.isValidUnder(trail)) {
        activate(row);
      } else {
        waiting.set(kept++, row);
      }
    }
    waiting.subList(kept, waiting.size()).clear();
    return active.size() > before;
  }

  /** Removes the local rows that do not hold under the present bounds. */
  void removeInvalid() {
    if (localCount > 0) {
      boolean[] drop = new boolean[active.size()];
      for (int i = 0; i < drop.length; i++) {
        drop[i] = !active.get(i).isValidUnder(trail);
      }
      remove(drop);
    }
  }

  /**
   * Keeps the present cuts for good. One that left the LP in a long plunge would be missed at the
   * next node near the root, whose bound would fall below its parent's.
   */
  void keepCuts() {
    for (LpConstraint row : active) {
      row.lasting = row.kind == LpConstraint.Kind.CUT;
    }
  }

  /** Counts one more solve for each row that is slack in it. */
  void age() {
    for (int i = 0; i < active.size(); i++) {
      LpConstraint row = active.get(i);
      if (row.kind != LpConstraint.Kind.KEPT && !row.lasting) {
        row.age = simplex.isRowBasic(i) ? row.age + 1 : 0;
      }
    }
  }

  /**
   * Removes the rows of at least this age, if there are enough to pay, and returns the global cuts.
   */
  List<LpConstraint> removeOld(int age, int fewest) {
    boolean[] drop = new boolean[active.size()];
    int count = 0;
    for (int i = 0; i < drop.length; i++) {
      drop[i] = active.get(i).age >= age && simplex.isRowBasic(i);
      count += drop[i] ? 1 : 0;
    }
    return count >= fewest ? remove(drop) : List.of();
  }

  private List<LpConstraint> remove(boolean[] drop) {
    List<LpConstraint> cuts = new ArrayList<>();
    int kept = 0;
    for (int i = 0; i < drop.length; i++) {
      LpConstraint row = active.get(i);
      if (!drop[i]) {
        active.set(kept++, row);
        continue;
      }
      terms -= row.sum.size();
      localCount -= row.validWhile == null ? 0 : 1;
      if (row.kind != LpConstraint.Kind.CUT) {
        waiting.add(row);
      } else if (row.validWhile == null) {
        cuts.add(row);
      }
    }
    if (kept < drop.length) {
      active.subList(kept, drop.length).clear();
      simplex.removeRows(drop);
      serials = new int[0];
    }
    return cuts;
  }

  Snapshot snapshot() {
    return new Snapshot(copies(active), copies(waiting), basis(), nextSerial);
  }

  private List<LpConstraint> copies(List<LpConstraint> rows) {
    List<LpConstraint> copies = new ArrayList<>(rows.size());
    for (LpConstraint row : rows) {
      LpConstraint copy = new LpConstraint(row.row, row.kind, row.validWhile, trail);
      copy.serial = row.serial;
      copy.lasting = row.lasting;
      copy.idle = row.idle;
      copies.add(copy);
    }
    return copies;
  }

  /** Fills an empty LP from a snapshot, so that it can use the bases that the original saves. */
  void copy(Snapshot other, Budget budget) {
    for (LpConstraint row : copies(other.active)) {
      nextSerial = row.serial;
      activate(row);
      budget.spend(20 + 4L * row.sum.size());
    }
    waiting.addAll(copies(other.waiting));
    nextSerial = other.nextSerial;
    restore(other.basis);
  }

  SavedBasis basis() {
    boolean shared = serials.length == active.size();
    if (!shared) {
      serials = new int[active.size()];
      for (int i = 0; i < serials.length; i++) {
        serials[i] = active.get(i).serial;
      }
    }
    return new SavedBasis(simplex.basis(), serials, shared);
  }

  /** Starts the next solve from a basis. The rows that it did not have are slack. */
  void restore(SavedBasis basis) {
    basis.applyTo(simplex, row -> active.get(row).serial);
  }
}
