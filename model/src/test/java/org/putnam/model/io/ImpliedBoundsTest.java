package org.putnam.model.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.putnam.model.Model;
import org.putnam.model.Solver;
import org.putnam.model.io.ModelFile.Format;

class ImpliedBoundsTest {
  /** The later rows bound m, and only then do the earlier ones bound n. */
  @Property(tries = 100, seed = "1")
  void integersThatRowsBoundAreWrittenInBits(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int[] k = random.ints(4, -3, 4).toArray();
    int[] side = random.ints(4, -4, 9).toArray();
    String text =
        "Minimize\n n + m\nSubject To\n"
            + " 2 n %+d m + b <= %d\n -3 n %+d m <= %d\n".formatted(k[0], side[0], k[1], side[1])
            + " 1.5 m %+d b <= %d\n 2 m %+d b >= %d\n".formatted(k[2], side[2], k[3], -side[3])
            + "Bounds\n n free\n m free\nGeneral\n n m\nBinary\n b\nEnd\n";
    long expected = 0;
    for (int point = 0; point < 2 * 81 * 81; point++) {
      int b = point % 2;
      int n = point / 2 % 81 - 40;
      int m = point / 2 / 81 - 40;
      boolean holds =
          2 * n + k[0] * m + b <= side[0]
              && -3 * n + k[1] * m <= side[1]
              && 3 * m + 2 * k[2] * b <= 2 * side[2]
              && 2 * m + k[3] * b >= -side[3];
      expected += holds ? 1 : 0;
    }
    Model bits = Texts.read("a.opb", Texts.write(Texts.read("a.lp", text), Format.OPB)).model();
    assertEquals(expected, Solver.of(bits).count().longValueExact(), text);
  }

  @Test
  void aPortableFileTakesItsBigMFromARow() throws IOException {
    String text = "Maximize\n x - b\nSubject To\n 3 x <= 10.5\n b = 0 -> x <= 1\nBinary\n b\nEnd\n";
    ModelFile file = Texts.read("a.lp", text);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    file.writePortable(out, Format.LP);
    Model portable = Texts.read("b.lp", out.toString(StandardCharsets.UTF_8)).model();
    assertEquals(new BigDecimal("2.5"), portable.solve().objectiveValue());
    assertFalse(Texts.write(file, Format.LP).contains("<= 4"), "a bound that is not needed");
  }
}
