package org.putnam.model.query;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.putnam.model.Constraint;
import org.putnam.model.Model;
import org.putnam.model.Rational;
import org.putnam.model.Variable;
import org.putnam.model.backend.Backends;
import org.putnam.model.backend.CallContext;
import org.putnam.model.backend.Request;
import org.putnam.model.backend.SessionBackend;
import org.putnam.model.formula.Column;
import org.putnam.model.formula.Comparison;
import org.putnam.model.formula.Membership;
import org.putnam.model.formula.Mentions;
import org.putnam.model.formula.VariableTable;

/**
 * Counts solutions. Groups of constraints that share no variable are listed apart and their counts
 * multiplied, and a variable that no constraint mentions multiplies it by its number of values.
 */
final class SolutionCount {
  private final Model model;
  private final CallContext call;
  private final VariableTable table;
  private final boolean usesColumns;

  /** A union-find forest over the variables' nodes, with one tree for each group. */
  private final int[] parents;

  /** The product over the finished groups; 0 until the model is known to have a solution. */
  private BigInteger finished = BigInteger.ZERO;

  /** The solutions listed so far in the group at hand. */
  private BigInteger current = BigInteger.ZERO;

  SolutionCount(Model model, boolean usesColumns, CallContext call) {
    this.usesColumns = usesColumns;
    table = VariableTable.of(model);
    this.model = model;
    this.call = call;
    parents = IntStream.range(0, table.nodeCount()).toArray();
  }

  /** Returns a number of solutions that there are at least; all of them, once counted. */
  BigInteger soFar() {
    return finished.multiply(current.max(BigInteger.ONE));
  }

  /** Counts the solutions of a model that has some, under the call's assumptions. */
  void count() {
    finished = BigInteger.ONE;
    List<Constraint> all = new ArrayList<>(model.constraints());
    all.addAll(call.options.assumptions);
    BitSet mentioned = new BitSet();
    int[] firstNodes = new int[all.size()];
    Arrays.fill(firstNodes, -1);
    for (int i = 0; i < firstNodes.length; i++) {
      int constraint = i;
      boolean isRange = Comparison.isRange(all.get(i));
      table
          .nodeWalk(
              node -> {
                call.tick();
                firstNodes[constraint] = firstNodes[constraint] < 0 ? node : firstNodes[constraint];
                mentioned.set(node, mentioned.get(node) || !isRange);
                parents[root(node)] = root(firstNodes[constraint]);
              })
          .visit(all.get(i));
    }
    ListMultimap<Integer, Constraint> groups =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    Map<Column, Integer> listedValues = new HashMap<>();
    for (int i = 0; i < firstNodes.length; i++) {
      if (firstNodes[i] >= 0 && mentioned.get(firstNodes[i])) {
        groups.put(root(firstNodes[i]), all.get(i));
      } else if (all.get(i) instanceof Membership listed) {
        listedValues.put(listed.column, listed.values.size());
      }
    }
    finished =
        BigInteger.ONE.shiftLeft(
            table.variableCount() - mentioned.get(0, table.variableCount()).cardinality());
    for (Column column : table.columns()) {
      if (!mentioned.get(table.node(column))) {
        call.poll();
        Integer listed = listedValues.get(column);
        finished = finished.multiply(listed == null ? width(column) : BigInteger.valueOf(listed));
      }
    }
    Multimaps.asMap(groups).values().forEach(this::countGroup);
  }

  private static BigInteger width(Column column) {
    Rational lower = column.lower();
    Rational upper = column.upper();
    checkArgument(
        lower != null && upper != null,
        "there are infinitely many solutions, as nothing bounds %s",
        column);
    return upper.numerator().subtract(lower.numerator()).add(BigInteger.ONE);
  }

  private int root(int index) {
    int node = index;
    while (parents[node] != node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }

  private void countGroup(List<Constraint> group) {
    Mentions variables = Mentions.of(Constraint.allOf(group));
    for (Variable variable : variables.variables) {
      // An integer of which only some bits are mentioned still counts as a whole.
      Column integer = table.columnAt(table.node(variable));
      if (integer != null) {
        variables.columns.add(integer);
      }
    }
    SessionBackend backend = Backends.session(model, variables, usesColumns);
    backend.require(group, call);
    LongSupplier tally = backend.tally(variables, new Request(call));
    for (long more = tally.getAsLong(); more > 0; more = tally.getAsLong()) {
      current = current.add(BigInteger.valueOf(more));
      call.count("work", variables.variables.size() + variables.columns.size());
      call.tick();
    }
    finished = finished.multiply(current);
    current = BigInteger.ZERO;
  }
}
