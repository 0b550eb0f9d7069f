package org.putnam.model.io.mps;

import org.jspecify.annotations.Nullable;
import org.putnam.model.io.text.TextInput;

/**
 * The short words last read, by their hash. Most words of an MPS file are names and numbers that it
 * has just used, and the same string again costs neither decoding nor hashing.
 */
final class RecentWords {
  /** A power of two, small enough for the table to stay in the processor's cache. */
  private static final int SLOTS = 1 << 10;

  /** The room for one word. A longer one is decoded each time. */
  private static final int WORD_BYTES = 16;

  private final @Nullable String[] words = new String[SLOTS];
  private final byte[] lengths = new byte[SLOTS];
  private final byte[] letters = new byte[SLOTS * WORD_BYTES];

  /** Returns what {@link TextInput#decode} would. Equal bytes must come with an equal hash. */
  String decode(byte[] bytes, int from, int length, int hash) {
    if (length > WORD_BYTES) {
      return TextInput.decode(bytes, from, length);
    }
    int slot = hash & (SLOTS - 1);
    int differences = lengths[slot] ^ length;
    for (int i = 0, at = slot * WORD_BYTES; i < length; i++, at++) {
      differences |= letters[at] ^ bytes[from + i];
      letters[at] = bytes[from + i];
    }
    String word = words[slot];
    if (word == null || differences != 0) {
      word = TextInput.decode(bytes, from, length);
      words[slot] = word;
      lengths[slot] = (byte) length;
    }
    return word;
  }
}
