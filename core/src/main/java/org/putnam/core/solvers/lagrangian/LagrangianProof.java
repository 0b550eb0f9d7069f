package org.putnam.core.solvers.lagrangian;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.engine.Implication;
import org.putnam.core.engine.Reason;
import org.putnam.core.engine.Search;
import org.putnam.core.engine.Tracer;
import org.putnam.core.problem.Literals;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;
import org.putnam.core.proof.Steps;

/** Justifies the tree of a {@link LagrangianSearch}. Each kind of bound says how it is a sum. */
abstract class LagrangianProof {
  final Search search;
  final Tracer tracer;
  final Ledger ledger;
  private final long scale;

  /** Pairs of a level and a row that justifies literals of that level. */
  private final IntArrayList owned = new IntArrayList();

  LagrangianProof(LagrangianBound bound, Tracer tracer) {
    this.tracer = tracer;
    search = bound.search;
    scale = bound.scale;
    ledger = tracer.ledger();
  }

  /** Returns the last evaluation's rows, without the cutoff. They may be written much later. */
  abstract Steps rootRows();

  /** Writes the sum of the cutoff and the last evaluation's rows, for the caller to release. */
  abstract int writeSum();

  /** Justifies a cost that the last evaluation, at the root, has shown to be a lower bound. */
  final void justifyRoot(long cost) {
    tracer.deriveUnits();
    ledger.objective().justify(cost, rootRows(), scale, 0);
  }

  /** Keeps an implication until the search leaves a level, and returns it. */
  final Implication own(int level, Implication implication) {
    owned.add(level);
    owned.add(implication.id());
    return implication;
  }

  /**
   * Justifies closing the present node: by a conflict, or else by the cutoff if the node is a
   * solution, or else by the last evaluation. Returns what follows for the last decision, or null
   * if there is none and the proof is complete.
   */
  final @Nullable Implication close(int conflict, boolean isSolution) {
    int[] decisions = tracer.decisions();
    int nogood;
    if (conflict != Reason.NONE) {
      nogood = tracer.deriveNogood(decisions, conflict);
    } else {
      int sum = isSolution ? Proof.NONE : writeSum();
      nogood =
          tracer.deriveNogoodFrom(decisions, isSolution ? ledger.objective().cutoffRow(0) : sum);
      ledger.release(sum);
    }
    if (decisions.length == 0) {
      ledger.refute(nogood);
      return null;
    }
    while (!owned.isEmpty() && owned.getInt(owned.size() - 2) >= search.level()) {
      ledger.release(owned.popInt());
      owned.popInt();
    }
    int last = decisions.length - 1;
    int[] flipped = {Literals.not(decisions[last])};
    return own(
        search.level() - 1, new Implication(nogood, Arrays.copyOf(decisions, last), flipped));
  }
}
