package org.putnam.core.solvers.quadratic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;
import org.putnam.core.solvers.SideRows;

/**
 * A problem's cost as a quadratic function of the variables that are not {@link Helpers}, when
 * those take their cheapest values. The variables are numbered anew, with those first on which the
 * cost depends.
 */
public final class QuadraticForm {
  /** The most variables. A tabu move looks at them all, and a round of cuts at their square. */
  private static final int MOST_VARIABLES = 5000;

  /** The costs sum to less than this, which leaves the bounds some bits for fractions. */
  static final long MOST_TOTAL = 1L << 44;

  /** With more terms than this for each helper, the other rows are most of the problem. */
  private static final int SIDE_TERMS_PER_HELPER = 3;

  final Incumbent incumbent;
  final Problem problem;

  /** By variable: its number in the problem. And the reverse, or -1. */
  final int[] variables;

  final int[] numbers;

  /** How many variables have a cost or are factors. The rest occur only in the side rows. */
  final int costlyCount;

  final long[] linear;

  /** By variable: those with which it has a product, and the coefficients. Each stands twice. */
  final int[][] partners;

  final long[][] coefficients;
  final BitSet sideRows;
  private final Helpers helpers;
  private long constant;

  private QuadraticForm(Incumbent incumbent, Helpers helpers, Budget budget) {
    this.incumbent = incumbent;
    this.helpers = helpers;
    problem = incumbent.problem();
    sideRows = helpers.otherRows;
    Objective objective = problem.objective();
    boolean[] costly = helpers.isFactor.clone();
    for (int term = 0; term < objective.size(); term++) {
      costly[Literals.variable(objective.literal(term))] = true;
    }
    IntArrayList order = new IntArrayList();
    IntArrayList others = new IntArrayList();
    for (int variable = 0; variable < costly.length; variable++) {
      if (!helpers.isHelper[variable]) {
        (costly[variable] ? order : others).add(variable);
      }
    }
    costlyCount = order.size();
    order.addAll(others);
    variables = order.toIntArray();
    numbers = new int[costly.length];
    Arrays.fill(numbers, -1);
    for (int number = 0; number < variables.length; number++) {
      numbers[variables[number]] = number;
    }
    linear = new long[variables.length];
    for (int term = 0; term < objective.size(); term++) {
      int literal = objective.literal(term);
      int number = numbers[Literals.variable(literal)];
      if (number >= 0) {
        linear[number] +=
            Literals.isPositive(literal) ? objective.cost(term) : -objective.cost(term);
        constant += Literals.isPositive(literal) ? 0 : objective.cost(term);
      }
    }
    partners = new int[variables.length][];
    coefficients = new long[variables.length][];
    expandHelpers(budget);
    mergeProducts(budget);
  }

  /**
   * Returns a search for the incumbent's problem, or null if that is not mostly quadratic. It is
   * here so that the larger classes of the search are loaded only for a problem that needs them.
   */
  public static @Nullable QuadraticSearch search(
      Incumbent incumbent, Set<Technique> techniques, long seed, Budget budget) {
    QuadraticForm form = of(incumbent, budget);
    return form == null ? null : QuadraticSearch.of(form, techniques, seed, budget);
  }

  /** Returns the form of the incumbent's problem, or null unless products make up most of that. */
  static @Nullable QuadraticForm of(Incumbent incumbent, Budget budget) {
    Problem problem = incumbent.problem();
    Objective objective = problem.objective();
    int count = problem.variableCount();
    int fewest = Math.max(Math.max(1, count / 2), count - MOST_VARIABLES);
    if (!problem.isNarrow() || objective.size() < fewest || problem.rowCount() < fewest) {
      return null;
    }
    long total = 0;
    for (int term = 0; term < objective.size(); term++) {
      total += objective.cost(term);
    }
    if (total >= MOST_TOTAL) {
      return null;
    }
    Helpers helpers = new Helpers(problem, fewest, budget);
    long sideTerms = 0;
    BitSet side = helpers.otherRows;
    for (int row = side.nextSetBit(0); row >= 0; row = side.nextSetBit(row + 1)) {
      sideTerms += problem.size(row);
    }
    if (helpers.count() < fewest || sideTerms > (long) SIDE_TERMS_PER_HELPER * helpers.count()) {
      return null;
    }
    QuadraticForm form = new QuadraticForm(incumbent, helpers, budget);
    return budget.isStopped() || 2 * form.productCount() < form.costlyCount ? null : form;
  }

