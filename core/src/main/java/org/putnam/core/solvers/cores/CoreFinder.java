package org.putnam.core.solvers.cores;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.engine.ConflictDriven;
import org.putnam.core.engine.ConflictDriven.Result;
import org.putnam.core.engine.Learner;
import org.putnam.core.engine.Reason;
import org.putnam.core.engine.Search;
import org.putnam.core.engine.Tracer;
import org.putnam.core.problem.Literals;
import org.putnam.core.proof.Derivation;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;

/** Turns a failed assumption into a core: a cardinality if it can, or else a small clause. */
final class CoreFinder {
  /** Shrinking takes one solve for each literal, so a longer core is only trimmed. */
  private static final int MAX_SIZE_TO_SHRINK = 400;

  /** The least work for one attempt to refute fewer assumptions. */
  private static final long WORK_PER_ATTEMPT = 100_000;

  /** The decisions without a conflict after which assumptions are taken to hold. */
  static final int MAX_DECISIONS = 20;

  /** The attempts that shrinking gets in advance, since the first cores shape all later ones. */
  private static final int INITIAL_ATTEMPTS = 30;

  /** The most attempts' worth of work that one core may take. */
  private static final int MAX_ATTEMPTS = 200;

  /** Shrinking may take this many times the work of finding the cores. */
  private static final int CREDIT_PER_EFFORT = 2;

  /**
   * That holds for this much of a core's work. Where cores are harder, so is refuting a part of
   * one, and most attempts are wasted; the rest of the work is then divided by the next number.
   */
  private static final long EASY_EFFORT = 250_000;

  private static final int HARD_EFFORT_DIVISOR = 10;

  /** It also gets one attempt for this many cores, so that cheap cores are shrunk now and then. */
  private static final int CORES_PER_FREE_ATTEMPT = 5;

  private final Search search;
  private final Learner learner;
  private final ConflictDriven loop;
  private final Incumbent incumbent;

  /** The work that shrinking may still take. Finding cores earns it. */
  private long credit = INITIAL_ATTEMPTS * WORK_PER_ATTEMPT;

  /** While a proof is being written: the clause against the assumptions that failed last. */
  private int lastClause = Proof.NONE;

  CoreFinder(Search search, Learner learner, ConflictDriven loop, Incumbent incumbent) {
    this.search = search;
    this.learner = learner;
    this.loop = loop;
    this.incumbent = incumbent;
  }

  /**
   * Returns a core over literals with a weight, given the work that it took to make the assumption
   * fail. It may take the search back to the root.
   */
  Core find(int failed, long[] weights, long effort) {
    Derivation row = learner.rowBehind(Literals.not(failed));
    Core counting = row == null ? null : Core.within(row, weights, search.ledger());
    if (counting != null && counting.least > 1) {
      return counting;
    }
    int[] assumed = assumptionsBehind(failed);
    long easy = Math.min(effort, EASY_EFFORT);
    credit +=
        CREDIT_PER_EFFORT * easy
            + (effort - easy) / HARD_EFFORT_DIVISOR
            + WORK_PER_ATTEMPT / CORES_PER_FREE_ATTEMPT;
    if (assumed.length > 2 && credit > 0) {
      Budget budget = search.budget();
      long start = budget.spent();
      assumed = trim(assumed, budget.slice(WORK_PER_ATTEMPT + effort));
      if (assumed.length > 2 && assumed.length <= MAX_SIZE_TO_SHRINK) {
        long each = WORK_PER_ATTEMPT + effort / assumed.length;
        assumed =
            shrink(
                assumed,
                weights,
                each,
                budget.slice(Math.min(credit, MAX_ATTEMPTS * WORK_PER_ATTEMPT)));
      }
      search.backtrack(0);
      credit -= budget.spent() - start;
    }
    Arrays.sort(assumed);
    for (int i = 0; i < assumed.length; i++) {
      assumed[i] = Literals.not(assumed[i]);
    }
    Ledger ledger = search.ledger();
    return new Core(assumed, 1, ledger == null ? null : ledger.fact(lastClause));
  }

  /** Returns the failed assumption and then those that it conflicts with, the latest first. */
  private int[] assumptionsBehind(int failed) {
    int[] decisions = learner.decisionsBehind(Literals.not(failed));
    int[] assumed = new int[decisions.length + 1];
    assumed[0] = failed;
    System.arraycopy(decisions, 0, assumed, 1, decisions.length);
    Tracer tracer = search.tracer();
    if (tracer != null) {
      int[] clause = new int[assumed.length];
      Arrays.setAll(clause, i -> Literals.not(assumed[i]));
      tracer.ledger().release(lastClause);
      lastClause = tracer.deriveClause(clause, clause.length, Reason.NONE);
    }
    return assumed;
  }

  /**
   * Solves again with the core's assumptions in reverse order, for as long as that gives a smaller
   * core.
   */
  private int[] trim(int[] assumed, Budget budget) {
    int[] kept = assumed;
    for (int before = Integer.MAX_VALUE; kept.length < before && kept.length > 2; ) {
      before = kept.length;
      search.backtrack(0);
      if (loop.solve(kept, kept.length, MAX_DECISIONS, budget) == Result.FAILED_ASSUMPTION) {
        kept = assumptionsBehind(kept[search.level()]);
      }
    }
    return kept;
  }

  /** Tries to do without each assumption in turn, the lightest and newest first. */
  private int[] shrink(int[] kept, long[] weights, long workForEach, Budget budget) {
    IntArrays.quickSort(
        kept,
        (a, b) ->
            weights[a ^ 1] == weights[b ^ 1]
                ? a - b
                : Long.compare(weights[b ^ 1], weights[a ^ 1]));
    search.backtrack(0);
    int size = kept.length;
    int needed = 0;
    while (needed < size && size > 1 && !budget.isExhausted()) {
      Result result = loop.solve(kept, size - 1, MAX_DECISIONS, budget.slice(workForEach));
      if (result == Result.FAILED_ASSUMPTION) {
        int[] smaller = assumptionsBehind(kept[search.level()]);
        Arrays.sort(smaller);
        int count = 0;
        for (int i = 0, wereNeeded = needed; i < size; i++) {
          if (Arrays.binarySearch(smaller, kept[i]) >= 0) {
            kept[count++] = kept[i];
          } else {
            needed -= i < wereNeeded ? 1 : 0;
            search.backtrack(i);
          }
        }
        size = count;
        search.backtrack(size - 1);
      } else if (result == Result.REFUTED) {
        break;
      } else {
        if (result == Result.SOLUTION) {
          search.report(incumbent);
        }
        int last = kept[size - 1];
        System.arraycopy(kept, needed, kept, needed + 1, size - 1 - needed);
        search.backtrack(needed);
        kept[needed++] = last;
      }
    }
    return Arrays.copyOf(kept, size);
  }
}
