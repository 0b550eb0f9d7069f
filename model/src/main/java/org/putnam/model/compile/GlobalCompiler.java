package org.putnam.model.compile;

import com.google.common.primitives.Longs;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Automaton.Transition;
import org.putnam.core.problem.mixed.Circuit.Arc;
import org.putnam.core.problem.mixed.Globals;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.Operand;
import org.putnam.core.problem.mixed.Schedules;
import org.putnam.core.problem.mixed.Tables;
import org.putnam.core.problem.mixed.Task;
import org.putnam.model.Expression;
import org.putnam.model.Interval;
import org.putnam.model.formula.AllDifferent;
import org.putnam.model.formula.Automaton;
import org.putnam.model.formula.Circuit;
import org.putnam.model.formula.Column;
import org.putnam.model.formula.Comparison;
import org.putnam.model.formula.Cumulative;
import org.putnam.model.formula.DerivedQuantity;
import org.putnam.model.formula.Element;
import org.putnam.model.formula.Extremum;
import org.putnam.model.formula.FlatSum;
import org.putnam.model.formula.GlobalFormula;
import org.putnam.model.formula.HelperQuantity;
import org.putnam.model.formula.NoOverlap;
import org.putnam.model.formula.Operands;
import org.putnam.model.formula.SequenceFormula;
import org.putnam.model.formula.Table;
import org.putnam.model.formula.ValueRange;
import org.putnam.model.formula.WholeSum;

/**
 * The part of a {@link Linearizer} that hands functions and global constraints to the engine's own.
 * What it declines is decomposed. A constraint under a condition, as a soft one is, keeps its
 * propagator: while the condition is false, its tasks are absent or its nodes are skipped.
 */
final class GlobalCompiler {
  /** What {@link #valueLiteral} returns if there is none. */
  static final int NO_LITERAL = -1;

  /** Two operands of this many bits add up to a number that the engine's bounds still hold. */
  private static final int OPERAND_BITS = 59;

  /**
   * A comparison {@code x = v} gives x a literal for each of its values if it has at most this
   * many. A lone {@code x != v} pays for all of them, so this is less than the engine allows
   * itself.
   */
  private static final int FEW_VALUES = 64;

  private final Linearizer logic;
  private final QuantityCompiler quantities;
  private final MixedRows rows;
  private final HelperVariables helpers;

  GlobalCompiler(
      Linearizer logic, QuantityCompiler quantities, MixedRows rows, HelperVariables helpers) {
    this.logic = logic;
    this.quantities = quantities;
    this.rows = rows;
    this.helpers = helpers;
  }

  /**
   * Returns the literal that all constraints share for {@code x = v}, if the comparison is that.
   */
  int valueLiteral(Comparison comparison) {
    FlatSum sum = comparison.sum;
    if (sum.size() == 1
        && sum.quantity(0) instanceof Column column
        && !column.isReal()
        && sum.scale == 0
        && sum.wide(0).equals(BigInteger.ONE)
        && new ValueRange(column.lower(), column.upper()).hasAtMost(FEW_VALUES)) {
      BigInteger value = comparison.scaledLower();
      if (value != null && value.equals(comparison.scaledUpper())) {
        Operand operand = Operand.of(quantities.column(column));
        return rows.engine().isEqual(operand, value);
      }
    }
    return NO_LITERAL;
  }

  /**
   * Makes the helper equal to the function if the engine does that better than rows, and says so.
   */
  boolean define(DerivedQuantity derived, int directions, HelperQuantity helper) {
    // Rows can prove an objective unbounded, and a propagator cannot.
    if (derived.isReal()
        || !areNarrow(derived.operands)
        || !derived.operands.stream().allMatch(operand -> Operands.range(operand).isBounded())) {
      return false;
    }
    Operand result;
    if (derived instanceof Element element) {
      Operand index = operand(element.index());
      List<Operand> entries = operands(element.entries());
      result = Globals.element(rows.engine(), index, entries);
    } else if (derived instanceof Extremum extremum
        && directions != (extremum.isGreatest() ? Linearizer.IMPLIED : Linearizer.IMPLIES)) {
      List<Operand> operands = operands(extremum.operands);
      result =
          extremum.isGreatest()
              ? Globals.maximum(rows.engine(), operands)
              : Globals.minimum(rows.engine(), operands);
    } else {
      return false;
    }
    if (helpers.numbering.find(helper) < 0 && !result.isConstant() && result.offset() == 0) {
      helpers.assign(helper, result.column());
      rows.engine()
          .restrict(result.column(), Objects.requireNonNull(helper.lower()).numerator(), null);
    } else {
      int column = quantities.column(helper);
      rows.engine().term(1, column).term(-1, result).equalTo(0);
    }
    return true;
  }

  /**
   * Gives a constraint the truth value unless an escape is true, if the engine can, and says so.
   */
  boolean enforce(GlobalFormula formula, boolean truth, int[] escapes) {
    if (!areNarrow(formula.operands)) {
      return false;
    } else if (formula instanceof Table table) {
      table(table, truth, condition(escapes));
    } else if (formula instanceof SequenceFormula sequence
        && sequence.leastValue != null
        && (truth || sequence.isOneAutomaton())) {
      sequence(sequence, sequence.leastValue, truth, escapes);
    } else if (!truth) {
      return false;
    } else if (formula instanceof AllDifferent) {
      int condition = condition(escapes);
      List<Operand> operands = operands(formula.operands);
      Globals.allDifferent(rows.engine(), operands, condition);
    } else if (formula instanceof Circuit circuit) {
      circuit(circuit, condition(escapes));
    } else if (formula instanceof NoOverlap machine) {
      int condition = condition(escapes);
      List<Task> tasks = machine.intervals.stream().map(each -> task(each, condition)).toList();
      Schedules.noOverlap(rows.engine(), tasks);
    } else if (formula instanceof Cumulative resource && hasNarrowDemands(resource)) {
      cumulative(resource, escapes);
    } else {
      return false;
    }
    return true;
  }

