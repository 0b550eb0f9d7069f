package org.putnam.model.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.putnam.model.io.ModelFileException;
import org.putnam.model.io.ModelFileException.Reason;

/**
 * The text of a file as a stream of bytes that knows its line and column. The differences between
 * editors end here: parsers see UTF-8, one kind of line end, and no blank but the space and the
 * tab.
 */
public final class TextInput {
  public static final int END = -1;

  /** How far a parser may look ahead. */
  public static final int LOOKAHEAD = 1 << 20;

  /**
   * A pass over a buffer calls a method for each so many bytes. The JVM compiles that method within
   * a few thousand bytes, whereas it would interpret one long loop for 60,000.
   */
  public static final int STRIDE = 32;

  public final String file;
  private final InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private int position;

  // The bytes before `limit` are normalized. Those from there to `filled` are held back until the
  // next read, since they may be the start of a character of several bytes.
  private int limit;
  private int filled;
  private boolean ended;
  private long discarded;
  private long total;
  private int line = 1;
  private long lineStart;
  private byte[] word = new byte[64];
  private int wordLength;

  public TextInput(InputStream plain, String file) throws IOException {
    this.file = file;
    in = Utf8Transcoder.toUtf8(plain);
  }

  /** Returns the next byte, or {@link #END}. */
  public int peek() throws IOException {
    return position < limit ? buffer[position] & 0xff : peek(0);
  }

  public int peek(int ahead) throws IOException {
    while (position + ahead >= limit) {
      if (ended || ahead > LOOKAHEAD) {
        return END;
      }
      fill();
    }
    return buffer[position + ahead] & 0xff;
  }

  /** Passes a byte that has been peeked at and is no line end. */
  public void skip() {
    position++;
  }

  public void skip(int count) {
    position += count;
  }

  public boolean take(int expected) throws IOException {
    if (peek() != expected) {
      return false;
    }
    position++;
    return true;
  }

  /** Passes spaces and tabs, and returns the byte after them. */
  public int skipBlanks() throws IOException {
    int c = peek();
    while (c == ' ' || c == '\t') {
      position++;
      c = peek();
    }
    return c;
  }

  /** Passes blanks and line ends, and returns the byte after them. */
  public int skipSpace() throws IOException {
    int c = skipBlanks();
    while (c == '\n') {
      skipLine();
      c = skipBlanks();
    }
    return c;
  }

  /** Passes the rest of the line and its end. */
  public void skipLine() throws IOException {
    for (int c = peek(); c != END; c = peek()) {
      position++;
      if (c == '\n') {
        line += line < Integer.MAX_VALUE ? 1 : 0;
        lineStart = discarded + position;
        return;
      }
    }
  }

  /**
   * Moves bytes of this line into an array from an index on, until the line ends or the array is
   * full, and returns the index after them. Tabs become spaces.
   */
  public int takeLine(byte[] into, int from) throws IOException {
    int to = from;
    while (to < into.length && peek() != '\n' && peek() != END) {
      byte[] bytes = buffer;
      int stop = position + Math.min(limit - position, into.length - to);
      int at = position;
      for (byte c; at < stop && (c = bytes[at]) != '\n'; at++) {
        into[to++] = c == '\t' ? (byte) ' ' : c;
      }
      position = at;
    }
    return to;
  }

  /** Returns whether nothing but space is left, and passes nothing. */
  public boolean isBlank() throws IOException {
    int ahead = 0;
    while (peek(ahead) == ' ' || peek(ahead) == '\t' || peek(ahead) == '\n') {
      ahead++;
    }
    return ended && position + ahead >= limit;
  }

  public int line() {
    return line;
  }

  public int column() {
    return (int) Math.min(Integer.MAX_VALUE, discarded + position - lineStart + 1);
  }

  /** Moves the byte that has been peeked at into the word being gathered. */
  public void keep() throws ModelFileException {
    if (wordLength == word.length) {
      if (wordLength >= InputLimits.NAME_BYTES) {
        throw error(
            Reason.TOO_LARGE, "a name is over the limit of " + InputLimits.NAME_BYTES + " bytes");
      }
      word = Arrays.copyOf(word, Math.min(InputLimits.NAME_BYTES, 2 * wordLength));
    }
    word[wordLength++] = buffer[position++];
  }

  /** Returns the word that has been gathered, and starts another. */
  public String kept() {
    int length = wordLength;
    wordLength = 0;
    return decode(word, 0, length);
  }

  /** Reads up to the next blank or line end. */
  public String word() throws IOException {
    while (peek() > ' ') {
      keep();
    }
    return kept();
  }

  /** Reads a name in double quotes, in which a backslash protects a quote or a backslash. */
  public String quoted() throws IOException {
    return quoted(false);
  }

