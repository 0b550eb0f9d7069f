package org.putnam.model.io.lp;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.putnam.model.io.ModelFileException;
import org.putnam.model.io.ModelFileException.Reason;
import org.putnam.model.io.content.DeclaredColumns;
import org.putnam.model.io.content.DeclaredColumns.Column;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.content.FileRow;
import org.putnam.model.io.lp.LpTokens.Kind;
import org.putnam.model.io.lp.LpTokens.Section;
import org.putnam.model.io.text.Lexical;
import org.putnam.model.io.text.RelationSymbol;
import org.putnam.model.io.text.TextInput;

/** Reads the LP format of CPLEX, with the spellings of Gurobi, SCIP and GLPK. */
public final class LpReader {
  private final TextInput in;
  private final LpTokens tokens;
  private final FileContent content;
  private final DeclaredColumns columns;
  private final LpSums sums;

  public LpReader(TextInput in) {
    this.in = in;
    tokens = new LpTokens(in);
    content = new FileContent(in.file);
    columns = new DeclaredColumns(content, in);
    sums = new LpSums(in, tokens, content, columns);
  }

  /** Returns whether a word in lower case can open a section. */
  public static boolean isKeyword(String word) {
    return LpTokens.keyword(word) != null;
  }

  public FileContent read() throws IOException {
    tokens.next();
    Section section = objective();
    while (section != Section.END) {
      if (section == Section.MINIMIZE || section == Section.MAXIMIZE) {
        throw tokens.error(Reason.UNSUPPORTED, "several objectives are not supported");
      } else if (section == Section.UNSUPPORTED) {
        throw tokens.error(
            Reason.UNSUPPORTED,
            "general, piecewise-linear and scenario sections are not supported");
      }
      tokens.passKeyword();
      section = statements(section);
    }
    if (tokens.kind == Kind.END) {
      content.warnSeriously(in.line(), "the file ends without End: is it cut short?");
    } else {
      tokens.next();
    }
    if (tokens.kind != Kind.END) {
      throw tokens.expected("nothing after End");
    }
    columns.finish();
    return content;
  }

  /** Reads the objective, if there is one, and returns the section after it. */
  private Section objective() throws IOException {
    Section first =
        tokens.kind == Kind.LABEL
            ? LpTokens.keyword(tokens.text.toLowerCase(Locale.ROOT))
            : tokens.section();
    // glpsol writes nothing but End for a model without rows and columns.
    if (first == Section.CONSTRAINTS || first == Section.END) {
      return first;
    }
    if (first != Section.MINIMIZE && first != Section.MAXIMIZE) {
      throw tokens.expected("Minimize or Maximize");
    }
    content.maximizes = first == Section.MAXIMIZE;
    tokens.labelledSense = tokens.kind == Kind.LABEL && in.skipBlanks() != '\n';
    tokens.next();
    if (tokens.kind == Kind.NAME
        && tokens.text.equalsIgnoreCase("multi")
        && tokens.following() == '-') {
      throw tokens.error(Reason.UNSUPPORTED, "several objectives are not supported");
    }
    content.objectiveLine = tokens.line;
    boolean placeholder = tokens.kind == Kind.LABEL && tokens.text.equals(LpWriter.NO_OBJECTIVE);
    if (tokens.kind == Kind.LABEL) {
      tokens.next();
    }
    boolean empty = tokens.kind == Kind.END || (tokens.startsLine && tokens.section() != null);
    if (!empty) {
      sums.read(content.objective);
      if (sums.infinite != 0) {
        throw tokens.error(Reason.MALFORMED, "the objective is infinite");
      }
      content.constant = sums.constant;
      content.optimizes = !(placeholder && isZeroTimesOneColumn());
      if (!content.optimizes) {
        content.objective.truncate(0);
      }
    }
    Section next = tokens.kind == Kind.END ? Section.END : tokens.section();
    if (next == null) {
      throw tokens.expected("+, - or Subject To");
    }
    return next;
  }

  private boolean isZeroTimesOneColumn() {
    return content.objective.size() == 1
        && content.objective.coefficient(0).signum() == 0
        && sums.constant.signum() == 0;
  }

  /** Reads the body of a section, and returns the next section. */
  private Section statements(Section section) throws IOException {
    while (tokens.kind != Kind.END) {
      Section next = keyword(section);
      if (next != null) {
        return next;
      }
      switch (section) {
        case CONSTRAINTS -> constraint(true);
        case CUTS -> constraint(false);
        case BOUNDS -> bound();
        case SOS -> orderedSet();
        default -> declare(section);
      }
      content.checkSize(in, 0, 0, 0);
    }
    return Section.END;
  }

