package org.putnam.core.solvers.lagrangian;

import static com.google.common.base.Preconditions.checkState;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Objectives;
import org.putnam.core.engine.Prover;
import org.putnam.core.engine.Reason;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Ledger;
import org.putnam.core.solvers.Allowance;
import org.putnam.core.solvers.SiteStructure;

/**
 * Branch and bound on a Lagrangian bound, for set covers, generalized assignments and facility
 * location.
 *
 * <p>For a cover, local search soon has a near-optimal cutoff, and one round searches below it. For
 * an assignment it has not, so the rounds ask for a solution at the lower bound, then for one a
 * little dearer, and so on (Posta, Ferland and Michelon, 2012). With so little slack the knapsacks'
 * exact losses fix most variables. Facility location lies in between.
 *
 * <p>A proof has no cutoff for a goal. So an assignment's rounds then only find the optimum, and
 * write nothing. One more round proves it, and has as little slack as any.
 */
public final class LagrangianSearch implements Prover {
  /** The subgradient steps at the root between two adjustments of the aim. */
  private static final int ROOT_STEPS = 40;

  /**
   * The first aim is half the first bound plus this many units of cost, in case that bound is near
   * 0.
   */
  private static final double FIRST_AIM = 10.0;

  /** Multiplies the aim when the steps gained more than half of it. */
  private static final double AIM_GROWTH = 1.5;

  /** A gain above the aim divided by this halves the aim, and a smaller one quarters it. */
  private static final int FAIR_GAIN_DIVISOR = 10;

  /** The root is done when the aim is below this many units of cost, as costs are whole. */
  private static final double CONVERGED_AIM = 0.2;

  /**
   * It is also done when the aim is below this share of the bound, which matters for large costs.
   */
  private static final double CONVERGED_SHARE = 1e-6;

  /** On sites the heuristic's cutoff is fair, so the first round takes this part of the gap. */
  private static final int SITE_GAP_DIVISOR = 4;

  private final Incumbent incumbent;
  private final @Nullable Decomposition parts;
  private final @Nullable SiteStructure sites;
  private @Nullable Capacities capacities;
  private final long totalCost;
  private @Nullable LagrangianBound root;

  /** The root's scaled bound. */
  private long rootBound;

  /** How far above that bound the subgradient steps aim. It shrinks as they converge. */
  private double aim;

  private volatile long firstBound;
  private volatile @Nullable GoalRounds rounds;
  private @Nullable LagrangianWorker worker;
  private volatile boolean holdsTask;
  private volatile int guests;

  /** Whether the rounds run ahead of a proof, which so far has only the root's bound. */
  private boolean scouting;

  /** Whether a step could not be justified within the memory, which ends this search. */
  private boolean abandoned;

  private LagrangianSearch(
      Incumbent incumbent, @Nullable Decomposition parts, @Nullable SiteStructure sites) {
    this.sites = sites;
    this.incumbent = incumbent;
    this.parts = parts;
    totalCost = Objectives.totalCost(incumbent.problem().objective());
  }

  /**
   * Returns a search, which builds little until it runs, or null if the problem is of neither kind.
   */
  public static @Nullable LagrangianSearch of(Incumbent incumbent, Budget budget) {
    if (!LagrangianBound.fits(incumbent.problem())) {
      return null;
    }
    Decomposition parts = Decomposition.of(incumbent.problem(), budget);
    return parts != null || SetCoverBound.suits(incumbent.problem(), budget)
        ? new LagrangianSearch(incumbent, parts, null)
        : null;
  }

  /** Returns a search on the sites of the incumbent's problem, or null if it does not suit them. */
  public static @Nullable LagrangianSearch of(Incumbent incumbent, SiteStructure sites) {
    return SiteBound.suits(sites) ? new LagrangianSearch(incumbent, null, sites) : null;
  }

  /** Returns the share of the terms that a search on these sites has in its bound. */
  public static double coveredShare(SiteStructure sites) {
    return SiteBound.coveredShare(sites);
  }

  public boolean isCover() {
    return parts == null && sites == null;
  }

  /** Returns whether it is an assignment with more to it, such as side rows or fixed charges. */
  public boolean hasExtras() {
    return parts != null && !parts.isPlain();
  }

  /**
   * Returns whether the root's bound has converged. Any thread may call this and the next four
   * methods.
   */
  public boolean isRootDone() {
    return rounds != null;
  }

  /** Returns a cost that this search has shown no solution below the cutoff to be below. */
  public long bound() {
    GoalRounds started = rounds;
    return started == null ? firstBound : started.bound();
  }

  /**
   * Returns the share of this round's tree that is closed, taking both sides of a branch as equal.
   */
  public double closedShare() {
    GoalRounds started = rounds;
    return started == null ? 0 : started.closedShare();
  }

