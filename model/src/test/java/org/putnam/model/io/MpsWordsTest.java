package org.putnam.model.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.putnam.model.io.text.ScannedNumber;

/** The MPS reader's short cuts: words that it has seen before, and numbers that fit a long. */
class MpsWordsTest {
  @Property(seed = "1", tries = 3000)
  void aShortNumberIsReadAsBigDecimalReadsIt(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder word = new StringBuilder(List.of("", "", "+", "-").get(random.nextInt(4)));
    for (int i = random.nextInt(22); i > 0; i--) {
      word.append(
          "0000001234567899999999..-e".charAt(random.nextInt(random.nextInt(9) == 0 ? 26 : 23)));
    }
    String text = word.toString();
    ScannedNumber read = new ScannedNumber();
    long digits = text.chars().filter(Character::isDigit).count();
    boolean isShort = ScannedNumber.isNumber(text) && !text.contains("e") && digits <= 18;
    assertEquals(isShort, read.parseShort(text), text);
    if (isShort) {
      ScannedNumber expected = new ScannedNumber();
      expected.set(new BigDecimal(text));
      assertEquals(expected.value(), read.value(), text);
    }
  }

  /** "Aa" and "BB" have the same hash, and so do all names of one length that are made of them. */
  @Property(seed = "2", tries = 20)
  void namesWithOneHashStayApart(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> names = new ArrayList<>();
    StringBuilder text = new StringBuilder("ROWS\n N obj\nCOLUMNS\n");
    for (int i = 0; i < 200; i++) {
      StringBuilder name = new StringBuilder();
      for (int part = random.nextInt(10); part >= 0; part--) {
        name.append(random.nextBoolean() ? "Aa" : "BB");
      }
      if (!names.contains(name.toString())) {
        names.add(name.toString());
        text.append('\t')
            .append(name)
            .append(" ".repeat(1 + random.nextInt(900)))
            .append("obj 1\n");
      }
    }
    assertEquals(names, List.copyOf(Texts.read("a.mps", text + "ENDATA").variables().keySet()));
  }
}