  /** Returns the section that the current word opens; null if it is none, or names a variable. */
  private @Nullable Section keyword(Section current) throws IOException {
    Section section = tokens.section();
    if (section == null) {
      return null;
    }
    Column column = columns.find(tokens.text);
    if (current == Section.GENERAL || current == Section.BINARY || current == Section.SEMI) {
      boolean awaited =
          column != null && (current == Section.SEMI ? !column.semi : !column.integer);
      return awaited ? null : section;
    }
    int c = tokens.following();
    boolean operator = c == '+' || c == '-' || c == '<' || c == '>' || c == '=' || c == 0xe2;
    boolean opensWithSign =
        section == Section.SEMI || (section == Section.BOUNDS && column == null);
    boolean free = current == Section.BOUNDS && column != null && (c | 0x20) == 'f';
    return (operator && !(c == '-' && opensWithSign)) || free ? null : section;
  }

  private void constraint(boolean kept) throws IOException {
    int line = tokens.line;
    boolean followsOnLine = !tokens.startsLine && !content.rows.isEmpty();
    String name = tokens.kind == Kind.LABEL ? tokens.text : null;
    if (name != null) {
      tokens.next();
    }
    if (tokens.kind == Kind.LABEL && tokens.following() == ':') {
      members(name);
      return;
    }
    if (name != null && tokens.is(':')) {
      openSet(null, name);
      return;
    }
    FileRow row = comparison(line, followsOnLine && name == null);
    if (tokens.kind == Kind.ARROW) {
      int condition = condition(row);
      content.terms.truncate(row.from);
      tokens.next();
      row = comparison(line, false);
      row.condition = condition;
    }
    row.name = name;
    content.charge(name, tokens.number.wide);
    if (kept) {
      content.rows.add(row);
    } else {
      content.terms.truncate(row.from);
    }
  }

  private int condition(FileRow row) throws ModelFileException {
    BigDecimal value = row.lower;
    if (row.to != row.from + 1
        || value == null
        || !row.isEquality()
        || content.terms.atom(row.from) < 0
        || content.terms.coefficient(row.from).compareTo(BigDecimal.ONE) != 0
        || !(value.signum() == 0 || value.compareTo(BigDecimal.ONE) == 0)) {
      throw tokens.error(Reason.MALFORMED, "expected 'variable = 0' or 'variable = 1' before '->'");
    }
    return content.terms.atom(row.from) + (value.signum() == 0 ? 1 : 0);
  }

  private FileRow comparison(int line, boolean mustStayOnLine) throws IOException {
    FileRow row = new FileRow(content.terms.size(), 0, line);
    boolean written = tokens.kind != Kind.RELATION;
    if (written) {
      sums.read(content.terms);
    } else {
      sums.clear();
    }
    // Otherwise the y of "x >= 2 y" would be taken to begin the constraint on the next line.
    if (mustStayOnLine && (tokens.line != line || tokens.kind != Kind.RELATION)) {
      throw new ModelFileException(
          Reason.MALFORMED, in.file, line, 0, "the right-hand side must be a single number");
    }
    RelationSymbol relation = relation("+, - or a relation such as <=");
    BigDecimal left = sums.constant;
    int leftInfinite = sums.infinite;
    if (content.terms.size() == row.from) {
      int start = tokens.line;
      if (isLoneNumber()) {
        side(row, relation, left, leftInfinite);
        // The 3 of "2 <= 3" may be a coefficient, in a range that wraps.
        if (written
            && tokens.kind != Kind.LABEL
            && tokens.kind != Kind.END
            && tokens.section() == null) {
          throw tokens.expected("a label after a constraint without variables");
        }
        return close(row);
      }
      sums.read(content.terms);
      if (relation == RelationSymbol.EQUAL
          || tokens.kind != Kind.RELATION
          || tokens.relation != relation) {
        throw new ModelFileException(
            Reason.MALFORMED,
            in.file,
            start,
            0,
            "variables belong left of the relation, or between two of the same direction");
      }
      tokens.next();
      RelationSymbol mirrored =
          relation == RelationSymbol.AT_MOST ? RelationSymbol.AT_LEAST : RelationSymbol.AT_MOST;
      limit(row, mirrored, left.subtract(sums.constant), leftInfinite);
    }
    side(row, relation, sums.constant, sums.infinite);
    return close(row);
  }

  private FileRow close(FileRow row) {
    row.to = content.terms.size();
    return row;
  }

  /** Returns whether the rest of the line is one number, as after the relation of an empty row. */
  private boolean isLoneNumber() throws IOException {
    if (tokens.kind != Kind.NUMBER && !tokens.is('+') && !tokens.is('-')) {
      return false;
    }
    for (int i = 0; ; i++) {
      int c = in.peek(i);
      if (c == '\n' || c == '\\' || c == TextInput.END) {
        return true;
      }
      if (c > ' ' && !Lexical.isDigit(c) && c != '.') {
        return false;
      }
    }
  }

