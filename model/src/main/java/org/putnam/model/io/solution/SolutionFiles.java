package org.putnam.model.io.solution;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.putnam.model.io.Verification;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.text.TextInput;
import org.putnam.model.io.text.UnpackingStream;

/** Tells from its first lines which solver wrote a solution, reads it, and has it checked. */
public final class SolutionFiles {
  /** Every solver's opening lines fit in this many bytes. */
  private static final int OPENING_BYTES = 2000;

  private SolutionFiles() {}

  /** Checks a solution against a model file, whose variables are numbers if it is DIMACS. */
  public static Verification verify(
      FileContent content, boolean dimacs, boolean guessesFractions, InputStream in, String name)
      throws IOException {
    try (InputStream plain = UnpackingStream.open(in, name, null)) {
      return verify(content, dimacs, guessesFractions, new TextInput(plain, name));
    }
  }

  private static Verification verify(
      FileContent content, boolean dimacs, boolean guessesFractions, TextInput in)
      throws IOException {
    in.skipSpace();
    List<String> opening = opening(in);
    ClaimedSolution claim = new ClaimedSolution(content, dimacs, in);

    if (CbcSolution.opens(opening)) {
      CbcSolution.read(new SolutionLines(in), claim);
    } else if (HighsSolution.opens(opening)) {
      HighsSolution.read(new SolutionLines(in), claim);
    } else if (GlpkSolution.opens(opening)) {
      GlpkSolution.read(new SolutionLines(in), claim);
    } else {
      new CompetitionSolution(in, claim, dimacs).read();
    }
    return claim.judge(guessesFractions);
  }

  /**
   * Returns the first lines that are not blank, or else one empty line, with single spaces. Every
   * check comes this way, so it does without regular expressions and Guava, which are slow to load.
   */
  private static List<String> opening(TextInput in) throws IOException {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < OPENING_BYTES && in.peek(i) != TextInput.END; i++) {
      int c = in.peek(i);
      if (c > ' ') {
        boolean spaced = line.length() > 0 && in.peek(i - 1) <= ' ';
        line.append(spaced ? " " : "").append((char) c);
      } else if (c == '\n' && line.length() > 0) {
        lines.add(line.toString());
        line.setLength(0);
      }
    }
    if (line.length() > 0 || lines.isEmpty()) {
      lines.add(line.toString());
    }
    return lines;
  }
}
