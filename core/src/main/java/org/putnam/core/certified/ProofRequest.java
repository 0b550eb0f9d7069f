package org.putnam.core.certified;

import java.io.OutputStream;
import java.math.BigInteger;
import org.putnam.core.problem.Listener;

/**
 * The listener that hears every step. With it in the settings, {@code Engine.solve} of the
 * formula's problem runs on one thread, and writes a proof of the outcome in the format VeriPB 3.0.
 * As a listener it reaches the engine without a method in the exported API.
 *
 * <p>That solve refuses propagators and the method of elimination. It flushes the stream and leaves
 * it open, and a failed write ends it with an {@link java.io.UncheckedIOException}.
 *
 * @param progress who else hears of solutions and bounds
 */
public record ProofRequest(Formula formula, OutputStream out, Listener progress)
    implements Listener {
  /** Asks for the proof alone. */
  public ProofRequest(Formula formula, OutputStream out) {
    this(formula, out, new Listener() {});
  }

  @Override
  public void onSolution(boolean[] values, BigInteger value, BigInteger bound) {
    progress.onSolution(values, value, bound);
  }

  @Override
  public void onBound(BigInteger bound) {
    progress.onBound(bound);
  }
}
