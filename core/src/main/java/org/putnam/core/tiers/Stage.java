package org.putnam.core.tiers;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Objectives;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.tiers.CostSum.Term;

/**
 * As many of an objective's top tiers as fit into one narrow objective, the <em>rank</em>. Its
 * digits, in a mixed radix, are the tiers' counts. So it orders points as the tiers do, with each
 * tier weighing just more than all below it.
 */
final class Stage {
  /**
   * With fewer costs than this below a tier that is not strict, a search that cannot see them just
   * tries their few combinations, which is cheaper than a second solve.
   */
  private static final int FEWEST_HIDDEN_COSTS = 8;

  /** Among very many costs of one size, up to one in this many may be tiny by chance. */
  private static final int TERMS_PER_STRAY_COST = 100;

  /**
   * The simplex slows down some bits before it goes blind. So an objective that fits, but by fewer
   * bits than this, is replaced too, if a single stage can make it this much narrower.
   */
  static final int WORTHWHILE_BITS = 8;

  /** The work of splitting one term in BigInteger. Each eight bits of its cost add one unit. */
  private static final int WORK_PER_TERM = 100;

  private final List<Tier> tiers;
  private final Tier lowest;

  /** By tier: what one of its units adds to the rank. */
  private final BigInteger[] weights;

  private Stage(List<Tier> tiers) {
    this.tiers = tiers;
    lowest = tiers.get(tiers.size() - 1);
    weights = new BigInteger[tiers.size()];
    BigInteger weight = BigInteger.ONE;
    for (int i = weights.length - 1; i >= 0; i--) {
      weights[i] = weight;
      weight = weight.multiply(radix(tiers.get(i)));
    }
  }

  private static BigInteger radix(Tier tier) {
    return tier.count().total.add(BigInteger.ONE);
  }

  /**
   * Returns the objective's first stage, with a rank of about so many bits at most. Returns null if
   * the objective is narrow enough itself, or has no small costs beside its huge ones.
   */
  static @Nullable Stage first(Objective objective, int bits, Budget budget) {
    long total = objective.isExact() ? Objectives.totalCost(objective) : Long.MAX_VALUE;
    if (total >> Math.max(0, bits - WORTHWHILE_BITS) == 0) {
      return null;
    }
    boolean fits = total >> bits == 0;
    BigInteger widest = BigInteger.valueOf(fits ? 1 + (total >> WORTHWHILE_BITS) : 1L << bits);
    CostSum sum = CostSum.of(objective);
    Tier top = split(sum, widest, budget);
    if (top.isStrict()) {
      Stage stage = new Stage(strictTiers(top, widest, budget));
      return stage.isLast() || !fits ? stage : null;
    }
    return fits ? null : approximate(sum, bits, budget);
  }

  /**
   * Returns a stage of one tier that need not be strict, or null if it would hide few costs. Such a
   * tier takes all the bits that it is given, so it gets three quarters, where the simplex is fast.
   */
  private static @Nullable Stage approximate(CostSum sum, int bits, Budget budget) {
    Tier top = split(sum, BigInteger.ONE.shiftLeft(bits * 3 / 4), budget);
    int hidden = sum.terms.size() - top.count().terms.size();
    int fewest = FEWEST_HIDDEN_COSTS + sum.terms.size() / TERMS_PER_STRAY_COST;
    // The next objective is the rest and a slack of up to twice as much, and it must be narrower.
    boolean narrows = top.rest().total.shiftLeft(2).compareTo(sum.total) < 0;
    return narrows && hidden >= fewest ? new Stage(List.of(top)) : null;
  }

  private static List<Tier> strictTiers(Tier top, BigInteger widest, Budget budget) {
    List<Tier> tiers = new ArrayList<>(List.of(top));
    BigInteger room = widest.divide(radix(top));
    // What all lower tiers together must stay below, so as not to make up for a unit above them.
    BigInteger headroom = top.unit();
    CostSum rest = top.rest();
    while (!rest.terms.isEmpty() && room.signum() > 0 && !budget.isStopped()) {
      Tier tier = split(rest, room, budget);
      headroom = headroom.subtract(tier.unit().multiply(tier.count().total));
      if (!tier.isStrict()
          || tier.count().terms.isEmpty()
          || tier.rest().total.compareTo(headroom) >= 0) {
        break;
      }
      tiers.add(tier);
      room = room.divide(radix(tier));
      headroom = headroom.min(tier.unit());
      rest = tier.rest();
    }
    return tiers;
  }

