package org.putnam.model.query;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Answer;
import org.putnam.model.Constraint;
import org.putnam.model.Entailment;
import org.putnam.model.Explanation;
import org.putnam.model.Expression;
import org.putnam.model.Literal;
import org.putnam.model.Model;
import org.putnam.model.ModelBuilder;
import org.putnam.model.Result;
import org.putnam.model.Solution;
import org.putnam.model.SolveOptions;
import org.putnam.model.Status;
import org.putnam.model.StopReason;
import org.putnam.model.Variable;
import org.putnam.model.backend.Backends;
import org.putnam.model.backend.CallContext;
import org.putnam.model.backend.LimitReached;
import org.putnam.model.backend.OptionValues;
import org.putnam.model.backend.Query;
import org.putnam.model.backend.SessionBackend;
import org.putnam.model.backend.SolveAccess;
import org.putnam.model.explain.ConflictExplainer;
import org.putnam.model.formula.Mentions;
import org.putnam.model.formula.Valuation;
import org.putnam.model.formula.VariableWalk;

/**
 * Answers the questions of a {@link org.putnam.model.Solver}, where each is documented. It keeps a
 * session of each engine that it needs in step with the solver's constraints and scopes. Compiling
 * waits for a question, so that the question's limits cover it.
 */
public final class SolverSession {
  private final ModelBuilder source;
  private final Replica binary = new Replica(false);
  private @Nullable Replica mixed;
  private final BitsTrial trial = new BitsTrial();

  /** For each open scope, how many constraints there were before it. */
  private final List<Integer> scopeStarts = new ArrayList<>();

  /** The last counter-example, which often refutes the next claim too, and its model. */
  private @Nullable Solution counterExample;

  private @Nullable Model refutedIn;
  private boolean busy;

  /** Follows a builder, whose constraints only grow between calls of {@link #pop}. */
  public SolverSession(ModelBuilder source) {
    this.source = source;
  }

  /** Opens a scope that holds the constraints beyond so many. */
  public void push(int constraintCount) {
    requireIdle();
    scopeStarts.add(constraintCount);
  }

  /** Takes the last scope's constraints out of the engine. */
  public void pop() {
    requireIdle();
    checkState(!scopeStarts.isEmpty(), "pop() has no push() to go back to");
    int start = scopeStarts.remove(scopeStarts.size() - 1);
    binary.popTo(scopeStarts.size(), start);
    trial.popTo(start);
    if (mixed != null) {
      mixed.popTo(scopeStarts.size(), start);
    }
  }

  public Result solve(SolveOptions options) {
    if (SolveAccess.INSTANCE.values(options).proof != null) {
      // What the session has learned has no proof, so this solve starts afresh.
      requireIdle();
      busy = true;
      try {
        return source.build().solve(options);
      } finally {
        busy = false;
      }
    }
    Query query = query(options);
    RankedOptimization optimization = new RankedOptimization(query);
    return optimization.result(
        askBitsFirst(
            query,
            backend -> {
              if (query.model.objectives().size() > 1) {
                backend.push();
              }
              optimization.optimize(backend);
            }));
  }

  public Entailment entails(Constraint constraint, SolveOptions options) {
    Constraint broken = constraint.not();
    List<Constraint> given = SolveAccess.INSTANCE.values(options).assumptions;
    OptionValues refuting = SolveAccess.INSTANCE.values(options).copy();
    refuting.assumptions = ImmutableList.<Constraint>builder().addAll(given).add(broken).build();
    Query checked = query(refuting);
    Solution last = counterExample;
    if (last != null && checked.isAbout(refutedIn) && meetsAssumptions(last, checked)) {
      return new Entailment(Optional.of(last), StopReason.COMPLETED);
    }
    List<Solution> found = new ArrayList<>();
    StopReason reason;
    if (checked.table.firstReal() == null) {
      reason =
          askBitsFirst(checked, backend -> anySolution(checked, backend).ifPresent(found::add));
    } else {
      // No optimum is asked for, so here a strict inequality over reals has an exact answer.
      reason =
          ask(
              checked,
              given,
              usesColumns(checked),
              backend -> {
                Valuation point = backend.checkWith(broken, checked.request());
                if (point != null) {
                  found.add(checked.decode(point));
                }
              });
    }
    if (found.isEmpty()) {
      return new Entailment(Optional.empty(), reason);
    }
    counterExample = found.get(0);
    refutedIn = checked.model;
    return new Entailment(Optional.of(found.get(0)), reason);
  }

  /** Returns false if a limit is reached, or if it would take the user's code to tell. */
  private static boolean meetsAssumptions(Solution solution, Query query) {
    try {
      query.call.poll();
    } catch (LimitReached limit) {
      return false;
    }
    for (Constraint assumption : query.call.options.assumptions) {
      VariableWalk walk = query.table.checkingWalk();
      walk.visit(assumption);
      if (walk.hasMetCustom() || !solution.satisfies(assumption)) {
        return false;
      }
    }
    return true;
  }

  public Answer<List<Literal>> forcedLiterals(SolveOptions options) {
    Query query = query(options);
    List<Variable> variables = ForcedLiterals.shownVariables(query.table);
    List<Literal> forced = new ArrayList<>();
    StopReason reason =
        askBitsFirst(
            query,
            backend -> {
              forced.clear();
              ForcedLiterals.find(query, backend, variables, forced);
            });
    return new Answer<>(List.copyOf(forced), reason);
  }

  public Answer<List<Constraint>> solvedForm(SolveOptions options) {
    Query query = query(options);
    SolvedFormQuery form = new SolvedFormQuery(query.model, query.call);
    StopReason reason = ask(query, backend -> form.compute(query, backend));
    return new Answer<>(form.soFar(), reason);
  }

