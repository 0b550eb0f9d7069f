package org.putnam.model.io;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Constraint;
import org.putnam.model.Domain;
import org.putnam.model.Expression;
import org.putnam.model.Literal;
import org.putnam.model.Model;
import org.putnam.model.ModelBuilder;
import org.putnam.model.Rational;
import org.putnam.model.Solution;
import org.putnam.model.SumBuilder;
import org.putnam.model.io.ModelFileException.Reason;
import org.putnam.model.io.content.FileColumn;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.content.FileRow;
import org.putnam.model.io.content.FileTerms;
import org.putnam.model.io.content.OrderedSet;
import org.putnam.model.io.text.Lexical;

/** States a {@link FileContent} through the public API. */
final class ModelTranslation {
  final Model model;

  /** Each column as a 0-1, integer or real variable. */
  private final Expression[] columns;

  private final FileContent content;

  private final boolean labelled;

  /** Builds the model. If labelled, it is for explanations, and every row is named by its line. */
  ModelTranslation(FileContent content, boolean labelled) throws ModelFileException {
    this.content = content;
    this.labelled = labelled;

    columns = new Expression[content.columns()];
    ModelBuilder builder = Model.builder();
    int line = 0;
    try {
      for (int i = 0; i < columns.length; i++) {
        String name = content.names.get(i);
        name = labelled && Lexical.isDigits(name, 0) ? "x" + name : name;
        columns[i] = declare(builder, name, i);
      }
      for (FileRow row : content.rows) {
        line = row.line;
        if (row.weight == null) {
          builder.require(constraint(row));
        } else {
          builder.prefer(constraint(row), row.weight);
        }
      }
      for (int i = 0; i < columns.length; i++) {
        requireGap(builder, i);
      }
      for (OrderedSet set : content.sets) {
        line = set.line();
        requireSet(builder, set);
      }
      line = 0;
      if (content.top != null) {
        @SuppressWarnings("deprecation") // The bound is strict, and no objective.
        Expression penalty = builder.penalty();
        builder.require("top cost", penalty.lessThan(content.top));
      }
      if (content.optimizes) {
        Expression objective =
            sum(content.objective, 0, content.objective.size()).add(content.constant).build();
        if (content.maximizes) {
          builder.maximize(objective);
        } else {
          builder.minimize(objective);
        }
      }
      model = builder.build();
    } catch (IllegalArgumentException pastLimit) {
      // Each number was within the limits, but a product or a sum of them is not.
      throw new ModelFileException(
          Reason.TOO_LARGE, content.file, line, 0, String.valueOf(pastLimit.getMessage()));
    }
  }

  /** Returns the variables by name, in the order of the columns. */
  Map<String, Expression> variables() {
    Map<String, Expression> variables = new LinkedHashMap<>();
    for (int i = 0; i < columns.length; i++) {
      variables.put(content.names.get(i), columns[i]);
    }
    return Collections.unmodifiableMap(variables);
  }

  /** Returns each column's value in a solution of the model. */
  List<Rational> values(Solution solution) {
    List<Rational> values = new ArrayList<>(columns.length);
    for (Expression column : columns) {
      if (column instanceof Literal literal) {
        values.add(solution.isTrue(literal) ? Rational.ONE : Rational.ZERO);
      } else {
        values.add(solution.exactValue(column));
      }
    }
    return values;
  }

  private Expression declare(ModelBuilder builder, String name, int index) {
    if (content.isBinary(index)) {
      return builder.variable(name);
    }
    FileColumn column = content.column(index);
    Rational lower = column.lower();
    Rational upper = column.upper();
    if (!column.isReal() && lower != null && upper != null) {
      return builder.integer(name, lower, upper);
    }
    Domain domain =
        lower == null
            ? (upper == null ? Domain.all() : Domain.atMost(upper))
            : (upper == null ? Domain.atLeast(lower) : Domain.between(lower, upper));
    return column.isReal() ? builder.real(name, domain) : builder.integer(name, domain);
  }

  /** Keeps a semi-continuous column out of the gap between 0 and its other values. */
  private void requireGap(ModelBuilder builder, int index) {
    FileColumn column = content.column(index);
    Rational edge = column.edge();
    if (edge != null) {
      Expression value = columns[index];
      Rational below = edge.signum() > 0 ? Rational.ZERO : edge;
      Rational above = edge.signum() > 0 ? edge : Rational.ZERO;
      Constraint outside =
          column.isReal()
              ? value.atMost(below).or(value.atLeast(above))
              : value.between(below.plus(1), above.minus(1)).not();
      builder.require(named(outside, content.boundsName(index), column.line()));
    }
  }

  private void requireSet(ModelBuilder builder, OrderedSet set) {
    List<Expression> members = new ArrayList<>();
    boolean zeroOne = true;
    for (int member : set.members()) {
      members.add(columns[member]);
      zeroOne &= content.column(member).isZeroOne();
    }
    for (Constraint constraint :
        zeroOne
            ? OrderedSets.overZeroOne(set.type(), members)
            : List.of(OrderedSets.overAny(set.type(), members))) {
      builder.require(named(constraint, set.name(), set.line()));
    }
  }

  private Constraint constraint(FileRow row) throws ModelFileException {
    Expression sum = sum(content.terms, row.from, row.to).build();
    Constraint constraint;
    if (row.lower == null) {
      constraint = row.upper == null ? Constraint.of(true) : sum.atMost(row.upper);
    } else {
      constraint = row.upper == null ? sum.atLeast(row.lower) : sum.between(row.lower, row.upper);
    }
    constraint = row.excluded ? constraint.not() : constraint;
    constraint =
        row.condition == FileRow.ALWAYS ? constraint : constraint.when(literal(row.condition));
    return named(constraint, row.name, row.line);
  }

  private Constraint named(Constraint constraint, @Nullable String name, int line) {
    String label = labelled ? FileRow.label(name, line) : name;
    return label == null ? constraint : constraint.named(label);
  }

  private SumBuilder sum(FileTerms terms, int from, int to) throws ModelFileException {
    SumBuilder sum = Expression.builder();
    for (int i = from; i < to; i++) {
      int atom = terms.atom(i);
      if (atom < 0) {
        addProduct(sum, terms.coefficient(i), content.factors(atom));
      } else if (terms.isLong(i)) {
        sum.add(terms.asLong(i), factor(atom));
      } else {
        sum.add(terms.coefficient(i), factor(atom));
      }
    }
    return sum;
  }

  private void addProduct(SumBuilder sum, BigDecimal coefficient, int[] factors)
      throws ModelFileException {
    List<Literal> literals = new ArrayList<>();
    for (int factor : factors) {
      if (!content.isBinary(factor >> 1)) {
        // Only a quadratic term can have another kind of factor.
        sum.add(coefficient, product(factor(factors[0]), factor(factors[1])));
        return;
      }
      literals.add(literal(factor));
    }
    sum.addProduct(coefficient, literals);
  }

  private Expression product(Expression left, Expression right) throws ModelFileException {
    try {
      return left.times(right);
    } catch (IllegalArgumentException ofReals) {
      throw new ModelFileException(
          Reason.UNSUPPORTED, content.file, 0, 0, String.valueOf(ofReals.getMessage()));
    }
  }

  private Expression factor(int atom) {
    return (atom & 1) == 0 ? columns[atom >> 1] : literal(atom);
  }

  private Literal literal(int atom) {
    Literal positive = (Literal) columns[atom >> 1];
    return (atom & 1) == 0 ? positive : positive.not();
  }
}
