package org.putnam.core.solvers.knapsack;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.putnam.core.problem.Problem;
import org.putnam.core.solvers.Allowance;

/**
 * Shows that every packing within some room costs more than is allowed, by a decision diagram that
 * a {@link DiagramWriter} turns into a proof.
 *
 * <p>The dynamic programs keep millions of states, and a proof can afford thousands. So this solves
 * the knapsack again with the answer known, depth first, and lets each state claim all that its
 * children show: the most room and the highest cost. One state then serves for every later one that
 * it covers, as in the caches of Chu and Stuckey (2009) and the intervals of Abío and others
 * (2012).
 */
public final class KnapsackDiagram {
  /** Stands for any room, and for the cost of what does not fit. */
  private static final long INFINITE = Long.MAX_VALUE;

  /**
   * The share of a leaf's surplus cost that it gives up for more room. Both make its ancestors
   * cover more.
   */
  private static final double SURPLUS_FOR_ROOM = 0.5;

  /** A visit takes a bound, a look-up and some allocation. */
  private static final long WORK_PER_VISIT = 30;

  /** A state, its entry in the cache, and a leaf. */
  private static final long BYTES_PER_STATE = 200;

  /** The claim that the groups from a layer on cost at least {@code bound} within the room. */
  static final class State {
    final int layer;
    long room;
    long bound;

    /** By option. A leaf has none. */
    final State[] children;

    /** For a leaf: the price that shows the claim. */
    final @Nullable RoomPrice price;

    int parentCount;

    /** Its place among the {@link #states}, unless it is a leaf. */
    int index;

    State(int layer, long room, long bound, State[] children, @Nullable RoomPrice price) {
      this.layer = layer;
      this.room = room;
      this.bound = bound;
      this.children = children;
      this.price = price;
    }
  }

  /** A state whose children are being searched, from the relaxation's favourite on. */
  private static final class Visit {
    final State state;
    final int favourite;
    int done;

    Visit(State state, int favourite) {
      this.state = state;
      this.favourite = favourite;
    }
  }

  /** The layers. Heavy groups come first, as light ones would multiply the rooms for them. */
  final List<OptionGroup> groups;

  final SuffixRelaxation relaxation;
  final long room;

  /** The states that are no leaves, each after its children. */
  final List<State> states = new ArrayList<>();

  private @Nullable State root;

  /** By layer: its states by their room. More room has a lower bound. */
  private final List<TreeMap<Long, State>> caches = new ArrayList<>();

  private final ArrayDeque<Visit> open = new ArrayDeque<>();
  private final State[] noChildren = {};

  private KnapsackDiagram(List<OptionGroup> unsorted, long room, Allowance allowance) {
    this.room = room;
    groups = new ArrayList<>(unsorted);
    groups.sort(Comparator.comparingLong(group -> -group.spread()));
    relaxation = new SuffixRelaxation(groups, allowance);
  }

  /**
   * Returns the diagram, or null if some packing is within both limits or it would take more states
   * than so many.
   *
   * @throws Allowance.Exceeded if the work or the memory runs out
   */
  public static @Nullable KnapsackDiagram of(
      List<OptionGroup> groups, long room, long allowedCost, int mostStates, Allowance allowance) {
    KnapsackDiagram diagram = new KnapsackDiagram(groups, room, allowance);
    return diagram.search(allowedCost, mostStates, allowance) ? diagram : null;
  }

  State root() {
    return Objects.requireNonNull(root);
  }

  private boolean search(long allowedCost, int mostStates, Allowance allowance) {
    root = visit(0, room, allowedCost);
    while (!open.isEmpty()) {
      Visit visit = open.getLast();
      State state = visit.state;
      if (state.layer == groups.size() || states.size() + open.size() > mostStates) {
        return false;
      } else if (visit.done == state.children.length) {
        close(open.removeLast().state);
        allowance.reserve(BYTES_PER_STATE);
      } else {
        OptionGroup group = groups.get(state.layer);
        int option = (visit.favourite + visit.done++) % state.children.length;
        State child =
            visit(
                state.layer + 1,
                state.room - group.weight(option),
                state.bound - 1 - group.cost(option));
        state.children[option] = child;
        child.parentCount++;
        allowance.spend(WORK_PER_VISIT);
      }
    }
    return true;
  }

  /** Returns a state that covers this claim, or will once it has been searched. */
  private State visit(int layer, long left, long allowedCost) {
    if (left < relaxation.leastWeights[layer]) {
      long most = relaxation.leastWeights[layer] - 1;
      return new State(layer, most, INFINITE, noChildren, RoomPrice.WEIGHT_ALONE);
    }
    long bound = relaxation.bound(layer, left);
    RoomPrice price = relaxation.price();
    if (bound > allowedCost) {
      return widen(new State(layer, left, bound, noChildren, price), price, allowedCost);
    } else if (layer == caches.size()) {
      caches.add(new TreeMap<>());
    }
    Map.Entry<Long, State> known = caches.get(layer).ceilingEntry(left);
    if (known != null && known.getValue().bound > allowedCost) {
      return known.getValue();
    }
    int options = layer < groups.size() ? groups.get(layer).optionCount() : 0;
    State state = new State(layer, left, allowedCost + 1, new State[options], null);
    open.addLast(new Visit(state, options == 0 ? 0 : favourite(groups.get(layer), price)));
    return state;
  }

  private State widen(State leaf, RoomPrice price, long allowedCost) {
    if (price.onWeight() == 0) {
      leaf.room = INFINITE;
      return leaf;
    }
    double surplus = leaf.bound - 1.0 - allowedCost;
    double extra = SURPLUS_FOR_ROOM * surplus * price.onCost() / price.onWeight();
    long wider = leaf.room + (long) Math.min(extra, Problem.MAX_SUM);
    long bound = wider > leaf.room ? relaxation.bound(leaf.layer, wider) : allowedCost;
    return bound > allowedCost
        ? new State(leaf.layer, wider, bound, noChildren, relaxation.price())
        : leaf;
  }

  /** Its child has the hardest claim, whose states are then there to cover the easier ones. */
  private static int favourite(OptionGroup group, RoomPrice price) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int option = 0; option < group.optionCount(); option++) {
      double value =
          (double) price.onWeight() * group.weight(option)
              + (double) price.onCost() * group.cost(option);
      if (value < least) {
        least = value;
        best = option;
      }
    }
    return best;
  }

  /** Widens a state's claim to what its children show, and lets it replace those that it covers. */
  private void close(State state) {
    OptionGroup group = groups.get(state.layer);
    state.room = INFINITE;
    state.bound = INFINITE;
    for (int option = 0; option < state.children.length; option++) {
      State child = state.children[option];
      if (child.room != INFINITE) {
        state.room = Math.min(state.room, child.room + group.weight(option));
      }
      if (child.bound != INFINITE) {
        state.bound = Math.min(state.bound, child.bound + group.cost(option));
      }
    }
    assert state.room != INFINITE && state.bound != INFINITE : "the relaxation would have shown it";
    TreeMap<Long, State> cache = caches.get(state.layer);
    for (Map.Entry<Long, State> covered = cache.floorEntry(state.room);
        covered != null && covered.getValue().bound <= state.bound;
        covered = cache.floorEntry(state.room)) {
      cache.remove(covered.getKey());
    }
    cache.put(state.room, state);
    state.index = states.size();
    states.add(state);
  }
}
