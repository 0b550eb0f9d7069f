package org.putnam.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs solvers side by side. They take turns on each instance, so they share the machine's noise.
 */
@Command(name = "run", description = "Runs solvers on a folder of instances and checks them.")
final class RunCommand implements Callable<Integer> {
  /** Below this a run is mostly the JVM's warming, which a second thread cannot shorten. */
  private static final double SLOW_SECONDS = 2;

  @Parameters(paramLabel = "FOLDER", description = Suite.LAYOUT)
  Path folder = Path.of("");

  @Option(
      names = "--solvers",
      split = ",",
      paramLabel = "NAME",
      description =
          "Peers, putnam, putnam-2 (two threads), putnam-proof, putnam-LABEL=FLAGS or"
              + " putnam-LABEL@JAR.")
  List<String> solvers =
      Stream.concat(Stream.of("putnam", "putnam-2"), Contestant.PEERS.stream()).toList();

  @Option(names = "--only", description = Suite.ONLY)
  Pattern only = Pattern.compile("");

  @Option(
      names = "--slow-in",
      paramLabel = "RUNS",
      description = "Only instances that putnam proves in this file of runs, in 2 s or more.")
  @Nullable Path slowIn;

  @Option(names = "--seconds", description = "The limit of each run.")
  int seconds = 10;

  @Option(names = "--jobs", description = "Runs at a time. Solvers with threads always run alone.")
  int jobs = 2;

  @Option(names = "--jar", description = "Putnam's command line.")
  Path jar = Path.of("cli/target/putnam.jar");

  @Option(names = "--tolerance", description = "What a peer may break a row of an MPS file by.")
  BigDecimal tolerance = new BigDecimal("0.00001");

  @Mixin RunLog log = new RunLog();
  @Mixin ProofAudit proofs = new ProofAudit();

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    List<Contestant> contestants =
        solvers.stream().map(text -> Contestant.parse(text, jar)).toList();
    if (contestants.stream().map(Contestant::name).distinct().count() < contestants.size()) {
      throw new IllegalArgumentException("two solvers have the same name in " + solvers);
    }
    contestants.forEach(Contestant::requireJar);
    List<RunLog.Task> tasks = new ArrayList<>();
    for (Suite.Entry entry : entries()) {
      for (Contestant solver : contestants) {
        tasks.add(
            new RunLog.Task(
                entry.instance(), solver.name(), solver.isParallel(), () -> run(entry, solver)));
      }
    }
    log.open(seconds);
    log.run(tasks, jobs);
    int status = ReportCommand.publish(log.runs(), log.out);
    return ProofAudit.publish(log.out) ? status : 1;
  }

  private List<Suite.Entry> entries() throws IOException {
    List<Suite.Entry> entries = Suite.list(folder, only);
    if (slowIn == null) {
      return entries;
    }
    Set<String> slow =
        ReportCommand.read(slowIn).stream()
            .filter(run -> run.solver().equals("putnam") && run.proved())
            .filter(run -> run.seconds() >= SLOW_SECONDS)
            .map(Run::instance)
            .collect(Collectors.toSet());
    return entries.stream().filter(entry -> slow.contains(entry.instance())).toList();
  }

  private Run run(Suite.Entry entry, Contestant contestant)
      throws IOException, InterruptedException {
    BigDecimal allowed = contestant.isPutnam() ? BigDecimal.ZERO : tolerance;
    try (Scratch scratch = Scratch.create()) {
      Run run = Trial.of(entry, contestant, seconds, allowed, scratch).run();
      return contestant.writesProof() && run.proved()
          ? proofs.audit(run, Trial.copyIn(scratch, entry), scratch, log.out)
          : run;
    }
  }
}
