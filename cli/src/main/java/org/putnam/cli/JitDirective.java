package org.putnam.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * Keeps HotSpot's optimizing compiler, C2, to the tight loops of the special solvers. A solve warms
 * thousands of methods, so C2 is otherwise busy for many seconds. On a small machine it takes that
 * time from the solve, whose hot methods meanwhile wait in slow, profiled code. A method that is
 * excluded from C2 gets C1's plain code at once.
 *
 * <p>A jar cannot carry JVM flags, so this adds a compiler directive (JEP 165) as {@code jcmd}
 * would. The supported way, through the MBean server, takes 0.3 s; the manifest opens the class
 * behind it, which takes 6 ms. On a JVM without that class nothing changes but the speed.
 */
final class JitDirective {
  private static final String SOLVERS = "org/putnam/core/solvers/";

  /** The few loops of branch and price that gain from C2. */
  static final List<String> LOOPS =
      List.of(
          "blocks/Diagram.shortest",
          "blocks/MasterSimplex.eliminate",
          "blocks/MasterSimplex.express",
          "blocks/MasterSimplex.price");

  /**
   * The code among the solvers that recognizes, builds or steers. C2 takes up to half a second for
   * one of these methods, into which it inlines much of the engine.
   */
  static final List<String> WITHOUT_LOOPS =
      List.of(
          "SiteStructure*.*",
          "blocks/*.*",
          "cores/*.*",
          "elimination/CooccurrenceGraph.*",
          "elimination/EliminationOrder.*",
          "elimination/Polynomial.*",
          "elimination/Products.*",
          "graphs/ColouringShape*.*",
          "graphs/RowConflicts.*",
          "quadratic/Helpers.*");

  /** With so many processors beside the solve's, C2 has threads and cores enough to keep up. */
  private static final int AMPLE_SPARE_PROCESSORS = 3;

  /** A solve that is given longer than this has time to earn back what C2 costs. */
  private static final double LONG_SECONDS = 120;

  /**
   * Parts of the flags by which a user chooses compilers. Without tiers, an excluded method would
   * stay in the interpreter.
   */
  private static final String[] COMPILER_FLAGS = {
    "Tier", "CompilationMode", "CompileCommand", "CompilerDirectives", "JVMCI"
  };

  private static final String MANAGEMENT = "com.sun.management.internal.";

  private JitDirective() {}

  /**
   * Returns whether the directive should make this solve faster. Most without a limit are short.
   */
  static boolean suits(Invocation invocation, int processors) {
    int threads = invocation.number(CliOption.THREADS, 1).intValue();
    return !invocation.has(CliOption.DEFAULT_JIT)
        && processors - threads < AMPLE_SPARE_PROCESSORS
        && invocation.number(CliOption.TIME_LIMIT, 0).doubleValue() <= LONG_SECONDS;
  }

  /** Adds the directive for the rest of the process, and returns whether the JVM took it. */
  static boolean add() {
    try {
      // Its initializer loads the JDK's side of the diagnostic commands.
      Class.forName(MANAGEMENT + "PlatformMBeanProviderImpl");
      Class<?> type = Class.forName(MANAGEMENT + "DiagnosticCommandImpl");
      Method instance = type.getDeclaredMethod("getDiagnosticCommandMBean");
      Method execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
      if (!instance.trySetAccessible() || !execute.trySetAccessible()) {
        return false;
      }
      Object commands = instance.invoke(null);
      return commands != null
          && !choosesCompilers(String.valueOf(execute.invoke(commands, "VM.flags")))
          && addFromFile(execute, commands);
    } catch (ReflectiveOperationException | IOException | RuntimeException | LinkageError e) {
      return false;
    }
  }

  /** The first directive that matches a method holds for it. */
  private static String directives() {
    return "["
        + directive(LOOPS, false)
        + directive(WITHOUT_LOOPS, true)
        + directive(List.of("*.*"), false)
        + "{match: \"*.*\", c2: {Exclude: true}}]";
  }

  private static String directive(List<String> patterns, boolean excluded) {
    String matches = "\"" + SOLVERS + String.join("\", \"" + SOLVERS, patterns) + "\"";
    return "{match: [" + matches + "], c2: {Exclude: " + excluded + "}},\n";
  }

  private static boolean choosesCompilers(String flags) {
    for (String part : COMPILER_FLAGS) {
      if (flags.contains(part)) {
        return true;
      }
    }
    return false;
  }

  /** The command reads only files. {@code createTempFile} would take long to seed its names. */
  private static boolean addFromFile(Method execute, Object commands)
      throws IOException, ReflectiveOperationException {
    Path file = Path.of(System.getProperty("java.io.tmpdir"), "putnam-jit-" + System.nanoTime());
    OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
    try {
      try (out) {
        out.write(directives().getBytes(US_ASCII));
      }
      Object answer = execute.invoke(commands, "Compiler.directives_add \"" + file + "\"");
      return String.valueOf(answer).contains("directives added");
    } finally {
      Files.delete(file);
    }
  }
}
