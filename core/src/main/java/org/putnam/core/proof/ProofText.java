package org.putnam.core.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.problem.Literals;

/**
 * The bytes of a proof. Each token is written with the blank that follows it.
 *
 * <p>Nearly every token fits a <em>word</em>: a {@code long} of up to eight bytes, the first one
 * lowest. That spares the calls and the copying which would otherwise be most of a proof's cost.
 */
final class ProofText {
  static final long POL = word("pol ");
  static final long RUP = word("rup ");
  static final long PBC = word("pbc ");
  static final long RED = word("red ");
  static final long QED = word("qed ");
  static final long AT_LEAST = word(">= ");
  private static final long TO_ONE = word("-> 1 ");
  private static final long TO_ZERO = word("-> 0 ");
  static final long END = word(";\n");
  private static final long SUBPROOF = word("subproof");

  /** Large enough that the system calls cost little beside the formatting. */
  private static final int BUFFER_BYTES = 1 << 15;

  /** A number below this fits a word with its blank. */
  private static final int WORD_LIMIT = 10_000_000;

  /** Stands for a name that does not fit a word beside a negation. */
  private static final long LONG_NAME = -1;

  private final OutputStream out;

  /** It has room for a word beyond {@link #BUFFER_BYTES}, and is drained before that is used up. */
  private final byte[] buffer = new byte[BUFFER_BYTES + Long.BYTES];

  private int end;
  private boolean muted;
  private final List<String> names;

  /** By variable: its name's word, {@link #LONG_NAME}, or 0 until it is first written. */
  private long[] words;

  /** What the names of the proof's own variables start with, and no name of the formula does. */
  private final String prefix;

  ProofText(List<String> names, OutputStream out) {
    this.out = out;
    this.names = names;
    words = new long[names.size()];
    String own = "_";
    for (String name : names) {
      while (name.startsWith(own)) {
        own = own.concat("_");
      }
    }
    prefix = own;
  }

  boolean isMuted() {
    return muted;
  }

  /** While it is muted, what is written is dropped. */
  void setMuted(boolean value) {
    if (value != muted) {
      drain(false);
      muted = value;
    }
  }

  /** Returns the word of at most eight characters of ASCII. */
  private static long word(String text) {
    long word = 0;
    for (int i = text.length() - 1; i >= 0; i--) {
      word = (word << Byte.SIZE) | text.charAt(i);
    }
    return word;
  }

  /** Writes a word as it is. */
  void put(long word) {
    byte[] bytes = buffer;
    int at = end;
    for (long rest = word; rest != 0; rest >>>= Byte.SIZE) {
      bytes[at++] = (byte) rest;
    }
    end = at;
    if (at >= BUFFER_BYTES) {
      drain(false);
    }
  }

  /** Writes any text as it is, slowly. */
  void put(String text) {
    for (byte next : text.getBytes(UTF_8)) {
      put(next & 0xFF);
    }
  }

  void operator(char symbol) {
    put(symbol | (' ' << Byte.SIZE));
  }

  /** Writes a number of any length, given in decimal. */
  void number(String digits) {
    put(digits);
    put(' ');
  }

  void number(long value) {
    assert value >= 0;
    if (value < WORD_LIMIT) {
      put(digits((int) value, ' '));
    } else {
      wideNumber(value, ' ');
    }
  }

  /** Writes a number in groups of seven digits, and then a byte unless that is 0. */
  private void wideNumber(long value, int last) {
    if (value < WORD_LIMIT) {
      put(digits((int) value, last));
    } else {
      long high = value / WORD_LIMIT;
      wideNumber(high, 0);
      // A leading 1 keeps the zeros, and is shifted out.
      put(digits((int) (value - high * WORD_LIMIT) + WORD_LIMIT, 0) >>> Byte.SIZE);
      put(last);
    }
  }

  /** Returns the word of a number's digits and what follows them. */
  private static long digits(int value, long after) {
    long word = after;
    int rest = value;
    do {
      // The first compiler does not turn a division by 10 into this product.
      int next = (int) ((rest * 0xCCCCCCCDL) >>> 35);
      word = (word << Byte.SIZE) | ('0' + rest - 10 * next);
      rest = next;
    } while (rest != 0);
    return word;
  }

  void literal(int literal) {
    int variable = literal >> 1;
    long word = variable < words.length ? words[variable] : 0;
    if (word > 0) {
      put(Literals.isPositive(literal) ? word : (word << Byte.SIZE) | '~');
    } else {
      spell(literal);
    }
  }

  /** Writes the part of a witness that makes a literal true. */
  void assignment(int literal) {
    literal(literal & ~1);
    put(Literals.isPositive(literal) ? TO_ONE : TO_ZERO);
  }

  void openSubproof() {
    put(SUBPROOF);
    put('\n');
  }

  /** Writes a literal whose name is new or long. */
  private void spell(int literal) {
    int variable = Literals.variable(literal);
    if (variable >= words.length) {
      words = Arrays.copyOf(words, 2 * variable + 1);
    }
    boolean isOwn = variable >= names.size();
    String name = isOwn ? prefix : names.get(variable);
    int number = variable - names.size() + 1;
    if (words[variable] == 0) {
      words[variable] =
          prepend(name, !isOwn ? ' ' : number < WORD_LIMIT ? digits(number, ' ') : -1);
    }
    if (words[variable] != LONG_NAME) {
      literal(literal);
      return;
    }
    put(Literals.isPositive(literal) ? 0 : '~');
    for (int i = 0; i < name.length(); i++) {
      assert name.charAt(i) < 0x80 : "the format's names are ASCII";
      put(name.charAt(i));
    }
    if (isOwn) {
      number(number);
    } else {
      put(' ');
    }
  }

  /** Returns the word of a text and then another word, or {@link #LONG_NAME}. */
  private static long prepend(String text, long after) {
    int free = Long.numberOfLeadingZeros(after) / Byte.SIZE;
    return text.length() < free ? (after << (Byte.SIZE * text.length())) | word(text) : LONG_NAME;
  }

  void flush() {
    drain(true);
  }

  private void drain(boolean flush) {
    try {
      out.write(buffer, 0, muted ? 0 : end);
      end = 0;
      if (flush) {
        out.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
