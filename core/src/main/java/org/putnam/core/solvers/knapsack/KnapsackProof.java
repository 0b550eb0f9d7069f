package org.putnam.core.solvers.knapsack;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.Literals;
import org.putnam.core.proof.Claim;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.SpareVariables;
import org.putnam.core.solvers.Allowance;
import org.putnam.core.solvers.knapsack.OptionGroup.Member;

/**
 * Proves that no packing is below the cutoff, once the dynamic program has found that none is. It
 * takes the program's steps: reduced costs fix all but a core, the cardinality bound closes a
 * strongly correlated one, and a {@link KnapsackDiagram} any other.
 */
final class KnapsackProof {
  /** The most terms in all lemmas, which is about 100 MB of text. The tree may do better. */
  private static final long MAX_TERMS = 8_000_000;

  /** A diagram of more states hardly ever has so few terms. */
  private static final int MAX_STATES = 1_000_000;

  /** Pricing a member takes some products of any width. */
  private static final long WORK_PER_PRICE = 60;

  /** A row of the proof, which says that a sum over the members is at most a limit. */
  record Limit(int row, long most) {}

  private final SpareVariables variables;
  private final Ledger ledger;
  private final Allowance allowance;
  private List<OptionGroup> groups;
  private Limit weight;
  private Limit cost;

  KnapsackProof(
      Ledger ledger, List<OptionGroup> groups, Limit weight, Limit cost, Allowance allowance) {
    variables = new SpareVariables(ledger);
    this.ledger = variables.ledger();
    this.groups = groups;
    this.weight = weight;
    this.cost = cost;
    this.allowance = allowance;
  }

  /** Returns whether it has completed the proof, which it does not if that would be too long. */
  boolean write() {
    SuffixRelaxation relaxation = new SuffixRelaxation(groups, allowance);
    if (relaxation.leastWeights[0] <= weight.most) {
      fix(RoomPrice.WEIGHT_ALONE);
      relaxation = new SuffixRelaxation(groups, allowance);
      if (relaxation.bound(0, weight.most) <= cost.most) {
        fix(relaxation.price());
        if (refuteByCardinality()) {
          return true;
        }
      }
    }
    DiagramWriter writer = writer(groups, weight.most, cost.most, MAX_STATES);
    if (writer == null || writer.terms() > MAX_TERMS) {
      return false;
    }
    try {
      writer.writeLemmas(allowance::spend);
      ledger.refute(writer.refute(weight.row, cost.row));
      return true;
    } finally {
      writer.release();
    }
  }

  private @Nullable DiagramWriter writer(
      List<OptionGroup> layers, long room, long allowedCost, int mostStates) {
    KnapsackDiagram diagram = KnapsackDiagram.of(layers, room, allowedCost, mostStates, allowance);
    return diagram == null ? null : new DiagramWriter(diagram, variables);
  }

  /**
   * Drops the members that the sum at this price rules out, and the items that nothing gains by.
   */
  private void fix(RoomPrice price) {
    List<OptionGroup> oriented = new ArrayList<>();
    BigInteger gap = price.of(weight.most, cost.most);
    for (OptionGroup group : groups) {
      gap = gap.subtract(price.least(group));
      allowance.spend(WORK_PER_PRICE * group.members().size());
    }
    int sum = price.writeSum(ledger, groups, weight.row, cost.row);
    for (OptionGroup group : groups) {
      // Only a member is ever fixed, and to false, so an item's member is its dearer literal.
      oriented.add(group.isPlain() && price.least(group).signum() < 0 ? negate(group) : group);
    }
    List<Member> fixed = new ArrayList<>();
    groups = new ArrayList<>();
    for (OptionGroup group : oriented) {
      BigInteger most = price.least(group).add(gap);
      List<Member> kept = new ArrayList<>();
      int before = fixed.size();
      for (Member member : group.members()) {
        boolean needless = group.isPlain() && member.weight() >= 0 && member.cost() >= 0;
        if (price.of(member.weight(), member.cost()).compareTo(most) > 0) {
          fixed.add(member);
        } else if (!needless) {
          kept.add(member);
        }
      }
      int atLeastRow = group.atLeastRow();
      if (group.needsOne()) {
        atLeastRow = without(atLeastRow, fixed.subList(before, fixed.size()), any -> -1, sum);
      }
      if (!kept.isEmpty()) {
        groups.add(new OptionGroup(kept, group.atMostRow(), atLeastRow));
      }
    }
    weight = new Limit(without(weight.row, fixed, Member::weight, sum), weight.most);
    cost = new Limit(without(cost.row, fixed, Member::cost, sum), cost.most);
  }

