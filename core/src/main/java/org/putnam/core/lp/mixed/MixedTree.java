package org.putnam.core.lp.mixed;

import java.math.BigInteger;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Prover;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.lp.exact.ExactSolution;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.lp.tree.OpenNodes;
import org.putnam.core.lp.tree.WorkShare;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.Point;

/**
 * Branch and cut on bounds. The LP suggests; a node is closed only by propagation, by a {@link
 * SafeBound} or by a rational solve. Cuts, trials, dives and learning each get a share of the work
 * that the nodes' LPs take.
 *
 * <p>It gives up, having concluded nothing, where the relaxation is unbounded along integer columns
 * or a branch would lie beyond the range of the trail's bounds.
 */
public final class MixedTree implements Prover {
  /** The work that a search for missing bounds may take beyond what the nodes have. */
  private static final long LEAST_BOUNDING_WORK = 4_000_000;

  /** The work that a dive may take beyond half of what the nodes have. */
  private static final long LEAST_DIVE_WORK = 200_000;

  /** Conflicts are analyzed while that takes less than this share of the nodes' LP work. */
  private static final double LEARNING_SHARE = 0.2;

  /**
   * The first branches count most, and are chosen blindly. So after this many the tree starts again
   * with what it has learned, unless the share below is closed.
   */
  private static final int SCOUTING_BRANCHINGS = 50;

  private static final double MOST_CLOSED_FOR_RESTART = 0.3;

  /** Rows that have long been slack leave the LP every so many branchings. */
  private static final int BRANCHINGS_PER_TIDYING = 16;

  private final MixedRelaxation lp;
  private final BoundSearch search;
  private final BoundTrail trail;
  private final MixedIncumbent incumbent;
  private final Set<Technique> techniques;
  private final BoundPath path;
  private final OpenNodes<BoundNode> open;
  private final OpenNodes.Worker<BoundNode> worker;
  private final BoundBranching branching;
  private final BoundNodeSolver solver;
  private final BoundDiver diver;
  private final MissingBounds missingBounds;
  private final MixedCutLoop cuts;
  private final ViolatedConstraints violated;

  /** Rational solves that a node could do without, since it can still branch. */
  private final WorkShare optionalExactSolves = new WorkShare(0.5, 0.5);

  /** Whether this search has joined another's tree, and whether others may join its own. */
  private final boolean guest;

  private boolean inviting;
  private @Nullable SharedMixedTree shared;

  private @Nullable BoundNode current;
  private @Nullable SafeBound rootProof;
  private double @Nullable [] rootValues;

  /** Whether the root's first LP is under way. New bounds would throw away much of its work. */
  private boolean resumesFirstSolve;

  private boolean cutting = true;
  private boolean scouting;
  private boolean branched;
  private boolean gaveUp;

  private long branchings;
  private long cutWork;
  private int rootDives;

  public MixedTree(MixedRelaxation lp, Set<Technique> techniques, long seed) {
    this(lp, techniques, new OpenNodes<>(false), false, seed);
    current = new BoundNode(null, -1, 0);
    open.start(worker, current);
    scouting = techniques.contains(Technique.TREE_RESTARTS);
  }

  MixedTree(
      MixedRelaxation lp,
      Set<Technique> techniques,
      OpenNodes<BoundNode> open,
      boolean guest,
      long seed) {
    this.lp = lp;
    this.open = open;
    this.guest = guest;
    worker = open.newWorker();
    this.techniques = techniques;
    search = lp.search;
    trail = lp.trail;
    incumbent = lp.incumbent;
    path = new BoundPath(search);
    BranchingGains gains = new BranchingGains(lp, techniques.contains(Technique.COLUMN_KINDS));
    branching = new BoundBranching(lp, gains, techniques);
    solver = new BoundNodeSolver(lp, gains, branching.trialPivots);
    diver = new BoundDiver(lp, gains);
    missingBounds = new MissingBounds(lp);
    cuts = new MixedCutLoop(lp, techniques, seed);
    violated = new ViolatedConstraints(lp);
  }

