package org.putnam.core.engine;

import org.putnam.core.spi.Assignment;

/**
 * What anyone may read of a {@link Search}'s assignment. It is a superclass and not a part, so that
 * the inner loops that read the trail through a search pay for no further reference.
 */
public abstract sealed class TrailView implements Assignment permits Search {
  final Trail trail = new Trail();

  TrailView() {}

  @Override
  public final boolean isTrue(int literal) {
    return trail.values[literal] > 0;
  }

  @Override
  public final boolean isFalse(int literal) {
    return trail.values[literal] < 0;
  }

  @Override
  public final boolean isFree(int literal) {
    return trail.values[literal] == 0;
  }

  public final boolean isFalseAtRoot(int literal) {
    return trail.falseAt[literal] < trail.start(1);
  }

  public final int variableCount() {
    return trail.variableCount;
  }

  public final int level() {
    return trail.level;
  }

  /** Returns the number of literals assigned up to and including a level. */
  public final int assignedThrough(int level) {
    return trail.start(level + 1);
  }

  public final int assigned() {
    return trail.size;
  }

  /** Returns the literal at a place on the trail. */
  public final int literalAt(int position) {
    return trail.literals[position];
  }

  /** Returns the level of an assigned literal. */
  public final int levelOf(int literal) {
    return trail.levels[literal >> 1];
  }

  /** Returns the values of the first variables. */
  public final boolean[] values(int count) {
    boolean[] values = new boolean[count];
    for (int variable = 0; variable < count; variable++) {
      values[variable] = trail.values[variable << 1] > 0;
    }
    return values;
  }
}
