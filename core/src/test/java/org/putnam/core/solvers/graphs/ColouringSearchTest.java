package org.putnam.core.solvers.graphs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.ConflictDriven;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.testing.Structures;

class ColouringSearchTest {
  static Graph randomGraph(int size, double density, Random random) {
    Graph graph = new Graph(size);
    for (int vertex = 0; vertex < size; vertex++) {
      for (int other = 0; other < vertex; other++) {
        if (random.nextDouble() < density) {
          graph.connect(vertex, other);
        }
      }
    }
    return graph;
  }

  /** A colouring in one of the usual formulations. One that is flawed has rows missing or added. */
  private static final class Model {
    final int size;
    final int colours;
    final int[] literals;
    final Problem problem;

    Model(boolean flawed, Random random) {
      colours = random.nextInt(3, 5);
      size = random.nextInt(4, 10 - colours);
      literals = Structures.disguisedLiterals((size + 1) * colours, random);
      ProblemBuilder builder = Problem.builder(literals.length);
      boolean priced = random.nextInt(4) > 0;
      boolean pricedInEdges = priced && random.nextBoolean();
      Graph graph = randomGraph(size, 0.7, random);
      for (int vertex = 0; vertex < size; vertex++) {
        for (int colour = 0; colour < colours; colour++) {
          builder.term(1, has(vertex, colour));
        }
        builder.equalTo(1);
        for (int colour = 0; colour < colours; colour++) {
          if (priced && !pricedInEdges && !(flawed && random.nextInt(40) == 0)) {
            builder.clause(Literals.not(has(vertex, colour)), has(size, colour));
          }
          for (int other = 0; other < vertex; other++) {
            if (graph.areAdjacent(vertex, other) && !(flawed && random.nextInt(30) == 0)) {
              int crossed = flawed && random.nextInt(30) == 0 ? random.nextInt(colours) : colour;
              builder.term(1, has(vertex, colour)).term(1, has(other, crossed));
              builder.term(pricedInEdges ? -1 : 0, has(size, colour)).atMost(pricedInEdges ? 0 : 1);
            }
          }
        }
      }
      for (int rows = flawed ? random.nextInt(3) : 0; rows > 0; rows--) {
        Structures.addSideRow(builder, literals, random);
      }
      int dearest = random.nextBoolean() ? 1 : 9;
      for (int colour = 0; priced && colour < colours; colour++) {
        builder.term(random.nextInt(1, dearest + 1), has(size, colour));
      }
      problem = builder.minimize(BigInteger.ZERO).build();
    }

    /** The vertex after the last stands for the use of the colours. */
    int has(int vertex, int colour) {
      return literals[vertex * colours + colour];
    }

    /** Tries every choice of one colour for each vertex, with every set of used colours. */
    Optional<BigInteger> optimum() {
      BigInteger best = null;
      boolean[] values = new boolean[literals.length];
      for (int code = (int) Math.pow(colours, size) << colours; --code >= 0; ) {
        for (int vertex = 0, rest = code >> colours; vertex <= size; vertex++, rest /= colours) {
          for (int colour = 0; colour < colours; colour++) {
            boolean truth = vertex < size ? rest % colours == colour : (code >> colour & 1) != 0;
            int literal = has(vertex, colour);
            values[Literals.variable(literal)] = truth == Literals.isPositive(literal);
          }
        }
        if (problem.isSatisfiedBy(values)) {
          BigInteger value = problem.objective().value(values);
          best = best == null ? value : best.min(value);
        }
      }
      return Optional.ofNullable(best);
    }
  }

  @Property(tries = 200, seed = "1")
  void agreesWithBruteForceAndSettlesEveryPlainColouring(@ForAll long seed) {
    Random random = new Random(seed);
    boolean flawed = random.nextInt(3) > 0;
    Model model = new Model(flawed, random);
    Set<Technique> techniques = EnumSet.allOf(Technique.class);
    techniques.removeIf(technique -> random.nextInt(3) == 0);
    Incumbent incumbent = new Incumbent(model.problem);
    ColouringSearch search =
        ColouringShape.search(incumbent, techniques, seed, new Budget(Limits.NONE));
    Assume.that(search != null && !model.problem.isContradictory());
    boolean proved = Structures.assertSound(search, incumbent, model.optimum(), random);
    assertTrue(proved || flawed);
  }

  @Property(tries = 200, seed = "2")
  void eachSearchAgreesWithTheChromaticNumber(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = randomGraph(random.nextInt(5, 20), random.nextDouble(0.2, 0.8), random);
    int[] colours = new int[graph.size];
    int needed = 1;
    while (!canColour(graph, colours, 0, 0, needed)) {
      needed++;
    }
    Budget budget = new Budget(Limits.NONE.withWork(100_000_000));
    SplittableRandom dice = new SplittableRandom(seed);
    for (int attempt = 0; attempt < 20; attempt++) {
      assertTrue(MycielskiBound.attempt(graph, dice, budget) <= needed);
    }
    int[] clique = Arrays.stream(Graph.members(graph.rows[0])).limit(1).toArray();
    Set<Technique> all = EnumSet.allOf(Technique.class);
    Colourability enough = new Colourability(graph, clique, needed, all, budget);
    assertEquals(ConflictDriven.Result.SOLUTION, enough.run(budget));
    assertProper(graph, enough.colours(), needed);
    if (needed > 1) {
      Colourability tooFew = new Colourability(graph, clique, needed - 1, all, budget);
      assertEquals(ConflictDriven.Result.REFUTED, tooFew.run(budget));
    }
    int[][] neighbours = Arrays.stream(graph.rows).map(Graph::members).toArray(int[][]::new);
    int[] start = IntStream.range(0, graph.size).toArray();
    TabuColouring tabu = new TabuColouring(neighbours, start, needed, dice, budget);
    assertTrue(tabu.run(budget));
    assertProper(graph, tabu.colours, needed);
  }

  private static void assertProper(Graph graph, int[] colours, int count) {
    for (int vertex = 0; vertex < graph.size; vertex++) {
      assertTrue(colours[vertex] >= 0 && colours[vertex] < count);
      for (int neighbour : Graph.members(graph.rows[vertex])) {
        assertNotEquals(colours[vertex], colours[neighbour]);
      }
    }
  }

  private static boolean canColour(Graph graph, int[] colours, int vertex, int used, int count) {
    for (int colour = 0; vertex < graph.size && colour < Math.min(used + 1, count); colour++) {
      colours[vertex] = colour;
      if (IntStream.range(0, vertex)
              .noneMatch(v -> colours[v] == colours[vertex] && graph.areAdjacent(v, vertex))
          && canColour(graph, colours, vertex + 1, Math.max(used, colour + 1), count)) {
        return true;
      }
    }
    return vertex == graph.size;
  }

  @Example
  void theBoundSeesSixColoursInAGraphWithoutTriangles() {
    Graph graph = new Graph(47);
    graph.connect(0, 1);
    for (int size = 2; size < graph.size; size = 2 * size + 1) {
      for (int vertex = 0; vertex < size; vertex++) {
        for (int other = 0; other < size; other++) {
          if (graph.areAdjacent(vertex, other)) {
            graph.connect(size + vertex, other);
          }
        }
        graph.connect(size + vertex, 2 * size);
      }
    }
    SplittableRandom random = new SplittableRandom(1);
    Budget budget = new Budget(Limits.NONE);
    assertEquals(
        6,
        IntStream.range(0, 20)
            .map(attempt -> MycielskiBound.attempt(graph, random, budget))
            .max()
            .orElseThrow());
  }
}
