package org.putnam.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.putnam.model.io.Texts.read;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.putnam.model.Domain;
import org.putnam.model.Expression;
import org.putnam.model.IntegerVariable;
import org.putnam.model.Model;
import org.putnam.model.ModelBuilder;
import org.putnam.model.Rational;
import org.putnam.model.RealVariable;
import org.putnam.model.SolveOptions;
import org.putnam.model.Variable;
import org.putnam.model.io.ModelFile.Format;
import org.putnam.model.io.ModelFile.Verdict;

/** Files with reals and with integers that lack a bound: what is written, and what is checked. */
class MixedFilesTest {
  private static final String THIRDS =
      "max\n x + n\nst\n pipe: 3 x + 6 n = 13\n n >= 1\ngen\n n\nend";

  private static final String EVERYTHING =
      """
      Maximize
       obj: + 1 b + 1 n + 2.5 flow - 1 slack - 1 lot + [ + 3 n ^2 ] / 2
      Subject To
       open: b = 0 -> + 1 flow + 1 slack <= 0
       area: + 1 flow + [ + 3 b * n ] <= 9
      Bounds
       -inf <= n <= 4
       flow >= 0
       slack free
       lot >= 2.5
      Binaries
       b
      Generals
       n
      Semi-Continuous
       lot
      SOS
       curve: S2:: n:-1 flow:2 lot:3.5
      End
      """;

  private static Verdict verify(ModelFile file, String solution) throws IOException {
    return file.verify(new ByteArrayInputStream(solution.getBytes(UTF_8)), "s");
  }

  private static void assertIsRightAtTenThirds(ModelFile file, String solution) throws IOException {
    Verification found = file.verification(new ByteArrayInputStream(solution.getBytes(UTF_8)), "s");
    assertEquals(List.of(), found.verdict().faults());
    assertEquals(Optional.of(Rational.of(10, 3)), found.exactObjectiveValue());
  }

  private static Rational optimum(ModelFile file) throws IOException {
    return file.model().solve().solution().exactObjectiveValue();
  }

  private static void assertRefused(String cause, Executable writing) {
    ModelFileException refusal = assertThrows(ModelFileException.class, writing);
    assertEquals(ModelFileException.Reason.UNSUPPORTED, refusal.reason());
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }

  @Test
  void everyKindOfColumnAndRowSurvivesBothFormats() throws IOException {
    ModelFile file = read("a.lp", EVERYTHING);
    assertEquals(4, file.constraintCount());
    assertEquals(EVERYTHING, Texts.write(file, Format.LP));
    ModelFile mps = read("a.mps", Texts.write(file, Format.MPS));
    assertEquals(List.of(), mps.warnings());
    assertEquals(EVERYTHING, Texts.write(mps, Format.LP));
  }

  @ParameterizedTest
  @EnumSource(names = {"LP", "MPS"})
  void aBuiltModelKeepsItsColumnsAndShowsNoBit(Format format) throws IOException {
    ModelBuilder builder = Model.builder();
    Variable open = builder.variable("open");
    IntegerVariable vans = builder.integer("vans", Domain.atLeast(0));
    IntegerVariable crew = builder.integer("crew", -2, 5);
    RealVariable flow = builder.real("flow", Domain.atMost(Rational.of(22, 3)));
    builder.real("unused", Domain.atLeast(0));
    builder.require("shut", flow.atMost(0).when(open.not()));
    builder.require(vans.times(crew).atLeast(flow));
    Model model = builder.maximize(flow.times(3).minus(vans).minus(crew).minus(open)).build();

    String text = Texts.write(ModelFile.of(model), format);
    assertFalse(text.contains("bit"), text);
    assertTrue(text.contains(format == Format.LP ? "shut: open = 0 ->" : " IF shut"), text);
    Map<String, Expression> back = read("a." + format, text).variables();
    assertEquals(vans.domain(), ((IntegerVariable) back.get("vans")).domain());
    assertEquals(crew.domain(), ((IntegerVariable) back.get("crew")).domain());
    assertEquals(Domain.atLeast(0), ((RealVariable) back.get("unused")).domain());
    assertEquals(Rational.of(15), optimum(read("a." + format, text)));
  }

