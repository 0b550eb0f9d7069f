package org.putnam.core.lp.tree;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Brancher;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Prover;
import org.putnam.core.engine.Search;
import org.putnam.core.engine.Tracer;
import org.putnam.core.lp.cuts.CutGenerator;
import org.putnam.core.lp.simplex.LpStatus;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Ledger;

/**
 * Branch and cut on the engine (Bockmayr, 1994, section 5). The LP suggests; a node is closed only
 * by unit propagation or by an exact {@link DualProof}. Cuts, trials, dives and learning each get a
 * share of the work that the nodes' LPs take.
 */
public final class TreeSearch implements Prover {
  /**
   * Under {@link TreeStyle#GROWING_CUTOFF}, restart n comes after n times this many closed nodes.
   */
  private static final int RESTART_STEP = 200;

  /**
   * The work that trials get in advance, since the first branches matter most and have no
   * pseudo-costs.
   */
  private static final int INITIAL_TRIAL_WORK = 4_000_000;

  /** Beyond that, trials may take the nodes' LP work divided by this. */
  private static final int TRIAL_WORK_DIVISOR = 2;

  /**
   * How much LP work, for each term of the LP, a tree spends on an earlier tree's cuts before it
   * restarts to find its own. A quick re-solve never pays for that.
   */
  private static final int REUSED_CUTS_WORK_PER_TERM = 10_000;

  /**
   * That restart is left out once this share of the tree is closed, since it would lose too much.
   */
  private static final double MAX_CLOSED_FOR_RESTART = 0.5;

  /** One dive may take the LP work so far divided by this, plus {@link #MIN_DIVE_WORK}. */
  private static final int DIVE_WORK_DIVISOR = 2;

  /** Lets the first dive reach a leaf when little LP work has been done. */
  private static final int MIN_DIVE_WORK = 200_000;

  /**
   * Slack rows are looked for once in this many branchings, since it takes a pass over all rows.
   */
  private static final int NODES_BETWEEN_RETIREMENTS = 16;

  private final Relaxation lp;
  private final Search search;
  private final @Nullable Ledger ledger;
  private final @Nullable TreeBoundProof top;
  private final Learner learner;
  private final Incumbent incumbent;
  private final Set<Technique> techniques;
  private final TreeStyle style;
  private final NodePath path;
  private final OpenNodes<Node> open;
  private final OpenNodes.Worker<Node> worker;
  private final NodeSolver solver;
  private final ReliabilityBranching reliability;
  private final Diver diver;
  private final CutLoop cutLoop;
  private final NodeFixer fixer;
  private final LearningAllowance learning;

  private @Nullable Brancher brancher;

  private long initialTrialWork;

  /** Whether others may join the tree, and whether this search has joined another's. */
  private boolean inviting;

  private boolean guest;
  private @Nullable SharedTree shared;

  private @Nullable MirrorPruning mirrors;
  private @Nullable Node current;

  /** The root's dual proof, which fixes more variables each time the cutoff falls. */
  private DualProof.@Nullable Kept rootProof;

  private double @Nullable [] rootValues;
  private long rootBound;

  /** Whether the root's rounds of cuts are still going on. */
  private boolean cutting;

  /**
   * The LP work after which a tree that began with an earlier one's cuts restarts to find its own.
   */
  private long restartForCutsAt = Long.MAX_VALUE;

  private boolean branched;
  private int seenVersion;
  private long nodes;

  private long closedSinceRestart;
  private int restarts;

  /** Cuts are derived from {@code facts}, rows that hold for as long as the LP keeps its cuts. */
  public TreeSearch(
      Relaxation lp,
      Learner learner,
      Incumbent incumbent,
      Problem facts,
      Set<Technique> techniques,
      TreeStyle style,
      long seed) {
    this(
        lp,
        learner,
        incumbent,
        facts,
        techniques,
        style,
        new OpenNodes<>(style == TreeStyle.BREADTH_FIRST),
        seed);
    current = new Node(null, -1);
    open.start(worker, current);
    cutting = !lp.rows.restoreRootCuts();
    if (cutting) {
      initialTrialWork = INITIAL_TRIAL_WORK;
      if (style == TreeStyle.BRANCH_AND_CUT
          && techniques.contains(Technique.UNCUT_WIDE_ROOT)
          && CutLoop.isTooWide(facts)) {
        cutting = false;
        search.budget().count(Counter.UNCUT_ROOTS, 1);
      }
    } else if (techniques.contains(Technique.TREE_RESTARTS)) {
      // An earlier tree has left its cuts, and its pseudo-costs too.
      restartForCutsAt = REUSED_CUTS_WORK_PER_TERM * lp.rows.termCount();
    }
  }