  /** Returns the number of tasks that no search holds. */
  public int waiting() {
    GoalRounds started = rounds;
    return started == null ? 0 : started.waiting();
  }

  /** Returns whether other searches hold all the tasks that are left, or it cannot go on. */
  public boolean isStarved() {
    return abandoned || (isRootDone() && !holdsTask && waiting() == 0 && !isDone());
  }

  /** From now on keeps one task waiting for each of this many other threads. */
  public void invite(int count) {
    guests = count;
  }

  /**
   * Returns a further search for another thread, once the root is done. It holds no task between
   * its slices.
   */
  public Prover join(Budget budget) {
    GoalRounds started = rounds;
    checkState(started != null, "the root is not done");
    LagrangianWorker guest = new LagrangianWorker(started, relax(null, budget), incumbent);
    return slice -> {
      guest.run(guests, slice);
      guest.giveBack();
      return isDone();
    };
  }

  private LagrangianBound relax(@Nullable Ledger ledger, Budget budget) {
    Problem problem = incumbent.problem();
    Search search = new Search(budget, ledger);
    search.load(problem, 0);
    if (sites != null) {
      // The root makes them, before any other thread can join.
      capacities = capacities == null ? new Capacities(sites, budget) : capacities;
      return new SiteBound(capacities, search);
    }
    return parts == null
        ? new SetCoverBound(problem, search)
        : new AssignmentBound(parts, problem.objective(), search);
  }

  @Override
  public boolean run(Budget budget) {
    try {
      search(budget);
    } catch (Allowance.Exceeded e) {
      abandoned = true;
    }
    incumbent.raiseCost(provedBound());
    return isDone();
  }

  private void search(Budget budget) {
    while (worker == null && !abandoned && !isDone() && !budget.isExhausted()) {
      improveRoot(budget);
    }
    if (worker == null || abandoned) {
      return;
    }
    worker.run(guests, budget);
    if (scouting && bound() > highestUsefulCost() && !isDone()) {
      scouting = false;
      LagrangianBound certified = Objects.requireNonNull(root);
      startRounds(certified, certified, totalCost + 1).run(guests, budget);
    }
    holdsTask = worker.hasTask();
  }

  private long provedBound() {
    return scouting ? firstBound : bound();
  }

  private boolean isDone() {
    return incumbent.isClosed() || provedBound() > highestUsefulCost();
  }

  private long highestUsefulCost() {
    return Math.min(incumbent.maxCost(), totalCost);
  }

  /** Returns how many costs the first round covers. */
  private long firstStride() {
    if (sites != null) {
      return Math.max(1, (highestUsefulCost() + 1 - firstBound) / SITE_GAP_DIVISOR);
    }
    return isCover() ? totalCost + 1 : 1;
  }

  /** Takes some steps at the root. The aim is lowered whenever they fall far short of it. */
  private void improveRoot(Budget budget) {
    boolean first = root == null;
    LagrangianBound lagrangian = root == null ? relax(Ledger.of(incumbent), budget) : root;
    root = lagrangian;
    lagrangian.search.charge(budget);
    int conflict = lagrangian.search.propagate();
    if (conflict != Reason.NONE) {
      lagrangian.search.refute(conflict);
      firstBound = totalCost + 1;
      return;
    } else if (budget.isStopped()) {
      return;
    }
    lagrangian.follow(budget);
    long scale = lagrangian.scale;
    if (first) {
      rootBound = lagrangian.evaluate(0, budget);
      aim = Math.abs((double) rootBound) / 2 + FIRST_AIM * scale;
    }
    long before = rootBound;
    rootBound =
        new SubgradientAscent(lagrangian, incumbent)
            .run(ROOT_STEPS, before + aim, scale * highestUsefulCost(), budget);
    long cost = -Math.floorDiv(-rootBound, scale);
    LagrangianProof proof = lagrangian.proof();
    if (proof != null && cost > firstBound) {
      proof.justifyRoot(cost);
    }
    firstBound = Math.max(firstBound, cost);
    long gain = rootBound - before;
    aim *= gain > aim / 2 ? AIM_GROWTH : gain > aim / FAIR_GAIN_DIVISOR ? 0.5 : 0.25;
    if (aim < Math.max(CONVERGED_AIM * scale, CONVERGED_SHARE * Math.abs(rootBound))) {
      scouting = proof != null && !isCover();
      startRounds(lagrangian, scouting ? relax(null, budget) : lagrangian, firstStride());
    }
  }

  /** Starts the rounds from the root's multipliers, and returns the search that takes them. */
  private LagrangianWorker startRounds(LagrangianBound from, LagrangianBound own, long stride) {
    GoalRounds started =
        new GoalRounds(rootBound, from.multipliers.clone(), firstBound, stride, totalCost);
    worker = new LagrangianWorker(started, own, incumbent);
    rounds = started;
    return worker;
  }
}
