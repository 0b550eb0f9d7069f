package org.putnam.core.lp.tree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.base.Arithmetic;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Exchange;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.symmetry.SymmetryGroup;
import org.putnam.core.testing.Answers;

class MirrorPruningTest {
  private long fixings;

  /** The pruning begins at a random time, in a tree that a second search has joined. */
  @Property(seed = "26", tries = 1000)
  void agreesWithBruteForce(@ForAll long seed) {
    fixings = 0;
    Random random = new Random(Arithmetic.mix(seed));
    Answers.check(shiftable(random), (incumbent, budget) -> solve(incumbent, budget, random));
    Statistics.collect(fixings > 0);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 25));
  }

  private boolean solve(Incumbent incumbent, Budget budget, Random random) {
    Problem problem = incumbent.problem();
    // With no heuristic, the optimum is found only if the pruning has left one of its images.
    Set<Technique> techniques =
        EnumSet.of(
            Technique.LP_LEARNING, Technique.REDUCED_COST_FIXING, Technique.STRONG_BRANCHING);
    techniques.removeIf(technique -> random.nextBoolean());
    Exchange exchange = new Exchange(problem.variableCount());
    Search first = Search.of(incumbent, budget);
    Relaxation lp = new Relaxation(first);
    lp.add(problem, 0);
    Learner learner = new Learner(first, techniques);
    learner.connect(exchange);
    TreeSearch lead =
        new TreeSearch(lp, learner, incumbent, problem, techniques, TreeStyle.BRANCH_AND_CUT, 0);
    lead.invite();
    SymmetryGroup group = SymmetryGroup.of(problem, new Budget(Limits.NONE));
    int[][] elements = group == null ? null : group.elements(new Budget(Limits.NONE));
    List<TreeSearch> searches = new ArrayList<>(List.of(lead));
    boolean proved = false;
    for (int wait = random.nextInt(6); !proved && !budget.isStopped(); wait--) {
      if (wait == 0 && elements != null) {
        lead.pruneBy(new MirrorPruning(elements, new double[] {random.nextInt(2)}));
      }
      SharedTree tree = lead.shared();
      if (tree != null && searches.size() == 1) {
        Search search = Search.of(incumbent, budget);
        Learner second = new Learner(search, techniques);
        second.connect(exchange);
        searches.add(tree.join(search, second, 1));
      }
      proved =
          searches.get(random.nextInt(searches.size())).run(budget.slice(1 + random.nextInt(3000)));
    }
    fixings += budget.counted(Counter.SYMMETRY_FIXINGS);
    return proved;
  }

  /** Knapsack rows over a few blocks, closed under shifting the blocks, with some signs flipped. */
  private static Problem shiftable(Random random) {
    int blocks = 2 + random.nextInt(5);
    int width = 12 / blocks;
    int count = blocks * width;
    List<Integer> names = new ArrayList<>();
    for (int v = 0; v < count; v++) {
      names.add(Literals.of(v, random.nextInt(4) > 0));
    }
    Collections.shuffle(names, random);
    ProblemBuilder builder = Problem.builder(count);
    for (int rows = 1 + random.nextInt(3); rows > 0; rows--) {
      long[] weights = random.longs(count, -4, 12).map(weight -> Math.max(0, weight)).toArray();
      long degree = 8 + random.nextInt(20);
      for (int shift = 0; shift < count; shift += width) {
        for (int v = 0; v < count; v++) {
          builder.term(weights[v], names.get((v + shift) % count));
        }
        builder.atLeast(degree);
      }
    }
    long[] costs = random.longs(width, 10, 30).toArray();
    for (int v = 0; v < count; v++) {
      builder.term(costs[v % width], names.get(v));
    }
    return builder.minimize(BigInteger.ZERO).build();
  }
}
