package org.putnam.core.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.putnam.core.Engine;
import org.putnam.core.Method;
import org.putnam.core.Settings;
import org.putnam.core.TestSettings;
import org.putnam.core.base.Arithmetic;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.certified.Formula;
import org.putnam.core.certified.ProofRequest;
import org.putnam.core.engine.ConflictDriven;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Search;
import org.putnam.core.portfolio.Automatic;
import org.putnam.core.portfolio.SolvePlan;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Outcome;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.solvers.cores.CoreGuided;
import org.putnam.core.testing.BruteForce;
import org.putnam.core.testing.HardProblems;
import org.putnam.core.testing.OpbText;
import org.putnam.core.testing.ProofRig;
import org.putnam.core.testing.RandomProblems;

class ProofsTest {
  private static Settings anySettings(Random random) {
    Set<Technique> off = EnumSet.allOf(Technique.class);
    off.removeIf(technique -> technique != Technique.TINY_SEARCH && random.nextInt(6) > 0);
    Method[] methods = {
      Method.CONFLICT_DRIVEN,
      Method.BRANCH_AND_CUT,
      Method.DAVIS_PUTNAM,
      Method.CUTTING_PLANES,
      Method.UNIMODULAR
    };
    Method method = random.nextBoolean() ? Method.AUTOMATIC : methods[random.nextInt(5)];
    return TestSettings.of(1000, off).method(method).seed(random.nextLong());
  }

  @Property(seed = "1", tries = 600)
  void everyMethodProvesTheOptimumAtAnyWidth(@ForAll long seed) {
    Random random = new Random(Arithmetic.mix(seed, 1));
    Problem given = RandomProblems.any(seed, 12);
    String text = OpbText.of(given);
    Outcome outcome = ProofRig.solve(text, given.variableCount(), anySettings(random));
    Optional<BigInteger> optimum =
        BruteForce.optimum(OpbText.parse(text, given.variableCount()).problem());
    assertEquals(optimum, Optional.ofNullable(outcome.solution()).map(any -> outcome.bound()));
  }

  @Property(seed = "2", tries = 150)
  void aLimitLeavesAProofOfTheBoundsReached(@ForAll long seed) {
    Random random = new Random(Arithmetic.mix(seed, 2));
    Problem problem = HardProblems.of(seed, 40);
    Limits limits = Limits.NONE.withWork(1L << random.nextInt(20));
    ProofRig.solve(OpbText.of(problem), 40, anySettings(random).limits(limits));
  }

  @Property(seed = "3", tries = 200)
  void coresAloneProveTheOptimum(@ForAll long seed) {
    Random random = new Random(Arithmetic.mix(seed, 3));
    Problem problem =
        random.nextBoolean() ? HardProblems.of(seed, 14) : RandomProblems.any(seed, 14);
    ProofRig rig = new ProofRig(OpbText.of(problem), problem.variableCount());
    if (rig.incumbent.problem().objective().size() == 0) {
      return;
    }
    Set<Technique> techniques = EnumSet.complementOf(EnumSet.of(Technique.PARITY));
    if (random.nextBoolean()) {
      techniques.remove(Technique.CUTTING_PLANES_LEARNING);
    }
    Budget budget = new Budget(Limits.NONE);
    Search search = Search.of(rig.incumbent, budget);
    Learner learner = new Learner(search, techniques);
    assertTrue(new CoreGuided(search, learner, rig.incumbent, techniques).run(budget));
    assertTrue(rig.conclude().isValid(), problem::toString);
  }

  @Example
  void aLongSearchDeletesAndShortensItsRows() {
    Problem problem = HardProblems.pigeonhole(7);
    ProofRig rig = new ProofRig(OpbText.of(problem), problem.variableCount());
    Set<Technique> techniques =
        EnumSet.complementOf(EnumSet.of(Technique.PARITY, Technique.CUTTING_PLANES_LEARNING));
    Budget budget = new Budget(Limits.NONE);
    Search search = Search.of(rig.incumbent, budget);
    ConflictDriven loop = new ConflictDriven(search, new Learner(search, techniques), techniques);
    assertTrue(loop.optimize(rig.incumbent, budget));
    assertTrue(budget.statistics().get("conflicts") > 1500, "too few conflicts for a deletion");
    assertTrue(rig.conclude().isValid());
  }

