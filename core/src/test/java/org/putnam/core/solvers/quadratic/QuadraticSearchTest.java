package org.putnam.core.solvers.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Problem;
import org.putnam.core.problem.ProblemBuilder;
import org.putnam.core.testing.BruteForce;
import org.putnam.core.testing.Structures;

class QuadraticSearchTest {
  private static long coefficient(int bits, Random random) {
    return (1 + random.nextLong(1L << bits)) * (random.nextBoolean() ? 1 : -1);
  }

  private static int bits(Random random) {
    return new int[] {0, 0, 3, 10, 24, 36}[random.nextInt(6)];
  }

  private static Stream<Long> allPoints(int size) {
    return LongStream.range(0, 1L << size).boxed();
  }

  /**
   * The tabu search would find the optimum at once and so hide a bound that is too high. It mostly
   * stays off, and the cutoff may start just above the optimum, where such a bound shows.
   */
  private static void assertProves(
      Problem problem, Optional<BigInteger> optimum, Random random, Technique... on) {
    Set<Technique> techniques = EnumSet.of(on[0], on);
    if (random.nextInt(4) == 0) {
      techniques.add(Technique.QUADRATIC_TABU);
    }
    Incumbent incumbent = new Incumbent(problem);
    if (random.nextBoolean()) {
      optimum.ifPresent(value -> incumbent.cutOff(value.add(BigInteger.ONE)));
    }
    QuadraticSearch search =
        QuadraticForm.search(incumbent, techniques, random.nextLong(), new Budget(Limits.NONE));
    Assume.that(search != null && !problem.isContradictory());
    assertTrue(Structures.assertSound(search, incumbent, optimum, random));
  }

  private static Technique eitherRelaxation(Random random) {
    return random.nextBoolean() ? Technique.CYCLE_RELAXATION : Technique.SEMIDEFINITE_RELAXATION;
  }

  /** Its last variables may stand only in the side rows. */
  private static QuadraticModel randomModel(int size, Random random) {
    QuadraticModel model = new QuadraticModel(size, random);
    int costly = size - random.nextInt(3);
    int bits = bits(random);
    boolean cut = random.nextInt(3) == 0;
    for (int terms = costly * random.nextInt(2, 7); terms > 0; terms--) {
      int[] pair = model.twoLiterals(costly);
      if (cut) {
        model.addExclusiveOr(coefficient(bits, random), pair[0], pair[1]);
      } else {
        model.addProduct(coefficient(bits, random), pair[0], pair[1]);
        model.addLinear(random.nextInt(4) / 3 * coefficient(bits, random), terms % costly);
      }
    }
    for (int rows = random.nextInt(-2, 4); rows > 0; rows--) {
      Structures.addSideRow(model.builder, model.literals, random);
    }
    if (random.nextInt(4) == 0) {
      IntStream.range(0, costly).forEach(i -> model.builder.term(1, model.literals[i]));
      model.builder.equalTo(costly / 2);
    }
    return model;
  }

