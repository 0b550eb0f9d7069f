package org.putnam.core.lp.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.putnam.core.base.Budget;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.AllDifferent;
import org.putnam.core.problem.mixed.Cumulative;
import org.putnam.core.problem.mixed.Globals;
import org.putnam.core.problem.mixed.Lags;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.NoOverlap;
import org.putnam.core.problem.mixed.Operand;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.problem.mixed.Schedules;
import org.putnam.core.problem.mixed.Task;

/** Asks each separator at random points and nodes, and holds its cuts against every solution. */
class GlobalCutsTest {
  private Random random;
  private MixedBuilder builder;

  private void start(long seed) {
    random = new Random(seed);
    random.nextLong();
    builder = MixedProblem.builder();
  }

  /** Returns an operand of so many values, from about some least one on. */
  private Operand operand(int least, int size) {
    int offset = random.nextInt(5) - 2;
    int lower = least + random.nextInt(2) - offset;
    return new Operand(builder.newInteger(lower, lower + size - 1), offset);
  }

  private int literal() {
    return Literals.of(builder.newBinary(), random.nextBoolean());
  }

  /** Returns the problem's solutions, by trying every point. */
  private static List<Point> solutions(MixedProblem problem) {
    long[] values = new long[problem.columnCount()];
    Arrays.setAll(values, column -> problem.lower(column).longValue());
    List<Point> found = new ArrayList<>();
    for (int column = 0; column < values.length; ) {
      Point point = Point.of(values.clone());
      if (problem.isSatisfiedBy(point)) {
        found.add(point);
      }
      for (column = 0;
          column < values.length && ++values[column] > problem.upper(column).longValue();
          column++) {
        values[column] = problem.lower(column).longValue();
      }
    }
    return found;
  }

  private static boolean meets(Point point, Atoms atoms) {
    for (int i = 0; atoms != null && i < atoms.size(); i++) {
      long value = point.longValue(Views.column(atoms.view(i)));
      if ((Views.isPositive(atoms.view(i)) ? value : -value) < atoms.value(i)) {
        return false;
      }
    }
    return true;
  }

  /** Checks the cuts of one technique, and that a share of the problems gets any. */
  private void check(MixedProblem problem, Technique technique, int leastPercentage) {
    Budget budget = new Budget(Limits.NONE);
    BoundSearch search = new BoundSearch(new MixedIncumbent(problem), budget);
    List<LpConstraint> cuts = new ArrayList<>();
    if (search.propagate()) {
      MixedRelaxation lp = new MixedRelaxation(search);
      List<GlobalSeparator> separators =
          GlobalRelaxations.separators(problem, lp.trail, EnumSet.of(technique));
      for (int round = 0; round < 30; round++) {
        moveToRandomPoint(lp);
        MixedCutPool pool = new MixedCutPool(lp);
        separators.forEach(separator -> separator.separate(lp, pool, budget));
        cuts.addAll(pool.select(Integer.MAX_VALUE, Long.MAX_VALUE, 0, budget));
      }
    }
    Statistics.collect(!cuts.isEmpty());
    search.backtrack(0, false);
    if (!search.isRefuted()) {
      for (LinearRow row : GlobalRelaxations.rows(problem, search.trail())) {
        cuts.add(new LpConstraint(row, LpConstraint.Kind.CUT, null, search.trail()));
      }
    }
    for (Point solution : cuts.isEmpty() ? List.<Point>of() : solutions(problem)) {
      for (LpConstraint cut : cuts) {
        assertTrue(
            !meets(solution, cut.validWhile) || cut.row.isSatisfiedBy(solution),
            () -> cut.row + " cuts " + solution + " from " + problem + problem.globals());
      }
    }
    Statistics.coverage(coverage -> coverage.check(true).percentage(p -> p > leastPercentage));
  }

  private void moveToRandomPoint(MixedRelaxation lp) {
    BoundTrail trail = lp.trail;
    lp.search.backtrack(0, false);
    for (int left = random.nextInt(3); left > 0; left--) {
      int view = random.nextInt(2 * trail.columnCount());
      if (!trail.isFixed(Views.column(view))) {
        lp.search.decide(view, trail.lower(view) + 1);
        if (!lp.search.propagate()) {
          lp.search.backtrack(0, false);
        }
      }
    }
    // The same side for most columns crowds the tasks.
    double side = random.nextInt(3) / 2.0;
    for (int column = 0; column < trail.columnCount(); column++) {
      double share = random.nextInt(3) > 0 && !trail.isBinary(column) ? side : random.nextDouble();
      long lower = trail.lower(2 * column);
      lp.values()[column] = lower + share * (trail.upper(2 * column) - lower);
    }
  }

