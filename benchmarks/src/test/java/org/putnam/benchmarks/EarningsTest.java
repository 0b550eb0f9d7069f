package org.putnam.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.putnam.core.base.Technique;

class EarningsTest {
  @Test
  void aTechniqueHasAPartByItsWorkOrItsResults() {
    String output =
        """
        c work 1000
        c order encodings 1
        c elimination work 19
        c block search work 21
        c lattice work 1
        c feasibility pump improvements 1
        c closed by cycle cover 1
        """;
    assertEquals(
        Set.of(
            Technique.ORDER_ENCODING,
            Technique.BLOCK_SEARCH,
            Technique.FEASIBILITY_PUMP,
            Technique.CYCLE_COVER),
        new Participation().in(output));
  }

  @Test
  void theWholeRunStandsInWhereATechniqueHadNoPart() {
    List<Run> runs =
        Stream.of(
                "f a putnam proved 1 3 4 ",
                "f b putnam proved 1 0 4 ",
                "f b putnam-without-X near 1 4 4 ",
                "f unfinished putnam-without-X proved 1 1 4 ")
            .map(line -> Run.parse(line.replace(' ', '\t')))
            .toList();
    assertEquals(
        List.of(
            "| putnam | 2 | 2 | 1.00 | 2 | 1.00 | 1.00 |",
            "| putnam-without-X | 1 | 2 | 5.00 | 1 | 8.00 | 0.00 |"),
        EarningsTable.of(runs).lines().skip(2).toList());
  }

  @Test
  void theContestantsPropertySwitchesItsTechniqueOff() throws IOException {
    try (Scratch scratch = Scratch.create()) {
      Contestant solver = Contestant.without(Technique.LATTICE, Path.of("putnam.jar"));
      String flag = solver.command(Path.of("a.opb"), 1, scratch).get(1);
      String[] property = flag.substring("-D".length()).split("=");
      assertTrue(Technique.defaults().contains(Technique.LATTICE));
      System.setProperty(property[0], property[1]);
      assertFalse(Technique.defaults().contains(Technique.LATTICE));
      System.setProperty(property[0], "LETTUCE");
      String message =
          assertThrows(IllegalArgumentException.class, Technique::defaults).getMessage();
      assertTrue(message.contains(Technique.WITHOUT), message);
    } finally {
      System.clearProperty(Technique.WITHOUT);
    }
  }
}
