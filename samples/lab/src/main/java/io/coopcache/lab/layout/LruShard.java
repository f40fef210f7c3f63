package io.coopcache.lab.layout;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Exact LRU. */
final class LruShard implements Shard {
  private final Map<Integer, Integer> weights = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private long used;

  LruShard(long capacity) {
    this.capacity = capacity;
  }

  @Override
  public boolean get(int key) {
    return weights.get(key) != null;
  }

  @Override
  public void put(int key, int weight) {
    remove(key);
    if (weight > capacity) {
      return;
    }
    weights.put(key, weight);
    used += weight;
    for (Iterator<Integer> oldest = weights.values().iterator(); used > capacity; oldest.remove()) {
      used -= oldest.next();
    }
  }

  @Override
  public void remove(int key) {
    Integer weight = weights.remove(key);
    used -= weight == null ? 0 : weight;
  }
}
