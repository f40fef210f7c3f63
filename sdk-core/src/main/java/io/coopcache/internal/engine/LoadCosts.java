package io.coopcache.internal.engine;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongSupplier;

/**
 * Learns what values cost to get from the origin. Callers that use no loader show it too, by the
 * time from a miss to the put of that key.
 *
 * <p>Misses wait in a fixed table, each as a tag of its key's hash above its time in microseconds.
 * A collision loses one measurement, and that put gets the usual cost.
 */
final class LoadCosts {
  /** A put that comes later than this after the miss has nothing to do with it. */
  static final long MAX_MISS_TO_PUT_MICROS = 10_000_000;

  /** Times below this are noise, and would rank copies by chance. */
  static final float MIN_COST_MILLIS = 0.05f;

  private static final float FIRST_GUESS_MILLIS = 1;
  private static final int PENDING_MISSES = 512;
  private static final long TIME_MASK = (1L << 40) - 1;

  private final AtomicLongArray misses = new AtomicLongArray(PENDING_MISSES);
  private final Tally tally;
  private final LongSupplier clock;

  /** A moving average. Racy on purpose: a lost update does no harm. */
  private float usualMillis;

  LoadCosts(Tally tally, LongSupplier clock) {
    this.tally = tally;
    this.clock = clock;
  }

  void onMiss(long keyHash) {
    misses.lazySet(index(keyHash), tag(keyHash) | (micros() & TIME_MASK));
  }

  /** The cost in milliseconds of a value that is being put. */
  float ofPut(long keyHash) {
    int index = index(keyHash);
    long miss = misses.get(index);
    if ((miss & ~TIME_MASK) == tag(keyHash)) {
      misses.lazySet(index, 0);
      long elapsed = (micros() - miss) & TIME_MASK;
      if (elapsed <= MAX_MISS_TO_PUT_MICROS) {
        tally.loads.increment();
        tally.loadNanos.add(elapsed * 1000);
        return ofLoad(elapsed * 1000);
      }
    }
    return usualMillis == 0 ? FIRST_GUESS_MILLIS : usualMillis;
  }

  /** The cost in milliseconds of a value that took this long to load. */
  float ofLoad(long nanos) {
    float millis = Math.max(MIN_COST_MILLIS, nanos / 1e6f);
    usualMillis = usualMillis == 0 ? millis : usualMillis + (millis - usualMillis) / 16;
    return millis;
  }

  private long micros() {
    return clock.getAsLong() / 1000;
  }

  private static int index(long keyHash) {
    return (int) keyHash & (PENDING_MISSES - 1);
  }

  /** Never zero, which marks a free place. */
  private static long tag(long keyHash) {
    return (keyHash & ~TIME_MASK) | Long.MIN_VALUE;
  }
}
