package org.putnam.core.portfolio;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.solvers.patterns.PatternSearch;

/** Column generation and diving, for bins of which many are alike. */
final class PatternSubsolver implements Subsolver {
  private final SolveContext context;
  private @Nullable PatternSearch search;

  PatternSubsolver(SolveContext context) {
    this.context = context;
  }

  @Override
  public String name() {
    return "pattern search";
  }

  @Override
  public Stage stage() {
    return Stage.SPECIAL;
  }

  @Override
  public boolean takes(Budget budget) {
    search = context.plan.uses(Technique.PATTERN_SEARCH) ? context.patterns(budget) : null;
    return search != null;
  }

  @Override
  public boolean prefersNoPresolve(Budget budget) {
    return takes(budget) && progress().isPlain();
  }

  private PatternSearch search() {
    return Objects.requireNonNull(search);
  }

  @Override
  public boolean run(Budget slice) {
    return search().run(slice);
  }

  @Override
  public boolean isReady() {
    return !search().hasGivenUp();
  }

  @Override
  public Progress.OfSites progress() {
    return new Progress.OfSites(search().coveredShare());
  }
}
