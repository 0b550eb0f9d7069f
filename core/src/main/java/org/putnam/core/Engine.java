package org.putnam.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigInteger;
import java.util.Objects;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Objectives;
import org.putnam.core.base.Technique;
import org.putnam.core.certified.Formula;
import org.putnam.core.certified.ProofRequest;
import org.putnam.core.portfolio.Automatic;
import org.putnam.core.portfolio.Methods;
import org.putnam.core.portfolio.SolvePlan;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Outcome;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Proof;
import org.putnam.core.solvers.elimination.Elimination;
import org.putnam.core.tiers.CostTiers;

/**
 * Solves one problem once. For a problem that changes, see {@link Session}.
 *
 * <p>This picks the cheapest of three variables, at least two of which must be 1:
 *
 * <pre>{@code
 * ProblemBuilder builder = Problem.builder(3);
 * int a = Literals.positive(0);
 * int b = Literals.positive(1);
 * int c = Literals.positive(2);
 * builder.term(1, a).term(1, b).term(1, c).atLeast(2);
 * builder.term(5, a).term(3, b).term(4, c).minimize(BigInteger.ZERO);
 *
 * Outcome outcome = Engine.solve(builder.build(), new Settings());
 * System.out.println(outcome.ending()); // PROVED
 * System.out.println(outcome.bound()); // 7
 * }</pre>
 */
public final class Engine {
  private Engine() {}

  /**
   * Minimizes the problem's objective over its solutions. Infeasibility and a limit that is reached
   * are outcomes, not exceptions.
   *
   * @throws IllegalArgumentException if {@link Method#ELIMINATION} is asked for and the problem is
   *     too wide for it or has propagators, or the elimination order is not of distinct variables
   *     of the problem; or if a hint is not a literal of the problem
   * @throws IllegalStateException if a strategy or a propagator breaks its contract
   */
  public static Outcome solve(Problem problem, Settings settings) {
    if (settings.listener instanceof ProofRequest request) {
      return prove(problem, settings, request);
    }
    Budget budget = new Budget(settings.limits);
    return solve(
        new Incumbent(problem, settings.listener),
        settings,
        settings.plan(problem.variableCount()),
        budget);
  }

  private static Outcome prove(Problem problem, Settings settings, ProofRequest request) {
    Formula formula = request.formula();
    assert problem.equals(formula.problem());
    checkArgument(
        settings.propagators.isEmpty(), "a proof cannot cover constraints that are given as code");
    checkArgument(settings.method != Method.ELIMINATION, "elimination cannot write a proof");
    Budget budget = new Budget(settings.limits);
    SolvePlan plan = settings.plan(problem.variableCount());
    plan.certify();
    Proof proof = formula.startProof(request.out());
    Incumbent incumbent = new Incumbent(problem, settings.listener, formula.ledgerIn(proof));
    proof.follow(incumbent);
    Outcome outcome = solve(incumbent, settings, plan, budget);
    boolean infeasible = outcome.ending() == Ending.PROVED && incumbent.best() == null;
    proof.conclude(infeasible ? null : outcome.bound());
    return outcome;
  }

  static Outcome solve(Incumbent incumbent, Settings settings, SolvePlan plan, Budget budget) {
    if (plan.hint.length > 0) {
      Methods.followHint(incumbent, plan, budget);
    }
    Objective objective = incumbent.problem().objective();
    if (objective.isExact() && Objectives.totalCost(objective) >> CostTiers.PLAIN_BITS == 0) {
      return outcome(run(incumbent, settings, plan, budget), incumbent, budget);
    }
    CostTiers.Solver solver = (part, slice) -> run(part, settings, plan, slice);
    return outcome(runByTiers(incumbent, solver, settings, plan, budget), incumbent, budget);
  }

  /** Elimination is exact at any width, and a user's strategy must see the problem as given. */
  static boolean runByTiers(
      Incumbent incumbent,
      CostTiers.Solver solver,
      Settings settings,
      SolvePlan plan,
      Budget budget) {
    boolean asGiven = settings.method == Method.ELIMINATION || plan.foreignStrategy;
    return (asGiven
            || !plan.techniques.contains(Technique.COST_TIERS)
            || (settings.method == Method.AUTOMATIC
                && Automatic.needsNoTiers(incumbent, plan, budget)))
        ? solver.solve(incumbent, budget)
        : new CostTiers(incumbent, solver, CostTiers.NARROW_BITS).solve(budget);
  }

  static boolean run(Incumbent incumbent, Settings settings, SolvePlan plan, Budget budget) {
    Method method = settings.method;
    if (method == Method.ELIMINATION && !plan.propagators.isEmpty()) {
      throw new IllegalArgumentException(
          "elimination cannot take constraints that are given as code");
    } else if (budget.isStopped()) {
      return false;
    }
    return switch (method) {
      case AUTOMATIC -> new Automatic(incumbent, plan).run(budget);
      case DAVIS_PUTNAM -> Methods.davisPutnam(incumbent, plan, budget);
      case CONFLICT_DRIVEN -> Methods.conflictDriven(incumbent, plan, budget);
      case BRANCH_AND_CUT -> Methods.branchAndCut(incumbent, plan, budget);
      case CUTTING_PLANES -> Methods.cuttingPlanes(incumbent, plan, budget);
      case UNIMODULAR -> Methods.unimodular(incumbent, plan, budget);
      case ELIMINATION ->
          Elimination.solve(incumbent.problem(), settings.eliminationOrder, incumbent, budget);
    };
  }

  static Outcome outcome(boolean proved, Incumbent incumbent, Budget budget) {
    boolean done = proved || incumbent.isClosed();
    BigInteger cutoff = incumbent.cutoff();
    budget.count(Counter.SOLUTIONS, incumbent.version());
    budget.poll();
    return new Outcome(
        done ? Ending.PROVED : Objects.requireNonNull(budget.ending(), "no limit was reached"),
        incumbent.best(),
        done && cutoff != null ? cutoff : incumbent.bound(),
        budget.statistics(done));
  }
}
