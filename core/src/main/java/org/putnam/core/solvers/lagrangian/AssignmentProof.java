package org.putnam.core.solvers.lagrangian;

import static com.google.common.base.Preconditions.checkState;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.engine.Implication;
import org.putnam.core.engine.Tracer;
import org.putnam.core.problem.Literals;
import org.putnam.core.proof.Claim;
import org.putnam.core.proof.Proof;
import org.putnam.core.proof.SpareVariables;
import org.putnam.core.proof.Steps;
import org.putnam.core.solvers.Allowance;
import org.putnam.core.solvers.ChoiceRows.Choice;
import org.putnam.core.solvers.knapsack.DiagramWriter;
import org.putnam.core.solvers.knapsack.KnapsackDiagram;
import org.putnam.core.solvers.knapsack.OptionGroup;
import org.putnam.core.solvers.knapsack.OptionGroup.Member;
import org.putnam.core.solvers.lagrangian.Decomposition.Bin;

/**
 * Justifies the search on an {@link AssignmentBound}. That bound is the sum of the cutoff, the open
 * choices times their multipliers, and a <em>profit row</em> for each knapsack: with its true items
 * packed, its free ones gain no more than the best packing does. A {@link KnapsackDiagram} proves
 * that row, for the one evaluation in many that closes a node or fixes something.
 *
 * <p>The sum itself fixes the items that lose too much by their own profit. Any other fixing has a
 * sum of its own, with lower profit rows for the knapsacks in which its opposite would lose.
 *
 * <p>The methods throw {@link Allowance.Exceeded} if the solve is stopped, or a diagram outgrows
 * the memory. The proof stays valid, but this search cannot go on.
 */
final class AssignmentProof extends LagrangianProof {
  private static final int NO_VARIABLE = -1;

  private final AssignmentBound bound;
  private final Decomposition parts;
  private final SpareVariables variables;

  /** The rows that the present step has written for itself. */
  private final IntArrayList temporary = new IntArrayList();

  AssignmentProof(AssignmentBound bound, Decomposition parts, Tracer tracer) {
    super(bound, tracer);
    this.bound = bound;
    this.parts = parts;
    variables = new SpareVariables(ledger);
  }

  private Steps openChoices() {
    Steps steps = ledger.steps();
    for (int i = 0; i < bound.openCount; i++) {
      long multiplier = bound.multipliers[bound.open[i]];
      Choice choice = parts.choices.get(bound.open[i]);
      if (multiplier != 0) {
        steps.add(
            Math.abs(multiplier),
            ledger.rowId(multiplier > 0 ? choice.atLeastRow : choice.atMostRow));
      }
    }
    return steps;
  }

  @Override
  Steps rootRows() {
    Steps steps = openChoices();
    for (int bin = 0; bin < bound.knapsacks.length; bin++) {
      IntSupplier row = profitRow(bin, NO_VARIABLE, 0);
      if (row != null) {
        steps.add(1, ledger.lazily(row));
      }
    }
    return steps;
  }

  /**
   * Returns the row of the cutoff and the choices, and after it each knapsack's profit row. In this
   * order no partial sum has a lower degree than the whole.
   */
  private int[] writeParts() {
    int[] rows = new int[1 + bound.knapsacks.length];
    rows[0] = keep(ledger.objective().addCutoffRow(openChoices(), bound.scale, 0).write());
    for (int bin = 0; bin < bound.knapsacks.length; bin++) {
      rows[1 + bin] = writeProfitRow(bin, NO_VARIABLE, 0);
    }
    return rows;
  }

  private Steps sum(int[] rows) {
    Steps steps = ledger.steps();
    for (int row : rows) {
      steps.add(row);
    }
    return steps;
  }

  private int keep(int row) {
    temporary.add(row);
    return row;
  }

  private void releaseTemporary() {
    while (!temporary.isEmpty()) {
      ledger.release(temporary.popInt());
    }
  }

  @Override
  int writeSum() {
    int sum = sum(writeParts()).write();
    releaseTemporary();
    return sum;
  }

  /**
   * Justifies literals of which each one's opposite would raise the last bound by more than the
   * slack. The knapsacks have computed their losses.
   */
  Implication justifyFixings(int[] literals, long slack) {
    int[] rows = writeParts();
    int[] decisions = tracer.decisions();
    int[] assumed = Arrays.copyOf(decisions, decisions.length + 1);
    // By packed variable: its knapsack's profit row without it, once a fixing has needed that.
    int[] unpackedRows = new int[parts.items.length];
    IntArrayList direct = new IntArrayList();
    Steps all = ledger.steps();
    for (int literal : literals) {
      int variable = Literals.variable(literal);
      if (literal != parts.items[variable] && -bound.profit(variable) > slack) {
        direct.add(literal);
      } else {
        int violated = writeOpposite(literal, slack + 1, rows, unpackedRows);
        assumed[decisions.length] = Literals.not(literal);
        all.add(keep(tracer.deriveNogoodFrom(assumed, violated)));
        ledger.release(violated);
        search.budget().spend(search.assigned());
      }
    }
    if (!direct.isEmpty()) {
      all.add(keep(tracer.deriveImplication(direct.toIntArray(), keep(sum(rows).write())).id()));
    }
    Implication implication = new Implication(all.write(), decisions, literals);
    releaseTemporary();
    return own(search.level(), implication);
  }

