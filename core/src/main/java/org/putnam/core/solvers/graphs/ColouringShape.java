package org.putnam.core.solvers.graphs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Incumbent;
import org.putnam.core.base.Technique;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;

/**
 * A graph colouring that a problem implies. A vertex is a clause with one literal for each colour,
 * and two vertices are adjacent if their literals conflict in every colour. If the problem has an
 * objective, each colour has a price: a costly literal that all literals of that colour imply.
 *
 * <p>Which literals share a colour is a guess, but every edge and price is read from a row. So each
 * solution holds a proper colouring, and pays for its colours, whatever the other rows say.
 */
public final class ColouringShape {
  /** Two colours are a matter for propagation. */
  private static final int FEWEST_COLOURS = 3;

  /** The most work on the edges, per term and in all. Long rows of conflicts take their square. */
  private static final long WORK_PER_TERM = 100;

  private static final long BASE_WORK = 100_000;

  private static final long WORK_PER_RIVAL = 3;

  /** By vertex and colour. */
  final int[][] literals;

  /** By colour, the cheapest first: its term of the objective. Empty if there is no objective. */
  final int[] prices;

  final Graph graph;

  private ColouringShape(int[][] literals, int[] prices, Graph graph) {
    this.literals = literals;
    this.prices = prices;
    this.graph = graph;
  }

  int colourCount() {
    return literals[0].length;
  }

  /**
   * Returns a search for the incumbent's problem, or null if that is not mostly a colouring. It is
   * here so that the larger classes of the search are loaded only for a problem that needs them.
   */
  public static @Nullable ColouringSearch search(
      Incumbent incumbent, Set<Technique> techniques, long seed, Budget budget) {
    ColouringShape shape = of(incumbent.problem(), budget);
    return shape == null ? null : new ColouringSearch(incumbent, shape, techniques, seed);
  }

  /** Returns the colouring, or null unless its edges make up much of the problem. */
  static @Nullable ColouringShape of(Problem problem, Budget budget) {
    if (!problem.isNarrow() || problem.objective().size() > Graph.MOST_VERTICES) {
      return null;
    }
    return new Reader(problem, budget.slice(BASE_WORK + WORK_PER_TERM * problem.termCount()))
        .read();
  }

  private static final class Reader {
    private final Problem problem;
    private final Budget budget;

    /** By literal: its term of the objective, its clause among the choices, its colour; or -1. */
    private final int[] terms;

    private final int[] choiceOf;
    private final int[] colourOf;

    /** By literal: the objective's term that it implies, or -1. */
    private final int[] priceOf;

    /** Disjoint clauses of one size, which may be vertices. */
    private final List<int[]> choices = new ArrayList<>();

    /** The literals of each row of conflicts between choices, with -1 before and after. */
    private final IntArrayList cliques = IntArrayList.of(-1);

    /** By literal: its last place in {@link #cliques}, and by place its one before; or 0. */
    private final int[] lastPlaces;

    private final IntArrayList earlierPlaces = IntArrayList.of(0);
    private int colours;
    private long conflictTerms;
    private long unrelatedTerms;

    /** The sum of the squared sizes of the {@link #cliques}. */
    private long pairs;

    Reader(Problem problem, Budget budget) {
      this.problem = problem;
      this.budget = budget;
      terms = unset();
      choiceOf = unset();
      colourOf = unset();
      priceOf = unset();
      lastPlaces = new int[terms.length];
      for (int term = 0; term < problem.objective().size(); term++) {
        terms[problem.objective().literal(term)] = term;
      }
    }

    private int[] unset() {
      int[] byLiteral = new int[2 * problem.variableCount()];
      Arrays.fill(byLiteral, -1);
      return byLiteral;
    }

    @Nullable ColouringShape read() {
      if (!findChoices() || !readRows()) {
        return null;
      }
      int[] prices = problem.objective().size() > 0 ? colourByPrices() : colourByConflicts();
      List<int[]> vertices = new ArrayList<>();
      for (int[] choice : choices) {
        if (colourOf[choice[0]] >= 0) {
          int[] byColour = new int[colours];
          for (int literal : choice) {
            byColour[colourOf[literal]] = literal;
          }
          vertices.add(byColour);
        }
      }
      if (2 * vertices.size() < choices.size()) {
        return null;
      }
      Graph graph = edges(vertices);
      // With a row for each edge and colour, there are two terms for each such pair.
      boolean mostlyEdges = 8 * graph.edgeCount() * colours >= conflictTerms;
      return mostlyEdges && !budget.isExhausted()
          ? new ColouringShape(vertices.toArray(new int[0][]), prices, graph)
          : null;
    }

