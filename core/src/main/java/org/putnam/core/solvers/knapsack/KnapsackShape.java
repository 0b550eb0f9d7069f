package org.putnam.core.solvers.knapsack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;
import org.putnam.core.proof.Steps;
import org.putnam.core.solvers.Allowance;
import org.putnam.core.solvers.EqualitySystem;
import org.putnam.core.solvers.knapsack.KnapsackProof.Limit;
import org.putnam.core.solvers.knapsack.OptionGroup.Member;

/**
 * Reads a problem as one row, or one equality, beside disjoint at-most-one and exactly-one groups.
 * A false literal of the row uses up its coefficient of the row's slack, which is the capacity; so
 * packing and covering look the same, whatever the signs were.
 */
final class KnapsackShape {
  private static final int NONE = -1;

  private final Problem problem;
  private final Allowance allowance;
  private final int row;
  private final int mirror;

  /** By literal, when it is true. */
  private final long[] weights;

  private final long[] costs;

  /** By variable: the row that is its group, plus one, or 0. */
  private final int[] groups;

  /** By variable: its literal of which the group allows one. */
  private final int[] members;

  /** By group: the row that asks for one of its members, plus one, or 0. */
  private final int[] atLeastRows;

  private long totalWeight;
  private long totalCost;
  private long capacity;

  /** The profit of a unit of weight. In an equality it outweighs all costs, to force a fill. */
  private long reward;

  private KnapsackShape(Problem problem, int row, int mirror, Allowance allowance) {
    this.problem = problem;
    this.row = row;
    this.mirror = mirror;
    this.allowance = allowance;
    int n = problem.variableCount();
    weights = new long[2 * n];
    costs = new long[2 * n];
    groups = new int[n];
    members = new int[problem.rowCount() > 1 ? n : 0];
    atLeastRows = new int[problem.rowCount()];
  }

  /** Returns the shape of a narrow problem, or null if it is not a knapsack. */
  static @Nullable KnapsackShape of(Problem problem, Allowance allowance) {
    int n = problem.variableCount();
    if (problem.rowCount() > n + 2 || problem.termCount() > 4L * n) {
      return null;
    }
    int first = NONE;
    int second = NONE;
    int longest = NONE;
    for (int r = 0; r < problem.rowCount(); r++) {
      if (problem.degree(r) > 1 && !isAtMostOne(problem, r)) {
        if (second != NONE || (first != NONE && problem.size(first) != problem.size(r))) {
          return null;
        }
        second = first;
        first = r;
      }
      longest = longest == NONE || problem.size(r) > problem.size(longest) ? r : longest;
      allowance.step(r, 2);
    }
    allowance.reserve(160L * n);
    if (second != NONE && problem.coefficient(problem.start(first)) == problem.degree(first)) {
      // Saturation may have cut this row's coefficients, so the other one tells the weights.
      int other = first;
      first = second;
      second = other;
    }
    KnapsackShape shape =
        new KnapsackShape(problem, first == NONE ? longest : first, second, allowance);
    return shape.readGroups() && shape.readNumbers() ? shape : null;
  }

  private static boolean isAtMostOne(Problem problem, int row) {
    return problem.isCardinality(row) && problem.degree(row) == problem.size(row) - 1;
  }

  private boolean readGroups() {
    for (int r = 0; r < problem.rowCount(); r++) {
      if (r != row && r != mirror && isAtMostOne(problem, r) && !claim(r, 1)) {
        return false;
      }
    }
    for (int r = 0; r < problem.rowCount(); r++) {
      if (r == row || r == mirror || problem.degree(r) > 1) {
        continue;
      }
      if (problem.size(r) == 1 && !claim(r, 0)) {
        return false;
      }
      int group = groups[Literals.variable(problem.literal(problem.start(r)))] - 1;
      if (group == r && problem.size(r) > 1) {
        continue;
      } else if (group == NONE || problem.size(group) != problem.size(r)) {
        return false;
      }
      for (int k = problem.start(r); k < problem.end(r); k++) {
        int variable = Literals.variable(problem.literal(k));
        if (groups[variable] != group + 1 || members[variable] != problem.literal(k)) {
          return false;
        }
        allowance.step(k, 2);
      }
      atLeastRows[group] = r + 1;
    }
    return true;
  }

  /**
   * Makes a row a group, and returns false if it overlaps another. A clause that starts in another
   * group is let pass, since it may be that group's "at least one".
   */
  private boolean claim(int r, int negation) {
    if (groups[Literals.variable(problem.literal(problem.start(r)))] != 0) {
      return problem.degree(r) == 1;
    }
    for (int k = problem.start(r); k < problem.end(r); k++) {
      int variable = Literals.variable(problem.literal(k));
      if (groups[variable] != 0) {
        return false;
      }
      groups[variable] = r + 1;
      members[variable] = problem.literal(k) ^ negation;
      allowance.step(k, 2);
    }
    return true;
  }

