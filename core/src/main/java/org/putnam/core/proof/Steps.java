package org.putnam.core.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.problem.Literals;

/**
 * The steps of a cutting-planes derivation, recorded to become one {@code pol} line. It starts as
 * {@code 0 >= 0}, and does no arithmetic: {@link Derivation} is the twin that does.
 */
public final class Steps {
  /** The operations of reverse Polish notation. Each is followed by one operand in the code. */
  private static final int ROW = 0;

  private static final int FACT = 1;
  private static final int LITERAL = 2;
  private static final int NUMBER = 3;
  private static final int WIDE_NUMBER = 4;
  private static final int OPERATOR = 5;

  /** The operation takes the low bits of a word of the code, and its operand the rest. */
  private static final int OPERATION_BITS = 3;

  private static final int OPERATION_MASK = (1 << OPERATION_BITS) - 1;
  private static final long PLUS = ((long) '+' << OPERATION_BITS) | OPERATOR;

  /** A shorter sum is quick to check in any order. */
  private static final int MIN_BALANCED_CODE = 128;

  /** A number from here on does not fit beside its operation. */
  private static final long WIDE = 1L << (Long.SIZE - OPERATION_BITS);

  private final Ledger ledger;
  private long[] code = new long[8];
  private int size;

  /** The operands of {@link #FACT} and {@link #WIDE_NUMBER}, in the order of the code. */
  private final List<Object> objects = new ArrayList<>();

  /** Whether the last step added a literal's axiom. */
  private boolean afterAxiom;

