package org.putnam.core.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.core.base.Budget;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Circuit;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.Globals;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Operand;
import org.putnam.core.problem.mixed.Schedules;
import org.putnam.core.problem.mixed.Task;

/** List scheduling and tour insertion, each alone, against brute force and known bounds. */
class RebuildingTest {
  private Random random;
  private MixedBuilder builder;

  private void start(long seed) {
    random = new Random(seed);
    random.nextLong();
    builder = MixedProblem.builder();
  }

  /** Returns the value that a subsolver reaches in some slices of work, or null. */
  private static Fraction valueBy(
      Function<MixedContext, Subsolver> factory, MixedProblem problem, int slices, long work) {
    SolvePlan plan = new SolvePlan();
    plan.thresholdDivisor = 1000;
    MixedIncumbent incumbent = new MixedIncumbent(problem);
    Subsolver subsolver = factory.apply(new MixedContext(incumbent, plan, false, null));
    Budget budget = new Budget(Limits.NONE);
    assertTrue(subsolver.takes(budget));
    for (int slice = 0; slice < slices; slice++) {
      assertFalse(subsolver.run(budget.slice(work)));
    }
    return incumbent.cutoff();
  }

  private static Subsolver rules(MixedContext context) {
    return new ListSchedulingSubsolver(context, Subsolver.Stage.OPENING);
  }

  private Task task(long length, int presence) {
    Operand start = Operand.of(builder.newInteger(BigInteger.ZERO, null));
    return Schedules.task(builder, start, Operand.constant(length), presence);
  }

  /** Without releases, Smith's rule is optimal on one machine. */
  @Property(tries = 4, seed = "1")
  void theRulesSolveWeightedCompletionOnALargeMachine(@ForAll long seed) {
    start(seed);
    List<long[]> jobs = new ArrayList<>();
    List<Task> tasks = new ArrayList<>();
    for (int job = 0; job < 600; job++) {
      jobs.add(new long[] {1 + random.nextInt(20), 1 + random.nextInt(10)});
      tasks.add(task(jobs.get(job)[0], LinearRow.ALWAYS));
    }
    Schedules.noOverlap(builder, tasks);
    IntStream.range(0, 600).forEach(job -> builder.term(jobs.get(job)[1], tasks.get(job).end()));
    jobs.sort((one, other) -> Long.compare(one[0] * other[1], other[0] * one[1]));
    long time = 0;
    long total = 0;
    for (long[] job : jobs) {
      time += job[0];
      total += time * job[1];
    }
    assertEquals(
        Fraction.of(total),
        valueBy(RebuildingTest::rules, builder.minimize().build(), 1, 5_000_000));
  }

  /** Each step has two machines to choose from, and needs one of a few workers as well. */
  @Property(tries = 12, seed = "2")
  void theRulesScheduleAFlexibleShopWithinTwiceItsLoad(@ForAll long seed) {
    start(seed);
    int machineCount = 4;
    List<List<Task>> machines = new ArrayList<>();
    IntStream.range(0, machineCount).forEach(unused -> machines.add(new ArrayList<>()));
    List<Task> steps = new ArrayList<>();
    List<Operand> ends = new ArrayList<>();
    boolean ownStarts = random.nextBoolean();
    long load = 0;
    for (int job = 0; job < 10; job++) {
      Operand ready = Operand.constant(0);
      for (int step = 0; step < 3; step++) {
        int shortest = 1 + random.nextInt(9);
        Operand start = Operand.of(builder.newInteger(0, 1000));
        Operand length = Operand.of(builder.newInteger(shortest, shortest + 3));
        steps.add(Schedules.task(builder, start, length, LinearRow.ALWAYS));
        builder.term(1, start).term(-1, ready).atLeast(0);
        ready = steps.get(steps.size() - 1).end();
        int choice = Literals.positive(builder.newBinary());
        int machine = random.nextInt(machineCount);
        for (int other = 0; other < 2; other++) {
          Operand own = ownStarts ? Operand.of(builder.newInteger(0, 1000)) : start;
          Operand time = Operand.constant(shortest + other);
          builder.onlyIf(choice ^ other).term(1, own).term(-1, start).equalTo(0);
          builder.onlyIf(choice ^ other).term(1, length).term(-1, time).equalTo(0);
          machines
              .get((machine + other) % machineCount)
              .add(Schedules.task(builder, own, time, choice ^ other));
        }
        load += shortest;
      }
      ends.add(ready);
    }
    machines.forEach(tasks -> Schedules.noOverlap(builder, tasks));
    Schedules.cumulative(
        builder, steps, Collections.nCopies(steps.size(), 1L), Operand.constant(3));
    Operand makespan = Globals.maximum(builder, ends);
    MixedProblem problem = builder.term(1, makespan).minimize().build();
    Fraction value = valueBy(RebuildingTest::rules, problem, 1, 5_000_000);
    assertNotNull(value);
    assertTrue(value.doubleValue() <= 2.0 * load / 3, value::toString);
  }

