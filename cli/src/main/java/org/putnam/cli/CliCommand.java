package org.putnam.cli;

import java.util.List;

/** The commands, with the files and options that each takes. */
enum CliCommand {
  SOLVE(
      "Solve a model, and print the Pseudo-Boolean Competition's c, o, s and v lines.",
      List.of("FILE"),
      List.of(
          CliOption.TIME_LIMIT,
          CliOption.WORK_LIMIT,
          CliOption.GAP,
          CliOption.THREADS,
          CliOption.ALGORITHM,
          CliOption.BRANCHING,
          CliOption.SEED,
          CliOption.DEFAULT_JIT,
          CliOption.ALL,
          CliOption.EXPLAIN,
          CliOption.SOLUTION,
          CliOption.PLOT,
          CliOption.PROOF,
          CliOption.QUIET,
          CliOption.JSON,
          CliOption.FORMAT,
          CliOption.FRACTIONS,
          CliOption.COMPETITION)),
  CONVERT(
      "Write a model in another format. OUT is replaced only once it is complete.",
      List.of("IN", "OUT"),
      List.of(
          CliOption.QUIET,
          CliOption.FORMAT,
          CliOption.TO,
          CliOption.FRACTIONS,
          CliOption.PORTABLE)),
  VERIFY(
      "Check a solution from any solver against a model, in exact arithmetic. With --proof and no"
          + " SOLUTION, check a proof.",
      List.of("MODEL", "SOLUTION"),
      List.of(
          CliOption.PROOF, CliOption.QUIET, CliOption.JSON, CliOption.FORMAT, CliOption.FRACTIONS));

  final String help;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> files;

  @SuppressWarnings("ImmutableEnumChecker")
  final List<CliOption> options;

  CliCommand(String help, List<String> files, List<CliOption> options) {
    this.help = help;
    this.files = files;
    this.options = options;
  }
}
