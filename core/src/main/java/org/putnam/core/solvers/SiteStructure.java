package org.putnam.core.solvers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.putnam.core.base.Budget;
import org.putnam.core.base.Objectives;
import org.putnam.core.base.Sorting;
import org.putnam.core.problem.Literals;
import org.putnam.core.problem.Problem;

/**
 * A problem seen as choices among sites, such as facilities or bins. An item needs its site to be
 * open, and the site's own rows limit which of its items may be true together. Rows that fit no
 * kind are left out, so this is a relaxation.
 */
public final class SiteStructure extends ChoiceRows {
  /** The variable of a site that has none, and is always open. */
  public static final int ALWAYS_OPEN = -1;

  /** Bounds the memory, and the time between two looks at the limits. */
  private static final int MAX_TERMS = 1 << 23;

  /** The share of the variables that must be in sites, or a bound would ignore too much. */
  private static final double MIN_SHARE_IN_SITES = 0.7;

  /** The same for the choices, which the sites' own variables are seldom in. */
  private static final double MIN_SHARE_IN_CHOICES = 0.6;

  /** So many items must need a literal for it to be a site's. */
  private static final int MIN_ITEMS = 2;

  /** A place for items. */
  public static final class Site {
    /** The variable whose item opens the site, or {@link #ALWAYS_OPEN}. */
    public final int variable;

    /** The variables of its items. */
    public final IntArrayList members = new IntArrayList();

    /**
     * The rows that limit its items when it is open. Each is a knapsack: an item weighs the
     * coefficient of its negation, and the capacity is the row's {@link #slack}.
     */
    public final IntArrayList limits = new IntArrayList();

    Site(int variable) {
      this.variable = variable;
    }
  }

  public final List<Site> sites = new ArrayList<>();

  /** By variable: the site that it opens or is an item of, or -1. */
  public final int[] siteOf;

  /** The rows that have only the sites' own variables, such as a limit on their number. */
  public final IntArrayList siteRows = new IntArrayList();

  /** The number of terms in the rows of no kind. */
  public int sideTerms;

  private SiteStructure(Problem problem) {
    super(problem);
    siteOf = new int[problem.variableCount()];
    Arrays.fill(siteOf, -1);
  }

  /** Returns the structure, or null if the problem has none to speak of or a limit has struck. */
  public static @Nullable SiteStructure of(Problem problem, Budget budget) {
    if (!problem.isNarrow() || problem.termCount() > MAX_TERMS || !mayHaveSites(problem, budget)) {
      return null;
    }
    SiteStructure structure = new SiteStructure(problem);
    structure.findOpenings(budget);
    structure.findPlainKnapsacks();
    int inSites = 0;
    for (Site site : structure.sites) {
      inSites += site.members.size() + (site.variable == ALWAYS_OPEN ? 0 : 1);
    }
    if (structure.sites.size() < 2
        || inSites < MIN_SHARE_IN_SITES * problem.variableCount()
        || budget.isStopped()) {
      return null;
    }
    structure.classifyRows(budget);
    structure.completeItems(structure.siteOf, structure.sites.size());
    int inChoices = 0;
    for (Choice choice : structure.choices) {
      inChoices += choice.variables.length;
    }
    return inChoices < MIN_SHARE_IN_CHOICES * problem.variableCount() || budget.isStopped()
        ? null
        : structure;
  }

  /** Tells from the rows' sizes alone whether half the variables can be in choices and in sites. */
  private static boolean mayHaveSites(Problem problem, Budget budget) {
    long clauseTerms = 0;
    long atMostOneTerms = 0;
    long links = 0;
    for (int row = 0; row < problem.rowCount(); row++) {
      int size = problem.size(row);
      if (size == 2) {
        links++;
      } else if (problem.degree(row) == 1) {
        clauseTerms += size;
      } else if (isAtMostOne(problem, row)) {
        atMostOneTerms += size;
      } else {
        links += size;
      }
    }
    budget.spend(problem.rowCount() / 2);
    int variables = problem.variableCount();
    return 2 * links >= variables
        && 2 * (clauseTerms + atMostOneTerms) >= variables
        && clauseTerms <= 2L * variables;
  }

  /** Returns by how much a row's coefficients together exceed its degree. */
  public long slack(int row) {
    long slack = -problem.degree(row);
    for (int k = problem.start(row); k < problem.end(row); k++) {
      slack += problem.coefficient(k);
    }
    return slack;
  }

  /** Returns whether the variable is one that opens a site. */
  public boolean opensSite(int variable) {
    return siteOf[variable] >= 0 && sites.get(siteOf[variable]).variable == variable;
  }

  /** Returns what it costs to open a site. */
  public long fixedCost(Site site) {
    return site.variable == ALWAYS_OPEN ? 0 : costs[site.variable];
  }

  /**
   * Finds the sites that have a variable. An item goes to the most needed literal that it needs.
   */
  private void findOpenings(Budget budget) {
    IntArrayList needs = findNeeds(budget);
    int[] needers = new int[2 * items.length];
    for (int i = 0; i < needs.size(); i += 2) {
      needers[needs.getInt(i + 1)]++;
    }
    int[] needed = new int[items.length];
    Arrays.fill(needed, -1);
    for (int i = 0; i < needs.size(); i += 2) {
      offerOpening(needs.getInt(i), needs.getInt(i + 1), needers, needed);
    }
    for (int variable = 0; variable < items.length; variable++) {
      int opening = needed[variable];
      if (opening >= 0 && siteOf[Literals.variable(opening)] < 0) {
        items[Literals.variable(opening)] = opening;
        siteOf[Literals.variable(opening)] = sites.size();
        sites.add(new Site(Literals.variable(opening)));
      }
    }
    for (int variable = 0; variable < items.length; variable++) {
      int opening = needed[variable];
      if (siteOf[variable] < 0 && opening >= 0 && items[Literals.variable(opening)] == opening) {
        siteOf[variable] = siteOf[Literals.variable(opening)];
        sites.get(siteOf[variable]).members.add(variable);
      }
    }
    budget.spend(needs.size() + 2L * items.length);
  }