  @Property(tries = 250, seed = "1")
  void theCutTreeAgreesWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    int size = random.nextInt(5, 12);
    QuadraticModel model = randomModel(size, random);
    Problem problem = model.build();
    assertProves(
        problem, model.optimum(problem, allPoints(size)), random, eitherRelaxation(random));
  }

  /** Random rows of two or three terms: some define a helper, and many just fail to. */
  @Property(tries = 300, seed = "2", maxDiscardRatio = 20)
  void nearMissesOfAProductAreReadRight(@ForAll long seed) {
    Random random = new Random(seed);
    int factors = random.nextInt(3, 5);
    int[] literals = Structures.disguisedLiterals(factors + 7, random);
    ProblemBuilder builder = Problem.builder(literals.length);
    for (int helper = factors; helper < literals.length; helper++) {
      int among = random.nextInt(8) == 0 ? helper : factors;
      int[] three = random.ints(0, among).distinct().limit(3).toArray();
      for (int rows = random.nextInt(1, 4); rows > 0; rows--) {
        builder.term(random.nextInt(1, 3), literals[helper] ^ (random.nextInt(4) / 3));
        builder.term(random.nextInt(1, 3), literals[three[0]] ^ random.nextInt(2));
        int other = literals[three[random.nextInt(15) == 0 ? 2 : 1]];
        builder.term(random.nextInt(8) == 0 ? 0 : 1, other ^ random.nextInt(2));
        builder.atLeast(random.nextInt(6) == 0 ? 2 : 1);
      }
    }
    for (int literal : literals) {
      builder.term(random.nextInt(-3, 20), literal);
    }
    Problem problem = builder.minimize(BigInteger.ZERO).build();
    assertProves(problem, BruteForce.optimum(problem), random, eitherRelaxation(random));
  }

  @Property(tries = 150, seed = "3")
  void theAssignmentTreeAgreesWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    int places = random.nextInt(3, 7);
    int items = places - (places > 3 ? random.nextInt(2) : 0);
    QuadraticModel model = new QuadraticModel(items * places, random);
    // In a near miss one place may take two items, and the cut tree has to do.
    boolean nearMiss = places < 5 && random.nextInt(4) == 0;
    for (int line = 0; line < places; line++) {
      for (int item = 0; item < items; item++) {
        model.builder.term(1, model.literals[item * places + line]);
      }
      model.builder.atMost(nearMiss && line == 0 ? 2 : 1);
      for (int place = 0; line < items && place < places; place++) {
        model.builder.term(1, model.literals[line * places + place]);
      }
      model.builder.equalTo(line < items ? 1 : 0);
    }
    int bits = Math.min(34, bits(random));
    for (int terms = 6 * items * places; terms > 0; terms--) {
      int[] pair = model.twoLiterals(items * places);
      model.addProduct(coefficient(bits, random), pair[0] ^ (random.nextInt(8) / 7), pair[1]);
    }
    for (int rows = random.nextInt(-1, 3); rows > 0; rows--) {
      Structures.addSideRow(model.builder, model.literals, random);
    }
    Problem problem = model.build();
    Stream<Long> points = Stream.of(0L);
    for (int item = 0; item < items; item++) {
      int first = item * places;
      long column = IntStream.range(0, items).mapToLong(row -> 1L << (row * places)).sum();
      points =
          points.flatMap(
              point ->
                  IntStream.range(0, places)
                      .filter(place -> nearMiss || (point & column << place) == 0)
                      .mapToObj(place -> point | 1L << (first + place)));
    }
    Optional<BigInteger> optimum = model.optimum(problem, points);
    if (nearMiss) {
      assertProves(
          problem, optimum, random, Technique.QUADRATIC_ASSIGNMENT, Technique.CYCLE_RELAXATION);
    } else {
      assertProves(problem, optimum, random, Technique.QUADRATIC_ASSIGNMENT);
    }
  }

  @Property(tries = 150, seed = "4")
  void theExclusionTreeAgreesWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    int size = random.nextInt(6, 11);
    QuadraticModel model = new QuadraticModel(size, random);
    for (int first = 0; first < size; first++) {
      model.addLinear(-random.nextInt(1, 12), first);
      for (int second = 0; second < first; second++) {
        if (random.nextInt(3) > 0) {
          model.addProduct(random.nextInt(-3, 30), model.literals[first], model.literals[second]);
        }
      }
    }
    Problem problem = model.build();
    Budget budget = new Budget(Limits.NONE);
    QuadraticForm form = QuadraticForm.of(new Incumbent(problem), budget);
    Assume.that(form != null && ExclusionTree.of(form, budget) != null);
    assertProves(
        problem, model.optimum(problem, allPoints(size)), random, Technique.QUADRATIC_EXCLUSIONS);
  }

  @Property(tries = 60, seed = "5")
  void flipsAloneFindTheOptimumAmongSideRows(@ForAll long seed) {
    Random random = new Random(seed);
    QuadraticModel model = randomModel(9, random);
    Problem problem = model.build();
    Incumbent incumbent = new Incumbent(problem);
    Budget budget = new Budget(Limits.NONE.withWork(300_000));
    QuadraticForm form = QuadraticForm.of(incumbent, budget);
    Assume.that(form != null && !problem.isContradictory());
    new FlipSearch(form, new SplittableRandom(seed), budget).run(budget);
    assertEquals(model.optimum(problem, allPoints(9)), Optional.ofNullable(incumbent.cutoff()));
  }

  @Property(tries = 200, seed = "6")
  void aCertificateHoldsWhateverFloatingPointSuggests(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = randomModel(8, random).build();
    Budget budget = new Budget(Limits.NONE);
    QuadraticForm form = QuadraticForm.of(new Incumbent(problem), budget);
    Assume.that(form != null);
    CutGraph graph = new CutGraph(form);
    SpinProgram program = new SpinProgram(graph, new Contraction(graph.size));
    for (int rows = 0; rows < 5; rows++) {
      int[] three = random.ints(0, graph.size).distinct().limit(3).toArray();
      program.add(SpinProduct.ofTriangle(three, new long[] {1, 1, coefficient(0, random)}));
    }
    double scale = (double) graph.magnitude / graph.size;
    double[] multipliers = random.doubles(program.rows.size(), -scale / 9, scale / 9).toArray();
    long least =
        allPoints(form.size())
            .mapToLong(bits -> form.cost(BruteForce.point(form.size(), bits), budget))
            .min()
            .orElseThrow();
    GramCertificate certificate = new GramCertificate(program, multipliers, budget);
    Long bound = null;
    for (double size = scale / 100; bound == null && size < 100 * scale; size *= 1.1) {
      long proved = certificate.prove(random.doubles(graph.size, size, 2 * size).toArray(), budget);
      bound = proved == Long.MIN_VALUE ? null : proved;
    }
    assertNotNull(bound);
    assertTrue(bound <= 4 * least);
  }
}