  /** Joins another search's tree. */
  TreeSearch(SharedTree tree, Relaxation lp, Learner learner, long seed) {
    this(
        lp,
        learner,
        tree.incumbent,
        tree.incumbent.problem(),
        tree.techniques,
        TreeStyle.BRANCH_AND_CUT,
        tree.open,
        seed);
    guest = true;
    shared = tree;
    branched = true;
    cutLoop.learnCuts();
  }

  private TreeSearch(
      Relaxation lp,
      Learner learner,
      Incumbent incumbent,
      Problem facts,
      Set<Technique> techniques,
      TreeStyle style,
      OpenNodes<Node> open,
      long seed) {
    this.lp = lp;
    this.learner = learner;
    this.incumbent = incumbent;
    this.techniques = techniques;
    this.style = style;
    search = lp.search;
    ledger = search.ledger();
    Tracer tracer = search.tracer();
    top = tracer == null ? null : new TreeBoundProof(search, tracer);
    lp.setObjective(incumbent.problem().objective());
    path = new NodePath(search, learner);
    this.open = open;
    worker = open.newWorker();
    solver = new NodeSolver(lp);
    fixer = new NodeFixer(lp, path);
    learning = new LearningAllowance(learner, path, solver, incumbent.problem().termCount());
    reliability = new ReliabilityBranching(lp);
    diver = new Diver(lp, incumbent);
    CutGenerator generator = new CutGenerator(facts, techniques, seed, search.ledger());
    cutLoop = new CutLoop(lp, generator, style == TreeStyle.CUTTING_PLANES);
  }

  /** Lets others join the tree once its root is split, unless it is of a kind that restarts. */
  public void invite() {
    inviting = neverRestarts();
  }

  /** Returns the tree for others to join, or null while they cannot. */
  public @Nullable SharedTree shared() {
    return guest ? null : shared;
  }

  /** Returns whether other searches hold all the nodes that are left. Any thread may ask. */
  public boolean isStarved() {
    return open.isStarved(worker);
  }

  /** Prunes by these symmetries from now on, unless the tree is of a kind that restarts. */
  public void pruneBy(MirrorPruning value) {
    if (neverRestarts() && ledger == null) {
      mirrors = value;
      if (shared != null) {
        shared.mirrors = value;
      }
    }
  }

  private boolean neverRestarts() {
    return style == TreeStyle.BRANCH_AND_CUT && restartForCutsAt == Long.MAX_VALUE;
  }

  /** Lets a strategy choose the branches. */
  public void branchBy(@Nullable Brancher value) {
    brancher = value;
  }

  /** Returns the LP's solution at the root, or null while there is none. */
  public double @Nullable [] rootValues() {
    return rootValues;
  }

  /** Returns whether the root is done with. */
  public boolean hasBranched() {
    return branched;
  }

  /** Returns the share of the tree that is closed, taking both sides of a branch as equal. */
  public double closedShare() {
    return open.closedShare();
  }

  /** Returns a proved lower bound on the cost of the solutions below the cutoff. */
  public long bound() {
    search.budget().spend(open.waiting());
    long[] least = {Problem.MAX_SUM};
    open.forEach(node -> least[0] = Math.min(least[0], node.bound));
    return least[0];
  }

