package org.putnam.core.solvers.blocks;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.engine.Prover;
import org.putnam.core.problem.Problem;

/**
 * Dantzig-Wolfe decomposition of any 0-1 problem that has blocks. Its bound is that of the blocks'
 * convex hulls, which is far above the LP's where a block's rows are rules on a sequence.
 *
 * <p>It compiles the blocks, and then searches. Other threads may join in both, but not in the
 * root's LP. It must not be resumed once the solve was stopped.
 */
public final class BlockSearch implements Prover {
  /** On a coarser scale than this the prices would be too rough. */
  private static final long MIN_SCALE = 1 << 12;

  /** Bounds the memory, and the time between two looks at the limits. */
  private static final int MAX_TERMS = 1 << 21;

  private final Incumbent incumbent;
  private final BlockCompiler compiler;
  private final Set<Technique> techniques;
  private final long seed;
  private volatile @Nullable BlockTree tree;
  private volatile boolean givenUp;

  private BlockSearch(Incumbent incumbent, Blocks blocks, Set<Technique> techniques, long seed) {
    this.incumbent = incumbent;
    this.techniques = techniques;
    this.seed = seed;
    compiler = new BlockCompiler(incumbent.problem(), blocks);
  }

  /**
   * Returns a search, or null if the problem has no blocks. That takes about a pass over it.
   *
   * @param thresholdDivisor 1, except in tests, where it lets small and simple blocks count
   */
  public static @Nullable BlockSearch of(
      Incumbent incumbent,
      Set<Technique> techniques,
      int thresholdDivisor,
      long seed,
      Budget budget) {
    Blocks blocks = blocksOf(incumbent.problem(), thresholdDivisor, budget);
    return blocks == null ? null : new BlockSearch(incumbent, blocks, techniques, seed);
  }

  /** Returns whether there would be a search. */
  public static boolean suits(Problem problem, int thresholdDivisor, Budget budget) {
    return blocksOf(problem, thresholdDivisor, budget) != null;
  }

  private static @Nullable Blocks blocksOf(Problem problem, int thresholdDivisor, Budget budget) {
    boolean fits =
        !problem.isContradictory()
            && problem.isNarrow()
            && problem.objective().size() > 0
            && problem.termCount() <= MAX_TERMS;
    return fits ? Blocks.of(problem, thresholdDivisor, budget) : null;
  }

  /** Returns whether the blocks have turned out too large for diagrams. Any thread may ask. */
  public boolean hasGivenUp() {
    return givenUp;
  }

  public boolean isRootDone() {
    BlockTree own = tree;
    return own != null && own.sharedRoot() != null;
  }

  /** Returns a cost that this search has shown no solution below the cutoff to be below. */
  public long bound() {
    BlockTree own = tree;
    return own == null ? 0 : own.leastCost();
  }

  /** Returns whether it must wait for diagrams that guests compile. Any thread may ask. */
  public boolean isStarved() {
    return !compiler.hasNext() && !compiler.isDone() && !compiler.isHopeless();
  }

  /** Returns whether a guest would find work. Any thread may ask. */
  public boolean hasWorkForGuests() {
    return !givenUp && (compiler.hasNext() || isRootDone());
  }

  @Override
  public boolean run(Budget budget) {
    compile(budget);
    // In this order, as a guest's last diagram may be the one that makes it hopeless.
    boolean compiled = compiler.isDone();
    if (compiler.isHopeless()) {
      givenUp = true;
    } else if (tree == null && compiled && !budget.isExhausted()) {
      tree = newTree(budget);
      givenUp = tree == null;
    }
    BlockTree own = tree;
    boolean proved = own != null && !givenUp && !budget.isStopped() && own.run(budget);
    givenUp |= budget.isStopped();
    return proved;
  }

  private void compile(Budget budget) {
    boolean more = true;
    while (more && !budget.isExhausted()) {
      more = compiler.compileNext(budget);
    }
  }

  private @Nullable BlockTree newTree(Budget budget) {
    Links links = new Links(incumbent.problem(), compiler.links());
    return links.scale < MIN_SCALE
        ? null
        : new BlockTree(
            incumbent, new Decomposition(links, compiler, budget), techniques, seed, budget);
  }

  /** Returns a further search, which compiles diagrams, and later makes all attempts but proofs. */
  public Prover join(long guestSeed) {
    return new Prover() {
      private @Nullable BlockTree own;

      @Override
      public boolean run(Budget budget) {
        compile(budget);
        BlockTree host = tree;
        if (own == null && host != null && isRootDone()) {
          own = host.newGuest(guestSeed, budget);
        }
        return own != null && !budget.isStopped() && own.run(budget);
      }
    };
  }
}
