package org.putnam.core.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.AllDifferent;
import org.putnam.core.problem.mixed.Automaton;
import org.putnam.core.problem.mixed.Circuit;
import org.putnam.core.problem.mixed.Cumulative;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.Globals;
import org.putnam.core.problem.mixed.LinearRow;
import org.putnam.core.problem.mixed.MixedBuilder;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.NoOverlap;
import org.putnam.core.problem.mixed.Operand;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.problem.mixed.Schedules;
import org.putnam.core.problem.mixed.Tables;
import org.putnam.core.problem.mixed.Task;

/**
 * Seeded problems of one global constraint, added by its helper, with a definition of its own that
 * shares no code with the product. The first columns are its arguments; the helpers' follow. Values
 * may lie far from zero, and a column may declare huge bounds or none, which a row makes up for.
 */
public final class RandomGlobalProblems {
  public enum Kind {
    EXTREMUM,
    ELEMENT,
    ALL_DIFFERENT,
    TABLE,
    AUTOMATON,
    CIRCUIT,
    NO_OVERLAP,
    CUMULATIVE
  }

  private static final long[] ORIGINS = {0, 0, 0, -3, 1L << 40, -(1L << 60), (1L << 62) - 100};

  private final Random random;
  private final MixedBuilder builder = MixedProblem.builder();
  private final List<long[]> ranges = new ArrayList<>();
  private final boolean hidesBounds;
  private final long origin;
  private final Predicate<long[]> definition;
  private final MixedProblem problem;

  public RandomGlobalProblems(Kind kind, long seed) {
    random = new Random(seed);
    random.nextLong();
    hidesBounds = random.nextInt(4) == 0;
    origin = ORIGINS[random.nextInt(ORIGINS.length)];
    definition =
        switch (kind) {
          case EXTREMUM -> extremum();
          case ELEMENT -> element();
          case ALL_DIFFERENT -> allDifferent();
          case TABLE -> table();
          case AUTOMATON -> automaton();
          case CIRCUIT -> circuit();
          case NO_OVERLAP, CUMULATIVE -> schedule(kind == Kind.CUMULATIVE);
        };
    // A row that reads the columns keeps the constraints that value literals imply.
    for (int column = 0; column < ranges.size() && seed % 4 != 0; column++) {
      builder.term(1, column).constant(BigInteger.valueOf(-ranges.get(column)[0]));
    }
    builder.atLeast(0);
    boolean single = random.nextInt(3) == 0;
    for (int column = 0; column < (single ? 1 : ranges.size()); column++) {
      builder.term(random.nextInt(19) - 9, column);
    }
    problem = builder.minimize().build();
  }

  public MixedProblem problem() {
    return problem;
  }

  /** Returns a point's values in the constraint's arguments. */
  public List<Long> arguments(Point point) {
    return IntStream.range(0, ranges.size()).mapToObj(point::longValue).toList();
  }

  /** Returns the arguments' values that meet the definition, by brute force. */
  public Set<List<Long>> solutions() {
    Set<List<Long>> found = new HashSet<>();
    enumerate(new long[ranges.size()], 0, found);
    return found;
  }

  private void enumerate(long[] values, int column, Set<List<Long>> found) {
    if (column < values.length) {
      for (long value = ranges.get(column)[0]; value <= ranges.get(column)[1]; value++) {
        values[column] = value;
        enumerate(values, column + 1, found);
      }
    } else if (definition.test(values)) {
      found.add(Arrays.stream(values).boxed().toList());
    }
  }