    /** Takes disjoint clauses without costs, of the size that has the most terms. */
    private boolean findChoices() {
      int objectiveSize = problem.objective().size();
      int most = objectiveSize > 0 ? objectiveSize : Graph.MOST_VERTICES;
      long[] termsBySize = new long[Math.min(most, problem.variableCount()) + 1];
      for (int row = 0; row < problem.rowCount(); row++) {
        int size = problem.size(row);
        if (size >= FEWEST_COLOURS && size < termsBySize.length && isChoice(row)) {
          termsBySize[size] += size;
          colours = termsBySize[size] > termsBySize[colours] ? size : colours;
        }
      }
      for (int row = 0; colours > 0 && row < problem.rowCount(); row++) {
        if (problem.size(row) == colours && isChoice(row)) {
          int[] choice = new int[colours];
          for (int i = 0; i < colours; i++) {
            choice[i] = problem.literal(problem.start(row) + i);
            choiceOf[choice[i]] = choices.size();
          }
          choices.add(choice);
        }
      }
      budget.spend(problem.rowCount());
      return choices.size() > 1 && choices.size() <= Graph.MOST_VERTICES;
    }

    private boolean isChoice(int row) {
      if (problem.degree(row) != 1) {
        return false;
      }
      for (int k = problem.start(row); k < problem.end(row); k++) {
        int literal = problem.literal(k);
        int negation = Literals.not(literal);
        if (terms[literal] >= 0
            || terms[negation] >= 0
            || choiceOf[literal] >= 0
            || choiceOf[negation] >= 0) {
          return false;
        }
      }
      return true;
    }

    /**
     * Collects conflicts and prices. Returns whether the conflicts outweigh all unrelated terms.
     */
    private boolean readRows() {
      IntArrayList clique = new IntArrayList();
      for (int row = 0; row < problem.rowCount() && !budget.isExhausted(); row++) {
        readRow(row, clique);
      }
      return conflictTerms > unrelatedTerms && 2 * WORK_PER_RIVAL * pairs < budget.remaining();
    }

    private void readRow(int row, IntArrayList clique) {
      int priced = readPrice(row);
      RowConflicts.clique(problem, row, choiceOf, clique);
      if (spansChoices(clique)) {
        for (int i = 0; i < clique.size(); i++) {
          earlierPlaces.add(lastPlaces[clique.getInt(i)]);
          lastPlaces[clique.getInt(i)] = cliques.size();
          cliques.add(clique.getInt(i));
        }
        cliques.add(-1);
        earlierPlaces.add(0);
        conflictTerms += clique.size();
        pairs += (long) clique.size() * clique.size();
      }
      int size = problem.size(row);
      boolean choice = size == colours && choiceOf[problem.literal(problem.start(row))] >= 0;
      boolean related = choice || clique.size() == size || priced == size - 1;
      unrelatedTerms += related && size > 1 ? 0 : size;
      unrelatedTerms += priced > Math.max(1, clique.size()) && !isImplications(row) ? size : 0;
      budget.spend(2L * size);
    }

    /** Returns whether the row's first literal satisfies it alone, unlike a capacity's. */
    private boolean isImplications(int row) {
      return problem.coefficient(problem.start(row)) == problem.degree(row);
    }

    /** Notes the choices' literals that imply the row's heaviest costly one, and counts them. */
    private int readPrice(int row) {
      int costly = problem.start(row);
      while (costly < problem.end(row) && terms[problem.literal(costly)] < 0) {
        costly++;
      }
      if (costly == problem.end(row)) {
        return 0;
      }
      long slack = RowConflicts.slack(problem, row) - problem.coefficient(costly);
      int count = 0;
      for (int k = problem.start(row); k < problem.end(row); k++) {
        int literal = Literals.not(problem.literal(k));
        if (choiceOf[literal] >= 0 && problem.coefficient(k) > slack) {
          priceOf[literal] = terms[problem.literal(costly)];
          count++;
        }
      }
      return count;
    }

    private boolean spansChoices(IntArrayList clique) {
      for (int i = 1; i < clique.size(); i++) {
        if (choiceOf[clique.getInt(i)] != choiceOf[clique.getInt(0)]) {
          return true;
        }
      }
      return false;
    }

