package org.putnam.core.solvers.knapsack;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.putnam.core.problem.Literals;
import org.putnam.core.proof.Claim;
import org.putnam.core.proof.Ledger;
import org.putnam.core.proof.Proof;
import org.putnam.core.proof.SpareVariables;
import org.putnam.core.solvers.knapsack.KnapsackDiagram.State;
import org.putnam.core.solvers.knapsack.OptionGroup.Member;

/**
 * Writes a {@link KnapsackDiagram} to a proof.
 *
 * <p>A state that is worth sharing becomes a <em>lemma</em>, with a variable of its own as in
 * Demirović and others (2024). If that is true, the groups from the state's layer on exceed its
 * room, and if it is false they cost at least its bound. The first row is a definition. The second
 * is shown by redundance: a packing that breaks both is refuted by the tree below the state, whose
 * leaves are sums of the two broken rows, or other lemmas.
 */
public final class DiagramWriter {
  /** A tree of more leaves becomes a lemma, since each leaf's clause lists its whole path. */
  private static final int MAX_LEAVES = 24;

  /** A lemma costs about as much as so many leaves, and one more for each so many members. */
  private static final int LEAVES_PER_LEMMA = 2;

  private static final int MEMBERS_PER_LEAF = 24;

  private final KnapsackDiagram diagram;
  private final SpareVariables variables;
  private final Ledger ledger;
  private final boolean hasGroupRows;

  /** By layer: the number of members from there on. */
  private final int[] sizes;

  /** By state: whether it is a lemma, and then its two rows. */
  private final boolean[] isLemma;

  private final int[] heavyRows;
  private final int[] dearRows;
  private long terms;

  /** The rows that the present tree refutes, and their sums at each price that it has used. */
  private int weightRow;

  private int costRow;
  private final Map<RoomPrice, Integer> sums = new HashMap<>();

  /** The negations of the literals that lead to the present state of that tree. */
  private final IntArrayList clause = new IntArrayList();

  /** The hints that complete those literals to an assignment of the groups above it. */
  private final IntArrayList hints = IntArrayList.of(Claim.NEGATION);

  /** Chooses the lemmas, and writes nothing yet. */
  public DiagramWriter(KnapsackDiagram diagram, SpareVariables variables) {
    this.diagram = diagram;
    this.variables = variables;
    ledger = variables.ledger();
    sizes = new int[diagram.groups.size() + 1];
    boolean plain = true;
    for (int layer = sizes.length - 2; layer >= 0; layer--) {
      sizes[layer] = sizes[layer + 1] + diagram.groups.get(layer).members().size();
      plain &= diagram.groups.get(layer).isPlain();
    }
    hasGroupRows = !plain;
    isLemma = new boolean[diagram.states.size()];
    heavyRows = new int[isLemma.length];
    dearRows = new int[isLemma.length];
    int[] leaves = new int[isLemma.length];
    for (State state : diagram.states) {
      int count = 0;
      for (State child : state.children) {
        count += (child.price != null || isLemma[child.index]) ? 1 : leaves[child.index];
      }
      int size = sizes[state.layer];
      long repeated = (state.parentCount - 1L) * count;
      isLemma[state.index] =
          state.parentCount > 0
              && (count > MAX_LEAVES || repeated > LEAVES_PER_LEMMA + size / MEMBERS_PER_LEAF);
      leaves[state.index] = count;
      terms += isLemma[state.index] ? work(state) : 0;
    }
  }

  private long work(State lemma) {
    return 2L * sizes[lemma.layer] + MEMBERS_PER_LEAF * LEAVES_PER_LEMMA;
  }

  /** Returns about how many terms the lemmas will take to write, and the checker will hold. */
  public long terms() {
    return terms;
  }

  /** Writes the lemmas, outside any subproof. The charge for their terms may throw to stop it. */
  public void writeLemmas(LongConsumer charge) {
    int count = 0;
    for (State state : diagram.states) {
      if (isLemma[state.index]) {
        writeLemma(state, variables.literal(count++));
        charge.accept(work(state));
      }
    }
  }

