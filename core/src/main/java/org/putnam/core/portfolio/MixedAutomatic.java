package org.putnam.core.portfolio;

import java.util.EnumSet;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Prover;
import org.putnam.core.presolve.blocks.PatternForm;
import org.putnam.core.presolve.mixed.MixedPresolved;
import org.putnam.core.presolve.mixed.MixedPresolver;
import org.putnam.core.presolve.mixed.MixedReduction;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;

/**
 * The {@link DefaultMethod} for a mixed problem. One that is left with binary columns alone goes to
 * the 0-1 method.
 */
public final class MixedAutomatic extends DefaultMethod<MixedContext> {
  private @Nullable MixedLink presolvedLink;

  public MixedAutomatic(MixedIncumbent incumbent, SolvePlan plan) {
    this(new MixedContext(incumbent, plan, false, null));
  }

  private MixedAutomatic(MixedContext context) {
    super(context);
  }

  @Override
  boolean isSettledInOpening(Budget budget) {
    return context.problem.isContradictory()
        || context.incumbent.isClosed()
        || context.open(Subsolvers.mixed(context), budget);
  }

  @Override
  Prover restart(Budget budget) {
    return presolve(context.bounds.restrict(context.problem), budget);
  }

  @Override
  void catchUp() {
    if (presolvedLink != null) {
      presolvedLink.catchUp();
    }
  }

  @Override
  Prover start(Budget budget) {
    if (!context.presolved && plan.uses(Technique.PRESOLVE)) {
      return presolve(context.problem, budget);
    }
    BinaryFormSubsolver binary = new BinaryFormSubsolver(context);
    if (binary.takes(budget) && binary.isWholeProblem()) {
      return binary;
    }
    boolean counted = plan.uses(Technique.PATTERN_FORM) && !plan.subproblem;
    PatternForm form = counted ? PatternForm.of(context.problem, budget) : null;
    return form == null
        ? new Portfolio(context, Subsolvers.mixed(context), budget)
        : solve(form, budget);
  }

  private Prover solve(PatternForm form, Budget budget) {
    budget.count(Counter.PATTERN_FORMS, 1);
    SolvePlan derived = plan.derived();
    derived.techniques.remove(Technique.PATTERN_FORM);
    presolvedLink = new MixedLink(context.incumbent, form.problem(), form::restore);
    return new MixedAutomatic(presolvedLink.child, derived);
  }

  private Prover presolve(MixedProblem problem, Budget budget) {
    EnumSet<MixedReduction> reductions =
        plan.subproblem ? cheapReductions() : EnumSet.allOf(MixedReduction.class);
    MixedPresolved result =
        runPresolver(own -> MixedPresolver.run(problem, reductions, own), budget);
    presolvedLink = new MixedLink(context.incumbent, result.problem(), result::restore);
    return new MixedAutomatic(
        new MixedContext(presolvedLink.child, plan.derived(), true, projectedPoint(result)));
  }

  /** Returns the reductions that clear away what a neighbourhood's fixings leave behind. */
  private static EnumSet<MixedReduction> cheapReductions() {
    return EnumSet.of(
        MixedReduction.FIXED_COLUMNS,
        MixedReduction.REDUNDANT_ROWS,
        MixedReduction.SINGLETON_ROWS,
        MixedReduction.DUAL_BOUNDS,
        MixedReduction.TWO_VALUES,
        MixedReduction.SLACK_COLUMNS,
        MixedReduction.COEFFICIENT_STRENGTHENING);
  }

  private double @Nullable [] projectedPoint(MixedPresolved result) {
    Point best = context.incumbent.best();
    double[] start = context.startPoint;
    if (best == null && start == null) {
      return null;
    }
    double[] projected = new double[result.problem().columnCount()];
    for (int column = 0; column < projected.length; column++) {
      int original = result.originalColumn(column);
      double value =
          original < 0
              ? Double.NaN
              : best != null
                  ? best.doubleValue(original)
                  : start != null ? start[original] : Double.NaN;
      projected[column] =
          Double.isFinite(value)
              ? result.reducedValue(column, Fraction.exactly(value)).doubleValue()
              : Double.NaN;
    }
    return projected;
  }
}
