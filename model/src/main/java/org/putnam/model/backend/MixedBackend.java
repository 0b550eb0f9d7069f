package org.putnam.model.backend;

import com.google.common.primitives.Ints;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.putnam.core.Method;
import org.putnam.core.mixed.MixedChecker;
import org.putnam.core.mixed.MixedEngine;
import org.putnam.core.mixed.MixedEnumeration;
import org.putnam.core.mixed.MixedSettings;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedListener;
import org.putnam.core.problem.mixed.MixedOutcome;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;
import org.putnam.model.Cancellation;
import org.putnam.model.Constraint;
import org.putnam.model.Literal;
import org.putnam.model.Model;
import org.putnam.model.Rational;
import org.putnam.model.Variable;
import org.putnam.model.compile.FlatObjective;
import org.putnam.model.compile.HelperVariables;
import org.putnam.model.compile.Linearizer;
import org.putnam.model.compile.MixedRows;
import org.putnam.model.compile.VariableNumbering;
import org.putnam.model.formula.Column;
import org.putnam.model.formula.FormulaAccess;
import org.putnam.model.formula.GivenValues;
import org.putnam.model.formula.Mentions;
import org.putnam.model.formula.StrictInequalities;
import org.putnam.model.formula.Valuation;
import org.putnam.model.formula.VariableTable;

/**
 * Feeds the engine for integer and real columns. That takes whole problems, so a scope is the
 * problem as it was when the next one was opened. Each keeps a search that has learned from its
 * checks, and a solve starts from the last solution.
 */
final class MixedBackend implements SessionBackend {
  /** A delivered problem, and the search that checks it. */
  private static final class Scope {
    final MixedProblem problem;
    @Nullable MixedChecker checker;

    Scope(MixedProblem problem) {
      this.problem = problem;
    }
  }

  final MixedRows rows = new MixedRows();
  final HelperVariables helpers;
  private final VariableNumbering numbering = new VariableNumbering(true);

  /** The scopes around the present one, innermost first. */
  private final Deque<Scope> outer = new ArrayDeque<>();

  /** For each of those, the length of the helpers' undo trail at its last delivery. */
  private final Deque<Integer> marks = new ArrayDeque<>();

  private int mark;
  private Scope delivered = new Scope(rows.build());
  private int[] assumed = {};
  private int[] failed = {};

  /** The columns of the model's own variables, which no pop takes away. */
  private int declared;

  private @Nullable Point lastSolution;

  MixedBackend(boolean undoable) {
    helpers = new HelperVariables(rows, numbering, undoable);
  }

  /** It is called once, as a column that was declared within a scope would go with it. */
  @Override
  public void declare(Model model) {
    VariableTable table = VariableTable.of(model);
    numbering.declare(table, rows);
    declared = table.nodeCount();
    deliver();
  }

  @Override
  public void declare(Mentions variables, CallContext call) {
    numbers(variables, call);
  }

  private int[] numbers(Mentions variables, CallContext call) {
    Linearizer linearizer = linearizer(call);
    IntStream binary =
        variables.variables.stream()
            .mapToInt(variable -> Literals.variable(linearizer.literal(variable, true)));
    return IntStream.concat(binary, variables.columns.stream().mapToInt(linearizer::column))
        .toArray();
  }

  @Override
  public Linearizer linearizer(CallContext call) {
    return new Linearizer(rows, helpers, Linearizer.Mode.SPARING, call::tick);
  }

  @Override
  public void deliver() {
    MixedProblem problem = rows.build();
    if (!problem.equals(delivered.problem)) {
      delivered = new Scope(problem);
    }
    if (outer.isEmpty()) {
      helpers.forgetTrail();
    }
    mark = helpers.mark();
  }

  @Override
  public int depth() {
    return outer.size();
  }

  @Override
  public void push() {
    deliver();
    outer.push(delivered);
    marks.push(mark);
  }

  @Override
  public void popTo(int depth) {
    while (outer.size() > depth) {
      delivered = outer.pop();
      mark = marks.pop();
    }
    rows.resetTo(delivered.problem);
    helpers.undo(mark);
  }

