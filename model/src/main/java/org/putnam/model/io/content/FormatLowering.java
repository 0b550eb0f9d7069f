package org.putnam.model.io.content;

import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Rational;
import org.putnam.model.formula.ExactNumbers;
import org.putnam.model.io.ModelFile.Format;
import org.putnam.model.io.ModelFileException;
import org.putnam.model.io.text.Lexical;

/**
 * Rewrites a file with only what a format has. Solutions keep their values, and without reals they
 * correspond one to one, as every helper variable is then fixed by the others. In the result a row
 * has one side or is an equality, has each atom once, and has negations only inside products. Every
 * bound is a finite decimal that will not be read as infinite.
 */
public final class FormatLowering {
  private static final Rational INFINITY = Rational.of(DeclaredColumns.INFINITY);

  private final FileContent source;

  /** The domain of each of the source's columns. */
  private final IntFunction<FileColumn> domains;

  private final FileContent target;
  private final Format format;
  private final LoweredRows rows;

  /** Whether the format has integer and real columns. */
  private final boolean hasColumns;

  /** Whether it also has indicators, quadratic terms, semi-continuous columns and sets. */
  private final boolean hasExtensions;

  /** Whether it has products of literals. */
  private final boolean hasProducts;

  private final boolean hasSoftRows;

  /** What the objective, the costs and the top are multiplied by; negative to turn the sense. */
  private final BigDecimal costFactor;

  /** The target's column for each of the source's, or -1 for one that is replaced by bits. */
  private final int[] kept;

  private final Map<Integer, AtomSum> bits = new HashMap<>();
  private final Map<List<Integer>, Integer> products = new HashMap<>();

  private FormatLowering(
      FileContent source,
      IntFunction<FileColumn> domains,
      Format format,
      String file,
      boolean portable,
      BigDecimal costFactor) {
    this.domains = domains;
    this.costFactor = costFactor;
    this.source = source;
    this.format = format;
    target = new FileContent(file);
    hasColumns = format == Format.MPS || format == Format.LP;
    hasExtensions = hasColumns && !portable;
    rows = new LoweredRows(target, (portable && hasColumns ? "portable " : "") + format);
    hasProducts = (format == Format.OPB || format == Format.WBO) && !portable;
    hasSoftRows = format == Format.WBO || format == Format.WCNF;
    kept = new int[source.columns()];
  }

  /** Returns the rewritten content. The file's name is for messages. */
  public static FileContent lower(FileContent source, Format format, String file)
      throws ModelFileException {
    return lower(source, format, file, false, BigDecimal.ONE);
  }

  /** The columns keep the bounds that they have, unless the format needs those that rows imply. */
  private static FileContent lower(
      FileContent source, Format format, String file, boolean portable, BigDecimal costFactor)
      throws ModelFileException {
    try {
      return new FormatLowering(source, source::column, format, file, portable, costFactor).run();
    } catch (ModelFileException refusal) {
      FileColumn[] bounded = ImpliedBounds.of(source);
      if (bounded == null) {
        throw refusal;
      }
      return new FormatLowering(source, i -> bounded[i], format, file, portable, costFactor).run();
    }
  }

  /**
   * Like {@link #lower}, but with only linear rows and plain bounds, and with the objective
   * multiplied.
   */
  static FileContent lowerToLinear(
      FileContent source, Format format, String file, BigDecimal costFactor)
      throws ModelFileException {
    return lower(source, format, file, true, costFactor);
  }

  private FileContent run() throws ModelFileException {
    if (format == Format.CNF && source.optimizes) {
      throw rows.refusal("an objective: use WCNF or OPB");
    }
    // The columns that stay come first, so that a helper can take neither a number nor a name.
    for (int i = 0; i < kept.length; i++) {
      kept[i] = hasColumns || source.isBinary(i) ? target.addColumn(source.names.get(i)) : -1;
    }
    for (int i = 0; i < kept.length; i++) {
      if (!source.isBinary(i)) {
        column(i);
      }
    }
    rows.begin(null, 0, "the objective");
    AtomSum objective = linear(source.objective, 0, source.objective.size());
    objective.constant = objective.constant.add(source.constant);
    objective = objective.times(costFactor);
    BigDecimal totalWeight = BigDecimal.ZERO;
    for (FileRow row : source.rows) {
      rows.begin(row.name, row.line, null);
      lower(row, objective);
      totalWeight = row.weight == null ? totalWeight : totalWeight.add(row.weight);
    }
    for (OrderedSet set : source.sets) {
      set(set);
    }
    rows.begin(null, 0, "the objective");
    if (source.top != null && source.top.compareTo(totalWeight) <= 0) {
      top(source.top.multiply(costFactor), objective);
    }
    objective(objective);
    return target;
  }

