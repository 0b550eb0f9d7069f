package org.putnam.core.lp.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Exchange;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Search;
import org.putnam.core.testing.Answers;
import org.putnam.core.testing.HardProblems;

/** The searches of one tree take random turns on one thread, so that a failure can be repeated. */
class SharedTreeTest {
  private long guestNodes;

  @Property(seed = "25", tries = 600)
  void anyOrderOfTurnsAgreesWithBruteForce(@ForAll long seed) {
    guestNodes = 0;
    Answers.check(
        seed % 2 == 0 ? HardProblems.of(seed, 14) : HardProblems.knapsacks(seed, 3, 14),
        (incumbent, budget) -> inTurns(incumbent, budget, new Random(seed)));
    Statistics.collect(guestNodes > 0);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
  }

  private boolean inTurns(Incumbent incumbent, Budget budget, Random random) {
    Set<Technique> techniques = EnumSet.allOf(Technique.class);
    techniques.removeIf(technique -> random.nextInt(3) > 0);
    Exchange exchange = new Exchange(incumbent.problem().variableCount());
    Search first = Search.of(incumbent, budget);
    Relaxation lp = new Relaxation(first);
    lp.add(incumbent.problem(), 0);
    TreeSearch lead =
        new TreeSearch(
            lp,
            learner(first, techniques, exchange),
            incumbent,
            incumbent.problem(),
            techniques,
            TreeStyle.BRANCH_AND_CUT,
            0);
    lead.invite();
    List<TreeSearch> searches = new ArrayList<>(List.of(lead));
    while (!budget.isStopped()) {
      SharedTree tree = lead.shared();
      if (tree != null && searches.size() < 3) {
        Search search = Search.of(incumbent, budget);
        searches.add(tree.join(search, learner(search, techniques, exchange), random.nextLong()));
      } else if (searches.size() > 1 && random.nextInt(30) == 0) {
        // A guest that never runs again must take no node with it.
        searches.remove(1);
      }
      TreeSearch next = searches.get(random.nextInt(searches.size()));
      long nodes = budget.counted(Counter.NODES);
      boolean proved = next.run(budget.slice(1 + random.nextInt(3000)));
      guestNodes += next == lead ? 0 : budget.counted(Counter.NODES) - nodes;
      if (proved) {
        return true;
      }
    }
    return false;
  }

  private static Learner learner(Search search, Set<Technique> techniques, Exchange exchange) {
    Learner learner = new Learner(search, techniques);
    learner.connect(exchange);
    return learner;
  }

  @Example
  void aNodeInAnotherHandKeepsTheTreeOpenAndBoundsIt() {
    OpenNodes<Node> open = new OpenNodes<>(false);
    OpenNodes.Worker<Node> lead = open.newWorker();
    OpenNodes.Worker<Node> guest = open.newWorker();
    Node root = new Node(null, -1);
    open.start(lead, root);
    Node first = new Node(root, 0);
    Node second = new Node(root, 1);
    first.bound = 9;
    second.bound = 7;
    open.split(lead, first, second);
    assertSame(second, open.next(guest, 100, true));
    open.close(lead);
    assertNull(open.next(lead, 100, true));
    assertFalse(open.isClosed());
    assertTrue(open.isStarved(lead));
    List<Node> left = new ArrayList<>();
    open.forEach(left::add);
    assertEquals(List.of(second), left);

    open.leave(guest, () -> null);
    assertSame(second, open.next(lead, 100, true));
    open.close(lead);
    assertTrue(open.isClosed());
    assertEquals(1, open.closedShare());
  }
}