  /** Lets others join the tree from the first split after which it will not restart. */
  public void invite() {
    inviting = true;
  }

  /** Returns the tree for others to join, or null while they cannot. */
  public @Nullable SharedMixedTree shared() {
    return shared;
  }

  /** Returns whether other searches hold all the nodes that are left. Any thread may ask. */
  public boolean isStarved() {
    return open.isStarved(worker);
  }

  /** Returns the LP's solution at the root, or null while there is none. */
  public double @Nullable [] rootValues() {
    return rootValues;
  }

  /** Returns a copy of the solution of the LP solved last. */
  public double[] nodeValues() {
    return lp.values().clone();
  }

  /** Returns whether the root is done with. */
  public boolean hasBranched() {
    return branched;
  }

  /** Returns whether it has met what it cannot do, and will do no more. */
  public boolean hasGivenUp() {
    return gaveUp;
  }

  /** Returns the share of the tree that is closed, taking both sides of a branch as equal. */
  public double closedShare() {
    return open.closedShare();
  }

  /** Returns a cost that this search has shown no solution below the cutoff to be below. */
  public double bound() {
    search.budget().spend(open.waiting());
    double[] least = {Double.POSITIVE_INFINITY};
    open.forEach(node -> least[0] = Math.min(least[0], node.bound));
    return least[0];
  }

  @Override
  public boolean run(Budget budget) {
    while (!search.isRefuted() && !incumbent.isClosed()) {
      if (current == null) {
        current = open.next(worker, lp.cutoff(), solver.mayJump() && incumbent.cutoff() != null);
      }
      BoundNode node = current;
      if (node == null && open.isClosed()) {
        search.refute();
      } else if (node == null || gaveUp || budget.isExhausted()) {
        pause();
        return incumbent.isClosed();
      } else if (!resumesFirstSolve
          && (search.isBehind() || search.isReductionDue() || missingBounds.areDue())) {
        visitRoot(budget);
      } else if (scouting && branchings == SCOUTING_BRANCHINGS) {
        endScouting(budget);
      } else if (isCutOff(node) || !enter(node)) {
        open.close(worker);
        current = null;
      } else if (!budget.isStopped()) {
        process(node, budget);
      }
    }
    return true;
  }

  private void pause() {
    search.publish();
    if (!guest) {
      double bound = bound();
      if (Double.isFinite(bound)) {
        incumbent.raiseCost(Fraction.exactly(bound));
      }
    } else {
      open.leave(worker, lp.rows::basis);
      current = null;
    }
  }

  private void endScouting(Budget budget) {
    scouting = false;
    if (open.closedShare() < MOST_CLOSED_FOR_RESTART) {
      budget.count(Counter.RESTARTS, 1);
      BoundNode root = new BoundNode(null, -1, 0);
      root.bound = bound();
      root.dived = true;
      current = root;
      open.start(worker, root);
    }
  }

  private boolean isCutOff(BoundNode node) {
    Fraction limit = incumbent.costLimit();
    return limit != null
        && node.bound > lp.costLimit()
        && Fraction.exactly(node.bound).compareTo(limit) > 0;
  }

  private boolean enter(BoundNode node) {
    path.learning =
        techniques.contains(Technique.LP_LEARNING)
            && (double) path.learningWork < (double) solver.work * LEARNING_SHARE
            && path.propagationWork < solver.work;
    return path.enter(node);
  }

  /** Uses the root's reduced costs against a new cutoff, and catches up with the other searches. */
  private void visitRoot(Budget budget) {
    if (search.isReductionDue()) {
      search.reduce();
    }
    search.catchUp();
    if (!search.propagate() || budget.isStopped()) {
      return;
    }
    if (missingBounds.areDue()) {
      missingBounds.seek(budget.whole().slice(solver.work + LEAST_BOUNDING_WORK));
    }
    if (rootProof != null && techniques.contains(Technique.REDUCED_COST_FIXING)) {
      rootProof.measure();
      if (rootProof.isViolated()) {
        search.refute();
      } else {
        rootProof.tighten(new Atoms());
      }
    }
  }

