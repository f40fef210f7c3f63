package io.coopcache.internal.engine;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.CopyTable;
import io.coopcache.internal.store.IndexedCopy;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/** An entry of a cache that is alone. Its value may be replaced without the store's lock. */
final class LocalCopy<K> extends IndexedCopy {
  private static final AtomicReferenceFieldUpdater<Copy, Object> VALUE =
      AtomicReferenceFieldUpdater.newUpdater(Copy.class, Object.class, "value");

  /** Stands in for the value while the key is locked, which turns {@link #tryReplace} away. */
  private record Pinned(Object packed) {}

  LocalCopy(K key, Object packed, long deadline, int bytes, float cost) {
    super(packed, deadline, bytes, cost);
    indexBy(key);
  }

  @SuppressWarnings("unchecked") // The constructor was given it.
  K key() {
    return (K) Objects.requireNonNull(indexKey());
  }

  static long hash(Object key) {
    return widen(CopyTable.hash(key));
  }

  private static long widen(int narrow) {
    long hash = narrow * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
    return hash ^ (hash >>> 32);
  }

  @Override
  public long keyHash() {
    return widen(indexHash());
  }

  /** Null once the copy is retired. */
  @Nullable Object packed() {
    Object held = value;
    return held instanceof Pinned pinned ? pinned.packed : held;
  }

  /** Fails if the copy is retired or pinned. Safe on any thread. */
  boolean tryReplace(Object packed) {
    Object held = value;
    return held != null && !(held instanceof Pinned) && VALUE.compareAndSet(this, held, packed);
  }

  /** Under the store's lock, of a copy that is not retired. */
  void set(Object packed, boolean pinned) {
    value = pinned ? new Pinned(packed) : packed;
  }

  /** Under the store's lock, of a copy that is not retired. */
  void pin() {
    Object held;
    do {
      held = value;
    } while (held != null && !VALUE.compareAndSet(this, held, new Pinned(held)));
  }

  /** Under the store's lock. */
  void unpin() {
    if (value instanceof Pinned pinned) {
      value = pinned.packed;
    }
  }
}
