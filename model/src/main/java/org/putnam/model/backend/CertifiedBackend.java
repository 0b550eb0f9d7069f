package org.putnam.model.backend;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.putnam.core.Engine;
import org.putnam.core.Settings;
import org.putnam.core.certified.ProofRequest;
import org.putnam.core.problem.Listener;
import org.putnam.core.problem.Outcome;
import org.putnam.model.Algorithm;
import org.putnam.model.compile.FlatObjective;
import org.putnam.model.compile.ObjectiveScale;
import org.putnam.model.compile.ProofFormula;
import org.putnam.model.compile.ProofFormulaText;

/**
 * Has the engine solve a {@link ProofFormula}, and write a proof about it. The formula is made
 * whole, objective included, before a file is touched, so a refused model costs no file.
 */
public final class CertifiedBackend extends EngineBackend {
  private final Path path;
  private final ProofFormula formula;
  private Listener progress = new Listener() {};
  private boolean written;

  /**
   * Compiles the model and the assumptions, or throws {@link LimitReached}.
   *
   * @throws IllegalArgumentException if the model or the options allow no proof
   */
  public CertifiedBackend(Query query, Path path) {
    super(false);
    OptionValues options = query.call.options;
    checkArgument(
        options.algorithm != Algorithm.ELIMINATION, "the algorithm ELIMINATION writes no proof");
    this.path = path;
    ProofFormula.Source source = SolveAccess.INSTANCE.source(query.model);
    formula =
        ProofFormula.of(query.model, source, options.assumptions, numbering, query.call::tick);
  }

  /** Returns whether a proof has been written, which a limit before the search prevents. */
  public boolean hasWritten() {
    return written;
  }

  @Override
  void listen(Settings settings, Listener listener) {
    progress = listener;
  }

  @Override
  ObjectiveScale compile(FlatObjective objective, CallContext call) {
    return formula;
  }

  @Override
  Outcome minimize(boolean isLast, Settings settings, Request request) {
    try (ProofFile proof = new ProofFile(path)) {
      if (formula.isSource()) {
        return prove(settings, request, proof);
      }
      try (ProofFile beside = new ProofFile(path.resolveSibling(path.getFileName() + ".opb"))) {
        ProofFormulaText.write(formula, beside);
        beside.finish();
        Outcome outcome = prove(settings, request, proof);
        beside.keep();
        return outcome;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private Outcome prove(Settings settings, Request request, ProofFile proof) {
    ProofRequest proving = new ProofRequest(formula.forEngine(), proof, progress);
    settings.limits(request.limits()).listener(proving);
    Outcome outcome = Engine.solve(proving.formula().problem(), settings);
    proof.finish();
    proof.keep();
    written = true;
    return outcome;
  }
}
