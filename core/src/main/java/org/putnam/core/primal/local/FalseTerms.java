package org.putnam.core.primal.local;

import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;

/** Keeps the terms of a row with the false ones first, so that either kind can be sampled. */
final class FalseTerms {
  private final Problem problem;

  /** The terms of each row in that order, and each term's place in it. */
  private final int[] order;

  private final int[] places;

  /** By row. */
  private final int[] counts;

  FalseTerms(Problem problem) {
    this.problem = problem;
    order = new int[problem.termCount()];
    places = new int[problem.termCount()];
    counts = new int[problem.rowCount()];
  }

  /** Sorts a row's terms, once. */
  void load(int row, boolean[] values) {
    int start = problem.start(row);
    int back = problem.end(row);
    for (int k = start; k < problem.end(row); k++) {
      places[k] = Literals.isTrue(problem.literal(k), values) ? --back : start + counts[row]++;
      order[places[k]] = k;
    }
  }

  int count(int row) {
    return counts[row];
  }

  /** Returns the term at a place, which is counted as the problem's terms are. */
  int termAt(int place) {
    return order[place];
  }

  void onTrue(int row, int term) {
    move(term, problem.start(row) + --counts[row]);
  }

  void onFalse(int row, int term) {
    move(term, problem.start(row) + counts[row]++);
  }

  private void move(int term, int place) {
    int other = order[place];
    order[places[term]] = other;
    places[other] = places[term];
    order[place] = term;
    places[term] = place;
  }
}
