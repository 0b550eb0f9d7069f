package org.putnam.core.proof;

import static com.google.common.base.Preconditions.checkState;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Certifier;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;

/**
 * One problem's place in a {@link Proof}: which variables are its own, which rows, and how its
 * objective relates to the formula's. All literals here are the problem's. Code that may run with
 * or without a proof holds a nullable ledger, and is the same as ever when that is null.
 *
 * <p>A row's <em>identity</em> is its number in the proof. Whoever writes a row owns it and
 * releases it. The problem's rows, units and cutoffs belong to the ledger, and stay.
 */
public final class Ledger implements Certifier {
  /**
   * A row that makes many literals true is split into parts of this many first, since the checker
   * reads all of a row for each unit that is taken from it.
   */
  private static final int UNITS_PER_PART = 64;

  /**
   * A checker reads each row that a witness harms, however little of it that changes. This many
   * terms take ours half a second and CakePB ten, and thousands of dominated columns in long rows
   * would take a hundred times as many.
   */
  private static final long MAX_GOAL_TERMS = 5_000_000;

  final Proof proof;
  private final Problem problem;
  private final int[] rows;
  private final int[] wideRows;

  /** By variable: the proof's variable. Forks share the array until they change it. */
  private int[] variables;

  private boolean ownsVariables;

  /** The rows up to this identity are never deleted. */
  private int pinned;

  private final ObjectiveRows objective;

  /** Creates the ledger of the formula's own problem. */
  public Ledger(Proof proof, Problem problem, NormalForm form) {
    this(proof, problem, identity(problem.variableCount()), form, Proof.NONE);
  }

  private Ledger(Proof proof, Problem problem, int[] variables, NormalForm form, int link) {
    this.proof = proof;
    this.problem = problem;
    this.variables = variables;
    rows = new int[problem.rowCount()];
    wideRows = new int[problem.wideRows().size()];
    form.write(this, rows, wideRows);
    pinned = proof.lastId();
    objective = new ObjectiveRows(this, problem, link);
  }

  private Ledger(Ledger other) {
    proof = other.proof;
    problem = other.problem;
    variables = other.variables;
    rows = other.rows;
    wideRows = other.wideRows;
    pinned = other.pinned;
    objective = other.objective;
  }

  private static int[] identity(int count) {
    int[] variables = new int[count];
    Arrays.setAll(variables, variable -> variable);
    return variables;
  }

  /** Returns the ledger of an incumbent's problem, or null if no proof is written for it. */
  public static @Nullable Ledger of(Incumbent incumbent) {
    return (Ledger) incumbent.certifier();
  }

  /** Returns a ledger of the same problem whose new variables and copies are its own. */
  public Ledger fork() {
    return new Ledger(this);
  }

  /**
   * Returns the ledger of a problem that was derived from this one.
   *
   * @param originals by variable of that problem: this one's
   * @param link the row that says that the formula's objective is at least that problem's
   */
  public Ledger derive(Problem derived, int[] originals, NormalForm form, int link) {
    int[] mapped = new int[originals.length];
    Arrays.setAll(mapped, variable -> variables[originals[variable]]);
    return new Ledger(proof, derived, mapped, form, link);
  }

  int variableCount() {
    return problem.variableCount();
  }

  int proofLiteral(int literal) {
    return (variables[literal >> 1] << 1) | (literal & 1);
  }

  /** Returns the identity of one of the problem's rows. */
  public int rowId(int row) {
    return rows[row];
  }

  public int wideRowId(int row) {
    return wideRows[row];
  }

  /** Returns a copy of one of the problem's rows, with its justification. */
  public Row row(int row) {
    return Row.of(problem, row).justifiedBy(fact(rows[row]));
  }

  public ObjectiveRows objective() {
    return objective;
  }

  /** Starts a derivation that is only recorded. */
  public Steps steps() {
    return new Steps(this);
  }

  /** Starts to state a row of this degree, which is not negative. */
  public Claim claim(long degree) {
    return new Claim(this, degree);
  }

  public Claim clause(int... literals) {
    return claim(1).terms(literals, literals.length);
  }

  /** Returns a row that is written already as a fact. It must outlive that fact's uses. */
  public Fact fact(int id) {
    return new Fact(proof, id);
  }

  /** Returns a row that the writer derives anew, whenever it is needed. */
  public Fact lazily(IntSupplier writer) {
    return new Fact(proof, writer);
  }

  boolean isPinned(int id) {
    return id <= pinned;
  }

  /** Deletes a row that the caller owns, unless it is the problem's or {@link Proof#NONE}. */
  public void release(int id) {
    if (!isPinned(id)) {
      proof.delete(id);
    }
  }