  /** Takes one step at the node: afterwards it is closed, changed, or replaced by its children. */
  private void process(BoundNode node, Budget budget) {
    LpStatus status = solver.solve(node, budget);
    boolean paused = status == LpStatus.LIMIT && budget.isExhausted();
    resumesFirstSolve = paused && rootValues == null && node.parent == null;
    if (paused && (node.parent != null || budget.isStopped())) {
      return;
    }
    // A root that takes long has useful duals well before it is solved.
    lp.certify(status);
    if (lp.proof.isViolated()) {
      budget.count(Counter.LP_CONFLICTS, 1);
      if (path.learning) {
        lp.proof.fail();
      }
      path.fail();
      return;
    }
    noteBound(node);
    missingBounds.lacked |= lp.proof.lacksBound() && !paused;
    if (paused || missingBounds.areDue()) {
      return;
    } else if (status != LpStatus.OPTIMAL) {
      recover(node, budget);
      return;
    }
    if (node.parent == null) {
      rootProof = lp.keepProof();
      rootValues = lp.values().clone();
    }
    if (!tightenByReducedCosts(node) || budget.isStopped()) {
      return;
    } else if (lp.isWhole()) {
      settleIntegral(node, budget);
    } else if (!closesAtTie(budget) && !improve(node, budget)) {
      branch(node, budget);
    }
  }

  /**
   * The LP has failed here, or claims what it cannot prove. Its updated numbers may have drifted,
   * and would mislead it at each node below too, so it first gets another try with new ones.
   */
  private void recover(BoundNode node, Budget budget) {
    if (node.refactored) {
      solveExactly(node, budget);
    } else {
      node.refactored = true;
      lp.simplex.requestRefactor();
    }
  }

  private void noteBound(BoundNode node) {
    double bound = lp.proof.roughBound();
    if (Double.isFinite(bound)) {
      node.bound = Math.max(node.bound, incumbent.hasWholeCost() ? Math.ceil(bound) : bound);
    }
    Fraction exact = node.parent == null ? lp.proof.bound() : null;
    if (exact != null) {
      incumbent.raiseCost(exact);
    }
  }

  /** Returns whether the search is still at the node, and the LP's point still fits. */
  private boolean tightenByReducedCosts(BoundNode node) {
    if (!techniques.contains(Technique.REDUCED_COST_FIXING)) {
      return true;
    }
    Atoms raised = new Atoms();
    lp.proof.tighten(raised);
    remember(node, raised);
    return raised.size() == 0 || (path.propagate() && lp.fitsBounds());
  }

  private void remember(BoundNode node, Atoms raised) {
    if (raised.size() > 0 && search.level() > 0) {
      node.tightened = node.tightened == null ? raised : node.tightened.addAll(raised);
    }
  }

  /**
   * The point is a solution, or breaks what the LP does not know, or is whole only by tolerance.
   */
  private void settleIntegral(BoundNode node, Budget budget) {
    if (cuts.cutGlobals(budget)) {
      return;
    } else if (!node.triedPoint) {
      node.triedPoint = !diver.tryIntegralPoint();
      return;
    }
    int column = violated.freeColumn(lp.values());
    if (column >= 0) {
      splitAround(node, column, BigInteger.valueOf(Math.round(lp.values()[column])));
    } else {
      solveExactly(node, budget);
    }
  }

  /** Tries a rational solve where the LP seems to be cut off, and the safe bound falls short. */
  private boolean closesAtTie(Budget budget) {
    if (!lp.seemsCutOff(lp.pointCost()) || !optionalExactSolves.allows(solver.work)) {
      return false;
    }
    long start = budget.spent();
    boolean closed = lp.exact.refutes(lp.exact.solve(budget));
    optionalExactSolves.charge(closed ? 0 : budget.spent() - start, closed);
    if (closed) {
      close();
    }
    return closed;
  }

  private void close() {
    trail.failByDecisions();
    path.fail();
  }

