package org.putnam.cli;

import java.math.BigDecimal;
import java.util.Locale;
import org.putnam.model.Algorithm;
import org.putnam.model.Branching;
import org.putnam.model.io.ModelFile.Format;

/** The one definition of each option: its name, its help and the values it takes. */
enum CliOption {
  TIME_LIMIT("SECONDS", "Stop after this long, reading included."),
  WORK_LIMIT("N", "Stop after this much counted work, which does not depend on speed."),
  GAP("RATIO", "Stop once the gap is this or less: 0.01 is 1%."),
  THREADS("N", "Use at most this many threads (default: 1)."),
  ALGORITHM("NAME", "How to solve (default: automatic):"),
  BRANCHING("NAME", "What to branch on (default: automatic):"),
  SEED("N", "Seed the random choices (default: 0)."),
  DEFAULT_JIT("", "Leave the JVM's compilers as they are, which suits a long solve."),
  ALL("", "List every solution of the constraints, whatever the objective."),
  EXPLAIN("", "If there is no solution, list a minimal set of constraints in conflict."),
  SOLUTION("FILE", "Write the best solution as a .sol file, which SCIP and HiGHS read too."),
  PLOT("FILE.svg", "Draw the best value and the bound over time."),
  PROOF("FILE", "The VeriPB proof that solve writes (plain or .gz), or that verify checks."),
  QUIET("", "Print no comments and only the last objective value."),
  JSON("", "Print JSON."),
  COMPETITION("", "Use the v lines and exit codes (10, 20, 30 or 0) of the format's competition."),
  FRACTIONS("", "Read a rounded number such as 0.333333333333 as its fraction."),
  PORTABLE("", "Write only what other solvers agree on, with the names in comments."),
  FORMAT("NAME", "The model's format (default: by its name or content):"),
  TO("NAME", "The format to write (default: by the name):");

  /** What the help calls the value; empty for a switch. */
  final String label;

  private final String help;

  CliOption(String label, String help) {
    this.label = label;
    this.help = help;
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isSwitch() {
    return label.isEmpty();
  }

  String flag() {
    return "--" + word(this);
  }

  String help() {
    return choices().length == 0 ? help : help + " " + choiceWords() + ".";
  }

  private Enum<?>[] choices() {
    if (this == ALGORITHM) {
      return Algorithm.values();
    } else if (this == BRANCHING) {
      return Branching.values();
    }
    return this == FORMAT || this == TO ? Format.values() : new Enum<?>[0];
  }

  private String choiceWords() {
    StringBuilder words = new StringBuilder();
    for (Enum<?> choice : choices()) {
      words.append(words.length() == 0 ? "" : ", ").append(word(choice));
    }
    return words.toString();
  }

  /**
   * Returns the value that the text stands for: an enum constant, a {@code BigDecimal} or a file's
   * name.
   *
   * @throws IllegalArgumentException with what was expected, if there is none
   */
  Object parse(String text) {
    if (label.startsWith("FILE")) {
      if (text.isEmpty()) {
        throw refusal("the name of a file", text);
      }
      return text;
    }
    if (label.equals("NAME")) {
      for (Enum<?> choice : choices()) {
        if (word(choice).equalsIgnoreCase(text.replace('_', '-'))) {
          return choice;
        }
      }
      throw refusal("one of " + choiceWords(), text);
    }
    boolean whole = label.equals("N");
    long least = this == SEED ? Long.MIN_VALUE : this == THREADS ? 1 : 0;
    long most = this == THREADS ? 4096 : Long.MAX_VALUE;
    String wanted = whole ? "a whole number from " + least + " to " + most : "a number, 0 or more";
    BigDecimal value;
    try {
      value = new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw refusal(wanted, text);
    }
    if (value.compareTo(BigDecimal.valueOf(least)) < 0
        || (whole && value.compareTo(BigDecimal.valueOf(most)) > 0)
        || (whole && value.stripTrailingZeros().scale() > 0)) {
      throw refusal(wanted, text);
    }
    return value;
  }

  private IllegalArgumentException refusal(String wanted, String text) {
    return new IllegalArgumentException(flag() + " takes " + wanted + ", not '" + text + "'");
  }
}
