package io.coopcache.internal.engine;

import java.util.function.Supplier;
import javax.cache.event.EventType;
import org.jspecify.annotations.Nullable;

/**
 * Hears of expiry, and of other members' writes, in order for each key. Called under the engine's
 * lock, so it must not block, and must leave the suppliers, which may decode, to another thread.
 */
public interface Observer<K, V> {
  void onChange(
      EventType type,
      long keyHash,
      Supplier<K> key,
      @Nullable Supplier<V> value,
      @Nullable Supplier<V> oldValue);
}
