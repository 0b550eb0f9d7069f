package org.putnam.core.lp.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.engine.Search;
import org.putnam.core.engine.Tracer;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Claim;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;
import org.putnam.core.proof.Steps;

/**
 * Justifies the bound of an unfinished tree, as far as its top shows it. There each node keeps its
 * LP's multipliers, and a row that says what its path has propagated. If a limit ends the solve,
 * the assumption of a lower cost closes those nodes just as a cutoff would have.
 *
 * <p>Most solves never use this, so it may take only a small share of their work.
 */
final class TreeBoundProof {
  /** The nodes down to this depth are kept, in the order of a binary heap. */
  private static final int MAX_DEPTH = 10;

  /** A kept term costs about ten units of work, so this makes them about 1% of the whole. */
  private static final long WORK_PER_TERM = 1000;

  /** Bounds the memory, and the time that the conclusion takes after the limit. */
  private static final long MAX_TERMS = 500_000;

  /**
   * What shows a node's bound.
   *
   * @param row what the path implies, or the nogood of a closed node
   * @param rows the LP's rows times their multipliers, or null for a closed node
   * @param scale the objective's multiplier
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Evidence(int[] path, long bound, int row, @Nullable Steps rows, long scale) {}

  private final Search search;
  private final Tracer tracer;
  private final Ledger ledger;
  private @Nullable Evidence[] nodes = new Evidence[2];
  private long terms;
  private int costShift;

  /** The bound that has been justified, and whether a node has come since. */
  private long justified;

  private boolean changed;

  TreeBoundProof(Search search, Tracer tracer) {
    this.search = search;
    this.tracer = tracer;
    ledger = tracer.ledger();
  }

  /** Forgets the tree. Its rows stay, as the bound that it has given may rest on them. */
  void restart() {
    nodes = new Evidence[2];
  }

  private static int place(Node node) {
    return node.parent == null ? 1 : 2 * place(node.parent) + (node.literal & 1);
  }

  private long boundAt(int place) {
    Evidence known = place < nodes.length ? nodes[place] : null;
    return known == null ? 0 : known.bound;
  }

  private boolean wants(Node node, long bound) {
    if (node.parent == null || node.depth > MAX_DEPTH || bound <= justified || ledger.isSettled()) {
      return false;
    }
    for (int place = place(node); place > 1; place /= 2) {
      if (boundAt(place) >= bound) {
        return false;
      }
    }
    return terms < Math.min(MAX_TERMS, search.budget().spent() / WORK_PER_TERM);
  }

  private void keep(Node node, Evidence evidence) {
    int place = place(node);
    nodes = place < nodes.length ? nodes : Arrays.copyOf(nodes, 2 << node.depth);
    nodes[place] = evidence;
    changed = true;
  }

  /** Takes the bound of the LP's sum, with the search at the node. */
  void noteBound(Node node, DualProof sum) {
    if (wants(node, sum.bound())) {
      Steps rows = sum.rowSteps();
      int[] implied = sum.impliedNegations();
      terms += rows.length() + implied.length;
      costShift = sum.costShift();
      int row = implied.length == 0 ? Proof.NONE : tracer.deriveFromTrail(implied);
      keep(node, new Evidence(TreeProof.path(node), sum.bound(), row, rows, sum.scale()));
    }
  }

  /** Takes a copy of a closed node's nogood. */
  void noteClosed(Node node, int nogood) {
    if (wants(node, Problem.MAX_SUM)) {
      terms += node.depth;
      int copy = ledger.steps().add(nogood).write();
      keep(node, new Evidence(new int[0], Problem.MAX_SUM, copy, null, 0));
    }
  }

  /** Returns the bound that the nodes show, which the incumbent will then accept. */
  long justifyBound() {
    long bound = changed ? shown(1) : 0;
    changed = false;
    // With every node closed, the tree is about to refute.
    if (bound > justified && bound < Problem.MAX_SUM) {
      justified = bound;
      List<@Nullable Evidence> postfix = new ArrayList<>();
      collect(1, bound, postfix);
      ledger
          .objective()
          .justify(bound, costShift, () -> prepare(postfix), cheaper -> refute(postfix, cheaper));
    }
    return justified;
  }

  private long shown(int place) {
    return place >= nodes.length
        ? 0
        : Math.max(boundAt(place), Math.min(shown(2 * place), shown(2 * place + 1)));
  }

  /** Lists the highest nodes that reach the bound. A null resolves the two results before it. */
  private void collect(int place, long bound, List<@Nullable Evidence> postfix) {
    if (boundAt(place) >= bound) {
      postfix.add(nodes[place]);
    } else {
      collect(2 * place, bound, postfix);
      collect(2 * place + 1, bound, postfix);
      postfix.add(null);
    }
  }

  private static void prepare(List<@Nullable Evidence> postfix) {
    for (Evidence node : postfix) {
      if (node != null && node.rows != null) {
        node.rows.prepare();
      }
    }
  }

  private int refute(List<@Nullable Evidence> postfix, int cheaper) {
    int[] nogoods = new int[MAX_DEPTH + 1];
    int count = 0;
    for (Evidence node : postfix) {
      if (node == null) {
        count--;
        nogoods[count - 1] =
            ledger.steps().add(nogoods[count - 1]).add(nogoods[count]).saturate().write();
      } else if (node.rows == null) {
        nogoods[count++] = node.row;
      } else {
        int sum = ledger.steps().add(node.scale, cheaper).add(1, node.rows).write();
        nogoods[count++] =
            ledger.claim(1).negations(1, node.path).byPropagation(Claim.NEGATION, node.row, sum);
      }
    }
    return nogoods[0];
  }
}
