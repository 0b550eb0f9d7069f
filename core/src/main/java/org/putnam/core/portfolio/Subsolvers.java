package org.putnam.core.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.putnam.core.base.Technique;

/**
 * The list of all subsolvers. Its order is that of the attempts, and breaks ties between slices. It
 * is in parts, so that a solve that ends early never loads the classes of the later stages.
 */
final class Subsolvers {
  private Subsolvers() {}

  /** Returns new subsolvers of the stages {@code OPENING} and {@code STRUCTURE}. */
  static List<Subsolver> opening(SolveContext context) {
    return supporting(
        context,
        new KnapsackSubsolver(context),
        new TinySearchSubsolver(context),
        new MultiKnapsackOpening(context),
        new CycleCoverSubsolver(context),
        new StructureSubsolver(context, Technique.COLOURING),
        new StructureSubsolver(context, Technique.STABLE_SET),
        new FirstSolutionSubsolver(context),
        new EliminationSubsolver(context, Subsolver.Stage.OPENING),
        new StructureSubsolver(context, Technique.QUADRATIC));
  }

  /** Returns new subsolvers of the stage {@code SPECIAL}. */
  static List<Subsolver> special(SolveContext context) {
    return supporting(
        context,
        new MultiKnapsackSubsolver(context),
        new PatternSubsolver(context),
        new SiteSubsolver(context),
        new LagrangianSubsolver(context));
  }

  /**
   * Returns new subsolvers that may {@linkplain Subsolver#prefersNoPresolve prefer no presolve}.
   */
  static List<Subsolver> shunningPresolve(SolveContext context) {
    List<Subsolver> subsolvers = special(context);
    subsolvers.addAll(supporting(context, new BlockSubsolver(context)));
    return subsolvers;
  }

  /** Returns new subsolvers of the stages {@code SLICES} and {@code RETRIES}. */
  static List<Subsolver> general(SolveContext context) {
    return supporting(
        context,
        new LpTreeSubsolver(context),
        new LocalSearchSubsolver(context),
        LearningSubsolver.ofCuttingPlanes(context),
        LearningSubsolver.ofClauses(context),
        new CoreGuidedSubsolver(context),
        new BlockSubsolver(context),
        new NeighbourhoodSubsolver(context),
        new LearningNeighbourhoodSubsolver(context),
        new BinaryCodeFreeSubsolver(context),
        new EnumerationSubsolver(context),
        new LatticeSubsolver(context),
        new EliminationSubsolver(context, Subsolver.Stage.RETRIES),
        new SymmetrySubsolver(context));
  }

  /** Returns new subsolvers for a problem with integer or real columns. */
  static List<Subsolver> mixed(MixedContext context) {
    return List.of(
        BoundLearningSubsolver.forOpening(context),
        new ListSchedulingSubsolver(context, Subsolver.Stage.OPENING),
        new TourInsertionSubsolver(context, Subsolver.Stage.OPENING),
        new TourSubsolver(context),
        new MixedTreeSubsolver(context),
        BoundLearningSubsolver.forSlices(context),
        new JumpSubsolver(context),
        new ListSchedulingSubsolver(context, Subsolver.Stage.SLICES),
        new TourInsertionSubsolver(context, Subsolver.Stage.SLICES),
        new PumpSubsolver(context),
        new MixedNeighbourhoodSubsolver(context),
        new BinaryFormSubsolver(context),
        new MixedCodeFreeSubsolver(context),
        new RationalTreeSubsolver(context));
  }

  /** Returns those that support every feature of the solve. */
  private static List<Subsolver> supporting(SolveContext context, Subsolver... all) {
    Set<Subsolver.Feature> features = context.plan.features();
    List<Subsolver> supporting = new ArrayList<>(all.length);
    for (Subsolver subsolver : all) {
      if (features.isEmpty() || supportsAll(subsolver, features)) {
        supporting.add(subsolver);
      }
    }
    return supporting;
  }

  private static boolean supportsAll(Subsolver subsolver, Set<Subsolver.Feature> features) {
    for (Subsolver.Feature feature : features) {
      if (!subsolver.supports(feature)) {
        return false;
      }
    }
    return true;
  }
}
