package org.putnam.core;

import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.SolvePlan;

/**
 * Code that may run under a proof cannot record a row, a bound, a fixing or a refutation without
 * its justification. A new caller of the methods below must justify itself, or be listed here with
 * the technique that keeps it out.
 */
class JustificationTest {
  /** Classes and packages that a proof leaves out, with the switch that they run under. */
  private static final Map<String, Technique> LEFT_OUT =
      Map.ofEntries(
          entry("engine.IndependentSetBound", Technique.INDEPENDENT_SET_BOUND),
          entry("engine.XorReasoning", Technique.PARITY),
          entry("lp.cuts.Lifting", Technique.COVER_CUTS),
          entry("lp.tree.MirrorPruning", Technique.MIRROR_PRUNING),
          entry("portfolio.BinaryCodeFreeSubsolver", Technique.CODE_FREE_SEARCH),
          entry("portfolio.ComponentTurns", Technique.COMPONENTS),
          entry("solvers.blocks", Technique.BLOCK_SEARCH),
          entry("solvers.graphs.ColouringSearch", Technique.COLOURING),
          entry("solvers.graphs.StableSetSearch", Technique.STABLE_SET),
          entry("solvers.lagrangian.SiteBound", Technique.SITE_SEARCH),
          entry("solvers.lattice", Technique.LATTICE),
          entry("solvers.multiknapsack", Technique.MULTI_KNAPSACK),
          entry("solvers.patterns", Technique.PATTERN_SEARCH),
          entry("solvers.quadratic", Technique.QUADRATIC),
          entry("solvers.tours", Technique.TOURS),
          entry("tiers", Technique.COST_TIERS));

  /** A formula has only 0-1 variables and rows, and is solved once. */
  private static final List<String> NEVER_GIVEN_A_FORMULA =
      List.of(
          "engine.bounds",
          "engine.globals",
          "incremental",
          "lp.mixed",
          "presolve.mixed",
          "primal.mixed",
          "solvers.rational");

  @Test
  void whatIsListedAsLeftOutIsSwitchedOffByAProof() {
    SolvePlan plan = new SolvePlan();
    plan.certify();
    LEFT_OUT.forEach((name, technique) -> assertFalse(plan.techniques.contains(technique), name));
  }

  @Test
  void noRowIsStatedOnTheCallersWord() {
    assertCallers(
        Set.of("Derivation.stateUnproved(long)"),
        Set.of(),
        // It throws if it has a ledger and is given no fact.
        "proof.Derivation.state");
  }

  @Test
  void noLiteralIsImpliedWithoutItsImplication() {
    assertCallers(
        Set.of("Search.implyByPath(int)"),
        Set.of(),
        // Only the tasks that threads hand to each other have literals.
        "solvers.lagrangian.LagrangianWorker.assume");
  }

  @Test
  void whoeverRaisesABoundJustifiesIt() {
    assertCallers(
        Set.of("Incumbent.raiseBound(BigInteger)", "Incumbent.raiseCost(long)"),
        Set.of("ObjectiveRows.justify"),
        // These pass on a bound that has been accepted.
        "base.Incumbent.raiseCost",
        "portfolio.IncumbentLink.catchUp",
        "portfolio.IncumbentLink.onBound",
        // These raise none if there is a proof.
        "primal.neighbourhood.NeighbourhoodSearch",
        "solvers.knapsack.KnapsackSolver.attempt");
  }

  @Test
  void whoeverFixesALiteralDerivesItsUnit() {
    assertCallers(
        Set.of("Search.fix(int)", "RootFacts.fix(int, int)", "Workspace.fix(int)"),
        Set.of("Ledger.addUnit", "Ledger.addUnits"),
        // These pass on a literal that has been fixed.
        "engine.Search.fix",
        "engine.Exchange",
        "presolve.Presolver");
  }

  @Test
  void whoeverRefutesDerivesAContradiction() {
    assertCallers(
        Set.of("Search.refute()", "Workspace.markInfeasible()"),
        Set.of("Ledger.refute", "Tracer.refute"),
        // The two units have refuted the proof.
        "engine.RootFacts.fix",
        // Its subclass has given the root its nogood.
        "lp.tree.TreePath.abandon");
  }

  /**
   * Fails unless the callers that may run under a proof, and whose class takes none of the steps
   * that justify the call, are exactly the exceptions.
   */
  private static void assertCallers(Set<String> recorders, Set<String> steps, String... excepted) {
    Set<String> unjustified = new TreeSet<>();
    Set<String> called = new HashSet<>();
    for (JavaClass type : ArchitectureTest.CORE) {
      for (JavaCodeUnitAccess<?> call : type.getCodeUnitAccessesFromSelf()) {
        if (recorders.contains(signature(call))) {
          called.add(signature(call));
          String caller = name(type) + "." + call.getOrigin().getName();
          if (mayRunUnderAProof(caller) && !takes(type.getCodeUnits(), steps, new HashSet<>())) {
            unjustified.add(
                Stream.of(excepted).filter(name -> isIn(caller, name)).findAny().orElse(caller));
          }
        }
      }
    }
    assertEquals(recorders, called, "a method has been renamed");
    assertEquals(new TreeSet<>(List.of(excepted)), unjustified);
  }

  /** Returns whether the code calls a step, itself or through classes that only write proofs. */
  private static boolean takes(
      Set<? extends JavaCodeUnit> code, Set<String> steps, Set<JavaCodeUnit> seen) {
    for (JavaCodeUnit unit : code) {
      for (JavaAccess<?> call :
          seen.add(unit) ? unit.getCallsFromSelf() : Set.<JavaAccess<?>>of()) {
        String owner = call.getTargetOwner().getSimpleName();
        if (steps.contains(owner + "." + call.getName())) {
          return true;
        } else if (owner.endsWith("Proof")
            && call.getTarget().resolveMember().orElse(null) instanceof JavaCodeUnit target
            && takes(Set.of(target), steps, seen)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean mayRunUnderAProof(String caller) {
    return Stream.concat(LEFT_OUT.keySet().stream(), NEVER_GIVEN_A_FORMULA.stream())
        .noneMatch(name -> isIn(caller, name));
  }

  private static boolean isIn(String member, String scope) {
    return (member + ".").startsWith(scope + ".");
  }

  private static String name(JavaClass type) {
    return type.getName().replace("org.putnam.core.", "").replaceFirst("\\$.*", "");
  }

  private static String signature(JavaCodeUnitAccess<?> call) {
    return call.getTarget().getRawParameterTypes().stream()
        .map(JavaClass::getSimpleName)
        .collect(
            Collectors.joining(
                ", ", call.getTargetOwner().getSimpleName() + "." + call.getName() + "(", ")"));
  }
}
