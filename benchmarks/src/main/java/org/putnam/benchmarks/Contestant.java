package org.putnam.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.putnam.core.base.Technique;

/**
 * A solver run in a process of its own: a peer, or Putnam's command line with some flags.
 *
 * @param jar the command line's jar, which a peer ignores
 */
record Contestant(String name, Path jar, List<String> flags) {
  static final List<String> PEERS =
      List.of("scip", "highs", "cp-sat", "cp-sat-8", "sat4j", "sat4j-cp", "choco");

  private static final String WITH_PROOF = "putnam-proof";
  private static final String WITHOUT = "putnam-without-";

  /**
   * Reads a peer's name, putnam, putnam-2, putnam-proof, or putnam-LABEL with @JAR, =FLAGS or both.
   */
  static Contestant parse(String text, Path defaultJar) {
    String[] parts = text.split("=", 2);
    String[] head = parts[0].split("@", 2);
    String name = head[0];
    Path jar = head.length == 2 ? Path.of(head[1]) : defaultJar;
    if (parts.length == 2 && name.startsWith("putnam")) {
      return new Contestant(name, jar, List.of(parts[1].strip().split("\\s+")));
    } else if (name.equals("putnam-2")) {
      return new Contestant(name, jar, List.of("--threads", "2"));
    } else if (text.equals("putnam")
        || text.equals(WITH_PROOF)
        || (head.length == 2 && name.startsWith("putnam"))) {
      return new Contestant(name, jar, List.of("--threads", "1"));
    } else if (PEERS.contains(text)) {
      return new Contestant(name, jar, List.of());
    }
    throw new IllegalArgumentException(
        "no solver is called "
            + text
            + "; use putnam, putnam-2, putnam-proof, putnam-LABEL=FLAGS, putnam-LABEL@JAR or "
            + PEERS);
  }

  /** Returns Putnam with a technique switched off. */
  static Contestant without(Technique technique, Path jar) {
    return new Contestant(WITHOUT + technique, jar, List.of("--threads", "1"));
  }

  boolean isPutnam() {
    return !PEERS.contains(name);
  }

  /** Throws an {@code IllegalArgumentException} if it is Putnam, and its jar is missing. */
  void requireJar() {
    if (isPutnam() && !Files.isRegularFile(jar)) {
      throw new IllegalArgumentException(jar + " is missing: build it, or give --jar");
    }
  }

  /** Returns whether it has several threads, and so must have the machine to itself. */
  boolean isParallel() {
    String threads = ".*--threads[ =](?!1\\b).*";
    return name.equals("cp-sat-8") || String.join(" ", flags).matches(threads);
  }

  boolean writesProof() {
    return name.startsWith(WITH_PROOF);
  }

  List<String> command(Path file, int seconds, Scratch scratch) {
    if (!isPutnam()) {
      return scratch.java(List.of(), PeerCommand.class, name, file, seconds);
    }
    List<String> command = new ArrayList<>(List.of(Scratch.JAVA));
    if (name.startsWith(WITHOUT)) {
      command.add("-D" + Technique.WITHOUT + "=" + name.substring(WITHOUT.length()));
    }
    command.addAll(List.of("-jar", jar.toString()));
    command.addAll(List.of("solve", file.toString(), "--time-limit", Integer.toString(seconds)));
    command.addAll(flags);
    if (writesProof()) {
      command.addAll(List.of("--proof", scratch.folder().resolve(ProofAudit.PROOF).toString()));
    }
    return command;
  }
}
