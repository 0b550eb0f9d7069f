package org.putnam.core.lp.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Objectives;
import org.putnam.core.engine.Implication;
import org.putnam.core.engine.Reason;
import org.putnam.core.engine.Search;
import org.putnam.core.engine.Tracer;
import org.putnam.core.lp.cuts.LpView;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.proof.Claim;
import org.putnam.core.proof.Fact;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Overflow;
import org.putnam.core.proof.Row;
import org.putnam.core.proof.Steps;
import org.putnam.core.proof.UnrecordedSum;

/**
 * Makes an LP's claim exact. Its multipliers are scaled and rounded to integers, and the rows are
 * added up with them, the objective's row too unless the LP is infeasible. The sum is a valid row
 * whatever the multipliers were. If the assignment violates it, it is the bound conflict of
 * Manquinho and Marques-Silva (2005); if not, what it propagates is reduced-cost fixing.
 */
final class DualProof {
  /** Wider costs are rounded down for the LP, so that the multipliers have bits to spare. */
  private static final int MAX_COST_BITS = 40;

  /**
   * The multipliers are scaled to make the sum's numbers add up to this many bits. Rounding the
   * scale and rounding each multiplier may both double that, which stays below {@code MAX_SUM}.
   */
  private static final int SUM_BITS = 57;

  /** Bounds the memory of stored reasons. Beyond it, fixings get the path as their reason. */
  private static final int MAX_PROOF_TERMS = 1 << 20;

  private final Search search;
  private final UnrecordedSum sum = new UnrecordedSum(0);
  private int[] costly = {};
  private long[] costs = {};
  private long totalCost;

  /** The number of low bits that the LP's costs have lost. */
  private int costShift;

  /** The multiplier of the objective's row in the sum, or 0 if the row is not in it. */
  private long scale;

  /** The greatest cost, in the LP's units, that the objective's row in the sum allows. */
  private long allowed;

  /** The sum's slack under the search's assignment. */
  private long slack;

  /** The sum's largest coefficient on a free literal. */
  private long largestFree;

  /** Null unless a proof is being written, as are the sum's steps. */
  private final @Nullable Tracer tracer;

  /** The LP's rows in the sum, with their multipliers. */
  private @Nullable Steps rowSteps;

  /** Whether a partial sum had a negative degree, which some checkers raise to 0. */
  private boolean dipped;

  /** The sum as it was added up, once a step of the proof has needed it. */
  private @Nullable Fact fact;

  /** The row behind the literals that {@link #propagate} made true last, for its caller to own. */
  @Nullable Implication lastImplication;

  DualProof(Search search) {
    this.search = search;
    tracer = search.tracer();
  }

