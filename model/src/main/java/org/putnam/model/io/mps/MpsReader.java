package org.putnam.model.io.mps;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.model.io.ModelFileException;
import org.putnam.model.io.ModelFileException.Reason;
import org.putnam.model.io.content.DeclaredColumns;
import org.putnam.model.io.content.DeclaredColumns.Column;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.content.FileRow;
import org.putnam.model.io.text.Lexical;
import org.putnam.model.io.text.ScannedNumber;
import org.putnam.model.io.text.TextInput;

/**
 * Reads MPS with the extensions of CPLEX and Gurobi. A line is split at blanks if that makes sense
 * of it, and by position otherwise; once a name has shown a space, position is tried first.
 */
public final class MpsReader {
  private static final Set<String> BARE_SECTIONS =
      Set.of(
          "ROWS",
          "LAZYCONS",
          "USERCUTS",
          "COLUMNS",
          "RHS",
          "RANGES",
          "BOUNDS",
          "SOS",
          "QUADOBJ",
          "QMATRIX",
          "INDICATORS",
          "ENDATA");
  private static final Set<String> SECTIONS_WITH_ARGUMENT =
      Set.of("OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX");
  private static final BigDecimal HALF = BigDecimal.valueOf(5, 1);

  private final TextInput in;
  private final FileContent content;
  private final MpsLine line;
  private final DeclaredColumns columns;
  private final MpsRows rows;
  private final MpsSyntax syntax;
  private final ScannedNumber number = new ScannedNumber();
  private final ScannedNumber secondNumber = new ScannedNumber();
  private final Map<String, String> vectorNames = new HashMap<>();
  private final Map<List<Integer>, BigDecimal> matrix = new LinkedHashMap<>();
  private MpsRows.@Nullable DeclaredRow matrixRow;
  private @Nullable String objectiveName;
  private String section = "";
  private boolean senseGiven;
  private boolean spacedNames;
  private boolean inMarkers;

  public MpsReader(TextInput in) {
    this.in = in;
    content = new FileContent(in.file);
    line = new MpsLine(in);
    columns = new DeclaredColumns(content, in);
    rows = new MpsRows(content, in);
    syntax = new MpsSyntax(rows, columns);
  }

  public FileContent read() throws IOException {
    while (!section.equals("ENDATA")) {
      if (!line.next()) {
        throw error("the file ends without ENDATA: is it cut short?");
      }
      if (!header() && !plainEntries()) {
        data();
      }
    }

    if (objectiveName != null && rows.objective == null) {
      throw error("OBJNAME names " + Lexical.show(objectiveName) + ", which is no N row");
    }
    if (!senseGiven) {
      takeSenseFromComment();
    }
    passTrailingText();
    boundMarkedColumns();
    rows.finish();
    columns.finish();
    return content;
  }

  private void takeSenseFromComment() {
    content.maximizes = line.sense == SenseComment.MAXIMIZE;
    if (line.sense == SenseComment.NEGATED) {
      content.warn(
          line.senseLine,
          "the writer negated the objective of a maximization, so values have the opposite sign");
    } else if (line.sense == SenseComment.UNCLEAR) {
      content.warnSeriously(
          line.senseLine, "a comment says to maximize, but without OBJSENSE the file is minimized");
    }
  }

  /**
   * MIPLIB has notes and branching priorities after ENDATA. Some writers put part of the model
   * there.
   */
  private void passTrailingText() throws IOException {
    int first = 0;
    while (line.next()) {
      first = first == 0 ? in.line() : first;
      String word = MpsSyntax.upper(line.words.get(0));
      boolean isSection = BARE_SECTIONS.contains(word) || SECTIONS_WITH_ARGUMENT.contains(word);
      if (isSection && !word.equals("ENDATA")) {
        content.warnSeriously(
            first, "the text after ENDATA is ignored, though it has a section " + word);
        return;
      }
    }
    if (first > 0) {
      content.warn(first, "the text after ENDATA is ignored");
    }
  }

  /** An integer column that BOUNDS does not mention is binary, by the convention of MPSX. */
  private void boundMarkedColumns() {
    Column first = null;
    for (Column column : columns.all) {
      if (column.integer && !column.bounded) {
        column.upper = BigDecimal.ONE;
        first = first == null ? column : first;
      }
    }
    if (first != null) {
      String name = Lexical.show(content.names.get(first.index));
      content.warnSeriously(
          first.line, "integer columns without bounds, such as " + name + ", are binary");
    }
  }

