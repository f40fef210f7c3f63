package io.coopcache.internal.engine;

import io.coopcache.internal.codec.Copier;
import io.coopcache.internal.settings.CacheSettings;
import io.coopcache.internal.store.Room;

/**
 * How a cache that is alone holds keys and values. Whether a value needs copying is decided when it
 * is written, so the usual hit returns what it finds.
 */
final class LocalForm<K, V> {
  /** A value that is copied for each reader, or whose size counts. */
  private record Boxed(Object value, boolean mutable, int bytes) {}

  private final String cache;
  private final Copier keys;
  private final Copier values;
  private final Room room;
  private final boolean byValue;

  LocalForm(String cache, CacheSettings settings, boolean byValue) {
    this.cache = cache;
    this.keys = settings.keys().copier();
    this.values = settings.values().copier();
    this.room = settings.room();
    this.byValue = byValue;
  }

  Object pack(K key, V value) {
    boolean mutable = byValue && !Copier.isImmutable(value);
    Object own = mutable ? values.copy(value) : value;
    if (!room.countsBytes()) {
      return mutable ? new Boxed(own, true, 0) : own;
    }
    long bytes = (long) keys.sizeOf(key) + values.sizeOf(own);
    if (bytes > Math.min(room.maxBytes(), Integer.MAX_VALUE)) {
      throw Refusals.tooLarge(cache, value, bytes, room.maxBytes());
    }
    return new Boxed(own, mutable, (int) bytes);
  }

  @SuppressWarnings("unchecked") // Only values are packed.
  V unpack(Object packed) {
    if (packed instanceof Boxed boxed) {
      return (V) (boxed.mutable ? values.copy(boxed.value) : boxed.value);
    }
    return (V) packed;
  }

  K copyOf(K key) {
    return byValue ? keys.copy(key) : key;
  }

  /** Zero unless the room counts bytes. */
  static int bytes(Object packed) {
    return packed instanceof Boxed boxed ? boxed.bytes : 0;
  }

  /** The same value, without a box that only carried its size. */
  static Object trimmed(Object packed) {
    return packed instanceof Boxed boxed && !boxed.mutable ? boxed.value : packed;
  }
}