  /** States the domain of a column that is not binary. */
  private void column(int index) throws ModelFileException {
    FileColumn column = domains.apply(index);
    Rational edge = column.edge();
    String name = Lexical.show(source.names.get(index));
    boolean staysSemi = edge != null && hasExtensions && ExactNumbers.finiteDecimal(edge) != null;
    if (hasColumns) {
      Rational lower = bound(index, column.lower(), false);
      Rational upper = bound(index, column.upper(), true);
      target.setColumn(
          kept[index], new FileColumn(column.isReal(), lower, upper, staysSemi ? edge : null, 0));
    } else if (column.isReal()) {
      throw rows.refusal("the continuous column " + name + ": use LP or MPS");
    } else if (column.lower() == null || column.upper() == null) {
      String fact = LoweredRows.lacks(column.lower() == null);
      throw rows.refusal("the integer " + name + ", which " + fact + ": use LP or MPS");
    } else {
      rows.begin(null, 0, null);
      bitsOf(index);
    }
    if (edge != null && !staysSemi) {
      rows.begin(source.boundsName(index), column.line(), "a semi-continuous column");
      // The row is multiplied by the edge's denominator, and turned round if the edge is negative.
      BigDecimal factor =
          new BigDecimal(edge.denominator().multiply(BigInteger.valueOf(edge.signum())));
      rows.imply(
          nonzero(index), valueOf(index).times(factor), new BigDecimal(edge.numerator().abs()));
    }
  }

  /** Returns a bound that a file can state. If that is weaker, a row states the true one. */
  private @Nullable Rational bound(int column, @Nullable Rational bound, boolean isUpper) {
    if (bound == null) {
      return null;
    }
    Rational stated = bound;
    if (ExactNumbers.finiteDecimal(bound) == null) {
      stated = ExactNumbers.rational(isUpper ? bound.ceiling() : bound.floor());
    }
    stated = stated.abs().compareTo(INFINITY) < 0 ? stated : null;
    if (!bound.equals(stated)) {
      target.addBoundRow(kept[column], bound, isUpper, 0);
    }
    return stated;
  }

  private AtomSum valueOf(int column) {
    return kept[column] >= 0 ? AtomSum.of(2 * kept[column]) : bitsOf(column);
  }

  private int nonzero(int column) throws ModelFileException {
    return rows.nonzero(valueOf(column), domains.apply(column).isReal());
  }

  /** Keeps a set, or counts its members that are not 0, and for type 2 also their runs. */
  private void set(OrderedSet set) throws ModelFileException {
    if (hasExtensions) {
      target.sets.add(set); // Every column has kept its number.
      return;
    }
    rows.begin(set.name(), set.line(), set.describe());
    List<Integer> literals = new ArrayList<>();
    AtomSum count = new AtomSum();
    for (int member : set.members()) {
      literals.add(nonzero(member));
      count.add(BigDecimal.ONE, literals.get(literals.size() - 1));
    }
    rows.add(count, null, BigDecimal.valueOf(set.type()));
    if (set.type() == 2) {
      for (int i = 1; i < literals.size(); i++) {
        count.add(AtomSum.MINUS_ONE, product(List.copyOf(literals.subList(i - 1, i + 1))));
      }
      rows.add(count, null, BigDecimal.ONE);
    }
  }

  /** Keeps the cost of the broken soft rows below the top. */
  private void top(BigDecimal top, AtomSum cost) throws ModelFileException {
    if (format == Format.WCNF) {
      throw rows.refusal("a top cost that rules out solutions: use WBO or OPB");
    } else if (format == Format.WBO) {
      target.top = whole(top);
    } else {
      rows.add(cost, null, top.subtract(cost.step(top))).name = "top";
    }
  }

