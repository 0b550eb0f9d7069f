package org.putnam.core.solvers.lagrangian;

import org.putnam.core.engine.Implication;
import org.putnam.core.engine.Tracer;
import org.putnam.core.proof.Steps;

/**
 * Justifies the search on a {@link SetCoverBound}. That bound is the sum of the cutoff and the open
 * rows times their multipliers, just as an LP's is, and what it fixes is what that sum propagates.
 */
final class CoverProof extends LagrangianProof {
  private final LagrangianBound bound;

  CoverProof(LagrangianBound bound, Tracer tracer) {
    super(bound, tracer);
    this.bound = bound;
  }

  private Steps addOpenRows(Steps steps) {
    for (int i = 0; i < bound.openCount; i++) {
      steps.add(bound.multipliers[bound.open[i]], ledger.rowId(bound.open[i]));
    }
    return steps;
  }

  @Override
  Steps rootRows() {
    return addOpenRows(ledger.steps());
  }

  @Override
  int writeSum() {
    return addOpenRows(ledger.objective().addCutoffRow(ledger.steps(), bound.scale, 0)).write();
  }

  /** Justifies literals that the last evaluation implies, until the search leaves their level. */
  Implication justifyFixings(int[] literals) {
    int sum = writeSum();
    Implication implication = tracer.deriveImplication(literals, sum);
    ledger.release(sum);
    return own(search.level(), implication);
  }
}
