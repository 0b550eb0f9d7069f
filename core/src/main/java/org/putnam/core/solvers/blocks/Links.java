package org.putnam.core.solvers.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Objectives;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;

/**
 * The linking rows and the objective over variables in place of literals, and a scale on which
 * prices for those rows are integers and no sum overflows. Two opposite rows, as of an equality,
 * are one link, whose price is positive for the lower side and negative for the upper one.
 */
final class Links {
  /**
   * A row's price for its lightest literal is at most so many times the highest cost. That is
   * enough for the bound to refute most nodes whose LP is infeasible.
   */
  static final int HIGHEST_PRICE = 64;

  /** All scaled costs and prices together stay below this. */
  private static final double MAX_TOTAL = 0x1p57;

  final int count;

  /** The highest cost of a literal. */
  final long unit;

  /** What a cost of 1 is on the scale of the prices. It is 0 if the numbers are too large. */
  final long scale;

  /** The cost when all variables are 0, and by variable what 1 adds. */
  final long baseCost;

  final long[] costs;

  /** By link: the least and the most that its sum may be, and its least coefficient. */
  final long[] lower;

  final long[] upper;
  final long[] lightest;

  /** By variable: where its terms start. By term: its link and coefficient. */
  final int[] starts;

  final int[] linkOf;
  final long[] coefficients;

  Links(Problem problem, IntArrayList linkingRows) {
    IntArrayList rows = new IntArrayList();
    LongArrayList oppositeDegrees = new LongArrayList();
    pair(problem, linkingRows, rows, oppositeDegrees);
    count = rows.size();
    Objective objective = problem.objective();
    unit = objective.cost(0);
    costs = new long[problem.variableCount()];
    for (int i = 0; i < objective.size(); i++) {
      costs[Literals.variable(objective.literal(i))] =
          signed(objective.literal(i), objective.cost(i));
    }
    baseCost = objective.cost(new boolean[costs.length]);
    lower = new long[count];
    upper = new long[count];
    lightest = new long[count];
    starts = new int[costs.length + 1];
    double total = (double) Objectives.totalCost(objective);
    for (int link = 0; link < count; link++) {
      int row = rows.getInt(link);
      lower[link] = problem.degree(row);
      upper[link] = -oppositeDegrees.getLong(link);
      lightest[link] = problem.coefficient(problem.end(row) - 1);
      for (int k = problem.start(row); k < problem.end(row); k++) {
        starts[Literals.variable(problem.literal(k)) + 1]++;
        boolean positive = Literals.isPositive(problem.literal(k));
        lower[link] -= positive ? 0 : problem.coefficient(k);
        upper[link] += positive ? problem.coefficient(k) : 0;
        total += 2.0 * HIGHEST_PRICE * unit * problem.coefficient(k) / lightest[link];
      }
    }
    scale = (long) (MAX_TOTAL / total);
    for (int variable = 0; variable < costs.length; variable++) {
      starts[variable + 1] += starts[variable];
    }
    linkOf = new int[starts[costs.length]];
    coefficients = new long[linkOf.length];
    int[] next = starts.clone();
    for (int link = 0; link < count; link++) {
      for (int k = problem.start(rows.getInt(link)); k < problem.end(rows.getInt(link)); k++) {
        int term = next[Literals.variable(problem.literal(k))]++;
        linkOf[term] = link;
        coefficients[term] = signed(problem.literal(k), problem.coefficient(k));
      }
    }
  }

  /** Lists the first row of each link, and the degree of the opposite row or else 0. */
  private static void pair(
      Problem problem, IntArrayList all, IntArrayList firsts, LongArrayList oppositeDegrees) {
    Map<LongArrayList, Integer> byOppositeTerms = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      int row = all.getInt(i);
      Integer link = byOppositeTerms.remove(terms(problem, row, false));
      // Sides that contradict each other stay apart, so that no link's range is empty.
      if (link != null && fits(problem, firsts.getInt(link), row)) {
        oppositeDegrees.set((int) link, problem.degree(row));
      } else {
        byOppositeTerms.put(terms(problem, row, true), firsts.size());
        firsts.add(row);
        oppositeDegrees.add(0);
      }
    }
  }

  private static boolean fits(Problem problem, int row, int opposite) {
    long room = -problem.degree(row);
    for (int k = problem.start(row); k < problem.end(row); k++) {
      room += problem.coefficient(k);
    }
    return room >= problem.degree(opposite);
  }

  /** Returns a row's literals in order, each followed by its coefficient. */
  private static LongArrayList terms(Problem problem, int row, boolean negated) {
    int[] order = IntStream.range(problem.start(row), problem.end(row)).toArray();
    IntArrays.quickSort(order, (a, b) -> Integer.compare(problem.literal(a), problem.literal(b)));
    LongArrayList terms = new LongArrayList();
    for (int k : order) {
      terms.add(negated ? Literals.not(problem.literal(k)) : problem.literal(k));
      terms.add(problem.coefficient(k));
    }
    return terms;
  }

  /** Returns a variable's coefficient in a link, which may be 0. */
  long coefficient(int variable, int link) {
    int term = Arrays.binarySearch(linkOf, starts[variable], starts[variable + 1], link);
    return term < 0 ? 0 : coefficients[term];
  }

  /** Returns the one link in which these variables occur, or -1 if there are more or none. */
  int onlyLink(int[] variables) {
    int only = -1;
    for (int variable : variables) {
      for (int term = starts[variable]; term < starts[variable + 1]; term++) {
        if (only >= 0 && only != linkOf[term]) {
          return -1;
        }
        only = linkOf[term];
      }
    }
    return only;
  }

  private static long signed(int literal, long value) {
    return Literals.isPositive(literal) ? value : -value;
  }

  /** Returns the integer price nearest to one in units for the link's lightest literal. */
  long round(int link, double price) {
    double held = Math.max(-HIGHEST_PRICE, Math.min(HIGHEST_PRICE, price));
    return (long) (held * unit * scale / lightest[link]);
  }

  /**
   * Moves the links into the objective at these prices. Fills in each variable's scaled cost, and
   * returns the constant.
   */
  long relax(long[] prices, long[] relaxed, Budget budget) {
    long constant = scale * baseCost;
    for (int link = 0; link < count; link++) {
      constant += prices[link] * (prices[link] > 0 ? lower[link] : upper[link]);
    }
    for (int variable = 0; variable < costs.length; variable++) {
      long cost = scale * costs[variable];
      for (int term = starts[variable]; term < starts[variable + 1]; term++) {
        cost -= prices[linkOf[term]] * coefficients[term];
      }
      relaxed[variable] = cost;
    }
    budget.spend((long) costs.length + linkOf.length);
    return constant;
  }
}
