package org.putnam.core.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.proof.Steps;

/**
 * Stores and propagates clauses. A binary clause of scope 0 is only a pair of implications, and is
 * never deleted. All others lie end to end in one array, the arena, and have two watched literals,
 * each with a blocking literal (Chaff, MiniSat). A clause is named by its offset in the arena.
 */
final class Clauses {
  /** The header's word with the number of literals. */
  static final int SIZE = 0;

  /** The header's word with the {@link RowQuality}. */
  static final int QUALITY = 1;

  /** The header's word with the scope; see {@link Search}. */
  static final int SCOPE = 2;

  /** The header's word with the index at which the last search for a new watch ended. */
  private static final int SEARCH_FROM = 3;

  /** The header's length. The literals follow it, the two watched ones first. */
  static final int HEADER = 4;

  int[] arena = new int[64];

  /** How much of the arena is in use. */
  int end;

  long steps;
  private final Trail trail;
  private final @Nullable RowIds ids;

  /** By literal: the literals that must be true if it is false. */
  private final IntLists binaries = new IntLists();

  /**
   * By literal: pairs of a clause that watches it and a blocker, another literal of that clause.
   * While the blocker is true, the clause need not be read.
   */
  private final IntLists watches = new IntLists();

  Clauses(Trail trail, @Nullable RowIds ids) {
    this.ids = ids;
    this.trail = trail;
  }

  void grow(int capacity) {
    binaries.grow(2 * capacity);
    watches.grow(2 * capacity);
  }

  /** Adds a clause that watches its first two literals; returns it as a reason for the first. */
  int add(int[] literals, int size, int quality, int scope, int id) {
    if (size == 2 && scope == 0) {
      if (ids != null) {
        ids.addBinary(literals[0], literals[1], id);
      }
      binaries.add(literals[0], literals[1]);
      binaries.add(literals[1], literals[0]);
      return Reason.of(Reason.BINARY, literals[1]);
    }
    if (end + HEADER + size > arena.length) {
      arena = Arrays.copyOf(arena, end + end / 2 + HEADER + size);
    }
    int clause = end;
    if (ids != null) {
      ids.setClause(clause, id);
    }
    arena[clause + SIZE] = size;
    arena[clause + QUALITY] = quality;
    arena[clause + SCOPE] = scope;
    System.arraycopy(literals, 0, arena, clause + HEADER, size);
    end += HEADER + size;
    watch(clause);
    return Reason.of(Reason.CLAUSE, clause);
  }

  private void watch(int clause) {
    int first = arena[clause + HEADER];
    int second = arena[clause + HEADER + 1];
    arena[clause + SEARCH_FROM] = 2;
    watches.add(first, clause, second);
    watches.add(second, clause, first);
  }

  /** Returns the offset of the clause after this one. */
  int next(int clause) {
    return clause + HEADER + arena[clause + SIZE];
  }

  /**
   * Propagates the binary clauses of a literal that has just become false. If one is in conflict,
   * returns its other literal, and otherwise -1.
   */
  int propagateBinaries(int falsified) {
    int[] list = binaries.lists[falsified];
    byte[] values = trail.values;
    int stop = list[0];
    steps += 1 + (stop >> 1);
    for (int i = 1; i < stop; i++) {
      int other = list[i];
      if (values[other] == 0) {
        trail.assign(other, Reason.of(Reason.BINARY, falsified));
      } else if (values[other] < 0) {
        return other;
      }
    }
    return -1;
  }

