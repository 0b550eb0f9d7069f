package org.putnam.core.lp.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a tree: the nodes that wait, and the one that each search working on it holds.
 * Thread-safe.
 *
 * <p>Depth first is cheapest for the simplex, so each search goes on with its own latest node while
 * the bounds stay in the lower part of the gap; when it stalls above that, the best bound comes
 * next. Once the waiting nodes take much memory it is depth first alone, which takes no more.
 *
 * <p>Its twin for the Lagrangian search is {@code GoalRounds}. Here a node costs an LP solve, which
 * pays for storing each under the lock and ordering them by bound; there it would not.
 */
public final class OpenNodes<N extends OpenNode<N>> implements Comparator<N> {
  /** Beyond this much memory in waiting nodes, the search is depth first alone. */
  private static final long MAX_BYTES = 32L << 20;

  /** A search goes on depth first while its node's LP value is within this share of the gap. */
  private static final double PLUNGE_SHARE = 0.5;

  /** One search's part. */
  public static final class Worker<N> {
    private final ArrayDeque<N> recent = new ArrayDeque<>();
    private @Nullable N held;

    private Worker() {}
  }

  private final List<Worker<N>> workers = new ArrayList<>();
  private final PriorityQueue<N> byBound = new PriorityQueue<>(this);
  private final boolean breadthFirst;
  private long bytes;
  private int waiting;
  private double closedShare;

  public OpenNodes(boolean breadthFirst) {
    this.breadthFirst = breadthFirst;
  }

  @Override
  public int compare(N first, N second) {
    int order = Double.compare(first.objective, second.objective);
    return order != 0 ? order : second.depth - first.depth;
  }

  public synchronized Worker<N> newWorker() {
    Worker<N> worker = new Worker<>();
    workers.add(worker);
    return worker;
  }

  /** Drops all nodes, and starts from a new root, which the tree's only worker then holds. */
  public synchronized void start(Worker<N> worker, N root) {
    worker.recent.clear();
    byBound.clear();
    bytes = 0;
    waiting = 0;
    closedShare = 0;
    worker.held = root;
  }

  /** Replaces the worker's node by its children, and returns the one to go on with, if any. */
  public synchronized @Nullable N split(Worker<N> worker, N first, N second) {
    add(worker, second);
    worker.held = first;
    if (breadthFirst) {
      giveBack(worker);
    }
    return worker.held;
  }

  /** Lets the worker's node wait again, for any search to take. */
  private void giveBack(Worker<N> worker) {
    if (worker.held != null) {
      add(worker, worker.held);
      worker.held = null;
    }
  }

  /** Gives back a guest's node, with its LP's basis if it has none, as it may never run again. */
  public synchronized void leave(Worker<N> worker, Supplier<SavedBasis> basis) {
    if (worker.held != null && worker.held.basis == null) {
      worker.held.basis = basis.get();
    }
    giveBack(worker);
  }

  /** Drops the worker's node, which holds nothing below the cutoff. */
  public synchronized void close(Worker<N> worker) {
    if (worker.held != null) {
      closedShare += Math.scalb(1.0, -worker.held.depth);
      worker.held = null;
    }
  }

  private void add(Worker<N> worker, N node) {
    worker.recent.addLast(node);
    bytes += node.bytes();
    waiting++;
  }

  /**
   * Gives the next node to a worker that holds none, given the LP value at which nodes are pruned,
   * if there is one yet. Returns null if none waits.
   */
  public synchronized @Nullable N next(Worker<N> worker, double cutoff, boolean hasCutoff) {
    ArrayDeque<N> recent = worker.recent;
    boolean full = bytes > MAX_BYTES;
    N node = breadthFirst && !full ? recent.pollFirst() : recent.pollLast();
    if (node != null && hasCutoff && !breadthFirst && !full) {
      N best = byBound.peek();
      N oldest = recent.peekFirst();
      double least = Math.min(node.objective, oldest == null ? cutoff : oldest.objective);
      least = Math.min(least, best == null ? cutoff : best.objective);
      if (node.objective > least + PLUNGE_SHARE * (cutoff - least) && least < cutoff) {
        byBound.add(node);
        byBound.addAll(recent);
        recent.clear();
        node = null;
      }
    }
    node = node == null ? byBound.poll() : node;
    // Another search's oldest node is the one with the most below it.
    for (int i = 0; node == null && i < workers.size(); i++) {
      node = workers.get(i).recent.pollFirst();
    }
    if (node != null) {
      bytes -= node.bytes();
      waiting--;
    }
    worker.held = node;
    return node;
  }

  public synchronized int waiting() {
    return waiting;
  }

  /** Returns whether no node waits and no search holds one. That is final. */
  public synchronized boolean isClosed() {
    boolean closed = waiting == 0;
    for (Worker<N> worker : workers) {
      closed &= worker.held == null;
    }
    return closed;
  }

  /** Returns whether the search has nothing to do until another one branches. */
  public synchronized boolean isStarved(Worker<N> worker) {
    return worker.held == null && waiting == 0 && !isClosed();
  }

  /** Returns the share of the tree that is closed, taking both sides of a branch as equal. */
  public synchronized double closedShare() {
    return closedShare;
  }

  /** Shows each node that waits or is held. */
  public synchronized void forEach(Consumer<N> visitor) {
    for (Worker<N> worker : workers) {
      if (worker.held != null) {
        visitor.accept(worker.held);
      }
      worker.recent.forEach(visitor);
    }
    byBound.forEach(visitor);
  }
}
