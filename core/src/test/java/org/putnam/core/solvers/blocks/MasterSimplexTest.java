package org.putnam.core.solvers.blocks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Limits;
import org.putnam.core.solvers.blocks.MasterSimplex.Variable;

class MasterSimplexTest {
  private static final int LINKS = 12;
  private static final int BLOCKS = 5;
  private static final double TOLERANCE = 1e-3;

  private static Variable activity(int link, Random random) {
    double[] bends =
        random.ints(1 + random.nextInt(3), -1, 5).distinct().sorted().asDoubleStream().toArray();
    double[] slopes = random.ints(bends.length + 1, -6, 7).sorted().asDoubleStream().toArray();
    return new Variable(new int[] {link}, new double[] {-1}, bends, slopes);
  }

  private static Variable column(int block, Random random) {
    int[] rows = IntStream.concat(random.ints(5, 0, LINKS), IntStream.of(LINKS + block)).toArray();
    double[] values = new double[rows.length];
    Arrays.setAll(values, k -> rows[k] < LINKS && random.nextInt(5) == 0 ? -2 : 1);
    double[] slopes = {Double.NEGATIVE_INFINITY, random.nextInt(-3, 4)};
    return new Variable(rows, values, new double[] {0}, slopes);
  }

  /** Returns an activity's cost, which is taken to be 0 at its first bend. */
  private static double cost(Variable activity, double level) {
    double cost = activity.slopes[0] * (level - activity.bends[0]);
    for (int i = 0; i < activity.bends.length; i++) {
      cost +=
          (activity.slopes[i + 1] - activity.slopes[i]) * Math.max(0, level - activity.bends[i]);
    }
    return cost;
  }

  /** Checks that the mix is one, and that its cost meets the Lagrangian bound of the duals. */
  private static double optimum(MasterSimplex simplex) {
    assertTrue(simplex.solve(new Budget(Limits.NONE)));
    double[] sums = new double[LINKS + BLOCKS];
    double primal = 0;
    for (Variable column : simplex.variables.subList(LINKS, simplex.variables.size())) {
      double value = simplex.value(column);
      assertTrue(value > -TOLERANCE && column.slopes[1] > column.dot(simplex.duals) - TOLERANCE);
      primal += value * column.slopes[1];
      for (int k = 0; k < column.rows.length; k++) {
        sums[column.rows[k]] += value * column.values[k];
      }
    }
    double dual = 0;
    for (int link = 0; link < LINKS; link++) {
      Variable activity = simplex.variables.get(link);
      double price = simplex.duals[link];
      assertTrue(activity.slopes[0] < TOLERANCE - price);
      assertTrue(activity.slopes[activity.bends.length] > -TOLERANCE - price);
      primal += cost(activity, sums[link]);
      dual +=
          Arrays.stream(activity.bends)
              .map(at -> cost(activity, at) + price * at)
              .min()
              .orElseThrow();
    }
    for (int row = LINKS; row < sums.length; row++) {
      assertEquals(1, sums[row], TOLERANCE);
      dual += simplex.duals[row];
    }
    assertEquals(primal, dual, TOLERANCE);
    return primal;
  }

  @Property(seed = "95", tries = 60)
  void eachSolveIsOptimalAndASnapshotTakesColumnsBack(@ForAll long seed) {
    Random random = new Random(seed);
    List<Variable> activities = new ArrayList<>();
    for (int link = 0; link < LINKS; link++) {
      activities.add(activity(link, random));
    }
    MasterSimplex simplex = new MasterSimplex(activities, BLOCKS);
    Variable[] keys = new Variable[BLOCKS];
    Arrays.setAll(keys, block -> column(block, random));
    simplex.variables.addAll(List.of(keys));
    simplex.start(keys);
    double before = optimum(simplex);
    for (int round = 0; round < 8; round++) {
      MasterSimplex.Snapshot snapshot = simplex.new Snapshot();
      random.ints(8, 0, BLOCKS).forEach(block -> simplex.variables.add(column(block, random)));
      double after = optimum(simplex);
      assertTrue(after < before + TOLERANCE);
      if (random.nextInt(3) == 0) {
        snapshot.restore();
        assertEquals(before, optimum(simplex), TOLERANCE);
      } else {
        keys[random.nextInt(BLOCKS)].slopes[1] += 5;
        before = optimum(simplex);
      }
    }
  }
}
