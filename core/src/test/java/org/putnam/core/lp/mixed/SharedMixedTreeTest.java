package org.putnam.core.lp.mixed;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.base.Budget;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.SharedBounds;
import org.putnam.core.engine.globals.GlobalPropagators;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.testing.FixedChargeNetworks;
import org.putnam.core.testing.MixedCase;
import org.putnam.core.testing.RandomMixedProblems;
import org.putnam.core.testing.RealOracle;

/** Whether real threads meet in a tree is up to their timing, so here the searches take turns. */
class SharedMixedTreeTest {
  private static final int GUESTS = 2;

  @Property(tries = 400, seed = "1")
  void guestsAgreeWithBruteForceOnIntegers(@ForAll long seed) {
    MixedCase test = RandomMixedProblems.narrow(seed, 600);
    test.assertSolvedBy(solveInTurns(test.problem(), seed));
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 15));
  }

  @Property(tries = 60, seed = "2")
  void guestsAgreeWithARationalSimplexOnReals(@ForAll long seed) {
    RealOracle.assertSolvedBy(solveInTurns(FixedChargeNetworks.of(seed, 4, 7, true), seed));
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 5));
  }

  private static MixedIncumbent solveInTurns(MixedProblem problem, long seed) {
    Random random = new Random(seed);
    // With all of them, few problems this small would branch.
    Set<Technique> techniques = EnumSet.allOf(Technique.class);
    techniques.removeIf(technique -> random.nextInt(4) > 0);
    Budget budget = new Budget(Limits.NONE.withWork(200_000_000));
    MixedIncumbent incumbent = new MixedIncumbent(problem);
    SharedBounds bounds = new SharedBounds(problem.columnCount());
    MixedTree host =
        new MixedTree(new MixedRelaxation(search(incumbent, bounds, budget)), techniques, seed);
    host.invite();
    List<MixedTree> searches = new ArrayList<>(List.of(host));
    MixedTree next = host;
    while (!next.run(budget.slice(1 + random.nextInt(1_500)))) {
      assertFalse(budget.isStopped() || next.hasGivenUp(), problem::toString);
      if (host.shared() != null && searches.size() <= GUESTS) {
        searches.add(host.shared().join(search(incumbent, bounds, budget), seed));
      }
      next = searches.get(random.nextInt(searches.size()));
    }
    Statistics.collect(searches.size() > 1);
    return incumbent;
  }

  private static BoundSearch search(MixedIncumbent incumbent, SharedBounds bounds, Budget budget) {
    BoundSearch search = GlobalPropagators.newSearch(incumbent, budget);
    search.connect(bounds);
    search.catchUp();
    search.propagate();
    return search;
  }
}
