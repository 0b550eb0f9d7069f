package org.putnam.model.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.putnam.model.io.ModelFile.Codec;
import org.putnam.model.io.ModelFile.Format;
import org.putnam.model.io.ModelFileException.Reason;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.dimacs.DimacsReader;
import org.putnam.model.io.lp.LpReader;
import org.putnam.model.io.mps.MpsReader;
import org.putnam.model.io.opb.OpbReader;
import org.putnam.model.io.opb.PlainOpbWatch;
import org.putnam.model.io.text.TextInput;
import org.putnam.model.io.text.UnpackingStream;

/**
 * A file as its format's reader has parsed it.
 *
 * @param isPlainOpb see {@link ModelFile#isPlainOpb}
 */
record FileInput(FileContent content, Format format, boolean isPlainOpb) {
  /** Unpacks and parses a stream, in the stated format or else that of its name or its content. */
  static FileInput read(InputStream in, String name, @Nullable Format stated, @Nullable Codec codec)
      throws IOException {
    try (InputStream plain = UnpackingStream.open(in, name, codec)) {
      PlainOpbWatch watch = new PlainOpbWatch(plain);
      TextInput source = new TextInput(watch, name);
      if (source.isBlank()) {
        throw new ModelFileException(Reason.MALFORMED, name, 0, 0, "is empty");
      }
      Format known = stated != null ? stated : formatOfName(name);
      FileInput file = parse(source, known != null ? known : FormatDetection.of(source), watch);
      file.content.terms.resize(file.content.terms.size());
      return file;
    }
  }

  private static FileInput parse(TextInput source, Format format, PlainOpbWatch watch)
      throws IOException {
    if (format == Format.MPS) {
      return new FileInput(new MpsReader(source).read(), format, false);
    } else if (format == Format.LP) {
      return new FileInput(new LpReader(source).read(), format, false);
    } else if (format == Format.CNF || format == Format.WCNF) {
      FileContent content = new DimacsReader(source, format == Format.WCNF).read();
      return new FileInput(content, content.optimizes ? Format.WCNF : Format.CNF, false);
    }
    OpbReader reader = new OpbReader(source);
    FileContent content = reader.read();
    return reader.isWbo()
        ? new FileInput(content, Format.WBO, false)
        : new FileInput(content, Format.OPB, watch.isPlain());
  }

  /** Returns the format that a file name shows, if any. */
  static @Nullable Format formatOfName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    lower = packing(lower) == null ? lower : lower.substring(0, lower.lastIndexOf('.'));
    return switch (lower.substring(Math.max(0, lower.lastIndexOf('.')))) {
      case ".opb", ".pb" -> Format.OPB;
      case ".wbo" -> Format.WBO;
      case ".cnf", ".dimacs" -> Format.CNF;
      case ".wcnf" -> Format.WCNF;
      case ".mps" -> Format.MPS;
      case ".lp" -> Format.LP;
      default -> null;
    };
  }

  /** Returns the kind of compression that a file name shows, if any. */
  static @Nullable String packing(String name) {
    return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".gz" -> "gzip";
      case ".bz2" -> "bzip2";
      case ".xz" -> "xz";
      default -> null;
    };
  }
}
