package org.putnam.core.lp.tree;

import org.putnam.core.engine.Implication;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;

/**
 * Justifies a tree. A node that is empty gets a <em>nogood</em>, the clause that not all literals
 * of its path are true. Those of two siblings resolve to their parent's, and the root's is empty.
 */
final class TreeProof {
  /** In place of a nogood, for a node that needs none because an ancestor has one. */
  private static final int COVERED = -1;

  private TreeProof() {}

  /** Returns the literals of the branches that lead to a node. */
  static int[] path(Node node) {
    int[] literals = new int[node.depth];
    for (Node at = node; at.parent != null; at = at.parent) {
      literals[at.depth - 1] = at.literal;
    }
    return literals;
  }

  /** Notes that a leaf is closed, and closes each ancestor that then has both children closed. */
  static void close(Node leaf, Ledger ledger, TreeBoundProof top) {
    int nogood = COVERED;
    for (Node node = leaf; !ledger.isSettled(); ) {
      for (Implication implication : node.implications) {
        ledger.release(implication.id());
      }
      if (node.nogood != Proof.NONE) {
        release(nogood, ledger);
        nogood = node.nogood;
      }
      Node parent = node.parent;
      if (parent == null) {
        if (nogood != COVERED) {
          ledger.refute(nogood);
        }
        return;
      } else if (parent.closedChild == Proof.NONE) {
        parent.closedChild = nogood;
        if (nogood != COVERED) {
          top.noteClosed(node, nogood);
        }
        return;
      }
      int own = nogood;
      int sibling = parent.closedChild;
      boolean needed = own != COVERED && sibling != COVERED && parent.nogood == Proof.NONE;
      nogood = needed ? ledger.steps().add(own).add(sibling).saturate().write() : COVERED;
      release(own, ledger);
      release(sibling, ledger);
      node = parent;
    }
  }

  private static void release(int nogood, Ledger ledger) {
    if (nogood != COVERED) {
      ledger.release(nogood);
    }
  }
}
