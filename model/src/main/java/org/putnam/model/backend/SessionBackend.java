package org.putnam.model.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Constraint;
import org.putnam.model.Literal;
import org.putnam.model.compile.Linearizer;
import org.putnam.model.formula.Mentions;
import org.putnam.model.formula.Valuation;

/** A backend that is asked many times, with scopes. */
public interface SessionBackend extends Backend {
  /** Gives just these variables their numbers, for a part of a model that is solved alone. */
  void declare(Mentions variables, CallContext call);

  /** Makes what has been compiled a lasting part of the present scope. */
  void deliver();

  int depth();

  void push();

  /** Drops what has not been delivered, and all scopes beyond the depth. */
  void popTo(int depth);

  /** Takes these literals of the engine as true from now on, in place of earlier ones. */
  void assume(int[] literals);

  /** Takes literals as assumptions, and requires other constraints in a new scope. */
  default void assume(List<Constraint> assumptions, CallContext call) {
    Linearizer linearizer = linearizer(call);
    List<Constraint> formulas = new ArrayList<>();
    int[] literals = new int[assumptions.size()];
    int count = 0;
    for (Constraint assumption : assumptions) {
      if (assumption instanceof Literal literal) {
        literals[count++] = linearizer.literal(literal, true);
      } else {
        formulas.add(assumption);
      }
    }
    assume(Arrays.copyOf(literals, count));
    if (!formulas.isEmpty()) {
      push();
      require(formulas, call);
    }
  }

  /**
   * Returns any solution with these literals too, or null if there is none, or throws {@link
   * LimitReached}.
   */
  @Nullable Valuation check(Request request, int... more);

  /** The same with one more constraint, which may need strict inequalities over reals. */
  default @Nullable Valuation checkWith(Constraint constraint, Request request) {
    int depth = depth();
    push();
    try {
      require(List.of(constraint), request.call);
      return check(request);
    } finally {
      popTo(depth);
    }
  }

  /** Returns assumptions that cannot hold together, after a check that found no solution. */
  int[] failedAssumptions();

  /**
   * Returns a source of solutions that differ in these variables, none of them real. It gives null
   * at their end, throws {@link LimitReached} at a limit, and is not affected by later changes.
   */
  Supplier<@Nullable Valuation> enumerate(Mentions variables, Request request);

  /** The same, but the source gives how many more solutions it has passed, and 0 at their end. */
  default LongSupplier tally(Mentions variables, Request request) {
    Supplier<@Nullable Valuation> points = enumerate(variables, request);
    return () -> points.get() == null ? 0 : 1;
  }
}