  /** Returns the same item by its other literal, and moves the limits to match. */
  private OptionGroup negate(OptionGroup item) {
    weight = new Limit(weight.row, weight.most - item.weight(0));
    cost = new Limit(cost.row, cost.most - item.cost(0));
    return OptionGroup.of(item.members().get(0).negated());
  }

  /**
   * Returns a row without the terms that would lower its sum, of members that a reason falsifies.
   */
  private int without(int row, List<Member> fixed, ToLongFunction<Member> coefficient, int reason) {
    Claim allFalse = ledger.claim(0);
    long total = 0;
    for (Member member : fixed) {
      long amount = Math.max(0, -coefficient.applyAsLong(member));
      allFalse.term(amount, Literals.not(member.literal()));
      total += amount;
    }
    if (total == 0) {
      return row;
    }
    int falsified = allFalse.raiseDegree(total).byPropagation(reason, Claim.NEGATION);
    return ledger.steps().add(row).add(falsified).write();
  }

  /** Tries the {@link CardinalityBound}. Its row, and then the bound, each follow from one sum. */
  private boolean refuteByCardinality() {
    if (groups.isEmpty() || !groups.stream().allMatch(OptionGroup::isPlain)) {
      return false;
    }
    Items items = new Items(groups.size(), allowance);
    IntArrayList literals = new IntArrayList();
    for (int i = 0; i < groups.size(); i++) {
      OptionGroup item = groups.get(i).weight(0) < 0 ? negate(groups.get(i)) : groups.get(i);
      groups.set(i, item);
      if (item.weight(0) > 0 && item.cost(0) < 0) {
        items.add(item.weight(0), -item.cost(0), i);
        literals.add(item.members().get(0).literal());
      }
    }
    if (items.size < groups.size() || weight.most < 0) {
      return false;
    }
    long best = -cost.most - 1;
    CardinalityBound bound =
        CardinalityBound.of(items, items.split(weight.most), weight.most, best, allowance);
    if (bound.profit() > best) {
      return false;
    }
    int count = bound.count();
    boolean atMost = bound.price() > 0;
    DiagramWriter counting =
        atMost
            ? writer(repriced(Member::weight, any -> -1), weight.most, -count - 1L, 0)
            : writer(repriced(any -> 1, Member::cost), count - 1L, cost.most, 0);
    DiagramWriter bounding =
        writer(
            repriced(Member::weight, member -> member.cost() + bound.price()),
            weight.most,
            cost.most + bound.price() * count,
            0);
    if (counting == null || bounding == null) {
      return false;
    }
    Claim claim = ledger.claim(atMost ? items.size - count : count);
    for (int i = 0; i < literals.size(); i++) {
      claim.term(1, atMost ? Literals.not(literals.getInt(i)) : literals.getInt(i));
    }
    int row =
        claim.byContradiction(
            other ->
                atMost ? counting.refute(weight.row, other) : counting.refute(other, cost.row));
    int priced = ledger.steps().add(cost.row).add(Math.abs(bound.price()), row).write();
    ledger.refute(bounding.refute(weight.row, priced));
    return true;
  }

  private List<OptionGroup> repriced(ToLongFunction<Member> weights, ToLongFunction<Member> costs) {
    List<OptionGroup> items = new ArrayList<>();
    for (OptionGroup group : groups) {
      Member item = group.members().get(0);
      items.add(
          OptionGroup.of(
              new Member(item.literal(), weights.applyAsLong(item), costs.applyAsLong(item))));
    }
    return items;
  }
}
