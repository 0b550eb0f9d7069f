package org.putnam.core.engine;

import static com.google.common.base.Preconditions.checkState;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Derivation;
import org.putnam.core.proof.Fact;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Row;
import org.putnam.core.spi.Propagator;

/**
 * The state that every search algorithm drives: decide, propagate, backtrack, add a row.
 *
 * <h2>Scopes</h2>
 *
 * <p>A session takes constraints back, so each row and root unit has a <em>scope</em>: a number
 * that says how long it lives. A given fact has the scope set by {@link #setScope}, and a derived
 * fact has the highest scope among those that it was derived from. {@link #forget} drops everything
 * above some scope. A search that is used once leaves all scopes at 0.
 */
public final class Search extends TrailView {
  /**
   * Propagation looks at the limits after this many literals, so that a long chain can be stopped.
   */
  private static final int LITERALS_BETWEEN_POLLS = 256;

  final RowDatabase database;
  final ReasonReader reader;
  final VariableOrder order = new VariableOrder();
  final LearnedRowSimplifier simplifier = new LearnedRowSimplifier(trail);
  final RootFacts root;
  final RowIntake intake;

  /** Both are null unless a proof is being written. */
  final @Nullable Ledger ledger;

  final @Nullable Tracer tracer;

  /** By variable: the literal that was true last. */
  int[] phases = {};

  private Budget budget;
  private @Nullable IntConsumer onBacktrack;
  private @Nullable Propagators propagators;
  private @Nullable ObjectiveBound bound;

  /** A conflict that arose while a row was added, for the next {@link #propagate} to return. */
  private int pendingConflict;

  /** Creates a search with no variables. */
  public Search(Budget budget) {
    this(budget, null);
  }

  /**
   * Creates one that justifies all it derives, if there is a ledger. It must then load that
   * ledger's problem and no other, and leave all scopes at 0.
   */
  public Search(Budget budget, @Nullable Ledger problemLedger) {
    this.budget = budget.whole();
    ledger = problemLedger == null ? null : problemLedger.fork();
    RowIds ids = ledger == null ? null : new RowIds(ledger);
    database = new RowDatabase(trail, ids);
    reader = new ReasonReader(database);
    tracer = ids == null ? null : new Tracer(ids, database, reader);
    root = new RootFacts(this);
    intake = new RowIntake(this);
  }

  /** Returns the search's place in the proof, or null if none is being written. */
  public @Nullable Ledger ledger() {
    return ledger;
  }

  /** Returns what justifies conclusions from the trail, or null if no proof is being written. */
  public @Nullable Tracer tracer() {
    return tracer;
  }

  /** Creates a search for a solution of the incumbent's problem below its cutoff. */
  public static Search of(Incumbent incumbent, Budget budget) {
    Search search = new Search(budget, Ledger.of(incumbent));
    search.load(incumbent.problem(), 0);
    search.follow(incumbent, 0);
    return search;
  }

  /** Charges further work to another budget. */
  public void charge(Budget other) {
    budget = other.whole();
  }

  /** Charges the work of the rows that were added since the last propagation. */
  public void chargeSteps() {
    budget.spend(database.takeSteps());
  }

  public Budget budget() {
    return budget;
  }

  /** Makes sure that the search has at least this many variables. */
  public void grow(int count) {
    int old = trail.variableCount;
    if (count > old) {
      trail.grow(count);
      int capacity = trail.capacity();
      database.grow(capacity);
      reader.grow(capacity);
      order.grow(count, capacity);
      intake.scratch.grow(capacity);
      phases = phases.length < capacity ? Arrays.copyOf(phases, capacity) : phases;
      for (int variable = old; variable < count; variable++) {
        phases[variable] = Literals.negative(variable);
      }
      budget.spend(20L * (count - old));
    }
  }

  /** Sets the scope of the rows, units and propagators that are added from now on. */
  public void setScope(int value) {
    root.scope = value;
    root.scoped |= value > 0;
  }

  /** Returns a scope that covers every fact in force. */
  public int widestScope() {
    return bound != null && bound.isInForce() ? Math.max(root.scope, bound.scope) : root.scope;
  }

  /**
   * Adds the problem's rows from {@code firstRow} on, at the root. Returns the first row not added,
   * which is the number of rows unless a limit stopped the solve.
   */
  public int load(Problem problem, int firstRow) {
    return intake.load(problem, firstRow, root.scope);
  }

  /** Returns whether a propagator has added rows that nobody has taken. */
  public boolean hasLazyRows() {
    return !intake.lazyRows.isEmpty();
  }

  /** Returns the rows that propagators have added since the last call, for an LP to add too. */
  public List<Problem> takeLazyRows() {
    List<Problem> taken = List.copyOf(intake.lazyRows);
    intake.lazyRows.clear();
    return taken;
  }

  /** Adds a constraint given as code. */
  public void add(Propagator propagator) {
    propagators().add(propagator, root.scope);
  }

  /** Adds a permanent row, and backtracks to the level at which it first propagates. */
  public void add(Derivation row) {
    intake.add(row, RowQuality.PERMANENT, root.scope, true);
  }

