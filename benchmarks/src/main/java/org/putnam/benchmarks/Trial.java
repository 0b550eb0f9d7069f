package org.putnam.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A solver's run on an instance, with all that it printed. */
record Trial(Run run, String output) {
  /**
   * Runs the solver on a copy of the instance in the folder, and checks its answer.
   *
   * @param tolerance what a point may break a row of an MPS file by
   */
  static Trial of(
      Suite.Entry entry, Contestant solver, int seconds, BigDecimal tolerance, Scratch scratch)
      throws IOException, InterruptedException {
    Judge judge =
        new Judge(
            entry.family(), entry.name(), InstanceFile.read(entry.file()), seconds, tolerance);
    Path file = Files.write(copyIn(scratch, entry), OpbFile.unpack(entry.file()));
    Optional<String> output = scratch.run(solver.command(file, seconds, scratch), seconds);
    return output.isEmpty()
        ? new Trial(judge.overrun(solver.name()), "")
        : new Trial(
            judge.judge(solver.name(), output.get()).againstKnown(entry.known()), output.get());
  }

  /** Returns where the instance's copy is. */
  static Path copyIn(Scratch scratch, Suite.Entry entry) {
    return scratch.folder().resolve("instance." + Suite.format(entry.file()));
  }
}
