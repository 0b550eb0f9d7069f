package org.putnam.core.portfolio;

import org.putnam.core.base.Budget;
import org.putnam.core.engine.Prover;

/**
 * A subsolver's search, such as a tree, that further threads may join when it deserves more work
 * than one thread can do. The {@link Portfolio} decides when they do, and charges the host for it.
 */
interface Joinable {
  /** A tree with fewer waiting nodes may be closed before a new search of it is built. */
  int NODES_TO_JOIN = 4;

  /** Returns whether a search that has joined, or one still to be built, would find work. */
  boolean hasWorkFor(boolean joined);

  /**
   * Returns a further search, which holds nothing that the host must wait for between its slices.
   */
  Prover join(long seed, Budget budget);
}
