package org.putnam.core.lp.mixed;

import org.putnam.core.base.Budget;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.Literals;

/**
 * Probes the fractional binary columns at the root. If a literal raises a bound from {@code l} to
 * {@code m}, then {@code view >= l + (m - l) * literal} is a cut (Savelsbergh, 1994). A literal
 * that fails is made false.
 */
final class ImpliedBoundSeparator {
  /** A longer rise is a big M that the simplex cannot bear. */
  private static final double GREATEST_RISE = 1e8;

  /** The share of the rise by which the point must violate a cut. */
  private static final double LEAST_VIOLATION = 0.01;

  private ImpliedBoundSeparator() {}

  static void separate(MixedRelaxation lp, MixedCutPool pool, int firstColumn, Budget slice) {
    BoundSearch search = lp.search;
    int columns = lp.trail.columnCount();
    for (int i = 0; i < 2 * columns && !slice.isExhausted() && !search.isRefuted(); i++) {
      int literal = (2 * firstColumn + i) % (2 * columns);
      if (lp.trail.isBinary(Views.column(literal)) && lp.isFractional(Views.column(literal))) {
        search.decide(literal, Views.valueOfLiteral(literal));
        if (!search.propagate()) {
          search.fix(Literals.not(literal), Views.valueOfLiteral(Literals.not(literal)));
          search.propagate();
        } else if (!slice.isStopped()) {
          cutByConsequences(lp, pool, literal);
        }
        search.backtrack(0, false);
      }
    }
  }

  private static void cutByConsequences(MixedRelaxation lp, MixedCutPool pool, int literal) {
    BoundTrail trail = lp.trail;
    double truth = lp.value(literal) + 1 - Views.valueOfLiteral(literal);
    for (int entry = trail.start(1) + 1; entry < trail.size(); entry++) {
      int view = trail.viewAt(entry);
      long root = trail.rootLower(view);
      double rise = (double) trail.lower(view) - (double) root;
      if (trail.valueAt(entry) == trail.lower(view)
          && rise <= GREATEST_RISE
          && (double) root + rise * (truth - LEAST_VIOLATION) > lp.value(view)) {
        pool.add(
            new CutBuilder()
                .view(1, view)
                .literal(root - trail.lower(view), literal)
                .atLeast(root));
      }
    }
  }
}
