package org.putnam.core.lp.mixed;

import org.putnam.core.base.Budget;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Selection;

/**
 * The convex hull of an element of variable entries, over the root's bounds. The result is the sum
 * of each entry times its literal, and each such product is at least the greater of two envelopes
 * (McCormick, 1976). The same on the negations bounds the result from above.
 */
final class SelectionSeparator implements GlobalSeparator {
  private final Selection selection;

  SelectionSeparator(Selection selection) {
    this.selection = selection;
  }

  @Override
  public void separate(MixedRelaxation lp, MixedCutPool pool, Budget budget) {
    budget.spend(100L * selection.entries().size());
    separate(true, lp, pool);
    separate(false, lp, pool);
  }

  private void separate(boolean positive, MixedRelaxation lp, MixedCutPool pool) {
    CutBuilder cut = new CutBuilder().operand(1, new SignedOperand(selection.result(), positive));
    for (int place = 0; place < selection.entries().size(); place++) {
      SignedOperand entry = new SignedOperand(selection.entries().get(place), positive);
      int literal = selection.literals().get(place);
      long lower = entry.rootLower(lp.trail);
      long upper = entry.rootUpper(lp.trail);
      if (!SignedOperand.isModest(lower) || !SignedOperand.isModest(upper)) {
        return;
      }
      double chosen = GlobalSeparator.truth(literal, lp);
      if (entry.value(lp) - (double) upper * (1 - chosen) > (double) lower * chosen) {
        cut.operand(-1, entry).literal(upper, Literals.not(literal));
      } else {
        cut.literal(-lower, literal);
      }
    }
    cut.offerTo(pool);
  }
}
