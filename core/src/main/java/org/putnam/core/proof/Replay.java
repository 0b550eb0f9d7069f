package org.putnam.core.proof;

import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import org.putnam.core.problem.Literals;

/**
 * Collects the hints of reverse unit propagation, by propagating as the checker will. A row may
 * make more true there than it did in the search, and so bring the conflict sooner; this finds out,
 * and ends the hints at that row. It also leaves out the rows that do nothing.
 */
public final class Replay {
  private int[] hints = new int[16];
  private int hintCount;
  private int[] assigned = {};
  private int assignedCount;

  /** By literal: 1, -1 or 0 for true, false or free. */
  private byte[] values = {};

  private boolean conflicting;

  /** The present row's free terms, and the sum of its terms that are not false. */
  private int[] freeLiterals = {};

  private long[] freeCoefficients = {};
  private int freeCount;
  private long reachable;

  /** Starts with nothing assigned but what is then {@link #assume assumed}. */
  public Replay begin(int variableCount) {
    byte[] cleared = values;
    for (int i = 0; i < assignedCount; i++) {
      int literal = assigned[i];
      cleared[literal] = 0;
      cleared[Literals.not(literal)] = 0;
    }
    if (variableCount > freeLiterals.length) {
      int capacity = Math.max(variableCount, freeLiterals.length + freeLiterals.length / 2);
      values = Arrays.copyOf(values, 2 * capacity);
      assigned = new int[capacity];
      freeLiterals = new int[capacity];
      freeCoefficients = new long[capacity];
    }
    assignedCount = 0;
    hintCount = 0;
    hint(Claim.NEGATION);
    conflicting = false;
    return this;
  }

  private void hint(int id) {
    if (hintCount == hints.length) {
      hints = Arrays.copyOf(hints, 2 * hintCount);
    }
    hints[hintCount++] = id;
  }

  /** Makes true a literal that the claim's negation propagates. */
  public Replay assume(int literal) {
    if (values[literal] == 0) {
      values[literal] = 1;
      values[Literals.not(literal)] = -1;
      assigned[assignedCount++] = literal;
    } else {
      conflicting |= values[literal] < 0;
    }
    return this;
  }

  public boolean isTrue(int literal) {
    return values[literal] > 0;
  }

  /** Returns whether a hint for this literal would be of use. */
  public boolean lacks(int literal) {
    return values[literal] <= 0 && !conflicting;
  }

  /** Takes a row that, as things stand, makes the literal true and does nothing else. */
  public Replay imply(int literal, int id) {
    if (lacks(literal)) {
      hint(id);
      assume(literal);
    }
    return this;
  }

  /** Takes a row that makes the first literals of an array true, and does nothing else. */
  public Replay implyAll(int[] literals, int count, int id) {
    if (count > 0 && !conflicting) {
      hint(id);
      for (int i = 0; i < count; i++) {
        assume(literals[i]);
      }
    }
    return this;
  }

  /** Takes a term of the row that {@link #endRow} will end. */
  public void term(long coefficient, int literal) {
    if (values[literal] >= 0) {
      reachable += coefficient;
      if (values[literal] == 0) {
        freeLiterals[freeCount] = literal;
        freeCoefficients[freeCount++] = coefficient;
      }
    }
  }

  /** Takes the terms in a range of two arrays. */
  public void terms(long[] coefficients, int[] literals, int from, int to) {
    byte[] known = values;
    long sum = reachable;
    int free = freeCount;
    for (int k = from; k < to; k++) {
      int value = known[literals[k]];
      if (value >= 0) {
        sum += coefficients[k];
        if (value == 0) {
          freeLiterals[free] = literals[k];
          freeCoefficients[free++] = coefficients[k];
        }
      }
    }
    reachable = sum;
    freeCount = free;
  }

  /** Propagates the row whose terms were just given. */
  public Replay endRow(long degree, int id) {
    long slack = reachable - degree;
    if (!conflicting) {
      int before = assignedCount;
      conflicting = slack < 0;
      for (int i = 0; i < freeCount && !conflicting; i++) {
        if (freeCoefficients[i] > slack) {
          assume(freeLiterals[i]);
        }
      }
      if (conflicting || assignedCount > before) {
        hint(id);
      }
    }
    reachable = 0;
    freeCount = 0;
    return this;
  }

  /** Takes a row that is known to be violated by now, or {@link Claim#NEGATION}. */
  public Replay conflictWith(int id) {
    if (!conflicting) {
      hint(id);
      conflicting = true;
    }
    return this;
  }

  /**
   * Writes the claim with these hints, and returns its identity.
   *
   * @throws IllegalStateException if they lead to no conflict
   */
  public int justify(Claim claim) {
    checkState(conflicting, "internal error: the reasons for a row do not imply it");
    return claim.byPropagation(hints, hintCount);
  }
}
