package org.putnam.core.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterTry;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Prover;
import org.putnam.core.engine.Search;
import org.putnam.core.problem.Ending;
import org.putnam.core.problem.Limits;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;
import org.putnam.core.testing.Answers;
import org.putnam.core.testing.HardProblems;

/** Nothing here depends on which thread runs when, or on how hard a problem is. */
class ThreadsTest {
  private static final Joinable PROVING_TREE =
      new Joinable() {
        @Override
        public boolean hasWorkFor(boolean joined) {
          return true;
        }

        @Override
        public Prover join(long seed, Budget budget) {
          return slice -> true;
        }
      };

  @AfterTry
  void noThreadIsLeft() {
    assertEquals(
        List.of(),
        Thread.getAllStackTraces().keySet().stream()
            .filter(t -> t.getName().startsWith("putnam"))
            .toList());
  }

  @Property(seed = "13", tries = 40)
  void threadsGiveTheAnswerOfOne(@ForAll long seed) {
    checkAgainstOneThread(HardProblems.of(seed, 40), eager(3));
  }

  @Property(seed = "14", tries = 12)
  void threadsOnOneTreeGiveTheAnswerOfOne(@ForAll long seed) {
    SolvePlan plan = eager(2 + Math.floorMod(seed, 5));
    plan.techniques.removeAll(
        EnumSet.of(Technique.MULTI_KNAPSACK, Technique.ENUMERATION, Technique.PRESOLVE));
    checkAgainstOneThread(HardProblems.knapsacks(seed, 5, 32), plan);
  }

  /** Whether real threads meet in a tree is up to their timing, so here they take turns. */
  @Property(seed = "15", tries = 8)
  void aGuestOnTheLpTreeGivesTheAnswerOfOne(@ForAll long seed) {
    Problem problem = HardProblems.knapsacks(seed, 6, 40);
    Answers.check(
        problem,
        optimum(problem),
        (best, budget) -> {
          Subsolver host = new LpTreeSubsolver(new SolveContext(best, plan(2), false, null));
          while (host.joinable() == null || !host.joinable().hasWorkFor(false)) {
            assertFalse(host.run(budget.slice(5_000)), "closed before a guest could join");
          }
          Joinable tree = host.joinable();
          Prover guest = tree.join(1, budget);
          // The guest empties the tree but for the host's node, so the answer rests on its work.
          while (!budget.isStopped()) {
            if (tree.hasWorkFor(true)
                ? guest.run(budget.slice(50_000))
                : host.run(budget.slice(5_000))) {
              return true;
            }
          }
          return false;
        });
  }

  private static void checkAgainstOneThread(Problem problem, SolvePlan plan) {
    Answers.check(
        problem, optimum(problem), (best, budget) -> new Automatic(best, plan).run(budget));
  }

  private static Optional<BigInteger> optimum(Problem problem) {
    Incumbent reference = new Incumbent(problem);
    assertTrue(new Automatic(reference, new SolvePlan()).run(new Budget(Limits.NONE)));
    return Optional.ofNullable(reference.cutoff());
  }

  @Example
  void anIdleThreadJoinsTheTreeOfABusySubsolver() {
    Subsolver host =
        new Scripted("host") {
          @Override
          public Joinable joinable() {
            return PROVING_TREE;
          }
        };
    // The host never finishes, so only a guest's proof ends this.
    Budget budget = new Budget(Limits.NONE);
    assertTrue(Scripted.solve(Scripted.context(plan(2)), budget, host));
    assertEquals(1, budget.counted(Counter.TREE_HELPERS));
    assertEquals(1, budget.statistics(true).get("closed by host"));
  }

  /** The host asks for a further slice from within its own, as a second thread would. */
  @Example
  void aFreeThreadPrefersAWaitingSubsolverToJoiningAnEqualOne() {
    SolvePlan plan = plan(2);
    plan.borrowsThreads = true;
    Portfolio[] portfolio = new Portfolio[1];
    AtomicInteger turns = new AtomicInteger();
    Subsolver waiting =
        new Scripted("waiting") {
          @Override
          public boolean run(Budget slice) {
            turns.incrementAndGet();
            return false;
          }
        };
    Subsolver host =
        new Scripted("host") {
          @Override
          public boolean run(Budget slice) {
            portfolio[0].join(1, slice).run(slice);
            return true;
          }

          @Override
          public Joinable joinable() {
            return PROVING_TREE;
          }
        };
    Budget budget = new Budget(Limits.NONE);
    portfolio[0] = new Portfolio(Scripted.context(plan), List.of(waiting, host), budget);
    assertTrue(portfolio[0].run(budget));
    assertEquals(2, turns.get());
    assertEquals(0, budget.counted(Counter.TREE_HELPERS));
  }

  @Example
  void anOuterThreadTakesASliceOfAPortfolioThatStartsNone() {
    SolvePlan plan = plan(2);
    plan.borrowsThreads = true;
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    AtomicBoolean solvable = new AtomicBoolean();
    Subsolver inner =
        new Scripted("inner") {
          @Override
          public boolean run(Budget slice) {
            seen.add(Thread.currentThread());
            return solvable.get() || super.run(slice);
          }
        };
    Budget budget = new Budget(Limits.NONE);
    Portfolio portfolio =
        new Portfolio(Scripted.context(plan), List.of(inner, new Scripted("other")), budget);
    assertFalse(portfolio.run(budget.slice(100_000_000)));
    assertEquals(Set.of(Thread.currentThread()), seen);

    solvable.set(true);
    Prover guest = portfolio.join(1, budget);
    boolean proved = false;
    for (int slices = 0; !proved && slices < 10; slices++) {
      assertTrue(portfolio.hasWorkFor(true));
      proved = guest.run(budget);
    }
    assertTrue(proved);
    assertFalse(portfolio.hasWorkFor(true));
  }

