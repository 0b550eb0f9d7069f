package org.putnam.core.proof;

import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;

/**
 * A row under construction by the rules of the cutting-planes proof system: add, multiply, weaken,
 * saturate, divide and round. Learned rows, cuts and LP bounds are all made here, in integers, so
 * floating point may choose the steps but cannot make the result wrong.
 *
 * <p>With a {@link Ledger} it also records its steps for the proof, and takes no row without a
 * justification. Checkers differ on whether a degree can fall below 0, so there it never does: the
 * row then becomes the sum of its terms' axioms.
 *
 * <p>Callers keep the numbers small. If they fail to, the result is an {@link ArithmeticException}
 * and not a wrapped number: see {@link Overflow}.
 */
public sealed class Derivation permits UnrecordedSum {
  /** By variable: the coefficient of its positive literal, or minus that of its negative one. */
  private long[] signed;

  /** By variable: whether it is in {@link #variables}. */
  private boolean[] listed;

  private int[] variables;
  private int size;
  private long degree;

  private final @Nullable Ledger ledger;

  /** The steps so far, if there is a ledger. There are none while the degree is not positive. */
  private final @Nullable Steps steps;

  /** With a ledger: no coefficient exceeds this. */
  private long ceiling = Long.MAX_VALUE;

  /** Starts as {@code 0 >= 0}, and records nothing. */
  public Derivation(int variableCount) {
    this(variableCount, null);
  }

  /** Starts as {@code 0 >= 0}, and records its steps if there is a ledger. */
  public Derivation(int variableCount, @Nullable Ledger ledger) {
    this.ledger = ledger;
    steps = ledger == null ? null : ledger.steps();
    signed = new long[variableCount];
    listed = new boolean[variableCount];
    variables = new int[variableCount];
  }

  /** Makes room for more variables. */
  public void grow(int variableCount) {
    if (variableCount > signed.length) {
      signed = Arrays.copyOf(signed, variableCount);
      listed = Arrays.copyOf(listed, variableCount);
      variables = Arrays.copyOf(variables, variableCount);
    }
  }

  /** Goes back to {@code 0 >= 0}. */
  public void clear() {
    for (int i = 0; i < size; i++) {
      signed[variables[i]] = 0;
      listed[variables[i]] = false;
    }
    size = 0;
    degree = 0;
    if (steps != null) {
      endStep(steps);
    }
  }

  /** Returns the steps, ready for a row to be added. Mere axioms are listed only now. */
  private Steps operand(Steps recorded) {
    degree = Math.max(degree, 0);
    for (int i = 0; degree == 0 && i < size; i++) {
      recorded.addAxiom(coefficient(i), literal(i));
    }
    return recorded;
  }

  private void endStep(Steps recorded) {
    ceiling = Long.MAX_VALUE;
    if (degree <= 0) {
      degree = 0;
      recorded.clear();
    }
  }

  /** Returns the number of terms. Some may be zero until {@link #saturate} drops them. */
  public int size() {
    return size;
  }

  public int literal(int term) {
    int variable = variables[term];
    return variable << 1 | (int) (signed[variable] >>> 63);
  }

  public long coefficient(int term) {
    return Math.abs(signed[variables[term]]);
  }

  /** Returns the literal's coefficient: zero if it is absent, as when its negation is present. */
  public long coefficientOf(int literal) {
    long value = signed[literal >> 1];
    return Math.max(0, Literals.isPositive(literal) ? value : -value);
  }

  public long degree() {
    return degree;
  }

  /** Adds the axiom {@code coefficient * literal >= 0}, for a coefficient that is not negative. */
  public void add(long coefficient, int literal) {
    put(coefficient, literal);
    ceiling = Long.MAX_VALUE;
    // Mere axioms keep a negative degree for now, as they may be the terms of a row to be stated.
    if (steps != null && !steps.isEmpty()) {
      endStep(steps.addAxiom(coefficient, literal));
    }
  }

