package org.putnam.core.presolve.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.testing.MixedCase;
import org.putnam.core.testing.Optimum;
import org.putnam.core.testing.RandomMixedProblems;
import org.putnam.core.testing.RandomRealProblems;
import org.putnam.core.testing.RealOracle;

class MixedPresolverPropertiesTest {
  private static final Set<MixedReduction> ALL = EnumSet.allOf(MixedReduction.class);

  private static MixedPresolved presolve(MixedProblem problem, Set<MixedReduction> reductions) {
    return MixedPresolver.run(problem, reductions, new Budget(Limits.NONE));
  }

  private static Set<MixedReduction> allOrSome(Random random) {
    Set<MixedReduction> reductions = EnumSet.allOf(MixedReduction.class);
    int dropped = random.nextInt(3);
    reductions.removeIf(reduction -> random.nextInt(3) < dropped);
    return reductions;
  }

  /** Returns whether the oracle could tell. */
  private static boolean assertEquivalent(MixedProblem problem, MixedPresolved presolved) {
    BranchAndBound.Answer answer = BranchAndBound.solve(problem);
    return answer != null && assertEquivalent(problem, answer.optimum(), presolved);
  }

  private static boolean assertEquivalent(
      MixedProblem problem, Optimum expected, MixedPresolved presolved) {
    MixedProblem reduced = presolved.problem();
    BranchAndBound.Answer answer = BranchAndBound.solve(reduced);
    if (answer == null) {
      return false;
    }
    assertEquals(expected, answer.optimum(), () -> problem + "became\n" + reduced);
    if (answer.point() != null) {
      Point restored = presolved.restore(answer.point());
      assertTrue(problem.isSatisfiedBy(restored), problem::toString);
      assertEquals(reduced.objective().value(answer.point()), problem.objective().value(restored));
      for (int column = 0; column < reduced.columnCount(); column++) {
        int original = presolved.originalColumn(column);
        if (original >= 0) {
          assertEquals(column, presolved.reducedColumn(original));
          assertEquals(
              answer.point().value(column),
              presolved.reducedValue(column, restored.value(original)));
        }
      }
    }
    return true;
  }

  /**
   * Each reduction must change enough problems, by itself, of which the oracle knows the answer.
   */
  @Example
  void eachReductionAloneKeepsTheAnswer() {
    // Machines and far columns need problems of their own, which their own tests have.
    for (MixedReduction reduction :
        EnumSet.complementOf(EnumSet.of(MixedReduction.DISJUNCTIONS, MixedReduction.FAR_COLUMNS))) {
      checkAlone(reduction, 25);
    }
  }

  static void checkAlone(MixedReduction reduction, int wanted) {
    int checked = 0;
    for (long seed = 0; checked < wanted; seed++) {
      assertTrue(seed < 100L * wanted, reduction + " hardly ever applies");
      MixedProblem problem = ReducibleProblems.any(seed + 1_000_000L * reduction.ordinal());
      MixedPresolved presolved = presolve(problem, EnumSet.of(reduction));
      // A mark of an implied integer is not printed, and does not count: no oracle can fault it.
      boolean changed = !presolved.problem().toString().equals(problem.toString());
      checked += changed && assertEquivalent(problem, presolved) ? 1 : 0;
    }
  }

  @Example
  void reductionsTogetherKeepEachKindOfAnswer() {
    checkTogether(300);
  }

  static void checkTogether(int tries) {
    Map<Optimum.Status, Integer> checked = new EnumMap<>(Optimum.Status.class);
    for (long seed = 0; seed < tries; seed++) {
      MixedProblem problem = ReducibleProblems.any(-seed);
      BranchAndBound.Answer answer = BranchAndBound.solve(problem);
      MixedPresolved presolved = presolve(problem, allOrSome(new Random(seed)));
      if (answer != null && assertEquivalent(problem, answer.optimum(), presolved)) {
        checked.merge(answer.optimum().status(), 1, Integer::sum);
      }
    }
    assertEquals(3, checked.size());
    assertTrue(checked.values().stream().mapToInt(count -> count).sum() > 0.95 * tries);
  }

  @Property(tries = 100, seed = "1")
  void agreesWithEnumerationOnHardNumbersWithReals(@ForAll long seed) {
    MixedProblem problem = RandomRealProblems.any(seed);
    assertEquivalent(
        problem, RealOracle.solve(problem), presolve(problem, allOrSome(new Random(seed))));
  }

  @Property(tries = 300, seed = "2")
  void agreesWithBruteForceOnIntegersOfAnySize(@ForAll long seed) {
    MixedCase test = RandomMixedProblems.any(seed, 200);
    Set<MixedReduction> reductions = allOrSome(new Random(seed));
    // With these, the reduced problem's own bounds are a box for brute force.
    reductions.add(MixedReduction.SINGLETON_ROWS);
    assertSameOptimum(test, presolve(test.problem(), reductions));
  }

  @Property(tries = 200, seed = "3")
  void isValidWhereverItsWorkRunsOut(@ForAll long seed) {
    MixedProblem problem = ReducibleProblems.ofBoundedIntegers(seed);
    Budget whole = new Budget(Limits.NONE);
    MixedPresolver.run(problem, ALL, whole);
    long work = new Random(seed).nextLong(whole.spent() / 2 + 1);
    Budget budget =
        seed % 8 == 0
            ? new Budget(Limits.NONE.withWork(work))
            : new Budget(Limits.NONE).slice(work);
    assertSameOptimum(MixedCase.of(problem), MixedPresolver.run(problem, ALL, budget));
  }

  private static void assertSameOptimum(MixedCase test, MixedPresolved presolved) {
    MixedProblem problem = test.problem();
    MixedProblem reduced = presolved.problem();
    List<Point> solutions =
        reduced.isContradictory() ? List.of() : MixedCase.of(reduced).solutions();
    for (Point solution : solutions) {
      assertTrue(problem.isSatisfiedBy(presolved.restore(solution)), problem::toString);
    }
    assertEquals(
        test.optimum(),
        solutions.stream().map(reduced.objective()::value).min(Comparator.naturalOrder()),
        () -> problem + "became\n" + reduced);
  }

  @Property(tries = 200, seed = "4")
  void frozenColumnsCanBeFixedAfterwards(@ForAll long seed) {
    MixedProblem problem = ReducibleProblems.any(seed);
    Random random = new Random(seed);
    BitSet frozen = new BitSet();
    random.ints(2, 0, problem.columnCount()).forEach(frozen::set);
    MixedPresolved presolved = MixedPresolver.run(problem, ALL, frozen, new Budget(Limits.NONE));
    MixedBuilder before = problem.toBuilder();
    MixedBuilder after = presolved.problem().toBuilder();
    for (int column : frozen.stream().toArray()) {
      BigInteger lower = problem.lower(column) == null ? BigInteger.ZERO : problem.lower(column);
      BigInteger twice = lower.shiftLeft(1).add(BigInteger.valueOf(random.nextInt(5)));
      twice = problem.isReal(column) ? twice : twice.clearBit(0);
      before.term(2, column).between(twice, twice);
      after.term(2, presolved.reducedColumn(column)).between(twice, twice);
    }
    BranchAndBound.Answer expected = BranchAndBound.solve(before.build());
    BranchAndBound.Answer found = BranchAndBound.solve(after.build());
    if (expected != null && found != null) {
      assertEquals(expected.optimum(), found.optimum(), () -> frozen + "\n" + problem);
    }
  }
}
