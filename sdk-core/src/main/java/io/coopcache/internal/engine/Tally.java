package io.coopcache.internal.engine;

import java.util.concurrent.atomic.LongAdder;

/** What happened to one cache on this member. The counts only grow. */
public final class Tally {
  /** Counted only while statistics are enabled, since counting would double the cost of a hit. */
  public final LongAdder localHits = new LongAdder();

  public final LongAdder loads = new LongAdder();
  public final LongAdder loadNanos = new LongAdder();
  final LongAdder undecodable = new LongAdder();

  /** What a load has taken on average, or zero before the first. */
  double meanLoadMillis() {
    long count = loads.sum();
    return count == 0 ? 0 : loadNanos.sum() / 1e6 / count;
  }
}
