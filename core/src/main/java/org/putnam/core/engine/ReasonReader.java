package org.putnam.core.engine;

import org.jspecify.annotations.Nullable;
import org.putnam.core.proof.Claim;
import org.putnam.core.proof.Derivation;
import org.putnam.core.proof.Fact;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;

/** Reads a reason or a conflict of any kind, as a clause or as a row. */
final class ReasonReader {
  /** Is passed in place of the implied literal when the row is a conflict. */
  static final int CONFLICT = -1;

  /**
   * Clause minimization does not follow a reason with more terms, since it would have to read them
   * all.
   */
  private static final int LONG_ROW = 100;

  /** The false literals of the last explanation, from {@link #from} up to {@link #to}. */
  int[] literals = {};

  int from;
  int to;

  /** The scope of a {@link Reason#PATH}, which may depend on any fact in force. */
  int pathScope;

  /** Levels up to this one hold assumptions, and count half towards the glue. */
  int assumptionLevels;

  private final RowDatabase database;
  private final Trail trail;
  private int[] buffer = {};
  private int[] levelStamps = {};
  private int stamp;

  ReasonReader(RowDatabase database) {
    this.database = database;
    this.trail = database.trail;
  }

  void grow(int capacity) {
    buffer = buffer.length < capacity ? new int[capacity] : buffer;
  }

  void spend(long work) {
    database.steps += work;
  }

  boolean isClause(int reason) {
    int kind = Reason.kind(reason);
    return kind != Reason.ROW
        && (kind != Reason.PROOF || database.proofs.degrees[Reason.index(reason)] == 1);
  }

  /** Returns whether explaining the reason costs more than shortening a clause is worth. */
  boolean isLongRow(int reason) {
    int kind = Reason.kind(reason);
    int row = Reason.index(reason);
    return (kind == Reason.ROW || kind == Reason.PROOF)
        && store(reason).ends[row] - store(reason).starts[row] > LONG_ROW;
  }

  int scope(int reason) {
    int index = Reason.index(reason);
    return switch (Reason.kind(reason)) {
      case Reason.CLAUSE -> database.clauses.arena[index + Clauses.SCOPE];
      case Reason.ROW, Reason.PROOF -> store(reason).scopes[index];
      case Reason.PATH -> pathScope;
      default -> 0;
    };
  }

  private RowStore store(int reason) {
    return Reason.kind(reason) == Reason.ROW ? database.rows : database.proofs;
  }

  /**
   * Sets {@link #literals} to false literals of the reason that suffice for the implication or the
   * conflict. For a stored clause that is the whole clause, with the implied literal in it.
   */
  void explain(int reason, int implied) {
    int index = Reason.index(reason);
    literals = buffer;
    from = 0;
    to = 0;
    switch (Reason.kind(reason)) {
      case Reason.BINARY -> buffer[to++] = index;
      case Reason.CLAUSE -> {
        literals = database.clauses.arena;
        from = index + Clauses.HEADER;
        to = from + literals[index + Clauses.SIZE];
      }
      case Reason.PATH -> {
        for (int level = trail.levels[implied >> 1]; level > 0; level--) {
          if (trail.start(level) < trail.start(level + 1)) {
            buffer[to++] = trail.literals[trail.start(level)] ^ 1;
          }
        }
      }
      default -> explainRow(store(reason), index, implied);
    }
    database.steps += 3 + to - from;
  }

  private void explainRow(RowStore store, int row, int implied) {
    int before = implied == CONFLICT ? trail.size : trail.falseAt[implied ^ 1];
    int[] terms = store.literals;
    long[] coefficients = store.coefficients;
    int[] falseAt = trail.falseAt;
    int start = store.starts[row];
    int root = trail.start(1);
    long surplus = store.degrees[row] - 1;
    for (int k = start; k < store.ends[row]; k++) {
      surplus -= falseAt[terms[k]] >= before && terms[k] != implied ? coefficients[k] : 0;
    }
    assert surplus >= 0;
    // A false literal can be left out while the row would still propagate if it were true. The
    // surplus pays for that, and the small coefficients go first.
    for (int k = store.ends[row] - 1; k >= start; k--) {
      int at = falseAt[terms[k]];
      if (at < before) {
        if (at >= root && coefficients[k] <= surplus) {
          surplus -= coefficients[k];
        } else {
          buffer[to++] = terms[k];
        }
      }
    }
    database.steps += store.ends[row] - start;
  }