  @Override
  public boolean run(Budget budget) {
    while (!search.isRefuted() && !incumbent.isClosed()) {
      if (current == null) {
        current = open.next(worker, lp.cutoff(incumbent.maxCost()), incumbent.cutoff() != null);
      }
      Node node = current;
      if (node == null && open.isClosed()) {
        search.refute();
      } else if (node == null || budget.isExhausted()) {
        pause();
        return false;
      } else if (seenVersion != incumbent.version()
          || learner.hasNews()
          || learning.isReductionDue()) {
        visitRoot();
      } else if (isRestartDue()) {
        restart();
      } else if (isPruned(node) || !enter(node)) {
        if (ledger != null && top != null) {
          TreeProof.close(node, ledger, top);
        }
        open.close(worker);
        closedSinceRestart++;
        current = null;
      } else if (!budget.isStopped()) {
        process(node, budget);
      }
    }
    return true;
  }

  /** A proof keeps no sum for a bound that a node inherits, so there the node solves its own LP. */
  private boolean isPruned(Node node) {
    return node.bound > incumbent.maxCost() && ledger == null;
  }

  private void pause() {
    if (!guest) {
      incumbent.raiseCost(justifiedBound());
    } else {
      open.leave(worker, lp.rows::basis);
      current = null;
    }
  }

  /** Returns the part of the bound that any proof has, which is that of the tree's top. */
  private long justifiedBound() {
    return top == null ? bound() : Math.min(bound(), Math.max(rootBound, top.justifyBound()));
  }

  private boolean enter(Node node) {
    path.learning = techniques.contains(Technique.LP_LEARNING) && learning.allowsLearning();
    return path.enter(node);
  }

  /**
   * Goes back to the root to delete learned rows, to fix variables by the root's reduced costs
   * under a new cutoff, and to exchange facts with the other searches.
   */
  private void visitRoot() {
    if (seenVersion != incumbent.version()) {
      seenVersion = incumbent.version();
      closedSinceRestart = 0;
    }
    search.backtrack(0, false);
    learning.reduceIfDue();
    if (rootProof != null && techniques.contains(Technique.REDUCED_COST_FIXING)) {
      lp.proof.recall(rootProof, incumbent.maxCost());
      if (lp.proof.isViolated()) {
        lp.proof.refuteRoot();
      } else {
        lp.proof.propagate(true);
      }
    }
    learner.exchange();
  }

  private boolean isRestartDue() {
    if (solver.work > restartForCutsAt && closedShare() < MAX_CLOSED_FOR_RESTART) {
      return true;
    }
    return style == TreeStyle.GROWING_CUTOFF
        && closedSinceRestart >= RESTART_STEP * (restarts + 1L)
        && techniques.contains(Technique.TREE_RESTARTS);
  }

  /** Drops the tree. The cuts, learned rows and pseudo-costs stay, and more cuts are sought. */
  private void restart() {
    search.budget().count(Counter.RESTARTS, 1);
    long proved = justifiedBound();
    if (top != null) {
      top.restart();
    }
    current = new Node(null, -1);
    open.start(worker, current);
    current.bound = proved;
    restarts++;
    restartForCutsAt = Long.MAX_VALUE;
    closedSinceRestart = 0;

    cutting = true;
    cutLoop.reset();
  }

  /** Takes one step at the node: afterwards it is closed, changed, or replaced by its children. */
  private void process(Node node, Budget budget) {
    if (search.isComplete()) {
      search.report(incumbent);
      return;
    }
    MirrorPruning known = guest && shared != null ? shared.mirrors : mirrors;
    if (known != null && fixer.bySymmetry(node, known)) {
      return;
    }
    for (Problem rows : search.takeLazyRows()) {
      lp.add(rows, lp.scope);
    }
    if (ledger != null) {
      ledger.sweep();
    }
    long maxCost = incumbent.maxCost();
    LpStatus status = solver.solve(node, maxCost, budget);
    boolean paused = status == LpStatus.LIMIT && budget.isExhausted();
    if (paused && (node.parent != null || budget.isStopped())) {
      return;
    }
    // A root that takes long has useful duals well before it is solved.
    lp.certify(status, maxCost);
    if (lp.proof.isViolated()) {
      budget.count(Counter.LP_CONFLICTS, 1);
      path.fail(lp.proof);
      return;
    }
    node.bound = Math.max(node.bound, lp.proof.bound());
    if (node.parent == null && node.bound > rootBound) {
      rootBound = node.bound;
      lp.proof.justifyBound();
    } else if (top != null && lp.proof.bound() > rootBound) {
      top.noteBound(node, lp.proof);
    }
    if (paused) {
      return;
    } else if (status != LpStatus.OPTIMAL) {
      // The LP has failed here, or claims what it cannot prove.
      split(node, brancher == null ? -1 : brancher.choose(null), false);
      return;
    }
    if (node.parent == null) {
      rootProof = lp.proof.keep();
      rootValues = lp.values().clone();
      incumbent.raiseCost(node.bound);
    }
    boolean stays =
        !techniques.contains(Technique.REDUCED_COST_FIXING) || fixer.byReducedCosts(node);
    if (stays && !budget.isStopped() && !improve(node, budget)) {
      branch(node, maxCost, budget);
    }
  }

