package org.putnam.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.putnam.core.certified.Formula;
import org.putnam.core.certified.FormulaBuilder;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.model.LinearModel;
import org.putnam.model.io.ModelFile;

/** Reads a file of any format into the engine's own form, whose techniques can be switched. */
final class CoreProblems {
  private CoreProblems() {}

  /** Returns the file's linear form. Its objective is scaled to whole numbers, and minimized. */
  static Problem read(Path file) throws IOException {
    return readFormula(file).problem();
  }

  /** Returns the same with its rows as they are written, which a proof starts from. */
  static Formula readFormula(Path file) throws IOException {
    LinearModel model = ModelFile.read(file).model().linearized();
    FormulaBuilder builder =
        new FormulaBuilder(
            IntStream.rangeClosed(1, model.variableCount()).mapToObj(i -> "x" + i).toList());
    for (LinearModel.Row row : model.rows()) {
      BigDecimal scale = scale(row.terms());
      BigDecimal lower = row.lower();
      BigDecimal upper = row.upper();
      if (lower != null) {
        terms(builder, row.terms(), scale).atLeast(whole(lower, scale, RoundingMode.CEILING));
      }
      if (upper != null) {
        terms(builder, row.terms(), scale).atMost(whole(upper, scale, RoundingMode.FLOOR));
      }
    }
    if (!model.objectives().isEmpty()) {
      LinearModel.Goal goal = model.objectives().get(0);
      BigDecimal scale = goal.isMaximized() ? scale(goal.terms()).negate() : scale(goal.terms());
      terms(builder, goal.terms(), scale)
          .minimize(whole(goal.constant(), scale, RoundingMode.FLOOR));
    }
    return builder.build();
  }

  /** Returns a power of ten that makes every coefficient whole. */
  private static BigDecimal scale(LinearModel.Terms terms) {
    int places = 0;
    for (int i = 0; i < terms.size(); i++) {
      places = Math.max(places, terms.coefficient(i).scale());
    }
    return BigDecimal.TEN.pow(places);
  }

  private static BigInteger whole(BigDecimal value, BigDecimal scale, RoundingMode rounding) {
    return value.multiply(scale).setScale(0, rounding).toBigInteger();
  }

  private static FormulaBuilder terms(
      FormulaBuilder builder, LinearModel.Terms terms, BigDecimal scale) {
    for (int i = 0; i < terms.size(); i++) {
      builder.term(
          whole(terms.coefficient(i), scale, RoundingMode.UNNECESSARY),
          Literals.positive(terms.variable(i)));
    }
    return builder;
  }
}
