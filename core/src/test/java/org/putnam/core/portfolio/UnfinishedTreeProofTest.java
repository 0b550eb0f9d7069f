package org.putnam.core.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.base.Arithmetic;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Search;
import org.putnam.core.lp.tree.TreeSearch;
import org.putnam.core.lp.tree.TreeStyle;
import org.putnam.core.problem.Limits;
import org.putnam.core.testing.HardProblems;
import org.putnam.core.testing.ProofRig;

class UnfinishedTreeProofTest {
  private static final long SLICE = 10_000;

  @Property(seed = "1", tries = 24)
  void itsBoundRisesAboveTheRootsAndSurvivesARestart(@ForAll long seed) {
    Random random = new Random(Arithmetic.mix(seed, 1));
    // Only a small tree closes enough nodes to restart, and only a large one stays unfinished.
    boolean restarting = random.nextBoolean();
    ProofRig rig =
        new ProofRig(HardProblems.knapsacks(seed, restarting ? 3 : 5, restarting ? 30 : 45));
    SolvePlan plan = new SolvePlan();
    plan.certify();
    if (restarting) {
      plan.treeStyle = TreeStyle.GROWING_CUTOFF;
    }
    plan.techniques.removeIf(technique -> technique.name().endsWith("_CUTS"));
    if (random.nextBoolean()) {
      plan.techniques.remove(Technique.LP_LEARNING);
    }
    Budget budget = new Budget(Limits.NONE);
    Search search = plan.newSearch(rig.incumbent, budget);
    TreeSearch tree =
        Methods.tree(search, new Learner(search, plan.techniques), rig.incumbent, plan);
    boolean done = false;
    while (!done && !tree.hasBranched()) {
      done = tree.run(budget.slice(SLICE));
    }
    BigInteger atRoot = rig.incumbent.bound();
    for (int slices = 20 + random.nextInt(400); slices > 0 && !done; slices--) {
      done = tree.run(budget.slice(SLICE));
    }
    if (done) {
      assertTrue(rig.conclude().isValid());
    } else {
      assertEquals(Optional.of(rig.incumbent.bound()), rig.concludeBound());
    }
    boolean risen = !done && rig.incumbent.bound().compareTo(atRoot) > 0;
    Statistics.label("risen")
        .collect(risen)
        .coverage(coverage -> coverage.check(true).count(count -> count > 5));
    Statistics.label("restarted")
        .collect(budget.counted(Counter.RESTARTS) > 0)
        .coverage(coverage -> coverage.check(true).count(count -> count > 0));
  }
}
