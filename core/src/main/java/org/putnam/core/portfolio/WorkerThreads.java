package org.putnam.core.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;

/** Runs one task on several threads, the caller's among them, and leaves none behind. */
final class WorkerThreads {
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final Consumer<Budget> task;
  private volatile boolean abandoned;

  private WorkerThreads(Consumer<Budget> task) {
    this.task = task;
  }

  /**
   * Gives each thread what is left of the budget. All stop at once, and their unfinished work is of
   * no more use, when {@code over} holds or when one of them throws or meets a limit of the user's.
   */
  static void run(int threads, Budget budget, Consumer<Budget> task, BooleanSupplier over) {
    new WorkerThreads(task).share(threads, budget, over);
  }

  private void share(int count, Budget budget, BooleanSupplier over) {
    List<Budget> budgets = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      budgets.add(budget.fork(() -> abandoned || over.getAsBoolean()));
    }
    List<Thread> threads = new ArrayList<>();
    try {
      for (Budget own : budgets.subList(1, count)) {
        Thread thread = new Thread(() -> work(own), "putnam-" + (threads.size() + 1));
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
      }
      work(budgets.get(0));
    } catch (RuntimeException | Error e) {
      abandoned = true;
      throw e;
    } finally {
      join(threads);
    }
    budget.absorb(budgets);
    Throwable thrown = failure.get();
    if (thrown != null) {
      WorkerThreads.<RuntimeException>rethrow(thrown);
    }
  }

  /** A listener in another JVM language may throw a checked exception, which must pass as it is. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  private void work(Budget own) {
    try {
      task.accept(own);
      if (own.isStopped()) {
        abandoned = true;
      }
    } catch (Throwable e) {
      failure.compareAndSet(null, e);
      abandoned = true;
    }
  }

  private void join(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          abandoned = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
