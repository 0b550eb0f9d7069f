package org.putnam.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import org.putnam.core.Engine;
import org.putnam.core.Settings;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Problem;

/**
 * What proofs cost a solve that writes none. All that such a solve runs of them are <em>hooks</em>:
 * tests of whether a part of the writer is null. This finds their lines in the sources, and counts
 * the samples of a profile that fall on one. Such a line may do other work too, which then counts.
 *
 * <p>The JVM needs {@code -XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints} to tell the lines
 * of compiled code apart.
 */
final class ProofHooks {
  /** Declares something of a type that exists only while a proof is written. */
  private static final Pattern DECLARATION =
      Pattern.compile(
          "\\b(?:Certifier|Fact|Implication|Ledger|RowIds|Steps|Tracer|(?!Dual)\\w+Proof)"
              + " (\\w+)\\s*[;=,)]");

  private static final int LISTED_LINES = 8;

  /** Each is a class's name, a colon and a line. */
  final Set<String> lines = new HashSet<>();

  ProofHooks(Path sources) throws IOException {
    Map<String, List<String>> classes = new HashMap<>();
    Set<String> names = new TreeSet<>();
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        String text = Files.readString(file);
        String name = sources.relativize(file).toString().replaceFirst("\\.java$", "");
        classes.put(name.replaceAll("[/\\\\]", "."), text.lines().toList());
        DECLARATION.matcher(text).results().forEach(found -> names.add(found.group(1)));
      }
    }
    if (names.isEmpty()) {
      throw new IllegalArgumentException(sources + " does not hold the sources of core");
    }
    Pattern hook = Pattern.compile("\\b(" + String.join("|", names) + ")(\\(\\))? [!=]= null");
    classes.forEach(
        (name, text) -> {
          for (int i = 0; i < text.size(); i++) {
            if (hook.matcher(text.get(i)).find()) {
              lines.add(name + ":" + (i + 1));
            }
          }
        });
  }

  /** Solves the instances by default, and prints the hooks' share of the samples in the engine. */
  void profile(List<Suite.Entry> entries, Limits limits) throws IOException {
    Map<String, Integer> hits = new HashMap<>();
    int samples = 0;
    try (Scratch scratch = Scratch.create();
        Recording recording = new Recording()) {
      recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(1));
      recording.start();
      for (Suite.Entry entry : entries) {
        Problem problem = CoreProblems.read(entry.file());
        Engine.solve(problem, new Settings().limits(limits));
      }
      Path dump = scratch.folder().resolve("hooks.jfr");
      recording.dump(dump);
      for (RecordedEvent event : RecordingFile.readAllEvents(dump)) {
        List<RecordedFrame> frames = event.getStackTrace().getFrames();
        if (frames.stream().anyMatch(frame -> className(frame).equals(Engine.class.getName()))) {
          samples++;
          String line = className(frames.get(0)) + ":" + frames.get(0).getLineNumber();
          if (lines.contains(line)) {
            hits.merge(line, 1, Integer::sum);
          }
        }
      }
    }
    int total = hits.values().stream().mapToInt(Integer::intValue).sum();
    System.out.printf(
        Locale.ROOT,
        "%d of %d samples, or %.2f%%, are on the %d lines with a hook.%n",
        total,
        samples,
        100.0 * total / Math.max(1, samples),
        lines.size());
    hits.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(LISTED_LINES)
        .forEach(hit -> System.out.println(hit.getValue() + "\t" + hit.getKey()));
  }

  /** Returns the name of the outermost class, which is that of the file. */
  private static String className(RecordedFrame frame) {
    return frame.getMethod().getType().getName().replaceFirst("\\$.*", "");
  }
}
