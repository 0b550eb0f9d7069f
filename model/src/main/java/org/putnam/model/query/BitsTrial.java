package org.putnam.model.query;

import com.google.common.math.LongMath;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Constraint;
import org.putnam.model.Model;
import org.putnam.model.Variable;
import org.putnam.model.backend.Query;
import org.putnam.model.compile.FlatObjective;
import org.putnam.model.formula.Column;
import org.putnam.model.formula.Monomial;
import org.putnam.model.formula.Quantity;
import org.putnam.model.formula.VariableTable;
import org.putnam.model.formula.VariableWalk;

/**
 * Decides how much work a solver's question gets on the bits of its integers, before the engine for
 * columns takes over. The 0-1 session keeps its learned rows, cuts and basis through every change,
 * so it answers a run of easy questions several times faster. On a hard one it can be slower
 * without limit. So it gets a trial, and after each that fails, twice as many questions pass it by.
 */
final class BitsTrial {
  /** A trial's work, some tens of milliseconds, plus that per variable, bit and constraint. */
  private static final long WORK = 5_000_000;

  private static final long WORK_PER_SIZE = 200;

  /** It also gets this factor of what the columns last took, to win back hard questions. */
  private static final int COLUMN_WORK_FACTOR = 2;

  /** Compiling counts no work, so the bits are limited: so many, and so many for each variable. */
  private static final long MOST_BITS = 10_000;

  private static final long MOST_BITS_PER_VARIABLE = 4;

  /** For the same reason, the most products of bits in one product of integers. */
  private static final long MOST_BIT_PRODUCTS = 256;

  /** The most questions between two trials, as the model may have changed by then. */
  private static final int LONGEST_PAUSE = 1000;

  /** How many of the constraints and of the columns have been looked at. */
  private int seenConstraints;

  private int seenColumns;

  /** The model that was looked at last. */
  private @Nullable Model seenModel;

  /** Whether the solver has ever had something that bits cannot hold, or hold badly. */
  private boolean unsuited;

  private long columnWork;
  private int pause;
  private int nextPause;

  /** Notes that only so many constraints are left. */
  void popTo(int constraintCount) {
    seenConstraints = Math.min(seenConstraints, constraintCount);
  }

  /** Returns the work for this question's trial, or 0 if it gets none. */
  long allowance(Query query) {
    if (pause > 0) {
      pause--;
      return 0;
    } else if (!suits(query)) {
      return 0;
    }
    long size = (long) query.table.indexCount() + query.model.constraints().size();
    long work = WORK + WORK_PER_SIZE * size + COLUMN_WORK_FACTOR * columnWork;
    return Math.min(work, query.call.workLeft() / 2);
  }

  void noteTrial(boolean answered) {
    pause = answered ? 0 : nextPause;
    nextPause = answered ? 0 : Math.min(2 * nextPause + 1, LONGEST_PAUSE);
  }

  /** Columns that gave no answer either have not earned a long run of questions. */
  void noteColumns(boolean answered, long work) {
    columnWork = work;
    if (!answered) {
      pause = 0;
      nextPause = 1;
    }
  }

  private boolean suits(Query query) {
    VariableTable table = query.table;
    for (; seenColumns < table.columnCount(); seenColumns++) {
      unsuited |= !table.column(seenColumns).hasBits();
    }
    long bits = (long) table.indexCount() - table.variableCount();
    if (unsuited || bits > MOST_BITS + MOST_BITS_PER_VARIABLE * table.nodeCount()) {
      return false;
    }
    Misfits misfits = new Misfits();
    if (!query.isAbout(seenModel)) {
      seenModel = query.model;
      List<Constraint> constraints = query.model.constraints();
      constraints.subList(seenConstraints, constraints.size()).forEach(misfits::visit);
      seenConstraints = constraints.size();
      FlatObjective.allOf(query.model).forEach(objective -> misfits.visit(objective.sum()));
    }
    query.call.options.assumptions.forEach(misfits::visit);
    unsuited = misfits.foundProduct || misfits.hasMetGlobal();
    return !unsuited;
  }

  /** Looks for global constraints and for products of many bits. */
  private static final class Misfits extends VariableWalk {
    boolean foundProduct;

    @Override
    protected void visit(Quantity quantity) {
      if (quantity instanceof Monomial product) {
        long terms = 1;
        for (Quantity factor : product.factors) {
          long bits = factor instanceof Column column ? column.bitCount : Long.SIZE;
          terms = LongMath.saturatedMultiply(terms, bits);
        }
        foundProduct |= terms > MOST_BIT_PRODUCTS;
      }
      super.visit(quantity);
    }

    @Override
    protected void found(Variable variable) {}

    @Override
    protected void found(Column column) {}
  }
}
