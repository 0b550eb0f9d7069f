package org.putnam.core.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.putnam.core.problem.Literals;

/**
 * A row that is stated in full, and the rules that then justify it. Each of those writes the row
 * and returns its identity.
 */
public final class Claim {
  /** The hint that stands for the claim's negation. */
  public static final int NEGATION = -1;

  private final Ledger ledger;
  private final Proof proof;
  private long degree;
  private int[] literals = new int[8];
  private long[] coefficients = new long[8];
  private int size;

  Claim(Ledger ledger, long degree) {
    this.ledger = ledger;
    this.degree = degree;
    proof = ledger.proof;
  }

  /** Adds a term. One with the coefficient 0 is left out. */
  public Claim term(long coefficient, int literal) {
    return proofTerm(coefficient, ledger.proofLiteral(literal));
  }

  /** Adds a term of any sign. A negative one raises the degree, as its literal is negated. */
  public Claim signedTerm(long coefficient, int literal) {
    return coefficient < 0
        ? raiseDegree(-coefficient).term(-coefficient, Literals.not(literal))
        : term(coefficient, literal);
  }

  /** Changes the degree, which must not be negative in the end. */
  public Claim raiseDegree(long amount) {
    degree += amount;
    return this;
  }

  /** Makes the row hold whenever a literal is true. The degree is final. */
  public Claim unless(int literal) {
    return term(degree, literal);
  }

  private Claim proofTerm(long coefficient, int literal) {
    if (size == literals.length) {
      literals = Arrays.copyOf(literals, 2 * size);
      coefficients = Arrays.copyOf(coefficients, 2 * size);
    }
    if (coefficient != 0) {
      literals[size] = literal;
      coefficients[size++] = coefficient;
    }
    return this;
  }

  /** Adds the first literals of an array, each with the coefficient 1. */
  public Claim terms(int[] more, int count) {
    return terms(1, more, count, 0);
  }

  /** Adds the negations of some literals, each with the same coefficient. */
  public Claim negations(long coefficient, int[] more) {
    return terms(coefficient, more, coefficient == 0 ? 0 : more.length, 1);
  }

  private Claim terms(long coefficient, int[] more, int count, int negation) {
    if (size + count > literals.length) {
      literals = Arrays.copyOf(literals, size + count + 1);
      coefficients = Arrays.copyOf(coefficients, literals.length);
    }
    for (int i = 0; i < count; i++) {
      literals[size + i] = ledger.proofLiteral(more[i] ^ negation);
      coefficients[size + i] = coefficient;
    }
    size += count;
    return this;
  }

  private void start(long rule) {
    ProofText text = proof.text;
    text.put(rule);
    for (int i = 0; i < size; i++) {
      text.number(coefficients[i]);
      text.literal(literals[i]);
    }
    text.put(ProofText.AT_LEAST);
    text.number(degree);
    text.operator(':');
  }

  /**
   * Reverse unit propagation: one pass over the hints, in order, ends in a conflict. CakePB looks
   * for that only at the last hint, and may undo an earlier one, so nothing may follow a hint that
   * can conflict. A hint that is {@link Proof#NONE} is left out.
   */
  public int byPropagation(int... hints) {
    return byPropagation(hints, hints.length);
  }

  public int byPropagation(IntArrayList hints) {
    return byPropagation(hints.elements(), hints.size());
  }

  int byPropagation(int[] hints, int count) {
    start(ProofText.RUP);
    for (int i = 0; i < count; i++) {
      if (hints[i] == NEGATION) {
        proof.text.operator('~');
      } else if (hints[i] != Proof.NONE) {
        proof.text.number(hints[i]);
      }
    }
    return proof.endStep();
  }

  /**
   * Proof by contradiction. The subproof gets the identity of the claim's negation and returns that
   * of a contradiction. The facts that it uses must be written before, and its rows end with it.
   */
  public int byContradiction(IntUnaryOperator subproof) {
    start(ProofText.PBC);
    proof.text.openSubproof();
    runSubproof(subproof);
    return proof.nextId();
  }

  /** The same for a claim that follows from a sum by weakening. */
  public int byWeakening(Steps sum) {
    sum.prepare();
    return byContradiction(negation -> ledger.steps().add(1, sum).add(negation).write());
  }

  private void runSubproof(IntUnaryOperator subproof) {
    proof.depth++;
    int contradiction = subproof.applyAsInt(proof.nextId());
    proof.depth--;
    proof.text.put(ProofText.QED);
    proof.text.operator(':');
    proof.text.number(contradiction);
    proof.text.put(ProofText.END);
  }

  /** Justifies one half of the definition of a new variable, which a literal of it satisfies. */
  public int byDefinition(int witness) {
    return byRedundance(new int[] {witness}, new IntArrayList(), (negation, row, goal) -> 0);
  }

  /** Refutes the negation of a row under a witness. */
  @FunctionalInterface
  public interface GoalProver {
    /** Returns a contradiction, given the claim's negation, the row, and the negated goal. */
    int refute(int negation, int row, int goal);
  }

  /**
   * Redundance: a solution that violates the claim stays one when the witness's literals are made
   * true, and then satisfies it. They must be over {@link Ledger#copyVariable copies} or {@link
   * SpareVariables}, so that the objective does not change.
   *
   * @param rows every row in the proof that has the negation of one of those literals, except those
   *     that the witness alone satisfies
   */
  public int byRedundance(int[] witness, IntArrayList rows, GoalProver prover) {
    proof.writeDeletions();
    ProofText text = proof.text;
    start(ProofText.RED);
    for (int literal : witness) {
      text.assignment(ledger.proofLiteral(literal));
    }
    text.operator(':');
    proof.text.openSubproof();
    int negation = proof.nextId();
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.getInt(i);
      text.put("proofgoal ");
      text.number(row);
      text.put('\n');
      runSubproof(goal -> prover.refute(negation, row, goal));
    }
    text.put(ProofText.QED);
    return proof.endStep();
  }
}