  /** Stores the objective; for a format with soft rows, as one soft row for each term. */
  private void objective(AtomSum objective) throws ModelFileException {
    target.optimizes = source.optimizes;
    target.maximizes = source.maximizes && costFactor.signum() > 0;
    target.objectiveDenominator = source.objectiveDenominator;
    if (!hasSoftRows) {
      objective.store(target.objective);
      target.constant = objective.constant;
      return;
    }
    BigDecimal least = rows.least(objective);
    if (source.optimizes && (target.maximizes || least.signum() < 0)) {
      throw rows.refusal(
          "an objective that is maximized or has terms that add up below zero: use OPB");
    }
    for (Map.Entry<Integer, BigDecimal> term : objective.terms.entrySet()) {
      int sign = term.getValue().signum();
      if (sign != 0) {
        AtomSum wish = new AtomSum().add(BigDecimal.valueOf(-sign), term.getKey());
        BigDecimal side = sign > 0 ? BigDecimal.ZERO : BigDecimal.ONE;
        rows.add(wish, side, null).weight = whole(term.getValue().abs());
      }
    }
    if (least.signum() > 0) {
      rows.add(new AtomSum(), BigDecimal.ONE, null).weight = whole(least);
    }
  }

  private BigDecimal whole(BigDecimal cost) throws ModelFileException {
    if (cost.scale() > 0 && cost.stripTrailingZeros().scale() > 0) {
      throw rows.refusal(
          "the cost " + cost.toPlainString() + ", which is not whole: use LP or MPS");
    }
    return cost;
  }

  private void lower(FileRow row, AtomSum objective) throws ModelFileException {
    AtomSum sum = linear(source.terms, row.from, row.to);
    BigDecimal lower = row.lower;
    BigDecimal upper = row.upper;
    if (row.excluded && lower != null && upper != null) {
      sum = rows.reify(sum, lower).add(BigDecimal.ONE, rows.reify(sum.negate(), upper.negate()));
      lower = null;
      upper = BigDecimal.ONE;
    }
    BigDecimal weight = row.weight == null ? null : row.weight.multiply(costFactor);
    if (weight != null && weight.signum() == 0) {
      return;
    }
    // clasp and Sat4j find wrong optima with a soft equality, so that becomes two inequalities.
    if (row.isEquality() && !row.excluded && weight == null && canState(row)) {
      copyWeightAndCondition(rows.add(sum, lower, upper), row);
      return;
    }
    // At most one side of a row is broken at a time, so each can carry the whole weight.
    for (int sign = 1; sign >= -1; sign -= 2) {
      BigDecimal side = sign > 0 ? lower : upper;
      if (side == null) {
        continue;
      }
      if (canState(row)) {
        copyWeightAndCondition(rows.add(sum, sign > 0 ? side : null, sign > 0 ? null : side), row);
        continue;
      }
      AtomSum facing = sign > 0 ? sum : sum.negate();
      BigDecimal degree = sign > 0 ? side : side.negate();
      if (weight != null) {
        objective.add(weight.negate(), rows.reify(facing, degree));
        objective.constant = objective.constant.add(weight);
      } else {
        rows.imply(literal(row.condition), facing, degree);
      }
    }
  }

  /** Returns whether the format can state the row's weight and its condition. */
  private boolean canState(FileRow row) {
    return (row.weight == null || hasSoftRows)
        && (row.condition == FileRow.ALWAYS || hasExtensions);
  }

  private void copyWeightAndCondition(FileRow added, FileRow row) throws ModelFileException {
    added.weight = row.weight == null ? null : whole(row.weight.multiply(costFactor));
    added.condition = row.condition == FileRow.ALWAYS ? FileRow.ALWAYS : literal(row.condition);
  }

  private int literal(int atom) {
    return 2 * kept[atom >> 1] + (atom & 1);
  }

