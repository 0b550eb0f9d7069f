package org.putnam.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.putnam.model.Domain;
import org.putnam.model.IntegerVariable;
import org.putnam.model.Model;
import org.putnam.model.ModelBuilder;
import org.putnam.model.Variable;
import org.putnam.model.io.ModelFile.Format;
import org.putnam.model.io.ModelFile.Verdict;

/** A model with integers that is built in code has two forms as a file, and both can be used. */
class BitFormTest {
  private static Model model(boolean byDomain) {
    ModelBuilder builder = Model.builder();
    IntegerVariable n =
        byDomain ? builder.integer("n", Domain.between(1, 6)) : builder.integer("n", 1, 6);
    Variable a = builder.variable("a");
    return builder.require(n.plus(a.times(2)).atMost(7)).maximize(n.plus(a.times(3))).build();
  }

  private static Verdict verify(ModelFile file, String line) throws IOException {
    return file.verify(new ByteArrayInputStream(line.getBytes(UTF_8)), "answer");
  }

  @Test
  void integersDeclaredByTwoNumbersShowTheirBitsAsReleased() throws IOException {
    ModelFile file = ModelFile.of(model(false));
    assertEquals(
        List.of("n[bit 0]", "n[bit 1]", "n[bit 2]", "a"), List.copyOf(file.variables().keySet()));
    assertEquals(
        "v -\"n[bit 0]\" -\"n[bit 1]\" \"n[bit 2]\" a",
        file.solutionLine(file.model().solve().solution()));
    assertFalse(Texts.write(file, Format.LP).contains("bit"));
  }

  @ParameterizedTest
  @CsvSource({"OPB, false", "LP, false", "MPS, false", "OPB, true", "LP, true"})
  void aSolutionOfAnyWrittenFileIsVerified(Format format, boolean byDomain) throws IOException {
    ModelFile file = ModelFile.of(model(byDomain));
    ModelFile written = Texts.read("a." + format, Texts.write(file, format));
    Verdict verdict = verify(file, written.solutionLine(written.model().solve().solution()));
    assertEquals(new Verdict(List.of(), Optional.of(BigDecimal.valueOf(8)), 0), verdict);
  }

  @Test
  void aWrongSolutionIsRefusedInEitherForm() throws IOException {
    ModelFile file = ModelFile.of(model(false));
    assertEquals(1, verify(file, "v n=6 a").faults().size());
    assertEquals(1, verify(file, "v \"n[bit 0]\" \"n[bit 2]\" a").faults().size());
    String message = assertThrows(ModelFileException.class, () -> verify(file, "v m")).getMessage();
    assertTrue(message.contains("no variable 'm'"), message);
  }
}
