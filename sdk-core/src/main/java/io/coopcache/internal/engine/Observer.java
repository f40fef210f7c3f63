package io.coopcache.internal.engine;

import java.util.function.Supplier;
import javax.cache.event.EventType;
import org.jspecify.annotations.Nullable;

/** Hears of expiry, and of other members' writes, in order for each key. */
public interface Observer<K, V> {
  /** A removal or an expiry has no value, and a creation no old value. */
  record Change<K, V>(K key, @Nullable V value, @Nullable V oldValue) {}

  /**
   * Called under the engine's lock, so it must not block.
   *
   * @param change decodes, so it is for another thread; gives null if it cannot
   * @param heard to be run once, on any thread, when the synchronous listeners have returned
   */
  void onChange(
      EventType type, long keyHash, Supplier<@Nullable Change<K, V>> change, Runnable heard);

  /** Whether the calling thread is running a listener. */
  boolean isInListener();
}
