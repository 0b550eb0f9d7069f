package org.putnam.core.lp.mixed;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;

/** Collects one row {@code sum >= bound} from views and literals, in numbers of any size. */
final class CutBuilder {
  private final Map<Integer, BigInteger> terms = new LinkedHashMap<>();
  private BigInteger constant = BigInteger.ZERO;

  CutBuilder view(long coefficient, int view) {
    return view(BigInteger.valueOf(coefficient), view);
  }

  private CutBuilder view(BigInteger coefficient, int view) {
    BigInteger signed = Views.isPositive(view) ? coefficient : coefficient.negate();
    terms.merge(Views.column(view), signed, BigInteger::add);
    return this;
  }

  /** Adds a multiple of a literal's value, which is 0 or 1. That of {@code ALWAYS} is 1. */
  CutBuilder literal(long coefficient, int literal) {
    return literal(BigInteger.valueOf(coefficient), literal);
  }

  CutBuilder literal(BigInteger coefficient, int literal) {
    if (literal == LinearRow.ALWAYS) {
      return constant(coefficient);
    }
    return view(coefficient, literal)
        .constant(Views.isPositive(literal) ? BigInteger.ZERO : coefficient);
  }

  CutBuilder operand(long coefficient, SignedOperand operand) {
    product(coefficient, operand.offset());
    return operand.operand().isConstant() ? this : view(coefficient, operand.view());
  }

  CutBuilder constant(BigInteger amount) {
    constant = constant.add(amount);
    return this;
  }

  /** Adds a constant, which need not fit in a long. */
  CutBuilder product(long one, long other) {
    return constant(BigInteger.valueOf(one).multiply(BigInteger.valueOf(other)));
  }

  /** Adds or subtracts an equation's sum less its side, which is zero. */
  void zero(LinearRow equation, boolean positive) {
    LinearSum sum = equation.sum();
    for (int term = 0; term < sum.size(); term++) {
      view(sum.coefficient(term), Views.of(sum.column(term), positive));
    }
    BigInteger side = Objects.requireNonNull(equation.lower());
    constant(positive ? side.negate() : side);
  }

  /** Offers the cut that this is at least zero in the whole tree, if it has a column. */
  void offerTo(MixedCutPool pool) {
    LinearRow row = atLeast(0);
    if (row.sum().size() > 0) {
      pool.add(row);
    }
  }

  LinearRow atLeast(long bound) {
    return atLeast(BigInteger.valueOf(bound));
  }

  LinearRow atLeast(BigInteger bound) {
    terms.values().removeIf(coefficient -> coefficient.signum() == 0);
    int[] columns = new int[terms.size()];
    int size = 0;
    for (int column : terms.keySet()) {
      columns[size++] = column;
    }
    LinearSum sum = LinearSum.of(columns, terms.values().toArray(new BigInteger[0]));
    return new LinearRow(sum, bound.subtract(constant), null, LinearRow.ALWAYS);
  }
}