  private AtomSum linear(FileTerms terms, int from, int to) throws ModelFileException {
    AtomSum sum = new AtomSum();
    for (int i = from; i < to; i++) {
      int atom = terms.atom(i);
      if (atom < 0) {
        multiplyOut(sum, terms.coefficient(i), source.factors(atom));
      } else if (kept[atom >> 1] >= 0) {
        sum.add(terms.coefficient(i), literal(atom));
      } else {
        sum.add(terms.coefficient(i), bitsOf(atom >> 1));
      }
    }
    return sum;
  }

  private void multiplyOut(AtomSum sum, BigDecimal coefficient, int[] factors)
      throws ModelFileException {
    TreeSet<Integer> literals = new TreeSet<>();
    List<Integer> others = new ArrayList<>();
    for (int factor : factors) {
      if (source.isBinary(factor >> 1)) {
        literals.add(literal(factor));
      } else {
        others.add(factor >> 1);
      }
    }
    assert others.isEmpty() || factors.length == 2 : "only quadratic terms have other columns";
    if (hasExtensions && !others.isEmpty()) {
      sum.add(coefficient, quadratic(literal(factors[0]), literal(factors[1])));
    } else if (others.size() == 1 && domains.apply(others.get(0)).isReal()) {
      sum.add(coefficient, rows.switched(literals.first(), 2 * kept[others.get(0)]));
    } else {
      List<AtomSum> integers = new ArrayList<>();
      for (int index : others) {
        FileColumn column = domains.apply(index);
        if (column.isReal() || column.lower() == null || column.upper() == null) {
          String fact =
              column.isReal() ? "is continuous" : LoweredRows.lacks(column.lower() == null);
          throw rows.refusalFor(source.names.get(index), "is in a product and " + fact);
        }
        integers.add(bitsOf(index));
      }
      expand(sum, coefficient, literals, integers);
    }
  }

  private int quadratic(int first, int second) {
    return products.computeIfAbsent(
        List.of(Math.min(first, second), Math.max(first, second)),
        pair -> target.product(Ints.toArray(pair)));
  }

  /** Recurses once for each integer factor, of which a term has at most two. */
  private void expand(
      AtomSum sum, BigDecimal coefficient, SortedSet<Integer> literals, List<AtomSum> integers) {
    if (coefficient.signum() == 0) {
      return;
    }
    if (!integers.isEmpty()) {
      List<AtomSum> rest = integers.subList(1, integers.size());
      expand(sum, coefficient.multiply(integers.get(0).constant), literals, rest);
      for (Map.Entry<Integer, BigDecimal> bit : integers.get(0).terms.entrySet()) {
        TreeSet<Integer> more = new TreeSet<>(literals);
        more.add(bit.getKey());
        expand(sum, coefficient.multiply(bit.getValue()), more, rest);
      }
    } else if (literals.isEmpty()) {
      sum.constant = sum.constant.add(coefficient);
    } else {
      sum.add(
          coefficient, literals.size() == 1 ? literals.first() : product(List.copyOf(literals)));
    }
  }

  private int product(List<Integer> literals) {
    return products.computeIfAbsent(
        literals, all -> hasProducts ? target.product(Ints.toArray(all)) : rows.conjunction(all));
  }

  /** Returns an integer column that has both bounds as the lower one plus a binary number. */
  private AtomSum bitsOf(int column) {
    AtomSum known = bits.get(column);
    if (known != null) {
      return known;
    }
    BigInteger lower = Objects.requireNonNull(domains.apply(column).lower()).numerator();
    BigInteger upper = Objects.requireNonNull(domains.apply(column).upper()).numerator();
    BigInteger range = upper.subtract(lower);
    AtomSum value = new AtomSum();
    value.constant = new BigDecimal(lower);
    for (int bit = 0; bit < range.bitLength(); bit++) {
      int added = target.addColumn(source.names.get(column) + "_bit" + bit);
      value.add(new BigDecimal(BigInteger.ONE.shiftLeft(bit)), 2 * added);
    }
    if (kept[column] >= 0) {
      rows.add(
          value.negate().add(BigDecimal.ONE, 2 * kept[column]), BigDecimal.ZERO, BigDecimal.ZERO);
    } else if (range.bitCount() < range.bitLength()) {
      rows.add(value, null, new BigDecimal(upper)).name = source.boundsName(column);
    }
    bits.put(column, value);
    return value;
  }
}
