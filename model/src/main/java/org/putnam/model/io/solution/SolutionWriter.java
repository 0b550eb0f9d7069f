package org.putnam.model.io.solution;

import java.io.IOException;
import java.util.List;
import org.putnam.model.Rational;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.text.Lexical;
import org.putnam.model.io.text.TextOutput;

/** Writes a solution as a competition's line, or as a file in the format of MIPLIB. */
public final class SolutionWriter {
  private SolutionWriter() {}

  /** Returns the {@code v} line for these values of the columns. */
  public static String line(FileContent content, List<Rational> values, boolean dimacs) {
    StringBuilder line = new StringBuilder("v");
    for (int i = 0; i < values.size(); i++) {
      boolean binary = content.isBinary(i);
      line.append(binary && values.get(i).signum() == 0 ? " -" : " ")
          .append(Lexical.inSolution(content.names.get(i)));
      if (!binary) {
        line.append('=').append(values.get(i).toPlainString());
      }
    }
    return line.append(dimacs ? " 0" : "").toString();
  }

  /** Writes the objective's value, and then each column's name and value on a line. */
  public static void write(
      Rational objective, List<String> names, List<Rational> values, TextOutput out)
      throws IOException {
    out.put("=obj= ").put(objective.toBigDecimal()).end();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      out.put(name.startsWith("#") ? Lexical.quote(name) : Lexical.inSolution(name));
      out.put(" ").put(LongDecimals.write(values.get(i))).end();
    }
    out.flush();
  }
}