  /** Returns each variable's cost in the LP, and after them the constant. */
  double[] setObjective(Objective objective) {
    long total = Objectives.totalCost(objective);
    costShift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(total) - MAX_COST_BITS);
    costly = new int[objective.size()];
    costs = new long[objective.size()];
    totalCost = 0;
    double[] byVariable = new double[search.variableCount() + 1];
    for (int i = 0; i < costs.length; i++) {
      costly[i] = objective.literal(i);
      costs[i] = objective.cost(i) >> costShift;
      totalCost += costs[i];
      boolean positive = Literals.isPositive(costly[i]);
      byVariable[Literals.variable(costly[i])] = (double) (positive ? costs[i] : -costs[i]);
      byVariable[search.variableCount()] += (double) (positive ? 0 : costs[i]);
    }
    return byVariable;
  }

  /** Returns the greatest cost that the LP may have, in its own units. */
  long allowedCost(long maxCost) {
    return Math.min(maxCost >> costShift, totalCost);
  }

  /** Adds up the rows, and with {@code withObjective} also the row {@code cost <= maxCost}. */
  void combine(List<LpRow> rows, double[] multipliers, boolean withObjective, long maxCost) {
    try {
      addUp(rows, multipliers, withObjective, maxCost);
      recomputeSlack();
    } catch (ArithmeticException overflow) {
      giveUp(overflow);
    }
  }

  /** Falls back on {@code 0 >= 0}, which proves nothing, so the tree branches instead. */
  private void giveUp(ArithmeticException overflow) {
    Overflow.giveUp(overflow, search.budget());
    sum.clear();
    scale = 0;
    startSteps();
    recomputeSlack();
  }

  private void startSteps() {
    rowSteps = tracer == null ? null : tracer.ledger().steps();
    dipped = false;
    fact = null;
  }

  private void addUp(List<LpRow> rows, double[] multipliers, boolean withObjective, long maxCost) {
    double magnitude = withObjective ? totalCost + 1.0 : 0;
    for (int i = 0; i < rows.size(); i++) {
      double multiplier = multipliers[i];
      boolean usable =
          Double.isFinite(multiplier) && (multiplier > 0 || rows.get(i).upper != LpView.NO_UPPER);
      multipliers[i] = usable ? multiplier : 0;
      magnitude += Math.abs(multipliers[i]) * rows.get(i).magnitude();
    }
    boolean scalable = magnitude > 0 && Double.isFinite(magnitude);
    double factor = scalable ? Math.scalb(1.0, SUM_BITS - Math.getExponent(magnitude)) : 0;
    sum.grow(search.variableCount());
    startSteps();
    sum.clear();
    scale = withObjective ? (long) factor : 0;
    allowed = allowedCost(maxCost);
    for (int i = 0; scale > 0 && i < costs.length; i++) {
      sum.add(scale * costs[i], Literals.not(costly[i]));
    }
    sum.addDegree(scale * (totalCost - allowed));
    search.budget().spend(rows.size() + (long) costs.length);
    for (int i = 0; i < rows.size() && Double.isFinite(factor); i++) {
      // A sum of only some of the rows is as valid as the whole, and proves less.
      if (search.budget().isStopped()) {
        break;
      }
      long multiplier = Math.round(multipliers[i] * factor);
      LpRow row = rows.get(i);
      if (multiplier > 0) {
        sum.add(multiplier, row.row);
      } else if (multiplier < 0) {
        sum.addUpper(-multiplier, row.row, row.upper);
      }
      if (rowSteps != null && multiplier != 0) {
        rowSteps.add(Math.abs(multiplier), row.row.fact(multiplier < 0));
        dipped |= sum.degree() < 0;
      }
      search.budget().spend(multiplier == 0 ? 0 : row.row.size());
    }
  }

  private void recomputeSlack() {
    slack = -sum.degree();
    largestFree = 0;
    for (int i = 0; i < sum.size(); i++) {
      int literal = sum.literal(i);
      if (!search.isFalse(literal)) {
        long coefficient = sum.coefficient(i);
        slack = Math.addExact(slack, coefficient);
        largestFree =
            coefficient > largestFree && search.isFree(literal) ? coefficient : largestFree;
      }
    }
    search.budget().spend(sum.size());
  }

  /**
   * Returns the sum's justification. The sum itself records no steps: most are never needed, and a
   * bound rests on its being exactly linear in the cutoff.
   */
  private Fact fact(Ledger ledger) {
    if (fact == null) {
      Steps steps = ledger.steps();
      if (scale > 0) {
        ledger.objective().addCutoffRow(steps, scale, costShift);
      }
      steps.add(1, Objects.requireNonNull(rowSteps));
      if (dipped) {
        Claim claim = ledger.claim(Math.max(0, sum.degree()));
        for (int i = 0; i < sum.size(); i++) {
          claim.term(sum.coefficient(i), sum.literal(i));
        }
        fact = ledger.lazily(() -> claim.byWeakening(steps));
      } else {
        fact = steps.toFact();
      }
    }
    return fact;
  }

  /** Writes the sum to the proof, and returns its identity. */
  int id() {
    return fact(Objects.requireNonNull(tracer).ledger()).id();
  }

  /** Records that nothing is left to find, as the root violates the sum. */
  void refuteRoot() {
    if (tracer != null) {
      tracer.ledger().refute(tracer.deriveNogoodFrom(new int[0], id()));
    }
    search.refute();
  }

  /** Justifies the {@link #bound} in any proof. The search must be at the root. */
  void justifyBound() {
    if (tracer != null && rowSteps != null && bound() > 0) {
      tracer.deriveUnits();
      tracer.ledger().objective().justify(bound(), rowSteps, scale, costShift);
    }
  }

  /** Returns the steps of the sum without the objective's row. A proof must be being written. */
  Steps rowSteps() {
    return Objects.requireNonNull(rowSteps);
  }

  long scale() {
    return scale;
  }

  int costShift() {
    return costShift;
  }

  /**
   * Returns what the {@link #bound} rests on beside the decisions: the negations of the false
   * terms.
   */
  int[] impliedNegations() {
    IntArrayList literals = new IntArrayList();
    for (int i = 0; i < sum.size(); i++) {
      int negation = Literals.not(sum.literal(i));
      if (sum.coefficient(i) > 0
          && search.isTrue(negation)
          && !Objects.requireNonNull(tracer).isDecision(negation)) {
        literals.add(negation);
      }
    }
    return literals.toIntArray();
  }

  boolean isViolated() {
    return slack < 0;
  }

  /** Returns whether the sum rules out a free literal. */
  boolean excludes(int literal) {
    return sum.coefficientOf(Literals.not(literal)) > slack;
  }

  /** Returns a lower bound on the cost of the solutions that extend the search's assignment. */
  long bound() {
    return scale == 0 || slack < 0 ? 0 : Math.max(0, allowed - slack / scale) << costShift;
  }

  /**
   * Simplifies the sum by the root's units, and stores it in the search as a conflict or a reason.
   */
  int register() {
    Fact simplified = tracer == null ? null : justifySimplified(tracer);
    for (int i = 0; i < sum.size(); i++) {
      if (search.isFalseAtRoot(sum.literal(i))) {
        sum.dropFalse(i);
      } else if (search.isFalseAtRoot(Literals.not(sum.literal(i)))) {
        sum.weaken(i, sum.coefficient(i));
      }
    }
    sum.saturate();
    search.budget().spend(2L * sum.size());
    return search.prove(sum, search.widestScope(), simplified);
  }

  private Fact justifySimplified(Tracer traced) {
    traced.deriveUnits();
    Ledger ledger = traced.ledger();
    Steps steps = ledger.steps().add(1, fact(ledger));
    for (int i = 0; i < sum.size(); i++) {
      if (sum.coefficient(i) > 0 && search.isFalseAtRoot(Literals.not(sum.literal(i)))) {
        steps.drop(sum.coefficient(i), sum.literal(i));
      }
    }
    Steps units = ledger.steps();
    for (int i = 0; i < sum.size(); i++) {
      if (search.isFalseAtRoot(sum.literal(i))) {
        units.add(sum.coefficient(i), ledger.unit(Literals.not(sum.literal(i))));
      }
    }
    return steps.add(1, units.balanced()).saturate().toFact();
  }

  /** Derives that the decisions imply what the sum propagates. */
  private Implication justifyFixings(Tracer traced) {
    IntArrayList literals = new IntArrayList();
    for (int i = 0; i < sum.size(); i++) {
      if (sum.coefficient(i) > slack && search.isFree(sum.literal(i))) {
        literals.add(sum.literal(i));
      }
    }
    return traced.deriveImplication(literals.toIntArray(), id());
  }

  /** Makes true what the sum propagates, and returns how many literals that is. */
  int propagate(boolean withReason) {
    if (largestFree <= slack) {
      return 0;
    }
    boolean explained =
        (withReason || search.level() == 0) && search.proofTerms() < MAX_PROOF_TERMS;
    int reason = explained ? register() : Reason.NONE;
    if (explained) {
      recomputeSlack();
    }
    Implication implication = tracer == null ? null : justifyFixings(tracer);
    if (implication != null && explained) {
      search.summarize(reason, implication);
    }
    lastImplication = implication;
    int count = 0;
    for (int i = 0; i < sum.size(); i++) {
      if (sum.coefficient(i) > slack && search.isFree(sum.literal(i))) {
        if (explained) {
          search.imply(sum.literal(i), reason);
        } else {
          search.implyByPath(sum.literal(i), implication);
        }
        count++;
      }
    }
    search.budget().spend(sum.size());
    search.budget().count(Counter.LP_FIXINGS, count);
    if (tracer != null && implication != null && search.level() == 0) {
      tracer.deriveUnits();
      tracer.ledger().release(implication.id());
    }
    return count;
  }

  /** A sum with the objective's row in it, kept to be used again under a lower cutoff. */
  record Kept(Row row, long scale, long allowed, @Nullable Steps rowSteps, boolean dipped) {}

  Kept keep() {
    try {
      return new Kept(sum.toRow(), scale, allowed, rowSteps, dipped);
    } catch (ArithmeticException overflow) {
      giveUp(overflow);
      return new Kept(sum.toRow(), 0, allowed, rowSteps, dipped);
    }
  }

  /** Makes a kept sum the present one, with the objective's row as it is now. */
  void recall(Kept kept, long maxCost) {
    scale = kept.scale;
    rowSteps = kept.rowSteps;
    dipped = kept.dipped;
    fact = null;
    allowed = Math.min(kept.allowed, allowedCost(maxCost));
    sum.clear();
    sum.add(1, kept.row);
    sum.addDegree(scale * (kept.allowed - allowed));
    recomputeSlack();
  }
}
