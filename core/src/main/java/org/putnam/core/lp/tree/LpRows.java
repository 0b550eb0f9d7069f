package org.putnam.core.lp.tree;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Arithmetic;
import org.putnam.core.base.Budget;
import org.putnam.core.lp.cuts.LpView;
import org.putnam.core.lp.simplex.Simplex;
import org.putnam.core.lp.tree.LpRow.Origin;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Derivation;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Row;

/**
 * Keeps the simplex's rows in step with their exact originals. Two rows that mirror each other
 * become one with two sides. Where rows far outnumber columns, an inequality enters only once it is
 * violated and leaves when it has long been slack.
 */
final class LpRows {
  /** Wider rows are divided, or no integer multiplier could be fine enough for them. */
  private static final int MAX_ROW_BITS = 38;

  /** An LP of this many rows is cheap anyway, so none of them is lazy. */
  private static final int ALWAYS_KEPT = 100;

  /**
   * Nor is any up to this many rows for each column. Beyond that, most rows are slack at any
   * vertex.
   */
  private static final long KEPT_ROWS_PER_COLUMN = 2L;

  /**
   * In an LP of more rows, those of the form x &le; y wait all the same. Most never bind, and those
   * that bind only by degeneracy make each pivot pass along their chains.
   */
  private static final int LARGE_ROWS = 2000;

  /**
   * An inequality of this many terms that starts in the LP may leave it, as it slows each solve.
   */
  private static final int LONG_ROW = 16;

  /** An LP's rows at one moment, for other threads to start from. Nobody changes these copies. */
  record Snapshot(
      List<LpRow> active, List<LpRow> waiting, SavedBasis basis, AtomicInteger nextSerial) {}

  final List<LpRow> active = new ArrayList<>();
  private final LazyRows waiting = new LazyRows();
  private final List<LpRow> rootCuts = new ArrayList<>();
  private final Simplex simplex;
  private final @Nullable Ledger ledger;
  private final Derivation divided;
  private int[] serials = {};
  private AtomicInteger nextSerial = new AtomicInteger();
  private int[] columns = {};
  private double[] values = {};
  private long terms;

  LpRows(Simplex simplex, @Nullable Ledger ledger) {
    this.ledger = ledger;
    divided = new Derivation(0, ledger);
    this.simplex = simplex;
  }

  long termCount() {
    return terms;
  }

  void add(Problem problem, int scope, Budget budget) {
    divided.grow(problem.variableCount());
    List<LpRow> rows = new ArrayList<>();
    Long2IntOpenHashMap byTerms = new Long2IntOpenHashMap(problem.rowCount());
    for (int index = 0; index < problem.rowCount() && !budget.isStopped(); index++) {
      Row given = ledger == null ? Row.of(problem, index) : ledger.row(index);
      LpRow row = new LpRow(limitWidth(given), Origin.LAZY, scope);
      int place = byTerms.getOrDefault(hash(row.row, 1), -1);
      LpRow mirror = place < 0 ? null : rows.get(place);
      if (mirror != null && mirror.upper == LpView.NO_UPPER && mirrors(mirror.row, row.row)) {
        mirror.upper = row.total - row.row.degree();
        mirror.origin = Origin.KEPT;
        mirror.row = mirror.row.mirroredBy(row.row);
      } else {
        byTerms.put(hash(row.row, 0), rows.size());
        rows.add(row);
      }
      budget.spend(20 + 6L * row.row.size());
    }
    boolean few =
        active.size() + rows.size()
            <= Math.max(ALWAYS_KEPT, KEPT_ROWS_PER_COLUMN * problem.variableCount());
    for (LpRow row : rows) {
      if (budget.isStoppedAfter(1)) {
        return;
      }
      boolean waits = !few || (rows.size() > LARGE_ROWS && isImplication(row.row));
      if (row.origin == Origin.KEPT || !waits) {
        row.origin =
            row.row.size() < LONG_ROW || rows.size() <= ALWAYS_KEPT ? Origin.KEPT : row.origin;
        activate(row);
        budget.spend(4L * row.row.size());
      } else {
        waiting.add(row);
      }
    }
  }

  private static boolean isImplication(Row row) {
    return row.size() == 2
        && Literals.isPositive(row.literal(0)) != Literals.isPositive(row.literal(1));
  }

  Snapshot snapshot() {
    return new Snapshot(copies(active), copies(waiting.all()), basis(), nextSerial);
  }

  private static List<LpRow> copies(List<LpRow> rows) {
    List<LpRow> copies = new ArrayList<>(rows.size());
    for (LpRow row : rows) {
      copies.add(row.copy());
    }
    return copies;
  }

  /**
   * Fills an empty LP from a snapshot. From then on it can use the bases that the snapshot's LP
   * saves.
   */
  void copy(Snapshot other, Budget budget) {
    nextSerial = other.nextSerial;
    for (int i = 0; i < other.active.size() && !budget.isStopped(); i++) {
      LpRow row = other.active.get(i).copy();
      activate(row, row.serial);
      budget.spend(20 + 4L * row.row.size());
    }
    for (int i = 0; i < other.waiting.size() && !budget.isStopped(); i++) {
      waiting.add(other.waiting.get(i).copy());
      budget.spend(10);
    }
    restore(other.basis);
  }

