package org.putnam.core.proof;

import org.putnam.core.problem.Literals;

/**
 * Variables of the proof beyond a problem's, for arguments that define them and then delete all
 * their rows. The next argument uses them again, so their number does not grow with the proof.
 */
public final class SpareVariables {
  private final Ledger ledger;
  private final int first;
  private int count;

  public SpareVariables(Ledger problemLedger) {
    ledger = problemLedger.fork();
    first = ledger.variableCount();
  }

  /** Returns the ledger that knows these variables beside the problem's. */
  public Ledger ledger() {
    return ledger;
  }

  /** Returns the positive literal of one of them. They are numbered from 0. */
  public int literal(int index) {
    while (count <= index) {
      ledger.renew(first + count++);
    }
    return Literals.positive(first + index);
  }
}
