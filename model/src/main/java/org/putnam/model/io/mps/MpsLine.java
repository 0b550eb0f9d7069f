package org.putnam.model.io.mps;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.model.io.ModelFileException;
import org.putnam.model.io.ModelFileException.Reason;
import org.putnam.model.io.text.InputLimits;
import org.putnam.model.io.text.ScannedNumber;
import org.putnam.model.io.text.TextInput;

/** One line of an MPS file, split at blanks (free format) or by position (fixed format). */
final class MpsLine {
  private static final int[] FIELD_STARTS = {1, 4, 14, 24, 39, 49};
  private static final int[] FIELD_ENDS = {3, 12, 22, 36, 47, 61};

  /** Punched cards carry a sequence number from here on. */
  private static final int CARD_END = 72;

  private static final int MAX_BYTES = 3 * InputLimits.NAME_BYTES + 3 * InputLimits.DIGITS;

  final List<String> words = new ArrayList<>();

  /** What the comments so far say of the sense, and on which line. */
  SenseComment sense = SenseComment.NONE;

  int senseLine;

  /** Whether the rows have begun. From there on, only a mark counts as a comment on the sense. */
  boolean pastHeading;

  private final TextInput in;
  private final RecentWords recent = new RecentWords();
  private byte[] bytes = new byte[128];
  private int length;
  private boolean started;

  MpsLine(TextInput in) {
    this.in = in;
  }

  /** Reads the next line that has content, and leaves the source at its end. */
  boolean next() throws IOException {
    do {
      if (started) {
        in.skipLine();
      }
      started = true;
      if (in.peek() == TextInput.END) {
        return false;
      }
      words.clear();
      if (in.peek() == '*') {
        comment();
      } else {
        split();
      }
    } while (words.isEmpty() || words.get(0).equals("*"));
    return true;
  }

  private void comment() throws IOException {
    SenseComment said = SenseComment.of(in.peekLine(SenseComment.MAX_BYTES));
    boolean isHint = said != SenseComment.NONE && !pastHeading && sense != SenseComment.NEGATED;
    if (!sense.isMark() && (said.isMark() || isHint)) {
      sense = said;
      senseLine = in.line();
    }
  }

  private void split() throws IOException {
    length = in.takeLine(bytes, 0);
    while (in.peek() != '\n' && in.peek() != TextInput.END) {
      if (length == MAX_BYTES) {
        throw in.error(Reason.TOO_LARGE, "a line is over the limit of " + MAX_BYTES + " bytes");
      }
      bytes = Arrays.copyOf(bytes, Math.min(MAX_BYTES, 2 * length));
      length = in.takeLine(bytes, length);
    }
    byte[] text = bytes;
    int end = length;
    for (int i = 0; i < end; i++) {
      int start = i;
      int hash = 0;
      for (; i < end && text[i] != ' '; i++) {
        hash = 31 * hash + text[i];
      }
      if (i > start) {
        words.add(word(start, i - start, hash));
      }
    }
  }

  private String word(int start, int count, int hash) throws ModelFileException {
    String word = recent.decode(bytes, start, count, hash);
    if (count > InputLimits.NAME_BYTES && !ScannedNumber.isNumber(word)) {
      throw in.error(
          Reason.TOO_LARGE, "a name is over the limit of " + InputLimits.NAME_BYTES + " bytes");
    }
    return word;
  }

  boolean isIndented() {
    return bytes[0] == ' ';
  }

  /** Returns the line without its first words. */
  String after(int count) {
    int from = 0;
    for (int i = 0; i < count; i++) {
      while (from < length && bytes[from] == ' ') {
        from++;
      }
      while (from < length && bytes[from] != ' ') {
        from++;
      }
    }
    return TextInput.decode(bytes, from, length - from).trim();
  }

  /** Returns the fixed fields that are not blank, or null if there is text between them. */
  @Nullable List<String> fields() {
    String text = TextInput.decode(bytes, 0, length);
    List<String> fields = new ArrayList<>();
    int done = 0;
    for (int i = 0; i < FIELD_STARTS.length; i++) {
      if (!slice(text, done, FIELD_STARTS[i]).isEmpty()) {
        return null;
      }
      done = FIELD_ENDS[i];
      String field = slice(text, FIELD_STARTS[i], done);
      if (!field.isEmpty()) {
        fields.add(field);
      }
    }
    return fields.isEmpty() || !slice(text, done, CARD_END).isEmpty() ? null : fields;
  }

  private static String slice(String text, int from, int to) {
    return from >= text.length() ? "" : text.substring(from, Math.min(to, text.length())).trim();
  }
}