  @Override
  public void assume(int[] literals) {
    assumed = literals;
  }

  @Override
  public Optimum optimize(
      FlatObjective objective, boolean isLast, Request request, @Nullable Observer observer) {
    request.call.poll();
    FlatObjective written = linearizer(request.call).objective(objective);
    rows.minimize();
    deliver();
    MixedProblem problem = withAssumptions();
    Bounds bounds = new Bounds(written, leastByBounds(problem));
    MixedSettings settings = settings(request);
    if (request.hint.isEmpty() && lastSolution != null) {
      settings.hint(wholeValues(lastSolution));
    }
    if (observer != null) {
      settings.listener(
          new MixedListener() {
            @Override
            public void onSolution(Point point, Fraction value, @Nullable Fraction bound) {
              observer.onProgress(new MixedPoint(numbering, point), bounds.best(bound));
            }

            @Override
            public void onBound(Fraction bound) {
              observer.onProgress(null, bounds.best(bound));
            }
          });
    }
    MixedOutcome outcome = MixedEngine.solve(problem, settings);
    request.call.record(outcome.statistics());
    Point solution = outcome.solution();
    if (solution == null) {
      return new Optimum(
          outcome.ending(),
          null,
          outcome.ending() == Ending.PROVED ? null : bounds.best(outcome.bound()),
          false);
    }
    lastSolution = solution;
    return new Optimum(
        outcome.ending(),
        new MixedPoint(numbering, solution),
        bounds.best(outcome.bound()),
        outcome.unbounded());
  }

  /** Reads the engine's bounds, which start as none even where the columns' own bounds give one. */
  private record Bounds(FlatObjective objective, @Nullable Fraction least) {
    @Nullable Rational best(@Nullable Fraction proved) {
      Fraction best =
          proved == null || (least != null && least.compareTo(proved) > 0) ? least : proved;
      return best == null ? null : objective.fromEngine(MixedRows.rational(best));
    }
  }

  private static @Nullable Fraction leastByBounds(MixedProblem problem) {
    LinearSum cost = problem.objective().cost();
    BigInteger least = BigInteger.ZERO;
    for (int term = 0; term < cost.size(); term++) {
      int column = cost.column(term);
      BigInteger bound = cost.isPositive(term) ? problem.lower(column) : problem.upper(column);
      if (bound == null) {
        return null;
      }
      least = least.add(bound.multiply(cost.coefficient(term)));
    }
    return problem.objective().valueOfCost(Fraction.of(least));
  }

  private Map<Integer, Long> wholeValues(Point point) {
    Map<Integer, Long> values = new HashMap<>();
    for (int column = 0; column < declared; column++) {
      if (!delivered.problem.isReal(column) && point.isLong(column)) {
        values.put(column, point.longValue(column));
      }
    }
    return values;
  }

  private MixedProblem withAssumptions() {
    if (assumed.length == 0) {
      return delivered.problem;
    }
    MixedBuilder restricted = delivered.problem.toBuilder();
    for (int literal : assumed) {
      BigInteger value = Literals.isPositive(literal) ? BigInteger.ONE : BigInteger.ZERO;
      restricted.restrict(Literals.variable(literal), value, value);
    }
    return restricted.build();
  }

  @Override
  public @Nullable Valuation check(Request request, int... more) {
    deliver();
    MixedSettings settings = settings(request);
    MixedChecker checker =
        delivered.checker == null ? new MixedChecker(delivered.problem) : delivered.checker;
    // If the user's code throws, the search is left in the middle of a propagation.
    delivered.checker = null;
    MixedOutcome outcome = checker.check(Ints.concat(assumed, more), settings);
    delivered.checker = checker;
    failed = checker.failedAssumptions();
    return solutionOf(outcome, outcome.solution(), request);
  }

  private @Nullable Valuation solutionOf(
      MixedOutcome outcome, @Nullable Point solution, Request request) {
    request.call.record(outcome.statistics());
    if (solution == null) {
      CallContext.requireProved(outcome.ending());
      return null;
    }
    return new MixedPoint(numbering, solution);
  }