  Steps(Ledger ledger) {
    this.ledger = ledger;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** Returns the number of tokens in its line. */
  public int length() {
    return size;
  }

  public void clear() {
    size = 0;
    objects.clear();
  }

  private void push(int operation, long operand) {
    if (size == code.length) {
      code = Arrays.copyOf(code, 2 * size);
    }
    code[size++] = (operand << OPERATION_BITS) | operation;
    afterAxiom = false;
  }

  private Steps apply(long number, char operator) {
    if (number >= WIDE) {
      return apply(BigInteger.valueOf(number), operator);
    } else if (number != 1 && size > 0) {
      push(NUMBER, number);
      push(OPERATOR, operator);
    }
    return this;
  }

  private Steps apply(BigInteger number, char operator) {
    if (number.bitLength() <= Long.SIZE - OPERATION_BITS) {
      return apply(number.longValue(), operator);
    } else if (size > 0) {
      objects.add(number);
      push(WIDE_NUMBER, 0);
      push(OPERATOR, operator);
    }
    return this;
  }

  /** Adds the operand that starts at a place in the code to what came before it, if anything. */
  private Steps addFrom(int start) {
    if (start > 0) {
      push(OPERATOR, '+');
    }
    return this;
  }

  /** Adds a row. {@link Proof#NONE} stands for {@code 0 >= 0}, here and below. */
  public Steps add(int id) {
    return add(1, id);
  }

  public Steps add(long multiplier, int id) {
    if (id == Proof.NONE || multiplier == 0) {
      return this;
    }
    int start = size;
    push(ROW, id);
    return (multiplier == 1 ? this : multiply(multiplier)).addFrom(start);
  }

  public Steps add(BigInteger multiplier, int id) {
    if (id == Proof.NONE || multiplier.signum() == 0) {
      return this;
    }
    int start = size;
    push(ROW, id);
    return multiply(multiplier).addFrom(start);
  }

  public Steps add(long multiplier, Fact fact) {
    if (multiplier == 0) {
      return this;
    }
    int start = size;
    objects.add(fact);
    push(FACT, 0);
    return multiply(multiplier).addFrom(start);
  }

  public Steps add(long multiplier, Steps other) {
    if (other.isEmpty() || multiplier == 0) {
      return this;
    }
    int start = size;
    if (size + other.size > code.length) {
      code = Arrays.copyOf(code, Math.max(2 * size, size + other.size + 4));
    }
    System.arraycopy(other.code, 0, code, size, other.size);
    size += other.size;
    objects.addAll(other.objects);
    return multiply(multiplier).addFrom(start);
  }

  /** Adds {@code coefficient * literal >= 0}. */
  public Steps addAxiom(long coefficient, int literal) {
    if (coefficient != 0) {
      int start = size;
      push(LITERAL, ledger.proofLiteral(literal));
      multiply(coefficient).addFrom(start);
      afterAxiom = true;
    }
    return this;
  }

  public Steps addAxiom(BigInteger coefficient, int literal) {
    if (coefficient.signum() != 0) {
      int start = size;
      push(LITERAL, ledger.proofLiteral(literal));
      multiply(coefficient).addFrom(start);
    }
    return this;
  }

  /** Weakens away a whole term, given its literal and its coefficient. */
  public Steps drop(long coefficient, int literal) {
    // CakePB takes one pass for a run of axioms or of weakenings, but one for each change.
    if (afterAxiom) {
      return addAxiom(coefficient, Literals.not(literal));
    }
    push(LITERAL, ledger.proofLiteral(literal) & ~1);
    push(OPERATOR, 'w');
    return this;
  }

  public Steps multiply(long factor) {
    return apply(factor, '*');
  }

  public Steps multiply(BigInteger factor) {
    return apply(factor, '*');
  }

  public Steps divide(long divisor) {
    return apply(divisor, 'd');
  }

  public Steps divide(BigInteger divisor) {
    return apply(divisor, 'd');
  }

  public Steps saturate() {
    if (size > 0) {
      push(OPERATOR, 's');
    }
    return this;
  }

  /**
   * Regroups a sum of many operands as a balanced tree. CakePB copies the partial sum at each
   * addition, so a long chain of short rows would take it quadratic time. The steps must be nothing
   * but additions, of rows that do not cancel each other to a negative degree.
   */
  public Steps balanced() {
    if (size < MIN_BALANCED_CODE) {
      return this;
    }
    long[] chain = code;
    int length = size;
    code = new long[length];
    size = 0;
    int operands = 0;
    for (int i = 0, depth = 0; i < length; i++) {
      boolean isOperator = (chain[i] & OPERATION_MASK) == OPERATOR;
      depth += isOperator ? -1 : 1;
      if (depth == 1 && chain[i] == PLUS) {
        continue;
      } else if (depth == 2 && !isOperator && !isFactor(chain[i])) {
        // An operand starts, so the last one is complete. Trees of equal size are joined.
        join(Integer.numberOfTrailingZeros(++operands));
      }
      code[size++] = chain[i];
    }
    join(Integer.numberOfTrailingZeros(++operands) + Integer.bitCount(operands) - 1);
    return this;
  }

  private static boolean isFactor(long word) {
    return (word & OPERATION_MASK) == NUMBER || (word & OPERATION_MASK) == WIDE_NUMBER;
  }

  private void join(int additions) {
    for (int i = 0; i < additions; i++) {
      push(OPERATOR, '+');
    }
  }

  /** Returns the result of the steps so far, to be written if it is ever used. */
  public Fact toFact() {
    return ledger.steps().add(1, this).intoFact();
  }

  /** Does the same for steps that will not change any more. */
  Fact intoFact() {
    return size == 1 && operation(0) == FACT
        ? (Fact) objects.get(0)
        : ledger.lazily(this::writeCopy);
  }

  /** Writes the facts among the operands, which cannot be done within a subproof. */
  public Steps prepare() {
    for (int i = 0; i < objects.size(); i++) {
      if (objects.get(i) instanceof Fact fact) {
        fact.id();
      }
    }
    return this;
  }

  /** Writes the row, and returns its identity, which the caller may {@link Ledger#release}. */
  public int write() {
    boolean isOneRow = size == 1 && operation(0) == ROW;
    return isOneRow && ledger.isPinned((int) operand(0)) ? (int) operand(0) : writeCopy();
  }

  private int writeCopy() {
    if (size == 0) {
      return ledger.claim(0).byPropagation(Claim.NEGATION);
    }
    prepare();
    ProofText text = ledger.proof.text;
    text.put(ProofText.POL);
    for (int i = 0, next = 0; i < size; i++) {
      long operand = code[i] >>> OPERATION_BITS;
      switch ((int) code[i] & OPERATION_MASK) {
        case ROW, NUMBER -> text.number(operand);
        case LITERAL -> text.literal((int) operand);
        case OPERATOR -> text.operator((char) operand);
        case FACT -> text.number(((Fact) objects.get(next++)).id());
        default -> text.number(objects.get(next++).toString());
      }
    }
    return ledger.proof.endStep();
  }

  private int operation(int place) {
    return (int) code[place] & OPERATION_MASK;
  }

  private long operand(int place) {
    return code[place] >>> OPERATION_BITS;
  }
}