  /** Like {@link #quoted()}, and if asked also reads the escapes of {@link Lexical#inSolution}. */
  public String quoted(boolean escapes) throws IOException {
    StringBuilder name = new StringBuilder();
    skip();
    while (!take('"')) {
      if (escapes && isEscape()) {
        name.append(kept()).append((char) HexFormat.fromHexDigits(decode(buffer, position + 2, 4)));
        skip(6);
        continue;
      }
      if (peek() == '\\' && (peek(1) == '"' || peek(1) == '\\')) {
        skip();
      }
      if (peek() == END || peek() == '\n') {
        throw expected("the closing quote of a name");
      }
      keep();
    }
    if (name.append(kept()).length() == 0) {
      throw malformed("a name is empty");
    }
    return name.toString();
  }

  private boolean isEscape() throws IOException {
    boolean escape = peek() == '\\' && peek(1) == 'u';
    for (int i = 2; escape && i < 6; i++) {
      escape = HexFormat.isHexDigit(peek(i));
    }
    return escape;
  }

  /** Returns the rest of the line, or its first {@code maxBytes} bytes, and passes nothing. */
  public String peekLine(int maxBytes) throws IOException {
    int length = 0;
    while (length < maxBytes && peek(length) != '\n' && peek(length) != END) {
      length++;
    }
    return decode(buffer, position, length);
  }

  /** Decodes UTF-8, or Latin-1 where that fails, so that different bytes stay different names. */
  public static String decode(byte[] bytes, int from, int length) {
    String text = new String(bytes, from, length, StandardCharsets.UTF_8);
    return text.indexOf(0xfffd) < 0
        ? text
        : new String(bytes, from, length, StandardCharsets.ISO_8859_1);
  }

  public ModelFileException error(Reason reason, String cause) {
    return new ModelFileException(reason, file, line, column(), cause);
  }

  public ModelFileException malformed(String cause) {
    return error(Reason.MALFORMED, cause);
  }

  /** Returns an error that says what should stand here and what does. */
  public ModelFileException expected(String what) throws IOException {
    int c = peek();
    if (c == END || c == '\n') {
      return malformed("expected " + what + ", found the end of the " + (c < 0 ? "file" : "line"));
    }
    int length = 1;
    while (length < 30 && peek(length) > ' ') {
      length++;
    }
    return malformed(
        "expected " + what + ", found " + Lexical.show(decode(buffer, position, length)));
  }

  private void fill() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException(file + ": reading was interrupted");
    }
    if (position > 0) {
      System.arraycopy(buffer, position, buffer, 0, filled - position);
      discarded += position;
      limit -= position;
      filled -= position;
      position = 0;
    }
    if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    int count = in.read(buffer, filled, buffer.length - filled);
    ended = count < 0;
    filled += Math.max(0, count);
    total += Math.max(0, count);
    if (total > InputLimits.TEXT_BYTES) {
      throw error(
          Reason.TOO_LARGE,
          "the text is over the limit of " + (InputLimits.TEXT_BYTES >> 30) + " GiB");
    }
    normalize();
  }

  /** Returns whether the next {@link #STRIDE} bytes are all printable ASCII, tabs or line feeds. */
  private static boolean isNormal(byte[] bytes, int from) {
    for (int i = from; i < from + STRIDE; i++) {
      byte c = bytes[i];
      if (c < ' ' && c != '\n' && c != '\t') {
        return false;
      }
    }
    return true;
  }

  /** Normalizes line ends, blanks and minus signs in the bytes from {@link #limit} on, in place. */
  private void normalize() throws ModelFileException {
    byte[] bytes = buffer;
    int stop = ended ? filled : filled - 2;
    int from = limit;
    while (from + STRIDE <= stop && isNormal(bytes, from)) {
      from += STRIDE;
    }
    int to = from;
    while (from < stop) {
      int c = bytes[from++] & 0xff;
      if (c < ' ' || c > 0x7f) {
        int second = from < filled ? bytes[from] & 0xff : 0;
        int three = (c << 16) | (second << 8) | (from + 1 < filled ? bytes[from + 1] & 0xff : 0);
        if (c == 0) {
          throw new ModelFileException(
              Reason.MALFORMED, file, 0, 0, "holds a zero byte: it is damaged, or is not text");
        } else if (c == 0x1b && second == '[') {
          throw new ModelFileException(
              Reason.MALFORMED, file, 0, 0, "holds a terminal's colour codes: remove them");
        } else if (c == '\r') {
          from += second == '\n' ? 1 : 0;
          c = '\n';
        } else if (c == '\f' || c == 0x0b || c == 0x1a) {
          c = ' ';
        } else if (c == 0xc2 && second == 0xa0) { // no-break space
          from++;
          c = ' ';
        } else if (three == 0xe28892) { // minus sign
          from += 2;
          c = '-';
        } else if (three == 0xefbbbf || three == 0xe2808b) { // byte-order mark, zero-width space
          from += 2;
          continue;
        }
      }
      bytes[to++] = (byte) c;
    }
    System.arraycopy(bytes, from, bytes, to, filled - from);
    filled -= from - to;
    limit = to;
  }
}
