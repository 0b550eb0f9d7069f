package org.putnam.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.putnam.model.formula.Column;
import org.putnam.model.formula.Comparison;
import org.putnam.model.formula.ExactNumbers;
import org.putnam.model.formula.FlatSum;
import org.putnam.model.formula.Membership;
import org.putnam.model.formula.StrictInequalities;
import org.putnam.model.formula.VariableTable;
import org.putnam.model.formula.VariableWalk;

/**
 * Collects variables, constraints and objectives. Not thread-safe. A call that is refused, as for a
 * variable of another model or a strict inequality over {@linkplain RealVariable reals}, throws an
 * {@link IllegalArgumentException} and changes nothing.
 *
 * <pre>{@code
 * ModelBuilder builder = Model.builder();
 * Variable tea = builder.variable("tea");
 * Variable cake = builder.variable("cake");
 * builder.require("cake needs tea", cake.implies(tea));
 * builder.prefer("treat", cake, 10);
 * builder.minimize(tea.times(2).plus(cake.times(3)));
 * System.out.println(builder.build().solve()); // OPTIMAL, value 5
 * }</pre>
 */
public sealed class ModelBuilder permits Solver {
  private final VariableTable table;
  final List<Constraint> constraints;
  final Preferences preferences;

  /** Without the penalty of the soft constraints. Replaced, never changed. */
  List<Objective> objectives;

  /**
   * Whether anything so far was best left to the engine for columns. A pop does not take it back.
   */
  private boolean usesGlobals;

  /** The last model, until the next change. A solver asks for it with every question. */
  @Nullable Model built;

  ModelBuilder() {
    table = new VariableTable();
    constraints = new ArrayList<>();
    preferences = new Preferences();
    objectives = List.of();
  }

  ModelBuilder(Model model) {
    table = new VariableTable(model.table);
    constraints = new ArrayList<>(model.constraints());
    preferences = model.preferences.copy();
    objectives = model.statedObjectives;
    usesGlobals = model.usesGlobals;
  }

  /**
   * Adds a 0-1 variable. Names are for people to read, and need not differ.
   *
   * @throws IllegalArgumentException if there would be more than {@link Model#MAX_VARIABLES}
   *     variables
   */
  public final Variable variable(String name) {
    reserve(1);
    return add(name, null);
  }

  /**
   * Adds a 0-1 variable for each key. No key may be repeated.
   *
   * @throws IllegalArgumentException if a key is null or repeated, or there would be more than
   *     {@link Model#MAX_VARIABLES} variables
   */
  public final <K> Variables<K> variables(String name, Iterable<? extends K> keys) {
    KeyIndex<K> distinct = new KeyIndex<>(name, keys);
    reserve(distinct.size());
    Variable[] added = new Variable[distinct.size()];
    for (int i = 0; i < added.length; i++) {
      added[i] = add(name, distinct.list.get(i));
    }
    return new Variables<>(name, distinct, added);
  }

  /**
   * Adds a 0-1 variable for each pair of a row key and a column key.
   *
   * @throws IllegalArgumentException if a key is null or repeated, or there would be more than
   *     {@link Model#MAX_VARIABLES} variables
   */
  public final <R, C> VariableGrid<R, C> variables(
      String name, Iterable<? extends R> rows, Iterable<? extends C> columns) {
    KeyIndex<R> rowKeys = new KeyIndex<>(name, rows);
    KeyIndex<C> columnKeys = new KeyIndex<>(name, columns);
    reserve((long) rowKeys.size() * columnKeys.size());
    List<Variable> added = new ArrayList<>(rowKeys.size() * columnKeys.size());
    for (R row : rowKeys.list) {
      for (C column : columnKeys.list) {
        added.add(add(name, new Grid.Cell<>(row, column)));
      }
    }
    return new VariableGrid<>(
        new Grid<>(name, rowKeys, columnKeys, Collections.unmodifiableList(added)));
  }

