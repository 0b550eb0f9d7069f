package org.putnam.model.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.putnam.model.Constraint;
import org.putnam.model.Explanation;
import org.putnam.model.Expression;
import org.putnam.model.Model;
import org.putnam.model.Rational;
import org.putnam.model.Solution;
import org.putnam.model.SolveOptions;
import org.putnam.model.Solver;
import org.putnam.model.backend.SolveAccess;
import org.putnam.model.formula.Comparison;
import org.putnam.model.io.content.FileContent;
import org.putnam.model.io.content.FileWarning;
import org.putnam.model.io.content.RoundedNumbers;
import org.putnam.model.io.opb.PlainOpbSource;
import org.putnam.model.io.solution.SolutionFiles;
import org.putnam.model.io.solution.SolutionWriter;
import org.putnam.model.io.text.TextOutput;

/**
 * The content of a model file, in the file's own terms. Immutable.
 *
 * <pre>{@code
 * ModelFile file = ModelFile.read(Path.of("plan.mps.gz"));
 * file.warnings().forEach(System.err::println);
 * Solution best = file.model().solve().solution();
 * BigDecimal vans = best.valueOf(file.variables().get("vans"));
 *
 * file.writePortable(Path.of("for-other-solvers.lp"));
 * file.writeSolution(best, Path.of("plan.sol"));
 * }</pre>
 *
 * <p>What is wrong with a file's content is a {@link ModelFileException}. An interrupt ends reading
 * with an {@link java.io.InterruptedIOException}.
 */
public final class ModelFile {
  /**
   * The formats, each of which is read and written.
   *
   * <pre>{@code
   * ModelFile.read(System.in, "standard input", Format.WCNF, null).write(System.out, Format.OPB);
   * }</pre>
   */
  public enum Format {
    /** Pseudo-Boolean constraints and an objective: {@code .opb} or {@code .pb}. */
    OPB,
    /** Hard and soft pseudo-Boolean constraints: {@code .wbo}. */
    WBO,
    /** DIMACS clauses: {@code .cnf} or {@code .dimacs}. */
    CNF,
    /** Hard and soft clauses: {@code .wcnf}. */
    WCNF,
    /** MPS, fixed or free: {@code .mps}. */
    MPS,
    /** The LP format of CPLEX: {@code .lp}. */
    LP
  }

  /**
   * Supplies the compression that the JDK lacks. A kind is {@code "bzip2"} or {@code "xz"}. With
   * Apache Commons Compress:
   *
   * <pre>{@code
   * Codec codec = new Codec() {
   *   public InputStream unpack(String kind, InputStream packed) throws IOException {
   *     return new CompressorStreamFactory(true).createCompressorInputStream(kind, packed);
   *   }
   *
   *   public OutputStream pack(String kind, OutputStream packed) throws IOException {
   *     return new CompressorStreamFactory().createCompressorOutputStream(kind, packed);
   *   }
   * };
   * }</pre>
   */
  public interface Codec {
    /**
     * Returns a stream that unpacks the given one.
     *
     * @throws IOException if the data is damaged or cannot be read
     */
    InputStream unpack(String kind, InputStream packed) throws IOException;

    /**
     * Returns a stream that packs into the given one, and closes it when closed.
     *
     * @throws IOException if writing fails
     */
    OutputStream pack(String kind, OutputStream packed) throws IOException;
  }

  /**
   * What {@link #verify} found.
   *
   * <pre>{@code
   * try (InputStream answer = Files.newInputStream(Path.of("plan.sol"))) {
   *   Verdict verdict = ModelFile.read(Path.of("plan.lp")).verify(answer, "plan.sol");
   *   verdict.faults().forEach(System.err::println);
   * }
   * }</pre>
   *
   * @param faults a sentence for each thing that is wrong; none if the solution is right
   * @param objectiveValue the value, if there is an objective and all variables are within bounds
   * @param omitted how many variables the solution does not mention, which count as 0
   * @see ModelFile#verification
   */
  public record Verdict(List<String> faults, Optional<BigDecimal> objectiveValue, int omitted) {
    /** Copies the faults. */
    public Verdict {
      faults = List.copyOf(faults);
    }
  }

