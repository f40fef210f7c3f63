package io.coopcache.benchmarks.subject;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The calls that are timed. A JVM times one kind of subject, so the JIT sees through this. */
public interface Subject<V> {
  @Nullable V get(Long key);

  void put(Long key, V value);

  Map<Long, V> getAll(Set<Long> keys);

  void putAll(Map<Long, V> entries);

  /** Whether the key belongs to this member, in a grid that gives each key one place. */
  default boolean owns(Long key) {
    return false;
  }

  /** The reads that other members have answered, or -1 if it does not say. */
  default long peerHits() {
    return -1;
  }
}
