package org.putnam.core.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Example;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.MixedOutcome;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.testing.MixedCase;
import org.putnam.core.testing.Optimum;
import org.putnam.core.testing.RandomMixedProblems;
import org.putnam.core.testing.RandomRealProblems;
import org.putnam.core.testing.RealOracle;

/**
 * Does for integers and reals what {@link DifferentialTest} does for 0-1 models. Each solve gets
 * its own {@link Disguise} of the model. Some models are small enough for an oracle to take part.
 */
class MixedDifferentialTest {
  /** The shapes, and two kinds of model that have an oracle. */
  private static final int KINDS = MixedShape.values().length + 2;

  private static final int MODELS = 6 * KINDS;

  /** The work that a solve may take at scale 1. */
  private static final long WORK = 1_000_000;

  /** Statistics that some solve must report, or the models no longer reach that code. */
  private static final List<String> PATHS =
      List.of(
          "closed by branch and cut on bounds",
          "closed by lazy clause generation",
          "closed by rational branch and bound",
          "closed by presolve",
          "0-1 form work",
          "code-free search improvements",
          "feasibility jump improvements",
          "feasibility pump work",
          "integer neighbourhoods improvements",
          "exact solves",
          "cuts");

  final Map<String, Integer> reached = new TreeMap<>();
  int solves;
  int proofs;

  @Example
  void allWaysToSolveAgree() {
    if (LongRun.isAskedFor()) {
      String seeds = LongRun.run(MODELS, (seed, scale) -> compare(seed, scale, Limits.NONE));
      System.out.printf("%s: %d solves, %d proofs, %s%n", seeds, solves, proofs, reached);
      return;
    }
    // Each new technique changes the dice, so a rare path may need some models more.
    for (long seed = 0; seed < (reached.keySet().containsAll(PATHS) ? 1 : 3) * MODELS; seed++) {
      compare(seed, 1, Limits.NONE);
    }
    assertEquals(
        List.of(),
        PATHS.stream().filter(path -> !reached.containsKey(path)).toList(),
        "paths that no solve took");
    assertTrue(
        3 * proofs > 2 * solves, "only " + proofs + " of " + solves + " solves ended in a proof");
  }

  void compare(long seed, double scale, Limits limits) {
    Dice dice = new Dice(seed, scale);
    Claims claims = new Claims();
    MixedProblem model = generate(Math.floorMod(seed, KINDS), dice, claims);
    for (MixedContestant contestant :
        MixedContestant.field((long) (WORK * Math.pow(scale, 3)), dice)) {
      Disguise copy = new Disguise(model, dice);
      MixedOutcome outcome;
      try {
        outcome = contestant.solve(model, copy, limits, claims);
      } catch (RuntimeException | AssertionError fault) {
        throw new AssertionError(
            "seed " + seed + ", " + contestant + ", on\n" + copy.problem, fault);
      }
      solves++;
      proofs += outcome.ending() == Ending.PROVED ? 1 : 0;
      if (contestant.threads() == 1) {
        outcome.statistics().keySet().forEach(name -> reached.merge(name, 1, Integer::sum));
      }
    }
  }

  /** Returns a model, and files what an oracle knows of it. */
  private static MixedProblem generate(int kind, Dice dice, Claims claims) {
    if (kind < MixedShape.values().length) {
      return MixedShape.values()[kind].generate(dice);
    } else if (kind == MixedShape.values().length) {
      MixedCase test = RandomMixedProblems.any(dice.random.nextLong(), 400);
      file(test.optimum().map(Optimum::of).orElse(Optimum.INFEASIBLE), claims);
      return test.problem();
    }
    MixedProblem problem = RandomRealProblems.any(dice.random.nextLong());
    file(RealOracle.solve(problem), claims);
    return problem;
  }

  private static void file(Optimum optimum, Claims claims) {
    switch (optimum.status()) {
      case INFEASIBLE -> claims.infeasible("the oracle");
      case UNBOUNDED -> claims.unbounded("the oracle");
      case OPTIMAL -> {
        claims.solution(optimum.value(), "the oracle");
        claims.bound(optimum.value(), "the oracle");
      }
    }
  }

  @Example
  void aClaimOfNoLeastValueRefutesAnyBoundAndInfeasibility() {
    Claims claims = new Claims();
    claims.bound(Fraction.of(-1000), "first");
    assertThrows(AssertionError.class, () -> claims.unbounded("second"));
    Claims others = new Claims();
    others.unbounded("first");
    assertThrows(AssertionError.class, () -> others.infeasible("second"));
  }
}
