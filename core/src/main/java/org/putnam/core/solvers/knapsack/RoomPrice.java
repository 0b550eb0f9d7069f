package org.putnam.core.solvers.knapsack;

import java.math.BigInteger;
import java.util.List;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Steps;

/**
 * A dual solution of a knapsack's linear relaxation: the multipliers of the row that limits the
 * weight and of the row that limits the cost. Those of the groups' rows follow from them.
 */
record RoomPrice(long onWeight, long onCost) {
  /** Shows that something does not fit, whatever it costs. */
  static final RoomPrice WEIGHT_ALONE = new RoomPrice(1, 0);

  /** Shows that something costs too much, however much room there is. */
  static final RoomPrice COST_ALONE = new RoomPrice(0, 1);

  BigInteger of(long weight, long cost) {
    return BigInteger.valueOf(onWeight)
        .multiply(BigInteger.valueOf(weight))
        .add(BigInteger.valueOf(onCost).multiply(BigInteger.valueOf(cost)));
  }

  /** Returns the price of the group's cheapest option. */
  BigInteger least(OptionGroup group) {
    BigInteger least = of(group.weight(0), group.cost(0));
    for (int option = 1; option < group.optionCount(); option++) {
      least = least.min(of(group.weight(option), group.cost(option)));
    }
    return least;
  }

  /** Writes the sum of the rows, in which no group can do better than its cheapest option. */
  int writeSum(Ledger ledger, List<OptionGroup> groups, int weightRow, int costRow) {
    Steps sum = ledger.steps();
    for (OptionGroup group : groups) {
      if (!group.isPlain()) {
        BigInteger least = least(group);
        sum.add(least.abs(), least.signum() < 0 ? group.atMostRow() : group.atLeastRow());
      }
    }
    return sum.add(onWeight, weightRow).add(onCost, costRow).write();
  }
}