  /** Opens a section, and returns true, if the line is the heading of one. */
  private boolean header() throws ModelFileException {
    int count = line.words.size();
    if (line.isIndented() && count > 2 && !section.isEmpty()) {
      return false;
    }
    String word = MpsSyntax.upper(line.words.get(0));
    boolean early = section.isEmpty() || section.equals("NAME") || section.startsWith("OBJ");
    boolean margin = !line.isIndented();
    boolean known =
        (word.equals("NAME") && early)
            || (count == 1 && BARE_SECTIONS.contains(word))
            || ((margin || early) && SECTIONS_WITH_ARGUMENT.contains(word));
    if (!known) {
      if (margin && (word.equals("CSECTION") || (count == 1 && !early))) {
        throw error(Reason.UNSUPPORTED, "the section " + Lexical.show(word) + " is not supported");
      }
      return false;
    }
    closeMatrix();
    section = word.equals("OBJSENS") ? "OBJSENSE" : word;
    line.pastHeading |= section.equals("ROWS");
    if (section.startsWith("OBJ") && count > 1) {
      setting(line.after(1));
    } else if (section.startsWith("Q")) {
      if (count == 1 && section.equals("QCMATRIX")) {
        throw error("QCMATRIX needs the name of a row");
      }
      matrixRow = count > 1 ? row(line.after(1)) : rows.objective;
      if (matrixRow == null) {
        throw error(section + " needs an objective row");
      }
    }
    return true;
  }

  private void setting(String value) throws ModelFileException {
    if (section.equals("OBJNAME")) {
      if (rows.objective != null && !rows.objective.name.equals(value)) {
        MpsRows.DeclaredRow named = row(value);
        rows.objective = named.type == 'N' ? named : null;
      }
      objectiveName = value;
      return;
    }
    switch (MpsSyntax.upper(value)) {
      case "MAX", "MAXIMIZE", "MAXIMISE" -> content.maximizes = true;
      case "MIN", "MINIMIZE", "MINIMISE" -> content.maximizes = false;
      default -> throw error("expected MIN or MAX, found " + Lexical.show(value));
    }
    senseGiven = true;
  }

  /**
   * Takes a line of COLUMNS that is well formed when split at blanks, as nearly all lines of a
   * large file are, and returns whether this was one. It spares {@link #data}'s second look at each
   * word.
   */
  private boolean plainEntries() throws ModelFileException {
    List<String> words = line.words;
    int count = words.size();
    if (spacedNames || (count != 3 && count != 5) || !section.equals("COLUMNS")) {
      return false;
    }
    MpsRows.DeclaredRow first = rows.find(words.get(1));
    MpsRows.DeclaredRow second = count == 3 ? first : rows.find(words.get(3));
    if (first == null
        || second == null
        || !number.parseShort(words.get(2))
        || (count == 5 && !secondNumber.parseShort(words.get(4)))) {
      return false;
    }
    int atom = 2 * enter(words.get(0)).index;
    rows.addTerm(first, number, atom);
    if (count == 5) {
      rows.addTerm(second, secondNumber, atom);
    }
    return true;
  }

  private void data() throws ModelFileException {
    if (section.isEmpty() || section.equals("NAME")) {
      throw error("expected an MPS section such as ROWS, found " + Lexical.show(line.words.get(0)));
    }
    if (section.startsWith("OBJ")) {
      setting(line.after(0));
      return;
    }
    List<String> fields = syntax.withoutComment(line.words);
    String fault = syntax.fault(section, fields);
    if (fault != null || spacedNames) {
      List<String> fixed = line.fields();
      if (fixed != null && syntax.fault(section, syntax.withoutComment(fixed)) == null) {
        fields = syntax.withoutComment(fixed);
        spacedNames = true;
      } else if (fault != null) {
        boolean several = section.equals("ROWS") && fields.size() == 6;
        throw several
            ? error(Reason.UNSUPPORTED, "several objectives are not supported")
            : error(fault);
      }
    }
    switch (section) {
      case "ROWS", "LAZYCONS", "USERCUTS" -> declareRow(fields);
      case "COLUMNS" -> entries(fields);
      case "RHS", "RANGES" -> vector(fields);
      case "BOUNDS" -> bound(fields);
      case "SOS" -> member(fields);
      case "INDICATORS" -> indicator(fields);
      default -> matrixEntries(fields);
    }
  }

