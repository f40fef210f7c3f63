package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;

/**
 * The use counts ({@link Copy#rate}) of copies that were lately replaced. The papers' objects are
 * read-only; without this, each write would send a popular key to the back of the queue.
 */
final class ReplacedCounts {
  /** A power of two. A later key takes over its slot. */
  private static final int SLOTS = 256;

  private final long[] keyHashes = new long[SLOTS];
  private final float[] counts = new float[SLOTS];

  void keep(Copy copy) {
    long keyHash = copy.keyHash();
    int slot = (int) keyHash & (SLOTS - 1);
    keyHashes[slot] = keyHash;
    counts[slot] = copy.rate;
  }

  /** The count of the copy that this one replaces, or else zero. */
  float take(Copy copy) {
    long keyHash = copy.keyHash();
    int slot = (int) keyHash & (SLOTS - 1);
    if (keyHashes[slot] != keyHash) {
      return 0;
    }
    float count = counts[slot];
    counts[slot] = 0;
    return count;
  }
}
