package org.putnam.model.formula;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Domain;
import org.putnam.model.Expression;
import org.putnam.model.IntegerVariable;
import org.putnam.model.Literal;
import org.putnam.model.Rational;
import org.putnam.model.RealVariable;
import org.putnam.model.Variable;

/**
 * An integer or real variable, as the rest of the module sees it. It equals only itself.
 *
 * <p>An integer with both bounds is also {@code lower + b0 + 2 b1 + 4 b2 + ...} over 0-1 variables,
 * its <em>bits</em>. They have their indices in the model from the start, but are made only when
 * somebody asks for them.
 */
public final class Column extends Quantity {
  /** How the variable was declared. */
  public enum Kind {
    /**
     * By two numbers. Its bits count among the forced literals, and with one value it is a
     * constant.
     */
    BINARY_NUMBER,
    INTEGER,
    REAL
  }

  /** What a column is, before it has its place in a model. The key is null if it has none. */
  public record Declaration(String family, @Nullable Object key, Kind kind, Domain domain) {
    boolean hasBits() {
      return kind != Kind.REAL && domain.lower().isPresent() && domain.upper().isPresent();
    }

    BigInteger range() {
      return domain
          .upper()
          .orElseThrow()
          .numerator()
          .subtract(domain.lower().orElseThrow().numerator());
    }

    public int bitCount() {
      return hasBits() ? range().bitLength() : 0;
    }

    @Override
    public String toString() {
      return key == null ? family : family + "[" + key + "]";
    }
  }

  /** The key of one bit. */
  public record Bit(Column column, int place) {
    /** Returns the bit's value where its column has this one. */
    public boolean isSetIn(Rational value) {
      return column.offsetOf(value).testBit(place);
    }

    @Override
    public String toString() {
      return "bit " + place;
    }
  }

  /** The place among the model's columns. */
  public final int ordinal;

  public final int bitCount;

  /** The {@link IntegerVariable} or {@link RealVariable} that the user holds. */
  public final Expression variable;

  /** The index of the first bit, and how many of the indices before it are not bits. */
  final int firstIndex;

  final int variablesBefore;

  private final Declaration declaration;
  private volatile @Nullable List<Variable> bits;

  Column(Declaration declaration, int ordinal, int firstIndex, int variablesBefore) {
    this.declaration = declaration;
    this.ordinal = ordinal;
    this.firstIndex = firstIndex;
    this.variablesBefore = variablesBefore;
    bitCount = declaration.bitCount();
    variable = FormulaAccess.INSTANCE.newVariable(this, declaration.kind == Kind.REAL);
  }

  public static Column of(IntegerVariable integer) {
    return Objects.requireNonNull(FormulaAccess.INSTANCE.column(integer));
  }

  public Kind kind() {
    return declaration.kind;
  }

  public Domain domain() {
    return declaration.domain;
  }

  @Override
  public boolean isReal() {
    return kind() == Kind.REAL;
  }

  @Override
  public @Nullable Rational lower() {
    return domain().lower().orElse(null);
  }

  @Override
  public @Nullable Rational upper() {
    return domain().upper().orElse(null);
  }

  /** Returns whether expressions hold this variable's one value, and not the variable. */
  public boolean isConstant() {
    return kind() == Kind.BINARY_NUMBER && bitCount == 0;
  }

  /** Returns the number nearest to this one that is within the bounds. */
  public Rational clamp(Rational value) {
    Rational lower = lower();
    Rational upper = upper();
    if (lower != null && value.compareTo(lower) < 0) {
      return lower;
    }
    return upper != null && value.compareTo(upper) > 0 ? upper : value;
  }

  /** Returns whether this is an integer with both bounds. If they are equal, it has zero bits. */
  public boolean hasBits() {
    return declaration.hasBits();
  }

  /** Returns whether some settings of the bits give a number above the upper bound. */
  public boolean hasSpareBitPatterns() {
    return hasBits() && declaration.range().bitCount() < bitCount;
  }

  /** Refuses a column that has no bits, on behalf of something that needs them. */
  public void requireBits(Object needer) {
    if (!hasBits()) {
      String side = lower() == null ? "lower" : "upper";
      throw new IllegalArgumentException(
          needer
              + " works on 0-1 variables and on integers with both bounds, but "
              + this
              + (isReal() ? " is real" : " has no " + side + " bound"));
    }
  }

  /** Returns the bits, lowest first, or none. */
  public List<Variable> bits() {
    List<Variable> known = bits;
    return known != null ? known : makeBits();
  }

  private synchronized List<Variable> makeBits() {
    List<Variable> known = bits;
    if (known == null) {
      String name = toString();
      Variable[] made = new Variable[bitCount];
      for (int place = 0; place < bitCount; place++) {
        made[place] = FormulaAccess.INSTANCE.newBit(firstIndex + place, name, new Bit(this, place));
      }
      known = List.of(made);
      bits = known;
    }
    return known;
  }

  private BigInteger offsetOf(Rational value) {
    return value.numerator().subtract(domain().lower().orElseThrow().numerator());
  }

  /** Returns the true literal of each bit at a whole value within the bounds. */
  public List<Literal> literalsFor(Rational value) {
    List<Literal> literals = new ArrayList<>(bitCount);
    BigInteger offset = offsetOf(value);
    for (Variable bit : bits()) {
      literals.add(bit.is(offset.testBit(literals.size())));
    }
    return literals;
  }

  /**
   * Returns the value when exactly the bits that pass the test are 1. It may be above the domain.
   */
  public Rational valueOfBits(Predicate<? super Variable> isTrue) {
    requireBits("an evaluation by a predicate");
    List<Variable> all = bits();
    long low = 0;
    BigInteger value = domain().lower().orElseThrow().numerator();
    for (int place = 0; place < bitCount; place++) {
      if (isTrue.test(all.get(place))) {
        if (place < Long.SIZE - 1) {
          low |= 1L << place;
        } else {
          value = value.add(BigInteger.ONE.shiftLeft(place));
        }
      }
    }
    return ExactNumbers.rational(value.add(BigInteger.valueOf(low)));
  }

  @Override
  FlatSum inBits(BitSource source) {
    requireBits("the 0-1 form");
    FlatSumBuilder sum = new FlatSumBuilder().add(domain().lower().orElseThrow());
    for (int place = 0; place < bitCount; place++) {
      sum.term(new BigDecimal(BigInteger.ONE.shiftLeft(place)), bits().get(place));
    }
    return sum.build();
  }

  @Override
  int depth() {
    return 0;
  }

  @Override
  Rational evaluate(FormulaEvaluator point) {
    return point.values.value(this);
  }

  @Override
  void visitParts(VariableWalk walk) {
    walk.found(this);
  }

  @Override
  void print(FormulaPrinter out) {
    out.text(toString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this;
  }

  @Override
  public int hashCode() {
    return Formula.mix(~ordinal);
  }

  @Override
  public String toString() {
    return declaration.toString();
  }
}