  private void table(Table table, boolean truth, int condition) {
    List<Operand> operands = operands(table.operands);
    List<long[]> tuples = table.tuples.stream().map(Longs::toArray).toList();
    if (truth) {
      Tables.allow(rows.engine(), operands, tuples, condition);
    } else {
      Tables.forbid(rows.engine(), operands, tuples, condition);
    }
  }

  private void sequence(SequenceFormula sequence, int leastValue, boolean truth, int[] escapes) {
    logic.enforce(sequence.rows(), true, escapes);
    for (Automaton own : sequence.automataWithoutRows()) {
      List<Transition> transitions = new ArrayList<>();
      for (int state = 0; state < own.moves().size(); state++) {
        for (int letter = 0; letter < own.moves().get(state).size(); letter++) {
          int next = own.next(state, letter);
          if (next >= 0) {
            transitions.add(new Transition(state, (long) leastValue + letter, next));
          }
        }
      }
      var automaton = new org.putnam.core.problem.mixed.Automaton(0, own.accepting(), transitions);
      List<Operand> operands = operands(sequence.operands);
      int condition = condition(escapes);
      if (truth) {
        Tables.accept(rows.engine(), operands, automaton, condition);
      } else {
        Tables.reject(rows.engine(), operands, automaton, condition);
      }
    }
  }

  private void circuit(Circuit circuit, int condition) {
    List<Arc> arcs = new ArrayList<>();
    for (int i = 0; i < circuit.arcs.size(); i++) {
      logic.tick.run();
      int taken = both(condition, logic.literal(circuit.arcs.get(i), true));
      arcs.add(new Arc(circuit.ends.get(i).tail(), circuit.ends.get(i).head(), taken));
    }
    for (int node = 0; node < circuit.nodeCount && condition != LinearRow.ALWAYS; node++) {
      arcs.add(new Arc(node, node, Literals.not(condition)));
    }
    Globals.circuit(rows.engine(), circuit.nodeCount, arcs);
  }

  private static boolean hasNarrowDemands(Cumulative resource) {
    BigInteger total =
        IntStream.range(0, resource.intervals.size())
            .mapToObj(resource::wholeDemand)
            .reduce(BigInteger.ZERO, BigInteger::add);
    return total.bitLength() <= OPERAND_BITS && areNarrow(List.of(resource.wholeCapacity()));
  }

  private void cumulative(Cumulative resource, int[] escapes) {
    Expression capacity = resource.wholeCapacity();
    if (escapes.length > 0 && !Operands.range(capacity).isNeverNegative()) {
      // The engine keeps a capacity from being negative, whatever the condition.
      logic.enforce(capacity.atLeast(0), true, escapes);
      capacity = Expression.max(capacity, Expression.constant(0));
    }
    // Some maps have another order in each JVM, which must not change the search.
    List<Integer> places =
        IntStream.range(0, resource.intervals.size())
            .boxed()
            .sorted(
                Comparator.comparing((Integer place) -> resource.intervals.get(place).hashCode())
                    .thenComparing(resource::wholeDemand))
            .toList();
    int condition = condition(escapes);
    List<Task> tasks =
        places.stream().map(i -> task(resource.intervals.get(i), condition)).toList();
    List<Long> demands =
        places.stream().map(i -> resource.wholeDemand(i).longValueExact()).toList();
    Operand room = operand(capacity);
    Schedules.cumulative(rows.engine(), tasks, demands, room);
  }

  private Task task(Interval interval, int condition) {
    int presence =
        interval.isOptional()
            ? both(condition, logic.standIn(interval.presence(), Linearizer.BOTH))
            : condition;
    Operand start = operand(interval.start());
    Operand length = operand(interval.length());
    Operand end = operand(interval.end());
    return Schedules.task(rows.engine(), start, length, end, presence);
  }

  private static boolean areNarrow(List<Expression> operands) {
    return operands.stream()
        .allMatch(
            operand ->
                Operands.range(operand).fitsBits(OPERAND_BITS)
                    && Operands.flat(operand).constant.toBigInteger().bitLength() <= OPERAND_BITS);
  }

  private List<Operand> operands(List<Expression> expressions) {
    return expressions.stream().map(this::operand).toList();
  }

  /** Returns a whole expression as the engine takes it. Equal sums share their column. */
  private Operand operand(Expression expression) {
    logic.tick.run();
    FlatSum sum = WholeSum.of(Operands.flat(expression)).numerator();
    return helpers.shared(
        sum,
        Operand.class,
        () -> {
          quantities.terms(sum, RowSink.EQUAL, BigInteger.ONE);
          MixedBuilder engine = rows.engine();
          return engine.constant(sum.constant.toBigIntegerExact()).operand();
        });
  }

  /** Returns a literal that is true exactly if no escape is, or {@link LinearRow#ALWAYS}. */
  private int condition(int[] escapes) {
    return escapes.length == 0 ? LinearRow.ALWAYS : quantities.conditions(escapes)[0];
  }

  /** Returns a literal for the conjunction of a {@link #condition} and a literal. */
  private int both(int condition, int literal) {
    return condition == LinearRow.ALWAYS
        ? literal
        : condition(new int[] {Literals.not(condition), Literals.not(literal)});
  }
}
