package org.putnam.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProofCostTest {
  @Test
  void bothSidesRunWarmAndCold(@TempDir Path suite) throws IOException {
    Files.writeString(suite.resolve("pair.opb"), "min: +1 x1 +2 x2 ;\n+1 x1 +1 x2 >= 1 ;\n");
    assertEquals(0, Benchmarks.run("proof-cost", suite.toString()));
    assertEquals(0, Benchmarks.run("proof-cost", suite.toString(), "--cold", "--repeats=1"));
  }

  @Test
  void quartilesInterpolate() {
    assertEquals(2.5, ProofCostCommand.quartile(new double[] {1, 2, 3, 7}, 2));
    assertEquals(4, ProofCostCommand.quartile(new double[] {1, 2, 3, 7}, 3));
  }

  @Test
  void aHookIsATestOfAPartOfTheWriter(@TempDir Path sources) throws IOException {
    Files.writeString(
        Files.createDirectory(sources.resolve("p")).resolve("A.java"),
        """
        private final @Nullable Ledger book;
        if (book != null) {
        if (other == null) {
        int id = search.book() == null ? 0 : 1;
        """);
    assertEquals(Set.of("p.A:2", "p.A:4"), new ProofHooks(sources).lines);
  }
}
