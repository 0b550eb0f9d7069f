package org.putnam.core.portfolio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.engine.Prover;
import org.putnam.core.portfolio.policy.Account;
import org.putnam.core.portfolio.policy.Policy;
import org.putnam.core.portfolio.policy.Progress;

/** What a thread of the {@link Portfolio} can claim for a slice. */
abstract class Job {
  /** The account that pays for its slices. */
  final Account account;

  /** Whether a thread has claimed it. Guarded by the portfolio's lock. */
  boolean busy;

  /** While it is claimed: the work of its slice, and the policy's advance on that. */
  long length;

  double advance;

  private Job(Account account) {
    this.account = account;
  }

  /** Returns whether it has anything to do now. */
  abstract boolean isReady();

  /** Works for a slice, and returns whether nothing below the cutoff is left. */
  abstract boolean run(Budget slice);

  /** A subsolver's own slices, each followed by its report. */
  static final class Slices extends Job {
    private final ProblemContext context;
    private final Policy policy;
    final Subsolver subsolver;

    Slices(ProblemContext context, Policy policy, Subsolver subsolver) {
      super(policy.open(subsolver.progress()));
      this.context = context;
      this.policy = policy;
      this.subsolver = subsolver;
    }

    @Override
    boolean isReady() {
      return subsolver.isReady();
    }

    @Override
    boolean run(Budget slice) {
      boolean proved = context.runAs(subsolver.name(), subsolver, slice);
      policy.report(account, subsolver.progress());
      return proved;
    }
  }

  /**
   * A further search beside a subsolver's own, while that subsolver is running on another thread.
   */
  static final class Guest extends Job {
    private final Slices host;
    private final long seed;
    private @Nullable Joinable joined;
    private @Nullable Prover search;

    Guest(Slices host, long seed) {
      super(host.account);
      this.host = host;
      this.seed = seed;
    }

    @Override
    boolean isReady() {
      Joinable own = host.subsolver.joinable();
      return host.busy && own != null && own.hasWorkFor(own == joined);
    }

    @Override
    boolean run(Budget slice) {
      return host.context.runAs(host.subsolver.name(), this::search, slice);
    }

    private boolean search(Budget slice) {
      // A host that starts afresh has no search for a while, and then another.
      Joinable own = host.subsolver.joinable();
      if (own == null) {
        return false;
      } else if (search == null || own != joined) {
        joined = own;
        search = own.join(seed, slice);
        slice.count(Counter.TREE_HELPERS, 1);
      }
      return !slice.isStopped() && search.run(slice);
    }
  }

  /** The rounds of attempts of the stage {@code RETRIES}. No slice cuts an attempt short. */
  static final class Retries extends Job {
    private final ProblemContext context;
    private final Policy policy;
    private final List<Subsolver> subsolvers;

    Retries(ProblemContext context, Policy policy, List<Subsolver> subsolvers) {
      super(policy.open(new Progress.OfRetries()));
      this.context = context;
      this.policy = policy;
      this.subsolvers = subsolvers;
    }

    @Override
    boolean isReady() {
      return policy.areRetriesDue();
    }

    @Override
    boolean run(Budget slice) {
      long workSoFar = policy.startRetries();
      for (Subsolver subsolver : subsolvers) {
        if (context.attempt(subsolver, workSoFar, slice.whole())) {
          return true;
        }
      }
      return false;
    }
  }
}