  private static Tier split(CostSum sum, BigInteger widest, Budget budget) {
    budget.spend((long) sum.terms.size() * (WORK_PER_TERM + sum.total.bitLength() / 8));
    return Tier.top(sum, widest);
  }

  /** Returns whether the rank determines the value, so that no stage follows. */
  boolean isLast() {
    return lowest.rest().terms.isEmpty();
  }

  /** Returns the problem with the rank as its objective. */
  Problem ranked(Problem problem) {
    ProblemBuilder builder = Problem.builder(problem.variableCount()).rowsOf(problem);
    for (int i = 0; i < weights.length; i++) {
      tiers.get(i).count().addTo(builder, weights[i]);
    }
    return builder.minimize(BigInteger.ZERO).build();
  }

  /**
   * Returns a value that no point of this rank or a higher one is below. It grows with the rank.
   */
  BigInteger leastValue(BigInteger rank) {
    BigInteger value = lowest.rest().constant;
    BigInteger left = rank;
    for (int i = 0; i < weights.length; i++) {
      BigInteger[] digit = left.divideAndRemainder(weights[i]);
      value = value.add(digit[0].multiply(tiers.get(i).unit()));
      left = digit[1];
    }
    return value;
  }

  /** Returns the least rank whose {@link #leastValue} is not below the cutoff. */
  BigInteger rankCutoff(BigInteger cutoff) {
    BigInteger left = cutoff.subtract(BigInteger.ONE).subtract(lowest.rest().constant);
    if (left.signum() < 0) {
      return BigInteger.ZERO;
    }
    BigInteger lastBelow = BigInteger.ZERO;
    for (int i = 0; i < weights.length; i++) {
      Tier tier = tiers.get(i);
      BigInteger digit = left.divide(tier.unit());
      digit = i == 0 ? digit : digit.min(tier.count().total);
      lastBelow = lastBelow.add(digit.multiply(weights[i]));
      left = left.subtract(digit.multiply(tier.unit()));
    }
    return lastBelow.add(BigInteger.ONE);
  }

  /**
   * Returns what is left to solve once a point is known to have the least rank. A row holds each
   * tier's count at the point's, and the objective is the rest. If the lowest tier is not strict, a
   * few more of its units may pay, so its row gets a slack in binary, at the unit's cost.
   *
   * <p>Each solution below the cutoff is one of the new problem, with the same value, and none has
   * a lower value there than here.
   *
   * @param cutoff at most the point's value, and above the least value of its rank
   */
  Problem next(Problem problem, boolean[] best, BigInteger cutoff) {
    BigInteger settled = BigInteger.ZERO;
    for (Tier tier : tiers) {
      settled = settled.add(tier.unit().multiply(tier.count().value(best)));
    }
    BigInteger gap = cutoff.subtract(BigInteger.ONE).subtract(settled.add(lowest.rest().constant));
    BigInteger slack = gap.divide(lowest.unit());
    assert gap.signum() >= 0 && (slack.signum() == 0 || !lowest.isStrict());

    int firstBit = problem.variableCount();
    ProblemBuilder builder = Problem.builder(firstBit + slack.bitLength()).rowsOf(problem);
    BitSet falsified = new BitSet();
    for (int i = 0; i < tiers.size(); i++) {
      CostSum count = tiers.get(i).count();
      int slackBits = i == tiers.size() - 1 ? slack.bitLength() : 0;
      count.addTo(builder, BigInteger.ONE);
      addBits(builder, firstBit, slackBits, BigInteger.ONE.negate());
      BigInteger least = count.value(best);
      builder.atMost(least);
      BigInteger beyondReach = least.add(BigInteger.ONE.shiftLeft(slackBits));
      for (Term term : count.terms) {
        if (term.cost().compareTo(beyondReach) >= 0) {
          falsified.set(term.literal());
        }
      }
    }
    // Leaving out what the rows fix saves whole stages when no penalty has to be paid.
    BigInteger constant = settled.add(lowest.rest().constant);
    for (Term term : lowest.rest().terms) {
      if (falsified.get(Literals.not(term.literal()))) {
        constant = constant.add(term.cost());
      } else if (!falsified.get(term.literal())) {
        builder.term(term.cost(), term.literal());
      }
    }
    addBits(builder, firstBit, slack.bitLength(), lowest.unit());
    return builder.minimize(constant).build();
  }

  private static void addBits(ProblemBuilder builder, int first, int count, BigInteger factor) {
    for (int bit = 0; bit < count; bit++) {
      builder.term(factor.shiftLeft(bit), Literals.positive(first + bit));
    }
  }
}
