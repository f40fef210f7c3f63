package io.coopcache.internal.security;

/** Accepts each number at most once, in any order within a window. Not thread-safe. */
final class ReplayWindow {
  /** A frame overtaken by this many of its sender's later frames counts as lost. */
  static final int SIZE = 16_384;

  // One word more than the window, since the newest word is only partly in use.
  private final long[] seen = new long[SIZE / Long.SIZE + 1];
  private long highest = -1;
  private long lowest;

  void refuseBelow(long number) {
    lowest = number;
  }

  boolean accept(long number) {
    if (number < lowest || number <= highest - SIZE) {
      return false;
    }
    long word = number / Long.SIZE;
    if (number > highest) {
      long first = Math.max(Math.floorDiv(highest, Long.SIZE) + 1, word - seen.length + 1);
      for (long reused = first; reused <= word; reused++) {
        seen[(int) (reused % seen.length)] = 0;
      }
      highest = number;
    }
    int index = (int) (word % seen.length);
    long bit = 1L << (number % Long.SIZE);
    boolean fresh = (seen[index] & bit) == 0;
    seen[index] |= bit;
    return fresh;
  }
}