  /**
   * Visits the clauses that watch a literal which has just become false, and returns any conflict.
   */
  int propagate(int falsified) {
    int[][] lists = watches.lists;
    int[] list = lists[falsified];
    int stop = list[0];
    byte[] values = trail.values;
    int[] memory = arena;
    int conflict = Reason.NONE;
    int kept = 1;
    int work = stop >> 1;
    int i = 1;
    while (i < stop) {
      int clause = list[i];
      int blocker = list[i + 1];
      i += 2;
      list[kept] = clause;
      list[kept + 1] = blocker;
      kept += 2;
      if (values[blocker] > 0) {
        continue;
      }
      work += 5;
      int base = clause + HEADER;
      int other = memory[base] ^ memory[base + 1] ^ falsified;
      list[kept - 1] = other;
      if (values[other] > 0) {
        continue;
      }
      // Going on from where the last search ended keeps long clauses linear (Gent, 2013).
      int resume = base + memory[clause + SEARCH_FROM];
      int limit = base + memory[clause + SIZE];
      int k = resume;
      while (k < limit && values[memory[k]] < 0) {
        k++;
      }
      work += (k - resume) >> 1;
      if (k == limit) {
        k = base + 2;
        while (k < resume && values[memory[k]] < 0) {
          k++;
        }
        work += (k - base) >> 1;
        k = k == resume ? limit : k;
      }
      if (k < limit) {
        int replacement = memory[k];
        memory[clause + SEARCH_FROM] = k - base;
        memory[base] = other;
        memory[base + 1] = replacement;
        memory[k] = falsified;
        // The usual case is written out, since C1 would not inline the call.
        int[] target = lists[replacement];
        int last = target[0];
        if (last + 2 <= target.length) {
          target[last] = clause;
          target[last + 1] = other;
          target[0] = last + 2;
        } else {
          watches.add(replacement, clause, other);
        }
        kept -= 2;
        work += 4;
      } else if (values[other] == 0) {
        trail.assign(other, Reason.of(Reason.CLAUSE, clause));
      } else {
        conflict = Reason.of(Reason.CLAUSE, clause);
        System.arraycopy(list, i, list, kept, stop - i);
        kept += stop - i;
        break;
      }
    }
    list[0] = kept;
    steps += work;
    return conflict;
  }

  /**
   * Compacts the arena and rebuilds the watches. It frees the clauses marked as deleted, and
   * simplifies the others by root units. Only a unit whose scope is at most the clause's counts,
   * since any other may be forgotten while the clause lives on.
   */
  void collect() {
    assert trail.level == 0;
    watches.clear();
    int kept = 0;
    for (int clause = 0; clause < end; ) {
      int following = next(clause);
      int scope = arena[clause + SCOPE];
      boolean drop = arena[clause + QUALITY] == RowQuality.DELETED;
      System.arraycopy(arena, clause, arena, kept, HEADER);
      int size = 0;
      Steps shortened = null;
      for (int k = clause + HEADER; k < following && !drop; k++) {
        int literal = arena[k];
        int value = trail.unitScopes[literal >> 1] <= scope ? trail.values[literal] : 0;
        drop = value > 0;
        if (value == 0 || size < 2) {
          arena[kept + HEADER + size++] = literal;
        } else if (ids != null && !drop) {
          shortened = shortened == null ? ids.ledger.steps().add(ids.clause(clause)) : shortened;
          shortened.add(ids.ledger.unit(literal ^ 1));
        }
      }
      if (ids != null) {
        ids.moveClause(clause, drop ? -1 : kept, shortened);
      }
      if (!drop) {
        arena[kept + SIZE] = size;
        watch(kept);
        kept = next(kept);
      }
      clause = following;
    }
    steps += end + watches.lists.length;
    end = kept;
  }

  /** The watch invariant: there are two watches for each clause, on its first two literals. */
  boolean watchesAreConsistent() {
    long unwatched = 0;
    for (int clause = 0; clause < end; clause = next(clause)) {
      unwatched += 2;
    }
    for (int literal = 0; literal < watches.lists.length; literal++) {
      int[] list = watches.lists[literal];
      for (int i = 1; i < list[0]; i += 2) {
        if (arena[list[i] + HEADER] != literal && arena[list[i] + HEADER + 1] != literal) {
          return false;
        }
        unwatched--;
      }
    }
    return unwatched == 0;
  }
}
