package org.putnam.core.presolve.mixed;

import java.util.Arrays;
import java.util.BitSet;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Point;

/**
 * A reduced problem, and the way back. Immutable.
 *
 * <p>The two problems have the same optimum, or are both infeasible, or both unbounded. The reduced
 * objective's values need no translation, so a bound on one problem is a bound on the other.
 */
public final class MixedPresolved {
  private final MixedProblem original;
  private final MixedProblem problem;
  private final MixedPostsolve postsolve;

  /** By reduced column, in ascending order: the original column whose place it has. */
  private final int[] places;

  private final BitSet merged = new BitSet();
  private final Fraction[] shifts;
  private final Fraction[] steps;

  private MixedPresolved(MixedProblem original, MixedProblem problem, MixedPostsolve postsolve) {
    this.original = original;
    this.problem = problem;
    this.postsolve = postsolve;
    places = new int[problem.columnCount()];
    shifts = new Fraction[places.length];
    steps = new Fraction[places.length];
  }

  /** Returns the result of no reduction at all. */
  public static MixedPresolved unchanged(MixedProblem problem) {
    MixedPresolved result = new MixedPresolved(problem, problem, new MixedPostsolve());
    Arrays.setAll(result.places, column -> column);
    Arrays.fill(result.shifts, Fraction.ZERO);
    Arrays.fill(result.steps, Fraction.ONE);
    return result;
  }

  static MixedPresolved of(MixedProblem original, MixedWorkspace workspace) {
    Snapshot snapshot = Snapshot.of(workspace);
    MixedPresolved result = new MixedPresolved(original, snapshot.problem(), workspace.postsolve);
    for (int number = 0; number < result.places.length; number++) {
      Column column = snapshot.columns().get(number);
      result.places[number] = column.id;
      result.merged.set(number, column.merged);
      result.shifts[number] = column.shift;
      result.steps[number] = column.step;
    }
    return result;
  }

  /** Returns the same with another reduced problem, of the same columns and the same solutions. */
  MixedPresolved strengthenedTo(MixedProblem stronger) {
    MixedPresolved result = new MixedPresolved(original, stronger, postsolve);
    System.arraycopy(places, 0, result.places, 0, places.length);
    System.arraycopy(shifts, 0, result.shifts, 0, places.length);
    System.arraycopy(steps, 0, result.steps, 0, places.length);
    result.merged.or(merged);
    return result;
  }

  /** Returns the reduced problem, which is the original itself if nothing was changed. */
  public MixedProblem problem() {
    return problem;
  }

  /** Turns a solution of the reduced problem into one of the original, of the same value. */
  @SuppressWarnings("ReferenceEquality")
  public Point restore(Point solution) {
    if (problem == original) {
      return solution;
    }
    Fraction[] values = new Fraction[original.columnCount()];
    for (int column = 0; column < places.length; column++) {
      values[places[column]] = solution.value(column);
    }
    postsolve.restore(values);
    Point restored = Point.of(values);
    assert !problem.isSatisfiedBy(solution) || original.isSatisfiedBy(restored);
    assert !problem.isSatisfiedBy(solution)
        || original.objective().value(restored).equals(problem.objective().value(solution));
    return restored;
  }

  /**
   * Returns the original column that a reduced one stands for, or -1 if it is a sum of several. Its
   * values may be shifted or scaled: see {@link #reducedValue}.
   */
  public int originalColumn(int column) {
    return merged.get(column) ? -1 : places[column];
  }

  /** Returns the reduced column that stands for an original one, or -1. A frozen one has one. */
  public int reducedColumn(int originalColumn) {
    int column = Arrays.binarySearch(places, originalColumn);
    return column < 0 || merged.get(column) ? -1 : column;
  }

  /**
   * Returns a reduced column's value where its {@link #originalColumn} has the given one. For a
   * column that the caller froze they are the same. The result may be outside the reduced column's
   * domain, since presolve keeps only some solutions.
   */
  public Fraction reducedValue(int column, Fraction originalValue) {
    assert !merged.get(column);
    return originalValue.subtract(shifts[column]).divide(steps[column]);
  }
}