  /** Returns the least value by brute force, or null if there is no solution. */
  public Fraction optimum() {
    return solutions().stream()
        .map(values -> Point.of(values.stream().mapToLong(value -> value).toArray()))
        .map(problem.objective()::value)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  private int column(long least, int size) {
    long most = least + size - 1;
    ranges.add(new long[] {least, most});
    if (!hidesBounds || random.nextBoolean()) {
      return builder.newInteger(least, most);
    }
    int column = builder.newInteger(null, random.nextBoolean() ? null : BigInteger.TWO.pow(62));
    builder.term(1, column).between(BigInteger.valueOf(least), BigInteger.valueOf(most));
    return column;
  }

  private int literal() {
    ranges.add(new long[] {0, 1});
    return Literals.of(builder.newBinary(), random.nextBoolean());
  }

  private int condition() {
    return random.nextBoolean() ? LinearRow.ALWAYS : literal();
  }

  /** Returns operands of at most so many values near the origin. Some share a column. */
  private List<Operand> operands(int count, int size, int spread) {
    List<Operand> operands = new ArrayList<>();
    while (operands.size() < count) {
      int kind = operands.isEmpty() ? 9 : random.nextInt(12);
      if (kind == 0 && origin <= Operand.GREATEST_OFFSET) {
        operands.add(Operand.constant(origin + random.nextInt(spread + size)));
      } else if (kind == 1) {
        operands.add(new Operand(operands.get(0).column(), random.nextInt(5) - 2));
      } else {
        int offset = random.nextInt(3) - 1;
        int values = Math.max(1 + random.nextInt(size), 1 + random.nextInt(size));
        operands.add(new Operand(column(origin + random.nextInt(spread) - offset, values), offset));
      }
    }
    return operands;
  }

  private static long value(Operand operand, long[] values) {
    return operand.offset() + (operand.isConstant() ? 0 : values[operand.column()]);
  }

  private static long[] values(List<Operand> operands, long[] values) {
    return operands.stream().mapToLong(operand -> value(operand, values)).toArray();
  }

  private static boolean holds(int literal, long[] values) {
    return literal == LinearRow.ALWAYS || (values[literal >> 1] == 1) == (literal % 2 == 0);
  }

  private Predicate<long[]> extremum() {
    List<Operand> operands = operands(1 + random.nextInt(3), 4, 3);
    int result = column(origin, 7);
    boolean greatest = random.nextBoolean();
    Operand own =
        greatest ? Globals.maximum(builder, operands) : Globals.minimum(builder, operands);
    builder.term(1, own).term(-1, result).equalTo(0);
    return point -> {
      long[] sorted = Arrays.stream(values(operands, point)).sorted().toArray();
      return point[result] == sorted[greatest ? sorted.length - 1 : 0];
    };
  }

  private Predicate<long[]> element() {
    List<Operand> entries = operands(1 + random.nextInt(4), 3, 4);
    if (random.nextBoolean() && origin <= Operand.GREATEST_OFFSET) {
      entries.replaceAll(unused -> Operand.constant(origin + random.nextInt(7)));
    }
    Operand index = new Operand(column(random.nextInt(3) - 1, 1 + random.nextInt(6)), -1);
    int result = column(origin, 6);
    Operand own = Globals.element(builder, index, entries);
    builder.term(1, own).term(-1, result).equalTo(0);
    return point -> {
      long place = value(index, point);
      return 0 <= place
          && place < entries.size()
          && point[result] == value(entries.get((int) place), point);
    };
  }

  private Predicate<long[]> allDifferent() {
    List<Operand> operands = operands(2 + random.nextInt(4), 4, 3);
    int condition = condition();
    if (random.nextBoolean()) {
      Globals.allDifferent(builder, operands, condition);
    } else {
      builder.add(new AllDifferent(operands, condition));
    }
    return point ->
        !holds(condition, point)
            || Arrays.stream(values(operands, point)).distinct().count() == operands.size();
  }

  private Predicate<long[]> table() {
    List<Operand> operands = operands(1 + random.nextInt(3), 4, 2);
    int condition = condition();
    List<long[]> tuples = new ArrayList<>();
    for (int left = random.nextInt(25); left > 0; left--) {
      tuples.add(random.longs(operands.size(), origin, origin + 4).toArray());
    }
    boolean allowed = random.nextBoolean();
    if (allowed) {
      Tables.allow(builder, operands, tuples, condition);
    } else {
      Tables.forbid(builder, operands, tuples, condition);
    }
    return point ->
        !holds(condition, point)
            || allowed == tuples.stream().anyMatch(t -> Arrays.equals(t, values(operands, point)));
  }

  private Predicate<long[]> automaton() {
    List<Operand> sequence = operands(random.nextInt(5), 3, 1);
    int condition = condition();
    List<Automaton.Transition> steps = new ArrayList<>();
    for (int left = 3 + random.nextInt(8); left > 0; left--) {
      steps.add(
          new Automaton.Transition(
              random.nextInt(3), origin + random.nextInt(3), random.nextInt(3)));
    }
    Automaton automaton = new Automaton(0, Set.of(random.nextInt(2), 2), steps);
    boolean accepted = random.nextInt(3) > 0;
    if (accepted) {
      Tables.accept(builder, sequence, automaton, condition);
    } else {
      Tables.reject(builder, sequence, automaton, condition);
    }
    return point ->
        !holds(condition, point) || accepted == accepts(automaton, 0, values(sequence, point), 0);
  }

  private static boolean accepts(Automaton automaton, int state, long[] word, int place) {
    return place == word.length
        ? automaton.accepting().contains(state)
        : automaton.transitions().stream()
            .filter(step -> step.from() == state && step.value() == word[place])
            .anyMatch(step -> accepts(automaton, step.to(), word, place + 1));
  }

  private Predicate<long[]> circuit() {
    int nodes = 1 + random.nextInt(5);
    List<Circuit.Arc> arcs = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      arcs.add(new Circuit.Arc(node, (node + 1) % nodes, literal()));
    }
    while (arcs.size() < Math.min(12, 3 * nodes)) {
      int literal = random.nextInt(10) == 0 ? arcs.get(0).literal() ^ random.nextInt(2) : literal();
      arcs.add(new Circuit.Arc(random.nextInt(nodes), random.nextInt(nodes), literal));
    }
    Globals.circuit(builder, nodes, arcs);
    return point -> {
      List<Circuit.Arc> left = new ArrayList<>(arcs);
      left.removeIf(arc -> !holds(arc.literal(), point));
      if (left.size() != nodes
          || left.stream().map(Circuit.Arc::tail).distinct().count() < nodes
          || left.stream().map(Circuit.Arc::head).distinct().count() < nodes) {
        return false;
      }
      left.removeIf(arc -> arc.tail() == arc.head());
      for (int node = left.isEmpty() ? 0 : left.get(0).tail(); !left.isEmpty(); ) {
        int place = left.stream().map(Circuit.Arc::tail).toList().indexOf(node);
        if (place < 0) {
          return false;
        }
        node = left.remove(place).head();
      }
      return true;
    };
  }

