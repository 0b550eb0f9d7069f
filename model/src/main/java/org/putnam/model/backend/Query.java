package org.putnam.model.backend;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Constraint;
import org.putnam.model.Model;
import org.putnam.model.Rational;
import org.putnam.model.Result;
import org.putnam.model.Solution;
import org.putnam.model.StopReason;
import org.putnam.model.Variable;
import org.putnam.model.formula.Column;
import org.putnam.model.formula.FormulaEvaluator;
import org.putnam.model.formula.IndexedRows;
import org.putnam.model.formula.ModelPoint;
import org.putnam.model.formula.Valuation;
import org.putnam.model.formula.VariableTable;

/** One call on one model: translates its options for the engine, and the engine's answers back. */
public final class Query {
  public final Model model;
  public final VariableTable table;
  public final CallContext call;

  /** Null for a small model, and until {@link #load}. */
  private @Nullable IndexedRows indexed;

  /** Checks that the options are about the model's variables. */
  public Query(Model model, CallContext call) {
    this.model = model;
    this.call = call;
    table = VariableTable.of(model);
    if (!call.options.assumptions.isEmpty()) {
      call.options.assumptions.forEach(table.checkingWalk()::visit);
    }
    call.options.hint.checkAgainst(table);
    for (Variable variable : call.options.eliminationOrder) {
      table.check(variable);
    }
  }

  /** Returns whether this is about that very model. A solver's is the same until it changes. */
  @SuppressWarnings("ReferenceEquality") // Comparing the content would cost as much as it saves.
  public boolean isAbout(@Nullable Model other) {
    return model == other;
  }

  /** Compiles the constraints and the assumptions, for a backend that serves this call alone. */
  public void load(Backend backend) {
    backend.declare(model);
    backend.require(model.constraints(), call);
    backend.require(call.options.assumptions, call);
    indexed = IndexedRows.of(model.constraints(), table, call::tick);
  }

  /** Returns a request that follows all the options. */
  public Request request() {
    Request request = new Request(call).hint(call.options.hint);
    request.model = model;
    return request;
  }

  /** Returns the result of the call, with what it has cost so far. */
  public Result result(
      StopReason reason, @Nullable Solution solution, @Nullable Rational bound, boolean unbounded) {
    return result(reason, solution, bound, new OpenRank(0, bound), unbounded);
  }

  /** The same for a call that may have got beyond the first objective. */
  public Result result(
      StopReason reason,
      @Nullable Solution solution,
      @Nullable Rational bound,
      OpenRank open,
      boolean unbounded) {
    Result result =
        SolveAccess.INSTANCE.result(
            model, reason, solution, bound, open, unbounded, call.statistics());
    call.log.end(result);
    return result;
  }

  /** Returns the result of a call that has found nothing. */
  public Result emptyResult(StopReason reason) {
    return result(reason, null, null, false);
  }

  /**
   * Returns the engine's solution in the user's variables, after checking it against the user's
   * domains and constraints.
   */
  public Solution decode(Valuation found) {
    ModelPoint point = new ModelPoint(table, found);
    for (int i = 0; i < table.columnCount(); i++) {
      Column column = table.column(i);
      Rational value = point.value(column);
      if (!column.domain().contains(value) || !(column.isReal() || value.isInteger())) {
        throw fault("a solution has " + column + " = " + value);
      }
    }
    FormulaEvaluator evaluation = new FormulaEvaluator(point, found);
    Constraint broken = indexed == null ? null : indexed.firstBrokenBy(point);
    if (broken != null) {
      throw fault("a solution breaks " + broken);
    }
    verify(indexed == null ? model.constraints() : indexed.others, evaluation);
    verify(call.options.assumptions, evaluation);
    return SolveAccess.INSTANCE.solution(model, point, found);
  }

  private static void verify(List<Constraint> constraints, FormulaEvaluator evaluation) {
    for (Constraint constraint : constraints) {
      if (!evaluation.holds(constraint)) {
        throw fault("a solution breaks " + constraint);
      }
    }
  }

  public static IllegalStateException fault(String what) {
    return new IllegalStateException(
        what + "; unless a custom constraint contradicts itself, this is a fault in Putnam");
  }
}