    /**
     * Colours the choices that imply the same prices as the first with a price for each literal.
     */
    private int[] colourByPrices() {
      int[] prices = {};
      for (int[] choice : choices) {
        int[] own = new int[colours];
        for (int i = 0; i < colours; i++) {
          own[i] = priceOf[choice[i]];
        }
        Arrays.sort(own);
        if (prices.length == 0 && isPermutable(own)) {
          prices = own;
        }
        for (int i = 0; i < colours && Arrays.equals(own, prices); i++) {
          // The objective's terms are in descending order of cost.
          colourOf[choice[i]] = colours - 1 - Arrays.binarySearch(prices, priceOf[choice[i]]);
        }
        budget.spend(10L * colours);
      }
      int[] cheapestFirst = new int[prices.length];
      for (int colour = 0; colour < prices.length; colour++) {
        cheapestFirst[colour] = prices[colours - 1 - colour];
      }
      return cheapestFirst;
    }

    /** Returns whether the sorted labels are all there and all different. */
    private static boolean isPermutable(int[] sorted) {
      for (int i = 1; i < sorted.length; i++) {
        if (sorted[i] == sorted[i - 1]) {
          return false;
        }
      }
      return sorted[0] >= 0;
    }

    /** Spreads the colours of one choice to those whose literals conflict with it one to one. */
    private int[] colourByConflicts() {
      IntArrayList queue = new IntArrayList();
      IntArrayList rivals = new IntArrayList();
      int[] suggested = unset();
      int[] suggestions = new int[choices.size()];
      for (int first = 0; first < choices.size(); first++) {
        if (colourOf[choices.get(first)[0]] < 0) {
          for (int i = 0; i < colours; i++) {
            colourOf[choices.get(first)[i]] = i;
          }
          queue.add(first);
        }
        while (!queue.isEmpty() && !budget.isExhausted()) {
          int[] choice = choices.get(queue.popInt());
          Arrays.fill(suggestions, 0);
          budget.spend(suggestions.length / 8);
          for (int i = 0; i < colours; i++) {
            listRivals(choice[i], rivals);
            for (int r = 0; r < rivals.size(); r++) {
              int rival = rivals.getInt(r);
              if (colourOf[rival] < 0 && suggestions[choiceOf[rival]] == i) {
                suggested[rival] = choice[i];
                if (++suggestions[choiceOf[rival]] == colours
                    && adopt(choices.get(choiceOf[rival]), suggested, choiceOf[choice[i]])) {
                  queue.add(choiceOf[rival]);
                }
              }
            }
          }
        }
      }
      return new int[0];
    }

    /** Gives each literal the colour of the source's that it conflicts with, if all have one. */
    private boolean adopt(int[] choice, int[] suggested, int source) {
      for (int literal : choice) {
        if (suggested[literal] < 0 || choiceOf[suggested[literal]] != source) {
          return false;
        }
      }
      for (int literal : choice) {
        colourOf[literal] = colourOf[suggested[literal]];
      }
      return true;
    }

    /** Lists the literals of other choices that conflict with this one, some perhaps twice. */
    private void listRivals(int literal, IntArrayList rivals) {
      rivals.clear();
      for (int place = lastPlaces[literal]; place > 0; place = earlierPlaces.getInt(place)) {
        for (int step = -1; step <= 1; step += 2) {
          for (int other = place + step; cliques.getInt(other) >= 0; other += step) {
            if (choiceOf[cliques.getInt(other)] != choiceOf[literal]) {
              rivals.add(cliques.getInt(other));
            }
          }
        }
      }
      budget.spend(2 + WORK_PER_RIVAL * rivals.size());
    }

    private Graph edges(List<int[]> vertices) {
      Graph graph = new Graph(vertices.size());
      int[] vertexOf = new int[choices.size()];
      for (int vertex = 0; vertex < graph.size; vertex++) {
        vertexOf[choiceOf[vertices.get(vertex)[0]]] = vertex;
      }
      IntArrayList rivals = new IntArrayList();
      // By other vertex: in how many of the first colours it conflicts.
      int[] conflicts = new int[graph.size];
      for (int vertex = 0; vertex < graph.size && !budget.isExhausted(); vertex++) {
        Arrays.fill(conflicts, 0);
        budget.spend(graph.size / 8);
        for (int colour = 0; colour < colours; colour++) {
          listRivals(vertices.get(vertex)[colour], rivals);
          for (int r = 0; r < rivals.size(); r++) {
            int rival = rivals.getInt(r);
            int other = vertexOf[choiceOf[rival]];
            if (colourOf[rival] == colour
                && conflicts[other] == colour
                && ++conflicts[other] == colours) {
              graph.connect(vertex, other);
            }
          }
        }
      }
      return graph;
    }
  }
}
