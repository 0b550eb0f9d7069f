package org.putnam.model.io;

import java.util.Optional;
import org.putnam.model.Rational;
import org.putnam.model.io.ModelFile.Verdict;

/**
 * What {@link ModelFile#verification} found.
 *
 * @param verdict the faults, and the objective's value {@linkplain Rational#toBigDecimal rounded}
 * @param exactObjectiveValue that value without rounding, if the verdict has one
 * @since 0.2.0
 */
public record Verification(Verdict verdict, Optional<Rational> exactObjectiveValue) {}
