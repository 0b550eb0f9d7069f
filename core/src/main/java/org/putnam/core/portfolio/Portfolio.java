package org.putnam.core.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Prover;
import org.putnam.core.portfolio.policy.Policy;

/**
 * Runs the subsolvers of one problem in the slices that the {@link Policy} shares out. With one
 * thread the order depends on counted work alone. Further threads take slices of the same
 * subsolvers, and several at once of one that has a {@link Joinable}. With the user's code, a
 * second thread runs the {@link CodeFreeSubsolver} alone, and the caller's thread all else.
 *
 * <p>A portfolio within another one's subsolver starts no threads. Those of the outer one join it.
 */
final class Portfolio implements Prover, Joinable {
  /** Threads are not started for a problem that takes less work than this: a few first slices. */
  private static final long SOLO_WORK = 3_000_000;

  /** How long a thread with no job waits before it looks at the jobs and the limits again. */
  private static final long IDLE_NANOS = 2_000_000;

  private final ProblemContext context;
  private final Policy policy;
  private final List<Job> jobs = new ArrayList<>();
  private final int threads;
  private final @Nullable CodeFreeSubsolver<?> codeFree;

  /** The threads of an outer portfolio that are in a slice here. */
  private final AtomicInteger guests = new AtomicInteger();

  private long work;
  private volatile boolean proved;
  private volatile boolean wantsPresolve;

  /** Asks the candidates whether they take the problem, which is charged to the budget. */
  Portfolio(ProblemContext context, List<Subsolver> candidates, Budget budget) {
    this.context = context;
    SolvePlan plan = context.plan;
    policy = new Policy(context.measure(), plan.thresholdDivisor);
    List<Job.Slices> sliced = new ArrayList<>();
    List<Subsolver> retried = new ArrayList<>();
    boolean wantsSpecial = !plan.subproblem;
    for (Subsolver subsolver : candidates) {
      Subsolver.Stage stage = subsolver.stage();
      if (stage == Subsolver.Stage.SPECIAL && wantsSpecial && subsolver.takes(budget)) {
        sliced.add(new Job.Slices(context, policy, subsolver));
        wantsSpecial = false;
      } else if (stage == Subsolver.Stage.SLICES && subsolver.takes(budget)) {
        sliced.add(new Job.Slices(context, policy, subsolver));
      } else if (stage == Subsolver.Stage.RETRIES && !plan.subproblem && subsolver.takes(budget)) {
        retried.add(subsolver);
      }
    }
    if (sliced.isEmpty()) {
      throw new IllegalStateException("no subsolver takes a problem with " + plan.features());
    }
    jobs.addAll(sliced);
    if (!retried.isEmpty()) {
      jobs.add(new Job.Retries(context, policy, retried));
    }
    CodeFreeSubsolver<?> apart = null;
    for (Job.Slices job : sliced) {
      apart = job.subsolver instanceof CodeFreeSubsolver<?> found ? found : apart;
    }
    codeFree = apart;
    int useful = !plan.hasUserCode() ? jobs.size() + plan.treeGuests() : apart == null ? 1 : 2;
    threads = plan.borrowsThreads ? 1 : Math.min(plan.threads, useful);
    // The guests come last, so that a tree's own subsolver is preferred.
    for (int guest = 1; guest <= plan.treeGuests(); guest++) {
      for (Job.Slices host : sliced) {
        jobs.add(new Job.Guest(host, plan.seed + guest));
      }
    }
  }

  @Override
  public boolean run(Budget budget) {
    long alone = Math.max(0, context.plan.scaled(SOLO_WORK) - work);
    takeSlices(threads > 1 ? budget.slice(alone) : budget, false);
    if (threads > 1 && !isOver() && !budget.isExhausted()) {
      WorkerThreads.run(threads, budget, own -> takeSlices(own, true), this::isOver);
      deliver(budget);
    }
    return isProved();
  }

  @Override
  public boolean hasWorkFor(boolean joined) {
    return !isOver() && next(false) != null;
  }

  /** A guest takes one slice at a time, as the outer portfolio may then have better use for it. */
  @Override
  public Prover join(long seed, Budget budget) {
    return slice -> {
      guests.incrementAndGet();
      try {
        Job job = isOver() ? null : claim(false);
        if (job != null) {
          runSlice(job, slice);
        }
      } finally {
        guests.decrementAndGet();
      }
      return isProved();
    };
  }

  private boolean isProved() {
    return proved || context.standing().isClosed();
  }

  private boolean isOver() {
    return isProved() || wantsPresolve;
  }

  /**
   * Returns whether so much is fixed that starting afresh on the rest should pay. It then first
   * waits for the guests to leave, as a search on a structure goes on in the next portfolio.
   */
  boolean endsForPresolve(Budget budget) {
    if (!wantsPresolve) {
      return false;
    }
    while (guests.get() > 0 && !budget.isStopped()) {
      LockSupport.parkNanos(IDLE_NANOS);
      budget.poll();
    }
    return !budget.isStopped();
  }

  boolean isBlockSearchLeading() {
    return policy.isBlockSearchLeading();
  }

  /** Lets the user's code see what the other thread has found, if this is the caller's. */
  private void deliver(Budget budget) {
    if (codeFree != null
        && codeFree.isOnCallingThread()
        && codeFree.hasNews()
        && context.runAs(codeFree.name(), codeFree::deliver, budget)) {
      proved = true;
    }
  }

  private void takeSlices(Budget budget, boolean shared) {
    while (!isOver() && !budget.isExhausted()) {
      Job job = claim(shared);
      // A thread that waits, or gets empty turns, counts no work that would bring a poll.
      budget.poll();
      if (job == null) {
        LockSupport.parkNanos(IDLE_NANOS);
      } else if (runSlice(job, budget) && !isOver()) {
        deliver(budget);
      }
    }
  }

  /** Runs a job that this thread has claimed, and returns whether the solve goes on. */
  private boolean runSlice(Job job, Budget budget) {
    int version = context.standing().version();
    long start = budget.spent();
    if (job.run(budget.slice(job.length))) {
      proved = true;
    }
    if (budget.isStopped()) {
      // The subsolver may be half built, so no other thread must take it up.
      return false;
    }
    release(job, budget.spent() - start, version != context.standing().version());
    return true;
  }

  private synchronized @Nullable Job claim(boolean shared) {
    Job job = next(shared);
    if (job != null) {
      job.busy = true;
      job.length = policy.sliceLength(job.account);
      job.advance = policy.advance(job.account, job.length);
    }
    return job;
  }

  /** Returns the free job whose turn it is, or null if none has anything to do. */
  private synchronized @Nullable Job next(boolean shared) {
    Job next = null;
    for (Job job : jobs) {
      if (!job.busy
          && (!shared || suitsThisThread(job))
          && (next == null || policy.precedes(job.account, next.account))
          && job.isReady()) {
        next = job;
      }
    }
    return next;
  }

  private boolean suitsThisThread(Job job) {
    return codeFree == null
        || codeFree.isOnCallingThread()
            != (job instanceof Job.Slices slices && slices.subsolver == codeFree);
  }

  private synchronized void release(Job job, long spent, boolean improved) {
    job.busy = false;
    work += spent;
    policy.charge(job.account, spent, improved);
    policy.settle(job.account, job.advance);
    if (context.mayPresolve()
        && context.plan.uses(Technique.PRESOLVE)
        && policy.shouldRestart(context.fixedCount())) {
      wantsPresolve = true;
    }
  }
}
