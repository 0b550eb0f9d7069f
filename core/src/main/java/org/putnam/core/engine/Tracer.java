package org.putnam.core.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.putnam.core.problem.Literals;
import org.putnam.core.proof.Claim;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;
import org.putnam.core.proof.Replay;
import org.putnam.core.proof.Steps;

/**
 * Turns what a search has propagated into steps of the proof, by reverse unit propagation with the
 * reasons on the trail as hints. It works after the fact, from the conclusion alone, so conflict
 * analysis and the trees need not record how they got there. It counts no work.
 *
 * <p>A learned clause gets just the reasons that lead to its conflict. A statement about all the
 * decisions gets the whole trail, which is cheaper than finding out what is needed.
 */
public final class Tracer {
  private final Ledger ledger;
  private final RowIds ids;
  private final RowDatabase database;
  private final Trail trail;
  private final ReasonReader reader;
  private final Replay replay = new Replay();

  /** By variable: equals {@link #stamp} if the present walk through the reasons has met it. */
  private int[] stamps = {};

  private int stamp;

  /** The trail positions that the walk has reached. */
  private final IntArrayList positions = new IntArrayList();

  /** The root's literals before this position have their units in the ledger. */
  private int unitCount;

  /** The sum of the units of the root's first {@link #summedCount} literals. */
  private int unitSum = Proof.NONE;

  private int summedCount;