  private boolean readNumbers() {
    if (row != NONE) {
      for (int k = problem.start(row); k < problem.end(row); k++) {
        weights[Literals.not(problem.literal(k))] = problem.coefficient(k);
        totalWeight += problem.coefficient(k);
        allowance.step(k, 3);
      }
      capacity = totalWeight - problem.degree(row);
    }
    Objective objective = problem.objective();
    for (int i = 0; i < objective.size(); i++) {
      costs[objective.literal(i)] = objective.cost(i);
      totalCost += objective.cost(i);
      allowance.step(i, 3);
    }
    if (mirror == NONE) {
      return true;
    }
    reward = totalCost + 1;
    allowance.spend(3L * problem.size(row));
    return reward < Problem.MAX_SUM / (totalWeight + 1)
        && EqualitySystem.isMirror(problem, row, mirror, new long[weights.length]);
  }

  /** Returns the profit of a solution of this cost, or of the dearest one if none costs as much. */
  long profitAt(long cost) {
    return reward * capacity - Math.min(cost, totalCost);
  }

  /** Returns the least cost of a solution of at most this profit. */
  long costAt(long profit) {
    return Math.max(0, reward * capacity - profit);
  }

  /** Returns the groups. An option's label is the literal that it makes true, if any. */
  Choices choices() {
    int n = problem.variableCount();
    Choices choices = new Choices(n, 2 * n, capacity);
    for (int variable = 0; variable < n; variable++) {
      if (groups[variable] == 0) {
        for (int literal = 2 * variable; literal < 2 * variable + 2; literal++) {
          add(choices, weights[literal], costs[literal], literal);
        }
        choices.closeGroup();
      } else if (variable == firstOfGroup(groups[variable] - 1)) {
        addGroup(choices, groups[variable] - 1);
      }
      allowance.step(variable, 8);
    }
    allowance.spend(12L * (n & Allowance.STRIDE));
    return choices;
  }

  private int firstOfGroup(int group) {
    return Literals.variable(problem.literal(problem.start(group)));
  }

  private void addGroup(Choices choices, int group) {
    long weight = 0;
    long cost = 0;
    for (int k = problem.start(group); k < problem.end(group); k++) {
      int off = Literals.not(members[Literals.variable(problem.literal(k))]);
      weight += weights[off];
      cost += costs[off];
    }
    if (atLeastRows[group] == 0) {
      add(choices, weight, cost, NONE);
    }
    for (int k = problem.start(group); k < problem.end(group); k++) {
      int on = members[Literals.variable(problem.literal(k))];
      int off = Literals.not(on);
      add(choices, weight - weights[off] + weights[on], cost - costs[off] + costs[on], on);
    }
    allowance.spend(30L * problem.size(group));
    choices.closeGroup();
  }

  private void add(Choices choices, long weight, long cost, int label) {
    choices.add(weight, reward * weight - cost, label);
  }

  /** Returns what proves that no solution has at most this cost, which is below the cutoff. */
  KnapsackProof proof(Ledger ledger, long maxCost) {
    // A unit by which an equality is not filled outweighs all costs, as in the profits.
    long[] charges = costs.clone();
    long mostCharge = Math.min(maxCost, totalCost);
    Steps chargeRow = ledger.objective().addCutoffRow(ledger.steps(), 1, 0);
    if (mirror != NONE) {
      for (int k = problem.start(mirror); k < problem.end(mirror); k++) {
        charges[problem.literal(k)] -= reward * problem.coefficient(k);
      }
      mostCharge -= reward * problem.degree(mirror);
      chargeRow.add(reward, ledger.rowId(mirror));
    }
    long room = capacity;
    Map<Integer, OptionGroup> byRow = new HashMap<>();
    List<OptionGroup> all = new ArrayList<>();
    for (int variable = 0; variable < groups.length; variable++) {
      int group = groups[variable] - 1;
      int on = group == NONE ? Literals.positive(variable) : members[variable];
      int off = Literals.not(on);
      Member member = new Member(on, weights[on] - weights[off], charges[on] - charges[off]);
      room -= weights[off];
      mostCharge -= charges[off];
      if (group == NONE) {
        all.add(OptionGroup.of(member));
        continue;
      } else if (!byRow.containsKey(group)) {
        int atMost = problem.size(group) > 1 ? ledger.rowId(group) : Proof.NONE;
        int atLeast = atLeastRows[group] > 0 ? ledger.rowId(atLeastRows[group] - 1) : Proof.NONE;
        all.add(new OptionGroup(new ArrayList<>(), atMost, atLeast));
        byRow.put(group, all.get(all.size() - 1));
      }
      Objects.requireNonNull(byRow.get(group)).members().add(member);
    }
    allowance.spend(10L * groups.length);
    int weightRow = row == NONE ? ledger.steps().write() : ledger.rowId(row);
    return new KnapsackProof(
        ledger,
        all,
        new Limit(weightRow, room),
        new Limit(chargeRow.write(), mostCharge),
        allowance);
  }

  /** Returns each variable's value, given each group's option. */
  boolean[] values(Choices choices, int[] options) {
    boolean[] values = new boolean[problem.variableCount()];
    for (int variable = 0; variable < members.length; variable++) {
      values[variable] = !Literals.isPositive(members[variable]);
    }
    for (int option : Arrays.copyOf(options, choices.groupCount)) {
      int literal = choices.labels[option];
      if (literal != NONE) {
        values[Literals.variable(literal)] = Literals.isPositive(literal);
      }
    }
    return values;
  }
}