  private void declareRow(List<String> fields) throws ModelFileException {
    char type =
        section.equals("USERCUTS") ? MpsRows.IGNORED : MpsSyntax.upper(fields.get(0)).charAt(0);
    MpsRows.DeclaredRow row = rows.add(fields.get(1), type);
    if (type == 'N'
        && rows.objective == null
        && (objectiveName == null || objectiveName.equals(row.name))) {
      rows.objective = row;
    }
  }

  private void entries(List<String> fields) throws ModelFileException {
    if (MpsSyntax.isMarker(fields)) {
      String kind = MpsSyntax.upper(fields.get(2)).replace("'", "").replace("\"", "");
      inMarkers = kind.equals("INTORG");
      if (!inMarkers && !kind.equals("INTEND")) {
        throw error(Reason.UNSUPPORTED, "the marker " + Lexical.show(kind) + " is not supported");
      }
      return;
    }
    Column column = enter(fields.get(0));
    for (int i = 1; i < fields.size(); i += 2) {
      number.parse(fields.get(i + 1), in);
      rows.addTerm(row(fields.get(i)), number, 2 * column.index);
    }
  }

  /** Returns the column of a line of entries, which the markers around it make an integer. */
  private Column enter(String name) throws ModelFileException {
    int known = content.columns();
    Column column = columns.findOrAdd(name);
    if (column.index < known && column.integer != inMarkers) {
      throw error("column " + Lexical.show(name) + " is both inside and outside integer markers");
    }
    column.integer = inMarkers;
    return column;
  }

  private void vector(List<String> fields) throws ModelFileException {
    if (fields.size() % 2 == 1) {
      sameVector(fields.get(0));
    }
    boolean sides = section.equals("RHS");
    for (int i = fields.size() % 2; i < fields.size(); i += 2) {
      MpsRows.DeclaredRow row = row(fields.get(i));
      if ((sides ? row.side : row.range) != null) {
        throw error("row " + Lexical.show(row.name) + " has two values in " + section);
      }
      BigDecimal value = value(fields.get(i + 1));
      row.infinite = DeclaredColumns.isInfinity(fields.get(i + 1)) ? value.signum() : row.infinite;
      if (row.type == 'N' && (!sides || row.infinite != 0)) {
        throw error("the N row " + Lexical.show(row.name) + " cannot have a range or be infinite");
      }
      row.side = sides ? value : row.side;
      row.range = sides ? row.range : value;
    }
  }

  /** Some solvers take only the first vector of a section and some merge them all. */
  private void sameVector(String name) throws ModelFileException {
    String first = vectorNames.putIfAbsent(section, name);
    if (first != null && !first.equals(name)) {
      String both = Lexical.show(first) + " and " + Lexical.show(name);
      throw error(Reason.UNSUPPORTED, section + " has two vectors, " + both + ": keep one");
    }
  }

  private void bound(List<String> fields) throws ModelFileException {
    String type = MpsSyntax.upper(fields.get(0));
    int at = syntax.columnField(fields);
    if (at == 2) {
      sameVector(fields.get(1));
    }
    Column column = columns.findOrAdd(fields.get(at));
    BigDecimal value =
        at + 1 < fields.size() ? value(fields.get(at + 1)) : DeclaredColumns.INFINITY;
    switch (type) {
      case "LO", "LI" -> setLower(column, value);
      case "MI" -> setLower(column, DeclaredColumns.MINUS_INFINITY);
      case "PL" -> column.upper = DeclaredColumns.INFINITY;
      case "FX", "FR", "BV" -> {
        boolean fixed = type.equals("FX");
        boolean free = type.equals("FR");
        setLower(column, fixed ? value : free ? DeclaredColumns.MINUS_INFINITY : BigDecimal.ZERO);
        column.upper = fixed ? value : free ? DeclaredColumns.INFINITY : BigDecimal.ONE;
      }
      default -> {
        column.upper = value;
        column.lower =
            value.signum() < 0 && !column.lowerGiven
                ? DeclaredColumns.MINUS_INFINITY
                : column.lower;
      }
    }
    column.bounded = true;
    column.semi |= type.charAt(0) == 'S';
    column.integer |= type.equals("BV") || (type.charAt(1) == 'I' && !type.equals("MI"));
  }

