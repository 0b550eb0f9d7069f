package org.putnam.core.solvers.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.Search;

/**
 * The bound at a node, by column generation.
 *
 * <p>The bound is Lagrangian: the links' prices times their sides, plus each block's shortest path
 * at those prices. It is computed in integers and holds for any prices, however wrong the LP is.
 * The LP's prices swing, so pricing takes a mix of them and the best ones so far (Wentges, 1997).
 */
final class BlockBound {
  /** The best prices' share in the mix. */
  private static final double SMOOTHING = 0.7;

  /** The bound is good enough within this cost of the LP's, if the two round up alike. */
  private static final double CLOSE_ENOUGH = 0.1;

  /** It is also good enough within this share of what it lacks to close the node. */
  private static final double SLACK_SHARE = 0.2;

  /**
   * But that is never more than so many units, as a dive needs a good LP however far its goal is.
   */
  private static final double COARSEST = 0.02;

  /** The error of the LP's cost, in units. */
  private static final double TOLERANCE = 1e-5;

  /** A node that takes more rounds is taken to cycle. */
  private static final int MAX_ROUNDS = 1000;

  /** What a node hands down to another. Without a basis that one starts from the last LP. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record State(Diagram[] diagrams, long[] prices, MasterSimplex.@Nullable Snapshot basis) {}

  /** By block: its diagram at this node. The array is replaced, never changed. */
  Diagram[] diagrams;

  /** The prices of the best bound at this node. The array is replaced, never changed. */
  long[] prices;

  /** That bound, scaled. It is {@link Diagram#FAR} if some block has no solution left. */
  long value;

  final Links links;
  final BlockMaster master;

  private final Search search;
  private final int pricedCount;

  /** By variable: its cost at the last prices. */
  private final long[] costs;

  private final long[] toEnd;
  private final long[] fromRoot;
  private boolean added;
  private int rounds;

  BlockBound(Decomposition parts, Search search) {
    links = parts.links;
    pricedCount = parts.pricedCount;
    this.search = search;
    master = new BlockMaster(parts);
    diagrams = parts.diagrams;
    prices = new long[links.count];
    costs = new long[links.costs.length];
    int largest = 0;
    for (Diagram diagram : diagrams) {
      largest = Math.max(largest, diagram.size());
    }
    toEnd = new long[largest];
    fromRoot = new long[largest];
  }

  State save(boolean withBasis) {
    return new State(diagrams, prices, withBasis ? master.snapshot() : null);
  }

  void restore(State state) {
    diagrams = state.diagrams;
    prices = state.prices;
    if (state.basis != null) {
      master.restore(state.basis);
    }
  }

  /** Starts on the search's assignment, with the diagrams and prices of a node above. */
  void begin(Budget budget) {
    rounds = 0;
    master.follow(search, budget);
    value = evaluate(prices, budget);
  }

  /** Returns the least whole cost that the bound allows. */
  long cost() {
    return -Math.floorDiv(-value, links.scale);
  }

  /**
   * Makes one round, and returns whether another may raise the bound by enough to matter.
   *
   * @param limit the cost above which the node is closed, or the least long to get the best bound
   */
  boolean improve(long limit, Budget budget) {
    if (++rounds > MAX_ROUNDS || !master.solve(budget.whole())) {
      return false;
    }
    double gap = master.cost() - ((double) value / links.scale);
    double tolerance = TOLERANCE * links.unit;
    double lacking = limit + tolerance - ((double) value / links.scale);
    if ((gap < CLOSE_ENOUGH && master.cost() < cost() + tolerance)
        || gap < Math.min(COARSEST * links.unit, SLACK_SHARE * lacking)) {
      return false;
    }
    return priceAt(SMOOTHING, budget) || priceAt(0, budget);
  }

  /** Returns whether the master got a new solution. */
  private boolean priceAt(double smoothing, Budget budget) {
    long[] mixed = new long[prices.length];
    for (int link = 0; link < mixed.length; link++) {
      mixed[link] = (long) ((smoothing * prices[link]) + ((1 - smoothing) * master.price(link)));
    }
    long bound = evaluate(mixed, budget);
    if (bound > value) {
      value = bound;
      prices = mixed;
    }
    return added;
  }

  /** Returns the bound at these prices, and offers each block's best solution to the master. */
  private long evaluate(long[] at, Budget budget) {
    long bound = links.relax(at, costs, budget);
    added = false;
    for (int block = 0; block < diagrams.length; block++) {
      long least = diagrams[block].shortest(costs, search, toEnd, budget);
      if (least == Diagram.FAR) {
        return Diagram.FAR;
      }
      bound += least;
      if (block < pricedCount) {
        added |= master.offer(block, diagrams[block].path(costs, search, toEnd), budget);
      }
    }
    return bound;
  }

  /** Does as {@link #shrink}, and makes true the literals that follow. */
  void fix(long limit, Budget budget) {
    IntArrayList implied = shrink(limit, budget);
    for (int i = 0; i < implied.size(); i++) {
      search.implyByPath(implied.getInt(i));
    }
  }

  /**
   * Drops the arcs that would take the bound above this cost, which it must not be above, and
   * returns the literals that follow. The search must not have changed since {@link #begin}.
   */
  IntArrayList shrink(long limit, Budget budget) {
    long slack = (limit * links.scale) - value;
    assert slack >= 0;
    links.relax(prices, costs, budget);
    IntArrayList implied = new IntArrayList();
    diagrams = diagrams.clone();
    for (int block = 0; block < diagrams.length && !budget.isStopped(); block++) {
      long most = diagrams[block].shortest(costs, search, toEnd, budget) + slack;
      diagrams[block] =
          diagrams[block].within(most, costs, search, toEnd, fromRoot, implied, budget);
    }
    return implied;
  }
}