  /**
   * How a portable file relates to the model.
   *
   * <pre>{@code
   * Conversion conversion = ModelFile.read(Path.of("plan.lp")).writePortable(Path.of("plan.opb"));
   * BigDecimal reportedByClasp = new BigDecimal("-65");
   * BigDecimal optimum = reportedByClasp.multiply(conversion.objectiveScale());
   * }</pre>
   *
   * @param objectiveScale what the written objective must be multiplied by to give the model's;
   *     negative if a maximization was written as a minimization
   * @param warnings the numbers that are too large for some solvers, if any
   * @since 0.2.0
   */
  public record Conversion(BigDecimal objectiveScale, List<String> warnings) {
    /** Copies the warnings. */
    public Conversion {
      warnings = List.copyOf(warnings);
    }
  }

  private final FileInput input;

  /** The numbers that look rounded; null if the content has its fractions, or is no file's. */
  private final @Nullable RoundedNumbers rounded;

  /** Whether {@link #withFractions} made this. */
  private final boolean readsFractions;

  /** After {@link #of}, the other form of a model whose integers have bits. */
  private final @Nullable BitForm bits;

  private @Nullable ModelTranslation built;

  private ModelFile(
      FileInput input,
      @Nullable RoundedNumbers rounded,
      boolean readsFractions,
      @Nullable BitForm bits) {
    this.input = input;
    this.rounded = rounded;
    this.readsFractions = readsFractions;
    this.bits = bits;
  }

  /** Returns the content that {@link #model} states. */
  private FileContent content() {
    return bits != null && bits.isPrimary() ? bits.content() : input.content();
  }

