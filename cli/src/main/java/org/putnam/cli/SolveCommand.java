package org.putnam.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Algorithm;
import org.putnam.model.Branching;
import org.putnam.model.Cancellation;
import org.putnam.model.Explanation;
import org.putnam.model.Model;
import org.putnam.model.Progress;
import org.putnam.model.Result;
import org.putnam.model.Solution;
import org.putnam.model.SolveOptions;
import org.putnam.model.Solver;
import org.putnam.model.Status;
import org.putnam.model.StopReason;
import org.putnam.model.StoppedException;
import org.putnam.model.io.ModelFile;

/**
 * The solve command. A second thread does the work, so that the time limit and signals are met even
 * while it waits for input. The common path has no lambda, since the first is slow to link.
 */
final class SolveCommand implements Runnable, Consumer<Progress> {
  private static final long SECOND = 1_000_000_000;

  /** The wait between progress lines is a fifth of the time so far, from a second up to this. */
  private static final long LONGEST_TICK = 30 * SECOND;

  /** A live line shows tenths of a second. */
  private static final long LIVE_TICK = SECOND / 10;

  /** How long a solve that should have stopped has to hand in its result. */
  private static final long GRACE_MILLIS = 250;

  /** An explanation takes longer to hand in, since its members may be many and must be printed. */
  private static final long EXPLAINING_GRACE_MILLIS = 1000;

  /** A proof is worthless without its last lines, and a slow disk may hold them up. */
  private static final long PROOF_GRACE_MILLIS = 5000;

  private static final String SIGNAL = "signal";
  private static final String MEMORY = "lack of memory";

  private final Invocation invocation;
  private final StandardStreams streams;
  private final long start;

  /** The time limit, in nanoseconds from {@link #start}. */
  private final long limit;

  private final SolveReport report;
  private final Cancellation cancellation = new Cancellation();
  private final Thread worker = new Thread(this, "putnam-solve");
  private volatile @Nullable Throwable failure;
  private volatile @Nullable String stoppedBy;

  /** Whether a proof is asked for, and is not yet whole. */
  private volatile boolean lacksProof;

  SolveCommand(Invocation invocation, StandardStreams streams, long start) {
    this.invocation = invocation;
    this.streams = streams;
    this.start = start;
    limit =
        invocation.has(CliOption.TIME_LIMIT)
            ? (long) (invocation.number(CliOption.TIME_LIMIT, 0).doubleValue() * SECOND)
            : Long.MAX_VALUE;
    lacksProof = invocation.has(CliOption.PROOF);
    report = new SolveReport(invocation, streams, start);
  }

  /** Runs the solve, prints its progress and its answer, and returns the exit code. */
  int supervise() throws IOException {
    Thread hook = new Thread(new OnSignal(), "putnam-signal");
    Runtime.getRuntime().addShutdownHook(hook);
    worker.setDaemon(true);
    worker.start();
    try {
      if (JitDirective.suits(invocation, Runtime.getRuntime().availableProcessors())) {
        JitDirective.add();
      }
      for (long tick = nextTick(0); worker.isAlive() && elapsed() < limit; ) {
        worker.join(Math.max(0, Math.min(tick, limit) - elapsed()) / 1_000_000 + 1);
        if (worker.isAlive() && elapsed() >= tick && elapsed() < limit) {
          report.tick();
          tick = nextTick(tick);
        }
      }
      return conclude(words(StopReason.TIME_LIMIT));
    } catch (InterruptedException | OutOfMemoryError e) {
      if (streams.memory.isExhaustedAfter(e)) {
        return fail(e);
      }
      Thread.currentThread().interrupt();
      return end(words(StopReason.INTERRUPTED));
    } finally {
      cancellation.cancel();
      Main.removeHook(hook);
    }
  }

  private long nextTick(long last) {
    return report.isLive()
        ? elapsed() + LIVE_TICK
        : last + Math.min(LONGEST_TICK, Math.max(1, last / SECOND / 5) * SECOND);
  }

  /** Prints what there is. The reason is given only if the worker has not ended by itself. */
  private int conclude(String reason) throws IOException, InterruptedException {
    if (!report.isReading()) {
      worker.join(report.isExplaining() ? EXPLAINING_GRACE_MILLIS : GRACE_MILLIS);
      if (lacksProof) {
        worker.join(PROOF_GRACE_MILLIS);
      }
    }
    if (lacksProof && failure == null) {
      streams.warn(List.of("the solve stopped without a proof; do not use what the file holds"));
    }
    String stop = worker.isAlive() ? reason : stoppedBy;
    Throwable thrown = failure;
    return thrown == null ? end(stop) : fail(thrown);
  }

  private int end(@Nullable String stop) throws IOException {
    String status = report.end(stop);
    if (report.hasFailedFiles()) {
      return ExitCode.BAD_FILE.code;
    } else if (invocation.has(CliOption.COMPETITION)) {
      return CompetitionRules.exitCode(status);
    }
    return stop == null ? ExitCode.DONE.code : ExitCode.STOPPED.code;
  }

