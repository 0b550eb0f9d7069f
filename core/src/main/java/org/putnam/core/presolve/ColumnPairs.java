package org.putnam.core.presolve;

import org.putnam.core.problem.Literals;

/**
 * Decides whether one literal dominates another, and what follows (Gamrath and others). If it costs
 * no more and does at least as much for every row, a solution with only the worse one true can swap
 * them. So the worse one can be false if it is never needed beside the better one, and the better
 * one true if the two are never needed false together.
 */
final class ColumnPairs {
  private final Workspace space;
  private final Occurrences occurrences;
  private final long[] slacks;

  /** Set by {@link #covers}: a row that is violated if both literals are false, or -1. */
  private int eitherNeeded;

  /**
   * Set by {@link #covers}: whether the better literal alone satisfies each of the other's rows.
   */
  private boolean satisfies;

  ColumnPairs(Workspace space) {
    this.space = space;
    occurrences = space.occurrences();
    slacks = new long[space.rowCount()];
    for (int row = 0; row < slacks.length; row++) {
      slacks[row] = space.total(row) - space.degree(row);
      space.spend(space.isCardinality(row) ? 1 : space.size(row));
    }
  }

  /**
   * Fixes one of two literals with exact columns if the first dominates the second. Returns whether
   * it did.
   */
  boolean reduce(int better, int worse) {
    VariableMap variables = space.variables;
    if (variables.cost(better) > variables.cost(worse)
        || !Witnesses.areAffordable(space)
        || !covers(better, worse)) {
      return false;
    }
    int raising = eitherNeeded;
    boolean drop = satisfies && variables.cost(worse) >= 0;
    if (!covers(Literals.not(worse), Literals.not(better))) {
      return false;
    }
    if (drop || eitherNeeded >= 0) {
      fix(Literals.not(worse), better, eitherNeeded);
    } else if (raising >= 0 || (satisfies && variables.cost(better) <= 0)) {
      fix(better, Literals.not(worse), raising);
    } else {
      return false;
    }
    return true;
  }

  /** Fixes one half of the swap. A row, if it is not -1, makes the other half false without it. */
  private void fix(int literal, int other, int row) {
    WorkspaceProof proof = space.proof;
    if (proof != null) {
      proof.ledger.addUnit(
          literal, Witnesses.justify(space, proof, literal, new int[] {literal, other}, row));
    }
    space.fix(literal);
  }

  /** Returns whether the first literal is in all rows of the second, with no less weight. */
  private boolean covers(int better, int worse) {
    eitherNeeded = -1;
    satisfies = true;
    int at = occurrences.start(better);
    int spare = occurrences.count(better) - occurrences.count(worse);
    for (int i = occurrences.start(worse); i < occurrences.end(worse) && spare >= 0; i++, at++) {
      int row = occurrences.row(i);
      while (spare >= 0 && occurrences.row(at) < row) {
        at++;
        spare--;
      }
      if (spare < 0 || occurrences.row(at) != row) {
        spare = -1;
      } else {
        long more = space.coefficient(occurrences.term(at));
        long less = space.coefficient(occurrences.term(i));
        spare = more < less ? -1 : spare;
        eitherNeeded = more + less > slacks[row] ? row : eitherNeeded;
        satisfies &= more >= space.degree(row);
      }
    }
    space.spend(at - occurrences.start(better) + 6L);
    return spare >= 0;
  }
}
