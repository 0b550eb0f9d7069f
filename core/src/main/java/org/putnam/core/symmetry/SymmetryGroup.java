package org.putnam.core.symmetry;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Counter;
import org.putnam.core.presolve.Stopped;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;

/** Symmetries of a problem, by their generators. There may be more than these. */
public final class SymmetryGroup {
  /** A larger graph could not even be refined once within {@link #MAX_WORK}. */
  private static final int MAX_SIZE = 1_000_000;

  /** The cap on the search for generators, which is wasted on a problem without symmetry. */
  private static final long MAX_WORK = 60_000_000;

  /** The work for that search on the smallest problem. */
  private static final long BASE_WORK = 1_000_000;

  /** What each term adds to it: enough to refine the graph some dozens of times. */
  private static final long WORK_PER_TERM = 400;

  /** A search that looks at each element at each node can afford this many. */
  private static final int MAX_ELEMENTS = 1000;

  /** The cap on the elements times the variables, which bounds their memory. */
  private static final int MAX_IMAGES = 1_000_000;

  final SymmetryGraph graph;
  final List<Permutation> generators;

  private SymmetryGroup(SymmetryGraph graph, List<Permutation> generators) {
    this.graph = graph;
    this.generators = generators;
  }

  /** Returns the symmetries that a bounded search finds, or null if it finds none. */
  public static @Nullable SymmetryGroup of(Problem problem, Budget budget) {
    long size = (long) problem.termCount() + problem.variableCount();
    if (problem.isContradictory() || problem.rowCount() == 0 || size > MAX_SIZE) {
      return null;
    }
    try {
      SymmetryGraph graph = new SymmetryGraph(problem, budget);
      List<Permutation> generators = Automorphisms.find(graph, budget.slice(searchWork(problem)));
      budget.count(Counter.SYMMETRIES, generators.size());
      return generators.isEmpty() ? null : new SymmetryGroup(graph, generators);
    } catch (Stopped e) {
      return null;
    }
  }

  static long searchWork(Problem problem) {
    long size = (long) problem.termCount() + problem.variableCount();
    return Math.min(MAX_WORK, BASE_WORK + (WORK_PER_TERM * size));
  }

  /** Returns the share of the variables that some symmetry moves. */
  public double movedShare() {
    BitSet moved = new BitSet();
    for (Permutation generator : generators) {
      for (int i = 0; i < generator.size(); i++) {
        moved.set(generator.source(i));
      }
    }
    return (double) moved.cardinality() / graph.problem.variableCount();
  }

  /**
   * Returns all symmetries but the identity, each as the image of every variable's positive
   * literal, or null if they are too many to list or the budget runs out.
   */
  public int @Nullable [][] elements(Budget budget) {
    int variables = graph.problem.variableCount();
    int most = Math.min(MAX_ELEMENTS, MAX_IMAGES / variables);
    int[] identity = new int[variables];
    for (int variable = 0; variable < variables; variable++) {
      identity[variable] = Literals.positive(variable);
    }
    List<int[]> elements = new ArrayList<>();
    elements.add(identity);
    Set<IntArrayList> seen = new HashSet<>();
    seen.add(IntArrayList.wrap(identity));
    for (int next = 0; next < elements.size(); next++) {
      int[] element = elements.get(next);
      for (Permutation generator : generators) {
        int[] product = element.clone();
        for (int i = 0; i < generator.size(); i++) {
          int target = generator.target(i);
          product[Literals.variable(generator.source(i))] =
              element[Literals.variable(target)] ^ (target & 1);
        }
        if (seen.add(IntArrayList.wrap(product))) {
          elements.add(product);
        }
        budget.spend(20L + variables);
        if (elements.size() > most || budget.isExhausted()) {
          return null;
        }
      }
    }
    return elements.subList(1, elements.size()).toArray(new int[0][]);
  }
}