  /** Adds a row that follows from the others and may be deleted again. It never backtracks. */
  public void addImplied(Row row, int glue) {
    scratch().add(1, row);
    intake.add(intake.scratch, RowQuality.learned(glue), widestScope(), false);
  }

  /** Goes back to the root and makes the literal true there. Any ledger must have its unit. */
  public void fix(int literal) {
    root.fix(literal, widestScope());
  }

  /**
   * From now on looks only for solutions below the incumbent's cutoff. That bound has the given
   * scope.
   */
  public void follow(Incumbent incumbent, int boundScope) {
    bound = new ObjectiveBound(this, database, incumbent, boundScope);
    root.scoped |= boundScope > 0;
    preferCheap(incumbent.problem().objective());
  }

  /** Looks for any solution again. What has been derived from the cutoff stays. */
  public void stopFollowing() {
    backtrack(0);
    root.assignUnitScopes();
    bound = null;
    if (database.objectiveRow >= 0) {
      database.rows.qualities[database.objectiveRow] = RowQuality.DELETED;
      database.collect();
    }
  }

  /** Sets the phases so that the objective's literals are tried false first. */
  public void preferCheap(Objective objective) {
    for (int i = 0; i < objective.size(); i++) {
      prefer(Literals.not(objective.literal(i)));
    }
  }

  /** Makes the literal its variable's saved phase. */
  public void prefer(int literal) {
    phases[literal >> 1] = literal;
  }

  /** Drops every row, unit and propagator above the scope, and stops following an incumbent. */
  public void forget(int keptScope) {
    backtrack(0);
    root.assignUnitScopes();
    int[] units = Arrays.copyOf(trail.literals, trail.size);
    undo(0, false);
    intake.lazyRows.clear();
    bound = null;
    RowDeletion.dropScopesAbove(database, keptScope);
    if (propagators != null) {
      propagators.forget(keptScope);
    }
    root.restore(units, keptScope);
  }

  /** Records that nothing is left to find. Any proof must have shown that. */
  public void refute() {
    checkState(
        ledger == null || ledger.isSettled(), "internal error: a refutation has no justification");
    root.refutedScope = Math.min(root.refutedScope, widestScope());
  }

  /** Does the same for a conflict that the root's assignment alone causes. */
  public void refute(int conflict) {
    if (tracer != null) {
      tracer.refute(conflict);
    }
    refute();
  }

  public boolean isRefuted() {
    return root.refutedScope != Integer.MAX_VALUE;
  }

  /** Leaves a conflict, if it is one, for the next {@link #propagate} to return. */
  void deferConflict(int conflict) {
    if (conflict != Reason.NONE && trail.level == 0) {
      refute(conflict);
    } else if (conflict != Reason.NONE) {
      pendingConflict = conflict;
    }
  }

  boolean hasConflict() {
    return pendingConflict != Reason.NONE || isRefuted();
  }

  /**
   * Runs unit propagation to its fixpoint, or until a limit stops the solve, and returns any
   * conflict, after which the caller must backtrack. A propagator's new row may lower the level.
   */
  public int propagate() {
    int before = trail.size;
    int conflict = Reason.NONE;
    while (conflict == Reason.NONE && !budget.isStopped()) {
      conflict = bound == null || hasConflict() ? pendingConflict : bound.propagate();
      if (conflict != Reason.NONE || isRefuted()) {
        break;
      } else if (!database.isAtFixpoint()) {
        conflict = database.propagate(LITERALS_BETWEEN_POLLS);
      } else if (propagators != null && propagators.isDue()) {
        conflict = propagators.runNext();
        budget.poll();
      } else {
        break;
      }
      budget.spend(database.takeSteps());
    }
    budget.spend(4 + database.takeSteps() + order.steps + simplifier.steps);
    order.steps = 0;
    simplifier.steps = 0;
    budget.count(Counter.PROPAGATIONS, Math.max(0, trail.size - before));
    deferConflict(conflict);
    return isRefuted() ? Reason.of(Reason.PATH, 0) : conflict;
  }

  /** Opens a level with a free literal. */
  public void decide(int literal) {
    openLevel();
    trail.assign(literal, Reason.NONE);
  }

  /** Opens a level with no decision, for an assumption that holds already. */
  public void openLevel() {
    root.assignUnitScopes();
    trail.openLevel();
  }

  /** Makes a free literal true for a reason that {@link #prove} returned. */
  public void imply(int literal, int proof) {
    trail.assign(literal, proof);
  }

  /** Makes true a free literal that is known to follow from the decisions so far. */
  public void implyByPath(int literal) {
    implyByPath(literal, null);
  }

  /** Does the same, given the row that says so. That is null only if no proof is being written. */
  public void implyByPath(int literal, @Nullable Implication justification) {
    if (database.ids != null) {
      checkState(justification != null, "internal error: a fixing has no justification");
      database.ids.paths[literal >> 1] = justification;
    }
    trail.assign(literal, Reason.of(Reason.PATH, 0));
  }

