package org.putnam.core.portfolio.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Example;
import org.putnam.core.base.Incumbent;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;

/** The rules by what they are for, and not by their tuned values. */
class PolicyTest {
  private static final long CUTOFF = 1000;
  private static final long LONG = 10_000_000_000L;

  private static Policy policy(boolean clausal, boolean optimizing) {
    ProblemBuilder builder = Problem.builder(100);
    for (int v = 0; v < 100; v++) {
      builder.term(1, Literals.positive(v));
    }
    builder.atLeast(clausal ? 1 : 50);
    for (int v = 0; optimizing && v < 100; v++) {
      builder.term(100 + v, Literals.positive(v));
    }
    Incumbent incumbent = new Incumbent(builder.minimize(BigInteger.ZERO).build());
    if (optimizing) {
      incumbent.cutOff(BigInteger.valueOf(CUTOFF));
    }
    return new Policy(ProblemMeasures.of(incumbent), 1);
  }

  private static Policy policy() {
    return policy(false, true);
  }

  private static Account after(Policy policy, long work, Progress progress) {
    Account account = policy.open(progress);
    policy.charge(account, work, false);
    return account;
  }

  private static double weight(Policy policy, long work, Progress progress) {
    return policy.weight(after(policy, work, progress));
  }

  /** Returns a policy in which another subsolver has had enough work to be judged. */
  private static Policy beside(Progress other) {
    Policy policy = policy();
    after(policy, 200_000_000, other);
    return policy;
  }

  private static Progress tree(long rootBound, long bound, double closedShare) {
    return new Progress.OfTree(true, true, bound, rootBound, 1_000_000, closedShare);
  }

  private static void falling(double... weights) {
    for (int i = 1; i < weights.length; i++) {
      assertTrue(weights[i - 1] > weights[i] && weights[i] > 0, Arrays.toString(weights));
    }
  }

  @Example
  void aRunningSliceCostsItsAccountTheNextTurn() {
    Policy policy = policy();
    Account light = after(policy, 1_000, new Progress.Unmeasured());
    Account other = after(policy, 2_000, new Progress.Unmeasured());
    assertTrue(policy.precedes(light, other));
    double advance = policy.advance(light, policy.sliceLength(light));
    assertTrue(policy.precedes(other, light));
    policy.settle(light, advance);
    assertTrue(policy.precedes(light, other));
  }

  @Example
  void slicesShrinkBesideAFarHeavierSubsolver() {
    Progress leader = new Progress.OfBlocks(false, false, 0);
    long[] lengths = new long[2];
    for (int i = 0; i < lengths.length; i++) {
      Policy policy = policy();
      after(policy, 1_000_000, i == 0 ? new Progress.Unmeasured() : leader);
      lengths[i] = policy.sliceLength(after(policy, 1_000_000, Progress.OfTree.NOT_STARTED));
    }
    falling(lengths[0], lengths[1]);
  }

  @Example
  void aTreeWeighsLessWithAWiderGapAndOnceItIsStuck() {
    long work = 100_000_000;
    falling(
        weight(policy(), work, tree(990, 990, 0.001)),
        weight(policy(), work, tree(900, 900, 0.001)),
        weight(policy(), work, tree(700, 700, 0.001)),
        weight(policy(), work, tree(990, 990, 0)),
        weight(policy(), work, tree(100, 100, 0.001)));
  }

  @Example
  void aClosingTreeKeepsItsWeightWhateverItsGap() {
    double open = weight(policy(), LONG, tree(900, 900, 0.001));
    falling(weight(policy(), LONG, tree(100, 100, 0.5)), open);
    falling(weight(policy(), LONG, tree(100, 600, 0.001)), open);
  }

  @Example
  void aTreeGivesWayToCoresThatAreAhead() {
    Progress tree = tree(900, 900, 0.001);
    falling(
        weight(beside(new Progress.OfCores(800, 0)), 1, tree),
        weight(beside(new Progress.OfCores(910, 0)), 1, tree),
        weight(beside(new Progress.OfCores(990, 0)), 1, tree));
  }

  @Example
  void aRootLosesWeightIfItIsWeakAmongClausesOrNeverEnds() {
    Progress weak = new Progress.OfTree(true, false, 500, 500, 0, 0);
    falling(
        weight(policy(), 1, weak),
        weight(policy(true, true), 1, weak),
        weight(policy(), LONG, Progress.OfTree.NOT_STARTED));
  }

  @Example
  void withoutAnObjectiveATreeGoesAfterLearningAndFades() {
    Policy policy = policy(false, false);
    Account tree = policy.open(Progress.OfTree.NOT_STARTED);
    assertTrue(policy.precedes(policy.open(new Progress.OfLearning(true, 0)), tree));
    falling(weight(policy, 1, tree(0, 0, 0)), weight(policy, LONG, tree(0, 0, 0)));
  }

  @Example
  void coresWeighLessTheFurtherTheyAreBehindAndOnceTheyStall() {
    Progress tree = tree(900, 900, 0.001);
    long work = 10_000_000;
    double never = Double.POSITIVE_INFINITY;
    falling(
        weight(beside(tree), work, new Progress.OfCores(900, 1)),
        weight(beside(tree), work, new Progress.OfCores(890, 1)),
        weight(beside(tree), work, new Progress.OfCores(800, 1)),
        weight(beside(tree), work, new Progress.OfCores(900, never)),
        weight(beside(tree), work, new Progress.OfCores(100, 1)),
        weight(beside(tree), work, new Progress.OfCores(100, never)));
  }

