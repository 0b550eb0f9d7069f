package org.putnam.core.portfolio;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.primal.mixed.ListScheduling;
import org.putnam.core.primal.mixed.Operations;

/**
 * {@link ListScheduling}. Its rules give a first schedule before presolve, which takes long over
 * the order literals of many machines. A large schedule also gets its local search.
 */
final class ListSchedulingSubsolver extends RebuildingHeuristic {
  /** With fewer operations, learning finds a first schedule as soon. */
  private static final int FEWEST_FOR_RULES = 40;

  /** With fewer than these, learning and neighbourhoods improve one as fast, and prove it. */
  private static final int FEWEST_FOR_SEARCH = 120;

  /**
   * Where all resources have order literals, learning and neighbourhoods do better than lists. With
   * so many terms, though, their first schedule is long in coming.
   */
  private static final int MANY_TERMS = 20_000;

  /** The work for the rules: so much, and so much more for each term and column. */
  private static final long OPENING_WORK = 20_000_000;

  private static final long OPENING_WORK_PER_SIZE = 2000;

  /** The work for a shop's first tabu search, which is about what presolve will take. */
  private static final long TABU_WORK_PER_TERM = 300;

  private @Nullable Operations operations;
  private @Nullable ListScheduling search;

  ListSchedulingSubsolver(MixedContext context, Stage stage) {
    super(context, stage);
  }

  @Override
  public String name() {
    return "list scheduling";
  }

  @Override
  public boolean takes(Budget budget) {
    SolvePlan plan = context.plan;
    boolean opening = isOpening();
    if (isWanted(Technique.LIST_SCHEDULING)) {
      operations =
          Operations.of(
              context.problem, plan.scaled(opening ? FEWEST_FOR_RULES : FEWEST_FOR_SEARCH), budget);
    }
    boolean slowStart = opening && context.problem.termCount() >= plan.scaled(MANY_TERMS);
    return operations != null && (slowStart || usesTabu() || !operations.areAllOrdered());
  }

  private boolean usesTabu() {
    return operations != null && operations.isShop() && context.plan.uses(Technique.SHOP_TABU);
  }

  @Override
  public long attemptWork(long workSoFar) {
    long size = (long) context.problem.termCount() + context.problem.columnCount();
    return OPENING_WORK + OPENING_WORK_PER_SIZE * size;
  }

  @Override
  public boolean run(Budget slice) {
    if (search == null) {
      search =
          new ListScheduling(
              Objects.requireNonNull(operations),
              context.incumbent,
              BoundLearningSubsolver::newLoop,
              usesTabu(),
              context.plan.seed,
              slice.whole().slice(attemptWork(0)));
    }
    if (isOpening()) {
      search.construct(slice);
      if (usesTabu() && context.incumbent.best() != null) {
        search.improve(guides(), slice.slice(TABU_WORK_PER_TERM * context.problem.termCount()));
      }
    } else {
      search.improve(guides(), slice);
    }
    return false;
  }
}