  private void put(long coefficient, int literal) {
    int variable = literal >> 1;
    if (!listed[variable]) {
      listed[variable] = true;
      variables[size++] = variable;
    }
    long old = signed[variable];
    long added = Literals.isPositive(literal) ? coefficient : -coefficient;
    signed[variable] = Checked.sum(old, added);
    if ((old ^ added) < 0) {
      degree = Checked.sum(degree, -Math.min(Math.abs(old), coefficient));
    }
  }

  /** Adds a positive multiple of a row. */
  public void add(long multiplier, Row row) {
    if (steps != null) {
      operand(steps).add(multiplier, row.fact(false));
    }
    for (int i = 0; i < row.size(); i++) {
      put(Checked.product(multiplier, row.coefficient(i)), row.literal(i));
    }
    endRow(Checked.product(multiplier, row.degree()));
  }

  /** Adds a positive multiple of another derivation. */
  public void add(long multiplier, Derivation other) {
    if (steps != null && other.degree <= 0) {
      for (int i = 0; i < other.size; i++) {
        add(Checked.product(multiplier, other.coefficient(i)), other.literal(i));
      }
      return;
    } else if (steps != null) {
      operand(steps).add(multiplier, Objects.requireNonNull(other.steps));
    }
    for (int i = 0; i < other.size; i++) {
      put(Checked.product(multiplier, other.coefficient(i)), other.literal(i));
    }
    endRow(Checked.product(multiplier, other.degree));
  }

  /** Adds a positive multiple of the known fact that the row's sum is at most {@code upper}. */
  public void addUpper(long multiplier, Row row, long upper) {
    if (steps != null) {
      operand(steps).add(multiplier, row.fact(true));
    }
    for (int i = 0; i < row.size(); i++) {
      put(Checked.product(multiplier, row.coefficient(i)), Literals.not(row.literal(i)));
    }
    endRow(Checked.product(multiplier, row.total() - upper));
  }

  final void endRow(long itsDegree) {
    degree = Checked.sum(degree, itsDegree);
    if (steps != null) {
      endStep(steps);
    }
  }

  /**
   * Gives the terms just added their degree, on the caller's word that they form a valid row. Only
   * techniques that are left out under a proof may call this, which an architecture test enforces.
   *
   * @throws IllegalStateException if a proof is being written, which takes nobody's word
   */
  public void stateUnproved(long itsDegree) {
    checkState(steps == null, "internal error: a row has no justification");
    endRow(itsDegree);
  }

  /**
   * Gives the terms their degree, as those of a row of the proof. They must be all that was added.
   *
   * @param id that row, which must last as long as this derivation; ignored without a ledger
   */
  public void state(long itsDegree, int id) {
    if (ledger != null && steps != null) {
      checkState(
          steps.isEmpty() && (id != Proof.NONE || ledger.isSettled()),
          "internal error: a row has no justification");
      steps.add(id);
    }
    endRow(itsDegree);
  }

  /** Does the same for a row that is written on demand. It is null only without a ledger. */
  public void state(long itsDegree, @Nullable Fact fact) {
    if (steps == null || fact == null) {
      stateUnproved(itsDegree);
    } else {
      assert steps.isEmpty();
      steps.add(1, fact);
      endRow(itsDegree);
    }
  }

  /** Multiplies by a positive number. */
  public void multiply(long factor) {
    assert factor > 0;
    for (int i = 0; i < size; i++) {
      signed[variables[i]] = Checked.product(signed[variables[i]], factor);
    }
    degree = Checked.product(degree, factor);
    if (steps != null) {
      endStep(steps.multiply(factor));
    }
  }

  /**
   * Weakens a term: takes an amount, at most its coefficient, off both the coefficient and the
   * degree.
   */
  public void weaken(int term, long amount) {
    assert 0 <= amount && amount <= coefficient(term);
    if (steps != null && amount > 0 && amount < degree) {
      if (amount == coefficient(term)) {
        steps.drop(amount, literal(term));
      } else {
        steps.addAxiom(amount, Literals.not(literal(term)));
      }
    }
    int variable = variables[term];
    signed[variable] += signed[variable] > 0 ? -amount : amount;
    endRow(-amount);
  }