  /** Looks for a solution or for cuts, if either is due, and returns whether anything changed. */
  private boolean improve(Node node, Budget budget) {
    boolean heuristic =
        style != TreeStyle.BREADTH_FIRST
            && style != TreeStyle.CUTTING_PLANES
            && techniques.contains(Technique.DIVING);
    boolean integral = isIntegral();
    if (!node.rounded && (integral || (heuristic && diver.rounding.allows(solver.work)))) {
      node.rounded = integral || node.parent != null;
      int version = incumbent.version();
      int level = search.level();
      diver.round();
      if (version != incumbent.version() || search.level() != level || search.hasLazyRows()) {
        node.rounded = false;
        return true;
      }
    }
    if (integral || style == TreeStyle.BREADTH_FIRST) {
      return false;
    }
    if (node.parent == null && cutting) {
      cutting = cutLoop.cutRoot(lp.cutoff(incumbent.maxCost()), budget);
      learner.exchange();
      return true;
    }
    if (heuristic && !node.dived && diver.diving.allows(solver.work)) {
      node.dived = true;
      diver.dive(budget.whole().slice(solver.work / DIVE_WORK_DIVISOR + MIN_DIVE_WORK));
      return true;
    }
    if (node.parent != null && !node.cut && cutLoop.inTree.allows(solver.work)) {
      node.cut = true;
      return cutLoop.cutNode(incumbent.maxCost(), budget);
    }
    return false;
  }

  private boolean isIntegral() {
    int count = search.variableCount();
    for (int variable = 0; variable < count; variable++) {
      if (lp.isFractional(variable)) {
        return false;
      }
    }
    return true;
  }

  private void branch(Node node, long maxCost, Budget budget) {
    int literal = brancher == null ? -1 : brancher.choose(lp.values());
    if (literal < 0) {
      long allowance = solver.work / TRIAL_WORK_DIVISOR + initialTrialWork - reliability.trialWork;
      int before = search.assigned();
      boolean trying = techniques.contains(Technique.STRONG_BRANCHING);
      literal =
          reliability.choose(
              maxCost,
              solver.trialPivots.limit(),
              path.learning,
              budget.whole().slice(trying ? Math.max(0, allowance) : 0));
      if (literal == ReliabilityBranching.FIXED) {
        fixer.store(node, before);
        return;
      }
    }
    split(node, literal, true);
  }

  /** Branches on the chosen literal, or on the most active one if that is -1. */
  private void split(Node node, int chosen, boolean solved) {
    int literal = chosen < 0 ? search.mostActiveLiteral() : chosen;
    if (!branched && inviting) {
      shared = new SharedTree(open, incumbent, techniques, lp);
      shared.mirrors = mirrors;
    }
    if (!branched && style == TreeStyle.CUTTING_PLANES) {
      search.budget().count(Counter.CUTTING_STALLS, 1);
    }
    branched = true;
    search.budget().count(Counter.NODES, 2);
    if (++nodes % NODES_BETWEEN_RETIREMENTS == 0) {
      cutLoop.retireSlackRows();
    }
    Node first = new Node(node, literal);
    Node second = new Node(node, literal ^ 1);
    if (solved) {
      first.distance = 1 - lp.value(literal);
      second.distance = lp.value(literal);
      second.basis = lp.rows.basis();
      search.budget().spend(20 + second.basis.statuses.length / 4);
    }
    first.basis = style == TreeStyle.BREADTH_FIRST ? second.basis : null;
    current = open.split(worker, first, second);
  }
}
