package io.coopcache.internal.jcache;

import io.coopcache.internal.engine.Tally;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import javax.cache.management.CacheStatisticsMXBean;

/** The statistics that JCache defines, as this member's callers saw them. */
final class Statistics implements CacheStatisticsMXBean {
  /** An average time, from a sample of calls: reading the clock costs more than a hit does. */
  final class Timer {
    private static final long NOT_TIMED = Long.MIN_VALUE;
    private static final int CALLS_PER_SAMPLE = 32;

    private final LongAdder nanos = new LongAdder();
    private final LongAdder operations = new LongAdder();
    private volatile boolean hasSample;

    long start() {
      return enabled && (!hasSample || ThreadLocalRandom.current().nextInt(CALLS_PER_SAMPLE) == 0)
          ? System.nanoTime()
          : NOT_TIMED;
    }

    void stop(long start, int count) {
      if (start != NOT_TIMED) {
        nanos.add(System.nanoTime() - start);
        operations.add(count);
        if (!hasSample) {
          hasSample = true;
        }
      }
    }

    private float meanMicros() {
      long count = operations.sum();
      return count == 0 ? 0 : nanos.sum() / 1000f / count;
    }

    private void clear() {
      nanos.reset();
      operations.reset();
      hasSample = false;
    }
  }

  final Timer getTime = new Timer();
  final Timer putTime = new Timer();
  final Timer removeTime = new Timer();

  private final Tally tally;
  private final LongSupplier evictions;
  private final LongAdder otherHits = new LongAdder();
  private final LongAdder misses = new LongAdder();
  private final LongAdder puts = new LongAdder();
  private final LongAdder removals = new LongAdder();
  private volatile long localHitsAtClear;
  private volatile long evictionsAtClear;
  private volatile boolean enabled;

  Statistics(Tally tally, LongSupplier evictions) {
    this.evictions = evictions;
    this.tally = tally;
  }

  void enable(boolean enabled) {
    this.enabled = enabled;
  }

  boolean isEnabled() {
    return enabled;
  }

  void onLocalHit() {
    if (enabled) {
      tally.localHits.increment();
    }
  }

  /** A read that this member's copy did not answer, or the read that is part of a write. */
  void onLookup(boolean found) {
    if (enabled) {
      (found ? otherHits : misses).increment();
    }
  }

  void onPuts(int count) {
    if (enabled) {
      puts.add(count);
    }
  }

  void onRemovals(int count) {
    if (enabled) {
      removals.add(count);
    }
  }

  void onLoads(int count, long nanos) {
    tally.loads.add(count);
    tally.loadNanos.add(nanos);
  }

  @Override
  public void clear() {
    localHitsAtClear = tally.localHits.sum();
    evictionsAtClear = evictions.getAsLong();
    otherHits.reset();
    misses.reset();
    puts.reset();
    removals.reset();
    getTime.clear();
    putTime.clear();
    removeTime.clear();
  }

  @Override
  public long getCacheHits() {
    return tally.localHits.sum() - localHitsAtClear + otherHits.sum();
  }

  @Override
  public float getCacheHitPercentage() {
    return percentage(getCacheHits(), getCacheMisses());
  }

  @Override
  public long getCacheMisses() {
    return misses.sum();
  }

  @Override
  public float getCacheMissPercentage() {
    return percentage(getCacheMisses(), getCacheHits());
  }

  @Override
  public long getCacheGets() {
    return getCacheHits() + getCacheMisses();
  }

  @Override
  public long getCachePuts() {
    return puts.sum();
  }

  @Override
  public long getCacheRemovals() {
    return removals.sum();
  }

  @Override
  public long getCacheEvictions() {
    return evictions.getAsLong() - evictionsAtClear;
  }

  @Override
  public float getAverageGetTime() {
    return getTime.meanMicros();
  }

  @Override
  public float getAveragePutTime() {
    return putTime.meanMicros();
  }

  @Override
  public float getAverageRemoveTime() {
    return removeTime.meanMicros();
  }

  private static float percentage(long part, long rest) {
    return part == 0 ? 0 : (float) part / (part + rest) * 100;
  }
}
