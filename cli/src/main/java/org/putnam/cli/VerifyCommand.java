package org.putnam.cli;

import java.io.IOException;
import java.io.InputStream;
import org.putnam.model.Rational;
import org.putnam.model.io.ModelFile;
import org.putnam.model.io.Verification;

/** The verify command. */
final class VerifyCommand {
  private VerifyCommand() {}

  static ExitCode run(Invocation invocation, StandardStreams streams) throws IOException {
    ModelFile file = streams.readModel(invocation);
    boolean quiet = invocation.has(CliOption.QUIET);
    streams.warn(quiet ? file.seriousWarnings() : file.warnings());
    String name = invocation.files.get(1);
    Verification found;
    try (InputStream in = streams.open(name)) {
      found = file.verification(in, StandardStreams.nameOf(name));
    }
    ModelFile.Verdict verdict = found.verdict();
    boolean right = verdict.faults().isEmpty();
    Rational value = found.exactObjectiveValue().orElse(null);
    if (invocation.has(CliOption.JSON)) {
      JsonObject json = new JsonObject().put("valid", right);
      ObjectiveText.put(json, "objective", value, file.objectiveDenominator());
      streams.line(
          json.put("omitted", verdict.omitted()).put("faults", verdict.faults()).toString());
    } else {
      if (!quiet) {
        if (verdict.omitted() > 0) {
          streams.line("c variables not mentioned, and taken as 0: " + verdict.omitted());
        }
        verdict.faults().forEach(fault -> streams.line("c " + fault));
      }
      if (value != null) {
        streams.line("o " + ObjectiveText.exact(value, file.objectiveDenominator()));
      }
      streams.line(right ? "s VALID" : "s INVALID");
    }
    return right ? ExitCode.DONE : ExitCode.WRONG_SOLUTION;
  }
}
