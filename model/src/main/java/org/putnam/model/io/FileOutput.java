package org.putnam.model.io;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.putnam.model.io.ModelFile.Format;
import org.putnam.model.io.ModelFileException.Reason;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.content.FileWarning;
import org.putnam.model.io.content.FormatLowering;
import org.putnam.model.io.content.PortableForm;
import org.putnam.model.io.dimacs.DimacsWriter;
import org.putnam.model.io.lp.LpWriter;
import org.putnam.model.io.mps.MpsWriter;
import org.putnam.model.io.opb.OpbWriter;
import org.putnam.model.io.text.Lexical;
import org.putnam.model.io.text.TextOutput;

/** A file made ready for a format. */
final class FileOutput implements FileReplacement.Body {
  private final FileContent lowered;
  private final Format format;
  private final List<String> comments = new ArrayList<>();
  private final BigDecimal objectiveScale;

  /**
   * Rewrites the content with what the format has.
   *
   * @param file what messages call the new file
   */
  FileOutput(FileContent content, Format format, boolean portable, String file)
      throws ModelFileException {
    this.format = format;
    if (!content.objectiveDenominator.equals(BigInteger.ONE)) {
      comments.add(
          "to clear fractions, the model's objective was multiplied by "
              + content.objectiveDenominator);
    }
    if (portable) {
      PortableForm form = new PortableForm(content, format, file);
      lowered = form.content;
      comments.addAll(form.comments);
      objectiveScale = form.objectiveScale;
    } else {
      lowered = FormatLowering.lower(content, format, file);
      objectiveScale = BigDecimal.ONE;
    }
  }

  /** Returns the format that a new file's name shows, or refuses the name. */
  static Format formatOf(Path path) throws ModelFileException {
    Format format = FileInput.formatOfName(path.toString());
    if (format == null) {
      String cause = "the name shows no format: end it in .opb, .wbo, .cnf, .wcnf, .mps or .lp";
      throw new ModelFileException(Reason.UNSUPPORTED, path.toString(), 0, 0, cause);
    }
    return format;
  }

  ModelFile.Conversion conversion() {
    return new ModelFile.Conversion(
        new BigDecimal(Lexical.plain(objectiveScale)),
        lowered.warnings.stream().map(FileWarning::message).toList());
  }

  @Override
  public void write(OutputStream out) throws IOException {
    TextOutput text = new TextOutput(out);
    switch (format) {
      case OPB, WBO -> new OpbWriter(lowered, text).write(format == Format.WBO, comments);
      case CNF, WCNF -> new DimacsWriter(lowered, text).write(format == Format.WCNF, comments);
      case MPS -> new MpsWriter(lowered, text).write(comments);
      case LP -> new LpWriter(lowered, text).write(comments);
    }
    text.flush();
    out.flush();
  }
}
