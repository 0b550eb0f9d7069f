package org.putnam.prelink;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Rewrites a jar so that it starts sooner and behaves the same.
 *
 * <p>For lambdas and the methods of records, javac leaves an {@code invokedynamic}, for which the
 * JVM generates classes at the first call. In a cold JVM that takes milliseconds at each place.
 * {@link Lambdas} and {@link RecordMethods} put plain code there, and {@link EnumSwitches} and
 * {@link DeferredChecks} spare the JVM classes that it would load. A second run changes nothing.
 */
public final class Prelinker {
  private static final String SUFFIX = ".class";

  private Prelinker() {}

  /** Takes the path of a jar, and replaces the file. */
  public static void main(String[] words) throws IOException {
    if (words.length != 1) {
      throw new IllegalArgumentException("give the path of one jar");
    }
    Path jar = Path.of(words[0]);
    Map<String, byte[]> files = new LinkedHashMap<>();
    // The build gives all entries one date, which keeps it reproducible.
    LocalDateTime date;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      date = zip.entries().nextElement().getTimeLocal();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          files.put(entry.getName(), in.readAllBytes());
        }
      }
    }
    Path written = jar.resolveSibling(jar.getFileName() + ".tmp");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(written))) {
      out.setLevel(Deflater.BEST_COMPRESSION);
      for (Map.Entry<String, byte[]> file : rewrite(files).entrySet()) {
        ZipEntry entry = measured(file.getKey(), file.getValue());
        entry.setTimeLocal(date);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    Files.move(written, jar, REPLACE_EXISTING);
  }

  /** Returns an entry that knows its sizes, and so needs no record of them after its data. */
  private static ZipEntry measured(String path, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(path);
    try (ZipOutputStream trial = new ZipOutputStream(OutputStream.nullOutputStream())) {
      trial.setLevel(Deflater.BEST_COMPRESSION);
      trial.putNextEntry(entry);
      trial.write(bytes);
    }
    // The stream trusts only a size that was set from outside.
    entry.setCompressedSize(entry.getCompressedSize());
    return entry;
  }

  /** Returns a jar's files, by path, with the classes rewritten and put after the other files. */
  static Map<String, byte[]> rewrite(Map<String, byte[]> files) {
    Map<String, byte[]> result = new LinkedHashMap<>();
    Map<String, ClassNode> classes = new LinkedHashMap<>();
    files.forEach(
        (path, bytes) -> {
          if (path.endsWith(SUFFIX) && !path.endsWith("-info" + SUFFIX)) {
            ClassNode type = new ClassNode();
            new ClassReader(bytes).accept(type, 0);
            classes.put(type.name, type);
          } else {
            result.put(path, bytes);
          }
        });
    EnumSwitches.rewrite(classes);
    Lambdas.rewrite(classes);
    Trimming.rewrite(classes.values());
    for (ClassNode type : classes.values()) {
      RecordMethods.rewrite(type);
      DeferredChecks.rewrite(type);
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      result.put(type.name + SUFFIX, writer.toByteArray());
    }
    return result;
  }
}