  @ParameterizedTest
  @EnumSource(names = {"LP", "MPS"})
  void aBoundThatWouldBeReadAsInfiniteBecomesARow(Format format) throws IOException {
    BigInteger huge = BigInteger.TEN.pow(25);
    ModelBuilder builder = Model.builder();
    Expression wide = builder.integer("wide", Domain.atMost(huge));
    Expression far = builder.real("far", Domain.atLeast(huge.add(BigInteger.ONE)));
    ModelFile file = ModelFile.of(builder.maximize(wide.minus(far)).build());
    assertEquals(Rational.of(-1), optimum(read("a." + format, Texts.write(file, format))));
  }

  @Test
  void theZeroOneFormatsGetTheModelsOwnBits() throws IOException {
    ModelBuilder builder = Model.builder();
    IntegerVariable n = builder.integer("n", Domain.between(0, 3));
    Model model = builder.maximize(n.plus(builder.variable("a"))).build();
    ModelFile file = ModelFile.of(model);
    assertEquals("v a n=3", file.solutionLine(file.model().solve().solution()));
    assertEquals(
        model.variables().stream().map(Object::toString).toList(),
        List.copyOf(read("a.opb", Texts.write(file, Format.OPB)).variables().keySet()));
  }

  @ParameterizedTest
  @EnumSource(names = {"OPB", "WBO", "WCNF"})
  void theZeroOneFormatsRefuseAColumnByName(Format format) {
    assertRefused("the continuous column 'x'", () -> Texts.write(read("a.lp", THIRDS), format));
    ModelBuilder builder = Model.builder();
    builder.integer("vans", Domain.atLeast(0));
    assertRefused(
        "'vans', which has no upper bound",
        () -> Texts.write(ModelFile.of(builder.build()), format));
  }

  @Test
  void aPortableFileNamesTheBoundThatItsBigMLacks() throws IOException {
    ModelFile file = read("a.lp", "max\n x\nst\n shut: b = 0 -> x <= 0\nbin\n b\nend");
    assertRefused(
        "portable MPS cannot hold the constraint 'shut', since 'x' has no upper bound",
        () -> file.writePortable(new ByteArrayOutputStream(), Format.MPS));
  }

  @Test
  void aSemiContinuousBoundWithoutAValueIsInfinite() throws IOException {
    String text =
        "ROWS\n N obj\n G some\nCOLUMNS\n x obj 1 some 1\nRHS\n R some 1\n"
            + "BOUNDS\n LO B x 2.5\n SC B x\nENDATA";
    assertEquals(Rational.of(5, 2), optimum(read("a.mps", text)));
  }

  @Test
  void twoEntriesInOnePlaceAreAddedWithAWarning() throws IOException {
    ModelFile file =
        read("a.mps", "ROWS\n N obj\n E r\nCOLUMNS\n x obj 1 r 1\n x r 3\nRHS\n R r 1\nENDATA");
    assertEquals(Rational.of(1, 4), optimum(file));
    assertTrue(file.seriousWarnings().get(0).contains("row 'r' has two entries for column 'x'"));
  }

  @Test
  void glpsolsFileOfAModelWithNoRowsIsRead() throws IOException {
    assertEquals(Map.of(), read("a.lp", "\\* Problem: none *\\\n\nEnd\n").variables());
  }

