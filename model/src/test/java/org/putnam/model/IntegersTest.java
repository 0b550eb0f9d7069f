package org.putnam.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What the properties over small ranges cannot reach: missing bounds, wide ranges, and misuse. */
class IntegersTest {
  private final ModelBuilder builder = Model.builder();
  private final IntegerVariable vans = builder.integer("vans", Domain.atLeast(0));

  @Test
  void aBoundMayComeFromARowOrFromNowhere() {
    Variable big = builder.variable("big");
    builder.require(vans.atMost(7).when(big.not())).maximize(vans);
    Solver solver = Solver.of(builder.build());
    assertEquals("OPTIMAL, value 7", solver.solve(big.not()).toString());
    List<Progress> heard = new ArrayList<>();
    Result result = solver.solve(SolveOptions.defaults().onSolution(heard::add));
    assertEquals(Status.UNBOUNDED, result.status());
    assertEquals(Optional.empty(), result.bound());
    assertTrue(result.solution().isTrue(big) || result.solution().intValue(vans) <= 7);
    assertFalse(heard.get(0).hasBound());
    assertEquals(Double.POSITIVE_INFINITY, heard.get(0).gap());
    assertThrows(IllegalStateException.class, heard.get(0)::bound);
    assertThrows(IllegalStateException.class, () -> solver.best(1));
    assertEquals(BigInteger.valueOf(8), solver.count(big.not()));
    assertEquals(20, solver.solutions().limit(20).distinct().count());
  }

  @Test
  void aLaterRankMayBeTheUnboundedOne() {
    Variable a = builder.variable("a");
    Result result = builder.maximize(a).thenMaximize(vans).build().solve();
    assertEquals(Status.UNBOUNDED, result.status());
    assertEquals(Optional.of(BigDecimal.ONE), result.bound());
  }

  @Test
  void anInfiniteEndOfADomainIsAMissingBound() {
    assertEquals(Domain.atLeast(0), Domain.between(0, Double.POSITIVE_INFINITY));
    assertEquals(Domain.all(), Domain.atLeast(Float.NEGATIVE_INFINITY));
    assertTrue(Domain.atMost(BigInteger.TEN.pow(400)).upper().isPresent());
    ExpressionTest.refused("not Infinity", () -> Domain.atLeast(Double.POSITIVE_INFINITY));
  }

  @Test
  void anUnboundedResultHasASmallSolution() {
    for (boolean withReal : List.of(false, true)) {
      ModelBuilder builder = Model.builder();
      Expression x = builder.integer("x", Domain.all());
      Expression y =
          withReal ? builder.real("y", Domain.all()) : builder.integer("y", Domain.all());
      builder.require(x.times(2).minus(y.times(3)).between(4, 9)).minimize(x.plus(y));
      Result result = builder.build().solve();
      assertEquals(Status.UNBOUNDED, result.status());
      assertTrue(result.objectiveValue().abs().doubleValue() < 1000, result.solution()::toString);
    }
  }

  @Test
  void aWideRangeIsCountedWithoutListingIt() {
    ModelBuilder builder = Model.builder();
    IntegerVariable few = builder.integer("few", 0, 99);
    IntegerVariable many = builder.integer("many", 0, 1_000_000_000_000_000_000L);
    Solver solver = Solver.of(builder.require(many.atLeast(few)).build());
    assertEquals(
        BigInteger.TEN.pow(20).add(BigInteger.valueOf(100 - 99 * 100 / 2)),
        solver.count(SolveOptions.defaults().withWorkLimit(1_000_000)).value());
  }

  @Test
  void sumsAreEvaluatedExactlyAroundTheRangeOfLong() {
    ModelBuilder builder = Model.builder();
    IntegerVariable n = builder.integer("n", Domain.all());
    IntegerVariable m = builder.integer("m", Domain.all());
    Variable a = builder.variable("a");
    Model model = builder.build();
    for (int bits = 0; bits < 66; bits++) {
      for (long factor : new long[] {1, -3, (1L << 31) - 1, -(1L << 59)}) {
        BigInteger value = BigInteger.ONE.shiftLeft(bits).negate();
        Expression sum = n.times(factor).plus(m.times(factor)).plus(a.times(1L << 61));
        assertEquals(
            value.multiply(BigInteger.valueOf(2 * factor)).add(BigInteger.ONE.shiftLeft(61)),
            model.evaluate(Map.of(n, value, m, value, a, 1)).exactValue(sum).numerator());
      }
    }
  }

  @Test
  void aCounterExampleIsNotReusedOnceItIsRuledOut() {
    Solver solver = Solver.of(Model.builder().build());
    IntegerVariable n = solver.integer("n", 0, 9);
    Constraint small = n.atMost(4);
    assertFalse(solver.entails(small).holds());
    assertFalse(solver.entails(small).holds());
    assertTrue(solver.entails(small, SolveOptions.defaults().assuming(n.atMost(3))).holds());
    solver.push();
    assertTrue(Solver.of(solver.require(n.atMost(3)).build()).entails(small).holds());
    assertTrue(solver.entails(small).holds());
    solver.pop();
    assertFalse(solver.entails(small).holds());
    Variable late = solver.variable("late");
    assertFalse(solver.entails(small.or(late)).counterExample().orElseThrow().isTrue(late));
  }

