package org.putnam.core.portfolio;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.portfolio.policy.Progress;
import org.putnam.core.presolve.mixed.BinaryForm;
import org.putnam.core.problem.Listener;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.solvers.blocks.BlockSearch;

/**
 * The whole 0-1 method on a mixed problem's bits. Where the integers are few or narrow, its
 * cutting-planes learning, cores, local searches and special solvers are worth more than bounds
 * are.
 */
final class BinaryFormSubsolver implements Subsolver {
  /** Up to this mean number of bits in a term, the form is about as good a model as the problem. */
  private static final double SUITED_BITS = 1.3;

  /** Beyond this, bits hide so much from propagation and the LP that the form is not built. */
  private static final double MOST_BITS = 4;

  /** The form of a larger problem takes too much memory to be built before it is needed. */
  private static final int MOST_EARLY_TERMS = 500_000;

  private final MixedContext context;
  private double bitsPerTerm;
  private boolean hasBlocks;
  private @Nullable Link link;
  private volatile @Nullable Automatic method;

  /** Ties the form's incumbent to the problem's, as {@link IncumbentLink} does. */
  private final class Link implements Listener {
    final BinaryForm form;
    final Incumbent child;

    Link(BinaryForm form) {
      this.form = form;
      child = new Incumbent(form.problem(), this);
    }

    void catchUp() {
      Point best = context.incumbent.best();
      Fraction cutoff = context.incumbent.cutoff();
      BigInteger value = cutoff == null ? null : form.binaryValue(cutoff).ceiling();
      if (value != null && !value.equals(child.cutoff())) {
        if (best != null) {
          // The form's heuristics start from it.
          child.offer(form.valuesOf(best));
        }
        child.cutOff(value);
      }
    }

    @Override
    public void onSolution(boolean[] values, BigInteger value, BigInteger bound) {
      context.incumbent.offer(form.restore(values));
      Fraction cutoff = context.incumbent.cutoff();
      if (cutoff == null || cutoff.compareTo(form.sourceValue(value)) > 0) {
        throw new IllegalStateException("internal error: a solution of the 0-1 form is none");
      }
    }

    @Override
    public void onBound(BigInteger bound) {
      context.incumbent.raiseBound(form.sourceValue(bound));
    }
  }

  BinaryFormSubsolver(MixedContext context) {
    this.context = context;
  }

  @Override
  public String name() {
    return "0-1 form";
  }

  @Override
  public boolean takes(Budget budget) {
    if (!context.plan.uses(Technique.BINARY_FORM)) {
      return false;
    }
    budget.spend(context.problem.termCount() + 10L * context.problem.columnCount());
    bitsPerTerm = BinaryForm.bitsPerTerm(context.problem);
    hasBlocks = bitsPerTerm <= SUITED_BITS && findsBlocks(budget);
    return bitsPerTerm <= (context.plan.subproblem ? 1 : MOST_BITS);
  }

  /** Builds the form ahead of its first slice, as that should come at once if it has blocks. */
  private boolean findsBlocks(Budget budget) {
    SolvePlan plan = context.plan;
    boolean looks =
        plan.uses(Technique.BLOCK_SEARCH)
            && !plan.subproblem
            && context.problem.termCount() <= MOST_EARLY_TERMS
            && !isWholeProblem();
    Link own = looks ? link(budget) : null;
    return own != null && BlockSearch.suits(own.form.problem(), plan.thresholdDivisor, budget);
  }

  private @Nullable Link link(Budget budget) {
    if (link == null) {
      BinaryForm form = BinaryForm.of(context.problem, budget);
      link = form == null ? null : new Link(form);
    }
    return link;
  }

  /** Returns whether the problem is a 0-1 one, so that no other subsolver has anything to add. */
  boolean isWholeProblem() {
    boolean binary = context.problem.globals().isEmpty();
    for (int column = 0; binary && column < context.problem.columnCount(); column++) {
      binary = context.problem.isBinary(column);
    }
    return binary;
  }

  @Override
  public boolean run(Budget slice) {
    Link own = link(slice);
    if (own == null) {
      return false;
    }
    Automatic running = method;
    if (running == null) {
      SolvePlan plan = context.plan.derived();
      plan.borrowsThreads |= !isWholeProblem();
      running = new Automatic(own.child, plan);
      method = running;
    }
    own.catchUp();
    return running.run(slice);
  }

  @Override
  public Progress progress() {
    Portfolio portfolio = joinable();
    boolean led =
        method == null ? hasBlocks : portfolio != null && portfolio.isBlockSearchLeading();
    return new Progress.OfBinaryForm(bitsPerTerm <= SUITED_BITS, led);
  }

  @Override
  public @Nullable Portfolio joinable() {
    Automatic running = method;
    return running == null ? null : running.portfolio();
  }
}