  public Explanation explain(SolveOptions options) {
    Query query = query(options);
    List<Solution> found = new ArrayList<>();
    StopReason reason = ask(query, backend -> anySolution(query, backend).ifPresent(found::add));
    if (reason == StopReason.COMPLETED && found.isEmpty()) {
      return ConflictExplainer.explain(query.model, query.call);
    }
    Status status = found.isEmpty() ? Status.UNKNOWN : Status.FEASIBLE;
    return new Explanation(status, List.of(), List.of(), reason);
  }

  public Stream<Solution> solutions(SolveOptions options) {
    Query query = query(options);
    return distinct(query, Mentions.of(query.model));
  }

  public Stream<Solution> solutions(
      Collection<? extends Expression> variables, SolveOptions options) {
    Query query = query(options);
    Mentions chosen = Mentions.of(variables);
    chosen.variables.forEach(query.table::check);
    chosen.columns.forEach(query.table::check);
    return distinct(query, chosen);
  }

  private Stream<Solution> distinct(Query query, Mentions variables) {
    SolutionListing.refuseReals(variables.columns);
    return stream(query, backend -> SolutionListing.distinct(query, backend, variables));
  }

  public Stream<Solution> optimalSolutions(SolveOptions options) {
    Query query = query(options.withGapLimit(0));
    SolutionListing.refuseReals(query.table.columns());
    return stream(query, backend -> SolutionListing.optimal(query, backend));
  }

  public Answer<List<Solution>> best(int count, SolveOptions options) {
    checkArgument(count >= 0, "cannot return the %s best solutions", count);
    Query query = query(options.withGapLimit(0));
    SolutionListing.refuseReals(query.table.columns());
    List<Solution> found = new ArrayList<>();
    StopReason reason = list(query, backend -> SolutionListing.best(query, backend, count, found));
    return new Answer<>(List.copyOf(found), reason);
  }

  public Answer<BigInteger> count(SolveOptions options) {
    Query query = query(options);
    SolutionListing.refuseReals(query.table.columns());
    boolean usesColumns = Backends.listsByColumns(query.model, query.call.options);
    SolutionCount count = new SolutionCount(query.model, usesColumns, query.call);
    StopReason reason =
        ask(query, backend -> anySolution(query, backend).ifPresent(any -> count.count()));
    return new Answer<>(count.soFar(), reason);
  }

  private static Optional<Solution> anySolution(Query query, SessionBackend backend) {
    return Optional.ofNullable(backend.check(query.request())).map(query::decode);
  }

  private Stream<Solution> stream(
      Query query, Function<SessionBackend, Supplier<@Nullable Solution>> opener) {
    List<Supplier<@Nullable Solution>> source = new ArrayList<>();
    StopReason reason = list(query, backend -> source.add(opener.apply(backend)));
    return SolutionListing.stream(
        () -> {
          if (source.isEmpty()) {
            throw new LimitReached(reason);
          }
          return source.get(0).get();
        });
  }

  private Query query(SolveOptions options) {
    return query(SolveAccess.INSTANCE.values(options));
  }

  private Query query(OptionValues options) {
    requireIdle();
    CertifiedSolve.refuse(options, "this question of a Solver");
    CallContext call = new CallContext(options);
    return new Query(source.build(), call);
  }

  private static boolean usesColumns(Query query) {
    return Backends.usesColumns(query.model, query.call.options);
  }

  private StopReason list(Query query, Consumer<SessionBackend> work) {
    return ask(
        query,
        query.call.options.assumptions,
        Backends.listsByColumns(query.model, query.call.options),
        work);
  }

  private StopReason ask(Query query, Consumer<SessionBackend> work) {
    return ask(query, query.call.options.assumptions, usesColumns(query), work);
  }

  /** Asks a question whose work can start again, on the integers' bits if that is worth a trial. */
  private StopReason askBitsFirst(Query query, Consumer<SessionBackend> work) {
    CallContext call = query.call;
    if (!usesColumns(query)) {
      return ask(query, call.options.assumptions, false, work);
    }
    long allowance = trial.allowance(query);
    if (allowance > 0) {
      call.allowWork(allowance);
      StopReason reason = ask(query, call.options.assumptions, false, work);
      call.allowWork(Long.MAX_VALUE);
      trial.noteTrial(reason != StopReason.WORK_LIMIT && reason != StopReason.TIME_LIMIT);
      if (reason != StopReason.WORK_LIMIT) {
        return reason;
      }
    }
    long start = call.work();
    StopReason reason = ask(query, call.options.assumptions, true, work);
    trial.noteColumns(reason == StopReason.COMPLETED, call.work() - start);
    return reason;
  }

  /** Brings an engine up to date, does the work, and takes back all that was only for it. */
  private StopReason ask(
      Query query,
      List<Constraint> assumptions,
      boolean usesColumns,
      Consumer<SessionBackend> work) {
    Replica replica = usesColumns ? mixed(query) : binary;
    SessionBackend backend = replica.backend;
    busy = true;
    int depth = -1;
    try {
      replica.catchUp(query, scopeStarts);
      depth = backend.depth();
      backend.assume(assumptions, query.call);
      work.accept(backend);
      return StopReason.COMPLETED;
    } catch (LimitReached limit) {
      return limit.reason;
    } finally {
      busy = false;
      backend.popTo(depth < 0 ? backend.depth() : depth);
    }
  }

  /**
   * Variables outlive the scope that they were added in, and columns do not. So new ones mean a new
   * start.
   */
  private Replica mixed(Query query) {
    if (mixed == null || mixed.lacksVariablesOf(query)) {
      mixed = new Replica(true);
    }
    return mixed;
  }

  private void requireIdle() {
    checkState(!busy, "a solver cannot be used from inside one of its own calls");
  }
}