  /** A search on a structure goes on in the next portfolio, where two threads must not share it. */
  @Example
  void aNewPresolveWaitsForTheGuestsToLeave() throws InterruptedException {
    SolvePlan plan = plan(2);
    plan.borrowsThreads = true;
    SolveContext context = Scripted.context(plan);
    Semaphore entered = new Semaphore(0);
    Semaphore mayLeave = new Semaphore(0);
    AtomicBoolean left = new AtomicBoolean();
    Subsolver held =
        new Scripted("held") {
          @Override
          public boolean run(Budget slice) {
            entered.release();
            mayLeave.acquireUninterruptibly();
            left.set(true);
            return false;
          }
        };
    Subsolver fixing =
        new Scripted("fixing") {
          @Override
          public boolean run(Budget slice) {
            Search search = context.plan.newSearch(context.incumbent, slice);
            for (int variable = 0; variable < 30; variable++) {
              search.fix(Literals.negative(variable));
            }
            context.newLearner(search);
            return false;
          }
        };
    Budget budget = new Budget(Limits.NONE);
    Portfolio portfolio = new Portfolio(context, List.of(held, fixing), budget);
    Thread guest = new Thread(() -> portfolio.join(1, budget).run(new Budget(Limits.NONE)));
    guest.start();
    entered.acquire();
    assertFalse(portfolio.run(budget));
    // The guest is let go only once the host is waiting, and so polls its limits.
    AtomicInteger polls = new AtomicInteger();
    Limits releasing =
        Limits.NONE.withCancellation(
            () -> {
              mayLeave.release(polls.incrementAndGet() == 3 ? 1 : 0);
              return false;
            });
    boolean ends = portfolio.endsForPresolve(new Budget(releasing));
    boolean waited = left.get();
    mayLeave.release();
    guest.join();
    assertTrue(ends && waited);
  }

  @Example
  void aWorkLimitEndsMoreThreadsThanHaveWork() {
    Budget budget = new Budget(Limits.NONE.withWork(20_000_000));
    assertFalse(
        Scripted.solve(Scripted.context(plan(100)), budget, new Scripted("a"), new Scripted("b")));
    assertEquals(Ending.WORK_LIMIT, budget.ending());
    assertTrue(budget.spent() <= 20_000_000 + Scripted.STEP);
  }

  @Example
  void aCancellationEndsThreadsThatHaveNoJob() {
    // After the one slice no work is counted, so nearly all these polls are those of idle threads.
    AtomicInteger polls = new AtomicInteger();
    Budget budget = new Budget(Limits.NONE.withCancellation(() -> polls.incrementAndGet() > 100));
    Subsolver once =
        new Scripted("once") {
          private boolean ran;

          @Override
          public boolean run(Budget slice) {
            ran = true;
            // Enough for the other threads to be started.
            slice.spend(1_000_000_000);
            return false;
          }

          @Override
          public boolean isReady() {
            return !ran;
          }
        };
    assertFalse(Scripted.solve(Scripted.context(plan(16)), budget, once));
    assertEquals(Ending.CANCELLED, budget.ending());
  }

  @Example
  void theCallerStopsWhenAnotherThreadThrows() {
    Thread caller = Thread.currentThread();
    for (Throwable fault :
        List.of(new IllegalStateException(), new StackOverflowError(), new IOException())) {
      Consumer<Budget> task =
          own -> {
            if (Thread.currentThread() == caller) {
              spendUntilStopped(own);
            } else {
              ThreadsTest.<RuntimeException>sneak(fault);
            }
          };
      assertSame(
          fault,
          assertThrows(
              Throwable.class,
              () -> WorkerThreads.run(2, new Budget(Limits.NONE), task, () -> false)));
    }
  }

  @Example
  void anInterruptOfAnyThreadEndsTheSolve() {
    Thread caller = Thread.currentThread();
    Budget budget = new Budget(Limits.NONE);
    WorkerThreads.run(
        3,
        budget,
        own -> {
          if (Thread.currentThread() != caller) {
            Thread.currentThread().interrupt();
          }
          spendUntilStopped(own);
        },
        () -> false);
    assertEquals(Ending.INTERRUPTED, budget.ending());
  }

  @Example
  void anInterruptOfTheWaitingCallerEndsTheOthersAndIsKept() {
    Thread caller = Thread.currentThread();
    WorkerThreads.run(
        2,
        new Budget(Limits.NONE),
        own -> {
          if (Thread.currentThread() == caller) {
            caller.interrupt();
          } else {
            spendUntilStopped(own);
          }
        },
        () -> false);
    assertTrue(Thread.interrupted());
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void sneak(Throwable fault) throws T {
    throw (T) fault;
  }

  private static void spendUntilStopped(Budget budget) {
    while (!budget.isStopped()) {
      budget.spend(1);
    }
  }

  private static SolvePlan plan(int threads) {
    SolvePlan plan = new SolvePlan();
    plan.threads = threads;
    return plan;
  }

  /** Returns a plan whose threads start after a small problem's first few slices. */
  private static SolvePlan eager(int threads) {
    SolvePlan plan = plan(threads);
    plan.thresholdDivisor = 300;
    return plan;
  }
}
