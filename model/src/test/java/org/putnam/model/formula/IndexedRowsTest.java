package org.putnam.model.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.model.Constraint;
import org.putnam.model.Expression;
import org.putnam.model.IntegerVariable;
import org.putnam.model.Model;
import org.putnam.model.ModelBuilder;
import org.putnam.model.SolveOptions;
import org.putnam.model.SumBuilder;
import org.putnam.model.Variable;
import org.putnam.model.backend.Backends;
import org.putnam.model.backend.CallContext;
import org.putnam.model.backend.Query;

class IndexedRowsTest {
  private static final int VARIABLES = 4;

  private static List<Variable> variables(ModelBuilder builder) {
    List<Variable> x = new ArrayList<>();
    for (int i = 0; i < VARIABLES; i++) {
      x.add(builder.variable("x" + i));
    }
    return x;
  }

  /** Adds a row that always holds, and makes the model large enough for an index. */
  private static void pad(ModelBuilder builder, List<Variable> x) {
    SumBuilder sum = Expression.builder();
    for (int i = 0; i < IndexedRows.LEAST_TERMS; i++) {
      sum.add(1, x.get(i % VARIABLES));
    }
    builder.require(sum.build().atLeast(0));
  }

  private static Constraint randomRow(List<Variable> x, IntegerVariable count, Random random) {
    SumBuilder builder = Expression.builder().add(random.nextInt(3));
    for (int i = 0; i < 3; i++) {
      Variable variable = x.get(random.nextInt(VARIABLES));
      Expression term =
          switch (random.nextInt(16)) {
            case 0 -> variable.times(x.get(0).not());
            case 1 -> count;
            default -> variable.is(random.nextBoolean());
          };
      builder.add(BigDecimal.valueOf(random.nextInt(-9, 30), random.nextInt(2)), term);
    }
    Expression sum = builder.build();
    int side = random.nextInt(10);
    Constraint row =
        switch (random.nextInt(4)) {
          case 0 -> sum.atLeast(side);
          case 1 -> sum.atMost(side + 10);
          case 2 -> sum.between(side, side + 20);
          default -> sum.atMost(side).not();
        };
    return random.nextBoolean() ? row.named("row" + random.nextLong()) : row;
  }

  @Property(tries = 25, seed = "1")
  void agreesWithTheEvaluatorAtEveryPoint(@ForAll long seed) {
    Random random = new Random(seed);
    ModelBuilder builder = Model.builder();
    // It comes first, so that a variable's index is not its ordinal.
    IntegerVariable count = builder.integer("count", 0, 1);
    List<Variable> x = variables(builder);
    builder.require(randomRow(x, count, random)).require(randomRow(x, count, random));
    pad(builder, x);
    Model model = builder.require(randomRow(x, count, random)).build();
    VariableTable table = VariableTable.of(model);
    IndexedRows index = IndexedRows.of(model.constraints(), table, () -> {});
    for (int bits = 0; bits < 2 << VARIABLES; bits++) {
      int chosen = bits;
      ModelPoint point =
          new ModelPoint(table, Valuation.ofBits(variable -> (chosen >> variable.index() & 1) > 0));
      FormulaEvaluator evaluator = new FormulaEvaluator(point);
      Constraint broken = index.firstBrokenBy(point);
      assertTrue(broken == null || !evaluator.holds(broken));
      assertEquals(
          model.constraints().stream().allMatch(evaluator::holds),
          broken == null && index.others.stream().allMatch(evaluator::holds));
    }
  }

  @Example
  void aLargeModelRefusesAPointThatBreaksARowOrAnotherConstraint() {
    ModelBuilder builder = Model.builder();
    List<Variable> x = variables(builder);
    builder.require("row", x.get(0).plus(x.get(1)).atLeast(1)).require("unit", x.get(2));
    assertNull(IndexedRows.of(builder.build().constraints(), new VariableTable(), () -> {}));
    pad(builder, x);
    Model model = builder.build();
    Query query = new Query(model, new CallContext(SolveOptions.defaults()));
    query.load(Backends.oneShot(false));
    assertFalse(query.decode(Valuation.ofBits(v -> v.index() % 2 == 0)).isTrue(x.get(1)));
    assertTrue(refusal(query, x.get(2)).contains("breaks row:"));
    assertTrue(refusal(query, x.get(0)).contains("breaks unit:"));
  }

  private static String refusal(Query query, Variable onlyTrue) {
    return assertThrows(
            IllegalStateException.class, () -> query.decode(Valuation.ofBits(onlyTrue::equals)))
        .getMessage();
  }
}
