package org.putnam.core.presolve;

import static com.google.common.base.Preconditions.checkState;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Objective;
import org.putnam.core.problem.Problem;
import org.putnam.core.proof.Claim;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.NormalForm;
import org.putnam.core.proof.Proof;
import org.putnam.core.proof.Replay;
import org.putnam.core.proof.Steps;

/**
 * Keeps a proof in step with a workspace. Each row there is exactly some row of the proof, each
 * fixing has its unit in the ledger, and each substitution its two clauses. Deleting a row or
 * eliminating a variable needs no step: the proof only has to imply the reduced problem, since it
 * checks solutions against the formula itself.
 *
 * <p>The objective is followed by one more row, the <em>link</em>, which says that the formula's
 * objective is at least the workspace's.
 */
final class WorkspaceProof {
  final Ledger ledger;
  final Replay replay = new Replay();

  private final Workspace space;
  private int[] rows;
  private IdentityHashMap<BigRow, Integer> wideRows = new IdentityHashMap<>();

  /** By literal: one that it equals and that stands for it, or itself. Fixings are not in here. */
  private final int[] images;

  /** By literal: the clause that it implies its image. */
  private final int[] implications;

  /** By literal that stands for others: what it adds to the objective, of which one side is 0. */
  private final BigInteger[] costs;

  private int link;

  /** About how many terms the link has: those of the formula's objective, and of this one. */
  final long linkSize;

  /** What has to be added to the link for the substitutions since the last {@link #flush}. */
  private final Steps linkChanges;

  /** Rows that are no longer the workspace's, but may serve as reasons until the pass ends. */
  private final IntArrayList retired = new IntArrayList();

  private final IntArrayList chain = new IntArrayList();
  private boolean copied;

  WorkspaceProof(Workspace space, Problem problem, boolean[] isLeftOut, Ledger problemLedger) {
    this.space = space;
    ledger = problemLedger.fork();
    rows = new int[problem.rowCount() + 1];
    for (int row = 0, kept = 0; row < problem.rowCount(); row++) {
      rows[kept] = ledger.rowId(row);
      kept += isLeftOut[row] ? 0 : 1;
    }
    images = new int[2 * problem.variableCount()];
    Arrays.setAll(images, literal -> literal);
    implications = new int[images.length];
    costs = new BigInteger[images.length];
    Arrays.fill(costs, BigInteger.ZERO);
    Objective objective = problem.objective();
    for (int i = 0; i < objective.size(); i++) {
      costs[objective.literal(i)] = objective.coefficient(i);
    }
    link = ledger.objective().link();
    linkSize = (long) ledger.objective().formulaSize() + objective.size();
    linkChanges = ledger.steps();
  }

  int row(int row) {
    return rows[row];
  }

  int row(BigRow row) {
    return wideRows.getOrDefault(row, Proof.NONE);
  }

  /** Starts a derivation from one of the workspace's rows. */
  Steps from(int row) {
    return ledger.steps().add(rows[row]);
  }

  /** Notes the identity of a row that is new, or has moved to this number. */
  void place(int row, int id) {
    checkJustified(id);
    rows = row < rows.length ? rows : Arrays.copyOf(rows, 2 * row);
    rows[row] = id;
  }

  void place(BigRow row, int id) {
    checkJustified(id);
    wideRows.put(row, id);
  }

  void checkJustified(int id) {
    checkState(
        id != Proof.NONE || ledger.isSettled(), "internal error: a reduction has no justification");
  }

  /** Takes over a row, to delete it when the pass ends, and returns it. */
  int retire(int id) {
    retired.add(id);
    return id;
  }

  /** Feeds a row to the replay. Its degree is given, as a deleted row has lost its own. */
  void replay(int row, long degree) {
    for (int k = space.start(row); k < space.end(row); k++) {
      replay.term(space.coefficient(k), space.literal(k));
    }
    replay.endRow(degree, rows[row]);
  }

