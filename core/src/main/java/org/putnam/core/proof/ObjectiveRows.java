package org.putnam.core.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;

/**
 * Carries cutoffs from the formula's objective to a problem's cost, and lower bounds back. The LP
 * rounds wide costs down by some bits, so both directions take that number, the {@code shift}.
 */
public final class ObjectiveRows {
  private final Ledger ledger;
  private final Problem problem;
  private final Objective objective;
  private final int link;

  /** The cutoff that the rows below are for. */
  private @Nullable BigInteger cutoff;

  private int exactRow;

  /** By shift: the row, or {@link Proof#NONE}. */
  private final int[] costRows = new int[Long.SIZE];

  ObjectiveRows(Ledger ledger, Problem problem, int link) {
    this.ledger = ledger;
    this.problem = problem;
    this.link = link;
    objective = problem.objective();
    raiseBound(0, 0, null);
  }

  /**
   * Returns the row that says that the formula's objective is at least this problem's, or {@link
   * Proof#NONE} if they are the same sum.
   */
  public int link() {
    return link;
  }

  /** Returns the number of terms in the formula's objective. */
  public int formulaSize() {
    return ledger.proof.objectiveSize();
  }

  /** Returns the row that keeps the exact value below the cutoff. There must be a cutoff. */
  public int exactCutoffRow() {
    BigInteger latest = Objects.requireNonNull(ledger.proof.cutoff());
    if (!latest.equals(cutoff)) {
      cutoff = latest;
      int solution = ledger.proof.cutoffRow();
      exactRow = link == Proof.NONE ? solution : ledger.steps().add(solution).add(link).write();
      Arrays.fill(costRows, Proof.NONE);
    }
    return exactRow;
  }

  /**
   * Returns the row {@code cost <= maxCost}, over the negated literals and not saturated. Some
   * point must violate it.
   */
  public int cutoffRow(int shift) {
    int exact = exactCutoffRow();
    BigInteger unit = unit(shift);
    if (unit.equals(BigInteger.ONE)) {
      return exact;
    } else if (costRows[shift] == Proof.NONE) {
      costRows[shift] = addRemainders(ledger.steps().add(exact), shift).divide(unit).write();
    }
    return costRows[shift];
  }

  /** Adds a multiple of {@code cost <= maxCost}, where that is no more than the dearest cost. */
  public Steps addCutoffRow(Steps steps, long multiplier, int shift) {
    BigInteger latest = ledger.proof.cutoff();
    if (latest != null && objective.maxCostBelow(latest) >> shift < total(shift)) {
      return steps.add(multiplier, cutoffRow(shift));
    }
    Steps axioms = ledger.steps();
    for (int i = 0; i < objective.size(); i++) {
      axioms.addAxiom(objective.cost(i) >> shift, Literals.not(objective.literal(i)));
    }
    return steps.add(multiplier, axioms);
  }

  private long total(int shift) {
    long total = 0;
    for (int i = 0; i < objective.size(); i++) {
      total += objective.cost(i) >> shift;
    }
    return total;
  }

  private BigInteger unit(int shift) {
    return objective.leastValue(1).subtract(objective.offset()).shiftLeft(shift);
  }

  /** Adds the axioms of what rounding took off the exact coefficients. */
  private Steps addRemainders(Steps steps, int shift) {
    BigInteger unit = unit(shift);
    for (int i = 0; i < objective.size() && (shift > 0 || !objective.isExact()); i++) {
      steps.addAxiom(objective.coefficient(i).mod(unit), objective.literal(i));
    }
    return steps;
  }

  /**
   * Justifies a lower bound on the cost, which the incumbent will then accept. Nothing is written
   * unless the proof ends with this bound.
   *
   * @param rows a sum that the units violate, once {@code scale} times {@code cost < bound} is
   *     added
   */
  public void justify(long bound, Steps rows, long scale, int shift) {
    justify(
        bound,
        shift,
        rows::prepare,
        cheaper -> refuteByUnits(ledger.steps().add(scale, cheaper).add(1, rows).write()));
  }

  /**
   * Does the same with any refutation.
   *
   * @param preparation writes the facts that it needs
   * @param refutation is a subproof, given the row {@code cost < bound}
   */
  public void justify(long bound, int shift, Runnable preparation, IntUnaryOperator refutation) {
    Fact row =
        ledger.lazily(
            () -> {
              preparation.run();
              return atLeast(bound >> shift, shift).byContradiction(refutation);
            });
    if (bound >> shift > total(shift)) {
      ledger.refute(row.id());
    } else {
      raiseBound(bound, shift, row);
    }
  }

  private Claim atLeast(long bound, int shift) {
    Claim claim = ledger.claim(bound);
    for (int i = 0; i < objective.size(); i++) {
      claim.term(objective.cost(i) >> shift, objective.literal(i));
    }
    return claim;
  }

  private int refuteByUnits(int violated) {
    IntArrayList hints = new IntArrayList();
    for (int literal = 0; literal < 2 * problem.variableCount(); literal++) {
      if (ledger.hasUnit(literal)) {
        hints.add(ledger.unit(literal));
      }
    }
    hints.add(violated);
    return ledger.clause().byPropagation(hints);
  }

  /** Passes a bound on the cost to the proof as one on the formula's objective. */
  private void raiseBound(long bound, int shift, @Nullable Fact row) {
    Fact onFormula =
        ledger.lazily(
            () -> {
              Steps steps = ledger.steps();
              for (int i = 0; row == null && i < objective.size(); i++) {
                steps.addAxiom(objective.coefficient(i), objective.literal(i));
              }
              if (row != null) {
                addRemainders(steps.add(1, row).multiply(unit(shift)), shift);
              }
              return steps.add(link).write();
            });
    ledger.proof.raiseBound(objective.leastValue(bound), onFormula);
  }
}
