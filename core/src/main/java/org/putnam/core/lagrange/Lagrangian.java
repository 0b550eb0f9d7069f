package org.putnam.core.lagrange;

import java.util.Arrays;
import org.putnam.core.lagrange.Decomposition.Bin;
import org.putnam.core.lagrange.Decomposition.Choice;
import org.putnam.core.problem.Literals;
import org.putnam.core.search.Search;
import org.putnam.core.support.Budget;

/**
 * The bound at one node. Each choice is replaced by a prize for its items, and the knapsacks are
 * then solved apart. Prizes and costs are integers on a fine scale, so the bound is exact whatever
 * the prizes are.
 */
final class Lagrangian {
  /** With scaled costs below this and prizes below four times as much, no sum overflows. */
  private static final int COST_BITS = 36;

  static final long MOST_PRIZE = 4L << COST_BITS;

  /** What a unit of cost is on the scale of the bounds. */
  final long scale;

  /** By choice. The last entry is for the variables in none, and stays 0. */
  final long[] prizes;

  /** The choices with no true item. */
  final int[] open;

  int openCount;

  /** By choice: how many of its items the last packings hold. */
  final int[] taken;

  /** By variable: a running mean of whether it is packed. */
  final double[] shares;

  final Decomposition parts;
  private final Search search;
  private final Packer[] packers;
  private final int[] prizeOf;
  private final long[] scaled;
  private final long[] losses;
  private final boolean[] packed;
  private long settledCost;

  Lagrangian(Decomposition parts, Search search) {
    this.parts = parts;
    this.search = search;
    int count = parts.items.length;
    int choices = parts.choices.size();
    long dearest = 1;
    for (long cost : parts.costs) {
      dearest = Math.max(dearest, Math.abs(cost));
    }
    scale = (1L << (COST_BITS - 1)) / Long.highestOneBit(dearest);
    prizes = new long[choices + 1];
    open = new int[choices];
    taken = new int[choices + 1];
    shares = new double[count];
    prizeOf = new int[count];
    scaled = new long[count];
    losses = new long[count];
    packed = new boolean[count];
    for (int variable = 0; variable < count; variable++) {
      prizeOf[variable] = parts.choiceOf[variable] < 0 ? choices : parts.choiceOf[variable];
      scaled[variable] = scale * parts.costs[variable];
    }
    Packer.Table table = new Packer.Table();
    packers = new Packer[parts.bins.size()];
    for (int i = 0; i < packers.length; i++) {
      packers[i] = new Packer(parts.bins.get(i).variables().length, table);
    }
    for (int choice = 0; choice < choices; choice++) {
      long cheapest = Long.MAX_VALUE;
      for (int variable : parts.choices.get(choice).variables) {
        cheapest = Math.min(cheapest, scaled[variable]);
      }
      setPrize(choice, cheapest);
    }
  }

  /** Sets a prize to the nearest value for which the bound holds. */
  void setPrize(int choice, long prize) {
    Choice sides = parts.choices.get(choice);
    prizes[choice] =
        Math.max(sides.atMost ? -MOST_PRIZE : 0, Math.min(sides.atLeast ? MOST_PRIZE : 0, prize));
  }

  /** Moves to the search's assignment, which must be propagated without conflict. */
  void follow(Budget budget) {
    settledCost = scale * parts.baseCost;
    Arrays.fill(taken, 0);
    for (int i = 0; i < packers.length; i++) {
      Bin bin = parts.bins.get(i);
      int room = bin.capacity();
      for (int variable : bin.variables()) {
        if (search.isTrue(parts.items[variable])) {
          room -= parts.weights[variable];
          settledCost += scaled[variable];
          taken[prizeOf[variable]]++;
        }
      }
      packers[i].clear(room);
      for (int variable : bin.variables()) {
        if (search.isFree(parts.items[variable])) {
          packers[i].add(variable, parts.weights[variable]);
        }
      }
    }
    openCount = 0;
    for (int choice = 0; choice < open.length; choice++) {
      if (taken[choice] == 0) {
        open[openCount++] = choice;
      } else {
        prizes[choice] = 0;
      }
    }
    budget.spend(2L * shares.length);
  }

  /**
   * Returns the scaled bound under the prizes, and gives the packings this weight in the shares.
   */
  long evaluate(double weight, Budget budget) {
    long bound = settledCost;
    for (int i = 0; i < openCount; i++) {
      bound += prizes[open[i]];
      taken[open[i]] = 0;
    }
    for (Packer packer : packers) {
      bound -= pack(packer, weight, budget);
    }
    budget.spend(openCount);
    return bound;
  }

  private long pack(Packer packer, double weight, Budget budget) {
    int[] names = packer.names;
    for (int i = 0; i < packer.count; i++) {
      packer.profits[i] = prizes[prizeOf[names[i]]] - scaled[names[i]];
    }
    long profit = packer.pack(budget);
    for (int i = 0; i < packer.count; i++) {
      int variable = names[i];
      int one = packer.packed[i] ? 1 : 0;
      packed[variable] = packer.packed[i];
      taken[prizeOf[variable]] += one;
      shares[variable] += weight * (one - shares[variable]);
    }
    budget.spend(2L * packer.count);
    return profit;
  }

  /** Returns the point of the last packings. */
  boolean[] point() {
    boolean[] values = new boolean[packed.length];
    for (int variable = 0; variable < values.length; variable++) {
      int item = parts.items[variable];
      boolean holds = search.isFree(item) ? packed[variable] : search.isTrue(item);
      values[variable] = holds == Literals.isPositive(item);
    }
    return values;
  }

  /**
   * Fixes each variable whose other value would raise the last bound by more than the slack, and
   * returns how many that is, or -1 if a variable can have neither value.
   */
  int fix(long slack, Budget budget) {
    for (Packer packer : packers) {
      packer.price(losses, budget);
    }
    int before = search.assigned();
    for (int i = 0; i < openCount; i++) {
      Choice choice = parts.choices.get(open[i]);
      if (choice.atMost && choice.apart && !fix(choice, slack)) {
        return -1;
      }
    }
    for (Packer packer : packers) {
      for (int i = 0; i < packer.count; i++) {
        int variable = packer.names[i];
        int item = parts.items[variable];
        if (losses[variable] > slack && search.isFree(item)) {
          search.implyByPath(packed[variable] ? item : Literals.not(item));
        }
      }
    }
    budget.spend(2L * shares.length);
    return search.assigned() - before;
  }

  /** One true item unpacks the choice's others, and the losses of different knapsacks add up. */
  private boolean fix(Choice choice, long slack) {
    long unpacking = 0;
    for (int variable : choice.variables) {
      unpacking += packed[variable] && search.isFree(parts.items[variable]) ? losses[variable] : 0;
    }
    for (int variable : choice.variables) {
      int item = parts.items[variable];
      long loss = unpacking + (packed[variable] ? -losses[variable] : losses[variable]);
      if (search.isFree(item) && loss > slack) {
        if (packed[variable] && losses[variable] > slack) {
          return false;
        }
        search.implyByPath(Literals.not(item));
      }
    }
    return true;
  }
}
