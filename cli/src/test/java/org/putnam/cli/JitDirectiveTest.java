package org.putnam.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JitDirectiveTest {
  private static final String OPEN =
      "--add-opens=jdk.management/com.sun.management.internal=ALL-UNNAMED";

  /** Prints whether the directive was added. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] words) {
      System.out.print(JitDirective.add());
    }
  }

  @ParameterizedTest
  @CsvSource({
    OPEN + ", -Dnothing, true",
    OPEN + ", -XX:-TieredCompilation, false",
    OPEN + ", -Djava.io.tmpdir=no-such-folder, false",
    "-Dclosed, -Dnothing, false"
  })
  void isAddedWhereItCanHelpAndLeavesNoFile(
      String access, String flag, boolean added, @TempDir Path folder) throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("with a space"));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                access,
                "-Djava.io.tmpdir=" + temporary,
                flag,
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertEquals(String.valueOf(added), new String(process.getInputStream().readAllBytes(), UTF_8));
    assertEquals(List.of(), List.of(temporary.toFile().list()));
  }

  /** The JVM accepts a pattern that matches nothing, so a renaming would go unnoticed. */
  @Test
  void itsPatternsNameCodeThatExists() throws IOException {
    Map<String, Class<?>> solvers = new HashMap<>();
    String prefix = "org.putnam.core.solvers.";
    for (ClassPath.ClassInfo info : ClassPath.from(getClass().getClassLoader()).getAllClasses()) {
      if (info.getName().startsWith(prefix)) {
        solvers.put(info.getName().substring(prefix.length()).replace('.', '/'), info.load());
      }
    }
    for (String pattern : JitDirective.WITHOUT_LOOPS) {
      String classes = pattern.replace(".*", "").replace("*", ".*");
      assertTrue(solvers.keySet().stream().anyMatch(name -> name.matches(classes)), pattern);
    }
    for (String loop : JitDirective.LOOPS) {
      String[] parts = loop.split("\\.");
      assertTrue(
          Stream.of(solvers.get(parts[0]).getDeclaredMethods())
              .anyMatch(method -> method.getName().equals(parts[1])),
          loop);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SEED, 0, 2, true",
    "SEED, 0, 8, false",
    "THREADS, 8, 8, true",
    "TIME_LIMIT, 60, 2, true",
    "TIME_LIMIT, 3600, 2, false",
    "DEFAULT_JIT, '', 2, false"
  })
  void suitsAShortSolveWithFewSpareProcessors(
      CliOption option, String value, int processors, boolean suits) {
    Invocation invocation = new Invocation(CliCommand.SOLVE);
    invocation.set(option, value);
    assertEquals(suits, JitDirective.suits(invocation, processors));
  }
}
