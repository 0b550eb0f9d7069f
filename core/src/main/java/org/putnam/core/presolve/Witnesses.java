package org.putnam.core.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.putnam.core.problem.Literals;
import org.putnam.core.proof.Claim;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;

/**
 * Justifies the reductions that lose solutions, by redundance (Hoen and others, 2024). A witness is
 * some literals: making them true turns a solution that the reduction loses into one that it keeps,
 * at no higher cost. Only passes that edit no row may use this.
 */
final class Witnesses {
  private Witnesses() {}

  /** Returns whether a reduction that needs {@link #justify} may still be made. */
  static boolean areAffordable(Workspace space) {
    return space.proof == null || space.proof.ledger.affordsWitnesses();
  }

  /**
   * Writes a unit, and returns its identity.
   *
   * @param hint a row by which the unit's negation propagates more of the witness's variables, or
   *     -1. With those values, no row may be better off than under the witness, unless the witness
   *     satisfies it.
   */
  static int justify(Workspace space, WorkspaceProof proof, int unit, int[] witness, int hint) {
    proof.copyVariables();
    Ledger ledger = proof.ledger;
    Occurrences occurrences = space.occurrences();
    IntArrayList rows = new IntArrayList();
    int link = Proof.NONE;
    for (int literal : witness) {
      int falsified = Literals.not(literal);
      link = Math.max(link, proof.linkAgainst(literal));
      for (int i = occurrences.start(falsified); i < occurrences.end(falsified); i++) {
        if (!rows.contains(proof.row(occurrences.row(i)))
            && !satisfies(space, witness, occurrences.row(i))) {
          rows.add(proof.row(occurrences.row(i)));
          ledger.chargeGoal(space.size(occurrences.row(i)));
        }
      }
    }
    if (link != Proof.NONE) {
      rows.add(link);
      ledger.chargeGoal(proof.linkSize);
    }
    int propagating = hint < 0 ? Proof.NONE : proof.row(hint);
    return ledger
        .clause(unit)
        .byRedundance(
            witness,
            rows,
            (negation, row, goal) -> {
              // All but the witness's variables cancel.
              int difference = ledger.steps().add(row).add(goal).write();
              return ledger.clause().byPropagation(negation, propagating, difference);
            });
  }

  private static boolean satisfies(Workspace space, int[] witness, int row) {
    Occurrences occurrences = space.occurrences();
    long missing = space.degree(row);
    for (int i = 0; i < witness.length && missing > 0; i++) {
      int place = occurrences.find(witness[i], row);
      missing -= place < 0 ? 0 : space.coefficient(occurrences.term(place));
    }
    return missing <= 0;
  }

  /**
   * Writes a clause by making its first literal true, which can harm only its complement, a row.
   */
  static int justifyComplement(WorkspaceProof proof, int[] clause, int row) {
    proof.copyVariables();
    Ledger ledger = proof.ledger;
    return ledger
        .clause(clause)
        .byRedundance(
            new int[] {clause[0]},
            IntArrayList.of(proof.row(row)),
            (negation, id, goal) -> ledger.clause().byPropagation(negation, goal));
  }

  /**
   * Derives the units of literals that cost nothing, and satisfy every row that they could harm.
   */
  static void justifyAll(WorkspaceProof proof, int[] literals) {
    Claim all = proof.ledger.claim(literals.length).terms(literals, literals.length);
    int id = all.byRedundance(literals, new IntArrayList(), (negation, row, goal) -> Proof.NONE);
    proof.ledger.addUnits(literals, literals.length, proof.retire(id));
    for (int literal : literals) {
      proof.fix(literal);
    }
  }
}
