package org.putnam.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.putnam.core.Engine;
import org.putnam.core.Settings;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.certified.Formula;
import org.putnam.core.certified.ProofRequest;
import org.putnam.core.portfolio.Automatic;
import org.putnam.core.portfolio.SolvePlan;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times each instance with and without the writer, in turns, by default in one warm JVM. Both sides
 * have only the techniques that run under a proof, and the same limit on their work. A warm time is
 * the solving thread's CPU time, with the system's share of writing a file, and leaves out reading
 * the instance.
 */
@Command(name = "proof-cost", description = "Measures what writing a proof adds to a solve's time.")
public final class ProofCostCommand implements Callable<Integer> {
  /** A solve in its own JVM that takes longer has hung. */
  private static final int COLD_SECONDS = 300;

  /** A shorter solve is mostly setting up, and its ratio is noisy. */
  private static final double LONG_SECONDS = 0.05;

  @Parameters(paramLabel = "FOLDER", description = Suite.LAYOUT)
  Path folder = Path.of("");

  @Option(names = "--only", description = Suite.ONLY)
  Pattern only = Pattern.compile("");

  @Option(names = "--work-limit", description = "The limit of each solve, in counted work.")
  long workLimit = 20_000_000;

  @Option(names = "--repeats", description = "The solves on each side. The fastest counts.")
  int repeats = 3;

  @Option(
      names = "--cold",
      description =
          "Gives each solve a JVM of its own, and times it by the clock with its reading.")
  boolean cold;

  @Option(
      names = "--hooks",
      paramLabel = "SOURCES",
      description = {
        "Profiles default solves with no proof instead, for the share of the tests whether one is"
            + " written. Takes core/src/main/java."
      })
  @Nullable Path sources;

  private record Timing(double seconds, long work, boolean proved) {
    Timing faster(Timing other) {
      return seconds <= other.seconds ? this : other;
    }
  }

  /** Solves one instance, with a proof if it is given a file for that. */
  private interface Trial {
    Timing run(@Nullable Path proof) throws IOException, InterruptedException;
  }

  private record Pair(Timing without, Timing with) {
    double ratio() {
      return with.seconds / without.seconds;
    }
  }

  ProofCostCommand() {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Suite.Entry> entries = Suite.list(folder, only);
    Limits limits = Limits.NONE.withWork(workLimit);
    if (sources != null) {
      new ProofHooks(sources).profile(entries, limits);
      return 0;
    }
    List<Pair> pairs = new ArrayList<>();
    System.out.println("instance\tproved\twork\twith proof\tms\twith proof\tratio\tbytes");
    try (Scratch scratch = Scratch.create()) {
      Path proof = scratch.folder().resolve(ProofAudit.PROOF);
      for (Suite.Entry entry : entries) {
        Pair pair =
            cold
                ? measure(to -> inOwnJvm(entry.file(), to, scratch), proof)
                : measure(inThisJvm(entry.file(), limits), proof);
        pairs.add(pair);
        System.out.printf(
            Locale.ROOT,
            "%s\t%b\t%d\t%d\t%.1f\t%.1f\t%.3f\t%d%n",
            entry.instance(),
            pair.with.proved,
            pair.without.work,
            pair.with.work,
            1000 * pair.without.seconds,
            1000 * pair.with.seconds,
            pair.ratio(),
            Files.size(proof));
      }
    }
    System.out.println(
        "\n| Time with a proof over that without | Lower quartile | Median | Upper quartile |");
    System.out.println("|---|--:|--:|--:|");
    summarize("All", pairs, pair -> true);
    summarize("Proved within the limit", pairs, pair -> pair.with.proved);
    summarize("50 ms or more", pairs, pair -> pair.without.seconds >= LONG_SECONDS);
    return 0;
  }

  private Pair measure(Trial trial, Path proof) throws IOException, InterruptedException {
    Timing without = trial.run(null);
    Timing with = trial.run(proof);
    for (int i = 1; i < repeats; i++) {
      without = without.faster(trial.run(null));
      with = with.faster(trial.run(proof));
    }
    return new Pair(without, with);
  }

  private static Trial inThisJvm(Path instance, Limits limits) throws IOException {
    Formula formula = CoreProblems.readFormula(instance);
    return proof -> proof == null ? solve(formula, limits) : prove(formula, limits, proof);
  }

  private Timing inOwnJvm(Path instance, @Nullable Path proof, Scratch scratch)
      throws IOException, InterruptedException {
    List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
    List<String> command =
        scratch.java(
            options, ProofCostCommand.class, instance, workLimit, proof == null ? "" : proof);
    String output = scratch.run(command, COLD_SECONDS).orElse("");
    // The JVM may print a notice first.
    String[] cells = output.lines().reduce("", (earlier, later) -> later).split("\t");
    if (cells.length != 3) {
      throw new IOException(instance + " was not solved: " + Judge.excerpt(output));
    }
    return new Timing(
        Double.parseDouble(cells[0]), Long.parseLong(cells[1]), Boolean.parseBoolean(cells[2]));
  }

  /** One cold solve. Takes the instance, the work limit, and the proof's file or an empty name. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Deadline clock = Deadline.in(0);
    Timing timing =
        inThisJvm(Path.of(args[0]), Limits.NONE.withWork(Long.parseLong(args[1])))
            .run(args[2].isEmpty() ? null : Path.of(args[2]));
    double seconds = clock.secondsUsed();
    System.out.println(seconds + "\t" + timing.work + "\t" + timing.proved);
  }

  private static Timing solve(Formula formula, Limits limits) {
    double start = cpuSeconds();
    SolvePlan plan = new SolvePlan();
    plan.certify();
    Budget budget = new Budget(limits);
    boolean proved = new Automatic(new Incumbent(formula.problem()), plan).run(budget);
    return new Timing(cpuSeconds() - start, budget.spent(), proved);
  }

  private static Timing prove(Formula formula, Limits limits, Path proof) throws IOException {
    Files.deleteIfExists(proof);
    double start = cpuSeconds();
    Outcome outcome;
    try (OutputStream out = Files.newOutputStream(proof)) {
      Settings settings = new Settings().limits(limits).listener(new ProofRequest(formula, out));
      outcome = Engine.solve(formula.problem(), settings);
    }
    return new Timing(
        cpuSeconds() - start,
        outcome.statistics().getOrDefault("work", 0L),
        outcome.ending() == Ending.PROVED);
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static void summarize(String label, List<Pair> pairs, Predicate<Pair> counted) {
    double[] ratios = pairs.stream().filter(counted).mapToDouble(Pair::ratio).sorted().toArray();
    if (ratios.length > 0) {
      System.out.printf(
          Locale.ROOT,
          "| %s (%d) | %.2f | %.2f | %.2f |%n",
          label,
          ratios.length,
          quartile(ratios, 1),
          quartile(ratios, 2),
          quartile(ratios, 3));
    }
  }

  static double quartile(double[] sorted, int quarters) {
    int place = quarters * (sorted.length - 1);
    double above = (place % 4) / 4.0;
    return (1 - above) * sorted[place / 4] + above * sorted[(place + 3) / 4];
  }
}
