package org.putnam.benchmarks;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.putnam.core.base.Technique;

/** Tells from the statistics of a solve which techniques may have had a part in it. */
final class Participation {
  /** A subsolver with less than this share of the work, and no result, changes next to nothing. */
  private static final double LEAST_SHARE = 0.02;

  private static final Pattern STATISTIC = Pattern.compile("(?m)^c ([a-z0-9 -]+) (\\d+)$");

  /** By a subsolver's name or a count's: the techniques that it stands for. */
  private final Map<String, Set<Technique>> signs = new HashMap<>();

  Participation() {
    add("order encodings", Technique.ORDER_ENCODING);
    add("pattern forms", Technique.PATTERN_FORM);
    add("cost stages", Technique.COST_TIERS);
    add("symmetry fixings", Technique.MIRROR_PRUNING);
    add("knapsack", Technique.KNAPSACK);
    add("multi-knapsack", Technique.MULTI_KNAPSACK);
    add("cycle cover", Technique.CYCLE_COVER);
    add("elimination", Technique.ELIMINATION);
    add("lattice", Technique.LATTICE, Technique.LATTICE_SAMPLING);
    add("lagrangian search", Technique.LAGRANGIAN);
    add("site search", Technique.SITE_SEARCH);
    add("pattern search", Technique.PATTERN_SEARCH);
    add("block search", Technique.BLOCK_SEARCH);
    add("stable set search", Technique.STABLE_SET);
    add(
        "colouring search",
        Technique.COLOURING,
        Technique.TABU_COLOURING,
        Technique.MYCIELSKI_BOUND);
    add(
        "quadratic search",
        Technique.QUADRATIC,
        Technique.QUADRATIC_TABU,
        Technique.QUADRATIC_ASSIGNMENT,
        Technique.QUADRATIC_EXCLUSIONS,
        Technique.CYCLE_RELAXATION,
        Technique.SEMIDEFINITE_RELAXATION);
    add("uncut roots", Technique.UNCUT_WIDE_ROOT);
    add("enumeration", Technique.ENUMERATION);
    add("learning neighbourhoods", Technique.LEARNING_NEIGHBOURHOODS);
    add("0-1 form", Technique.BINARY_FORM);
    add("list scheduling", Technique.LIST_SCHEDULING, Technique.SHOP_TABU);
    add("feasibility jump", Technique.FEASIBILITY_JUMP);
    add("feasibility pump", Technique.FEASIBILITY_PUMP);
    add("integer neighbourhoods", Technique.NEIGHBOURHOOD_SEARCH);
    add("neighbourhood search", Technique.NEIGHBOURHOOD_SEARCH);
    add(
        "branch and cut on bounds",
        Technique.TREE_RESTARTS,
        Technique.COLUMN_KINDS,
        Technique.IMPLIED_BOUND_CUTS);
  }

  private void add(String sign, Technique... techniques) {
    signs.put(sign, Set.of(techniques));
  }

  /** Returns the techniques that it can tell of. */
  Set<Technique> known() {
    Set<Technique> known = EnumSet.noneOf(Technique.class);
    signs.values().forEach(known::addAll);
    return known;
  }

  /** Returns those that may have had a part, given what the command line printed. */
  Set<Technique> in(String output) {
    Map<String, Long> statistics = new HashMap<>();
    for (Matcher line = STATISTIC.matcher(output); line.find(); ) {
      statistics.put(line.group(1), Long.parseLong(line.group(2)));
    }
    double leastWork = LEAST_SHARE * statistics.getOrDefault("work", 0L);
    Set<Technique> found = EnumSet.noneOf(Technique.class);
    signs.forEach(
        (sign, techniques) -> {
          if (statistics.containsKey(sign)
              || statistics.containsKey(sign + " improvements")
              || statistics.containsKey("closed by " + sign)
              || statistics.getOrDefault(sign + " work", 0L) > leastWork) {
            found.addAll(techniques);
          }
        });
    return found;
  }
}