  /**
   * Adds the reason as a row to an empty derivation, simplified by the root's units. Returns its
   * scope.
   */
  int load(int reason, int implied, Derivation into) {
    if (isClause(reason)) {
      return loadClause(reason, implied, into);
    }
    RowStore store = store(reason);
    int row = Reason.index(reason);
    int root = trail.start(1);
    int scope = store.scopes[row];
    if (database.ids != null) {
      for (int k = store.starts[row]; k < store.ends[row]; k++) {
        into.add(store.coefficients[k], store.literals[k]);
      }
      into.state(store.degrees[row], database.ids.idOf(reason, implied, database.proofs));
      dropRootTerms(into);
      database.steps += 2L * (store.ends[row] - store.starts[row]);
      return scope;
    }
    long degree = store.degrees[row];
    for (int k = store.starts[row]; k < store.ends[row]; k++) {
      int literal = store.literals[k];
      if (trail.falseAt[literal] < root) {
        scope = Math.max(scope, trail.unitScopes[literal >> 1]);
      } else if (trail.falseAt[literal ^ 1] < root) {
        degree -= store.coefficients[k];
      } else {
        into.add(store.coefficients[k], literal);
      }
    }
    into.state(degree, Proof.NONE);
    database.steps += 2L * (store.ends[row] - store.starts[row]);
    return scope;
  }

  /** Does the same with the clause that {@link #explain} finds for the reason. */
  int loadClause(int reason, int implied, Derivation into) {
    explain(reason, implied);
    int root = trail.start(1);
    int scope = scope(reason);
    for (int k = from; k < to; k++) {
      if (trail.falseAt[literals[k]] < root && database.ids == null) {
        scope = Math.max(scope, trail.unitScopes[literals[k] >> 1]);
      } else if (literals[k] != implied) {
        into.add(1, literals[k]);
      }
    }
    if (implied != CONFLICT) {
      into.add(1, implied);
    }
    RowIds ids = database.ids;
    if (ids == null) {
      into.state(1, Proof.NONE);
    } else {
      int id = ids.idOf(reason, implied, database.proofs);
      int kind = Reason.kind(reason);
      if (kind == Reason.CLAUSE
          || (kind == Reason.BINARY && id == ids.binary(implied, Reason.index(reason)))) {
        into.state(1, id);
      } else {
        into.state(1, weakening(ids.ledger, into, id));
      }
      dropRootTerms(into);
    }
    return scope;
  }

  /** Justifies a clause, given as terms, whose negation violates a row. Null without a ledger. */
  static @Nullable Fact weakening(@Nullable Ledger ledger, Derivation clause, int row) {
    if (ledger == null) {
      return null;
    }
    Claim claim = ledger.claim(1);
    for (int i = 0; i < clause.size(); i++) {
      claim.term(clause.coefficient(i), clause.literal(i));
    }
    return ledger.lazily(() -> claim.byPropagation(Claim.NEGATION, row));
  }

  /** Takes out the root's literals step by step, as a proof needs it. */
  private void dropRootTerms(Derivation row) {
    int root = trail.start(1);
    boolean any = false;
    for (int i = 0; root > 0 && i < row.size(); i++) {
      if (trail.falseAt[row.literal(i)] < root) {
        row.dropFalse(i);
        any = true;
      } else if (trail.falseAt[row.literal(i) ^ 1] < root) {
        row.weaken(i, row.coefficient(i));
        any = true;
      }
    }
    if (any) {
      row.saturate();
    }
  }

  /** Notes that a conflict used the row, which protects it from deletion for a while. */
  void touch(int reason) {
    int index = Reason.index(reason);
    if (Reason.kind(reason) == Reason.CLAUSE) {
      int[] arena = database.clauses.arena;
      int start = index + Clauses.HEADER;
      int quality = arena[index + Clauses.QUALITY];
      arena[index + Clauses.QUALITY] =
          qualityAfterUse(quality, arena, start, start + arena[index + Clauses.SIZE]);
    } else if (Reason.kind(reason) == Reason.ROW) {
      RowStore rows = database.rows;
      rows.qualities[index] =
          qualityAfterUse(
              rows.qualities[index], rows.literals, rows.starts[index], rows.ends[index]);
    }
  }

  private int qualityAfterUse(int quality, int[] terms, int start, int end) {
    int glue = RowQuality.glue(quality);
    return RowQuality.used(quality, glue <= RowQuality.CORE_GLUE ? glue : glue(terms, start, end));
  }

  /**
   * Returns the number of levels above the root among the false literals; see {@link
   * #assumptionLevels}.
   */
  int glue(int[] terms, int start, int end) {
    if (levelStamps.length <= trail.level || stamp == Integer.MAX_VALUE) {
      levelStamps = new int[2 * trail.level + 2];
      stamp = 0;
    }
    stamp++;
    levelStamps[0] = stamp;
    int glue = 0;
    for (int k = start; k < end; k++) {
      if (trail.values[terms[k]] < 0) {
        int level = trail.levels[terms[k] >> 1];
        glue += levelStamps[level] == stamp ? 0 : level <= assumptionLevels ? 1 : 2;
        levelStamps[level] = stamp;
      }
    }
    database.steps += end - start;
    return (glue + 1) >> 1;
  }
}