  private void expandHelpers(Budget budget) {
    int[] counts = new int[variables.length];
    for (int helper = 0; helper < helpers.count(); helper++) {
      counts[numbers[helpers.firstFactors.getInt(helper)]]++;
      counts[numbers[helpers.secondFactors.getInt(helper)]]++;
    }
    for (int variable = 0; variable < counts.length; variable++) {
      partners[variable] = new int[counts[variable]];
      coefficients[variable] = new long[counts[variable]];
    }
    for (int helper = 0; helper < helpers.count() && !budget.isStopped(); helper++) {
      int first = numbers[helpers.firstFactors.getInt(helper)];
      int second = numbers[helpers.secondFactors.getInt(helper)];
      long cost = problem.objective().cost(helpers.terms.getInt(helper));
      int table = helpers.tables.getInt(helper);
      int neither = table & 1;
      int onlyFirst = table >> 1 & 1;
      int onlySecond = table >> 2 & 1;
      long product = cost * ((table >> 3) - onlyFirst - onlySecond + neither);
      assert first != second || product == 0;
      constant += cost * neither;
      linear[first] += cost * (onlyFirst - neither);
      linear[second] += cost * (onlySecond - neither);
      partners[first][--counts[first]] = second;
      coefficients[first][counts[first]] = product;
      partners[second][--counts[second]] = first;
      coefficients[second][counts[second]] = product;
      budget.spend(10);
    }
  }

  /** Adds up the products of the same two variables, and drops those that cancel. */
  private void mergeProducts(Budget budget) {
    long[] sums = new long[variables.length];
    for (int variable = 0; variable < sums.length && !budget.isStopped(); variable++) {
      int[] others = partners[variable];
      for (int i = 0; i < others.length; i++) {
        sums[others[i]] += coefficients[variable][i];
      }
      int kept = 0;
      for (int other : others) {
        if (sums[other] != 0) {
          others[kept] = other;
          coefficients[variable][kept++] = sums[other];
          sums[other] = 0;
        }
      }
      partners[variable] = Arrays.copyOf(others, kept);
      coefficients[variable] = Arrays.copyOf(coefficients[variable], kept);
      budget.spend(2L * others.length);
    }
  }

  int size() {
    return variables.length;
  }

  /** Returns the cost when all variables are 0. */
  long constant() {
    return constant;
  }

  long cost(boolean[] point, Budget budget) {
    long cost = constant;
    for (int variable = 0; variable < point.length; variable++) {
      if (point[variable]) {
        cost += linear[variable];
        for (int i = 0; i < partners[variable].length; i++) {
          int other = partners[variable][i];
          cost += other < variable && point[other] ? coefficients[variable][i] : 0;
        }
        budget.spend(partners[variable].length / 2);
      }
    }
    budget.spend(point.length / 2);
    return cost;
  }

  long productCount() {
    long ends = 0;
    for (int[] others : partners) {
      ends += others.length;
    }
    return ends / 2;
  }

  /** Returns the problem's literal that says that a variable of the form has the value. */
  int literal(int variable, boolean value) {
    return Literals.of(variables[variable], value);
  }

  /**
   * Offers a point, in which the side rows may change the variables that cost nothing. Returns its
   * cost if that is still below the cutoff and not known to be impossible, or else {@link
   * Long#MAX_VALUE}.
   */
  long offer(boolean[] point, SideRows side, Budget budget) {
    int mark = side.mark();
    boolean consistent = true;
    for (int variable = 0; consistent && variable < costlyCount; variable++) {
      consistent = side.assume(literal(variable, point[variable]));
    }
    budget.spend(costlyCount);
    long cost = Long.MAX_VALUE;
    if (consistent) {
      boolean[] values = new boolean[problem.variableCount()];
      for (int variable = 0; variable < point.length; variable++) {
        values[variables[variable]] = point[variable];
      }
      helpers.complete(values);
      budget.spend(2L * values.length);
      if (side.offer(values, incumbent, budget) != SideRows.Completion.IMPOSSIBLE) {
        cost = problem.objective().cost(values);
      }
    }
    side.undo(mark);
    return cost <= incumbent.maxCost() ? cost : Long.MAX_VALUE;
  }
}
