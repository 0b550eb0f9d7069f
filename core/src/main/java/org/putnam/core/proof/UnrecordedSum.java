package org.putnam.core.proof;

/**
 * A derivation that can have no ledger, and so may be given any degree. It is for arithmetic whose
 * steps are recorded apart. No row of a proof comes of it: its {@link #toFact} is null.
 */
public final class UnrecordedSum extends Derivation {
  public UnrecordedSum(int variableCount) {
    super(variableCount);
  }

  public void addDegree(long amount) {
    endRow(amount);
  }
}
