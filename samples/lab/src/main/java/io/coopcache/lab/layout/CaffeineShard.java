package io.coopcache.lab.layout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;

/** A real Caffeine cache, which evicts on the caller's thread. */
final class CaffeineShard implements Shard {
  private final Cache<Integer, Integer> cache;

  CaffeineShard(long capacity, boolean weighted) {
    Caffeine<Object, Object> builder = Caffeine.newBuilder().executor(Runnable::run);
    cache =
        weighted
            ? builder.maximumWeight(capacity).weigher((Integer key, Integer size) -> size).build()
            : builder.maximumSize(capacity).build();
  }

  @Override
  public boolean get(int key) {
    return cache.getIfPresent(key) != null;
  }

  @Override
  public void put(int key, int weight) {
    cache.put(key, weight);
  }

  @Override
  public void remove(int key) {
    cache.invalidate(key);
  }
}
