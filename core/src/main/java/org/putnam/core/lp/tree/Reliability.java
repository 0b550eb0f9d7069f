package org.putnam.core.lp.tree;

/** The tuned numbers of reliability branching, on literals and on bounds alike. */
public final class Reliability {
  /** Pseudo-costs are trusted after this many observations of each side. */
  public static final int OBSERVATIONS = 4;

  /** The choice ends after this many candidates in a row that do not beat the best. */
  public static final int LOOKAHEAD = 8;

  /** The most variables that get trials at one node, which bounds the cost of the first nodes. */
  public static final int MAX_CANDIDATES = 40;

  /**
   * The up branch comes first above this fractional part. It is below a half, because making a
   * variable true tends to settle more, and so to reach solutions sooner.
   */
  public static final double UP_FIRST_ABOVE = 0.3;

  private Reliability() {}
}
