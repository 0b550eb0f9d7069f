package org.putnam.benchmarks;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.Automatic;
import org.putnam.core.portfolio.SolvePlan;
import org.putnam.core.presolve.Presolver;
import org.putnam.core.presolve.Reduction;
import org.putnam.core.primal.local.LocalSearch;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Listener;
import org.putnam.core.problem.Problem;
import org.putnam.model.io.ModelFileException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Solves each instance once, and again without each subsolver that mattered there. All runs are
 * limited by counted work, so the table does not depend on the machine's speed or load.
 */
@Command(name = "earnings", description = "Measures what each special solver and heuristic earns.")
final class EarningsCommand implements Callable<Integer> {
  /** The subsolvers that are measured, by their switches. The values are their names. */
  private static final Map<Technique, String> SUBSOLVERS =
      Map.ofEntries(
          Map.entry(Technique.KNAPSACK, "knapsack"),
          Map.entry(Technique.MULTI_KNAPSACK, "multi-knapsack"),
          Map.entry(Technique.CYCLE_COVER, "cycle cover"),
          Map.entry(Technique.ELIMINATION, "elimination"),
          Map.entry(Technique.LATTICE, "lattice"),
          Map.entry(Technique.LAGRANGIAN, "lagrangian search"),
          Map.entry(Technique.BLOCK_SEARCH, "block search"),
          Map.entry(Technique.SITE_SEARCH, "site search"),
          Map.entry(Technique.PATTERN_SEARCH, "pattern search"),
          Map.entry(Technique.ENUMERATION, "enumeration"),
          Map.entry(Technique.TINY_SEARCH, "tiny search"),
          Map.entry(Technique.LOCAL_SEARCH, "local search"),
          Map.entry(Technique.LEARNING_NEIGHBOURHOODS, "learning neighbourhoods"),
          Map.entry(Technique.NEIGHBOURHOOD_SEARCH, "neighbourhood search"));

  @Parameters(paramLabel = "FOLDER", description = Suite.LAYOUT)
  Path folder = Path.of("");

  @Option(names = "--only", description = Suite.ONLY)
  Pattern only = Pattern.compile("");

  @Option(names = "--work-limit", description = "The work limit of each solve.")
  long work = 200_000_000;

  @Option(names = "--local-work", description = "The work of each run of local search alone.")
  long localWork = 10_000_000;

  private final Map<Technique, Tally> tallies = new EnumMap<>(Technique.class);

  /** A solve's result, with its statistics at the end and just before its last solution's turn. */
  private record Trial(
      boolean proved,
      @Nullable BigInteger value,
      BigInteger bound,
      Map<String, Long> statistics,
      Map<String, Long> beforeLastSolution) {
    long work() {
      return statistics.getOrDefault("work", 0L);
    }

    /** Returns whether the subsolver ended the proof, found the best solution or had most work. */
    boolean owesTo(String name) {
      String improvements = name + " improvements";
      return statistics.containsKey("closed by " + name)
          || statistics.getOrDefault(improvements, 0L)
              > beforeLastSolution.getOrDefault(improvements, 0L)
          || 2 * statistics.getOrDefault(name + " work", 0L) > work();
    }

    @Override
    public String toString() {
      return (proved ? "proved " : "open ") + value + " " + bound + " " + work();
    }
  }

  /** What went better and worse with one technique than without it. */
  private static final class Tally {
    int runs;
    int proofsWon;
    int proofsLost;
    int valuesBetter;
    int valuesWorse;
    int bothProved;
    double logWorkRatios;

    void add(Trial with, Trial without) {
      runs++;
      if (with.proved && without.proved) {
        bothProved++;
        logWorkRatios += Math.log((without.work() + 1.0) / (with.work() + 1.0));
      } else if (with.proved != without.proved) {
        proofsWon += with.proved ? 1 : 0;
        proofsLost += with.proved ? 0 : 1;
      } else {
        int order =
            Comparator.nullsLast(Comparator.<BigInteger>naturalOrder())
                .compare(with.value, without.value);
        valuesBetter += order < 0 ? 1 : 0;
        valuesWorse += order > 0 ? 1 : 0;
      }
    }

    @Override
    public String toString() {
      double ratio = Math.exp(logWorkRatios / Math.max(1, bothProved));
      return String.format(
          Locale.ROOT,
          "%d | +%d -%d | +%d -%d | %s",
          runs,
          proofsWon,
          proofsLost,
          valuesBetter,
          valuesWorse,
          bothProved == 0 ? "" : String.format(Locale.ROOT, "%.2f on %d", ratio, bothProved));
    }
  }

  @Override
  public Integer call() throws IOException {
    for (Suite.Entry entry : Suite.list(folder, only)) {
      try {
        measure(entry.instance(), CoreProblems.read(entry.file()));
      } catch (ModelFileException e) {
        System.out.println(entry.instance() + " is left out: " + e.getMessage());
      }
    }
    System.out.println("\n| Technique | Instances | Proofs | Values | Work without it |");
    System.out.println("|---|--:|--:|--:|--:|");
    tallies.forEach(
        (technique, tally) -> System.out.println("| " + technique + " | " + tally + " |"));
    return 0;
  }

  private void measure(String name, Problem problem) {
    Trial all = solve(problem, new SolvePlan());
    System.out.println(name + " " + all + " " + all.statistics);
    for (Technique technique : Technique.values()) {
      if (SUBSOLVERS.containsKey(technique) && all.owesTo(SUBSOLVERS.get(technique))) {
        SolvePlan plan = new SolvePlan();
        plan.techniques.remove(technique);
        compare(technique, all, solve(problem, plan));
      }
    }
    // The answer of a solve that is not proved is its best solution, so there each algorithm
    // counts.
    if (!all.proved) {
      Budget budget = new Budget(Limits.NONE.withWork(work));
      Problem presolved = Presolver.run(problem, new int[0], Reduction.all(), budget).problem();
      Trial together = searchLocally(presolved, EnumSet.allOf(Technique.class));
      System.out.println("  local search alone: " + together);
      for (Technique algorithm :
          EnumSet.range(Technique.DEVIATION_SEARCH, Technique.CHAIN_SEARCH)) {
        Trial without = searchLocally(presolved, EnumSet.complementOf(EnumSet.of(algorithm)));
        // An algorithm that does not suit the problem leaves the run as it was.
        if (!without.statistics.equals(together.statistics)) {
          compare(algorithm, together, without);
        }
      }
    }
  }

  private void compare(Technique technique, Trial with, Trial without) {
    System.out.println("  without " + technique + ": " + without);
    tallies.computeIfAbsent(technique, unused -> new Tally()).add(with, without);
  }

  private Trial solve(Problem problem, SolvePlan plan) {
    Budget budget = new Budget(Limits.NONE.withWork(work));
    var listener =
        new Listener() {
          Map<String, Long> before = Map.of();

          @Override
          public void onSolution(boolean[] values, BigInteger value, BigInteger bound) {
            before = budget.statistics();
          }
        };
    Incumbent best = new Incumbent(problem, listener);
    boolean proved = new Automatic(best, plan).run(budget) || best.isClosed();
    return new Trial(
        proved, best.cutoff(), best.bound(), budget.statistics(proved), listener.before);
  }

  private Trial searchLocally(Problem problem, Set<Technique> algorithms) {
    Budget budget = new Budget(Limits.NONE.withWork(localWork));
    Incumbent best = new Incumbent(problem);
    new LocalSearch(best, algorithms, 0).run(budget);
    return new Trial(false, best.cutoff(), best.bound(), budget.statistics(), Map.of());
  }
}
