package org.putnam.core.lp.mixed;

import org.jspecify.annotations.Nullable;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.lp.tree.OpenNode;

/** A subproblem: its parent's, with the atom {@code view >= value} true. */
final class BoundNode extends OpenNode<BoundNode> {
  /** What an atom takes in a list. */
  private static final int ATOM_BYTES = 16;

  final int view;
  final long value;

  /** A cost that no solution here is below. The number is exactly that, and is proved. */
  volatile double bound;

  /** Bounds that the LP showed to follow here, to be set again when the search returns. */
  @Nullable Atoms tightened;

  /** Whether a whole LP point here has been tried, and was no better solution. */
  boolean triedPoint;

  /** Whether the LP has failed here, and has been factored anew for it. */
  boolean refactored;

  BoundNode(@Nullable BoundNode parent, int view, long value) {
    super(parent);
    this.view = view;
    this.value = value;
    bound = parent == null ? Double.NEGATIVE_INFINITY : parent.bound;
  }

  @Override
  protected long inheritedBytes() {
    return parent == null || parent.tightened == null
        ? 0
        : (long) ATOM_BYTES * parent.tightened.size();
  }
}