  /** Writes a sum that is violated if the literal is false, which loses at least so much. */
  private int writeOpposite(int literal, long loss, int[] given, int[] unpackedRows) {
    int variable = Literals.variable(literal);
    int[] rows = given.clone();
    long missing = loss;
    long largestProfit = 0;
    boolean takesItem = literal != parts.items[variable];
    Choice choice =
        parts.choiceOf[variable] < 0 ? null : parts.choices.get(parts.choiceOf[variable]);
    if (takesItem && choice != null && choice.atMost && choice.apart) {
      for (int other : choice.variables) {
        if (other != variable && bound.packed[other] && search.isFree(parts.items[other])) {
          long unpacking = Math.min(loss, bound.losses[other]);
          if (unpackedRows[other] == Proof.NONE) {
            unpackedRows[other] = writeProfitRow(parts.binOf[other], other, unpacking);
          }
          rows[1 + parts.binOf[other]] = unpackedRows[other];
          missing -= unpacking;
          largestProfit = Math.max(largestProfit, bound.profit(other));
        }
      }
    }
    boolean isMoved = takesItem != bound.packed[variable];
    if (isMoved && missing > (takesItem ? Math.max(0, -bound.profit(variable)) : 0)) {
      rows[1 + parts.binOf[variable]] = writeProfitRow(parts.binOf[variable], variable, missing);
    }
    // The choice's row keeps the unpacked items from earning their profit in the sum.
    Steps steps = ledger.steps().add(rows[0]);
    if (choice != null && largestProfit > 0) {
      steps.add(largestProfit, ledger.rowId(choice.atMostRow));
    }
    rows[0] = Proof.NONE;
    for (int row : rows) {
      steps.add(row);
    }
    return steps.write();
  }

  private int writeProfitRow(int bin, int moved, long loss) {
    IntSupplier row = profitRow(bin, moved, loss);
    return row == null ? Proof.NONE : keep(row.getAsInt());
  }

  /**
   * Returns what writes a knapsack's profit row, or null if all that gains may be packed.
   *
   * @param moved a variable that is treated the other way than in the packing, and left out of the
   *     row, or {@link #NO_VARIABLE}
   * @param loss what that loses at least
   */
  private @Nullable IntSupplier profitRow(int index, int moved, long loss) {
    Bin bin = parts.bins.get(index);
    List<OptionGroup> items = new ArrayList<>();
    List<Member> taken = new ArrayList<>();
    long room = bin.capacity();
    long mostProfit = -loss;
    long allProfits = 0;
    for (int variable : bin.variables()) {
      int item = parts.items[variable];
      long profit = search.isFree(item) ? bound.profit(variable) : 0;
      Member member = new Member(item, parts.weights[variable], -profit);
      mostProfit += bound.packed[variable] ? profit : 0;
      if (search.isTrue(item) || (variable == moved && !bound.packed[variable])) {
        taken.add(member);
        room -= member.weight();
        mostProfit -= profit;
      } else if (variable != moved && profit > 0) {
        items.add(OptionGroup.of(member));
        allProfits += profit;
      }
    }
    if (allProfits <= mostProfit) {
      return null;
    }
    Budget budget = search.budget();
    budget.spend(bin.variables().length);
    KnapsackDiagram diagram =
        KnapsackDiagram.of(
            items, room, -mostProfit - 1, Integer.MAX_VALUE, new Allowance(budget.whole()));
    checkState(diagram != null, "internal error: a knapsack has a better packing");
    long leftOut = allProfits - mostProfit;
    return () -> write(new DiagramWriter(diagram, variables), bin, items, taken, leftOut);
  }

  /** Writes that the items leave out so much profit, or one of those that are taken is not. */
  private int write(
      DiagramWriter writer, Bin bin, List<OptionGroup> items, List<Member> taken, long leftOut) {
    Claim claim = ledger.claim(leftOut);
    for (OptionGroup group : items) {
      Member item = group.members().get(0);
      claim.term(-item.cost(), Literals.not(item.literal()));
    }
    Claim takenWeight = ledger.claim(0);
    for (Member item : taken) {
      claim.term(leftOut, Literals.not(item.literal()));
      takenWeight.term(item.weight(), item.literal()).raiseDegree(item.weight());
    }
    writer.writeLemmas(search.budget()::spend);
    int row =
        claim.byContradiction(
            richer -> {
              int capacity = ledger.rowId(bin.row());
              if (!taken.isEmpty()) {
                int weight = takenWeight.byPropagation(richer, Claim.NEGATION);
                capacity = ledger.steps().add(capacity).add(weight).write();
              }
              return writer.refute(capacity, richer);
            });
    writer.release();
    return row;
  }
}
