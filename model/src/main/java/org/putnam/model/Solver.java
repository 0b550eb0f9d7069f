package org.putnam.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.putnam.model.formula.Comparison;
import org.putnam.model.query.SolverSession;

/**
 * A model that changes between solves, and answers questions about itself. It keeps what it has
 * learned wherever that still holds. For one thread at a time; it holds nothing to close.
 *
 * <p>Each question takes {@link SolveOptions}, for its limits and its {@link
 * SolveOptions#assuming(Constraint...) assumptions}. The short forms have no limit, and throw a
 * {@link StoppedException} if an interrupt leaves them with a part of a plain value. Soft
 * constraints and objectives matter only to questions about the best solutions.
 *
 * <pre>{@code
 * ModelBuilder builder = Model.builder();
 * Variable app = builder.variable("app");
 * Variable web = builder.variable("web");
 * Solver solver = Solver.of(builder.require(app.implies(web)).build());
 * System.out.println(solver.count()); // 3
 *
 * solver.push();
 * solver.require(app);
 * System.out.println(solver.forcedLiterals()); // [app, web]
 * solver.pop();
 * System.out.println(solver.entails(web).holds()); // false
 * }</pre>
 */
public final class Solver extends ModelBuilder {
  /** What a pop goes back to. */
  private record Scope(int constraintCount, int softCount, List<Objective> objectives) {}

  private final SolverSession session = new SolverSession(this);
  private final List<Scope> scopes = new ArrayList<>();

  private Solver(Model model) {
    super(model);
  }

  /** Starts from a model, which stays as it is. */
  public static Solver of(Model model) {
    return new Solver(model);
  }

  /**
   * Opens a scope, which the matching {@link #pop} takes back.
   *
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public void push() {
    session.push(constraints.size());
    scopes.add(new Scope(constraints.size(), preferences.all.size(), objectives));
  }

  /**
   * Takes back the constraints, soft constraints and objectives since the last {@link #push}.
   * Variables stay, and keep their domains.
   *
   * @throws IllegalStateException if no scope is open
   */
  public void pop() {
    session.pop();
    Scope scope = scopes.remove(scopes.size() - 1);
    constraints
        .subList(scope.constraintCount, constraints.size())
        .removeIf(constraint -> !Comparison.isRange(constraint));
    preferences.truncate(scope.softCount);
    objectives = scope.objectives;
    built = null;
  }

  /**
   * Finds an optimal solution in which the assumptions hold, or proves that there is none.
   *
   * @throws IllegalArgumentException if a variable belongs to another model
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Result solve(Constraint... assumptions) {
    return solve(assuming(assumptions));
  }

  /**
   * Finds an optimal solution, or proves that there is none, unless a limit comes first.
   *
   * @throws IllegalArgumentException if the options mention a variable of another model, or ask for
   *     {@link Algorithm#ELIMINATION} of a model that is too wide or has a custom constraint that
   *     is code
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Result solve(SolveOptions options) {
    return session.solve(options);
  }

  /**
   * Returns whether every solution satisfies the constraint, and one that does not if not.
   *
   * @throws IllegalArgumentException if a variable belongs to another model
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Entailment entails(Constraint constraint) {
    return entails(constraint, SolveOptions.defaults());
  }

  /**
   * Returns whether every solution satisfies the constraint, and one that does not if not.
   *
   * @throws IllegalArgumentException if a variable belongs to another model
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Entailment entails(Constraint constraint, SolveOptions options) {
    return session.entails(constraint, options);
  }

  /**
   * Returns the literals that are true in every solution, in the order of their variables. With no
   * solution, that is both literals of each variable. The bits of an integer are among the
   * variables only if it was declared by two numbers, and not by a {@link Domain}.
   *
   * @throws IllegalArgumentException if a variable belongs to another model
   * @throws IllegalStateException if called from inside another of this solver's calls
   * @throws StoppedException if the thread is interrupted
   */
  public List<Literal> forcedLiterals(Constraint... assumptions) {
    return forcedLiterals(assuming(assumptions)).value();
  }

  /**
   * Returns the literals that are true in every solution; under a limit, some of them.
   *
   * @throws IllegalArgumentException if a variable belongs to another model
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Answer<List<Literal>> forcedLiterals(SolveOptions options) {
    return session.forcedLiterals(options);
  }

  /**
   * Returns tighter constraints over the model's own variables that have the same solutions: only
   * {@code Constraint.of(false)} if there are none. With integers or reals, they are the forced
   * literals, the tightest bounds that a short search proves, and the constraints that those do not
   * imply.
   *
   * @throws IllegalStateException if called from inside another of this solver's calls
   * @throws StoppedException if the thread is interrupted
   */
  public List<Constraint> solvedForm() {
    return solvedForm(SolveOptions.defaults()).value();
  }