  private Row limitWidth(Row row) {
    int excess = Long.SIZE - Long.numberOfLeadingZeros(row.total()) - MAX_ROW_BITS;
    if (excess <= 0) {
      return row;
    }
    divided.clear();
    divided.add(1, row);
    divided.divide(1L << excess);
    return divided.toRow();
  }

  private static long hash(Row row, int negation) {
    long hash = 0;
    for (int i = 0; i < row.size(); i++) {
      hash += Arithmetic.mix(row.literal(i) ^ negation, row.coefficient(i));
    }
    return hash;
  }

  /**
   * Returns whether two rows bound the same sum from opposite sides, and leave room between them.
   */
  private boolean mirrors(Row first, Row second) {
    divided.clear();
    divided.add(1, first);
    divided.add(1, second);
    for (int i = 0; i < divided.size(); i++) {
      if (divided.coefficient(i) != 0) {
        return false;
      }
    }
    // Crossed sides are left as two rows, for the LP to refute.
    return divided.degree() <= 0;
  }

  void activate(LpRow entry) {
    activate(entry, nextSerial.getAndIncrement());
  }

  private void activate(LpRow entry, int serial) {
    Row row = entry.row;
    if (columns.length < row.size()) {
      columns = new int[2 * row.size()];
      values = new double[2 * row.size()];
    }
    long constant = 0;
    for (int i = 0; i < row.size(); i++) {
      boolean positive = Literals.isPositive(row.literal(i));
      columns[i] = Literals.variable(row.literal(i));
      values[i] = (double) (positive ? row.coefficient(i) : -row.coefficient(i));
      constant += positive ? 0 : row.coefficient(i);
    }
    double upper =
        entry.upper == LpView.NO_UPPER
            ? Double.POSITIVE_INFINITY
            : (double) (entry.upper - constant);
    simplex.addRow(columns, values, row.size(), (double) (row.degree() - constant), upper);
    entry.serial = serial;
    entry.age = 0;
    entry.isActive = true;
    active.add(entry);
    terms += row.size();
  }

  /**
   * Moves the most violated of the waiting rows into the LP, and returns whether there were any.
   * Once the solve is stopped, it may miss some.
   */
  boolean activateViolated(double[] point, Budget budget) {
    if (waiting.all().isEmpty()) {
      return false;
    }
    List<LpRow> violated = waiting.takeViolated(point, budget);
    for (LpRow row : violated) {
      if (budget.isStoppedAfter(20L + row.row.size())) {
        waiting.add(row);
      } else {
        activate(row);
      }
    }
    return !violated.isEmpty();
  }

  /** Counts one more solve for each row that is slack in it. */
  void age() {
    for (int i = 0; i < active.size(); i++) {
      LpRow row = active.get(i);
      if (row.origin != Origin.KEPT) {
        row.age = simplex.isRowBasic(i) ? row.age + 1 : 0;
      }
    }
  }

  /**
   * Removes the slack rows of at least this age, if there are {@code minCount} or more, and returns
   * the cuts among them.
   */
  List<Row> removeOld(int age, int minCount) {
    boolean[] drop = new boolean[active.size()];
    int count = 0;
    for (int i = 0; i < drop.length; i++) {
      drop[i] = active.get(i).age >= age && simplex.isRowBasic(i);
      count += drop[i] ? 1 : 0;
    }
    List<Row> cuts = new ArrayList<>();
    if (count >= minCount) {
      for (int i = 0; i < drop.length; i++) {
        if (drop[i] && active.get(i).origin == Origin.CUT) {
          cuts.add(active.get(i).row);
        } else if (drop[i]) {
          waiting.add(active.get(i));
        }
      }
      remove(drop);
    }
    return cuts;
  }

  /** Drops the rows of higher scopes. */
  void forget(int scope) {
    boolean[] drop = new boolean[active.size()];
    for (int i = 0; i < drop.length; i++) {
      drop[i] = active.get(i).scope > scope;
    }
    remove(drop);
    waiting.forget(scope);
    rootCuts.removeIf(row -> row.scope > scope);
  }

  private void remove(boolean[] drop) {
    int kept = 0;
    for (int i = 0; i < drop.length; i++) {
      terms -= drop[i] ? active.get(i).row.size() : 0;
      active.get(i).isActive = !drop[i];
      if (!drop[i]) {
        active.set(kept++, active.get(i));
      }
    }
    if (kept < drop.length) {
      active.subList(kept, drop.length).clear();
      simplex.removeRows(drop);
      serials = new int[0];
    }
  }

  /** Remembers the root's cuts, which the tree may drop, for the next tree to start with. */
  void keepRootCuts() {
    rootCuts.clear();
    for (LpRow row : active) {
      if (row.origin == Origin.CUT) {
        rootCuts.add(row);
      }
    }
  }

  /** Brings back the last root's cuts, and returns whether it had any. */
  boolean restoreRootCuts() {
    for (LpRow cut : rootCuts) {
      if (!cut.isActive) {
        activate(cut);
      }
    }
    return !rootCuts.isEmpty();
  }

  SavedBasis basis() {
    assert matchesSimplex();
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

  /**
   * The invariant: the simplex has one row for each active row, and their serial numbers ascend.
   */
  private boolean matchesSimplex() {
    for (int i = 0; i < active.size(); i++) {
      if (!active.get(i).isActive || (i > 0 && active.get(i - 1).serial >= active.get(i).serial)) {
        return false;
      }
    }
    return active.size() == simplex.rowCount();
  }
}