  private void writeLemma(State state, int heavy) {
    int light = Literals.not(heavy);
    heavyRows[state.index] =
        atLeast(state.room + 1, state.layer, Member::weight, light).byDefinition(light);
    dearRows[state.index] =
        atLeast(state.bound, state.layer, Member::cost, heavy)
            .byRedundance(
                new int[] {heavy},
                IntArrayList.of(heavyRows[state.index]),
                (cheap, row, fitting) -> refute(state, state.room, fitting, cheap));
  }

  /** States that a sum over the members from a layer on reaches a value, or a literal is true. */
  private Claim atLeast(long value, int layer, ToLongFunction<Member> coefficient, int unless) {
    Claim claim = ledger.claim(0);
    for (int i = layer; i < diagram.groups.size(); i++) {
      for (Member member : diagram.groups.get(i).members()) {
        claim.signedTerm(coefficient.applyAsLong(member), member.literal());
      }
    }
    return claim.raiseDegree(value).unless(unless);
  }

  /**
   * Returns a contradiction, given the rows that limit the weight to the diagram's room and the
   * cost to what it allows. They may have other terms, if those do not lower either sum.
   */
  public int refute(int weightLimit, int costLimit) {
    return refute(diagram.root(), diagram.room, weightLimit, costLimit);
  }

  private int refute(State top, long room, int weightLimit, int costLimit) {
    weightRow = weightLimit;
    costRow = costLimit;
    sums.clear();
    return top.price == null ? branch(top, room) : close(top, room);
  }

  /** Writes the clause against the path to a state, which has left so much room. */
  private int close(State state, long room) {
    int count = hints.size();
    if (room < diagram.relaxation.leastWeights[state.layer]) {
      // A lemma's first row would be the conflict here, and no hint may follow that.
      hints.add(sum(RoomPrice.WEIGHT_ALONE, state.layer));
    } else if (state.price != null) {
      hints.add(sum(state.price, state.layer));
    } else if (isLemma[state.index]) {
      hints.add(ledger.steps().add(weightRow).add(heavyRows[state.index]).write());
      hints.add(ledger.steps().add(costRow).add(dearRows[state.index]).write());
    } else {
      return branch(state, room);
    }
    int id = path().byPropagation(hints);
    hints.size(count);
    return id;
  }

  private Claim path() {
    return ledger.claim(1).terms(clause.elements(), clause.size());
  }

  private int sum(RoomPrice price, int layer) {
    if (hasGroupRows) {
      return price.writeSum(
          ledger, diagram.groups.subList(layer, diagram.groups.size()), weightRow, costRow);
    } else if (price.equals(RoomPrice.WEIGHT_ALONE)) {
      return weightRow;
    }
    return sums.computeIfAbsent(
        price, any -> price.writeSum(ledger, List.of(), weightRow, costRow));
  }

  private int branch(State state, long room) {
    OptionGroup group = diagram.groups.get(state.layer);
    IntArrayList cases = IntArrayList.of(Claim.NEGATION);
    int depth = clause.size();
    int hintCount = hints.size();
    for (int option = 0; option < state.children.length; option++) {
      if (option < group.members().size()) {
        clause.add(Literals.not(group.members().get(option).literal()));
        hints.add(group.atMostRow());
      } else {
        group.members().forEach(member -> clause.add(member.literal()));
      }
      cases.add(close(state.children[option], room - group.weight(option)));
      clause.size(depth);
      hints.size(hintCount);
    }
    if (group.isPlain()) {
      return ledger.steps().add(cases.getInt(1)).add(cases.getInt(2)).saturate().write();
    }
    cases.add(group.atLeastRow());
    return path().byPropagation(cases);
  }

  /** Deletes the lemmas, which frees their variables. */
  public void release() {
    for (int i = 0; i < heavyRows.length; i++) {
      ledger.release(heavyRows[i]);
      ledger.release(dearRows[i]);
      heavyRows[i] = Proof.NONE;
      dearRows[i] = Proof.NONE;
    }
  }
}
