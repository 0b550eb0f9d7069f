package org.putnam.core.proof;

import static com.google.common.base.Preconditions.checkState;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Literals;

/**
 * One proof in the format VeriPB 3.0 (Gocht and Nordström, 2021; Bogaerts and others, 2023), as it
 * is being written. It numbers the rows, and knows what has been shown about the formula. The
 * techniques write to it through a {@link Ledger}. It is for one thread.
 *
 * <p>Literals here are the proof's: the formula's variables come first, and then its own.
 */
public final class Proof {
  /** The identity of no row. */
  public static final int NONE = 0;

  /** Deletions wait until there are this many, which saves a line for each. */
  private static final int DELETIONS_PER_LINE = 64;

  /**
   * A sweep is due after this many facts were written, or as many as the last sweep kept. Fewer
   * would write the same facts again and again, and more would fill the checker's memory.
   */
  private static final int FACTS_PER_SWEEP = 256;

  final ProofText text;

  /** How many subproofs are open. */
  int depth;

  /** The terms that a checker has read so far in the goals of witnesses. */
  long goalTerms;

  private final boolean optimizing;
  private final int formulaVariables;
  private int variableCount;
  private int lastId;
  private final IntArrayList deletions = new IntArrayList();

  /** By literal: the row that says it is true, or {@link #NONE}. */
  private int[] units;

  /** The facts that are written at present. */
  private final List<Fact> facts = new ArrayList<>();

  private int nextSweep = FACTS_PER_SWEEP;
  private int contradiction = NONE;
  private @Nullable Incumbent incumbent;

  /** The row that asks for less than the last solution written, and that solution's value. */
  private int cutoffRow = NONE;

  private @Nullable BigInteger cutoffValue;

  /** The best lower bound, and the row that says that the objective reaches it. */
  private @Nullable BigInteger bound;

  private @Nullable Fact boundRow;

  /**
   * Starts the proof of a formula.
   *
   * @param rows the number of its rows, with an equality as two
   * @param optimizing whether it has an objective, be it an empty one
   */
  public Proof(List<String> names, int rows, boolean optimizing, OutputStream out) {
    this.optimizing = optimizing;
    text = new ProofText(names, out);
    formulaVariables = names.size();
    variableCount = formulaVariables;
    units = new int[2 * variableCount];
    lastId = rows;
    text.put("pseudo-Boolean proof version 3.0\nf ");
    text.number(rows);
    text.put(";\n");
  }

  /** Names the incumbent of the formula's own problem, from which the solutions are taken. */
  public void follow(Incumbent formulaIncumbent) {
    incumbent = formulaIncumbent;
  }

  int newVariable() {
    if (2 * variableCount == units.length) {
      units = Arrays.copyOf(units, 4 * variableCount + 2);
    }
    return variableCount++;
  }

  int lastId() {
    return lastId;
  }

  /** Returns the identity that the checker gives to the next row. */
  int nextId() {
    checkState(lastId < Integer.MAX_VALUE, "a proof cannot have more than 2^31 steps");
    return ++lastId;
  }

  /** Ends the line of a step, and returns the identity of its row. */
  int endStep() {
    text.put(ProofText.END);
    return nextId();
  }

  void delete(int id) {
    deletions.add(id);
    if (deletions.size() >= DELETIONS_PER_LINE && depth == 0) {
      writeDeletions();
    }
  }

  void writeDeletions() {
    if (!deletions.isEmpty()) {
      text.put("deld ");
      for (int i = 0; i < deletions.size(); i++) {
        text.number(deletions.getInt(i));
      }
      text.put(";\n");
      deletions.clear();
    }
  }

  int unit(int literal) {
    return units[literal];
  }

  void setUnit(int literal, int id) {
    units[literal] = id;
  }

  void noteWritten(Fact fact) {
    facts.add(fact);
  }

  /** Deletes the facts that were not used since the last sweep, if one is due. */
  void sweep() {
    if (facts.size() >= nextSweep) {
      facts.removeIf(Fact::expire);
      nextSweep = facts.size() + Math.max(FACTS_PER_SWEEP, facts.size() / 2);
    }
  }

  /** Returns whether nothing is left to prove. From then on, steps are dropped. */
  boolean isSettled() {
    return text.isMuted();
  }

  void refute(int id) {
    assert depth == 0;
    if (!isSettled()) {
      contradiction = id;
      text.setMuted(true);
    }
  }

  int objectiveSize() {
    return Objects.requireNonNull(incumbent).problem().objective().size();
  }

  @Nullable BigInteger cutoff() {
    return Objects.requireNonNull(incumbent).cutoff();
  }

  /**
   * Returns the row that asks for a better solution than the best. A solution is written only when
   * this is called, since a heuristic may find thousands that no step needs.
   */
  int cutoffRow() {
    BigInteger value = Objects.requireNonNull(cutoff());
    if (!value.equals(cutoffValue)) {
      assert depth == 0;
      cutoffValue = value;
      // Without an objective, one solution is the whole proof.
      text.setMuted(isSettled() || !optimizing);
      text.put("soli ");
      writeBest();
      cutoffRow = endStep();
    }
    return cutoffRow;
  }

  private void writeBest() {
    boolean[] values = Objects.requireNonNull(Objects.requireNonNull(incumbent).best());
    for (int variable = 0; variable < formulaVariables; variable++) {
      text.literal(Literals.of(variable, values[variable]));
    }
  }

  /** Notes a lower bound on the objective. Only the best one's row is ever written. */
  void raiseBound(BigInteger value, Fact row) {
    if (bound == null || value.compareTo(bound) > 0) {
      bound = value;
      boundRow = row;
    }
  }

  boolean covers(BigInteger value) {
    return isSettled() || (bound != null && value.compareTo(bound) <= 0);
  }

  /**
   * Writes the conclusion and flushes.
   *
   * @param lowerBound the bound that the solve reports, or null if it reports infeasibility
   * @throws IllegalStateException if that was claimed without a justification
   */
  public void conclude(@Nullable BigInteger lowerBound) {
    checkState(
        lowerBound == null ? contradiction != NONE : covers(lowerBound),
        "internal error: the result has no justification");
    BigInteger value = cutoff();
    int id = optimizing && !isSettled() ? Objects.requireNonNull(boundRow).id() : contradiction;
    text.setMuted(false);
    text.put("output NONE ;\nconclusion ");
    if (optimizing) {
      text.put("BOUNDS ");
      text.number(lowerBound == null ? "INF" : lowerBound.toString());
      text.operator(':');
      text.number(id);
      text.number(value == null ? "INF" : value.toString());
    } else if (lowerBound == null) {
      text.put("UNSAT : ");
      text.number(id);
    } else {
      text.put(value == null ? "NONE " : "SAT ");
    }
    if (value != null) {
      text.operator(':');
      writeBest();
    }
    text.put(";\nend pseudo-Boolean proof ;\n");
    text.flush();
  }
}
