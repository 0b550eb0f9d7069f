package org.putnam.prelink;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Code that is not rewritten. It has its own file, as javac keeps one class of switch arrays for
 * each.
 */
public final class SamplesLeftAlone {
  private SamplesLeftAlone() {}

  public static List<Object> results() {
    Supplier<String> serializable = (Supplier<String> & Serializable) () -> "kept";
    List<Object> results = new ArrayList<>(List.of(serializable instanceof Serializable));
    for (TimeUnit unit : TimeUnit.values()) {
      results.add(
          switch (unit) {
            case DAYS -> 1;
            case SECONDS -> 2;
            default -> 3;
          });
    }
    return results;
  }
}
