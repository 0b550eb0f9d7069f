package org.putnam.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Optional;
import org.putnam.checker.ProofChecker;
import org.putnam.checker.Verdict;
import org.putnam.core.Engine;
import org.putnam.core.Settings;
import org.putnam.core.base.Incumbent;
import org.putnam.core.certified.Formula;
import org.putnam.core.certified.ProofRequest;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Listener;
import org.putnam.core.problem.Outcome;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;

/** A proof in memory, which a test writes to through the ledger, and the checker then judges. */
public final class ProofRig {
  public final Incumbent incumbent;
  public final Ledger ledger;
  private final String text;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Proof proof;

  /** What the text leaves out of the objective. */
  private BigInteger constant = BigInteger.ZERO;

  public ProofRig(String text, int variableCount) {
    this.text = text;
    Formula formula = OpbText.parse(text, variableCount);
    proof = formula.startProof(out);
    ledger = formula.ledgerIn(proof);
    incumbent = new Incumbent(formula.problem(), new Listener() {}, ledger);
    proof.follow(incumbent);
  }

  /** Starts a proof about a problem, written as OPB. */
  public ProofRig(Problem problem) {
    this(OpbText.of(problem), Math.max(1, problem.variableCount()));
    constant = problem.objective().offset();
  }

  /** Concludes, and fails unless the checker accepts that this is the optimum, or there is none. */
  public void assertProves(Optional<BigInteger> optimum) {
    Verdict verdict = conclude();
    assertTrue(verdict.isValid(), () -> verdict + " for\n" + text);
    assertEquals(optimum.isEmpty(), verdict.kind() == Verdict.Kind.INFEASIBLE);
    if (text.startsWith("min:")) {
      assertEquals(optimum, verdict.lowerBound().map(constant::add));
      assertEquals(optimum, verdict.upperBound().map(constant::add));
    }
  }

  /** Concludes with the incumbent's bound, and returns the one that the checker accepts. */
  public Optional<BigInteger> concludeBound() {
    proof.conclude(incumbent.bound());
    return check(text, out).lowerBound();
  }

  /** Returns whether a line of the concluded proof starts with this rule. */
  public boolean uses(String rule) {
    return out.toString(UTF_8).contains("\n" + rule + " ");
  }

  /** Concludes that the incumbent cannot be improved. */
  public Verdict conclude() {
    proof.conclude(incumbent.cutoff());
    return check(text, out);
  }

  /** Solves with a proof, and fails unless that is valid and says exactly what the outcome does. */
  public static Outcome solve(String text, int variableCount, Settings settings) {
    Formula formula = OpbText.parse(text, variableCount);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Outcome outcome =
        Engine.solve(formula.problem(), settings.listener(new ProofRequest(formula, out)));
    Verdict verdict = check(text, out);
    assertTrue(verdict.isValid(), () -> verdict + " for\n" + text);
    boolean[] solution = outcome.solution();
    boolean infeasible = outcome.ending() == Ending.PROVED && solution == null;
    assertEquals(infeasible, verdict.kind() == Verdict.Kind.INFEASIBLE);
    if (text.startsWith("min:") && !infeasible) {
      Optional<BigInteger> value =
          Optional.ofNullable(solution).map(formula.problem().objective()::value);
      assertEquals(Optional.of(outcome.bound()), verdict.lowerBound());
      assertEquals(value, verdict.upperBound());
    } else {
      assertEquals(solution != null, verdict.kind() == Verdict.Kind.FEASIBLE);
    }
    return outcome;
  }

  private static Verdict check(String text, ByteArrayOutputStream proof) {
    try {
      return ProofChecker.check(
          new ByteArrayInputStream(text.getBytes(UTF_8)),
          new ByteArrayInputStream(proof.toByteArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
