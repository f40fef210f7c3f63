package io.coopcache.internal.protocol;

import org.jspecify.annotations.Nullable;

/**
 * Hears of this member's own requests to one cache. Runs under the member's lock, perhaps while the
 * store is making room, so anything that sends or fetches goes through {@link Protocol#later}.
 */
public interface CacheWatcher {
  CacheWatcher NONE = new CacheWatcher() {};

  /** Local hits, some time after they happened. */
  default void onHits(HeldCopy copy, int count) {}

  /** A miss was answered from a copy, after hops of {@code cost} milliseconds. */
  default void onFound(Key key, Value value, float cost) {}

  /** A read found no copy in the group. */
  default void onMiss(Key key) {}

  /** This member loaded, wrote or removed the key, or its copy expired. */
  default void onChange(Key key, @Nullable Value value) {}

  /** Whether to keep a value that a read brings, whatever the policy thinks of it. */
  default boolean wants(Key key) {
    return false;
  }

  default void onKept(HeldCopy copy) {}
}