  @Test
  void keyedIntegersHaveSumsAndValues() {
    IntegerVariables<String> make =
        builder.integers(
            "make", List.of("ab", "cde", "f"), key -> Domain.between(0.5, key.length()));
    assertEquals(
        "2 make[ab] + 3 make[cde]",
        make.where(key -> key.length() > 1).sum(String::length).toString());
    Solution best =
        builder
            .require(make.sum().atMost(vans.times(2)))
            .maximize(make.sum(String::length).minus(vans))
            .build()
            .solve()
            .solution();
    assertEquals(Map.of("ab", 2L, "cde", 3L, "f", 1L), best.longValues(make));
    assertEquals(3, best.intValue(vans));
    ExpressionTest.refused("make has no variable for the key g", () -> make.get("g"));
  }

  @Test
  void misuseIsNamedAndChangesNothing() {
    Model before = builder.build();
    IntegerVariable stranger = Model.builder().integer("stranger", Domain.all());
    ExpressionTest.refused("stranger", () -> builder.require(stranger.atMost(vans)));
    ExpressionTest.refused(
        "stranger", () -> before.solve(SolveOptions.defaults().withHint(Map.of(stranger, 1))));
    ExpressionTest.refused(
        "m[2] has no whole number",
        () -> builder.integers("m", List.of(1, 2), k -> Domain.between(1.0 / k, 1.5 / k)));
    ExpressionTest.refused("must be whole, not 0.5", () -> builder.integer("m", Domain.of(0.5, 1)));
    ExpressionTest.refused("above its upper", () -> Domain.between(2, 1));
    ExpressionTest.refused(
        "vans must be whole", () -> SolveOptions.defaults().withHint(Map.of(vans, 0.5)));
    ExpressionTest.refused("cannot be -1", () -> before.evaluate(Map.of(vans, -1)));
    ExpressionTest.refused("vans has no upper bound", () -> vans.literalsFor(1));
    ExpressionTest.refused("vans has no upper bound", before::linearized);
    ExpressionTest.refused(
        "vans has no upper bound",
        () -> before.solve(SolveOptions.defaults().withBranching(state -> Optional.empty())));
    ExpressionTest.refused("infinitely many", Solver.of(before)::count);
    assertThrows(IllegalStateException.class, vans::upper);
    assertEquals(before, builder.build());
  }

  @Test
  void aHintByValueIsTheFirstSolution() {
    IntegerVariable n = builder.integer("n", 3, 1000);
    Model model = builder.require(vans.plus(n).atLeast(50)).minimize(vans.plus(n)).build();
    List<String> heard = new ArrayList<>();
    SolveOptions options =
        SolveOptions.defaults().onSolution(p -> heard.add(p.solution().toString()));
    model.solve(options.withHint(Map.of(vans, 123, n, 456)));
    assertEquals("{vans = 123, n = 456}", heard.get(0));
    heard.clear();
    model.solve(options.withHint(n.literalsFor(777)));
    assertTrue(heard.get(0).endsWith("n = 777}"), heard::toString);
  }

  @Test
  void bitsKeepTheirPlacesAndAreNeverPrinted() {
    IntegerVariable n = builder.integer("n", 0, 5);
    Variable a = builder.variable("a");
    IntegerVariable wide = builder.integer("wide", Domain.between(0, 1e18));
    Variable b = builder.variable("b");
    Model model = builder.require(n.times(wide).times(a).equalTo(35)).require(n.atLeast(2)).build();
    assertEquals(List.of(3, 64), List.of(a.index(), b.index()));
    assertEquals(Expression.sum(n, a, wide, b).variables(), model.variables());
    assertEquals("a*n*wide = 35", model.constraints().get(2).toString());
    Solver solver = Solver.of(model);
    String printed =
        model
            + " "
            + solver.solve().solution()
            + solver.solvedForm()
            + solver.explain(wide.atMost(6));
    assertFalse(printed.contains("bit"), printed);
    assertEquals("[a, vans >= 0, n = 5, wide = 7]", solver.solvedForm().toString());
  }

  @Test
  void codeRunsOnTheCallingThreadAndIsHeldToItsContract() {
    IntegerVariable other = builder.integer("other", Domain.all());
    Function<Propagator, Model> with =
        code ->
            builder.build().toBuilder()
                .require(CustomConstraint.propagated("rule", List.of(), List.of(vans), code))
                .minimize(vans)
                .build();
    Thread caller = Thread.currentThread();
    Propagator late =
        inference -> {
          assertSame(caller, Thread.currentThread());
          inference.deduce(vans.atLeast(1_000_000), vans.atMost(inference.upper(vans)));
        };
    assertEquals(
        1_000_000,
        with.apply(late).solve(SolveOptions.defaults().withThreads(4)).solution().intValue(vans));
    ExpressionTest.refused(
        "rule uses other", with.apply(inference -> inference.lower(other))::solve);
    ExpressionTest.refused(
        "neither a literal nor a bound",
        with.apply(inference -> inference.deduce(vans.times(2).atMost(3)))::solve);
    Model lying =
        with.apply(inference -> inference.refute(vans.atLeast(inference.lower(vans) + 1)));
    String message = assertThrows(IllegalStateException.class, lying::solve).getMessage();
    assertTrue(message.contains("rule gave the reason vans >= "), message);
  }
}