  /**
   * Adds a variable that takes the whole numbers from {@code lower} to {@code upper}.
   *
   * @throws IllegalArgumentException if a bound is not whole, the lower is above the upper, or
   *     there would be more than {@link Model#MAX_VARIABLES} variables
   */
  public final IntegerVariable integer(String name, Number lower, Number upper) {
    BigInteger least = ExactNumbers.whole(lower, "the lower bound of " + name);
    BigInteger most = ExactNumbers.whole(upper, "the upper bound of " + name);

    checkArgument(
        least.compareTo(most) <= 0,
        "the lower bound %s of %s is above its upper bound %s",
        least,
        name,
        most);
    return (IntegerVariable)
        add(
            new Column.Declaration(
                name, null, Column.Kind.BINARY_NUMBER, Domain.between(least, most)));
  }

  /**
   * Adds a variable that takes the whole numbers in the domain. It needs no bounds, and a wide
   * range costs no more than a narrow one.
   *
   * @throws IllegalArgumentException if the domain has no whole number or lists one that is not
   *     whole, or there would be more than {@link Model#MAX_VARIABLES} variables
   * @since 0.2.0
   */
  public final IntegerVariable integer(String name, Domain domain) {
    return (IntegerVariable) add(declaration(name, null, Column.Kind.INTEGER, domain));
  }

  /**
   * Adds an integer variable for each key, and returns them in the keys' order.
   *
   * @throws IllegalArgumentException if a key is null or repeated, or {@link #integer(String,
   *     Number, Number)} refuses the bounds
   */
  public final <K> Map<K, IntegerVariable> integers(
      String name, Iterable<? extends K> keys, Number lower, Number upper) {
    return Maps.toMap(
        new KeyIndex<K>(name, keys).list, key -> integer(name + "[" + key + "]", lower, upper));
  }

  /**
   * Adds an integer variable for each key, with the domain that the function gives for it.
   *
   * @throws IllegalArgumentException if a key is null or repeated, or {@link #integer(String,
   *     Domain)} refuses a domain
   * @since 0.2.0
   */
  public final <K> IntegerVariables<K> integers(
      String name, Iterable<? extends K> keys, Function<? super K, Domain> domains) {
    return new IntegerVariables<>(
        family(name, keys, domains, Column.Kind.INTEGER, IntegerVariable.class));
  }

  /**
   * Adds an integer variable for each pair of a row key and a column key, with the domain that the
   * function gives for it.
   *
   * @throws IllegalArgumentException if a key is null or repeated, or {@link #integer(String,
   *     Domain)} refuses a domain
   * @since 0.2.0
   */
  public final <R, C> IntegerGrid<R, C> integers(
      String name,
      Iterable<? extends R> rows,
      Iterable<? extends C> columns,
      BiFunction<? super R, ? super C, Domain> domains) {
    KeyIndex<R> rowKeys = new KeyIndex<>(name, rows);
    KeyIndex<C> columnKeys = new KeyIndex<>(name, columns);
    List<Grid.Cell<R, C>> cells = Keys.product(rowKeys.list, columnKeys.list, Grid.Cell::new);
    IntegerVariables<Grid.Cell<R, C>> added =
        integers(name, cells, cell -> domains.apply(cell.row(), cell.column()));
    return new IntegerGrid<>(new Grid<>(name, rowKeys, columnKeys, List.copyOf(added)));
  }

  /**
   * Adds a variable that takes any number in the domain; see {@link RealVariable} for what it can
   * be used in.
   *
   * @throws IllegalArgumentException if there would be more than {@link Model#MAX_VARIABLES}
   *     variables
   * @since 0.2.0
   */
  public final RealVariable real(String name, Domain domain) {
    return (RealVariable) add(declaration(name, null, Column.Kind.REAL, domain));
  }

  /**
   * Adds a real variable for each key, with the domain that the function gives for it.
   *
   * @throws IllegalArgumentException if a key is null or repeated, or there would be more than
   *     {@link Model#MAX_VARIABLES} variables
   * @since 0.2.0
   */
  public final <K> RealVariables<K> reals(
      String name, Iterable<? extends K> keys, Function<? super K, Domain> domains) {
    return new RealVariables<>(family(name, keys, domains, Column.Kind.REAL, RealVariable.class));
  }