  /** A search cannot decide on a real column, so that must not stand for the tasks' starts. */
  @Example
  void theRulesScheduleTasksWhoseStartsEqualReals() {
    start(0);
    List<Task> tasks = new ArrayList<>();
    for (int job = 0; job < 5; job++) {
      int presence = Literals.positive(builder.newBinary());
      int time = builder.newColumn(true, BigInteger.ZERO, BigInteger.valueOf(100));
      tasks.add(task(3, presence));
      builder.onlyIf(presence).term(1, tasks.get(job).start()).term(-1, time).equalTo(0);
    }
    Schedules.noOverlap(builder, tasks);
    tasks.forEach(task -> builder.literal(-100, task.presence()).term(1, task.end()));
    assertEquals(
        Fraction.of(-500 + 3 + 6 + 9 + 12 + 15),
        valueBy(RebuildingTest::rules, builder.minimize().build(), 1, 5_000_000));
  }

  /** A tour from node 0, with time windows and a budget of stops. Node 0 cannot be skipped. */
  private record Trip(
      long[][] distances, long[] opens, long[] closes, long[] fines, int mostStops) {
    /** Returns the least cost of going on from a node at a time, or a huge one. */
    long cheapest(int at, long time, int visited) {
      long best = at == 0 ? Integer.MAX_VALUE : distances[at][0];
      for (int node = 1; node < opens.length; node++) {
        best += (visited >> node & 1) == 0 ? fines[node] : 0;
      }
      for (int node = 1; node < opens.length && Integer.bitCount(visited) < mostStops; node++) {
        long arrival = Math.max(opens[node], time + distances[at][node]);
        if ((visited >> node & 1) == 0 && arrival <= closes[node]) {
          best = Math.min(best, distances[at][node] + cheapest(node, arrival, visited | 1 << node));
        }
      }
      return best;
    }
  }

  @Property(tries = 25, seed = "3")
  void insertionFindsTheBestTourWithWindowsAndABudget(@ForAll long seed) {
    start(seed);
    int count = 8;
    boolean skips = random.nextBoolean();
    long[][] distances = new long[count][];
    Arrays.setAll(distances, unused -> random.longs(count, 10, 20).toArray());
    long[] opens = new long[count];
    long[] closes = new long[count];
    for (int node = 1; node < count; node++) {
      // The nodes in their order are on time.
      opens[node] = Math.max(0, 20 * node - random.nextInt(80));
      closes[node] = 20 * node + random.nextInt(20);
    }
    long[] fines =
        random.longs(count, 5, 40).map(fine -> skips ? fine : Integer.MAX_VALUE).toArray();
    Trip trip = new Trip(distances, opens, closes, fines, skips ? 4 : count);
    MixedProblem problem = problemOf(trip, skips, random.nextBoolean() ? 1 : -1);
    Fraction best = Fraction.of(trip.cheapest(0, 0, 0));
    assertEquals(
        best,
        valueBy(
            context -> new TourInsertionSubsolver(context, Subsolver.Stage.SLICES),
            problem,
            4,
            1_000_000));
    MixedIncumbent incumbent = new MixedIncumbent(problem);
    SolvePlan plan = new SolvePlan();
    plan.techniques.remove(seed % 2 == 0 ? Technique.TOUR_INSERTION : Technique.TINY_SEARCH);
    assertTrue(new MixedAutomatic(incumbent, plan).run(new Budget(Limits.NONE)));
    assertEquals(best, incumbent.cutoff());
  }

  /** With a sign of -1 the columns count the time down. */
  private MixedProblem problemOf(Trip trip, boolean skips, int sign) {
    int count = trip.opens.length;
    for (int node = 0; node < count; node++) {
      builder.newInteger(
          sign > 0 ? trip.opens[node] : -trip.closes[node],
          sign > 0 ? trip.closes[node] : -trip.opens[node]);
    }
    List<Circuit.Arc> arcs = new ArrayList<>();
    for (int tail = 0; tail < count; tail++) {
      for (int head = 0; head < count; head++) {
        if (tail != head || (skips && tail > 0)) {
          int literal = Literals.of(builder.newBinary(), random.nextBoolean());
          arcs.add(new Circuit.Arc(tail, head, literal));
          if (head != tail && head > 0) {
            builder
                .onlyIf(literal)
                .term(sign, head)
                .term(-sign, tail)
                .atLeast(trip.distances[tail][head]);
          }
        }
      }
    }
    Globals.circuit(builder, count, arcs);
    arcs.stream().filter(Circuit.Arc::isLoop).forEach(loop -> builder.literal(1, loop.literal()));
    builder.atLeast(count - 1 - trip.mostStops);
    for (Circuit.Arc arc : arcs) {
      builder.literal(
          arc.isLoop() ? trip.fines[arc.tail()] : trip.distances[arc.tail()][arc.head()],
          arc.literal());
    }
    return builder.minimize().build();
  }
}