  private static void setLower(Column column, BigDecimal value) {
    column.lower = value;
    column.lowerGiven = true;
  }

  private void member(List<String> fields) throws ModelFileException {
    int count = fields.size();
    if (syntax.isSetHeader(fields)) {
      // "S1 name" or "S1 SOS name", with perhaps a priority after it.
      int at = count > 2 && MpsSyntax.upper(fields.get(1)).equals("SOS") ? 2 : 1;
      boolean named = at < count && !ScannedNumber.isNumber(fields.get(at));
      columns.openSet(named ? fields.get(at) : null, fields.get(0).endsWith("2") ? 2 : 1);
    } else {
      Column column = columns.findOrAdd(fields.get(Math.max(0, count - 2)));
      columns.addMember(column, count > 1 ? value(fields.get(count - 1)) : null);
    }
  }

  private void indicator(List<String> fields) throws ModelFileException {
    MpsRows.DeclaredRow row = row(fields.get(1));
    if (row.type == 'N' || row.condition != FileRow.ALWAYS) {
      throw error("row " + Lexical.show(row.name) + " is an N row or has an indicator already");
    }
    int negated = fields.get(3).equals("0") ? 1 : 0;
    row.condition = 2 * columns.findOrAdd(fields.get(2)).index + negated;
  }

  private void matrixEntries(List<String> fields) throws ModelFileException {
    int first = columns.findOrAdd(fields.get(0)).index;
    for (int i = 1; i < fields.size(); i += 2) {
      int second = columns.findOrAdd(fields.get(i)).index;
      if (matrix.put(List.of(first, second), value(fields.get(i + 1))) != null) {
        throw error(section + " has this pair of columns twice");
      }
      content.checkSize(in, 0, matrix.size(), 0);
    }
  }

  /** QCMATRIX stands for x'Qx and the others for half of it; two of them list one triangle. */
  private void closeMatrix() throws ModelFileException {
    if (matrixRow == null) {
      return;
    }
    boolean triangle = section.equals("QUADOBJ") || section.equals("QSECTION");
    for (Map.Entry<List<Integer>, BigDecimal> entry : matrix.entrySet()) {
      int first = entry.getKey().get(0);
      int second = entry.getKey().get(1);
      BigDecimal mirror = matrix.get(List.of(second, first));
      boolean mirrored = mirror != null && mirror.compareTo(entry.getValue()) == 0;
      if (first != second && (triangle ? mirror != null : !mirrored)) {
        String pair =
            Lexical.show(content.names.get(first))
                + " and "
                + Lexical.show(content.names.get(second));
        String rule = triangle ? " must list one triangle" : " must be symmetric";
        throw error("the " + section + " above" + rule + ", but not so for " + pair);
      }
      boolean whole = section.equals("QCMATRIX") || (triangle && first != second);
      number.set(whole ? entry.getValue() : entry.getValue().multiply(HALF));
      rows.addTerm(matrixRow, number, content.product(2 * first, 2 * second));
    }
    matrix.clear();
    matrixRow = null;
  }

  private BigDecimal value(String text) throws ModelFileException {
    if (DeclaredColumns.isInfinity(text)) {
      return text.startsWith("-") ? DeclaredColumns.MINUS_INFINITY : DeclaredColumns.INFINITY;
    }
    number.parse(text, in);
    content.charge(null, number.wide);
    return number.value();
  }

  private MpsRows.DeclaredRow row(String name) throws ModelFileException {
    MpsRows.DeclaredRow row = rows.find(name);
    if (row == null) {
      throw error(MpsSyntax.unknown("row", name));
    }
    return row;
  }

  private ModelFileException error(String cause) {
    return error(Reason.MALFORMED, cause);
  }

  private ModelFileException error(Reason reason, String cause) {
    return new ModelFileException(reason, in.file, in.line(), 0, cause);
  }
}
