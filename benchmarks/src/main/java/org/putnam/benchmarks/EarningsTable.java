package org.putnam.benchmarks;

import static org.putnam.benchmarks.Standings.meanSeconds;
import static org.putnam.benchmarks.Standings.proved;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The count and the mean of a suite without each technique, as Markdown. */
final class EarningsTable {
  /** The solver with all techniques. */
  static final String WHOLE = "putnam";

  private EarningsTable() {}

  /** Where a technique had no part, the run with all of them stands for the one without it. */
  static String of(List<Run> runs) {
    Map<String, Map<String, Run>> bySolver = new TreeMap<>();
    for (Run run : runs) {
      bySolver.computeIfAbsent(run.solver(), unused -> new HashMap<>()).put(run.instance(), run);
    }
    Map<String, Run> whole = bySolver.getOrDefault(WHOLE, Map.of());
    StringBuilder text =
        new StringBuilder(
            """
            | Solver | Proved | Near | Mean | Instances run | Their mean | With the technique |
            |---|--:|--:|--:|--:|--:|--:|
            """);
    bySolver.forEach((solver, own) -> text.append(row(solver, own, whole)));
    return text.toString();
  }

  private static String row(String solver, Map<String, Run> own, Map<String, Run> whole) {
    List<Run> all =
        whole.values().stream().map(run -> own.getOrDefault(run.instance(), run)).toList();
    List<Run> with =
        whole.values().stream().filter(run -> own.containsKey(run.instance())).toList();
    List<Run> without = all.stream().filter(run -> run.solver().equals(solver)).toList();
    return String.format(
        Locale.ROOT,
        "| %s | %d | %d | %.2f | %d | %.2f | %.2f |\n",
        solver,
        proved(all),
        all.stream().filter(Run::provedOrNear).count(),
        meanSeconds(all),
        without.size(),
        meanSeconds(without),
        meanSeconds(with));
  }
}
