package org.putnam.core.problem.mixed;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * No two operands are equal, whenever the condition is true. See {@link Globals#allDifferent}.
 *
 * @param condition a literal, or {@link LinearRow#ALWAYS}
 */
public record AllDifferent(List<Operand> operands, int condition) implements Global {
  public AllDifferent {
    operands = List.copyOf(operands);
  }

  @Override
  public int[] columns() {
    return new ColumnList().addAll(operands).addLiteral(condition).toArray();
  }

  @Override
  public boolean isSatisfiedBy(Point point) {
    if (condition != LinearRow.ALWAYS && !point.isTrue(condition)) {
      return true;
    }
    Set<Fraction> taken = new HashSet<>();
    for (Operand operand : operands) {
      if (!taken.add(operand.value(point))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public AllDifferent renumbered(IntUnaryOperator newColumn) {
    return new AllDifferent(
        Operand.renumbered(operands, newColumn), Operand.renumberedLiteral(condition, newColumn));
  }
}
