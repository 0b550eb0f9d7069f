package org.putnam.core.solvers.knapsack;

import java.util.List;
import org.putnam.core.problem.Literals;
import org.putnam.core.proof.Proof;

/**
 * Literals of which at most one is true, as a {@link KnapsackDiagram} takes them. Its options are
 * the members, in their order, and then that none is true, unless one must be.
 *
 * @param atMostRow the proof's row that allows one member, or {@link Proof#NONE} for a single one
 * @param atLeastRow the proof's row that asks for one, or {@link Proof#NONE} if there is none
 */
public record OptionGroup(List<Member> members, int atMostRow, int atLeastRow) {
  /** A literal, and what it adds to the weight and to the cost when true. Each has any sign. */
  public record Member(int literal, long weight, long cost) {
    /** Returns the other literal. Both sums then count from where this one is true. */
    Member negated() {
      return new Member(Literals.not(literal), -weight, -cost);
    }
  }

  /** Returns the group of a plain item, which is taken or left. */
  public static OptionGroup of(Member item) {
    return new OptionGroup(List.of(item), Proof.NONE, Proof.NONE);
  }

  boolean isPlain() {
    return members.size() == 1 && !needsOne();
  }

  boolean needsOne() {
    return atLeastRow != Proof.NONE;
  }

  int optionCount() {
    return members.size() + (needsOne() ? 0 : 1);
  }

  long weight(int option) {
    return option < members.size() ? members.get(option).weight : 0;
  }

  long cost(int option) {
    return option < members.size() ? members.get(option).cost : 0;
  }

  /** Returns how far its options' weights lie apart. */
  long spread() {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int option = 0; option < optionCount(); option++) {
      least = Math.min(least, weight(option));
      most = Math.max(most, weight(option));
    }
    return most - least;
  }
}
