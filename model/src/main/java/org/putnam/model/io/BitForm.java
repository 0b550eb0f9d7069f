package org.putnam.model.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Model;
import org.putnam.model.formula.Column;
import org.putnam.model.formula.VariableTable;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.solution.SolutionFiles;

/**
 * A model that was built in code with its integers in bits, as the 0-1 formats hold it. That can be
 * far larger than the model in columns, so it is made only when it is asked for.
 */
final class BitForm {
  private final Model model;
  private final FileContent inColumns;
  private final boolean isPrimary;
  private @Nullable FileContent inBits;

  private BitForm(Model model, FileContent inColumns) {
    this.model = model;
    this.inColumns = inColumns;
    isPrimary =
        VariableTable.of(model).columns().stream()
            .allMatch(column -> column.kind() == Column.Kind.BINARY_NUMBER);
  }

  /** Returns the form, or null if the model has no integers, or a column without bits. */
  static @Nullable BitForm of(Model model, FileContent inColumns) {
    return !model.integerVariables().isEmpty() && ModelContent.hasBits(model)
        ? new BitForm(model, inColumns)
        : null;
  }

  /**
   * Returns whether the file's variables are these bits, and not the columns. Programs that declare
   * integers by two numbers may look their bits up by name.
   */
  boolean isPrimary() {
    return isPrimary;
  }

  synchronized FileContent content() {
    if (inBits == null) {
      inBits = ModelContent.inBits(model, inColumns);
    }
    return inBits;
  }

  /**
   * Checks a solution of a file in either form. Its names mostly tell which. But one that leaves
   * out its zeros may fit both, whose helpers differ, and is then right if it is right for one.
   */
  Verification verify(boolean guessesFractions, InputStream solution, String name)
      throws IOException {
    byte[] text = solution.readAllBytes();
    Verification best = null;
    ModelFileException refusal = null;
    for (boolean readsBits : List.of(isPrimary, !isPrimary)) {
      try {
        Verification found =
            SolutionFiles.verify(
                readsBits ? content() : inColumns,
                false,
                guessesFractions,
                new ByteArrayInputStream(text),
                name);
        if (found.verdict().faults().isEmpty()) {
          return found;
        }
        best = best == null || found.verdict().omitted() < best.verdict().omitted() ? found : best;
      } catch (ModelFileException misfit) {
        refusal = refusal == null ? misfit : refusal;
      }
    }
    if (best == null) {
      throw Objects.requireNonNull(refusal);
    }
    return best;
  }
}
