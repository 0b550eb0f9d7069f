package org.putnam.core.portfolio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Standing;
import org.putnam.core.engine.Exchange;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Search;
import org.putnam.core.lp.tree.MirrorPruning;
import org.putnam.core.portfolio.policy.ProblemMeasures;
import org.putnam.core.problem.Problem;
import org.putnam.core.solvers.SiteStructure;
import org.putnam.core.solvers.patterns.PatternSearch;

/** What the subsolvers of one 0-1 problem have in common. All that they share goes through here. */
final class SolveContext extends ProblemContext {
  final Problem problem;
  final Incumbent incumbent;

  /** A good point of an earlier form of the problem, which need not be a solution of this one. */
  final boolean @Nullable [] startPoint;

  /** The LP's latest solution at the root, which the LP's tree publishes. */
  volatile double @Nullable [] rootLpValues;

  /**
   * The problem with rows that break its symmetry, once there is one. The complete searches move to
   * it; the heuristics do better with all solutions left in.
   */
  volatile @Nullable IncumbentLink withoutSymmetry;

  /** The other way to use symmetry, in the LP's tree. At most one of the two is ever set. */
  volatile @Nullable MirrorPruning mirrors;

  /** The share of the LP's tree that is closed, which it publishes. */
  volatile double treeClosedShare;

  private @Nullable Exchange exchange;
  private @Nullable SiteStructure sites;
  private boolean soughtSites;
  private @Nullable PatternSearch patterns;

  /** The work that it took to build or refuse {@link #patterns}, or -1 before that. */
  private long patternWork = -1;

  SolveContext(
      Incumbent incumbent, SolvePlan plan, boolean presolved, boolean @Nullable [] startPoint) {
    super(plan, presolved);
    this.incumbent = incumbent;
    this.startPoint = startPoint;
    problem = incumbent.problem();
  }

  boolean isOptimizing() {
    return problem.objective().size() > 0;
  }

  /** Returns the problem's sites, if it has any. They are sought once, before any thread starts. */
  @Nullable SiteStructure sites(Budget budget) {
    if (!soughtSites) {
      soughtSites = true;
      sites = SiteStructure.of(problem, budget);
    }
    return sites;
  }

  /**
   * Returns the search on the problem's bins, if it has any. It is built once, before any thread
   * starts. Each caller is charged that work, so the count does not depend on who has asked before.
   */
  @Nullable PatternSearch patterns(Budget budget) {
    SiteStructure bins = sites(budget);
    if (patternWork >= 0) {
      budget.spend(patternWork);
    } else if (bins != null) {
      long start = budget.spent();
      patterns = PatternSearch.of(incumbent, bins, plan.seed, budget);
      patternWork = budget.spent() - start;
    }
    return patterns;
  }

  /**
   * Returns whether one of some searches takes the problem so well that it should not be presolved.
   */
  boolean isBetterAsGiven(List<Subsolver> searches, Budget budget) {
    if (!plan.subproblem) {
      for (Subsolver subsolver : searches) {
        if (subsolver.prefersNoPresolve(budget)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns a context for the same problem in which nothing has been shared yet. */
  SolveContext fresh() {
    SolveContext copy = new SolveContext(incumbent, plan, presolved, startPoint);
    copy.sites = sites;
    copy.soughtSites = soughtSites;
    copy.patterns = patterns;
    copy.patternWork = patternWork;
    return copy;
  }

  /** Returns where the searches trade fixings and short clauses. */
  synchronized Exchange exchange() {
    if (exchange == null) {
      exchange = new Exchange(problem.variableCount());
    }
    return exchange;
  }

  /** Returns a learner that trades with the other searches, and has caught up with them. */
  Learner newLearner(Search search) {
    Learner learner = new Learner(search, plan.techniques);
    learner.connect(exchange());
    learner.exchange();
    return learner;
  }

  @Override
  Standing standing() {
    return incumbent;
  }

  @Override
  int variableCount() {
    return problem.variableCount();
  }

  @Override
  int fixedCount() {
    return exchange().unitCount();
  }

  @Override
  boolean mayPresolve() {
    return plan.mayPresolve();
  }

  @Override
  ProblemMeasures measure() {
    return ProblemMeasures.of(incumbent);
  }
}