  /** Derives the unit of a literal that a row forces by itself. */
  void force(int literal, int id) {
    if (!ledger.hasUnit(literal)) {
      ledger.addUnit(literal, ledger.clause(literal).byPropagation(Claim.NEGATION, id));
    }
  }

  /** Returns the literal that stands for this one, and shortens the chain of clauses to it. */
  private int root(int literal) {
    chain.clear();
    int root = literal;
    for (; images[root] != root; root = images[root]) {
      chain.add(root);
    }
    for (int i = chain.size() - 2; i >= 0; i--) {
      int at = chain.getInt(i);
      implications[at] =
          retire(ledger.steps().add(implications[at]).add(implications[images[at]]).write());
      images[at] = root;
    }
    return root;
  }

  private int implication(int literal) {
    return root(literal) == literal ? Proof.NONE : implications[literal];
  }

  /** Returns the unit of a literal that is fixed, or equals one that is. */
  int unit(int literal) {
    if (!ledger.hasUnit(literal)) {
      Steps steps = ledger.steps().add(implication(Literals.not(literal)));
      ledger.addUnit(literal, steps.add(ledger.unit(root(literal))).write());
    }
    return ledger.unit(literal);
  }

  /** Adds the steps that replace a term's literal by what stands for it. */
  void substitute(Steps steps, long coefficient, int literal) {
    int image = space.variables.resolve(literal);
    if (image == Presolved.TRUE && coefficient > 0) {
      steps.drop(coefficient, literal);
    } else if (image != literal && coefficient > 0) {
      steps.add(coefficient, image < 0 ? unit(Literals.not(literal)) : implication(literal));
    }
  }

  /**
   * Returns the steps from a wide row, with this identity, to the same over the active variables.
   */
  Steps substitute(BigRow row, int id) {
    Steps steps = ledger.steps().add(id);
    for (int i = 0; i < row.size(); i++) {
      int literal = row.literals[i];
      int image = space.variables.resolve(literal);
      if (image == Presolved.TRUE) {
        steps.addAxiom(row.coefficients[i], Literals.not(literal));
      } else if (image != literal) {
        steps.add(
            row.coefficients[i], image < 0 ? unit(Literals.not(literal)) : implication(literal));
      }
    }
    return steps;
  }

  /** Follows the fixing of a literal, which is not yet true and whose unit the ledger has. */
  void fix(int literal) {
    int root = root(literal);
    int unit = ledger.unit(literal);
    if (root != literal) {
      ledger.addUnit(root, ledger.steps().add(unit).add(implications[literal]).write());
    }
    linkChanges.add(costs[root], ledger.unit(root));
    linkChanges.addAxiom(costs[Literals.not(root)], Literals.not(root));
  }

  /** Follows the merging of two literals, given the clauses that each implies the other. */
  void equate(int first, int second, int forward, int backward) {
    checkJustified(Math.min(forward, backward));
    int a = root(first);
    int b = root(second);
    Steps aImpliesB = between(first, forward, second);
    Steps bImpliesA = between(second, backward, first);
    int valueA = space.variables.resolve(a);
    int valueB = space.variables.resolve(b);
    if (a == Literals.not(b)) {
      ledger.refute(aImpliesB.saturate().add(1, bImpliesA.saturate()).write());
    } else if (valueA < 0) {
      fixAlike(a, valueA, b, aImpliesB, bImpliesA);
    } else if (valueB < 0) {
      fixAlike(b, valueB, a, bImpliesA, aImpliesB);
    } else if (a > b) {
      merge(a, b, aImpliesB, bImpliesA);
    } else {
      merge(b, a, bImpliesA, aImpliesB);
    }
  }

  /** Carries an implication between two literals over to those that stand for them. */
  private Steps between(int from, int clause, int to) {
    return ledger.steps().add(implication(Literals.not(from))).add(clause).add(implication(to));
  }