  Tracer(RowIds ids, RowDatabase database, ReasonReader reader) {
    this.ids = ids;
    this.database = database;
    this.reader = reader;
    ledger = ids.ledger;
    trail = database.trail;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Derives a unit for each of the root's literals that has none yet. */
  public void deriveUnits() {
    int root = trail.start(1);
    while (unitCount < root && !ledger.isSettled()) {
      int first = trail.literals[unitCount];
      int reason = trail.reasons[first >> 1];
      if (reason == Reason.NONE || ledger.hasUnit(first)) {
        ledger.unit(first);
        unitCount++;
        continue;
      }
      // A row's literals are derived together, so that its false ones are listed only once.
      int end = unitCount + 1;
      while (end < root && isRow(reason) && trail.reasons[trail.literals[end] >> 1] == reason) {
        end++;
      }
      int[] literals = Arrays.copyOfRange(trail.literals, unitCount, end);
      deriveUnits(literals, reason);
      unitCount = end;
    }
  }

  private static boolean isRow(int reason) {
    return Reason.kind(reason) == Reason.ROW || Reason.kind(reason) == Reason.PROOF;
  }

  private void deriveUnits(int[] literals, int reason) {
    int last = literals[literals.length - 1];
    replay.begin(trail.variableCount);
    if (literals.length == 1) {
      replay.assume(Literals.not(last));
    }
    if (ids.implication(reason, last) == null) {
      explain(reason, last);
      for (int k = reader.from; k < reader.to; k++) {
        int cause = Literals.not(reader.literals[k]);
        if (trail.falseAt[reader.literals[k]] < unitCount) {
          replay.imply(cause, ledger.unit(cause));
        }
      }
    }
    feed(reason, last);
    int id = finish(new int[0], literals);
    if (literals.length == 1) {
      ledger.addUnit(last, id);
    } else {
      ledger.addUnits(literals, literals.length, id);
      ledger.release(id);
    }
  }

  /** Records that the root's assignment violates a row. */
  void refute(int conflict) {
    if (!ledger.isSettled()) {
      ledger.refute(deriveClause(new int[0], 0, conflict));
    }
  }

  /**
   * Writes a clause whose negation propagates, by the trail's reasons, either a conflict or one of
   * the clause's own literals. Returns its identity.
   *
   * @param conflict that conflict, or {@link Reason#NONE} if the literal is true on the trail
   */
  public int deriveClause(int[] clause, int size, int conflict) {
    deriveUnits();
    if (ledger.isSettled()) {
      return Proof.NONE;
    }
    beginWalk();
    for (int i = 0; i < size; i++) {
      replay.assume(Literals.not(clause[i]));
      if (trail.values[clause[i]] > 0) {
        reach(clause[i]);
      } else {
        stamps[clause[i] >> 1] = stamp;
      }
    }
    if (conflict != Reason.NONE) {
      reachCauses(conflict, ReasonReader.CONFLICT);
    }
    finishWalk();
    if (conflict != Reason.NONE) {
      feed(conflict, ReasonReader.CONFLICT);
    }
    return replay.justify(ledger.claim(1).terms(clause, size));
  }

  private void beginWalk() {
    if (stamps.length < trail.variableCount || stamp == Integer.MAX_VALUE) {
      stamps = new int[trail.capacity()];
      stamp = 0;
    }
    stamp++;
    positions.clear();
    replay.begin(trail.variableCount);
  }

  private void reach(int trueLiteral) {
    if (stamps[trueLiteral >> 1] != stamp) {
      stamps[trueLiteral >> 1] = stamp;
      if (trail.levels[trueLiteral >> 1] == 0) {
        replay.imply(trueLiteral, ledger.unit(trueLiteral));
      } else {
        positions.add(trail.falseAt[Literals.not(trueLiteral)]);
      }
    }
  }

  private void reachCauses(int reason, int implied) {
    explain(reason, implied);
    int[] literals = reader.literals;
    for (int k = reader.from; k < reader.to; k++) {
      reach(Literals.not(literals[k]));
    }
  }

  /** Follows the reasons back from what has been reached, and replays them in the trail's order. */
  private void finishWalk() {
    for (int i = 0; i < positions.size(); i++) {
      int literal = trail.literals[positions.getInt(i)];
      if (trail.reasons[literal >> 1] != Reason.NONE) {
        reachCauses(trail.reasons[literal >> 1], literal);
      }
    }
    int[] sorted = positions.elements();
    Arrays.sort(sorted, 0, positions.size());
    for (int i = 0; i < positions.size(); i++) {
      int literal = trail.literals[sorted[i]];
      int reason = trail.reasons[literal >> 1];
      if (replay.lacks(literal) && Reason.kind(reason) == Reason.PROOF) {
        // A summary would need decisions that the explanation has done without.
        feedRow(database.proofs, reason);
      } else if (replay.lacks(literal)) {
        feed(reason, literal);
      }
    }
  }

  private void explain(int reason, int implied) {
    long steps = database.steps;
    reader.explain(reason, implied);
    database.steps = steps;
  }

  /** Replays a reason, whose false literals the replay has, or a conflict. */
  private void feed(int reason, int implied) {
    int index = Reason.index(reason);
    Implication implication =
        implied == ReasonReader.CONFLICT ? null : ids.implication(reason, implied);
    if (implication != null) {
      feed(implication);
      return;
    }
    switch (Reason.kind(reason)) {
      case Reason.BINARY -> {
        int id = ids.binary(implied, index);
        if (id == Proof.NONE) {
          feedRow(database.rows, Reason.of(Reason.ROW, ids.atMostOnes[implied >> 1]));
        } else {
          replay.imply(implied, id);
        }
      }
      case Reason.CLAUSE -> {
        if (implied == ReasonReader.CONFLICT) {
          replay.conflictWith(ids.clause(index));
        } else {
          replay.imply(implied, ids.clause(index));
        }
      }
      case Reason.ROW -> feedRow(database.rows, reason);
      case Reason.PROOF -> feedRow(database.proofs, reason);
      default -> throw new IllegalStateException("internal error: a literal has no reason");
    }
  }

  private void feed(Implication implication) {
    replay.implyAll(implication.literals(), implication.literals().length, implication.id());
  }

  private void feedRow(RowStore store, int reason) {
    int row = Reason.index(reason);
    int id = store == database.rows ? ids.row(row) : ids.fact(row, store);
    replay.terms(store.coefficients, store.literals, store.starts[row], store.ends[row]);
    replay.endRow(store.degrees[row], id);
  }

  /** Returns the decisions on the trail. */
  public int[] decisions() {
    int[] decisions = new int[trail.level];
    int count = 0;
    for (int level = 1; level <= trail.level; level++) {
      int first = trail.start(level);
      if (first < trail.start(level + 1) && isDecision(trail.literals[first])) {
        decisions[count++] = trail.literals[first];
      }
    }
    return count == decisions.length ? decisions : Arrays.copyOf(decisions, count);
  }

  public boolean isDecision(int literal) {
    return trail.values[literal] > 0
        && trail.levels[literal >> 1] > 0
        && trail.reasons[literal >> 1] == Reason.NONE;
  }

  /** Replays the whole trail from literals that include the decisions, and from one more or -1. */
  private void replayTrail(int[] assumed, int another) {
    int root = trail.start(1);
    if (summedCount < root) {
      Steps sum = ledger.steps().add(unitSum);
      for (; summedCount < root; summedCount++) {
        sum.add(ledger.unit(trail.literals[summedCount]));
      }
      int old = unitSum;
      unitSum = sum.balanced().write();
      ledger.release(old);
    }
    replay.begin(trail.variableCount);
    for (int literal : assumed) {
      replay.assume(literal);
    }
    if (another >= 0) {
      replay.assume(another);
    }
    replay.implyAll(trail.literals, root, unitSum);
    for (int position = root; position < trail.size; position++) {
      int literal = trail.literals[position];
      if (replay.lacks(literal)) {
        feed(trail.reasons[literal >> 1], literal);
      }
    }
  }

  /** Starts a step that rests on the whole trail. Returns false if none is needed any more. */
  private boolean start(int[] assumed, int another) {
    deriveUnits();
    if (!ledger.isSettled()) {
      replayTrail(assumed, another);
    }
    return !ledger.isSettled();
  }

  /**
   * Writes the clause that not all of some literals are true, and returns its identity. They must
   * include the decisions.
   *
   * @param conflict a conflict on the trail, or {@link Reason#NONE} if one of them is false there
   */
  public int deriveNogood(int[] literals, int conflict) {
    if (!start(literals, -1)) {
      return Proof.NONE;
    } else if (conflict != Reason.NONE) {
      feed(conflict, ReasonReader.CONFLICT);
    }
    return replay.justify(negations(literals, 1));
  }

  /** Does the same, given the identity of a row that the trail violates. */
  public int deriveNogoodFrom(int[] literals, int violated) {
    return start(literals, -1)
        ? replay.conflictWith(violated).justify(negations(literals, 1))
        : Proof.NONE;
  }

  private Claim negations(int[] literals, long degree) {
    return ledger.claim(degree).negations(degree, literals);
  }

  /** Writes that the decisions imply some literals, which a row propagates under the trail. */
  public Implication deriveImplication(int[] literals, int row) {
    int[] decisions = decisions();
    if (!start(decisions, literals.length == 1 ? Literals.not(literals[0]) : -1)) {
      return new Implication(Proof.NONE, decisions, literals);
    }
    replay.implyAll(literals, literals.length, row);
    return new Implication(finish(decisions, literals), decisions, literals);
  }

  /** Writes that the decisions imply some other literals of the trail, and returns that row. */
  public int deriveFromTrail(int[] literals) {
    int[] decisions = decisions();
    return start(decisions, literals.length == 1 ? Literals.not(literals[0]) : -1)
        ? finish(decisions, literals)
        : Proof.NONE;
  }

  /** Writes the row that the decisions imply the literals, which the replay has made true. */
  private int finish(int[] decisions, int[] literals) {
    Claim claim = negations(decisions, literals.length).terms(literals, literals.length);
    return replay.conflictWith(Claim.NEGATION).justify(claim);
  }

  /**
   * Returns an implication of the same literals from the present decisions, given one whose own are
   * true. If that takes a new one, the old one is released.
   */
  public Implication rebase(Implication implication) {
    for (int decision : implication.decisions()) {
      if (!isDecision(decision)) {
        Implication rebased = deriveImplication(implication.literals(), implication.id());
        ledger.release(implication.id());
        return rebased;
      }
    }
    return implication;
  }

  /** Writes that the only decision implies some literals that are true on the trail. */
  public Implication deriveConsequences(int[] literals) {
    int[] decisions = decisions();
    if (ledger.isSettled()) {
      return new Implication(Proof.NONE, decisions, literals);
    }
    beginWalk();
    replay.assume(decisions[0]);
    if (literals.length == 1) {
      replay.assume(Literals.not(literals[0]));
    }
    for (int literal : literals) {
      reach(literal);
    }
    finishWalk();
    return new Implication(finish(decisions, literals), decisions, literals);
  }
}
