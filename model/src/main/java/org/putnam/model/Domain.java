package org.putnam.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.putnam.model.formula.ExactNumbers;

/**
 * The values that a variable may take: an interval, which need have no ends, or a list. An integer
 * variable takes the whole numbers in it. Immutable.
 *
 * <pre>{@code
 * ModelBuilder builder = Model.builder();
 * IntegerVariable vans = builder.integer("vans", Domain.atLeast(0));
 * IntegerVariable size = builder.integer("size", Domain.of(20, 40, 45));
 * builder.require(vans.times(size).equalTo(360)).minimize(vans);
 * System.out.println(builder.build().solve().solution()); // {vans = 8, size = 45}
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Domain {
  private static final Domain ALL = new Domain(null, null, List.of());

  private final @Nullable Rational lower;
  private final @Nullable Rational upper;

  /** The listed values in ascending order. It is empty for an interval, and so for one value. */
  final List<Rational> values;

  private Domain(@Nullable Rational lower, @Nullable Rational upper, List<Rational> values) {
    this.lower = lower;
    this.upper = upper;
    this.values = values;
  }

  /** Returns all numbers. */
  public static Domain all() {
    return ALL;
  }

  /**
   * Returns the numbers from this one up, which are all if it is negative infinity.
   *
   * @throws IllegalArgumentException if it is NaN or positive infinity, or is past the limits of
   *     {@link Model}
   */
  public static Domain atLeast(Number lower) {
    return between(lower, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the numbers up to this one, negative ones included, which are all if it is infinity.
   *
   * @throws IllegalArgumentException if it is NaN or negative infinity, or is past the limits of
   *     {@link Model}
   */
  public static Domain atMost(Number upper) {
    return between(Double.NEGATIVE_INFINITY, upper);
  }

  /**
   * Returns the numbers from {@code lower} to {@code upper}, both included. An infinity on its own
   * side is a missing bound.
   *
   * @throws IllegalArgumentException if the lower is above the upper, or one is NaN, is the other
   *     side's infinity or is past the limits of {@link Model}
   */
  public static Domain between(Number lower, Number upper) {
    Rational least = bound(lower, Double.NEGATIVE_INFINITY);
    Rational most = bound(upper, Double.POSITIVE_INFINITY);
    checkArgument(
        least == null || most == null || least.compareTo(most) <= 0,
        "a domain's lower bound %s is above its upper bound %s",
        lower,
        upper);
    return new Domain(least, most, List.of());
  }

  /** A huge exact number has an infinite {@code doubleValue} too, and is still a bound. */
  private static @Nullable Rational bound(Number value, double missing) {
    boolean isFloating = value instanceof Double || value instanceof Float;
    return isFloating && value.doubleValue() == missing ? null : Rational.of(value);
  }

  /**
   * Returns just these numbers, which may be in any order and may repeat.
   *
   * @throws IllegalArgumentException if there are none, or one is not finite or is past the limits
   *     of {@link Model}
   */
  public static Domain of(Number... values) {
    return of(Arrays.asList(values));
  }

  /**
   * Returns just these numbers, which may be in any order and may repeat.
   *
   * @throws IllegalArgumentException if there are none, or one is not finite or is past the limits
   *     of {@link Model}
   */
  public static Domain of(Collection<? extends Number> values) {
    checkArgument(!values.isEmpty(), "a domain needs at least one value");
    TreeSet<Rational> sorted = new TreeSet<>();
    for (Number value : values) {
      sorted.add(Rational.of(value));
    }
    return new Domain(
        sorted.first(), sorted.last(), sorted.size() == 1 ? List.of() : List.copyOf(sorted));
  }

  /** Returns the least value, if there is one. */
  public Optional<Rational> lower() {
    return Optional.ofNullable(lower);
  }

  /** Returns the greatest value, if there is one. */
  public Optional<Rational> upper() {
    return Optional.ofNullable(upper);
  }

  /**
   * Returns whether the number is in this domain.
   *
   * @throws IllegalArgumentException if it is not finite, or is past the limits of {@link Model}
   */
  public boolean contains(Number value) {
    Rational exact = Rational.of(value);
    return (lower == null || exact.compareTo(lower) >= 0)
        && (upper == null || exact.compareTo(upper) <= 0)
        && (values.isEmpty() || Collections.binarySearch(values, exact) >= 0);
  }

  /** Returns this with whole ends, for the integer variable that the refusals name. */
  Domain whole(Supplier<String> variable) {
    for (Rational value : values) {
      if (!value.isInteger()) {
        throw new IllegalArgumentException(
            "a value of " + variable.get() + " must be whole, not " + value.toPlainString());
      }
    }
    if ((lower == null || lower.isInteger()) && (upper == null || upper.isInteger())) {
      return this;
    }
    Rational least = lower == null ? null : ExactNumbers.rational(lower.ceiling());
    Rational most = upper == null ? null : ExactNumbers.rational(upper.floor());
    if (least != null && most != null && least.compareTo(most) > 0) {
      throw new IllegalArgumentException(
          "the domain " + this + " of " + variable.get() + " has no whole number");
    }
    return new Domain(least, most, values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Domain that
        && Objects.equals(lower, that.lower)
        && Objects.equals(upper, that.upper)
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(lower, upper, values);
  }

  /**
   * Returns the domain as mathematics: {@code [0, 12.5]}, {@code [0, inf)} or <code>{1, 3}</code>.
   */
  @Override
  public String toString() {
    if (!values.isEmpty()) {
      return values.stream()
          .map(Rational::toPlainString)
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return (lower == null ? "(-inf" : "[" + lower.toPlainString())
        + ", "
        + (upper == null ? "inf)" : upper.toPlainString() + "]");
  }
}
