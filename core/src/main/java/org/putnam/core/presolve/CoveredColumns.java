package org.putnam.core.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.putnam.core.problem.Literals;

/**
 * A column can go if others satisfy all of its rows for no more in total (Beasley). The others must
 * be pure, that is, no row has their negation. They are chosen greedily from the few cheapest in
 * each row. In weighted set covering this removes most columns.
 */
final class CoveredColumns {
  /** How many of each row's cheapest literals are kept. A replacement seldom needs a dearer one. */
  private static final int CHOICES = 4;

  private final Workspace space;
  private final Occurrences occurrences;

  /** For each row, its cheapest pure literals that satisfy it alone, in order, then -1. */
  private final int[] cheapest;

  /** By row: equals {@link #attempt} while the present attempt has yet to cover it. */
  private final int[] open;

  private int attempt;

  /** The literals that replace the last column that was found replaceable, some perhaps twice. */
  private final IntArrayList replacements = new IntArrayList();

  private CoveredColumns(Workspace space) {
    this.space = space;
    occurrences = space.occurrences();
    cheapest = new int[CHOICES * space.rowCount()];
    open = new int[space.rowCount()];
    for (int row = 0; row < open.length; row++) {
      rank(row);
    }
  }

  static void run(Workspace space) {
    Occurrences occurrences = space.occurrences();
    long least = Long.MAX_VALUE;
    for (int literal = 0; literal < 2 * space.variableCount; literal++) {
      if (occurrences.count(literal) > 0 && isPure(space, literal)) {
        least = Math.min(least, space.variables.cost(literal));
      }
    }
    space.spend(2L * space.variableCount);
    CoveredColumns columns = null;
    for (int literal = 0; literal < 2 * space.variableCount && space.mayContinue(); literal++) {
      // What only one column can replace is left to plain dominance.
      if ((space.variables.cost(literal) >> 1) >= least && space.hasExactColumn(literal >> 1)) {
        columns = columns == null ? new CoveredColumns(space) : columns;
        if (Witnesses.areAffordable(space) && columns.isReplaceable(literal)) {
          columns.drop(literal);
        }
      }
    }
  }

  private void drop(int literal) {
    int negation = Literals.not(literal);
    WorkspaceProof proof = space.proof;
    if (proof != null) {
      IntArrayList witness = IntArrayList.of(negation);
      for (int i = 0; i < replacements.size(); i++) {
        if (!witness.contains(replacements.getInt(i))) {
          witness.add(replacements.getInt(i));
        }
      }
      proof.ledger.addUnit(
          negation, Witnesses.justify(space, proof, negation, witness.toIntArray(), -1));
    }
    space.fix(negation);
  }

  private static boolean isPure(Workspace space, int literal) {
    return space.occurrences().count(Literals.not(literal)) == 0
        && space.hasExactColumn(literal >> 1)
        && space.variables.cost(literal) >= 0;
  }

  private void rank(int row) {
    int base = CHOICES * row;
    int count = 0;
    for (int k = space.start(row); k < space.end(row); k++) {
      int literal = space.literal(k);
      if (space.coefficient(k) == space.degree(row)
          && (count < CHOICES || precedes(literal, cheapest[base + CHOICES - 1]))
          && isPure(space, literal)) {
        count = Math.min(count + 1, CHOICES);
        int place = base + count - 1;
        for (; place > base && precedes(literal, cheapest[place - 1]); place--) {
          cheapest[place] = cheapest[place - 1];
        }
        cheapest[place] = literal;
      }
    }
    while (count < CHOICES) {
      cheapest[base + count++] = -1;
    }
    space.spend((2L * space.size(row)) + CHOICES);
  }

  private boolean precedes(int literal, int other) {
    long difference = space.variables.cost(literal) - space.variables.cost(other);
    return difference < 0
        || (difference == 0 && occurrences.count(literal) > occurrences.count(other));
  }

  private boolean isUsable(int choice, int literal) {
    return choice >= 0 && choice != literal && space.variables.isRoot(choice >> 1);
  }

  private boolean isReplaceable(int literal) {
    long cost = space.variables.cost(literal);
    long sum = 0;
    replacements.clear();
    space.spend(2L * occurrences.count(literal));
    for (int i = occurrences.start(literal); i < occurrences.end(literal); i++) {
      int place = CHOICES * occurrences.row(i);
      int last = place + CHOICES - 1;
      while (place < last && !isUsable(cheapest[place], literal)) {
        place++;
      }
      if (!isUsable(cheapest[place], literal) || space.variables.cost(cheapest[place]) > cost) {
        return false;
      }
      replacements.add(cheapest[place]);
      sum = Math.min(sum + space.variables.cost(cheapest[place]), cost + 1);
    }
    return sum <= cost || coverGreedily(literal, 1) || coverGreedily(literal, CHOICES);
  }

  private boolean coverGreedily(int literal, int choices) {
    attempt++;
    replacements.clear();
    for (int i = occurrences.start(literal); i < occurrences.end(literal); i++) {
      open[occurrences.row(i)] = attempt;
    }
    space.spend(2L * occurrences.count(literal));
    long left = space.variables.cost(literal);
    for (int i = occurrences.start(literal); i < occurrences.end(literal); i++) {
      if (open[occurrences.row(i)] == attempt) {
        int choice = choose(occurrences.row(i), literal, choices, left);
        if (choice < 0) {
          return false;
        }
        left -= space.variables.cost(choice);
        cover(choice, 0);
        replacements.add(choice);
      }
    }
    return true;
  }

  /** Returns the affordable literal of least cost for each row that it would cover, or -1. */
  private int choose(int row, int literal, int choices, long left) {
    int best = -1;
    double bestPrice = Double.POSITIVE_INFINITY;
    for (int place = CHOICES * row; place < (CHOICES * row) + choices; place++) {
      int choice = cheapest[place];
      if (isUsable(choice, literal) && space.variables.cost(choice) <= left) {
        double price =
            choices == 1 ? 0 : (double) space.variables.cost(choice) / cover(choice, attempt);
        if (price < bestPrice) {
          best = choice;
          bestPrice = price;
        }
      }
    }
    return best;
  }

  /** Counts the open rows that the literal satisfies, and gives them the mark. */
  private int cover(int choice, int mark) {
    int count = 0;
    for (int i = occurrences.start(choice); i < occurrences.end(choice); i++) {
      int row = occurrences.row(i);
      if (open[row] == attempt && space.coefficient(occurrences.term(i)) == space.degree(row)) {
        open[row] = mark;
        count++;
      }
    }
    space.spend((occurrences.count(choice) / 2) + 4L);
    return count;
  }
}
