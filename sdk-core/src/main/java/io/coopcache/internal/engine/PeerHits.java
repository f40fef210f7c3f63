package io.coopcache.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;

/** The reads that other members answered. */
final class PeerHits {
  private final Map<Integer, LongAdder> byLevel = new ConcurrentHashMap<>();
  private final DoubleAdder loadMillis = new DoubleAdder();
  private final DoubleAdder travelMillis = new DoubleAdder();

  void add(int level, float loadCost, float distance) {
    byLevel.computeIfAbsent(level, unused -> new LongAdder()).increment();
    loadMillis.add(loadCost);
    travelMillis.add(distance);
  }

  /** A count for each of at least {@code levels} levels, nearest first. */
  List<Long> counts(int levels) {
    int size = byLevel.keySet().stream().reduce(levels - 1, Math::max) + 1;
    List<Long> counts = new ArrayList<>(size);
    for (int level = 0; level < size; level++) {
      LongAdder count = byLevel.get(level);
      counts.add(count == null ? 0 : count.sum());
    }
    return counts;
  }

  /** A local hit is taken to save the mean of the load times that this member has heard of. */
  double savedMillis(Tally tally) {
    long known = tally.loads.sum() + byLevel.values().stream().mapToLong(LongAdder::sum).sum();
    double mean = known == 0 ? 0 : (tally.loadNanos.sum() / 1e6 + loadMillis.sum()) / known;
    return tally.localHits.sum() * mean + loadMillis.sum() - travelMillis.sum();
  }
}