  /**
   * Reads a file, plain or gzipped, in the format that its name or else its content shows.
   *
   * @throws ModelFileException if the content is malformed, unsupported or past a limit
   * @throws IOException if reading fails or is interrupted
   */
  public static ModelFile read(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return read(in, path.toString(), null, null);
    }
  }

  /**
   * Reads a stream like {@link #read(Path)}, and leaves it open. The name is for messages too.
   *
   * @throws ModelFileException if the content is malformed, unsupported or past a limit
   * @throws IOException if reading fails or is interrupted
   */
  public static ModelFile read(InputStream in, String name) throws IOException {
    return read(in, name, null, null);
  }

  /**
   * Reads a stream, and leaves it open.
   *
   * @param name what messages call it
   * @param format its format, or null to go by the name or else the content
   * @param codec what unpacks bzip2 and xz, or null to refuse them
   * @throws ModelFileException if the content is malformed, unsupported or past a limit
   * @throws IOException if reading fails or is interrupted
   */
  public static ModelFile read(
      InputStream in, String name, @Nullable Format format, @Nullable Codec codec)
      throws IOException {
    FileInput input = FileInput.read(in, name, format, codec);
    return new ModelFile(input, new RoundedNumbers(input.content()), false, null);
  }

  /**
   * Returns a model as a file, ready to be written. LP and MPS keep its integers and reals as
   * columns. The other formats get its {@link Model#linearized() linear 0-1 form}, and refuse a
   * real or an integer with a missing bound. {@link #verify} takes a solution of either.
   *
   * <p>{@link #model} and {@link #variables} are the columns and then any helpers; but they are the
   * 0-1 form if every integer was declared by two numbers and not by a {@code Domain}.
   *
   * @throws IllegalArgumentException if it has several objectives, or a custom constraint that
   *     cannot be written as rows
   */
  public static ModelFile of(Model model) {
    Format format = ModelContent.hasBits(model) ? Format.OPB : Format.LP;
    FileInput input = new FileInput(ModelContent.inColumns(model), format, false);
    return new ModelFile(input, null, false, BitForm.of(model, input.content()));
  }

  /** Returns the format that was read, or after {@link #of} one that can hold the model. */
  public Format format() {
    return input.format();
  }

  /**
   * Returns whether this was read from linear OPB in whole numbers, as proof checkers read it. A
   * {@link SolveOptions#withProof proof} for {@link #model} is then about the file itself.
   *
   * @since 0.2.0
   */
  public boolean isPlainOpb() {
    return input.isPlainOpb();
  }

  /** Returns what was read by a convention that the file's author may not share, with its place. */
  public List<String> warnings() {
    return FileWarning.messages(input.content(), rounded, false);
  }

  /**
   * Returns those {@link #warnings} that can change the answer, such as a file that seems cut short
   * or a number that seems rounded. Show them to the user even if you show no others.
   *
   * @since 0.2.0
   */
  public List<String> seriousWarnings() {
    return FileWarning.messages(input.content(), rounded, true);
  }

  /**
   * Returns this file with each number that looks like a rounded fraction read as that fraction:
   * 0.333333333333 as 1/3, and 0.30000000000000004 as 3/10. These are the numbers that {@link
   * #warnings} tells of. A row is multiplied by what clears its fractions, and so is the objective:
   * see {@link #objectiveDenominator}. If a solution fails {@link #verify} as it is written, the
   * simplest fractions near its values are then checked too.
   *
   * <pre>{@code
   * Result result = ModelFile.read(Path.of("thirds.lp")).withFractions().model().solve();
   * }</pre>
   *
   * @since 0.2.0
   */
  public ModelFile withFractions() {
    if (rounded == null || rounded.isEmpty()) {
      return new ModelFile(input, null, true, bits);
    }
    FileInput exact = new FileInput(rounded.asFractions(), format(), isPlainOpb());
    return new ModelFile(exact, null, true, bits);
  }

  /**
   * Returns what an objective value of {@link #model}, of {@link #verify} or of a written file must
   * be divided by to be in this file's terms. It is 1 unless {@link #withFractions} found, in the
   * objective, a fraction that is no finite decimal.
   *
   * @since 0.2.0
   */
  public BigInteger objectiveDenominator() {
    return input.content().objectiveDenominator;
  }

  /**
   * Returns the model that the file states, the same one each time.
   *
   * @throws ModelFileException if it is past the limits of a {@link Model}
   */
  public Model model() throws ModelFileException {
    return built().model;
  }

  /**
   * Returns each of the file's variables by name and in order, as a {@link
   * org.putnam.model.Variable}, an {@link org.putnam.model.IntegerVariable} or a {@link
   * org.putnam.model.RealVariable} of {@link #model()}.
   *
   * @throws ModelFileException if the model is past the limits of a {@link Model}
   */
  public Map<String, Expression> variables() throws ModelFileException {
    return built().variables();
  }

  /**
   * Returns how many constraints the file states, soft ones included. {@link Model#constraints()}
   * has some for the bounds of integers besides.
   *
   * @throws ModelFileException if the model is past the limits of a {@link Model}
   * @since 0.2.0
   */
  public int constraintCount() throws ModelFileException {
    int count = model().softConstraints().size();
    for (Constraint constraint : model().constraints()) {
      count += Comparison.isRange(constraint) ? 0 : 1;
    }
    return count;
  }

  private synchronized ModelTranslation built() throws ModelFileException {
    if (built == null) {
      built = new ModelTranslation(content(), false);
      if (isPlainOpb()) {
        SolveAccess.INSTANCE.setSource(built.model, new PlainOpbSource(content()));
      }
    }
    return built;
  }

  /**
   * Returns a solution of {@link #model()} as a competition's line, such as {@code v x1 -x2 n=7
   * r=7/3}, or {@code v 1 -2 0} for DIMACS. A name that could be misread stands in double quotes,
   * with any control character escaped as in JSON.
   *
   * @throws IllegalArgumentException if the solution is of another model
   * @throws ModelFileException if the model is past the limits of a {@link Model}
   */
  public String solutionLine(Solution solution) throws ModelFileException {
    return SolutionWriter.line(content(), built().values(solution), isDimacs());
  }

  /**
   * Writes a solution of {@link #model()} as a {@code .sol} file in the format of MIPLIB, which
   * SCIP and HiGHS read too. A value that is no finite decimal gets enough places for {@link
   * #verify} to recover it. An existing file is replaced only once the new one is complete.
   *
   * @throws IllegalArgumentException if the solution is of another model
   * @throws IOException if the file is read-only or cannot be written; it is then left as it was
   * @since 0.2.0
   */
  public void writeSolution(Solution solution, Path path) throws IOException {
    List<Rational> values = built().values(solution);
    Rational objective = solution.exactObjectiveValue().dividedBy(objectiveDenominator());
    FileReplacement.write(
        path,
        null,
        out -> SolutionWriter.write(objective, content().names, values, new TextOutput(out)));
  }

  /**
   * Returns a minimal set of the file's constraints that cannot hold together, each named with its
   * line. They belong to a model of their own, so the options must not mention variables.
   *
   * @throws ModelFileException if the model is past the limits of a {@link Model}
   */
  public Explanation explain(SolveOptions options) throws ModelFileException {
    return Solver.of(new ModelTranslation(content(), true).model).explain(options);
  }

  private boolean isDimacs() {
    return format() == Format.CNF || format() == Format.WCNF;
  }

  /**
   * Checks a solution from any solver against this file's rows, exactly: rounded values that miss a
   * row by any amount break it, but see {@link #withFractions}. It is a competition's output, a
   * solution file of cbc, HiGHS or glpsol, or lines of a name and a value. The stream stays open,
   * and the name is for messages.
   *
   * @throws ModelFileException if it is malformed, holds no solution, or names an unknown variable
   * @throws IOException if reading fails or is interrupted
   */
  public Verdict verify(InputStream solution, String name) throws IOException {
    return verification(solution, name).verdict();
  }

  /**
   * Does as {@link #verify}, and also gives an objective value that is no finite decimal exactly.
   *
   * @throws ModelFileException if it is malformed, holds no solution, or names an unknown variable
   * @throws IOException if reading fails or is interrupted
   * @since 0.2.0
   */
  public Verification verification(InputStream solution, String name) throws IOException {
    return bits == null
        ? SolutionFiles.verify(input.content(), isDimacs(), readsFractions, solution, name)
        : bits.verify(readsFractions, solution, name);
  }

  /**
   * Writes a file in the format that its name shows, gzipped if that ends in {@code .gz}.
   *
   * @throws ModelFileException if the format or the packing is unknown, or the format cannot hold
   *     the model
   * @throws IOException if the file is read-only or cannot be written; it is then left as it was
   */
  public void write(Path path) throws IOException {
    write(path, null, null);
  }

  /**
   * Writes a file. An existing one is replaced only once the new one is complete.
   *
   * @param format its format, or null to go by the name
   * @param codec what packs a name that ends in {@code .bz2} or {@code .xz}, or null to refuse it
   * @throws ModelFileException if the format or the packing is unknown, or the format cannot hold
   *     the model
   * @throws IOException if the file is read-only or cannot be written; it is then left as it was
   */
  public void write(Path path, @Nullable Format format, @Nullable Codec codec) throws IOException {
    FileReplacement.write(path, codec, output(path, format, false));
  }

  private FileOutput output(Path path, @Nullable Format stated, boolean portable)
      throws ModelFileException {
    return output(stated != null ? stated : FileOutput.formatOf(path), portable, path.toString());
  }

  private FileOutput output(Format target, boolean portable, String file)
      throws ModelFileException {
    boolean inBits = target != Format.LP && target != Format.MPS;
    return new FileOutput(
        inBits && bits != null ? bits.content() : input.content(), target, portable, file);
  }

  /**
   * Writes UTF-8 to a stream, and leaves it open.
   *
   * @throws ModelFileException if the format cannot hold the model; then nothing is written
   * @throws IOException if writing fails
   */
  public void write(OutputStream out, Format format) throws IOException {
    output(format, false, input.content().file).write(out);
  }

  /**
   * Like {@link #write(Path)}, but keeps to the part of the format that other solvers agree on. The
   * variables become x1 to xN, and the objective may be negated and scaled. Comments at the top of
   * the file state the scale and the original names.
   *
   * @throws ModelFileException if the format or the packing is unknown, or the format cannot hold
   *     the model
   * @throws IOException if the file is read-only or cannot be written; it is then left as it was
   * @since 0.2.0
   */
  public Conversion writePortable(Path path) throws IOException {
    return writePortable(path, null, null);
  }

  /**
   * Like {@link #write(Path, Format, Codec)}, in the form of {@link #writePortable(Path)}.
   *
   * @throws ModelFileException if the format or the packing is unknown, or the format cannot hold
   *     the model
   * @throws IOException if the file is read-only or cannot be written; it is then left as it was
   * @since 0.2.0
   */
  public Conversion writePortable(Path path, @Nullable Format format, @Nullable Codec codec)
      throws IOException {
    FileOutput output = output(path, format, true);
    FileReplacement.write(path, codec, output);
    return output.conversion();
  }

  /**
   * Like {@link #write(OutputStream, Format)}, in the form of {@link #writePortable(Path)}.
   *
   * @throws ModelFileException if the format cannot hold the model; then nothing is written
   * @throws IOException if writing fails
   * @since 0.2.0
   */
  public Conversion writePortable(OutputStream out, Format format) throws IOException {
    FileOutput output = output(format, true, input.content().file);
    output.write(out);
    return output.conversion();
  }
}