  /** Stores a valid row until the search backtracks, and returns it as a conflict or a reason. */
  public int prove(Derivation row, int rowScope) {
    return prove(row, rowScope, row.toFact());
  }

  /** Does the same for a row that has not recorded its steps, given its justification. */
  public int prove(Derivation row, int rowScope, @Nullable Fact justification) {
    checkState(
        ledger == null || justification != null, "internal error: a reason has no justification");
    for (int i = 0; i < row.size(); i++) {
      database.proofs.append(row.coefficient(i), row.literal(i));
    }
    database.steps += row.size();
    return database.closeProof(row.degree(), rowScope, justification);
  }

  /** Notes that a shorter row gives the literals that a reason from {@link #prove} will imply. */
  public void summarize(int proof, Implication summary) {
    Objects.requireNonNull(database.ids).summarize(Reason.index(proof), summary);
  }

  /**
   * Returns the total length of the rows that {@link #prove} has stored and backtracking has not
   * freed.
   */
  public int proofTerms() {
    return database.proofs.terms;
  }

  /** Goes back to a level, saving the phases. */
  public void backtrack(int level) {
    backtrack(level, true);
  }

  /** Goes back to a level. Probes and dives pass false, so as not to disturb the saved phases. */
  public void backtrack(int level, boolean savePhases) {
    if (level < trail.level) {
      assert level >= 0;
      undo(trail.start(level + 1), savePhases);
      trail.level = level;
      if (bound != null) {
        bound.undo(level);
      }
      if (onBacktrack != null) {
        onBacktrack.accept(level);
      }
    }
  }

  private void undo(int size, boolean savePhases) {
    database.undo(size);
    database.steps += 2L * (trail.size - size);
    while (trail.size > size) {
      int literal = trail.pop();
      order.insert(literal >> 1);
      if (savePhases) {
        phases[literal >> 1] = literal;
      }
    }
    trail.backtracks++;
    assert invariantsHold();
    pendingConflict = Reason.NONE;
    if (propagators != null) {
      propagators.undo(size);
    }
  }

  /** Returns whether the assignment is a solution, right after a propagation without conflict. */
  public boolean isComplete() {
    return trail.size == trail.variableCount && !budget.isStopped();
  }

  /** Hands the complete assignment to the incumbent. */
  public void report(Incumbent incumbent) {
    Problem problem = incumbent.problem();
    boolean[] values = values(problem.variableCount());
    budget.spend(100 + values.length / 2 + problem.objective().size());
    if (bound == null && problem.objective().cost(values) > incumbent.maxCost()) {
      return;
    }
    budget.spend(3L * values.length + problem.termCount());
    if (!incumbent.offer(values) && !problem.isSatisfiedBy(values)) {
      throw new IllegalStateException("internal error: the search missed a violated row");
    }
    budget.poll();
  }

  /** Returns the scope of what fixed the literal's variable at the root. */
  public int scopeOfUnit(int literal) {
    root.assignUnitScopes();
    return trail.unitScopes[literal >> 1];
  }

  /** Returns the variable's part in recent conflicts, where the latest counts about 1. */
  public double activity(int variable) {
    return order.activity(variable);
  }

  /** Returns the most active free variable at its saved phase. */
  public int mostActiveLiteral() {
    return phases[order.top(trail.values)];
  }

  Propagators propagators() {
    if (propagators == null) {
      propagators = new Propagators(this, database);
    }
    return propagators;
  }

  /** Returns an empty derivation, which the caller may use until the next row is added. */
  public Derivation scratch() {
    intake.scratch.clear();
    return intake.scratch;
  }

  /**
   * Checks the trail and all watches. That is a pass over the whole search, so it is made only when
   * the number of backtracks is a power of two.
   */
  private boolean invariantsHold() {
    if (Long.bitCount(trail.backtracks) == 1) {
      assert trail.isConsistent() : "the trail disagrees with its indexes";
      assert database.watchesAreConsistent() : "the watches disagree with the rows";
    }
    return true;
  }

  /**
   * Makes this the 0-1 part of a search over bounds, which analyzes the conflicts as clauses, and
   * is told each level that this one goes back to.
   */
  public void leadBounds(IntConsumer follower) {
    onBacktrack = follower;
    database.cardinalities.binaryReasons = true;
  }

  /** Lists the false literals by which a row or a propagator made a literal true. */
  public void explain(int literal, IntArrayList falseLiterals) {
    explain(trail.reasons[literal >> 1], literal, falseLiterals);
  }

  /** Lists false literals of which a conflict needs one to be true. */
  public void explainConflict(int conflict, IntArrayList falseLiterals) {
    explain(conflict, ReasonReader.CONFLICT, falseLiterals);
  }

  private void explain(int reason, int implied, IntArrayList falseLiterals) {
    reader.explain(reason, implied);
    falseLiterals.clear();
    for (int k = reader.from; k < reader.to; k++) {
      if (reader.literals[k] != implied) {
        falseLiterals.add(reader.literals[k]);
      }
    }
  }

  /** Returns the variable's literal that was true last, or is preferred. */
  public int savedLiteral(int variable) {
    return phases[variable];
  }
}
