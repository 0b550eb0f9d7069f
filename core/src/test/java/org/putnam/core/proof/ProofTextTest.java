package org.putnam.core.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ProofTextTest {
  @Property(seed = "1", tries = 6)
  void tokensOfEveryLengthAreSpelledAsTheJdkWould(@ForAll long seed) {
    Random random = new Random(seed);
    String prefix = "_".repeat(1 + random.nextInt(7));
    List<String> names =
        List.of("x1", "abcde", "abcdef", "abcdefg", "a".repeat(40), prefix.substring(1) + "y1");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ProofText text = new ProofText(names, out);
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < 10_000; i++) {
      long power = (long) Math.pow(10, random.nextInt(19));
      long number =
          i % 2 == 0 ? power - random.nextInt(2) : random.nextLong() >>> (1 + random.nextInt(63));
      int literal = random.nextInt(1 << (1 + random.nextInt(19)));
      text.setMuted(random.nextInt(3000) == 0);
      text.number(number);
      text.literal(literal);
      int own = literal / 2 - names.size() + 1;
      if (!text.isMuted()) {
        expected.append(number).append(literal % 2 == 0 ? " " : " ~");
        expected.append(own > 0 ? prefix + own : names.get(literal / 2)).append(' ');
      }
    }
    text.flush();
    assertEquals(expected.toString(), out.toString(UTF_8));
  }
}
