package org.putnam.benchmarks;

import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of benchmarks.jar. */
@Command(
    name = "benchmarks",
    description = "Measures Putnam beside other solvers.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      RunCommand.class,
      ReportCommand.class,
      GlobalsCommand.class,
      SudokuCommand.class,
      LargeCommand.class,
      WorkCommand.class,
      EmbeddedCommand.class,
      CrossCheckCommand.class,
      IntegerCheckCommand.class,
      ResolveCommand.class,
      EarningsCommand.class,
      LocalSearchesCommand.class,
      ProofCostCommand.class,
      PapersCommand.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(run(args));
  }

  static int run(String... args) {
    return new CommandLine(new Benchmarks())
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              if (e instanceof IllegalArgumentException || e instanceof IOException) {
                command.getErr().println(e instanceof IOException ? e : e.getMessage());
                return 2;
              }
              throw e;
            })
        .execute(args);
  }
}
