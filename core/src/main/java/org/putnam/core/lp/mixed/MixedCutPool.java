package org.putnam.core.lp.mixed;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Arithmetic;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.IntLists;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.LinearSum;

/**
 * The cuts that are not in the LP, and the choice of those that enter it: deep, short, and pointing
 * elsewhere than those already chosen. The twin of the 0-1 pool, for rows of columns.
 */
final class MixedCutPool {
  /** A cut that is not chosen in so many rounds is forgotten. */
  private static final int MAX_AGE = 50;

  /** A new cut starts this old, so that it goes soon unless the LP uses it. */
  private static final int UNPROVEN_AGE = 45;

  /** The least distance by which a cut must cut off the point. */
  private static final double LEAST_EFFICACY = 1e-5;

  /**
   * A cut waits if its cosine with a chosen one is greater, as it would cut off little more. It is
   * high since a big M on a shared binary column makes distinct cuts look alike.
   */
  private static final double MAX_PARALLELISM = 0.999;

  /** The number of terms that cost the LP as much as the row itself does. */
  private static final double ROW_COST_IN_TERMS = 20;

  /** The separator that is running. */
  @Nullable SeparatorEffort source;

  private final MixedRelaxation lp;
  private final List<LpConstraint> cuts = new ArrayList<>();
  private final LongOpenHashSet fingerprints = new LongOpenHashSet();

  MixedCutPool(MixedRelaxation lp) {
    this.lp = lp;
  }

  /** Begins a round at the LP's present point. */
  void measure(Budget budget) {
    for (LpConstraint cut : cuts) {
      cut.efficacy = cut.violation(lp.values()) / cut.norm;
      budget.spend(4 + cut.sum.size());
    }
  }

  /** Adds a cut that holds in the whole tree, and returns whether the point violates it. */
  boolean add(LinearRow cut) {
    return add(cut, null);
  }

  /** Adds a cut that holds while some true atoms do. */
  boolean add(LinearRow row, @Nullable Atoms validWhile) {
    LpConstraint cut = new LpConstraint(row, LpConstraint.Kind.CUT, validWhile, lp.trail);
    cut.efficacy = cut.violation(lp.values()) / Math.max(1, cut.norm);
    lp.search.budget().spend(50 + 6L * cut.sum.size());
    boolean violated = cut.efficacy >= LEAST_EFFICACY && cut.fitsLp();
    if (violated && fingerprints.add(fingerprint(cut))) {
      cut.source = source;
      cut.age = validWhile == null ? UNPROVEN_AGE : MAX_AGE;
      cuts.add(cut);
    }
    return violated;
  }

  /** Takes back a cut that has left the LP, to offer it again if a later point violates it. */
  void retire(LpConstraint cut) {
    if (fingerprints.add(fingerprint(cut))) {
      cut.age = 0;
      cuts.add(cut);
    }
  }

  private static long fingerprint(LpConstraint cut) {
    long hash = Double.doubleToLongBits(cut.lower);
    for (int term = 0; term < cut.sum.size(); term++) {
      hash +=
          Arithmetic.mix(
              cut.sum.column(term), Double.doubleToLongBits(cut.sum.doubleCoefficient(term)));
    }
    return hash;
  }

  /** Takes out the best violated cuts, within the limits but at least one. */
  List<LpConstraint> select(int mostCuts, long mostTerms, double leastEfficacy, Budget budget) {
    List<LpConstraint> violated = new ArrayList<>(cuts);
    violated.removeIf(cut -> !(cut.efficacy >= Math.max(leastEfficacy, LEAST_EFFICACY)));
    for (LpConstraint cut : violated) {
      cut.score = depthAmongFreeColumns(cut) / Math.sqrt(ROW_COST_IN_TERMS + cut.sum.size());
      budget.spend(2L * cut.sum.size());
    }
    violated.sort((first, second) -> Double.compare(second.score, first.score));
    budget.spend(4L * cuts.size() + 30L * violated.size() + lp.trail.columnCount() / 4);
    List<LpConstraint> chosen = new ArrayList<>();
    // By column: pairs of a chosen cut and the column's term in it.
    IntLists byColumn = new IntLists();
    byColumn.grow(lp.trail.columnCount());
    long room = mostTerms;
    for (int i = 0; i < violated.size() && chosen.size() < mostCuts && !budget.isStopped(); i++) {
      LpConstraint cut = violated.get(i);
      if (chosen.isEmpty()
          || (cut.sum.size() <= room && !isParallel(cut, chosen, byColumn, budget))) {
        for (int term = 0; term < cut.sum.size(); term++) {
          byColumn.add(cut.sum.column(term), chosen.size(), term);
        }
        chosen.add(cut);
        room -= cut.sum.size();
        cut.age = MAX_AGE;
      }
    }
    cuts.removeIf(cut -> ++cut.age > MAX_AGE && fingerprints.remove(fingerprint(cut)));
    return chosen;
  }

  /**
   * Returns the distance by which a cut cuts off the point, in the columns that are off their
   * bounds. The others have reduced costs, so the LP will hardly move them to escape the cut.
   */
  private double depthAmongFreeColumns(LpConstraint cut) {
    double[] values = lp.values();
    double squares = 0;
    for (int term = 0; term < cut.sum.size(); term++) {
      int column = cut.sum.column(term);
      if (values[column] > (double) lp.trail.lower(2 * column) + SeparationPoint.EPSILON
          && values[column] < (double) lp.trail.upper(2 * column) - SeparationPoint.EPSILON) {
        squares += cut.sum.doubleCoefficient(term) * cut.sum.doubleCoefficient(term);
      }
    }
    return squares == 0 ? cut.efficacy : cut.efficacy * cut.norm / Math.sqrt(squares);
  }

  private static boolean isParallel(
      LpConstraint cut, List<LpConstraint> chosen, IntLists byColumn, Budget budget) {
    double[] products = new double[chosen.size()];
    LinearSum sum = cut.sum;
    for (int term = 0; term < sum.size(); term++) {
      int[] list = byColumn.lists[sum.column(term)];
      for (int i = 1; i < list[0]; i += 2) {
        products[list[i]] +=
            sum.doubleCoefficient(term) * chosen.get(list[i]).sum.doubleCoefficient(list[i + 1]);
      }
      budget.spend(list[0]);
    }
    budget.spend(products.length / 2);
    for (int other = 0; other < products.length; other++) {
      if (products[other] > MAX_PARALLELISM * cut.norm * chosen.get(other).norm) {
        return true;
      }
    }
    return false;
  }
}
