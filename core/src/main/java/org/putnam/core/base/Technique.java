package org.putnam.core.base;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.EnumSet;
import java.util.Set;

/** The parts that can be switched off, for tests and measurements. None changes an answer. */
public enum Technique {
  PRESOLVE,
  ORDER_ENCODING,
  SYMMETRY,
  MIRROR_PRUNING,
  COMPONENTS,
  COST_TIERS,
  KNAPSACK,
  MULTI_KNAPSACK,
  ELIMINATION,
  LATTICE,
  LATTICE_SAMPLING,
  LAGRANGIAN,
  SITE_SEARCH,
  PATTERN_SEARCH,
  BLOCK_SEARCH,
  CYCLE_COVER,
  STABLE_SET,
  COLOURING,
  TABU_COLOURING,
  MYCIELSKI_BOUND,
  TOURS,
  QUADRATIC,
  QUADRATIC_TABU,
  QUADRATIC_ASSIGNMENT,
  QUADRATIC_EXCLUSIONS,
  CYCLE_RELAXATION,
  SEMIDEFINITE_RELAXATION,
  TINY_SEARCH,
  BINARY_FORM,
  PATTERN_FORM,
  CODE_FREE_SEARCH,
  LOCAL_SEARCH,
  DEVIATION_SEARCH,
  PACKING_SEARCH,
  WEIGHTED_SEARCH,
  COVER_SEARCH,
  CHAIN_SEARCH,
  LIST_SCHEDULING,
  SHOP_TABU,
  TOUR_INSERTION,
  FEASIBILITY_JUMP,
  FEASIBILITY_PUMP,
  NEIGHBOURHOOD_SEARCH,
  LEARNING_NEIGHBOURHOODS,
  CUTTING_PLANES_LEARNING,
  CLAUSE_SEARCH,
  MINIMIZATION,
  VIVIFICATION,
  RESTARTS,
  DELETION,
  TARGET_PHASES,
  PARITY,
  HALL_INTERVALS,
  DETECTABLE_PRECEDENCES,
  EDGE_FINDING,
  NOT_LAST,
  TIME_TABLING,
  ENERGY_REASONING,
  SUBTOUR_PREVENTION,
  CORE_GUIDED,
  ENUMERATION,
  INDEPENDENT_SET_BOUND,
  LP,
  LP_LEARNING,
  REDUCED_COST_FIXING,
  STRONG_BRANCHING,
  COLUMN_KINDS,
  DIVING,
  TREE_RESTARTS,
  SHARED_TREE,
  UNCUT_WIDE_ROOT,
  IMPLIED_BOUND_CUTS,
  GOMORY_CUTS,
  COVER_CUTS,
  CLIQUE_CUTS,
  ROUNDING_CUTS,
  ZERO_HALF_CUTS,
  SUBTOUR_CUTS,
  BLOSSOM_CUTS,
  COMPLETION_TIME_CUTS,
  ENERGY_CUTS,
  ENVELOPE_CUTS,
  LIFT_AND_PROJECT_CUTS;

  /** For benchmarks, and no part of the API: the system property that names one to switch off. */
  public static final String WITHOUT = "putnam.without";

  /** Returns all but lift-and-project, whose LPs cost more than its cuts gain over Gomory's. */
  public static Set<Technique> defaults() {
    Set<Technique> techniques = EnumSet.complementOf(EnumSet.of(LIFT_AND_PROJECT_CUTS));
    String without = System.getProperty(WITHOUT);
    checkArgument(
        without == null || techniques.removeIf(technique -> technique.name().equals(without)),
        "the system property %s is '%s', which is no default technique",
        WITHOUT,
        without);
    return techniques;
  }
}