  private Predicate<long[]> schedule(boolean cumulative) {
    int count = 3 + random.nextInt(2);
    List<Operand> starts = operands(count, count == 3 ? 8 : 6, cumulative ? 3 : 5);
    List<Operand> lengths = new ArrayList<>();
    int[] presences = new int[count];
    for (int task = 0; task < count; task++) {
      boolean varies = task == 1 && random.nextBoolean();
      lengths.add(
          varies
              ? Operand.of(column(random.nextInt(3) - 1, 3))
              : Operand.constant(
                  random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(cumulative ? 4 : 3)));
      presences[task] = task < 2 && random.nextInt(3) == 0 ? literal() : LinearRow.ALWAYS;
    }
    long unit = random.nextInt(8) == 0 ? 1L << 58 : 1;
    List<Long> demands = random.longs(count, 1, 4).map(demand -> demand * unit).boxed().toList();
    Operand capacity =
        cumulative && random.nextInt(4) == 0
            ? Operand.of(column(3 * unit - 1, 3))
            : Operand.constant((3 + random.nextInt(2)) * unit);
    List<Task> tasks = new ArrayList<>();
    for (int task = 0; task < count; task++) {
      tasks.add(Schedules.task(builder, starts.get(task), lengths.get(task), presences[task]));
    }
    boolean bare = random.nextBoolean();
    if (bare) {
      builder.add(
          cumulative ? new Cumulative(tasks, demands, capacity) : new NoOverlap(tasks, List.of()));
    } else if (cumulative) {
      Schedules.cumulative(builder, tasks, demands, capacity);
    } else {
      Schedules.noOverlap(builder, tasks);
    }
    return point -> {
      long[] start = values(starts, point);
      long[] length = values(lengths, point);
      int[] present = IntStream.range(0, count).filter(t -> holds(presences[t], point)).toArray();
      boolean fits = true;
      for (int one : present) {
        long load = 0;
        for (int other : present) {
          boolean endsLater = start[one] < start[other] + length[other];
          load += start[other] <= start[one] && endsLater ? demands.get(other) : 0;
          fits &=
              cumulative || one == other || !endsLater || start[other] >= start[one] + length[one];
        }
        fits &= length[one] >= 0 && (!cumulative || load <= value(capacity, point));
      }
      return fits;
    };
  }
}
