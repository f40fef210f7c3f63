package io.coopcache.internal.jcache;

import io.coopcache.internal.engine.Engine;
import io.coopcache.internal.engine.Slot;
import java.util.Objects;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/** The writes of one key. Arguments have been checked. */
final class Writes<K, V> {
  private final Parts<K, V> parts;
  private final Engine<K, V> engine;
  private final Statistics statistics;

  Writes(Parts<K, V> parts) {
    this.parts = parts;
    this.engine = parts.engine();
    this.statistics = parts.statistics();
  }

  void put(K key, V value) {
    long start = statistics.putTime.start();
    if (parts.putsBlindly()) {
      engine.put(key, packOrRemove(key, value), parts.expiry().ttlOfAnyWrite);
      statistics.onPuts(1);
    } else {
      try (var edit = Edit.lock(parts, key)) {
        edit.write(edit.slot(), value);
      }
    }
    statistics.putTime.stop(start, 1);
  }

  @Nullable V getAndPut(K key, V value) {
    long start = statistics.putTime.start();
    try (var edit = Edit.lock(parts, key)) {
      V old = read(edit.slot());
      edit.write(edit.slot(), value);
      return old;
    } finally {
      statistics.putTime.stop(start, 1);
    }
  }

  boolean putIfAbsent(K key, V value) {
    long start = statistics.putTime.start();
    try (var edit = Edit.lock(parts, key)) {
      if (read(edit.slot()) != null) {
        return false;
      }
      edit.write(edit.slot(), value);
      return true;
    } finally {
      statistics.putTime.stop(start, 1);
    }
  }

  @Nullable V getAndReplace(K key, V value) {
    long start = statistics.putTime.start();
    try (var edit = Edit.lock(parts, key)) {
      V old = read(edit.slot());
      if (old != null) {
        edit.write(edit.slot(), value);
      }
      return old;
    } finally {
      statistics.putTime.stop(start, 1);
    }
  }

  boolean replace(K key, V expected, V value) {
    long start = statistics.putTime.start();
    try (var edit = Edit.lock(parts, key)) {
      if (!holds(edit.slot(), expected)) {
        return false;
      }
      edit.write(edit.slot(), value);
      return true;
    } finally {
      statistics.putTime.stop(start, 1);
    }
  }

  boolean remove(K key) {
    long start = statistics.removeTime.start();
    boolean existed;
    if (parts.removesBlindly()) {
      existed = engine.remove(key);
      statistics.onRemovals(existed ? 1 : 0);
    } else {
      try (var edit = Edit.lock(parts, key)) {
        existed = edit.slot().value() != null;
        edit.delete(edit.slot());
      }
    }
    statistics.removeTime.stop(start, 1);
    return existed;
  }

  boolean remove(K key, V expected) {
    long start = statistics.removeTime.start();
    try (var edit = Edit.lock(parts, key)) {
      if (!holds(edit.slot(), expected)) {
        return false;
      }
      edit.delete(edit.slot());
      return true;
    } finally {
      statistics.removeTime.stop(start, 1);
    }
  }

  @Nullable V getAndRemove(K key) {
    long start = statistics.removeTime.start();
    try (var edit = Edit.lock(parts, key)) {
      V old = read(edit.slot());
      edit.delete(edit.slot());
      return old;
    } finally {
      statistics.removeTime.stop(start, 1);
    }
  }

  private Object packOrRemove(K key, V value) {
    try {
      return engine.pack(key, value);
    } catch (CacheException refusal) {
      try {
        engine.remove(key);
      } catch (CacheException e) {
        refusal.addSuppressed(e);
      }
      throw refusal;
    }
  }

  private @Nullable V read(Slot<K, V> slot) {
    statistics.onLookup(slot.value() != null);
    return slot.value();
  }

  /** A comparison that fails counts as an access. */
  private boolean holds(Slot<K, V> slot, V expected) {
    V value = read(slot);
    if (value == null) {
      return false;
    }
    // A stored array is a copy, so by identity it could never match.
    if (Objects.deepEquals(expected, value)) {
      return true;
    }
    parts.onLockedAccess(slot);
    return false;
  }
}