  /** Makes the opening what the item's variable needs, if more need it than the one so far. */
  private void offerOpening(int item, int opening, int[] needers, int[] needed) {
    int variable = Literals.variable(item);
    int rival = needed[variable] < 0 ? 0 : needers[needed[variable]];
    // A site's own variable is needed more than anything that it needs.
    int own = Math.max(needers[item], needers[Literals.not(item)]);
    if (needers[opening] > Math.max(rival, own) && needers[opening] >= MIN_ITEMS) {
      needed[variable] = opening;
      items[variable] = item;
    }
  }

  /**
   * Returns pairs of a literal and one that it implies. They come from the clauses of two, and from
   * the knapsacks that one literal's being false fills up, as in {@code sum w x <= capacity y}.
   */
  private IntArrayList findNeeds(Budget budget) {
    IntArrayList needs = new IntArrayList();
    int[] costly = Objectives.costlyLiterals(problem);
    for (int row = 0; row < problem.rowCount(); row++) {
      findNeeds(row, costly, needs, budget);
    }
    budget.spend(problem.rowCount());
    return needs;
  }

  private void findNeeds(int row, int[] costly, IntArrayList needs, Budget budget) {
    int start = problem.start(row);
    if (problem.size(row) == 2 && problem.degree(row) == 1) {
      addNeeds(row, start, needs);
      addNeeds(row, start + 1, needs);
    } else if (!problem.isCardinality(row)) {
      // An item that is as heavy as the capacity fills it too, but its negation seldom costs.
      long slack = slack(row);
      int filling = problem.coefficient(start) >= slack ? start : -1;
      for (int k = start; k < problem.end(row) && problem.coefficient(k) >= slack; k++) {
        filling = costly[Literals.variable(problem.literal(k))] == problem.literal(k) ? k : filling;
      }
      if (filling >= 0) {
        addNeeds(row, filling, needs);
      }
      budget.spend(problem.size(row));
    }
  }

  /** If the literal of this term is false, then all the row's others must be true. */
  private void addNeeds(int row, int term, IntArrayList needs) {
    for (int k = problem.start(row); k < problem.end(row); k++) {
      if (k != term) {
        needs.add(Literals.not(problem.literal(k)));
        needs.add(problem.literal(term));
      }
    }
  }

  /** Makes a site that is always open of each knapsack whose variables are in no other site. */
  private void findPlainKnapsacks() {
    for (int row = 0; row < problem.rowCount(); row++) {
      boolean unused = !problem.isCardinality(row);
      for (int k = problem.start(row); k < problem.end(row) && unused; k++) {
        unused = siteOf[Literals.variable(problem.literal(k))] < 0;
      }
      if (unused) {
        Site site = new Site(ALWAYS_OPEN);
        for (int k = problem.start(row); k < problem.end(row); k++) {
          int variable = Literals.variable(problem.literal(k));
          items[variable] = Literals.not(problem.literal(k));
          siteOf[variable] = sites.size();
          site.members.add(variable);
        }
        sites.add(site);
      }
    }
  }

  /** Longer rows become choices first, so that a short side row does not take their place. */
  private void classifyRows(Budget budget) {
    long[] others = new long[problem.rowCount()];
    int count = 0;
    for (int row = 0; row < problem.rowCount() && !budget.isStopped(); row++) {
      if (isOfSites(row)) {
        siteRows.add(row);
      } else if (!tryInSite(row)) {
        others[count++] = ((long) -problem.size(row) << Integer.SIZE) + row;
      }
      budget.spend(2L * problem.size(row));
    }
    Sorting.sort(others, count, budget);
    for (int i = 0; i < count && !budget.isStopped(); i++) {
      int row = (int) others[i];
      sideTerms += problem.size(row) > 1 && tryChoice(row) ? 0 : problem.size(row);
      budget.spend(2L * problem.size(row));
    }
  }

  private boolean isOfSites(int row) {
    for (int k = problem.start(row); k < problem.end(row); k++) {
      if (!opensSite(Literals.variable(problem.literal(k)))) {
        return false;
      }
    }
    return true;
  }

  /** Takes a row of one site's negated items, and perhaps of the literal that opens it. */
  private boolean tryInSite(int row) {
    int index = siteOf[Literals.variable(problem.literal(problem.start(row)))];
    // A fixing would only make its site unlike the others.
    if (index < 0 || problem.size(row) == 1) {
      return false;
    }
    Site site = sites.get(index);
    boolean holdsWhenOpen = false;
    for (int k = problem.start(row); k < problem.end(row); k++) {
      int variable = Literals.variable(problem.literal(k));
      boolean opens = variable == site.variable;
      if (siteOf[variable] != index || opens != (problem.literal(k) == items[variable])) {
        return false;
      }
      holdsWhenOpen |= opens && problem.coefficient(k) >= problem.degree(row);
    }
    if (!holdsWhenOpen) {
      site.limits.add(row);
    }
    return true;
  }
}
