package org.putnam.model.io.opb;

import java.io.IOException;
import java.io.InputStream;
import org.putnam.model.io.text.Lexical;
import org.putnam.model.io.text.TextInput;

/**
 * Passes a stream through, and finds out whether it is plain OPB: the linear format of the
 * competition, in whole numbers, that proof checkers read. A proof can be about such a file itself.
 *
 * <p>{@link OpbReader} takes many dialects and keeps no trace of the spelling, so a finite
 * automaton watches the bytes. It may take a little more than the grammar, such as a row without a
 * relation, because it counts only if the reader takes the text too.
 */
public final class PlainOpbWatch extends InputStream {
  /** What has just been read. */
  private enum State {
    NOT_PLAIN,
    /** Nothing but comments, so the objective may follow. */
    TOP,
    TOP_COMMENT,
    TOP_RETURN,
    M,
    MI,
    MIN,
    STATEMENT,
    COMMENT,
    /** A carriage return, which in a comment must end the line. */
    RETURN,
    TERM,
    SIGN,
    DIGITS,
    COEFFICIENT,
    TILDE,
    FIRST_LETTER,
    NAME,
    ANGLE,
    RELATION,
    SIDE_SIGN,
    SIDE_DIGITS,
    SIDE
  }

  private static final State[] STATES = State.values();

  /** At 256 times a state plus a byte, one more than the next state; 0 until first needed. */
  private final byte[] moves = new byte[256 * STATES.length];

  private final InputStream in;
  private int state = State.TOP.ordinal();

  public PlainOpbWatch(InputStream in) {
    this.in = in;
  }

  /** Returns whether the text so far is plain OPB, given that the reader takes it as OPB. */
  public boolean isPlain() {
    return STATES[state] != State.NOT_PLAIN;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    for (int from = offset; from < offset + count && state != 0; from += TextInput.STRIDE) {
      follow(into, from, Math.min(from + TextInput.STRIDE, offset + count));
    }
    return count;
  }

  private void follow(byte[] bytes, int from, int to) {
    int now = state;
    for (int i = from; i < to; i++) {
      int move = 256 * now + (bytes[i] & 0xff);
      if (moves[move] == 0) {
        moves[move] = (byte) (next(STATES[now], bytes[i] & 0xff).ordinal() + 1);
      }
      now = moves[move] - 1;
    }
    state = now;
  }

  private static State next(State state, int c) {
    boolean space = c == ' ' || c == '\t' || c == '\r' || c == '\n';
    boolean sign = c == '+' || c == '-';
    boolean digit = Lexical.isDigit(c);
    boolean inName = digit || Lexical.isLetter(c) || "[]{}^".indexOf(c) >= 0;
    return switch (state) {
      case NOT_PLAIN -> State.NOT_PLAIN;
      case TOP -> space ? state : c == '*' ? State.TOP_COMMENT : c == 'm' ? State.M : start(c);
      case TOP_COMMENT -> c == '\n' ? State.TOP : c == '\r' ? State.TOP_RETURN : state;
      case TOP_RETURN -> c == '\r' ? state : only(c == '\n', State.TOP);
      case M -> only(c == 'i', State.MI);
      case MI -> only(c == 'n', State.MIN);
      case MIN -> space ? state : only(c == ':', State.TERM);
      case STATEMENT -> space ? state : c == '*' ? State.COMMENT : start(c);
      case COMMENT -> c == '\n' ? State.STATEMENT : c == '\r' ? State.RETURN : state;
      case RETURN -> c == '\r' ? state : only(c == '\n', State.STATEMENT);
      case TERM -> space ? state : c == ';' ? State.STATEMENT : start(c);
      case SIGN -> only(digit, State.DIGITS);
      case DIGITS -> digit ? state : space ? State.COEFFICIENT : end(c);
      case COEFFICIENT ->
          space
              ? state
              : c == '~' ? State.TILDE : Lexical.isLetter(c) ? State.FIRST_LETTER : end(c);
      case TILDE -> only(Lexical.isLetter(c), State.FIRST_LETTER);
      case FIRST_LETTER -> only(inName, State.NAME);
      case NAME -> inName ? state : sign ? State.NOT_PLAIN : next(State.TERM, c);
      case ANGLE -> only(c == '=', State.RELATION);
      case RELATION -> space ? state : sign ? State.SIDE_SIGN : only(digit, State.SIDE_DIGITS);
      case SIDE_SIGN -> only(digit, State.SIDE_DIGITS);
      case SIDE_DIGITS -> digit ? state : space ? State.SIDE : end(c);
      case SIDE -> space ? state : end(c);
    };
  }

  /** Returns the state after the first character of a term or a relation. */
  private static State start(int c) {
    return switch (c) {
      case '+', '-' -> State.SIGN;
      case '<', '>' -> State.ANGLE;
      case '=' -> State.RELATION;
      default -> only(Lexical.isDigit(c), State.DIGITS);
    };
  }

  private static State end(int c) {
    return only(c == ';', State.STATEMENT);
  }

  private static State only(boolean condition, State next) {
    return condition ? next : State.NOT_PLAIN;
  }
}
