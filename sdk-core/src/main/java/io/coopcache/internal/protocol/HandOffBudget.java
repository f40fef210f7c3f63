package io.coopcache.internal.protocol;

/** How fast one member may hand off victims, over all its caches. The rest are dropped. */
final class HandOffBudget {
  static final int MAX_COPIES_PER_SECOND = 20_000;
  static final int MAX_BYTES_PER_SECOND = 32 << 20;

  private static final long SECOND_NANOS = 1_000_000_000;

  /** When what was sent so far will have been paid for. */
  private long paidAt = Long.MIN_VALUE;

  /** Allows a burst of one second's worth. A copy larger than that goes, and later ones wait. */
  boolean spend(int bytes, long now) {
    paidAt = Math.max(paidAt, now);
    if (paidAt - now >= SECOND_NANOS) {
      return false;
    }
    paidAt +=
        Math.max(SECOND_NANOS / MAX_COPIES_PER_SECOND, SECOND_NANOS * bytes / MAX_BYTES_PER_SECOND);
    return true;
  }
}
