package org.putnam.core.solvers.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.putnam.core.base.Budget;

/** A problem as diagrams and the links between them, with the links' slacks set apart. */
final class Decomposition {
  final Links links;

  /** The blocks, then the other small parts, and last the slacks. */
  final Diagram[] diagrams;

  final int blockCount;

  /** The number of diagrams that are no slacks. Their variables are the decisions. */
  final int pricedCount;

  final int[] decisions;

  /** By variable. */
  final int[] diagramOf;

  /** By link. */
  final Slack[] slacks;

  Decomposition(Links links, BlockCompiler compiled, Budget budget) {
    this.links = links;
    blockCount = compiled.blockCount;
    slacks = new Slack[links.count];
    Arrays.setAll(slacks, link -> Slack.empty(links, link));
    List<Diagram> all = compiled.diagrams();
    List<Diagram> priced = new ArrayList<>(all.subList(0, blockCount));
    List<Diagram> ofSlacks = new ArrayList<>();
    for (Diagram diagram : all.subList(blockCount, all.size())) {
      int link = links.onlyLink(diagram.variables);
      Slack slack =
          link < 0 || slacks[link].variables.length > 0
              ? null
              : Slack.of(links, link, diagram, budget);
      if (slack == null) {
        priced.add(diagram);
      } else {
        slacks[link] = slack;
        ofSlacks.add(diagram);
      }
    }
    pricedCount = priced.size();
    decisions = priced.stream().flatMapToInt(diagram -> Arrays.stream(diagram.variables)).toArray();
    priced.addAll(ofSlacks);
    diagrams = priced.toArray(new Diagram[0]);
    diagramOf = new int[links.costs.length];
    for (int diagram = 0; diagram < diagrams.length; diagram++) {
      for (int variable : diagrams[diagram].variables) {
        diagramOf[variable] = diagram;
      }
    }
  }

  /**
   * Gives the slacks their best values for a point's decisions. Returns a link that no values can
   * meet, or -1.
   */
  int complete(boolean[] point, Budget budget) {
    long[] rests = new long[links.count];
    for (int variable : decisions) {
      for (int term = links.starts[variable];
          point[variable] && term < links.starts[variable + 1];
          term++) {
        rests[links.linkOf[term]] += links.coefficients[term];
      }
    }
    budget.spend((long) point.length + links.linkOf.length);
    for (int link = 0; link < rests.length; link++) {
      if (!slacks[link].complete(rests[link], point)) {
        return link;
      }
    }
    return -1;
  }
}