  /** Reads the right-hand side, and moves to it the constant on the left. */
  private void side(FileRow row, RelationSymbol relation, BigDecimal left, int leftInfinite)
      throws IOException {
    if (leftInfinite != 0) {
      throw tokens.error(Reason.MALFORMED, "infinity cannot be a term of a constraint");
    }
    boolean negative = tokens.signs();
    if (tokens.isInfinity()) {
      limit(row, relation, BigDecimal.ZERO, negative ? -1 : 1);
      tokens.next();
    } else if (tokens.kind == Kind.NUMBER) {
      BigDecimal value = tokens.value();
      limit(row, relation, (negative ? value.negate() : value).subtract(left), 0);
    } else {
      throw tokens.expected("a number as the right-hand side");
    }
  }

  private void limit(FileRow row, RelationSymbol relation, BigDecimal value, int infiniteSign)
      throws ModelFileException {
    if (infiniteSign == 0) {
      row.lower = relation == RelationSymbol.AT_MOST ? row.lower : value;
      row.upper = relation == RelationSymbol.AT_LEAST ? row.upper : value;
    } else if (relation != (infiniteSign > 0 ? RelationSymbol.AT_MOST : RelationSymbol.AT_LEAST)) {
      throw tokens.error(Reason.MALFORMED, "no sum can reach this infinite side");
    }
  }

  private RelationSymbol relation(String what) throws IOException {
    if (tokens.kind != Kind.RELATION) {
      throw tokens.expected(what);
    }
    RelationSymbol relation = tokens.relation;
    tokens.next();
    return relation;
  }

  private void bound() throws IOException {
    if (tokens.kind != Kind.NAME || tokens.isInfinity()) {
      BigDecimal value = boundValue();
      RelationSymbol relation = relation("a relation such as <=");
      Column column = sums.variable();
      column.lower = relation == RelationSymbol.AT_LEAST ? column.lower : value;
      column.upper = relation == RelationSymbol.AT_MOST ? column.upper : value;
      if (tokens.kind == Kind.RELATION) {
        if (tokens.relation != relation || relation == RelationSymbol.EQUAL) {
          throw tokens.error(Reason.MALFORMED, "a bound's two relations must point the same way");
        }
        boundAfter(column);
      }
      return;
    }
    Column column = sums.variable();
    if (tokens.kind == Kind.NAME && tokens.text.equalsIgnoreCase("free")) {
      column.lower = DeclaredColumns.MINUS_INFINITY;
      column.upper = DeclaredColumns.INFINITY;
      tokens.next();
    } else {
      boundAfter(column);
    }
  }

  private void boundAfter(Column column) throws IOException {
    RelationSymbol relation = relation("a relation or 'free'");
    BigDecimal value = boundValue();
    column.lower = relation == RelationSymbol.AT_MOST ? column.lower : value;
    column.upper = relation == RelationSymbol.AT_LEAST ? column.upper : value;
  }

  private BigDecimal boundValue() throws IOException {
    boolean negative = tokens.signs();
    BigDecimal value = DeclaredColumns.INFINITY;
    if (tokens.isInfinity()) {
      tokens.next();
    } else {
      value = tokens.value();
    }
    return negative ? value.negate() : value;
  }

  private void declare(Section section) throws IOException {
    Column column = sums.variable();
    column.semi |= section == Section.SEMI;
    column.integer |= section != Section.SEMI;
    column.binary |= section == Section.BINARY;
  }

  private void orderedSet() throws IOException {
    String name = null;
    if (tokens.kind == Kind.LABEL && tokens.following() != ':') {
      name = tokens.text;
      tokens.next();
    }
    if (tokens.kind != Kind.LABEL || tokens.following() != ':') {
      throw tokens.expected("S1:: or S2::");
    }
    members(name);
  }

  private void members(@Nullable String name) throws IOException {
    String type = tokens.text;
    tokens.next();
    openSet(name, type);
  }

  /** Reads a set from the second colon after its type. */
  private void openSet(@Nullable String name, String type) throws IOException {
    if (!type.equalsIgnoreCase("S1") && !type.equalsIgnoreCase("S2")) {
      throw tokens.error(Reason.MALFORMED, "expected S1 or S2, found " + Lexical.show(type));
    }
    columns.openSet(name, type.endsWith("2") ? 2 : 1);
    tokens.next();
    if (!isMember()) {
      throw tokens.expected("a member of the set, as in 'x:1'");
    }
    while (isMember()) {
      Column column = columns.findOrAdd(tokens.text);
      tokens.next();
      columns.addMember(column, tokens.value());
    }
  }

  /** Tells "x: 1" from the label of what follows, by a relation or a type on the same line. */
  private boolean isMember() throws IOException {
    if (tokens.kind != Kind.LABEL || tokens.following() == ':') {
      return false;
    }
    int i = 0;
    while (in.peek(i) == ' ' || in.peek(i) == '\t' || in.peek(i) == '-' || in.peek(i) == '+') {
      i++;
    }
    if (!Lexical.isDigit(in.peek(i)) && in.peek(i) != '.') {
      return false;
    }
    for (int c = in.peek(i); c != '\n' && c != ':' && c != '\\' && c >= 0; c = in.peek(++i)) {
      if (c == '<' || c == '>' || c == '=') {
        return false;
      }
    }
    return true;
  }
}