  @Example
  void dominatedColumnsStayOnceTheirWitnessesWouldSwampTheChecker() {
    int count = 2500;
    ProblemBuilder builder = Problem.builder(count);
    for (int row = 0; row < 3; row++) {
      for (int variable = 0; variable < count; variable++) {
        builder.term(variable % 3 == row ? 0 : 1, Literals.positive(variable));
      }
      builder.atLeast(1);
    }
    for (int variable = 0; variable < count; variable++) {
      builder.term(10 + variable, Literals.positive(variable));
    }
    ProofRig rig = new ProofRig(builder.minimize(BigInteger.ZERO).build());
    SolvePlan plan = new SolvePlan();
    plan.certify();
    plan.techniques.remove(Technique.TINY_SEARCH);
    assertTrue(new Automatic(rig.incumbent, plan).run(new Budget(Limits.NONE)));
    assertFalse(rig.ledger.affordsWitnesses());
    rig.assertProves(Optional.of(BigInteger.valueOf(21)));
  }

  @Property(seed = "4", tries = 30)
  void aBalancedSumIsTheSameRow(@ForAll @IntRange(min = 1, max = 200) int count) {
    // The sum contradicts the last row only if each other row is in it with its multiplier.
    StringBuilder text = new StringBuilder();
    StringBuilder last = new StringBuilder();
    for (int i = 1; i <= count; i++) {
      text.append("1 x").append(i).append(" >= 1 ;\n");
      last.append(1 + i % 4).append(" ~x").append(i).append(' ');
    }
    ProofRig rig = new ProofRig(text.append(last).append(">= 1 ;\n").toString(), count);
    Steps sum = rig.ledger.steps();
    for (int i = 1; i <= count; i++) {
      sum.add(1 + i % 4, i);
    }
    rig.ledger.refute(sum.balanced().add(count + 1).write());
    rig.assertProves(Optional.empty());
  }

  @Example
  void rowsAreTakenAsTheyAreWritten() {
    String text =
        """
        min: 6 x1 -4 x2 2 ~x3 4 x1 7 ;
        1 x1 >= -3 ;
        4 x1 6 x2 -2 ~x2 8 x3 = 6 ;
        1 x2 1 ~x2 >= 1 ;
        9 x1 9 x3 3 x2 <= 10 ;
        36893488147419103232 x1 36893488147419103233 x2 5 x3 >= 4 ;
        """;
    assertEquals(BigInteger.valueOf(5), ProofRig.solve(text, 3, new Settings()).bound());
  }

  @Example
  void nothingIsRecordedWithoutItsJustification() {
    ProofRig rig = new ProofRig("min: 1 x1 1 x2 ;\n1 x1 1 x2 >= 1 ;\n", 2);
    Search search = Search.of(rig.incumbent, new Budget(Limits.NONE));
    assertThrows(IllegalStateException.class, () -> rig.incumbent.raiseCost(1));
    assertThrows(IllegalStateException.class, () -> search.fix(0));
    assertThrows(IllegalStateException.class, () -> search.implyByPath(0));
    assertThrows(IllegalStateException.class, search::refute);
    assertThrows(IllegalStateException.class, () -> search.scratch().stateUnproved(1));
    Row unjustified = Row.of(rig.incumbent.problem(), 0);
    assertThrows(IllegalStateException.class, () -> search.addImplied(unjustified, 1));
    assertThrows(IllegalStateException.class, rig::conclude);
  }

  @Example
  void aFailedWriteEndsTheSolve() {
    Formula formula = OpbText.parse("1 x1 >= 1 ;\n", 1);
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    Settings settings = new Settings().listener(new ProofRequest(formula, full));
    assertThrows(UncheckedIOException.class, () -> Engine.solve(formula.problem(), settings));
  }
}