  /** Tasks may be optional, of variable length or in a chain, and most end before a makespan. */
  private MixedProblem schedule() {
    Operand makespan = operand(3, 5);
    List<Task> tasks = new ArrayList<>();
    int presence = literal();
    for (int place = 0; place < 3; place++) {
      Operand start = operand(-1, 4);
      boolean varies = place == 0 && random.nextInt(3) == 0;
      Operand length = varies ? operand(-1, 3) : Operand.constant(Math.min(3, random.nextInt(7)));
      Operand end =
          varies ? operand(0, 3) : new Operand(start.column(), start.offset() + length.offset());
      int own = random.nextBoolean() ? LinearRow.ALWAYS : presence ^ (random.nextInt(3) / 2);
      tasks.add(Schedules.task(builder, start, length, end, own));
      Operand later = place > 0 && random.nextInt(6) == 0 ? tasks.get(0).start() : makespan;
      switch (random.nextInt(6)) {
        case 0 -> {}
        case 1 -> builder.onlyIf(own).term(1, later).term(-1, end).atLeast(random.nextInt(3) - 1);
        case 2 -> builder.term(-1, later).term(1, end).literal(2, presence).atMost(1);
        default -> builder.term(1, later).term(-1, end).atLeast(random.nextInt(2));
      }
    }
    Operand capacity = random.nextInt(4) == 0 ? operand(2, 2) : Operand.constant(3);
    builder.add(
        random.nextInt(3) == 0
            ? new NoOverlap(tasks, List.of())
            : new Cumulative(
                tasks,
                random.longs(3, 1, 5).map(demand -> Math.min(3, demand)).boxed().toList(),
                capacity));
    return builder.term(1, makespan).minimize().build();
  }

  @Property(tries = 100, seed = "1")
  void energyRowsAndCutsKeepEverySchedule(@ForAll long seed) {
    start(seed);
    check(schedule(), Technique.ENERGY_CUTS, 15);
  }

  @Property(tries = 100, seed = "2")
  void completionTimeCutsKeepEverySchedule(@ForAll long seed) {
    start(seed);
    check(schedule(), Technique.COMPLETION_TIME_CUTS, 25);
  }

  @Property(tries = 40, seed = "3")
  void sumCutsKeepEveryPointOfDifferentValues(@ForAll long seed) {
    start(seed);
    List<Operand> operands = IntStream.range(0, 4).mapToObj(unused -> operand(-2, 4)).toList();
    builder.add(new AllDifferent(operands, random.nextBoolean() ? LinearRow.ALWAYS : literal()));
    check(builder.build(), Technique.COMPLETION_TIME_CUTS, 80);
  }

  @Property(tries = 100, seed = "4")
  void envelopesKeepEveryMaximumAndMinimum(@ForAll long seed) {
    start(seed);
    List<Operand> operands = new ArrayList<>(List.of(operand(-2, 4), operand(-1, 3)));
    int kind = random.nextInt(4);
    if (kind == 0) {
      operands.add(operand(-3, 6));
    } else if (kind > 1) {
      builder.term(random.nextInt(5) - 2, operands.get(0)).term(-1, operands.get(1));
      operands.set(1, builder.operand());
      operands.set(
          0, kind == 2 ? Operand.constant(0) : builder.term(-1, operands.get(1)).operand());
    }
    if (random.nextBoolean()) {
      Globals.maximum(builder, operands);
    } else {
      Globals.minimum(builder, operands);
    }
    check(builder.build(), Technique.ENVELOPE_CUTS, 70);
  }

  @Property(tries = 30, seed = "5")
  void envelopesKeepEveryElement(@ForAll long seed) {
    start(seed);
    List<Operand> entries = List.of(operand(-2, 3), operand(0, 3), Operand.constant(1));
    Globals.element(builder, Operand.of(builder.newInteger(0, 2)), entries);
    check(builder.build(), Technique.ENVELOPE_CUTS, 80);
  }

  @Property(tries = 60, seed = "6")
  void theLagsCommonToAlternativesKeepEverySolution(@ForAll long seed) {
    start(seed);
    Operand start = operand(0, 3);
    Operand own = operand(0, 3);
    Operand end = operand(2, 4);
    int first = literal();
    int[] choices =
        random.nextBoolean() ? new int[] {first, first ^ 1} : new int[] {first, literal()};
    List<Task> tasks = new ArrayList<>();
    for (int choice : choices) {
      long length = 1 + random.nextInt(3);
      tasks.add(
          Schedules.task(
              builder, choice == first ? own : start, Operand.constant(length), end, choice));
    }
    builder.onlyIf(first).term(1, own).term(-1, start).equalTo(0);
    builder.literal(1, choices[0]).literal(1, choices[1]);
    builder.between(
        BigInteger.valueOf(random.nextInt(5) > 0 ? 1 : 0),
        BigInteger.valueOf(1 + random.nextInt(2)));
    MixedProblem problem =
        builder.add(new Cumulative(tasks, List.of(1L, 1L), Operand.constant(2))).build();
    MixedProblem stronger = Lags.withCommonLags(problem);
    assertEquals(solutions(problem), solutions(stronger), stronger::toString);
    assertEquals(stronger.rows().size(), Lags.withCommonLags(stronger).rows().size());
    Statistics.collect(stronger.rows().size() > problem.rows().size());
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 60));
  }
}