  /**
   * Strict inequalities have a solution exactly if the greatest margin by which they hold is
   * positive.
   */
  @Override
  public @Nullable Valuation checkWith(Constraint constraint, Request request) {
    if (!StrictInequalities.areNeededFor(constraint)) {
      return SessionBackend.super.checkWith(constraint, request);
    }
    int depth = depth();
    push();
    try {
      int margin = rows.newUnitColumn();
      linearizer(request.call).withMargin(margin).require(constraint);
      rows.columnTerm(BigInteger.ONE.negate(), margin);
      rows.minimize();
      deliver();
      Cancellation found = new Cancellation();
      MixedListener firstPositive =
          new MixedListener() {
            @Override
            public void onSolution(Point point, Fraction value, @Nullable Fraction bound) {
              if (value.signum() < 0) {
                found.cancel();
              }
            }
          };
      Limits limits =
          request
              .limits()
              .withCancellation(() -> found.isCancelled() || request.call.isCancelled());
      MixedOutcome outcome =
          MixedEngine.solve(
              withAssumptions(), settings(request).limits(limits).listener(firstPositive));
      return solutionOf(outcome, found.isCancelled() ? outcome.solution() : null, request);
    } finally {
      popTo(depth);
    }
  }

  @Override
  public int[] failedAssumptions() {
    return failed;
  }

  @Override
  public Supplier<@Nullable Valuation> enumerate(Mentions variables, Request request) {
    MixedEnumeration cursor = cursor(variables, request);
    return () -> {
      Point point = cursor.next();
      if (point == null) {
        CallContext.requireProved(cursor.ending());
        return null;
      }
      return new MixedPoint(numbering, point);
    };
  }

  @Override
  public LongSupplier tally(Mentions variables, Request request) {
    MixedEnumeration cursor = cursor(variables, request);
    return () -> {
      long passed = cursor.skip();
      if (passed == 0) {
        CallContext.requireProved(cursor.ending());
      }
      return passed;
    };
  }

  private MixedEnumeration cursor(Mentions variables, Request request) {
    int[] columns = numbers(variables, request.call);
    deliver();
    return new MixedEnumeration(withAssumptions(), columns, settings(request));
  }

  /** Returns settings for the delivered problem, or throws {@link LimitReached}. */
  private MixedSettings settings(Request request) {
    request.call.poll();
    MixedSettings settings = new MixedSettings().limits(request.limits());
    OptionValues options = request.call.options;
    if (request.followsOptions) {
      settings
          .method(Method.valueOf(options.algorithm.name()))
          .seed(options.seed)
          .threads(options.threads);
    }
    return request.hint.isEmpty() ? settings : settings.hint(hint(request));
  }

  private Map<Integer, Long> hint(Request request) {
    Map<Integer, Long> values = new HashMap<>();
    for (int literal : request.hintedLiterals) {
      values.put(Literals.variable(literal), Literals.isPositive(literal) ? 1L : 0L);
    }
    GivenValues given = request.hint.withoutBits();
    for (Literal literal : given.literals()) {
      values.put(numbering.find(literal.variable()), literal.isPositive() ? 1L : 0L);
    }
    given
        .numbers()
        .forEach(
            (column, value) -> {
              BigInteger whole = column.clamp(value).numerator();
              if (!column.isReal() && whole.bitLength() < Long.SIZE - 2) {
                values.put(numbering.find(column), whole.longValue());
              }
            });
    return values;
  }

  /** The engine's values in the user's terms. A helper that the engine does not have is 0. */
  private record MixedPoint(VariableNumbering numbering, Point point) implements Valuation {
    @Override
    public boolean isTrue(Variable variable) {
      Column.Bit bit = FormulaAccess.INSTANCE.bit(variable);
      if (bit != null) {
        return bit.isSetIn(value(bit.column()));
      }
      int number = numbering.find(variable);
      return number >= 0
          && number < point.size()
          && point.isLong(number)
          && point.longValue(number) != 0;
    }

    @Override
    public Rational value(Column column) {
      int number = numbering.find(column);
      return point.isLong(number)
          ? Rational.of(point.longValue(number))
          : MixedRows.rational(point.value(number));
    }
  }
}
