package org.putnam.benchmarks;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.presolve.Presolver;
import org.putnam.core.presolve.Reduction;
import org.putnam.core.primal.local.LocalSearch;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs local search alone on each presolved 0-1 instance, and again without each algorithm. */
@Command(name = "local-searches", description = "Measures what each local search earns.")
final class LocalSearchesCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FOLDER", description = Suite.LAYOUT)
  Path folder = Path.of("");

  @Option(names = "--only", description = Suite.ONLY)
  Pattern only = Pattern.compile("");

  @Option(names = "--work-limit", description = "The work of each run.")
  long work = 10_000_000;

  private final Map<Technique, Tally> tallies = new EnumMap<>(Technique.class);

  private record Outcome(@Nullable BigInteger value, Map<String, Long> statistics) {}

  /** The instances on which an algorithm ran, and where the value was better or worse for it. */
  private static final class Tally {
    int runs;
    int better;
    int worse;
  }

  @Override
  public Integer call() throws IOException {
    for (Suite.Entry entry : Suite.list(folder, only)) {
      Problem problem = CoreProblems.read(entry.file());
      measure(
          Presolver.run(problem, new int[0], Reduction.all(), new Budget(Limits.NONE)).problem());
    }
    System.out.println("| Algorithm | Instances | Better | Worse |\n|---|--:|--:|--:|");
    tallies.forEach(
        (algorithm, tally) ->
            System.out.printf(
                "| %s | %d | %d | %d |%n", algorithm, tally.runs, tally.better, tally.worse));
    return 0;
  }

  private void measure(Problem problem) {
    Outcome with = search(problem, EnumSet.allOf(Technique.class));
    for (Technique algorithm : EnumSet.range(Technique.DEVIATION_SEARCH, Technique.CHAIN_SEARCH)) {
      Outcome without = search(problem, EnumSet.complementOf(EnumSet.of(algorithm)));
      // An algorithm that does not suit the problem leaves the run as it was.
      if (!without.equals(with)) {
        int order =
            Comparator.nullsLast(Comparator.<BigInteger>naturalOrder())
                .compare(with.value, without.value);
        Tally tally = tallies.computeIfAbsent(algorithm, unused -> new Tally());
        tally.runs++;
        tally.better += order < 0 ? 1 : 0;
        tally.worse += order > 0 ? 1 : 0;
      }
    }
  }

  private Outcome search(Problem problem, Set<Technique> algorithms) {
    Budget budget = new Budget(Limits.NONE.withWork(work));
    Incumbent best = new Incumbent(problem);
    new LocalSearch(best, algorithms, 0).run(budget);
    return new Outcome(best.cutoff(), budget.statistics());
  }
}
