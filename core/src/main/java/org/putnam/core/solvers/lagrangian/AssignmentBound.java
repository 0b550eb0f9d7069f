package org.putnam.core.solvers.lagrangian;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.Implication;
import org.putnam.core.engine.Search;
import org.putnam.core.engine.Tracer;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.solvers.ChoiceRows.Choice;
import org.putnam.core.solvers.lagrangian.Decomposition.Bin;

/**
 * The bound of a {@link Decomposition}: its choices are relaxed, and its knapsacks are solved
 * separately.
 */
final class AssignmentBound extends LagrangianBound {

  /** Lets the weight decide among items on which all packings agree. */
  private static final double MIN_VARIANCE = 1e-3;

  /** Few, cautious steps, since each one solves every knapsack. */
  private static final StepSchedule SCHEDULE = new StepSchedule(12, 1, 4, 0.5);

  private final Decomposition parts;
  final CapacityKnapsack[] knapsacks;
  private final int[] multiplierOf;
  private final long[] scaled;

  /** By free variable: whether the last evaluation packed it, and what the opposite would lose. */
  final boolean[] packed;

  final long[] losses;

  /** The literals that {@link #fix} has found so far, and by variable whether it is among them. */
  private final IntArrayList fixings = new IntArrayList();

  private final boolean[] isFixed;
  private final @Nullable AssignmentProof proof;
  private long settledCost;

  AssignmentBound(Decomposition parts, Objective objective, Search search) {
    super(search, objective, parts.choices.size(), SCHEDULE);
    this.parts = parts;
    int count = parts.items.length;
    int choices = parts.choices.size();
    multiplierOf = new int[count];
    scaled = new long[count];
    losses = new long[count];
    packed = new boolean[count];
    isFixed = new boolean[count];
    Tracer tracer = search.tracer();
    proof = tracer == null ? null : new AssignmentProof(this, parts, tracer);
    for (int variable = 0; variable < count; variable++) {
      multiplierOf[variable] = parts.choiceOf[variable] < 0 ? choices : parts.choiceOf[variable];
      scaled[variable] = scale * parts.costs[variable];
    }
    CapacityKnapsack.ProfitTable table = new CapacityKnapsack.ProfitTable();
    knapsacks = new CapacityKnapsack[parts.bins.size()];
    for (int i = 0; i < knapsacks.length; i++) {
      knapsacks[i] = new CapacityKnapsack(parts.bins.get(i).variables().length, table);
    }
    for (int choice = 0; choice < choices; choice++) {
      long cheapest = Long.MAX_VALUE;
      for (int variable : parts.choices.get(choice).variables) {
        cheapest = Math.min(cheapest, scaled[variable]);
      }
      minMultipliers[choice] = parts.choices.get(choice).atMost ? -MAX_MULTIPLIER : 0;
      maxMultipliers[choice] = parts.choices.get(choice).atLeast ? MAX_MULTIPLIER : 0;
      setMultiplier(choice, cheapest);
    }
  }

  @Override
  @Nullable LagrangianProof proof() {
    return proof;
  }

  /** Returns what a variable's item gains under the multipliers. */
  long profit(int variable) {
    return multipliers[multiplierOf[variable]] - scaled[variable];
  }

  @Override
  void follow(Budget budget) {
    settledCost = scale * parts.baseCost;
    Arrays.fill(taken, 0);
    for (int i = 0; i < knapsacks.length; i++) {
      Bin bin = parts.bins.get(i);
      int room = bin.capacity();
      for (int variable : bin.variables()) {
        if (search.isTrue(parts.items[variable])) {
          room -= parts.weights[variable];
          settledCost += scaled[variable];
          taken[multiplierOf[variable]]++;
        }
      }
      knapsacks[i].clear(room);
      for (int variable : bin.variables()) {
        if (search.isFree(parts.items[variable])) {
          knapsacks[i].add(variable, parts.weights[variable]);
        }
      }
    }
    openCount = 0;
    for (int choice = 0; choice < open.length; choice++) {
      if (taken[choice] == 0) {
        open[openCount++] = choice;
      } else {
        multipliers[choice] = 0;
      }
    }
    budget.spend(2L * averages.length);
  }

