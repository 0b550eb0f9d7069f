package org.putnam.core.solvers.cores;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Literals;
import org.putnam.core.proof.Derivation;
import org.putnam.core.proof.Fact;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Ledger.Definition;
import org.putnam.core.proof.Steps;

/**
 * Counts true literals in unary with a balanced tree of clauses (Bailleux and Boufkhad, 2003),
 * built only as far as it is asked (Martins and others, 2014). Its inner variables let a learned
 * clause speak of partial sums, which a single counting row does not.
 */
final class Totalizer {
  private final @Nullable Totalizer left;
  private final @Nullable Totalizer right;
  private final int[] literals;
  private final int from;
  private final int size;

  /** The output at index i is true if more than i of the literals are. */
  private final IntArrayList outputs = new IntArrayList(2);

  /** While a proof is being written, by output of an inner node: what it is there, exactly. */
  private final List<Definition> definitions = new ArrayList<>(0);

  Totalizer(int[] literals, int from, int to) {
    this.literals = literals;
    this.from = from;
    size = to - from;
    left = size == 1 ? null : new Totalizer(literals, from, from + size / 2);
    right = size == 1 ? null : new Totalizer(literals, from + size / 2, to);
    if (size == 1) {
      outputs.add(literals[from]);
    }
  }

  /** Returns a literal that is true if more than so many, which is less than all, are true. */
  int moreThan(int count, Search search) {
    while (left != null && right != null && outputs.size() <= count) {
      int sum = outputs.size() + 1;
      int output = Literals.positive(search.variableCount());
      search.grow(search.variableCount() + 1);
      outputs.add(output);
      Ledger ledger = search.ledger();
      if (ledger != null) {
        definitions.add(
            ledger.define(output, Arrays.copyOfRange(literals, from, from + size), sum));
      }
      for (int some = Math.max(0, sum - right.size); some <= Math.min(sum, left.size); some++) {
        int first = some == 0 ? -1 : left.moreThan(some - 1, search);
        int second = some == sum ? -1 : right.moreThan(sum - some - 1, search);
        Derivation clause = search.scratch();
        if (first >= 0) {
          clause.add(1, Literals.not(first));
        }
        if (second >= 0) {
          clause.add(1, Literals.not(second));
        }
        clause.add(1, output);
        clause.state(1, ledger == null ? null : justify(ledger, left, right, some, sum));
        search.add(clause);
      }
    }
    return outputs.getInt(count);
  }

  /** Derives that the output for a sum is true if some of it is on the left and the rest right. */
  private Fact justify(Ledger ledger, Totalizer first, Totalizer second, int some, int sum) {
    Steps steps = ledger.steps().add(definition(sum - 1).ifFalse());
    first.addAtLeast(steps, some);
    second.addAtLeast(steps, sum - some);
    return steps.saturate().toFact();
  }

  /** Returns the definition of an output that {@link #moreThan} has made. */
  Definition definition(int count) {
    return definitions.get(count);
  }

  /**
   * Adds that so many of the literals are true, if the output says so. A leaf is its own output.
   */
  private void addAtLeast(Steps steps, int count) {
    if (count == 0) {
      for (int i = from; i < from + size; i++) {
        steps.addAxiom(1, literals[i]);
      }
    } else if (size > 1) {
      steps.add(definition(count - 1).ifTrue());
    }
  }
}
