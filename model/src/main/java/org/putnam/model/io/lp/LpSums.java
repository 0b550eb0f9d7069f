package org.putnam.model.io.lp;

import java.io.IOException;
import java.math.BigDecimal;
import org.putnam.model.io.ModelFileException.Reason;
import org.putnam.model.io.content.DeclaredColumns;
import org.putnam.model.io.content.DeclaredColumns.Column;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.content.FileTerms;
import org.putnam.model.io.lp.LpTokens.Kind;
import org.putnam.model.io.text.InputLimits;
import org.putnam.model.io.text.ScannedNumber;
import org.putnam.model.io.text.TextInput;

/** Reads the sums of an LP file: linear terms, constants, and quadratic terms in brackets. */
final class LpSums {
  private static final BigDecimal HALF = BigDecimal.valueOf(5, 1);

  /** The constant part of the sum last read. */
  BigDecimal constant = BigDecimal.ZERO;

  /** That part's sign if it is infinite, and else 0. */
  int infinite;

  private final TextInput in;
  private final LpTokens tokens;
  private final FileContent content;
  private final DeclaredColumns columns;
  private final ScannedNumber coefficient = new ScannedNumber();

  /** The terms in square brackets, held until it is known whether "/ 2" follows. */
  private final FileTerms inside = new FileTerms();

  LpSums(TextInput in, LpTokens tokens, FileContent content, DeclaredColumns columns) {
    this.in = in;
    this.tokens = tokens;
    this.content = content;
    this.columns = columns;
  }

  /** Takes the sum last read to be empty. */
  void clear() {
    constant = BigDecimal.ZERO;
    infinite = 0;
  }

  /** Reads a sum, and adds its terms to the list. */
  void read(FileTerms into) throws IOException {
    clear();
    do {
      boolean negative = tokens.signs();
      if (tokens.take('[')) {
        quadratic(into, negative);
      } else if (tokens.isInfinity()) {
        infinite = negative ? -1 : 1;
        tokens.next();
      } else if (coefficient(negative) && !isFactor()) {
        constant = constant.add(coefficient.value());
      } else {
        into.add(coefficient, 2 * variable().index);
        if (tokens.is('*') || tokens.is('^')) {
          throw tokens.error(Reason.MALFORMED, "quadratic terms belong in square brackets");
        }
      }
      content.checkSize(in, 0, 0, 0);
    } while (tokens.is('+') || tokens.is('-'));
  }

  /** Returns whether a variable follows a number, and not the next section. */
  private boolean isFactor() throws IOException {
    if (tokens.take('*')) {
      return true;
    }
    return tokens.kind == Kind.NAME && !(tokens.startsLine && tokens.section() != null);
  }

  /** Reads a coefficient, and returns whether one was written. */
  private boolean coefficient(boolean negative) throws IOException {
    boolean written = tokens.kind == Kind.NUMBER;
    if (written) {
      coefficient.set(tokens.number);
      tokens.next();
    } else {
      coefficient.set(1);
    }
    if (negative) {
      coefficient.negate();
    }
    return written;
  }

  private void quadratic(FileTerms into, boolean negated) throws IOException {
    inside.truncate(0);
    while (!tokens.take(']')) {
      if (inside.size() > 0 && !tokens.is('+') && !tokens.is('-')) {
        throw tokens.expected("+, - or ]");
      }
      coefficient(tokens.signs() != negated);
      int first = 2 * variable().index;
      if (tokens.take('^')) {
        two();
        inside.add(coefficient, content.product(first, first));
      } else if (tokens.take('*')) {
        inside.add(coefficient, content.product(first, 2 * variable().index));
      } else {
        throw tokens.expected("* or ^");
      }
      content.checkSize(in, 0, 0, inside.size() + inside.wideBytes() / InputLimits.HEAP_PER_TERM);
    }
    boolean halved = tokens.take('/');
    if (halved) {
      two();
    }
    for (int i = 0; i < inside.size(); i++) {
      into.add(inside.coefficient(i).multiply(halved ? HALF : BigDecimal.ONE), inside.atom(i));
    }
  }

  private void two() throws IOException {
    if (tokens.kind != Kind.NUMBER || tokens.number.value().compareTo(BigDecimal.valueOf(2)) != 0) {
      throw tokens.expected("2");
    }
    tokens.next();
  }

  /** Reads a name, which declares its column if it is new. */
  Column variable() throws IOException {
    if (tokens.kind != Kind.NAME) {
      throw tokens.expected("a variable");
    }
    Column column = columns.findOrAdd(tokens.text);
    tokens.next();
    return column;
  }
}