  /** Drops a term whose literal is false at the root, by adding a multiple of that unit. */
  public void dropFalse(int term) {
    if (ledger != null && steps != null && degree > 0 && coefficient(term) > 0) {
      steps.add(coefficient(term), ledger.unit(Literals.not(literal(term))));
    }
    signed[variables[term]] = 0;
  }

  /** Cuts coefficients down to the degree, drops zero terms, and returns the largest left. */
  public long saturate() {
    degree = Math.max(degree, 0);
    long largest = 0;
    int kept = 0;
    boolean cut = false;
    for (int i = 0; i < size; i++) {
      int variable = variables[i];
      long value = Math.max(-degree, Math.min(degree, signed[variable]));
      cut |= value != signed[variable];
      signed[variable] = value;
      if (value == 0) {
        listed[variable] = false;
      } else {
        variables[kept++] = variable;
        largest = Math.max(largest, Math.abs(value));
      }
    }
    size = kept;
    ceiling = largest;
    if (steps != null && cut) {
      steps.saturate();
    }
    return largest;
  }

  /**
   * Adds a positive multiple of another derivation, and saturates only the terms on its variables,
   * which saves a pass over a long row. Returns the largest of those.
   */
  public long addAndSaturate(long multiplier, Derivation other) {
    long untouched = ceiling;
    add(multiplier, other);
    long limit = Math.max(degree, 0);
    long largest = 0;
    boolean cut = false;
    for (int i = 0; i < other.size; i++) {
      int variable = other.variables[i];
      long value = Math.max(-limit, Math.min(limit, signed[variable]));
      cut |= value != signed[variable];
      signed[variable] = value;
      largest = Math.max(largest, Math.abs(value));
    }
    ceiling = Math.max(untouched, largest);
    if (steps != null && cut && degree > 0) {
      steps.saturate();
      restoreUnsaturated(steps);
    }
    return largest;
  }

  /** The proof can only saturate every term, so axioms give back what the others have lost. */
  private void restoreUnsaturated(Steps recorded) {
    if (ceiling > degree) {
      ceiling = 0;
      for (int i = 0; i < size; i++) {
        ceiling = Math.max(ceiling, coefficient(i));
        recorded.addAxiom(Math.max(0, coefficient(i) - degree), literal(i));
      }
    }
  }

  /** Divides by a positive number, rounding everything up (Chvátal and Gomory). */
  public void divide(long divisor) {
    assert divisor > 0;
    for (int i = 0; i < size; i++) {
      long value = signed[variables[i]];
      if (value != 0) {
        long quotient = (Math.abs(value) - 1) / divisor + 1;
        signed[variables[i]] = value > 0 ? quotient : -quotient;
      }
    }
    degree = -Math.floorDiv(-degree, divisor);
    if (steps != null) {
      endStep(steps.divide(divisor));
    }
  }

  /**
   * Mixed-integer rounding (Nemhauser and Wolsey): subtracts another valid row, whose slack stays
   * as a continuous term, rounds by the divisor, and substitutes the slack back. The literals that
   * are true at the corner are complemented for the rounding; every corner gives a valid row.
   */
  public void round(long divisor, Derivation subtracted, boolean[] corner) {
    Steps raised = ledger == null ? null : snapshot(ledger);
    for (int i = 0; i < subtracted.size; i++) {
      put(subtracted.coefficient(i), Literals.not(subtracted.literal(i)));
      degree = Checked.sum(degree, subtracted.coefficient(i));
    }
    long bound = Checked.sum(degree, -subtracted.degree);
    for (int i = 0; i < size; i++) {
      bound = Checked.sum(bound, Literals.isTrue(literal(i), corner) ? -coefficient(i) : 0);
    }
    long remainder = Math.floorMod(bound, divisor);
    degree = rounded(bound, divisor, remainder);
    for (int i = 0; i < size; i++) {
      boolean complemented = Literals.isTrue(literal(i), corner);
      long excess =
          raised == null
              ? 0
              : Math.floorMod(complemented ? -coefficient(i) : coefficient(i), divisor);
      if (raised != null && excess >= remainder) {
        raised.addAxiom(divisor - excess, complemented ? Literals.not(literal(i)) : literal(i));
      }
      long value;
      if (complemented) {
        value = -rounded(-coefficient(i), divisor, remainder);
        degree = Checked.sum(degree, value);
      } else {
        value = rounded(coefficient(i), divisor, remainder);
      }
      signed[variables[i]] = signed[variables[i]] > 0 ? value : -value;
    }
    for (int i = 0; i < subtracted.size; i++) {
      put(subtracted.coefficient(i), subtracted.literal(i));
    }
    degree = Checked.sum(degree, subtracted.degree);
    if (ledger != null && steps != null && raised != null) {
      steps.clear();
      steps.add(
          1, justifyRounding(ledger, raised, subtracted.snapshot(ledger), divisor, remainder));
      endStep(steps);
    }
  }