  @Override
  long evaluate(double weight, Budget budget) {
    long bound = settledCost + beginEvaluation();
    for (CapacityKnapsack knapsack : knapsacks) {
      if (budget.isStopped()) {
        return NO_BOUND;
      }
      bound -= pack(knapsack, weight, budget);
    }
    budget.spend(openCount);
    return bound;
  }

  private long pack(CapacityKnapsack knapsack, double weight, Budget budget) {
    int[] variables = knapsack.variables;
    for (int i = 0; i < knapsack.count; i++) {
      knapsack.profits[i] = multipliers[multiplierOf[variables[i]]] - scaled[variables[i]];
    }
    long profit = knapsack.pack(budget);
    for (int i = 0; i < knapsack.count; i++) {
      int variable = variables[i];
      int one = knapsack.packed[i] ? 1 : 0;
      packed[variable] = knapsack.packed[i];
      taken[multiplierOf[variable]] += one;
      averages[variable] += weight * (one - averages[variable]);
    }
    budget.spend(2L * knapsack.count);
    return profit;
  }

  @Override
  boolean[] point() {
    boolean[] values = new boolean[packed.length];
    for (int variable = 0; variable < values.length; variable++) {
      int item = parts.items[variable];
      boolean holds = search.isFree(item) ? packed[variable] : search.isTrue(item);
      values[variable] = holds == Literals.isPositive(item);
    }
    return values;
  }

  @Override
  boolean fix(long slack, Budget budget) {
    for (CapacityKnapsack knapsack : knapsacks) {
      if (budget.isStopped()) {
        return true;
      }
      knapsack.computeLosses(losses, budget);
    }
    while (!fixings.isEmpty()) {
      isFixed[Literals.variable(fixings.popInt())] = false;
    }
    for (int i = 0; i < openCount; i++) {
      Choice choice = parts.choices.get(open[i]);
      if (choice.atMost && choice.apart && !fix(choice, slack)) {
        return false;
      }
    }
    for (CapacityKnapsack knapsack : knapsacks) {
      for (int i = 0; i < knapsack.count; i++) {
        int variable = knapsack.variables[i];
        int item = parts.items[variable];
        if (losses[variable] > slack && !isFixed[variable]) {
          note(packed[variable] ? item : Literals.not(item));
        }
      }
    }
    Implication reason =
        (proof == null || fixings.isEmpty())
            ? null
            : proof.justifyFixings(fixings.toIntArray(), slack);
    for (int i = 0; i < fixings.size(); i++) {
      search.implyByPath(fixings.getInt(i), reason);
    }
    budget.spend(2L * averages.length);
    return true;
  }

  private void note(int fixing) {
    fixings.add(fixing);
    isFixed[Literals.variable(fixing)] = true;
  }

  /** Returns the item on which the packings disagree most, for its weight. */
  @Override
  int choose(Budget budget) {
    int best = -1;
    double bestScore = -1;
    for (int variable = 0; variable < parts.items.length; variable++) {
      if (search.isFree(parts.items[variable])) {
        double share = averages[variable];
        double score = (share * (1 - share) + MIN_VARIANCE) * (1 + parts.weights[variable]);
        if (score > bestScore) {
          bestScore = score;
          best = variable;
        }
      }
    }
    budget.spend(parts.items.length);
    return parts.items[best];
  }

  /**
   * Fixes a choice's items. Making one true unpacks the others, and the losses of different
   * knapsacks add up.
   */
  private boolean fix(Choice choice, long slack) {
    long unpacking = 0;
    for (int variable : choice.variables) {
      unpacking += packed[variable] && search.isFree(parts.items[variable]) ? losses[variable] : 0;
    }
    for (int variable : choice.variables) {
      int item = parts.items[variable];
      long loss = unpacking + (packed[variable] ? -losses[variable] : losses[variable]);
      if (search.isFree(item) && loss > slack) {
        // A proof leaves this to the next evaluation, whose bound then closes the node.
        if (packed[variable] && losses[variable] > slack && proof == null) {
          return false;
        }
        note(Literals.not(item));
      }
    }
    return true;
  }
}
