package org.putnam.model.io.text;

import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.putnam.model.io.ModelFileException;
import org.putnam.model.io.ModelFileException.Reason;

/** The number last read, held exactly, and without an object when it fits a long and a scale. */
public final class ScannedNumber {
  private static final int LONG_DIGITS = 18;

  /** Rows have few different right-hand sides, so the recent ones are shared. */
  private final @Nullable BigDecimal[] recent = new BigDecimal[256];

  // The value is `wide` if that is not null, and otherwise unscaled / 10^scale.
  public long unscaled;
  public int scale;
  public @Nullable BigDecimal wide;

  public void set(long value) {
    unscaled = value;
    scale = 0;
    wide = null;
  }

  public void set(BigDecimal value) {
    // Stripping is quadratic in the zeros, so a long integer is left as it is.
    BigDecimal plain = value.scale() > 0 ? value.stripTrailingZeros() : value;
    plain = plain.scale() < 0 ? plain.setScale(0) : plain;
    boolean fits = plain.unscaledValue().bitLength() < 63 && plain.scale() <= Byte.MAX_VALUE;
    unscaled = fits ? plain.unscaledValue().longValue() : 0;
    scale = fits ? plain.scale() : 0;
    wide = fits ? null : plain;
  }

  public void set(ScannedNumber other) {
    unscaled = other.unscaled;
    scale = other.scale;
    wide = other.wide;
  }

  public void negate() {
    unscaled = -unscaled;
    wide = wide == null ? null : wide.negate();
  }

  public BigDecimal value() {
    if (wide != null || scale != 0) {
      return wide != null ? wide : BigDecimal.valueOf(unscaled, scale);
    }
    int slot = (int) unscaled & (recent.length - 1);
    BigDecimal known = recent[slot];
    if (known == null || known.longValue() != unscaled) {
      known = BigDecimal.valueOf(unscaled);
      recent[slot] = known;
    }
    return known;
  }

  /** Returns whether a number without a sign starts here. */
  public static boolean isAt(TextInput in) throws IOException {
    return Lexical.isDigit(in.peek()) || (in.peek() == '.' && Lexical.isDigit(in.peek(1)));
  }

  /** Reads a number without a sign, which must start here. */
  public void read(TextInput in) throws IOException {
    long value = 0;
    int digits = 0;
    int c = in.peek();
    while (c >= '0' && c <= '9' && digits < LONG_DIGITS) {
      value = 10 * value + (c - '0');
      digits++;
      in.skip();
      c = in.peek();
    }
    if (c != '.' && (c | 0x20) != 'e' && !Lexical.isDigit(c)) {
      set(value);
      return;
    }
    StringBuilder text = new StringBuilder().append(value);
    digits(in, text);
    if (in.take('.')) {
      digits(in, text.append('.'));
    }
    if ((in.peek() | 0x20) == 'e') {
      int sign = in.peek(1) == '+' || in.peek(1) == '-' ? 1 : 0;
      if (Lexical.isDigit(in.peek(1 + sign))) {
        for (int i = 0; i <= sign; i++) {
          text.append((char) in.peek());
          in.skip();
        }
        digits(in, text);
      }
    }
    parse(text.toString(), in);
  }

  private static void digits(TextInput in, StringBuilder text) throws IOException {
    while (Lexical.isDigit(in.peek())) {
      if (text.length() > InputLimits.DIGITS + LONG_DIGITS) {
        throw tooLong(in);
      }
      text.append((char) in.peek());
      in.skip();
    }
  }

  /** Returns whether a whole word is a number, with D allowed for E as in Fortran. */
  public static boolean isNumber(String text) {
    int i = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
    int digits = 0;
    boolean point = false;
    for (; i < text.length() && !isExponentMark(text.charAt(i)); i++) {
      if (Lexical.isDigit(text.charAt(i))) {
        digits++;
      } else if (text.charAt(i) == '.' && !point) {
        point = true;
      } else {
        return false;
      }
    }
    boolean signed = text.startsWith("+", i + 1) || text.startsWith("-", i + 1);
    return digits > 0 && (i == text.length() || Lexical.isDigits(text, i + (signed ? 2 : 1)));
  }

  private static boolean isExponentMark(char c) {
    return c == 'e' || c == 'E' || c == 'd' || c == 'D';
  }

  /**
   * Takes a word if it is a number without an exponent whose digits fit a long, and returns whether
   * it is.
   */
  public boolean parseShort(String text) {
    int length = text.length();
    char first = length == 0 ? ' ' : text.charAt(0);
    long value = 0;
    int digits = 0;
    int point = -1;
    for (int i = first == '+' || first == '-' ? 1 : 0; i < length; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && ++digits <= LONG_DIGITS) {
        value = 10 * value + (c - '0');
      } else if (c == '.' && point < 0) {
        point = i;
      } else {
        return false;
      }
    }
    if (digits == 0) {
      return false;
    }
    int places = point < 0 ? 0 : length - point - 1;
    for (; places > 0 && value % 10 == 0; places--) {
      value /= 10;
    }
    set(first == '-' ? -value : value);
    scale = places;
    return true;
  }

  /** Takes a word that {@link #isNumber}. The source gives an error its place. */
  public void parse(String text, TextInput in) throws ModelFileException {
    if (parseShort(text)) {
      return;
    }
    int mark = 0;
    int digits = 0;
    for (; mark < text.length() && !isExponentMark(text.charAt(mark)); mark++) {
      digits += Lexical.isDigit(text.charAt(mark)) ? 1 : 0;
    }
    int point = text.indexOf('.');
    if (digits > InputLimits.DIGITS) {
      throw tooLong(in);
    }
    int exponent = 0;
    for (int i = mark + 1; i < text.length() && exponent <= InputLimits.EXPONENT; i++) {
      exponent = Lexical.isDigit(text.charAt(i)) ? 10 * exponent + (text.charAt(i) - '0') : 0;
    }
    if (exponent > InputLimits.EXPONENT) {
      throw in.error(
          Reason.TOO_LARGE,
          "the exponent of "
              + Lexical.show(text)
              + " is over the limit of "
              + InputLimits.EXPONENT);
    }
    exponent = text.startsWith("-", mark + 1) ? -exponent : exponent;
    if ((point < 0 ? 0 : mark - point - 1) - Math.min(0, exponent) > InputLimits.EXPONENT) {
      throw in.error(
          Reason.TOO_LARGE,
          "a number is over the limit of " + InputLimits.EXPONENT + " decimal places");
    }
    set(new BigDecimal(text.substring(0, mark)).scaleByPowerOfTen(exponent));
  }

  private static ModelFileException tooLong(TextInput in) {
    return in.error(
        Reason.TOO_LARGE, "a number is over the limit of " + InputLimits.DIGITS + " digits");
  }
}