  private <K, V extends Expression> Family<K, V> family(
      String name,
      Iterable<? extends K> keys,
      Function<? super K, Domain> domains,
      Column.Kind kind,
      Class<V> type) {
    KeyIndex<K> distinct = new KeyIndex<>(name, keys);
    // Every domain is checked before any variable is added, so that a refusal changes nothing.
    List<Column.Declaration> declarations = new ArrayList<>(distinct.size());
    long bits = 0;
    for (K key : distinct.list) {
      Domain domain = domains.apply(key);
      checkArgument(domain != null, "the domain of %s[%s] is null", name, key);
      Column.Declaration declaration = declaration(name, key, kind, domain);
      declarations.add(declaration);
      bits += declaration.bitCount();
    }
    table.reserve(0, declarations.size(), bits);
    return new Family<>(
        name, distinct, declarations.stream().map(this::add).map(type::cast).toList());
  }

  private static Column.Declaration declaration(
      String name, @Nullable Object key, Column.Kind kind, Domain domain) {
    Column.Declaration given =
        new Column.Declaration(
            Objects.requireNonNull(name, "name"),
            key,
            kind,
            Objects.requireNonNull(domain, "domain"));
    return kind == Column.Kind.REAL
        ? given
        : new Column.Declaration(name, key, kind, domain.whole(given::toString));
  }

  private Expression add(Column.Declaration declaration) {
    table.reserve(0, 1, declaration.bitCount());
    built = null;
    Column column = table.add(declaration);
    Domain domain = column.domain();
    if (!domain.values.isEmpty()) {
      constraints.add(new Membership(column, domain.values));
    } else if (column.hasSpareBitPatterns()) {
      constraints.add(
          new Comparison(
              FlatSum.of(column), null, domain.upper().orElseThrow().toBigDecimal(), true));
    }
    return column.variable;
  }

  private void reserve(long more) {
    table.reserve(more, 0, 0);
  }

  private Variable add(String name, @Nullable Object key) {
    Variable variable = new Variable(table.indexCount(), table.variableCount(), name, key);
    built = null;
    table.add(variable);
    return variable;
  }

  /** Refuses a constraint that this model cannot enforce. The second is that, or its negation. */
  private void admit(Constraint constraint, Constraint asHeld) {
    VariableWalk walk = table.admittingWalk();
    walk.visit(asHeld);
    if (table.firstReal() != null) {
      StrictInequalities.check(constraint);
    }
    built = null;
    usesGlobals |= walk.hasMetGlobal();
  }

  /**
   * Requires the constraint of every solution.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or is a helper of an
   *     encoding, or this needs a strict inequality over reals
   */
  public final ModelBuilder require(Constraint constraint) {
    admit(constraint, constraint);
    constraints.add(constraint);
    return this;
  }

  /**
   * Requires the constraint under a name, by which explanations and files know it.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or is a helper of an
   *     encoding, or this needs a strict inequality over reals
   */
  public final ModelBuilder require(String name, Constraint constraint) {
    return require(constraint.named(name));
  }

  /**
   * Adds a soft constraint. The weights of those that a solution breaks count against the first
   * objective: they are added if that is minimized and subtracted if it is maximized. With no
   * objective, their sum is minimized.
   *
   * @throws IllegalArgumentException if the weight is negative or not finite, a variable belongs to
   *     another model, or the constraint is nested too deep to be negated or needs a strict
   *     inequality over reals
   */
  public final ModelBuilder prefer(Constraint constraint, Number weight) {
    return prefer(constraint, weight, 0);
  }

  /**
   * Adds a soft constraint that counts against the objective of this rank, where 0 is the first. So
   * no weight in it makes up for the least loss in an earlier rank. A rank that has no objective
   * minimizes its penalty alone.
   *
   * @throws IllegalArgumentException if the rank is not from 0 to 100, or {@link
   *     #prefer(Constraint, Number)} would refuse
   * @since 0.2.0
   */
  public final ModelBuilder prefer(Constraint constraint, Number weight, int rank) {
    if (rank < 0 || rank > Preferences.MAX_RANK) {
      throw new IllegalArgumentException(
          "the rank of "
              + constraint
              + " must be from 0 to "
              + Preferences.MAX_RANK
              + ", not "
              + rank);
    }
    BigDecimal price = ExactNumbers.exact(weight);
    if (price.signum() < 0) {
      throw new IllegalArgumentException(
          "the weight of " + constraint + " is negative: " + price.toPlainString());
    }
    // The penalty holds the negation, so a constraint too deep for that is refused here.
    admit(constraint, constraint.not());
    preferences.add(new SoftConstraint(constraint, price), rank);
    return this;
  }

