package org.putnam.model.backend;

import com.google.common.primitives.Ints;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.putnam.core.BranchingRule;
import org.putnam.core.Method;
import org.putnam.core.Settings;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Listener;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Outcome;
import org.putnam.model.Literal;
import org.putnam.model.Model;
import org.putnam.model.Rational;
import org.putnam.model.Variable;
import org.putnam.model.compile.EngineRows;
import org.putnam.model.compile.FlatObjective;
import org.putnam.model.compile.HelperVariables;
import org.putnam.model.compile.Linearizer;
import org.putnam.model.compile.ObjectiveScale;
import org.putnam.model.compile.StrategyBridge;
import org.putnam.model.compile.VariableNumbering;
import org.putnam.model.formula.Column;
import org.putnam.model.formula.ExactNumbers;
import org.putnam.model.formula.Valuation;
import org.putnam.model.formula.VariableTable;

/** A model on its way into the 0-1 engine: its variables' numbers, its helpers and its new rows. */
public abstract sealed class EngineBackend implements Backend
    permits OneShotBackend, IncrementalBackend, CertifiedBackend {
  public final EngineRows rows = new EngineRows(0);
  public final VariableNumbering numbering = new VariableNumbering(false);
  final HelperVariables helpers;

  EngineBackend(boolean undoable) {
    helpers = new HelperVariables(rows, numbering, undoable);
  }

  @Override
  public final void declare(Model model) {
    numbering.declare(VariableTable.of(model), rows);
  }

  @Override
  public final Linearizer linearizer(CallContext call) {
    return new Linearizer(rows, helpers, Linearizer.Mode.SPARING, call::tick);
  }

  @Override
  public final Optimum optimize(
      FlatObjective objective, boolean isLast, Request request, @Nullable Observer observer) {
    Settings settings = settings(request);
    ObjectiveScale written = compile(objective, request.call);
    if (observer != null) {
      listen(
          settings,
          new Listener() {
            @Override
            public void onSolution(boolean[] values, BigInteger value, BigInteger bound) {
              observer.onProgress(point(values), written.fromEngine(ExactNumbers.rational(bound)));
            }

            @Override
            public void onBound(BigInteger bound) {
              observer.onProgress(null, written.fromEngine(ExactNumbers.rational(bound)));
            }
          });
    }
    Outcome outcome = request.call.record(minimize(isLast, settings, request));
    boolean[] values = outcome.solution();
    if (values == null && outcome.ending() == Ending.PROVED) {
      return new Optimum(Ending.PROVED, null, null, false);
    }
    Rational bound = written.fromEngine(ExactNumbers.rational(outcome.bound()));
    return new Optimum(outcome.ending(), values == null ? null : point(values), bound, false);
  }

  void listen(Settings settings, Listener listener) {
    settings.listener(listener);
  }

  /** Gives the rows their objective, and returns how to read its values. */
  ObjectiveScale compile(FlatObjective objective, CallContext call) {
    FlatObjective written = linearizer(call).objective(objective);
    rows.minimize();
    return written;
  }

  /**
   * Solves for the objective that the rows have, within what is then left of the request's limits.
   */
  abstract Outcome minimize(boolean isLast, Settings settings, Request request);

  /** Returns settings for the next call of the engine, or throws {@link LimitReached}. */
  final Settings settings(Request request) {
    request.call.poll();
    Settings settings = new Settings().limits(request.limits());
    OptionValues options = request.call.options;
    if (request.followsOptions) {
      settings
          .method(Method.valueOf(options.algorithm.name()))
          .branching(BranchingRule.valueOf(options.branching.name()))
          .seed(options.seed)
          .threads(options.threads);
    }
    if (!request.hint.isEmpty() || request.hintedLiterals.length > 0) {
      List<Literal> hint = new ArrayList<>(request.hint.literals());
      for (Map.Entry<Column, Rational> value : request.hint.numbers().entrySet()) {
        hint.addAll(value.getKey().literalsFor(value.getKey().clamp(value.getValue())));
      }
      settings.hint(Ints.concat(request.hintedLiterals, encode(hint)));
    }
    if (request.model != null) {
      if (options.strategy != null) {
        settings.branching(new StrategyBridge(options.strategy, request.model, numbering));
      }
      int[] order = encode(options.eliminationOrder);
      for (int i = 0; i < order.length; i++) {
        order[i] = Literals.variable(order[i]);
      }
      settings.eliminationOrder(order);
    }
    return settings;
  }

  /** Returns the engine's literals for those of declared variables. */
  private int[] encode(List<? extends Literal> literals) {
    int[] encoded = new int[literals.size()];
    for (int i = 0; i < encoded.length; i++) {
      encoded[i] =
          Literals.of(numbering.find(literals.get(i).variable()), literals.get(i).isPositive());
    }
    return encoded;
  }

  /** Returns the engine's values in the user's terms. A variable that it does not have is 0. */
  public final Valuation point(boolean[] values) {
    return new BinaryPoint(numbering, values);
  }

  private static final class BinaryPoint implements Valuation {
    private final VariableNumbering numbering;
    private final boolean[] values;

    BinaryPoint(VariableNumbering numbering, boolean[] values) {
      this.numbering = numbering;
      this.values = values;
    }

    @Override
    public boolean isTrue(Variable variable) {
      int number = numbering.find(variable);
      return number >= 0 && number < values.length && values[number];
    }

    @Override
    public Rational value(Column column) {
      return column.valueOfBits(this::isTrue);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof BinaryPoint that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }
  }
}
