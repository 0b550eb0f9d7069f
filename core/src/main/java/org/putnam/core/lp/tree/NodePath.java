package org.putnam.core.lp.tree;

import org.jspecify.annotations.Nullable;
import org.putnam.core.engine.Implication;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Reason;
import org.putnam.core.engine.Search;
import org.putnam.core.engine.Tracer;
import org.putnam.core.proof.Proof;

/** Keeps the 0-1 search at a node of the tree. */
final class NodePath extends TreePath<Node> {
  private final Search search;
  private final Learner learner;
  private final @Nullable Tracer tracer;
  private int conflict;

  /** While a proof is being written and there is no {@link #conflict}: the row that is violated. */
  private int violated;

  NodePath(Search search, Learner learner) {
    super(search);
    this.search = search;
    this.learner = learner;
    tracer = search.tracer();
  }

  /** Closes the present node, whose assignment violates the LP's sum. */
  void fail(DualProof proof) {
    conflict = learning ? proof.register() : Reason.NONE;
    violated = (tracer == null || learning) ? Proof.NONE : proof.id();
    fail();
  }

  /** Closes the present node, for a reason that no row states. No proof may be being written. */
  void closeUnexplained() {
    assert tracer == null;
    learning = false;
    fail();
  }

  @Override
  protected void onEmpty(Node node) {
    if (tracer != null && node.nogood == Proof.NONE && !search.isRefuted()) {
      int[] path = TreeProof.path(node);
      node.nogood =
          conflict == Reason.NONE
              ? tracer.deriveNogoodFrom(path, violated)
              : tracer.deriveNogood(path, conflict);
      if (node.parent == null) {
        tracer.ledger().refute(node.nogood);
      }
    }
  }

  @Override
  protected boolean decide(Node node) {
    if (search.isFree(node.literal)) {
      search.decide(node.literal);
    } else if (tracer != null && search.isFalse(node.literal)) {
      node.nogood = tracer.deriveNogood(TreeProof.path(node), Reason.NONE);
    }
    return search.isTrue(node.literal);
  }

  @Override
  protected boolean restoreFixings(Node node) {
    if (tracer == null) {
      return node.fixings == null || restore(node.fixings, null);
    }
    for (int i = 0; i < node.implications.size(); i++) {
      Implication implication = tracer.rebase(node.implications.get(i));
      node.implications.set(i, implication);
      if (!restore(implication.literals(), implication)) {
        conflict = Reason.NONE;
        violated = implication.id();
        return false;
      }
    }
    return true;
  }

  private boolean restore(int[] fixings, @Nullable Implication justification) {
    for (int literal : fixings) {
      if (search.isFalse(literal)) {
        return false;
      } else if (search.isFree(literal)) {
        search.implyByPath(literal, justification);
      }
    }
    return true;
  }

  @Override
  protected boolean propagateSearch() {
    conflict = search.propagate();
    return conflict == Reason.NONE;
  }

  @Override
  protected void learn() {
    learner.learn(conflict);
  }
}