  @Example
  void coresThatAreOnCourseKeepTheirWeight() {
    Progress tree = tree(500, 500, 0.001);
    long work = 1_000_000_000;
    falling(
        weight(beside(tree), work, new Progress.OfCores(900, work)),
        weight(beside(tree), work, new Progress.OfCores(900, 2.2 * work)));
  }

  @Example
  void learningOfLowGlueGainsLateUnlessTheTreeIsClosing() {
    long work = 50_000_000;
    Progress low = new Progress.OfLearning(false, 10);
    Progress high = new Progress.OfLearning(false, 40);
    Progress open = tree(900, 900, 0.001);
    falling(weight(beside(open), work, low), weight(policy(), work, low));
    assertEquals(weight(policy(), work, low), weight(beside(tree(900, 900, 0.5)), work, low));
    assertEquals(weight(policy(), work, high), weight(beside(open), work, high));
  }

  @Example
  void learningWeighsLessWithMoreGlueAndClausesWinAmongClauses() {
    long work = 50_000_000;
    falling(
        weight(policy(true, true), work, new Progress.OfLearning(false, 10)),
        weight(policy(), work, new Progress.OfLearning(true, 10)),
        weight(policy(), work, new Progress.OfLearning(true, 40)),
        weight(policy(true, true), work, new Progress.OfLearning(true, 10)),
        weight(policy(), work, new Progress.OfLearning(true, 100)));
  }

  @Example
  void anEnumerationWeighsMoreTheNearerItsEnd() {
    falling(
        weight(policy(), 10_000_000, new Progress.OfEnumeration(0.5)),
        weight(policy(), 10_000_000, new Progress.OfEnumeration(0.05)),
        weight(policy(), 10_000_000, new Progress.OfEnumeration(0.001)));
  }

  @Example
  void heuristicsThatFindNothingKeepMoreWhereNoProofIsInSight() {
    for (Progress heuristic :
        List.of(
            new Progress.OfLocalSearch(false),
            new Progress.OfNeighbourhoods(),
            new Progress.Unmeasured())) {
      // These trees weigh the same.
      double stuck = weight(beside(tree(100, 100, 0)), LONG, heuristic);
      double slow = weight(beside(tree(100, 100, 0.001)), LONG, heuristic);
      falling(slow, weight(beside(tree(100, 370, 0.001)), LONG, heuristic));
      assertTrue(stuck >= slow);
    }
  }

  @Example
  void aSolutionRestoresAHeuristicsWeight() {
    Policy policy = policy();
    Account account = policy.open(new Progress.OfLocalSearch(false));
    double fresh = policy.weight(account);
    policy.charge(account, LONG, false);
    falling(fresh, policy.weight(account));
    policy.charge(account, 1, true);
    assertEquals(fresh, policy.weight(account));
  }

  @Example
  void aDensePackingGetsLongLocalSearchesUnlessTheTreeIsClosing() {
    Progress packing = new Progress.OfLocalSearch(true);
    Progress other = new Progress.OfLocalSearch(false);
    Progress open = tree(100, 100, 0.001);
    Progress closing = tree(100, 100, 0.5);
    falling(weight(beside(open), 1, packing), weight(beside(open), 1, other));
    assertEquals(weight(beside(closing), 1, other), weight(beside(closing), 1, packing));
  }

  @Example
  void aLagrangianSearchLeadsWhileItIsAheadOrClosing() {
    Progress tree = tree(900, 900, 0.001);
    falling(
        weight(beside(tree), 1, new Progress.OfLagrangianAssignment(true, true, 901)),
        weight(beside(tree), 1, new Progress.OfLagrangianAssignment(true, true, 900)),
        weight(beside(tree), 1, new Progress.OfLagrangianAssignment(false, true, 900)));
    falling(
        weight(policy(), 100_000_000, new Progress.OfLagrangianCover(0.5)),
        weight(policy(), 1, new Progress.OfLagrangianCover(0)),
        weight(policy(), 100_000_000, new Progress.OfLagrangianCover(0.01)));
  }

  @Example
  void aMultiKnapsackLeadsWhileItsEndIsInSight() {
    double leading = weight(policy(), LONG, new Progress.OfMultiKnapsack(LONG));
    assertEquals(leading, weight(policy(), 1, new Progress.OfMultiKnapsack(1e30)));
    falling(leading, weight(policy(), LONG, new Progress.OfMultiKnapsack(1e30)));
  }

  @Example
  void aSpecialSearchStartsFirstAndLocalSearchWithIt() {
    Policy policy = policy();
    Account special = policy.open(new Progress.OfMultiKnapsack(0));
    Account tree = policy.open(Progress.OfTree.NOT_STARTED);
    Account local = policy.open(new Progress.OfLocalSearch(false));
    assertTrue(policy.precedes(policy.open(new Progress.OfLagrangianCover(0)), tree));
    assertTrue(policy.precedes(special, tree) && policy.precedes(local, tree));
    assertTrue(
        policy.precedes(tree, policy.open(new Progress.OfLagrangianAssignment(false, false, 0))));
  }

  @Example
  void aNewPresolveTakesMoreFixingsTheMoreItWouldLose() {
    assertTrue(beside(tree(900, 900, 0)).shouldRestart(30));
    assertFalse(beside(tree(900, 900, 0)).shouldRestart(10));
    assertFalse(beside(tree(900, 900, 0.2)).shouldRestart(30));
    assertFalse(beside(new Progress.OfMultiKnapsack(1)).shouldRestart(99));
    assertFalse(beside(new Progress.OfLagrangianAssignment(false, false, 0)).shouldRestart(99));
    assertTrue(beside(new Progress.OfLagrangianCover(0)).shouldRestart(99));
  }
}
