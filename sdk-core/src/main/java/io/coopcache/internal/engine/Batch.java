package io.coopcache.internal.engine;

import java.util.List;

/**
 * Slots for many keys, in rounds. A caller releases one round before asking for the next, so it
 * never waits for a key while it holds another, and two batches cannot deadlock.
 */
public interface Batch<K, V> extends AutoCloseable {
  /** Bounds the locks that one caller holds, and the requests that it has under way. */
  int MAX_KEYS_PER_ROUND = 1024;

  /** Waits for at least one slot. Empty once every key has had its turn. */
  List<Slot<K, V>> next();

  /** Gives up the keys that have not had their turn. */
  @Override
  default void close() {}
}