  /**
   * Returns the solved form; under a limit, a less tight one that is still equivalent.
   *
   * @throws IllegalArgumentException if a variable belongs to another model
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Answer<List<Constraint>> solvedForm(SolveOptions options) {
    return session.solvedForm(options);
  }

  /**
   * Returns a minimal set of constraints and assumptions that cannot hold together, if any.
   *
   * @throws IllegalArgumentException if a variable belongs to another model
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Explanation explain(Constraint... assumptions) {
    return explain(assuming(assumptions));
  }

  /**
   * Returns a conflict, if there is one; under a limit it may not be minimal.
   *
   * @throws IllegalArgumentException if a variable belongs to another model
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Explanation explain(SolveOptions options) {
    return session.explain(options);
  }

  /**
   * Returns every solution once, lazily; see {@link #solutions(Collection, SolveOptions)}.
   *
   * @throws IllegalArgumentException if the model has a real variable
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Stream<Solution> solutions() {
    return solutions(SolveOptions.defaults());
  }

  /**
   * Returns every solution once, lazily; see {@link #solutions(Collection, SolveOptions)}.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or the model has a
   *     real variable
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Stream<Solution> solutions(SolveOptions options) {
    return session.solutions(options);
  }

  /**
   * Returns one solution for each way to set some variables that has any.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or one of those given
   *     is real
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Stream<Solution> solutions(Collection<? extends Expression> variables) {
    return solutions(variables, SolveOptions.defaults());
  }

  /**
   * Returns one solution for each way to set some variables that has any, whatever the objective.
   * The stream is lazy, takes constant memory, and is not affected by later changes to this solver.
   * If a limit cuts it short, it throws a {@link StoppedException} in place of ending.
   *
   * @param variables 0-1 or integer variables; any other expression stands for those it mentions
   * @param options limits, which count from this call, and assumptions
   * @throws IllegalArgumentException if a variable belongs to another model, or one of those given
   *     is real
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Stream<Solution> solutions(
      Collection<? extends Expression> variables, SolveOptions options) {
    return session.solutions(variables, options);
  }

  /**
   * Finds the optimum, and returns a lazy stream of all solutions that reach it.
   *
   * @throws IllegalArgumentException if the model has a real variable
   * @throws IllegalStateException if called from inside another of this solver's calls, or an
   *     objective is unbounded
   */
  public Stream<Solution> optimalSolutions() {
    return optimalSolutions(SolveOptions.defaults());
  }

  /**
   * Finds the optimum, whatever the gap limit, and returns a lazy stream of all solutions that
   * reach it. If a limit cuts it short, it throws a {@link StoppedException} in place of ending.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or the model has a
   *     real variable
   * @throws IllegalStateException if called from inside another of this solver's calls, or an
   *     objective is unbounded
   */
  public Stream<Solution> optimalSolutions(SolveOptions options) {
    return session.optimalSolutions(options);
  }

  /**
   * Returns the {@code count} best solutions, best first, or all if there are fewer.
   *
   * @throws IllegalArgumentException if the count is negative, or the model has a real variable
   * @throws IllegalStateException if called from inside another of this solver's calls, or an
   *     objective is unbounded
   * @throws StoppedException if the thread is interrupted
   */
  public List<Solution> best(int count) {
    return best(count, SolveOptions.defaults()).value();
  }

  /**
   * Returns the {@code count} best solutions; under a limit, the first of them.
   *
   * @throws IllegalArgumentException if the count is negative, or the options mention a variable of
   *     another model, or the model has a real variable
   * @throws IllegalStateException if called from inside another of this solver's calls, or an
   *     objective is unbounded
   */
  public Answer<List<Solution>> best(int count, SolveOptions options) {
    return session.best(count, options);
  }

  /**
   * Returns the number of solutions in which the assumptions hold, whatever the objective.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or the model has a
   *     real variable, or an integer that nothing mentions or bounds
   * @throws IllegalStateException if called from inside another of this solver's calls
   * @throws StoppedException if the thread is interrupted
   */
  public BigInteger count(Constraint... assumptions) {
    return count(assuming(assumptions)).value();
  }

  /**
   * Returns the number of solutions; under a limit, a number that there are at least.
   *
   * @throws IllegalArgumentException if a variable belongs to another model, or the model has a
   *     real variable, or an integer that nothing mentions or bounds
   * @throws IllegalStateException if called from inside another of this solver's calls
   */
  public Answer<BigInteger> count(SolveOptions options) {
    return session.count(options);
  }

  private static SolveOptions assuming(Constraint[] assumptions) {
    return SolveOptions.defaults().assuming(assumptions);
  }
}