  /**
   * Reports a failure. If memory or the disk for a proof ran out, what has been found is still
   * right, and is printed.
   */
  private int fail(Throwable thrown) throws IOException {
    if (streams.memory.isExhaustedAfter(thrown)) {
      cancellation.cancel();
      streams.memory.tell();
      if (report.hasAnswer()) {
        report.end(MEMORY);
      }
    } else if (thrown instanceof FileSystemException && report.hasAnswer()) {
      report.end("a failure to write the proof");
    }
    return FailureReport.print(thrown, report.abandon() ? invocation : null, streams).code;
  }

  private final class OnSignal implements Runnable {
    @Override
    public void run() {
      cancellation.cancel();
      try {
        int code = conclude(SIGNAL);
        if (invocation.has(CliOption.COMPETITION)) {
          // A competition ends an unfinished run with a signal, and expects the answer's code.
          Runtime.getRuntime().halt(code);
        }
      } catch (UncheckedIOException closed) {
        streams.complainOfOutput(closed);
      } catch (IOException | InterruptedException e) {
        streams.complain("cannot print the answer: " + e.getMessage());
      }
    }
  }

  @Override
  public void run() {
    try {
      ModelFile file = streams.readModel(invocation);
      streams.warn(file.seriousWarnings());
      Model model = file.model();
      report.read(file, model);
      try {
        boolean infeasible = invocation.has(CliOption.ALL) ? list(model) : solve(model);
        if (infeasible && invocation.has(CliOption.EXPLAIN)) {
          explain(file);
        }
      } catch (IllegalArgumentException e) {
        boolean chosen =
            invocation.has(CliOption.ALGORITHM)
                || invocation.has(CliOption.BRANCHING)
                || invocation.has(CliOption.PROOF)
                || invocation.has(CliOption.ALL);
        throw chosen ? new FailureReport.Refusal(e) : e;
      }
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
      streams.memory.isExhaustedAfter(e);
    }
  }

  @Override
  public void accept(Progress progress) {
    report.progress(progress);
  }

  /** Returns whether the model is proved to have no solution. */
  private boolean solve(Model model) throws IOException {
    SolveOptions options = options().onSolution(this).onBound(this);
    String proof = invocation.get(CliOption.PROOF, String.class);
    Result result = proof == null ? model.solve(options) : prove(model, options, Path.of(proof));
    report.result(result);
    stopped(result.stopReason());
    return result.status() == Status.INFEASIBLE;
  }

  private Result prove(Model model, SolveOptions options, Path proof) throws IOException {
    try {
      Result result = model.solve(options.withProof(proof));
      lacksProof = !Files.exists(proof);
      return result;
    } catch (UncheckedIOException e) {
      // A failure of standard output, from the listener, names no file.
      if (e.getCause() instanceof FileSystemException ofProof) {
        throw ofProof;
      }
      throw e;
    }
  }

  /** Returns whether the model is proved to have no solution. */
  private boolean list(Model model) throws IOException {
    try {
      Iterator<Solution> solutions = Solver.of(model).solutions(options()).iterator();
      if (!solutions.hasNext()) {
        report.infeasible();
        return true;
      }
      boolean wanted = true;
      while (wanted && solutions.hasNext()) {
        wanted = report.list(solutions.next());
      }
    } catch (StoppedException e) {
      stopped(e.stopReason());
    }
    return false;
  }

  private void explain(ModelFile file) throws IOException {
    Explanation explanation = file.explain(options());
    if (explanation.status() == Status.INFEASIBLE) {
      report.conflict(explanation);
    }
    stopped(explanation.stopReason());
  }

  private void stopped(StopReason reason) {
    if (reason != StopReason.COMPLETED) {
      stoppedBy = reason == StopReason.CANCELLED ? SIGNAL : words(reason);
    }
  }

  private static String words(StopReason reason) {
    return CliOption.word(reason).replace('-', ' ');
  }

  private SolveOptions options() {
    SolveOptions options =
        SolveOptions.defaults()
            .withCancellation(cancellation)
            .withThreads(invocation.number(CliOption.THREADS, 1).intValue())
            .withSeed(invocation.number(CliOption.SEED, 0).longValue())
            .withWorkLimit(invocation.number(CliOption.WORK_LIMIT, Long.MAX_VALUE).longValue())
            .withGapLimit(
                Math.min(Double.MAX_VALUE, invocation.number(CliOption.GAP, 0).doubleValue()));
    Algorithm algorithm = invocation.get(CliOption.ALGORITHM, Algorithm.class);
    options = algorithm == null ? options : options.withAlgorithm(algorithm);
    Branching branching = invocation.get(CliOption.BRANCHING, Branching.class);
    options = branching == null ? options : options.withBranching(branching);
    return limit == Long.MAX_VALUE
        ? options
        : options.withTimeLimit(Duration.ofNanos(Math.max(0, limit - elapsed())));
  }

  private long elapsed() {
    return System.nanoTime() - start;
  }
}
