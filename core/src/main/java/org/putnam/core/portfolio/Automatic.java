package org.putnam.core.portfolio;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Objectives;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Prover;
import org.putnam.core.presolve.Component;
import org.putnam.core.presolve.Components;
import org.putnam.core.presolve.Presolved;
import org.putnam.core.presolve.Presolver;
import org.putnam.core.presolve.Reduction;
import org.putnam.core.presolve.order.OrderEncoding;
import org.putnam.core.proof.Ledger;
import org.putnam.core.tiers.CostTiers;

/**
 * The {@link DefaultMethod} for a 0-1 problem, which also splits what is independent and carries a
 * search on a structure through the presolves.
 */
public final class Automatic extends DefaultMethod<SolveContext> {
  private final Incumbent incumbent;

  /** The portfolio's own context, which is dropped with it, exchange and LP point included. */
  private @Nullable SolveContext portfolioContext;

  private @Nullable IncumbentLink presolvedLink;

  /** The subsolver that has found its structure in this problem, or in an earlier form of it. */
  private @Nullable Subsolver structure;

  public Automatic(Incumbent incumbent, SolvePlan plan) {
    this(new SolveContext(incumbent, plan, false, null));
  }

  Automatic(SolveContext context) {
    super(context);
    incumbent = context.incumbent;
  }

  /**
   * Returns whether the costs are wide, but the site search takes them, which is exact to the unit.
   */
  public static boolean needsNoTiers(Incumbent incumbent, SolvePlan plan, Budget budget) {
    if (Objectives.totalCost(incumbent.problem().objective()) >> CostTiers.NARROW_BITS == 0) {
      return false;
    }
    SolveContext context = new SolveContext(incumbent, plan, false, null);
    return context.isBetterAsGiven(Subsolvers.special(context), budget)
        && !new PatternSubsolver(context).takes(budget);
  }

  @Override
  Prover restart(Budget budget) {
    return presolve(Objects.requireNonNull(portfolioContext).exchange().units(), budget);
  }

  @Override
  void catchUp() {
    if (presolvedLink != null) {
      presolvedLink.catchUp();
    }
  }

  @Override
  boolean isSettledInOpening(Budget budget) {
    if (context.problem.isContradictory() || incumbent.isClosed()) {
      return true;
    }
    for (Subsolver subsolver : Subsolvers.opening(context)) {
      boolean opens =
          subsolver.stage() == Subsolver.Stage.STRUCTURE
              ? findsStructure(subsolver, budget)
              : subsolver.takes(budget);
      if (opens && context.attempt(subsolver, 0, budget)) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the first subsolver that finds its structure, and returns whether this is the one. */
  private boolean findsStructure(Subsolver subsolver, Budget budget) {
    if (structure != null || plan.subproblem || budget.isExhausted() || !subsolver.takes(budget)) {
      return false;
    }
    structure = new CarriedSubsolver(subsolver, null);
    return true;
  }

  @Override
  Prover start(Budget budget) {
    boolean rewrites =
        !context.presolved
            && plan.mayPresolve()
            && !context.isBetterAsGiven(Subsolvers.shunningPresolve(context), budget);
    if (rewrites
        && plan.mayRewrite()
        && !plan.subproblem
        && structure == null
        && plan.uses(Technique.ORDER_ENCODING)) {
      OrderEncoding encoding = OrderEncoding.of(context.problem, budget);
      if (encoding != null) {
        budget.count(Counter.ORDER_ENCODINGS, 1);
        SolvePlan once = plan.derived();
        once.techniques.remove(Technique.ORDER_ENCODING);
        presolvedLink = new IncumbentLink(encoding.problem(), encoding::restore, incumbent);
        return new Automatic(presolvedLink.child, once);
      }
    }
    if (rewrites && plan.uses(Technique.PRESOLVE)) {
      return presolve(new int[0], budget);
    }
    if (plan.mayRewrite() && plan.uses(Technique.COMPONENTS)) {
      List<Component> components = Components.split(context.problem, budget);
      if (components.size() > 1) {
        budget.count(Counter.COMPONENTS, components.size());
        return new ComponentTurns(incumbent, components, plan, bestPoint());
      }
    }
    SolveContext own = context.fresh();
    portfolioContext = own;
    List<Subsolver> subsolvers = Subsolvers.special(own);
    subsolvers.addAll(Subsolvers.general(own));
    if (structure != null) {
      subsolvers.add(0, structure);
    }
    return new Portfolio(own, subsolvers, budget);
  }

  private boolean @Nullable [] bestPoint() {
    boolean[] best = incumbent.best();
    return best == null ? context.startPoint : best;
  }

  private Prover presolve(int[] fixed, Budget budget) {
    portfolioContext = null;
    budget.count(Counter.PRESOLVES, 1);
    Set<Reduction> reductions = plan.certified ? Reduction.justifyingThemselves() : Reduction.all();
    int variableCount = context.problem.variableCount();
    BitSet frozen =
        plan.propagators.isEmpty()
            ? new BitSet()
            : RenumberedPropagator.frozenBy(plan.propagators, variableCount);
    Presolved result =
        runPresolver(
            own ->
                Presolver.run(
                    context.problem, fixed, frozen, reductions, Ledger.of(incumbent), own),
            budget);
    boolean[] point = bestPoint();
    boolean[] projected = point == null ? null : new boolean[result.problem().variableCount()];
    for (int variable = 0;
        point != null && projected != null && variable < projected.length;
        variable++) {
      projected[variable] = point[result.originalVariable(variable)];
    }
    presolvedLink = new IncumbentLink(incumbent, result.problem(), result);
    // A contradictory result has no variables left, and its propagators never run.
    SolvePlan derived =
        plan.propagators.isEmpty() || result.problem().isContradictory()
            ? plan.derived()
            : plan.renumbered(variableCount, result::literalOf);
    Automatic presolved =
        new Automatic(new SolveContext(presolvedLink.child, derived, true, projected));
    presolved.structure = structure == null ? null : new CarriedSubsolver(structure, presolvedLink);
    return presolved;
  }
}