  private void solveExactly(BoundNode node, Budget budget) {
    ExactSolution solution = lp.exact.solve(budget);
    if (solution.status() == ExactSolution.Status.STOPPED) {
      return;
    } else if (lp.exact.refutes(solution)) {
      close();
      return;
    }
    Point point = Point.of(solution.values());
    if (solution.status() == ExactSolution.Status.UNBOUNDED) {
      int column = violated.freeCondition();
      gaveUp = column < 0;
      if (!gaveUp) {
        splitAround(node, column, point.value(column).floor());
      }
      return;
    }
    if (node.parent == null) {
      incumbent.raiseCost(solution.cost());
    }
    int column = lp.exact.mostFractional(point);
    if (column < 0) {
      search.offer(point);
      if (lp.exact.refutes(solution)) {
        close();
        return;
      }
    }
    column = column >= 0 ? column : violated.freeColumn(point);
    gaveUp = column < 0;
    if (!gaveUp) {
      splitAround(node, column, point.value(column).floor());
    }
  }

  /** Looks for a solution or for cuts, if either is due, and returns whether anything changed. */
  private boolean improve(BoundNode node, Budget budget) {
    boolean heuristic = techniques.contains(Technique.DIVING);
    if (heuristic && !node.rounded && diver.rounding.allows(solver.work)) {
      node.rounded = node.parent != null;
      long solves = budget.counted(Counter.LP_SOLVES);
      if (diver.round() || solves != budget.counted(Counter.LP_SOLVES)) {
        return true;
      }
    }
    if (node.parent == null && cutting) {
      long start = budget.spent();
      cutting = cuts.cutRoot(solver.work + cutWork, budget);
      cutWork += budget.spent() - start;
      return true;
    }
    if (heuristic && !node.dived && diver.diving.allows(solver.work)) {
      node.dived = node.parent != null || ++rootDives == BoundDiver.RULE_COUNT;
      diver.dive(
          budget.whole().slice(solver.work / 2 + LEAST_DIVE_WORK + 50 * lp.rows.termCount()));
      return true;
    }
    if (node.parent != null && !node.cut && cuts.inTree.allows(solver.work)) {
      node.cut = true;
      return cuts.cutNode(budget);
    }
    return false;
  }

  private void branch(BoundNode node, Budget budget) {
    Atoms proved = new Atoms();
    int view = branching.choose(node.depth, solver.work, proved, budget);
    remember(node, proved);
    if (view >= 0) {
      split(node, view, BoundBranching.roundedUp(lp, view), BoundBranching.distance(lp, view));
    }
  }

  /** Splits a free column's range just above a value, or just below if that is its upper bound. */
  private void splitAround(BoundNode node, int column, BigInteger value) {
    gaveUp = value.abs().compareTo(BigInteger.valueOf(Views.LIMIT - 1)) >= 0;
    if (!gaveUp) {
      int view = Views.of(column);
      long above =
          Math.max(trail.lower(view), Math.min(value.longValue(), trail.upper(view) - 1)) + 1;
      boolean upFirst = above <= value.longValue();
      split(node, upFirst ? view : Views.negated(view), upFirst ? above : 1 - above, 0);
    }
  }

  /** Branches on {@code view >= value} first. The distance of the LP's value from it may be 0. */
  private void split(BoundNode node, int view, long value, double distance) {
    if (shared == null && inviting && !scouting) {
      shared = new SharedMixedTree(open, techniques, lp);
    }
    branched = true;
    search.budget().count(Counter.NODES, 2);
    if (++branchings % BRANCHINGS_PER_TIDYING == 0) {
      cuts.tidy();
    }
    BoundNode first = new BoundNode(node, view, value);
    BoundNode second = new BoundNode(node, Views.negated(view), 1 - value);
    first.distance = distance;
    second.distance = distance > 0 ? 1 - distance : 0;
    second.basis = lp.rows.basis();
    search.budget().spend(20 + (trail.columnCount() + lp.rows.active.size()) / 4);
    current = open.split(worker, first, second);
  }
}
