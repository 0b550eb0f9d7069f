package org.putnam.model.io.content;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something about a file that its author should know.
 *
 * @param line counted from 1, or 0 if the cause has none
 * @param serious whether the answer may differ from what the author meant
 */
public record FileWarning(String file, int line, String text, boolean serious) {
  /** Returns the messages about a content and its rounded numbers, or only the serious ones. */
  public static List<String> messages(
      FileContent content, @Nullable RoundedNumbers rounded, boolean onlySerious) {
    List<FileWarning> all = new ArrayList<>(content.warnings);
    if (rounded != null) {
      all.addAll(rounded.warnings());
    }
    List<String> messages = new ArrayList<>();
    for (FileWarning warning : all) {
      if (warning.serious || !onlySerious) {
        messages.add(warning.message());
      }
    }
    return List.copyOf(messages);
  }

  /** Returns {@code file:line: text}. */
  public String message() {
    return file + (line > 0 ? ":" + line : "") + ": " + text;
  }
}
