package io.coopcache.benchmarks.subject;

/** A started contender. Its caches are bounded by entries, never expire, and keep no statistics. */
public interface Provider extends AutoCloseable {
  <V> Subject<V> create(String name, Class<V> valueType, int maxEntries);

  @Override
  default void close() {}
}
