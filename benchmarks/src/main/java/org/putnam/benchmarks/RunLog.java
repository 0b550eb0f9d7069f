package org.putnam.benchmarks;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import picocli.CommandLine.Option;

/** The file of runs, written as they end, so that a measurement can be cut short and resumed. */
final class RunLog {
  /** A run yet to be made. One with several threads has the machine to itself. */
  record Task(String instance, String solver, boolean parallel, Callable<Run> run) {}

  @Option(names = "--out", description = "Gets runs.tsv and table.md.")
  Path out = Path.of("benchmarks/target/results");

  @Option(names = "--resume", description = "Keeps the runs in runs.tsv and adds those it lacks.")
  boolean resume;

  @Option(names = "--minutes", description = "Starts no run after this time.")
  double minutes = Double.POSITIVE_INFINITY;

  private final Set<String> done = new HashSet<>();
  private final long start = System.nanoTime();

  /** Creates the file, or reads the one to resume, whose runs must have the same limit. */
  void open(int seconds) throws IOException {
    if (seconds < 1) {
      throw new IllegalArgumentException("--seconds must be at least 1");
    } else if (!Files.exists(file())) {
      Files.createDirectories(out);
      Files.writeString(file(), Run.HEADER + "\n");
    } else if (!resume) {
      throw new IllegalArgumentException(file() + " exists: give --resume, or another --out");
    }
    for (Run run : runs()) {
      if (run.limit() != seconds) {
        throw new IllegalArgumentException(file() + " has runs with a limit of " + run.limit());
      }
      done.add(run.instance() + " " + run.solver());
    }
  }

  /**
   * Makes the runs that the file lacks: {@code jobs} at a time, and then the parallel ones. One at
   * a time, all keep their order, so that a drift in the machine's speed meets all solvers alike.
   */
  void run(List<Task> tasks, int jobs) throws InterruptedException, ExecutionException {
    if (jobs < 1) {
      throw new IllegalArgumentException("--jobs must be at least 1");
    }
    runAll(tasks.stream().filter(task -> jobs == 1 || !task.parallel()).toList(), jobs);
    runAll(tasks.stream().filter(Task::parallel).toList(), 1);
  }

  List<Run> runs() throws IOException {
    return ReportCommand.read(file());
  }

  /** Prints every run in one table, and returns the exit status: 1 if Putnam had a fault. */
  int publishEach() throws IOException {
    Standings standings = new Standings(runs());
    String table = Table.ofEachRun(standings);
    Files.writeString(out.resolve("table.md"), table);
    System.out.print("\n" + table);
    return standings.putnamHasFault() ? 1 : 0;
  }

  private Path file() {
    return out.resolve("runs.tsv");
  }

  private void runAll(List<Task> tasks, int threads)
      throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Boolean>> pending = new ArrayList<>();
      for (Task task : tasks) {
        if (done.add(task.instance() + " " + task.solver())) {
          pending.add(pool.submit(() -> runIfInTime(task)));
        }
      }
      for (Future<Boolean> run : pending) {
        run.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private boolean runIfInTime(Task task) throws Exception {
    boolean inTime = new Deadline(start, 0).secondsUsed() < 60 * minutes;
    if (inTime) {
      append(task.run().call());
    }
    return inTime;
  }

  /** Adds a run, which may be a further one that a task has made. */
  synchronized void append(Run run) throws IOException {
    Files.writeString(file(), run.line() + "\n", APPEND);
    System.out.println(run.line());
  }
}
