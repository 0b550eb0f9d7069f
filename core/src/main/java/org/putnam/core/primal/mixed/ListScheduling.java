package org.putnam.core.primal.mixed;

import static org.putnam.core.engine.bounds.Views.NO_LOWER;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.MixedIncumbent;
import org.putnam.core.engine.bounds.Atoms;
import org.putnam.core.engine.bounds.BoundSearch;
import org.putnam.core.engine.bounds.BoundTrail;
import org.putnam.core.engine.bounds.LazyClauseSearch;
import org.putnam.core.engine.bounds.Views;
import org.putnam.core.engine.globals.GlobalPropagators;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.mixed.Fraction;
import org.putnam.core.problem.mixed.LinearSum;
import org.putnam.core.problem.mixed.MixedProblem;
import org.putnam.core.problem.mixed.Operand;
import org.putnam.core.problem.mixed.Point;
import org.putnam.core.solvers.shops.ShopGraph;
import org.putnam.core.solvers.shops.ShopTabuSearch;

/**
 * A local search over the lists of a {@link SerialScheduler}, for schedules so large that a search
 * with the resources' propagators takes long over one. It starts from the {@link DispatchRules},
 * and goes on by shaking the starts of its best schedule. An operation that finds no place moves up
 * its list (Joslin and Clements, 1999).
 *
 * <p>A shop, which has machines and a makespan, gets {@link ShopTabuSearch} instead of the shakes.
 *
 * <p>For a makespan each schedule is justified: packed against its end, and then against its start
 * again, which closes gaps and never takes longer (Valls, Ballestín and Quintanilla, 2005).
 */
public final class ListScheduling {
  /** How often a rule's list is mended before the next rule has its turn. */
  private static final int MOST_REPAIRS = 10;

  /** A shake moves a start by up to so many mean lengths. */
  private static final double STRONGEST_SHAKE = 8;

  /** The work of extending a schedule to the other columns: so much, and so much more for each. */
  private static final long COMPLETION_WORK = 500_000;

  private static final long COMPLETION_WORK_PER_COLUMN = 500;

  private final Operations operations;
  private final MixedIncumbent incumbent;
  private final BoundSearch search;
  private final LazyClauseSearch completion;
  private final SerialScheduler scheduler;
  private final SplittableRandom random;
  private final LinearSum cost;

  /** The priorities that are yet to be tried. */
  private final List<double[]> rules = new ArrayList<>();

  /** The starts of the best schedule, or the priorities that failed last while there is none. */
  private double[] best;

  private double bestCost = Double.POSITIVE_INFINITY;
  private double meanLength = 1;

  /** The decisions of a schedule that is cheaper than all before, until it is offered. */
  private @Nullable Atoms news;

  private @Nullable Point followed;
  private double[] followedLp = {};
  private boolean usesTabu;
  private @Nullable ShopTabuSearch tabu;
  private Atoms tabuPresences = new Atoms();

  /** The function makes the loop that extends a schedule to the search's other columns. */
  public ListScheduling(
      Operations operations,
      MixedIncumbent incumbent,
      Function<BoundSearch, LazyClauseSearch> newLoop,
      boolean usesTabu,
      long seed,
      Budget budget) {
    this.operations = operations;
    this.incumbent = incumbent;
    this.usesTabu = usesTabu;
    random = new SplittableRandom(seed);
    search =
        GlobalPropagators.newSearch(
            new MixedIncumbent(operations.withoutResources(budget)), budget);
    completion = newLoop.apply(search);
    scheduler = new SerialScheduler(operations, search);
    cost = operations.problem.objective().cost();

    best = new double[operations.count()];
    if (!budget.isStopped() && search.propagate()) {
      rules.addAll(new DispatchRules(operations, search, budget).priorities());
    }
  }

  /** Schedules by each rule, and offers the best result. */
  public void construct(Budget budget) {
    search.charge(budget);
    while (!rules.isEmpty() && !budget.isExhausted()) {
      schedule(rules.remove(0), MOST_REPAIRS, budget);
    }
    offer(budget);
  }

  /**
   * Searches until the slice is exhausted, which the last schedule may overrun. It also tries the
   * orders of a new solution and of a new point of the LP.
   */
  public void improve(Guides guides, Budget slice) {
    Budget budget = slice.whole();
    construct(budget);
    Point guide = guides.solution();
    boolean isNew = guide != null && !guide.equals(followed);
    if (guide != null && usesTabu && (isNew || tabu == null)) {
      startTabu(guide, budget);
    }
    if (tabu != null) {
      searchShop(tabu, slice);
    } else if (guide != null && isNew) {
      schedule(starts(guide::doubleValue), 0, budget);
    }
    double[] relaxed = guides.rootLp();
    if (relaxed != null && !slice.isExhausted() && !Arrays.equals(relaxed, followedLp)) {
      followedLp = relaxed;
      schedule(starts(column -> relaxed[column]), 0, budget);
    }
    while (!slice.isExhausted()) {
      schedule(shaken(), bestCost == Double.POSITIVE_INFINITY ? MOST_REPAIRS : 0, budget);
    }
    followed = offer(budget) ? incumbent.best() : guide;
  }

  private void startTabu(Point schedule, Budget budget) {
    ShopGraph graph = ShopReader.read(operations, schedule);
    budget.spend(300L * operations.count());
    usesTabu = graph != null;
    tabu = graph == null ? null : new ShopTabuSearch(graph, random.nextLong());
    tabuPresences = presences(schedule::isTrue);
  }

