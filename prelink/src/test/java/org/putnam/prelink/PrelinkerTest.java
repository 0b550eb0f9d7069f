package org.putnam.prelink;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrelinkerTest {
  private static final String FOLDER = "org/putnam/prelink/";

  private static Map<String, byte[]> samples() throws Exception {
    Map<String, byte[]> files = new TreeMap<>();
    Path folder = Path.of(Samples.class.getResource("Samples.class").toURI()).getParent();
    try (var paths = Files.newDirectoryStream(folder, "Samples*.class")) {
      for (Path path : paths) {
        files.put(FOLDER + path.getFileName(), Files.readAllBytes(path));
      }
    }
    return files;
  }

  /** Runs a method of the samples as they are in these files, which the JVM verifies. */
  private static Object run(Map<String, byte[]> files, Class<?> type, String method)
      throws Exception {
    ClassLoader loader =
        new ClassLoader(null) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = files.get(name.replace('.', '/') + ".class");
            if (bytes == null) {
              throw new ClassNotFoundException(name);
            }
            return defineClass(name, bytes, 0, bytes.length);
          }
        };
    return loader.loadClass(type.getName()).getMethod(method).invoke(null);
  }

  private static List<String> filesWith(String text, Map<String, byte[]> files) {
    return files.keySet().stream()
        .filter(path -> new String(files.get(path), ISO_8859_1).contains(text))
        .toList();
  }

  @Test
  void lambdasGiveTheSameResultsWithoutTheFactory() throws Exception {
    Map<String, byte[]> files = Prelinker.rewrite(samples());
    assertEquals(Samples.lambdas(), run(files, Samples.class, "lambdas"));
    assertEquals(List.of(FOLDER + "SamplesLeftAlone.class"), filesWith("LambdaMetafactory", files));
  }

  @Test
  void recordsGiveTheSameResultsWithoutTheBootstrap() throws Exception {
    Map<String, byte[]> files = Prelinker.rewrite(samples());
    assertEquals(Samples.records(), run(files, Samples.class, "records"));
    assertEquals(List.of(), filesWith("ObjectMethods", files));
  }

  @Test
  void switchesGiveTheSameResultsWithoutTheirArrays() throws Exception {
    Map<String, byte[]> files = Prelinker.rewrite(samples());
    assertEquals(Samples.switches(), run(files, Samples.class, "switches"));
    assertEquals(
        List.of(FOLDER + "SamplesLeftAlone$1.class", FOLDER + "SamplesLeftAlone.class"),
        filesWith("$SwitchMap$", files));
  }

  @Test
  void aSerializableLambdaAndASwitchOnAForeignEnumStillWork() throws Exception {
    Map<String, byte[]> files = Prelinker.rewrite(samples());
    assertEquals(SamplesLeftAlone.results(), run(files, SamplesLeftAlone.class, "results"));
  }

  @Test
  void onlyPrivateConstantsAreDropped() throws Exception {
    Map<String, byte[]> files = Prelinker.rewrite(samples());
    assertEquals(List.of(), filesWith("HIDDEN_CONSTANT", files));
    assertEquals(List.of(FOLDER + "Samples.class"), filesWith("SHOWN_CONSTANT", files));
  }

  @Test
  void theVerifierNoLongerLoadsTheClassOfANewObject() throws Exception {
    Map<String, byte[]> before = samples();
    assertTrue(before.keySet().remove(FOLDER + "Samples$Rare.class"));
    assertThrows(NoClassDefFoundError.class, () -> run(before, Samples.Lazy.class, "results"));
    assertEquals(List.of(), run(Prelinker.rewrite(before), Samples.Lazy.class, "results"));
  }

  @Test
  void aJarKeepsItsOtherFilesAndASecondRunChangesNothing(@TempDir Path folder) throws Exception {
    Map<String, byte[]> files = samples();
    files.put("notes.txt", new byte[] {1, 2});
    Path jar = folder.resolve("a.jar");
    write(files, jar);
    Prelinker.main(new String[] {jar.toString()});
    byte[] once = Files.readAllBytes(jar);
    Prelinker.main(new String[] {jar.toString()});
    assertArrayEquals(once, Files.readAllBytes(jar));
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertArrayEquals(
          files.get("notes.txt"), zip.getInputStream(zip.getEntry("notes.txt")).readAllBytes());
    }
  }

  private static void write(Map<String, byte[]> files, Path jar) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
  }
}