  /**
   * The proof has no rule for that rounding, so it goes by contradiction (Koops and others, 2025).
   * The negated cut cancels the continuous part of the row, and a division then rounds the whole
   * part up to where the cut holds.
   *
   * @param raised the row, with every coefficient that rounds up raised to a multiple of the
   *     divisor
   */
  private Fact justifyRounding(
      Ledger traced, Steps raised, Steps slack, long divisor, long remainder) {
    Claim cut = traced.claim(Math.max(degree, 0));
    for (int i = 0; i < size; i++) {
      cut.term(coefficient(i), literal(i));
    }
    return traced.lazily(
        () -> {
          raised.prepare();
          slack.prepare();
          return cut.byContradiction(
              negation ->
                  traced
                      .steps()
                      .add(1, raised)
                      .add(negation)
                      .divide(divisor - remainder)
                      .multiply(remainder)
                      .add(negation)
                      .add(1, slack)
                      .write());
        });
  }

  /** Returns a copy of the steps that lead to the present row. */
  private Steps snapshot(Ledger traced) {
    return operand(traced.steps().add(1, Objects.requireNonNull(steps)));
  }

  /** Writes the row and returns its identity, which the caller owns: none without a ledger. */
  public int write() {
    if (ledger == null || steps == null) {
      return Proof.NONE;
    }
    return degree > 0 ? steps.write() : snapshot(ledger).write();
  }

  /** Returns the row's justification, to be written on demand, or null without a ledger. */
  public @Nullable Fact toFact() {
    return ledger == null ? null : snapshot(ledger).intoFact();
  }

  /** The superadditive function of {@link #round}, given the remainder of the row's bound. */
  public static long rounded(long value, long divisor, long remainder) {
    long steps = Checked.product(remainder, Math.floorDiv(value, divisor));
    return Checked.sum(steps, Math.min(Math.floorMod(value, divisor), remainder));
  }

  /** Returns the sum of the coefficients. */
  public long total() {
    long total = 0;
    for (int i = 0; i < size; i++) {
      total = Checked.sum(total, coefficient(i));
    }
    return total;
  }

  /**
   * Returns a row with the present terms, which must sum to less than {@code MAX_SUM}. A degree
   * that they cannot reach is lowered to just above their sum, which says the same.
   */
  public Row toRow() {
    long total = total();
    if (total >= Problem.MAX_SUM) {
      throw new ArithmeticException("a derived row is too wide");
    }
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += coefficient(i) == 0 ? 0 : 1;
    }
    int[] literals = new int[count];
    long[] coefficients = new long[count];
    for (int i = 0, k = 0; i < size; i++) {
      if (coefficient(i) != 0) {
        literals[k] = literal(i);
        coefficients[k++] = coefficient(i);
      }
    }
    Row row = new Row(literals, coefficients, Math.min(degree, total + 1));
    if (ledger == null) {
      return row;
    }
    Fact fact = snapshot(ledger).intoFact();
    if (degree > total) {
      ledger.refute(fact.id());
    }
    return row.justifiedBy(fact);
  }
}