  /** The search's schedule is built anew as a list, which takes the other constraints in. */
  private void searchShop(ShopTabuSearch shop, Budget slice) {
    Fraction limit = incumbent.costLimit();
    long[] times = limit == null ? null : shop.run((long) limit.doubleValue(), slice);
    if (times != null) {
      double[] priorities = Arrays.stream(times, 0, best.length).asDoubleStream().toArray();
      Budget budget = slice.whole();
      if (build(list(priorities, budget), true, tabuPresences, budget) < 0) {
        accept();
      }
    }
  }

  /** Returns the optional tasks' presences or their negations, whichever are true. */
  private Atoms presences(IntPredicate isTrue) {
    Atoms presences = new Atoms();
    for (List<Operations.Use> uses : operations.uses) {
      for (Operations.Use use : uses) {
        int presence = use.task().presence();
        if (use.task().isOptional()) {
          presences.addLiteral(isTrue.test(presence) ? presence : Literals.not(presence));
        }
      }
    }
    return presences;
  }

  private double[] starts(IntToDoubleFunction values) {
    return IntStream.range(0, best.length)
        .map(operations::column)
        .mapToDouble(column -> column == Operand.NO_COLUMN ? 0 : values.applyAsDouble(column))
        .toArray();
  }

  /** Returns the best starts, with noise on those near a random one. */
  private double[] shaken() {
    double[] priorities = best.clone();
    double strength = meanLength * Math.pow(STRONGEST_SHAKE, random.nextDouble());
    double centre = best[random.nextInt(best.length)];
    for (int operation = 0; operation < best.length; operation++) {
      if (Math.abs(best[operation] - centre) <= strength) {
        priorities[operation] += strength * (random.nextDouble() - 0.5);
      }
    }
    return priorities;
  }

  private void schedule(double[] priorities, int repairs, Budget budget) {
    int[] list = list(priorities, budget);
    int failed = build(list, true, new Atoms(), budget);
    for (int left = repairs; failed >= 0 && left > 0 && !budget.isExhausted(); left--) {
      int place = IntArrayList.wrap(list).indexOf(failed);
      int target = random.nextInt(place + 1);
      System.arraycopy(list, target, list, target + 1, place - target);
      list[target] = failed;
      failed = build(list, true, new Atoms(), budget);
    }
    if (failed < 0) {
      accept();
      justify(budget);
    } else if (bestCost == Double.POSITIVE_INFINITY) {
      for (int place = 0; place < list.length; place++) {
        best[list[place]] = place;
      }
    }
  }

  private int build(int[] list, boolean forwards, Atoms given, Budget budget) {
    return search.isRefuted() ? list[0] : scheduler.build(list, forwards, given, budget);
  }

  /** Returns the operations by ascending priority, after those that cannot move. */
  private int[] list(double[] priorities, Budget budget) {
    double[] keys = priorities.clone();
    BoundTrail trail = search.trail();
    for (int operation = 0; operation < keys.length; operation++) {
      int column = operations.column(operation);
      if (column == Operand.NO_COLUMN
          || trail.rootLower(2 * column) == trail.rootUpper(2 * column)) {
        keys[operation] = Double.NEGATIVE_INFINITY;
      }
    }
    int[] list = IntStream.range(0, keys.length).toArray();
    IntArrays.mergeSort(list, (one, other) -> Double.compare(keys[one], keys[other]));
    budget.spend(60L * keys.length + cost.size());
    return list;
  }

  /** Justifies the schedule that the search is at, with the same tasks present. */
  private void justify(Budget budget) {
    if (operations.problem.makespanColumn() == Operand.NO_COLUMN) {
      return;
    }
    BoundTrail trail = search.trail();
    int makespan = Views.of(cost.column(0));
    Atoms presences = presences(trail::isTrue);
    Atoms given = new Atoms().addAll(presences).addUpper(makespan, trail.lower(makespan));
    double[] negatedEnds = Arrays.stream(scheduler.ends).map(end -> -end).toArray();
    if (build(list(negatedEnds, budget), false, given, budget) < 0
        && build(list(scheduler.starts, budget), true, presences, budget) < 0) {
      accept();
    }
  }

  /** Goes on from the schedule that the search is at, unless its least cost is above the best. */
  private void accept() {
    double least = 0;
    for (int term = 0; term < cost.size(); term++) {
      long bound = search.trail().lower(Views.of(cost.column(term), cost.isPositive(term)));
      least += bound == NO_LOWER ? 0 : Math.abs(cost.doubleCoefficient(term)) * (double) bound;
    }
    if (least <= bestCost) {
      news = least < bestCost ? scheduler.decisions : news;
      bestCost = least;
      best = scheduler.starts.clone();
      double lengths = Arrays.stream(scheduler.ends).sum() - Arrays.stream(best).sum();
      meanLength = Math.max(1, lengths / best.length);
    }
  }

  /** Offers the best schedule if that is new and may do, and returns whether it was taken. */
  private boolean offer(Budget slice) {
    Atoms decisions = news;
    news = null;
    Fraction limit = incumbent.costLimit();
    if (decisions == null
        || slice.isStopped()
        || (limit != null && bestCost > limit.doubleValue())) {
      return false;
    }
    MixedProblem problem = operations.problem;
    Budget budget =
        slice.whole().slice(COMPLETION_WORK + COMPLETION_WORK_PER_COLUMN * problem.columnCount());
    search.backtrack(0, false);
    boolean taken = false;
    if (completion.solve(decisions, budget) == LazyClauseSearch.Result.SOLUTION) {
      budget.spend(40L * (problem.columnCount() + (long) problem.rows().size()));
      taken = incumbent.offer(operations.withOrders(completion.solution()));
      budget.poll();
    }
    return taken;
  }
}