  @Test
  void aConflictNamesSetsAndSemiContinuousBounds() throws IOException {
    String text =
        "min\n x\nst\n a: x >= 1\n b: x + y >= 3\n c: x <= 2\nbounds\n y >= 4\nsemi\n y\n"
            + "sos\n one: S1:: x:1 y:2\nend";
    assertEquals(
        List.of("a (line 4)", "b (line 5)", "c (line 6)", "one (line 12)"),
        read("a.lp", text).explain(SolveOptions.defaults()).names());
    String gap = "min\n y\nst\n b: 1 <= y <= 3\nbounds\n y >= 4\nsemi\n y\nend";
    assertEquals(
        List.of("b (line 4)", "bounds of y (line 2)"),
        read("a.lp", gap).explain(SolveOptions.defaults()).names());
  }

  @ParameterizedTest
  @EnumSource(names = {"LP", "MPS"})
  void theBoundsOfRealsAreReadAsFractionsOnRequest(Format format) throws IOException {
    String text =
        "max\n x - y\nst\n y >= 0.1\nbounds\n x <= 2.333333333\n 0.666666667 <= y <= 9\n"
            + "semi\n y\nend";
    ModelFile file = read("a.lp", text);
    assertEquals(Rational.of(new BigDecimal("1.666666666")), optimum(file));
    assertTrue(file.seriousWarnings().get(0).contains("in a bound of 'x' looks like 7/3"));
    assertEquals(Rational.of(5, 3), optimum(file.withFractions()));
    assertEquals(
        Rational.of(5, 3), optimum(read("a." + format, Texts.write(file.withFractions(), format))));
  }

  @Test
  void aSolutionFileIsExactAndIsCheckedExactly(@TempDir Path folder) throws IOException {
    ModelFile file = read("a.lp", THIRDS.replace("x", "c").replace("mac", "max"));
    Path path = folder.resolve("a.sol");
    file.writeSolution(file.model().solve().solution(), path);
    String thirds = "3".repeat(33);
    String text = Files.readString(path);
    assertEquals("=obj= 3." + thirds + "\nc 2." + thirds + "3\nn 1\n", text);
    for (String solution : List.of(text, "n 1\nc 7/3", "o 10/3\nv c=7/3 n=1")) {
      assertIsRightAtTenThirds(file, solution);
    }
    assertFalse(verify(file, "n 1\nc 2." + thirds).faults().isEmpty());
  }

  @Property(seed = "24", tries = 40)
  void aSolutionFileKeepsLongFractionsAndLongDecimals(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    BigInteger denominator = new BigInteger(1 + random.nextInt(1000), random).add(BigInteger.ONE);
    BigInteger numerator = new BigInteger(1 + random.nextInt(1100), random);
    String decimal = "0." + "3".repeat(30 + random.nextInt(20));
    String text =
        "min\n x + y\nst\n %d x = %d\n y = %s\nend".formatted(denominator, numerator, decimal);
    ModelFile file = read("a.lp", text);
    Path path = Files.createTempFile("long", ".sol");
    try {
      file.writeSolution(file.model().solve().solution(), path);
      assertEquals(List.of(), verify(file, Files.readString(path)).faults());
    } finally {
      Files.delete(path);
    }
  }

  @Test
  void roundedValuesFailUnlessFractionsAreAskedFor() throws IOException {
    ModelFile file = read("a.lp", THIRDS);
    assertEquals(
        List.of(
            "the constraint 'pipe' is broken: its terms add up to 12.9999999",
            "nothing is missed by more than 1E-7, as when a solver rounds its values, but the check"
                + " has no tolerance; --fractions or withFractions() tries the nearby fractions"),
        verify(file, "x 2.3333333\nn 1").faults());
    for (String rounded : List.of("x 2.33333\nn 1", "x 2.3333333333333335\nn 0.99999999999")) {
      assertIsRightAtTenThirds(file.withFractions(), rounded);
    }
    assertEquals(1, verify(file.withFractions(), "x 2.3\nn 1").faults().size());
    assertEquals(
        List.of(
            "'x' is -1, not a number of at least 0",
            "'n' is 0.5, not a whole number of at least 0"),
        verify(file, "x -1\nn 0.5").faults());
  }
}
