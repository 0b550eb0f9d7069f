package org.putnam.core.presolve.mixed;

import static org.putnam.core.presolve.mixed.Whole.DOWN;
import static org.putnam.core.presolve.mixed.Whole.UP;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.putnam.core.base.Budget;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.engine.globals.GlobalPropagators;
import org.putnam.core.problem.Literals;

/**
 * Propagates both values of each binary (Savelsbergh, 1994). If one fails, the other is fixed. A
 * bound that both imply holds, and a column that both fix is a function of the binary, which
 * becomes an equation for {@link Substitution}.
 */
final class BoundProbing {
  /** The work allowed for each term of the problem, and in all. */
  private static final long WORK_PER_TERM = 1000;

  private static final long MOST_WORK = 30_000_000;

  /** Probing gives up when it has found nothing for one part in so many of its allowance. */
  private static final int PARTS_OF_PATIENCE = 8;

  /** In a row of more terms, one binary seldom moves a bound. */
  private static final int SHORT_ROW = 8;

  private final MixedWorkspace workspace;
  private final List<Column> columns;
  private final BoundSearch search;
  private final BoundTrail trail;

  /** By view: its lower bound when the column of {@link #probedBy}, less one, is 1. */
  private final long[] ifTrue;

  private final int[] probedBy;

  /** The columns that have their equation. */
  private final BitSet defined = new BitSet();

  private BoundProbing(MixedWorkspace workspace, Snapshot snapshot) {
    this.workspace = workspace;
    columns = snapshot.columns();
    search = GlobalPropagators.newSearch(new MixedIncumbent(snapshot.problem()), workspace.budget);
    trail = search.trail();
    ifTrue = new long[2 * columns.size()];
    probedBy = new int[ifTrue.length];
  }

  static void run(MixedWorkspace workspace) {
    boolean anyBinary = false;
    for (Column column : workspace.columns) {
      anyBinary |= !column.removed && column.isBinary();
    }
    if (anyBinary) {
      Snapshot snapshot = Snapshot.of(workspace);
      long allowance = Math.min(MOST_WORK, WORK_PER_TERM * (snapshot.problem().termCount() + 1));
      if (workspace.mayContinue()) {
        new BoundProbing(workspace, snapshot).probeAll(allowance);
      }
    }
  }

  private void probeAll(long allowance) {
    Budget budget = workspace.budget.slice(allowance);
    if (budget.isStopped()) {
      return;
    }
    boolean consistent = search.propagate();
    long lastSuccess = budget.spent();
    long[] order = order();
    for (int i = 0; i < order.length && consistent && !budget.isExhausted(); i++) {
      int column = (int) order[i];
      if (trail.isBinary(column) && !trail.isFixed(column) && !defined.get(column)) {
        lastSuccess = probe(column) ? budget.spent() : lastSuccess;
        consistent = search.propagate();
        if (budget.spent() - lastSuccess > allowance / PARTS_OF_PATIENCE) {
          break;
        }
      }
    }
    workspace.infeasible |= !consistent;
    for (int view = 0; view < ifTrue.length && workspace.mayContinue(); view++) {
      if (trail.lower(view) != Views.NO_LOWER) {
        int direction = Views.isPositive(view) ? DOWN : UP;
        Whole bound = Whole.of(trail.lower(view)).signed(-direction);
        workspace.tighten(columns.get(Views.column(view)), direction, bound);
      }
    }
  }

  /**
   * Returns the columns, each in the low half of a key. First come those with the most short rows
   * that hold other than binaries, as a big M does: they move bounds, and fail most often.
   */
  private long[] order() {
    long[] keys = new long[columns.size()];
    for (int column = 0; column < keys.length; column++) {
      long rows = 0;
      for (Term term = columns.get(column).first; term != null; term = term.nextInColumn) {
        rows += !term.row.removed && isShortAndMixed(term.row) ? 1 : 0;
      }
      keys[column] = (-rows << 32) | column;
      workspace.spend(columns.get(column).size);
    }
    Arrays.sort(keys);
    return keys;
  }

  private static boolean isShortAndMixed(MixedRow row) {
    for (Term term = row.first; term != null && row.size <= SHORT_ROW; term = term.nextInRow) {
      if (!term.column.isBinary()) {
        return true;
      }
    }
    return false;
  }

  /** Probes a binary, and returns whether that found anything. */
  private boolean probe(int binary) {
    if (fails(Literals.positive(binary))) {
      return true;
    }
    for (int entry = trail.start(1); entry < trail.size(); entry++) {
      int view = trail.viewAt(entry);
      ifTrue[view] = trail.lower(view);
      probedBy[view] = binary + 1;
    }
    search.backtrack(0, false);
    if (fails(Literals.negative(binary))) {
      return true;
    }
    boolean found = false;
    IntArrayList raised = new IntArrayList();
    for (int entry = trail.start(1); entry < trail.size(); entry++) {
      int view = trail.viewAt(entry);
      found |= define(Views.column(view), binary);
      if (probedBy[view] == binary + 1 && trail.valueAt(entry) == trail.lower(view)) {
        raised.add(view);
      }
    }
    long[] bounds = new long[raised.size()];
    Arrays.setAll(bounds, i -> Math.min(ifTrue[raised.getInt(i)], trail.lower(raised.getInt(i))));
    search.backtrack(0, false);
    for (int i = 0; i < bounds.length && !search.isRefuted(); i++) {
      search.fix(raised.getInt(i), bounds[i]);
    }
    return found || bounds.length > 0;
  }

  /** Propagates a literal. If that fails, goes back to the root and makes it false there. */
  private boolean fails(int literal) {
    search.decide(literal, Views.valueOfLiteral(literal));
    if (search.propagate()) {
      return false;
    }
    search.fix(Literals.not(literal), Views.valueOfLiteral(Literals.not(literal)));
    return true;
  }

  /** While the binary is 0, adds the equation of a column that both of its values fix. */
  private boolean define(int column, int binary) {
    long whenTrue = lowerIfTrue(Views.of(column), binary);
    long whenFalse = trail.lower(Views.of(column));
    if (column == binary
        || defined.get(column)
        || columns.get(column).frozen
        || !trail.isFixed(column)
        || whenTrue != -lowerIfTrue(Views.of(column, false), binary)
        || whenTrue == whenFalse) {
      return false;
    }
    defined.set(column);
    MixedRow equation = workspace.newRow(Whole.of(whenFalse), Whole.of(whenFalse));
    workspace.append(equation, columns.get(binary), Whole.of(whenFalse - whenTrue));
    workspace.append(equation, columns.get(column), Whole.ONE);
    return true;
  }

  private long lowerIfTrue(int view, int binary) {
    return probedBy[view] == binary + 1 ? ifTrue[view] : trail.rootLower(view);
  }
}
