package org.putnam.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.putnam.core.base.Technique;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Solves each instance, and at once again without each technique that had a part there, so that the
 * runs that are compared share the machine's noise.
 */
@Command(name = "earnings", description = "Measures the count and the mean without each technique.")
final class EarningsCommand implements Callable<Integer> {
  private final Participation participation = new Participation();

  @Parameters(paramLabel = "FOLDER", description = Suite.LAYOUT)
  Path folder = Path.of("");

  @Option(names = "--only", description = Suite.ONLY)
  Pattern only = Pattern.compile("");

  @Option(names = "--techniques", split = ",", description = "Those to switch off, one at a time.")
  Set<Technique> techniques = participation.known();

  @Option(names = "--seconds", description = "The limit of each run.")
  int seconds = 10;

  @Option(names = "--jobs", description = "Instances at a time.")
  int jobs = 2;

  @Option(names = "--jar", description = "Putnam's command line.")
  Path jar = Path.of("cli/target/putnam.jar");

  @Mixin RunLog log = new RunLog();

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    if (!participation.known().containsAll(techniques)) {
      throw new IllegalArgumentException("--techniques takes only " + participation.known());
    }
    Contestant whole = Contestant.parse(EarningsTable.WHOLE, jar);
    whole.requireJar();
    List<RunLog.Task> tasks = new ArrayList<>();
    for (Suite.Entry entry : Suite.list(folder, only)) {
      tasks.add(
          new RunLog.Task(entry.instance(), whole.name(), false, () -> measure(entry, whole)));
    }
    log.open(seconds);
    log.run(tasks, jobs);
    List<Run> runs = log.runs();
    String table = EarningsTable.of(runs);
    Files.writeString(log.out.resolve("table.md"), table);
    System.out.print("\n" + table);
    return runs.stream().anyMatch(run -> run.verdict().isFault()) ? 1 : 0;
  }

  /**
   * Logs the runs without a technique, and returns the whole one, which marks the instance done.
   */
  private Run measure(Suite.Entry entry, Contestant whole)
      throws IOException, InterruptedException {
    Trial first = trial(entry, whole);
    for (Technique technique : participation.in(first.output())) {
      if (techniques.contains(technique)) {
        log.append(trial(entry, Contestant.without(technique, jar)).run());
      }
    }
    return first.run();
  }

  private Trial trial(Suite.Entry entry, Contestant solver)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      return Trial.of(entry, solver, seconds, BigDecimal.ZERO, scratch);
    }
  }
}
