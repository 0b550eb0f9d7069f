package org.putnam.core.presolve.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.EnumSet;
import net.jqwik.api.Example;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;

class ProbingOrderTest {
  /** One of many is chosen. Each of the last would need the first too, to meet a time window. */
  @Example
  void theBinariesOfBigMRowsAreProbedThoughTheyComeLast() {
    int choices = 3000;
    int late = 20;
    MixedBuilder builder = MixedProblem.builder();
    for (int choice = 0; choice < choices; choice++) {
      builder.newBinary();
    }
    int time = builder.newColumn(true, BigInteger.ZERO, BigInteger.TEN);
    for (int choice = 0; choice < choices; choice++) {
      builder.term(1, choice);
    }
    builder.equalTo(1);
    for (int choice = choices - late; choice < choices; choice++) {
      builder.term(1, time).term(50, 0).term(-1000, choice).atLeast(50 - 1000);
    }
    MixedProblem reduced =
        MixedPresolver.run(
                builder.build(),
                EnumSet.of(MixedReduction.PROBING, MixedReduction.FIXED_COLUMNS),
                new Budget(Limits.NONE))
            .problem();
    assertEquals(choices + 1 - late, reduced.columnCount());
  }
}
