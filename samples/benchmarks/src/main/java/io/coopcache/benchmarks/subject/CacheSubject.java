package io.coopcache.benchmarks.subject;

import io.coopcache.CoopCache;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.cache.Cache;
import org.jspecify.annotations.Nullable;

/** Any provider, through {@code javax.cache}. */
record CacheSubject<V>(Cache<Long, V> cache, Predicate<Long> owned) implements Subject<V> {
  CacheSubject(Cache<Long, V> cache) {
    this(cache, key -> false);
  }

  @Override
  public @Nullable V get(Long key) {
    return cache.get(key);
  }

  @Override
  public void put(Long key, V value) {
    cache.put(key, value);
  }

  @Override
  public Map<Long, V> getAll(Set<Long> keys) {
    return cache.getAll(keys);
  }

  @Override
  public void putAll(Map<Long, V> entries) {
    cache.putAll(entries);
  }

  @Override
  public boolean owns(Long key) {
    return owned.test(key);
  }

  @Override
  public long peerHits() {
    return cache instanceof CoopCache<Long, V> ours
        ? ours.statistics().peerHits().stream().mapToLong(Long::longValue).sum()
        : -1;
  }
}
