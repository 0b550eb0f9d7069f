package org.putnam.core.lp.mixed;

import com.google.common.math.BigIntegerMath;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.putnam.core.base.Budget;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Cumulative;

/**
 * Cuts on the starts of tasks that share a resource. If a set of them with the energy E runs from a
 * time r on, their mean busy time is least when they fill the capacity C from r to r + E / C:
 *
 * <pre>sum of energy * (start + length / 2 - r) >= E^2 / 2C</pre>
 *
 * <p>On a machine these are the cuts of Queyranne (1993). The most violated set for each r takes
 * the tasks in the order of their middles. An absent task takes no more off the right side than it
 * adds to the whole set's. Backwards in time, the cuts keep the tasks from crowding at a deadline.
 */
final class CompletionTimeSeparator implements GlobalSeparator {
  /** A task that is less present than this at the LP's point would only weaken a cut. */
  private static final double LEAST_PRESENCE = 0.5;

  /** A task with the root's bound on its start, and its middle and absence at the LP's point. */
  private record Job(RootTask task, long release, double middle, double absence) {
    long energy() {
      return task.demand() * task.leastLength();
    }
  }

  private final Cumulative resource;
  private final boolean forwards;

  CompletionTimeSeparator(Cumulative resource, boolean forwards) {
    this.resource = resource;
    this.forwards = forwards;
  }

  @Override
  public void separate(MixedRelaxation lp, MixedCutPool pool, Budget budget) {
    long capacity = SignedOperand.of(resource.capacity()).rootUpper(lp.trail);
    if (capacity <= 0 || !SignedOperand.isModest(capacity)) {
      return;
    }
    budget.spend(80L * resource.tasks().size());
    List<Job> jobs = new ArrayList<>();
    for (RootTask task : RootTask.of(resource, forwards, lp.trail)) {
      long release = task.start().rootLower(lp.trail);
      double presence = GlobalSeparator.truth(task.presence(), lp);
      if (task.leastLength() > 0 && SignedOperand.isModest(release) && presence >= LEAST_PRESENCE) {
        double middle = task.start().value(lp) + (double) task.leastLength() / 2;
        jobs.add(new Job(task, release, middle, 1 - presence));
      }
    }
    jobs.sort(Comparator.comparingDouble(Job::middle));
    for (long release : RootTask.spread(jobs.stream().mapToLong(Job::release))) {
      budget.spend(20L * jobs.size());
      jobs.removeIf(job -> job.release < release);
      int count = deepestCount(jobs, (double) release, (double) capacity);
      if (count > 0) {
        budget.spend(100L * count);
        cut(jobs.subList(0, count), release, capacity).offerTo(pool);
      }
    }
  }

  /** Returns how many first jobs give the cut that is violated by the greatest distance, or 0. */
  private static int deepestCount(List<Job> jobs, double release, double capacity) {
    int best = 0;
    double deepest = 0;
    double total = 0;
    double absent = 0;
    double moment = 0;
    double squares = 0;
    for (int count = 1; count <= jobs.size(); count++) {
      Job job = jobs.get(count - 1);
      double energy = (double) job.energy();
      total += energy;
      absent += job.absence * energy;
      double ownTime = (energy / capacity + (double) job.task.leastLength()) / 2;
      moment += energy * (job.middle - release - job.absence * ownTime);
      squares += energy * energy;
      double depth = (total * (total / 2 - absent) / capacity - moment) / Math.sqrt(squares);
      if (depth > deepest) {
        deepest = depth;
        best = count;
      }
    }
    return best;
  }

  private static CutBuilder cut(List<Job> jobs, long release, long capacity) {
    CutBuilder cut = new CutBuilder();
    BigInteger total = BigInteger.ZERO;
    BigInteger own = BigInteger.ZERO;
    for (Job job : jobs) {
      cut.operand(job.energy(), job.task.start()).product(-job.energy(), release);
      total = total.add(BigInteger.valueOf(job.energy()));
      own = own.add(times(job.energy(), capacity * job.task.leastLength()));
    }
    BigInteger least = dividedUp(total.pow(2).subtract(own), 2 * capacity);
    // By presence: what its tasks add to the right side. All of that side is enough.
    Map<Integer, BigInteger> reliefs = new LinkedHashMap<>();
    for (Job job : jobs) {
      if (job.task.isOptional()) {
        BigInteger relief =
            total
                .multiply(BigInteger.valueOf(2 * job.energy()))
                .subtract(times(job.energy(), job.energy() + capacity * job.task.leastLength()));
        reliefs.merge(job.task.presence(), dividedUp(relief, 2 * capacity), BigInteger::add);
      }
    }
    reliefs.forEach((presence, relief) -> cut.literal(relief.min(least), Literals.not(presence)));
    return cut.constant(least.negate());
  }

  private static BigInteger times(long one, long other) {
    return BigInteger.valueOf(one).multiply(BigInteger.valueOf(other));
  }

  /** Returns the quotient rounded up, or 0 if that is more. */
  private static BigInteger dividedUp(BigInteger amount, long divisor) {
    return BigIntegerMath.divide(amount, BigInteger.valueOf(divisor), RoundingMode.CEILING)
        .max(BigInteger.ZERO);
  }
}
