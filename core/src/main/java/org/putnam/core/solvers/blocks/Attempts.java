package org.putnam.core.solvers.blocks;

/**
 * Says which kind of attempt the {@link BlockTree} makes next, how high its goal is and when its
 * turn ends. Of dives, neighbourhoods and proofs, the one furthest behind its share goes next.
 */
final class Attempts {
  enum Kind {
    /** Follows the LP. Its goal is the bound at first, and then further and further above it. */
    DIVE,
    /** Takes most decisions of a dive that was given up, and looks for any better solution. */
    COMPLETION,
    /** Frees a part of the best solution, and looks for any better one. */
    NEIGHBOURHOOD,
    /** Has its goal at the bound or a little above, and branches so as to raise the bound. */
    PROOF
  }

  /** The dead ends of a turn. Each proof that is given up doubles a proof's. */
  private static final int DEAD_ENDS = 5;

  /** The second dive's goal is above the bound by this share of it. */
  private static final double FIRST_MARGIN = 0.01;

  private static final int MARGIN_GROWTH = 4;

  /** Once a proof has finished, the next takes this part of the gap, or that share of the bound. */
  private static final int PROOF_GAP_DIVISOR = 8;

  /** The shares of the work, where the neighbourhoods have 1. */
  private static final double DIVE_SHARE = 1 / 3.0;

  private static final double WIDE_GAP_PROOF_SHARE = 1 / 3.0;
  private static final double NARROW_GAP_PROOF_SHARE = 2;

  /** A gap is wide above this share of the bound. */
  private static final double WIDE_GAP = 0.01;

  /** The work of each kind over its share, on all threads. It is its own lock. */
  private static final class Efforts {
    double dives;
    double neighbourhoods;
    double proofs;
  }

  Kind kind = Kind.DIVE;

  /** How far the goal is above the bound. */
  long margin;

  private final boolean usesNeighbourhoods;
  private final boolean proves;
  private final Efforts efforts;
  private long deadEndsLeft = DEAD_ENDS;
  private long proofDeadEnds = DEAD_ENDS;
  private long proofMargin;
  private long diveMargin;

  Attempts(boolean usesNeighbourhoods) {
    this(usesNeighbourhoods, true, new Efforts());
  }

  private Attempts(boolean usesNeighbourhoods, boolean proves, Efforts efforts) {
    this.usesNeighbourhoods = usesNeighbourhoods;
    this.proves = proves;
    this.efforts = efforts;
  }

  /** Returns the attempts of a guest, which leave the host that much more time for its proofs. */
  Attempts forGuest() {
    return new Attempts(usesNeighbourhoods, false, efforts);
  }

  /** Counts a dead end, and returns whether the turn goes on. */
  boolean mayBacktrack() {
    return --deadEndsLeft >= 0;
  }

  /** Notes that an attempt has searched all that it had. */
  void finish(long bound, long gap) {
    if (kind == Kind.PROOF) {
      long least = Math.min(gap / PROOF_GAP_DIVISOR, (long) (FIRST_MARGIN * bound));
      proofMargin = Math.min(gap, Math.max(least, (2 * margin) + 1));
    }
  }

  /** Notes that a proof had too high a goal. */
  void giveUpProof() {
    proofDeadEnds *= 2;
    proofMargin /= 2;
  }

  /**
   * Ends the turn, and sets up the next.
   *
   * @param gap how far the highest cost that is of use lies above the bound
   */
  void next(boolean finished, long work, long bound, long gap, boolean hasSolution) {
    if (kind == Kind.DIVE) {
      diveMargin =
          margin >= gap ? 0 : Math.max(1 + (long) (FIRST_MARGIN * bound), MARGIN_GROWTH * margin);
    }
    Kind due = charge(work, hasSolution, !hasSolution || gap > WIDE_GAP * bound);
    kind = kind == Kind.DIVE && !finished && margin < gap ? Kind.COMPLETION : due;
    margin = Math.min(gap, kind == Kind.DIVE ? diveMargin : kind == Kind.PROOF ? proofMargin : gap);
    deadEndsLeft = kind == Kind.PROOF ? proofDeadEnds : DEAD_ENDS;
  }

  /** Counts the turn's work, and returns the kind that is then furthest behind its share. */
  private Kind charge(long work, boolean hasSolution, boolean wide) {
    synchronized (efforts) {
      switch (kind) {
        case DIVE, COMPLETION -> efforts.dives += work / (hasSolution ? DIVE_SHARE : 1);
        case NEIGHBOURHOOD -> efforts.neighbourhoods += (double) work;
        case PROOF ->
            efforts.proofs += work / (wide ? WIDE_GAP_PROOF_SHARE : NARROW_GAP_PROOF_SHARE);
      }
      double proofs = proves ? efforts.proofs : Double.POSITIVE_INFINITY;
      if (usesNeighbourhoods
          && hasSolution
          && efforts.neighbourhoods <= Math.min(efforts.dives, proofs)) {
        return Kind.NEIGHBOURHOOD;
      }
      return proofs < efforts.dives ? Kind.PROOF : Kind.DIVE;
    }
  }
}
