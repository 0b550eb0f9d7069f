package org.putnam.core.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;

/**
 * The part that all assignment-like views of a problem have: choices of at least, at most or
 * exactly one item, with no variable in common. A variable's <em>item</em> is the literal that
 * makes the choice and takes room.
 */
public abstract class ChoiceRows {
  /** Variables whose items may be true at most once, at least once, or both. */
  public static final class Choice {
    public final int[] variables;
    public boolean atLeast;
    public boolean atMost;

    /** The rows that say so, where there are any. */
    public int atLeastRow;

    public int atMostRow;

    /** Whether no two of its items are in one knapsack or site. */
    public boolean apart = true;

    Choice(int[] variables) {
      this.variables = variables;
    }
  }

  public final Problem problem;

  /** By variable: its item, or -1 while that is open, and what making it true adds to the cost. */
  public final int[] items;

  public final long[] costs;

  /** By variable: its choice, or -1. */
  public final int[] choiceOf;

  public final List<Choice> choices = new ArrayList<>();

  /** The cost when no item is true. */
  public long baseCost;

  protected ChoiceRows(Problem problem) {
    this.problem = problem;
    int count = problem.variableCount();
    items = new int[count];
    costs = new long[count];
    choiceOf = new int[count];
    Arrays.fill(items, -1);
    Arrays.fill(choiceOf, -1);
  }

  /** Returns whether a row says that at most one of its literals is false. */
  protected static boolean isAtMostOne(Problem problem, int row) {
    return problem.isCardinality(row) && problem.degree(row) == problem.size(row) - 1;
  }

  /** Takes a row as a new choice, or as the other side of an existing one, if it is either. */
  protected final boolean tryChoice(int row) {
    return (problem.degree(row) == 1 && tryChoice(row, 0))
        || (isAtMostOne(problem, row) && tryChoice(row, 1));
  }

  /**
   * The items are the row's literals if {@code negation} is 0 ("at least one"), and their negations
   * if it is 1 ("at most one").
   */
  private boolean tryChoice(int row, int negation) {
    int index = choiceOf[Literals.variable(problem.literal(problem.start(row)))];
    for (int k = problem.start(row); k < problem.end(row); k++) {
      int item = problem.literal(k) ^ negation;
      int known = items[Literals.variable(item)];
      if (choiceOf[Literals.variable(item)] != index || (known >= 0 && known != item)) {
        return false;
      }
    }
    if (index < 0) {
      index = choices.size();
      choices.add(new Choice(variables(row)));
      for (int k = problem.start(row); k < problem.end(row); k++) {
        items[Literals.variable(problem.literal(k))] = problem.literal(k) ^ negation;
        choiceOf[Literals.variable(problem.literal(k))] = index;
      }
    }
    Choice choice = choices.get(index);
    if (choice.variables.length != problem.size(row)) {
      return false;
    }
    if (negation == 0) {
      choice.atLeast = true;
      choice.atLeastRow = row;
    } else {
      choice.atMost = true;
      choice.atMostRow = row;
    }
    return true;
  }

  protected final int[] variables(int row) {
    int[] variables = new int[problem.size(row)];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = Literals.variable(problem.literal(problem.start(row) + i));
    }
    return variables;
  }

  /**
   * Gives the remaining variables an item and all their costs, and notes which choices are apart.
   *
   * @param groupOf by variable: its knapsack or site, or -1
   */
  protected final void completeItems(int[] groupOf, int groups) {
    int[] lastChoice = new int[groups];
    for (int index = 0; index < choices.size(); index++) {
      Choice choice = choices.get(index);
      for (int variable : choice.variables) {
        if (groupOf[variable] >= 0) {
          choice.apart &= lastChoice[groupOf[variable]] != index + 1;
          lastChoice[groupOf[variable]] = index + 1;
        }
      }
    }
    for (int variable = 0; variable < items.length; variable++) {
      items[variable] = items[variable] < 0 ? Literals.positive(variable) : items[variable];
    }
    Objective objective = problem.objective();
    for (int i = 0; i < objective.size(); i++) {
      int variable = Literals.variable(objective.literal(i));
      boolean same = items[variable] == objective.literal(i);
      costs[variable] = same ? objective.cost(i) : -objective.cost(i);
      baseCost += same ? 0 : objective.cost(i);
    }
  }
}
