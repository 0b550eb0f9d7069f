package org.putnam.model.formula;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Rational;
import org.putnam.model.Variable;

/** A value for each variable of a model, which refuses any other variable. Immutable. */
public final class ModelPoint implements Valuation {
  private final VariableTable table;

  /** By a 0-1 variable's ordinal. */
  final boolean[] truths;

  private final Rational[] numbers;

  /** Copies the values. */
  public ModelPoint(VariableTable table, Valuation source) {
    this.table = table;
    truths = new boolean[table.variableCount()];
    numbers = new Rational[table.columnCount()];
    for (int i = 0; i < truths.length; i++) {
      truths[i] = source.isTrue(table.variable(i));
    }
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = source.value(table.column(i));
    }
  }

  @Override
  public boolean isTrue(Variable variable) {
    int ordinal = FormulaAccess.INSTANCE.ordinal(variable);
    if (ordinal >= 0 && ordinal < truths.length && variable.equals(table.variable(ordinal))) {
      return truths[ordinal];
    }
    table.check(variable);
    Column.Bit bit = Objects.requireNonNull(FormulaAccess.INSTANCE.bit(variable));
    return bit.isSetIn(numbers[bit.column().ordinal]);
  }

  @Override
  public Rational value(Column column) {
    table.check(column);
    return numbers[column.ordinal];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelPoint that
        && Arrays.equals(truths, that.truths)
        && Arrays.equals(numbers, that.numbers)
        && table.hasSameVariables(that.table);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(truths) + Arrays.hashCode(numbers);
  }
}
