package org.putnam.model.io.content;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Rational;
import org.putnam.model.formula.ExactNumbers;
import org.putnam.model.io.ModelFileException;
import org.putnam.model.io.ModelFileException.Reason;
import org.putnam.model.io.text.Lexical;
import org.putnam.model.io.text.TextInput;

/**
 * The columns of an MPS or LP file. Their kinds, bounds and special ordered sets are known only at
 * the end, when each gets its domain.
 */
public final class DeclaredColumns {
  /** Solvers write infinity as 1e20 or 1e30. */
  public static final BigDecimal INFINITY = BigDecimal.TEN.pow(20);

  public static final BigDecimal MINUS_INFINITY = INFINITY.negate();

  /** What the file has said of one column so far. */
  public static final class Column {
    public final int index;
    public final int line;
    public BigDecimal lower = BigDecimal.ZERO;
    public BigDecimal upper = INFINITY;
    public boolean lowerGiven;

    /** Whether an MPS file's BOUNDS section mentions it. */
    public boolean bounded;

    public boolean integer;
    public boolean binary;

    /** Whether it may also be zero, outside its bounds. */
    public boolean semi;

    Column(int index, int line) {
      this.index = index;
      this.line = line;
    }
  }

  /** A special ordered set as it is read, with its members by weight. */
  private record DeclaredSet(
      @Nullable String name, int type, Map<BigDecimal, Column> members, int line) {}

  public final List<Column> all = new ArrayList<>();
  private final Map<String, Column> byName = new HashMap<>();
  private final List<DeclaredSet> sets = new ArrayList<>();
  private final FileContent content;
  private final TextInput in;
  private long members;

  public DeclaredColumns(FileContent content, TextInput in) {
    this.content = content;
    this.in = in;
  }

  public @Nullable Column find(String name) {
    return byName.get(name);
  }

  public Column findOrAdd(String name) throws ModelFileException {
    Column column = byName.get(name);
    if (column == null) {
      content.checkSize(in, 1, 0, 0);
      column = new Column(content.addColumn(name), in.line());
      byName.put(name, column);
      all.add(column);
    }
    return column;
  }

  public void openSet(@Nullable String name, int type) throws ModelFileException {
    content.checkSize(in, 0, sets.size() + members, 0);
    content.charge(name, null);
    sets.add(new DeclaredSet(name, type, new TreeMap<>(), in.line()));
  }

  /** Adds a member to the last set. One without a weight follows those before it. */
  public void addMember(Column column, @Nullable BigDecimal weight) throws ModelFileException {
    if (sets.isEmpty()) {
      throw in.malformed("expected S1 or S2 before the members of a set");
    }
    Map<BigDecimal, Column> set = sets.get(sets.size() - 1).members();
    if (set.put(weight == null ? BigDecimal.valueOf(set.size() + 1L) : weight, column) != null) {
      throw in.malformed("two members of a special ordered set have the same weight");
    }
    content.checkSize(in, 0, sets.size() + ++members, 0);
  }

  public static boolean isInfinity(String word) {
    if (word.isEmpty() || Lexical.isDigit(word.charAt(word.length() - 1))) {
      return false;
    }
    int from = word.startsWith("+") || word.startsWith("-") ? 1 : 0;
    String rest = word.substring(from);
    return rest.equalsIgnoreCase("inf") || rest.equalsIgnoreCase("infinity");
  }

  /** Gives the content its domains and its sets. */
  public void finish() throws ModelFileException {
    for (Column column : all) {
      if (column.binary) {
        column.lower = column.lower.max(BigDecimal.ZERO);
        column.upper = column.upper.min(BigDecimal.ONE);
      }
    }

    for (Column column : all) {
      bound(column);
    }
    for (FileRow row : content.rows) {
      int column = row.condition >> 1;
      if (row.condition != FileRow.ALWAYS && !content.column(column).isZeroOne()) {
        String cause =
            "the indicator " + Lexical.show(content.names.get(column)) + " is not binary";
        throw new ModelFileException(Reason.MALFORMED, in.file, row.line, 0, cause);
      }
    }
    settleFixedIndicators();
    for (DeclaredSet set : sets) {
      addSet(set);
    }
  }

  /** A fixed column is no literal, so its rows either always bind or never do. */
  private void settleFixedIndicators() {
    for (FileRow row : content.rows) {
      if (row.condition != FileRow.ALWAYS && !content.isBinary(row.condition >> 1)) {
        if (Rational.of(row.condition & 1).equals(content.column(row.condition >> 1).lower())) {
          row.lower = null;
          row.upper = null;
        }
        row.condition = FileRow.ALWAYS;
      }
    }
  }

  private void bound(Column column) throws ModelFileException {
    if (column.lower.compareTo(INFINITY) >= 0 || column.upper.compareTo(MINUS_INFINITY) <= 0) {
      String cause = "column " + show(column) + " has an infinite bound on the wrong side";
      throw new ModelFileException(Reason.MALFORMED, in.file, column.line, 0, cause);
    }
    BigDecimal lower = column.lower.compareTo(MINUS_INFINITY) > 0 ? column.lower : null;
    BigDecimal upper = column.upper.compareTo(INFINITY) < 0 ? column.upper : null;
    // A column that is fixed at a whole number is no reason to treat the model as one with reals.
    boolean fixed = column.lower.compareTo(column.upper) == 0 && column.lower.scale() <= 0;
    boolean real = !column.integer && !fixed;
    if (!content.declare(
        column.index, real, exact(lower), exact(upper), column.semi, column.line)) {
      String kind = real ? "no value" : "no integer";
      content.warnSeriously(column.line, kind + " lies within the bounds of " + show(column));
    } else if (column.lower.scale() > 0 || column.upper.scale() > 0) {
      content.decimalBounds.add(
          new FileContent.DecimalBounds(column.index, lower, upper, column.semi, column.line));
    }
  }

  private static @Nullable Rational exact(@Nullable BigDecimal bound) {
    if (bound == null) {
      return null;
    }
    // Most bounds are 0, and can share one object.
    return bound.signum() == 0 ? Rational.ZERO : ExactNumbers.rational(bound);
  }

  private void addSet(DeclaredSet set) throws ModelFileException {
    Set<Integer> seen = new LinkedHashSet<>();
    for (Column member : set.members().values()) {
      if (!seen.add(member.index)) {
        String cause = show(member) + " is twice in a special ordered set";
        throw new ModelFileException(Reason.MALFORMED, in.file, set.line(), 0, cause);
      }
    }
    if (!seen.isEmpty()) {
      List<BigDecimal> weights = List.copyOf(set.members().keySet());
      content.sets.add(
          new OrderedSet(set.name(), set.type(), List.copyOf(seen), weights, set.line()));
    }
  }

  private String show(Column column) {
    return Lexical.show(content.names.get(column.index));
  }
}