  /** Lets facts that have long been unused be deleted. The caller holds no identity of one. */
  public void sweep() {
    proof.sweep();
  }

  /** Records that a row cannot hold, which completes the proof. */
  public void refute(int id) {
    proof.refute(id);
  }

  /** Returns whether the proof is complete. Further steps are then harmless, and dropped. */
  public boolean isSettled() {
    return proof.isSettled();
  }

  @Override
  public boolean covers(BigInteger bound) {
    return proof.covers(bound);
  }

  public boolean hasUnit(int literal) {
    return proof.unit(proofLiteral(literal)) != Proof.NONE;
  }

  /**
   * Returns the row that says that the literal is true.
   *
   * @throws IllegalStateException if nobody has derived it
   */
  public int unit(int literal) {
    int id = proof.unit(proofLiteral(literal));
    checkState(id != Proof.NONE || isSettled(), "internal error: a fixing has no justification");
    return id;
  }

  /** Takes over the row that says that the literal is true. */
  public void addUnit(int literal, int id) {
    if (hasUnit(literal)) {
      release(id);
      return;
    }
    proof.setUnit(proofLiteral(literal), id);
    if (hasUnit(Literals.not(literal))) {
      refute(steps().add(id).add(unit(Literals.not(literal))).write());
    }
  }

  /** Derives the units of literals that a row propagates by itself. The row stays the caller's. */
  public void addUnits(int[] literals, int count, int id) {
    for (int from = 0; from < count; from += UNITS_PER_PART) {
      int[] part = Arrays.copyOfRange(literals, from, Math.min(count, from + UNITS_PER_PART));
      int source =
          count <= UNITS_PER_PART
              ? id
              : claim(part.length).terms(part, part.length).byPropagation(id, Claim.NEGATION);
      for (int literal : part) {
        if (!hasUnit(literal)) {
          addUnit(literal, clause(literal).byPropagation(Claim.NEGATION, source));
        }
      }
      if (source != id) {
        release(source);
      }
    }
  }

  /** Returns whether the checker can bear more witnesses. Reductions that need one stop if not. */
  public boolean affordsWitnesses() {
    return proof.goalTerms < MAX_GOAL_TERMS;
  }

  /** Counts the terms of a row that is a witness's goal. */
  public void chargeGoal(long terms) {
    proof.goalTerms += terms;
  }

  /** Gives a variable, which may be beyond the problem's, a new one of the proof. */
  void renew(int variable) {
    if (!ownsVariables || variable >= variables.length) {
      variables = Arrays.copyOf(variables, Math.max(variables.length, variable + variable / 2 + 1));
      ownsVariables = true;
    }
    variables[variable] = proof.newVariable();
  }

  /**
   * The two rows that define a literal.
   *
   * @param ifTrue says that what it stands for holds, or it is false
   * @param ifFalse says that what it stands for fails, or it is true
   */
  public record Definition(int ifTrue, int ifFalse) {}

  /** Defines the positive literal of a new variable: at least so many of some literals are true. */
  public Definition define(int output, int[] literals, int least) {
    renew(Literals.variable(output));
    int negated = Literals.not(output);
    int ifTrue =
        claim(least).term(least, negated).terms(literals, literals.length).byDefinition(negated);
    int most = literals.length - least + 1;
    Claim fails = claim(most).term(most, output);
    for (int literal : literals) {
      fails.term(1, Literals.not(literal));
    }
    return new Definition(ifTrue, fails.byDefinition(output));
  }

  /**
   * Lets a variable stand for a new one of the proof that equals the old one, and returns the two
   * clauses that say so. Once those are released, a witness may change the copy without touching
   * any older row, or the formula's objective.
   */
  public Definition copyVariable(int variable) {
    int copy = Literals.positive(variable);
    int old = proofLiteral(copy);
    renew(variable);
    int own = proofLiteral(copy);
    proof.writeDeletions();
    return new Definition(defineBy(Literals.not(own), old), defineBy(own, Literals.not(old)));
  }

  /** Writes the clause of two of the proof's literals, by making the first true. */
  private int defineBy(int witness, int other) {
    // A presolve does this twice for each variable, which a claim would make several times dearer.
    ProofText text = proof.text;
    text.put(ProofText.RED);
    text.operator('1');
    text.literal(witness);
    text.operator('1');
    text.literal(other);
    text.put(ProofText.AT_LEAST);
    text.operator('1');
    text.operator(':');
    text.assignment(witness);
    text.operator(':');
    text.openSubproof();
    proof.nextId();
    text.put(ProofText.QED);
    return proof.endStep();
  }
}