  private void fixAlike(int fixed, int value, int other, Steps toOther, Steps fromOther) {
    int negation = value == Presolved.TRUE ? 0 : 1;
    Steps steps = value == Presolved.TRUE ? toOther : fromOther;
    ledger.addUnit(other ^ negation, steps.add(ledger.unit(fixed ^ negation)).write());
    fix(other ^ negation);
  }

  private void merge(int literal, int image, Steps toImage, Steps fromImage) {
    int negation = Literals.not(literal);
    images[literal] = image;
    images[negation] = Literals.not(image);
    implications[literal] = retire(toImage.write());
    implications[negation] = retire(fromImage.write());
    linkChanges.add(costs[literal], implications[negation]);
    linkChanges.add(costs[negation], implications[literal]);
    BigInteger cost =
        costs[image]
            .add(costs[literal])
            .subtract(costs[images[negation]])
            .subtract(costs[negation]);
    costs[image] = cost.max(BigInteger.ZERO);
    costs[images[negation]] = cost.negate().max(BigInteger.ZERO);
  }

  /** Ends a pass: brings the link up to date, and deletes all but the workspace's rows. */
  void flush() {
    if (!linkChanges.isEmpty()) {
      link = ledger.steps().add(retire(link)).add(1, linkChanges.balanced()).write();
      linkChanges.clear();
    }
    IdentityHashMap<BigRow, Integer> kept = new IdentityHashMap<>();
    for (BigRow row : space.wideRows) {
      kept.put(row, row(row));
      wideRows.remove(row);
    }
    int[] dropped = wideRows.values().stream().mapToInt(Integer::intValue).sorted().toArray();
    retired.addElements(retired.size(), dropped);
    wideRows = kept;
    for (int i = 0; i < retired.size(); i++) {
      ledger.release(retired.getInt(i));
    }
    retired.clear();
  }

  /** Returns the link, if making this literal true could violate it, or else {@link Proof#NONE}. */
  int linkAgainst(int literal) {
    return costs[literal].signum() > 0 ? link : Proof.NONE;
  }

  /**
   * Moves the rows and the link to copies of the variables, which a witness may then change: no
   * other row of the proof has them. It is done once, at the start of a pass, if it is ever needed.
   */
  void copyVariables() {
    if (copied) {
      return;
    }
    copied = true;
    for (int positive = 0; positive < images.length; positive += 2) {
      if (isInUse(positive)) {
        Ledger.Definition copy = ledger.copyVariable(Literals.variable(positive));
        // The old literal is no longer a name here, so these imply the new one.
        implications[positive] = retire(copy.ifFalse());
        implications[positive + 1] = retire(copy.ifTrue());
        linkChanges.add(costs[positive], copy.ifTrue()).add(costs[positive + 1], copy.ifFalse());
      }
    }
    for (int row = 0; row < space.rowCount(); row++) {
      Steps steps = ledger.steps();
      for (int k = space.start(row); k < space.end(row); k++) {
        steps.add(space.coefficient(k), implications[space.literal(k)]);
      }
      rows[row] = steps.balanced().add(retire(rows[row])).write();
    }
    for (BigRow row : space.wideRows) {
      Steps steps = ledger.steps().add(retire(row(row)));
      for (int i = 0; i < row.size(); i++) {
        steps.add(row.coefficients[i], implications[row.literals[i]]);
      }
      wideRows.put(row, steps.write());
    }
    flush();
  }

  private boolean isInUse(int literal) {
    return space.variables.isActive(Literals.variable(literal));
  }

  /** Returns the ledger of the reduced problem, which was built from the workspace's rows. */
  Ledger finish(Problem reduced, int[] originals) {
    NormalForm form = new NormalForm();
    for (int row = 0; row < space.rowCount(); row++) {
      form.addNormal(rows[row]);
    }
    for (BigRow row : space.wideRows) {
      form.add(row(row), List.of(row.coefficients), row.degree);
    }
    return ledger.derive(reduced, originals, form, link);
  }
}
