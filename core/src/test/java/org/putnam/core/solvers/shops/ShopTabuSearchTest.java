package org.putnam.core.solvers.shops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Limits;

class ShopTabuSearchTest {
  private static final int JOBS = 4;
  private static final int MACHINES = 3;
  private static final int LAST = JOBS * MACHINES;

  private List<ShopGraph.Node> nodes;

  /** Returns the least makespan over all orders in which the jobs can take their next steps. */
  private long shortest(int[] steps, long[] jobs, long[] machines, long bound) {
    long best = bound;
    long end = Arrays.stream(jobs).max().orElseThrow();
    if (end >= bound || Arrays.stream(steps).sum() == LAST) {
      return Math.min(end, bound);
    }
    for (int job = 0; job < JOBS; job++) {
      if (steps[job] < MACHINES) {
        ShopGraph.Node node = nodes.get(job * MACHINES + steps[job]);
        long start = Math.max(node.release(), Math.max(jobs[job], machines[node.machine()]));
        long[] laterJobs = jobs.clone();
        long[] laterMachines = machines.clone();
        laterJobs[job] = start + node.length();
        laterMachines[node.machine()] = laterJobs[job];
        steps[job]++;
        best = start > node.latestStart() ? best : shortest(steps, laterJobs, laterMachines, best);
        steps[job]--;
      }
    }
    return best;
  }

  @Property(tries = 15, seed = "1")
  void findsTheShortestScheduleWithReleasesAndADeadline(@ForAll long seed) {
    Random random = new Random(seed);
    nodes = new ArrayList<>();
    List<ShopGraph.Edge> edges = new ArrayList<>();
    for (int node = 0; node < LAST; node++) {
      // A job may come back to a machine, and a step may take no time.
      long length = random.nextInt(20);
      long latest = node == MACHINES ? 10 : ShopGraph.FAR;
      nodes.add(
          new ShopGraph.Node(random.nextInt(MACHINES), length, random.nextInt(10), latest, node));
      edges.add(new ShopGraph.Edge(node, (node + 1) % MACHINES == 0 ? LAST : node + 1, length));
    }
    nodes.add(new ShopGraph.Node(-1, 0, 0, ShopGraph.FAR, LAST));
    ShopTabuSearch search = new ShopTabuSearch(ShopGraph.of(nodes, edges), seed);
    long[] starts = search.run(1000, new Budget(Limits.NONE).slice(1_000_000));
    assertEquals(shortest(new int[JOBS], new long[JOBS], new long[MACHINES], 1000), starts[LAST]);
    for (ShopGraph.Edge edge : edges) {
      assertTrue(starts[edge.later()] >= starts[edge.earlier()] + edge.lag());
    }
    for (int one = 0; one < LAST; one++) {
      ShopGraph.Node node = nodes.get(one);
      assertTrue(node.release() <= starts[one] && starts[one] <= node.latestStart());
      for (int other = 0; other < one; other++) {
        assertTrue(
            nodes.get(other).machine() != node.machine()
                || starts[one] + node.length() <= starts[other]
                || starts[other] + nodes.get(other).length() <= starts[one]);
      }
    }
  }

  @Example
  void refusesEdgesThatFormACycle() {
    List<ShopGraph.Node> two = Collections.nCopies(2, new ShopGraph.Node(-1, 0, 0, 5, 0));
    assertNull(
        ShopGraph.of(two, List.of(new ShopGraph.Edge(0, 1, 0), new ShopGraph.Edge(1, 0, 0))));
  }
}
