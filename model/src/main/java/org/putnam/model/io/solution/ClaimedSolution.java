package org.putnam.model.io.solution;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Rational;
import org.putnam.model.formula.ExactNumbers;
import org.putnam.model.io.ModelFile.Verdict;
import org.putnam.model.io.ModelFileException;
import org.putnam.model.io.ModelFileException.Reason;
import org.putnam.model.io.Verification;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.text.Lexical;
import org.putnam.model.io.text.ScannedNumber;
import org.putnam.model.io.text.TextInput;

/** The values that a solution file gives, and the verdict on them. */
final class ClaimedSolution {
  /** A point that misses nothing by more than this is told that it may have been rounded. */
  private static final Rational ROUNDING = Rational.of(1, 1000);

  private final FileContent content;
  private final boolean dimacs;
  private final TextInput in;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Rational[] values;
  private final BitSet given = new BitSet();
  private final ScannedNumber number = new ScannedNumber();
  private boolean begun;

  /** A column whose value was printed as 1.23457e+06, and so may have lost digits; or -1. */
  private int abbreviated = -1;

  /** The objective value that the file states. */
  private @Nullable Rational stated;

  ClaimedSolution(FileContent content, boolean dimacs, TextInput in) {
    this.content = content;
    this.dimacs = dimacs;
    this.in = in;
    values = new Rational[content.columns()];
    for (int i = 0; i < values.length; i++) {
      columns.put(content.names.get(i), i);
    }
    // Other solvers drop or replace the spaces that a name in fixed MPS may have.
    for (int i = 0; i < values.length; i++) {
      columns.putIfAbsent(content.names.get(i).replace(" ", ""), i);
      columns.putIfAbsent(content.names.get(i).replace(' ', '_'), i);
    }
  }

  /** Starts a solution, with every column at 0. It replaces any earlier one. */
  void begin() {
    begun = true;
    given.clear();
    Arrays.fill(values, Rational.ZERO);
  }

  boolean hasBegun() {
    return begun;
  }

  int columnCount() {
    return values.length;
  }

  boolean hasColumn(String name) {
    return columns.containsKey(name);
  }

  Set<String> rowNames() {
    Set<String> names = new HashSet<>();
    content.rows.stream().filter(row -> row.name != null).forEach(row -> names.add(row.name));
    return names;
  }

  int column(String name, int line) throws ModelFileException {
    Integer column = columns.get(dimacs && name.startsWith("x") ? name.substring(1) : name);
    if (column == null) {
      throw malformed(line, "the model has no variable " + Lexical.show(name));
    }
    return column;
  }

  /** Returns an index from the file, counted from 0, once it is known to be a column's. */
  int columnAt(int index) throws ModelFileException {
    if (index < 0 || index >= values.length) {
      throw in.malformed("the model has only " + values.length + " variables");
    }
    return index;
  }

  /** Refuses a file that gives its values by position, if it has another number of them. */
  void expectColumns(int count) throws ModelFileException {
    if (count != values.length) {
      throw in.malformed(
          "has " + count + " values, but the model has " + values.length + " variables");
    }
  }

  /** Reads a decimal, or a fraction such as 7/3. */
  Rational number(String word, int line) throws ModelFileException {
    int slash = word.indexOf('/');
    if (slash < 0) {
      return decimal(word, line);
    }
    Rational denominator = decimal(word.substring(slash + 1), line);
    if (denominator.signum() <= 0) {
      throw malformed(line, "expected a positive denominator in " + Lexical.show(word));
    }
    return decimal(word.substring(0, slash), line).dividedBy(denominator);
  }

  private Rational decimal(String word, int line) throws ModelFileException {
    if (!ScannedNumber.isNumber(word)) {
      throw malformed(line, "expected a number, found " + Lexical.show(word));
    }
    number.parse(word, in);
    return ExactNumbers.rational(number.value());
  }

  void set(int column, Rational value, int line) throws ModelFileException {
    if (given.get(column) && !values[column].equals(value)) {
      throw malformed(line, Lexical.show(content.names.get(column)) + " has two values");
    }
    given.set(column);
    values[column] = value;
  }

  /** Sets a value that a floating-point solver printed to a limited number of digits. */
  void setPrinted(int column, String word, int line) throws ModelFileException {
    set(column, number(word, line), line);
    abbreviated =
        word.contains("e+") && values[column].abs().compareTo(Rational.of(10)) > 0
            ? column
            : abbreviated;
  }

  /** Takes the value of an o line. */
  void stateObjective(String word) throws ModelFileException {
    stated = number(word, in.line());
  }

  private ModelFileException malformed(int line, String cause) {
    return new ModelFileException(
        Reason.MALFORMED, in.file, line, line == in.line() ? in.column() : 0, cause);
  }

  /** Checks the values as written and, if they fail and guessing is allowed, nearby fractions. */
  Verification judge(boolean guessesFractions) throws ModelFileException {
    if (!begun) {
      throw new ModelFileException(Reason.MALFORMED, in.file, 0, 0, "holds no solution");
    }
    PointCheck check = new PointCheck(content, values);
    if (check.faults.isEmpty()) {
      return verdict(check, Rational.ZERO);
    }
    for (Rational error : guessesFractions ? NearbyFractions.ERRORS : List.<Rational>of()) {
      Rational[] guess = new Rational[values.length];
      Arrays.setAll(guess, i -> NearbyFractions.guess(values[i], error));
      PointCheck retry = new PointCheck(content, guess);
      if (retry.faults.isEmpty()) {
        return verdict(retry, error);
      }
    }
    if (hasReals() && check.largestMiss.compareTo(ROUNDING) <= 0) {
      BigDecimal miss = check.largestMiss.toBigDecimal().round(new MathContext(2, RoundingMode.UP));
      check.faults.add(
          "nothing is missed by more than "
              + miss.stripTrailingZeros()
              + ", as when a solver rounds its values, but the check has no tolerance; "
              + (guessesFractions
                  ? "the nearby fractions fail it too"
                  : "--fractions or withFractions() tries the nearby fractions"));
    }
    return verdict(check, Rational.ZERO);
  }

  private boolean hasReals() {
    return IntStream.range(0, values.length).anyMatch(i -> content.column(i).isReal());
  }

  /** Adds the faults of the objective, whose stated value may be as far off as the others were. */
  private Verification verdict(PointCheck check, Rational error) {
    List<String> faults = check.faults;
    Rational value = check.value;
    if (value != null) {
      Rational own = value.dividedBy(content.objectiveDenominator);
      if (content.top != null && value.compareTo(ExactNumbers.rational(content.top)) >= 0) {
        faults.add("the cost " + own.toPlainString() + " is not below the top cost");
      }
      if (content.optimizes
          && stated != null
          && stated.minus(own).abs().compareTo(error.times(own.abs())) > 0) {
        String says = "the last o line says " + stated.toPlainString();
        faults.add(says + ", but the value is " + own.toPlainString());
      }
    }
    if (!faults.isEmpty() && abbreviated >= 0) {
      String name = Lexical.show(content.names.get(abbreviated));
      faults.add("the value of " + name + " is printed with an exponent, and may have lost digits");
    }
    Optional<Rational> objective = Optional.ofNullable(content.optimizes ? value : null);
    int omitted = values.length - given.cardinality();
    return new Verification(
        new Verdict(faults, objective.map(Rational::toBigDecimal), omitted), objective);
  }
}