  /**
   * Adds a soft constraint under a name; see {@link #prefer(Constraint, Number)}.
   *
   * @throws IllegalArgumentException if the weight is negative or not finite, a variable belongs to
   *     another model, or the constraint is nested too deep to be negated or needs a strict
   *     inequality over reals
   */
  public final ModelBuilder prefer(String name, Constraint constraint, Number weight) {
    return prefer(constraint.named(name), weight);
  }

  /**
   * Adds a soft constraint under a name; see {@link #prefer(Constraint, Number, int)}.
   *
   * @throws IllegalArgumentException if the rank is not from 0 to 100, or {@link
   *     #prefer(Constraint, Number)} would refuse
   * @since 0.2.0
   */
  public final ModelBuilder prefer(String name, Constraint constraint, Number weight, int rank) {
    return prefer(constraint.named(name), weight, rank);
  }

  /**
   * Returns the total weight of the soft constraints so far that a solution breaks.
   *
   * @deprecated The objectives have the penalty already, so {@code minimize(penalty())} counts each
   *     weight twice. Use {@link #minimizePenalty()} for that, {@link #penaltyAtMost} to limit it,
   *     and {@link Solution#penalties()} to read it.
   */
  @Deprecated(since = "0.2.0")
  public final Expression penalty() {
    return preferences.penalty();
  }

  /**
   * Returns that the soft constraints so far that a solution breaks weigh at most this much
   * together, whatever their ranks.
   *
   * @throws IllegalArgumentException if the limit is not finite or is past the limits of {@link
   *     Model}
   * @since 0.2.0
   */
  public final Constraint penaltyAtMost(Number limit) {
    return preferences.penalty().atMost(limit);
  }

  /**
   * Makes the penalty of the soft constraints the only objective, in place of all earlier ones.
   * Each weight counts once, in its rank, also that of a soft constraint that is added later.
   *
   * @since 0.2.0
   */
  public final ModelBuilder minimizePenalty() {
    return minimize(Expression.constant(0));
  }

  /**
   * Makes a small value of the expression the objective, in place of all earlier ones.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or is a helper of an
   *     encoding, or this needs a strict inequality over reals
   */
  public final ModelBuilder minimize(Expression expression) {
    return rank(List.of(), expression, false);
  }

  /**
   * Makes a large value of the expression the objective, in place of all earlier ones.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or is a helper of an
   *     encoding, or this needs a strict inequality over reals
   */
  public final ModelBuilder maximize(Expression expression) {
    return rank(List.of(), expression, true);
  }

  /**
   * Adds an objective that only breaks ties among those before it. The ranks of the soft
   * constraints so far are among those; with neither, it is the first.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or is a helper of an
   *     encoding, or this needs a strict inequality over reals
   */
  public final ModelBuilder thenMinimize(Expression expression) {
    return rank(preferences.padded(objectives), expression, false);
  }

  /**
   * Adds an objective that only breaks ties; see {@link #thenMinimize}.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or is a helper of an
   *     encoding, or this needs a strict inequality over reals
   */
  public final ModelBuilder thenMaximize(Expression expression) {
    return rank(preferences.padded(objectives), expression, true);
  }

  private ModelBuilder rank(List<Objective> higher, Expression expression, boolean maximized) {
    FlatSum sum = expression.flat();
    VariableWalk walk = table.admittingWalk();
    walk.visit(sum);
    if (table.firstReal() != null) {
      StrictInequalities.check(sum, maximized);
    }
    usesGlobals |= walk.hasMetGlobal();
    List<Objective> all = new ArrayList<>(higher);
    all.add(new Objective(new SumExpression(sum), maximized));
    built = null;
    objectives = List.copyOf(all);
    return this;
  }

  /** Returns the model so far. The builder can go on, and does not change what it has built. */
  public final Model build() {
    if (built == null) {
      built =
          new Model(
              new VariableTable(table), constraints, preferences.frozen(), objectives, usesGlobals);
    }
    return built;
  }
}
