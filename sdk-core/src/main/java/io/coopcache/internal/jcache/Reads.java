package io.coopcache.internal.jcache;

import io.coopcache.internal.engine.Batch;
import io.coopcache.internal.engine.Engine;
import io.coopcache.internal.engine.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads, and the loads that they lead to. Arguments have been checked. */
final class Reads<K, V> {
  private final Parts<K, V> parts;
  private final Engine<K, V> engine;
  private final Statistics statistics;
  private final boolean accessChangesExpiry;
  private final @Nullable Loader<K, V> readThrough;

  Reads(Parts<K, V> parts, @Nullable Loader<K, V> readThrough) {
    this.parts = parts;
    this.engine = parts.engine();
    this.statistics = parts.statistics();
    this.accessChangesExpiry = parts.expiry().changesOnAccess;
    this.readThrough = readThrough;
  }

  @Nullable V get(K key) {
    long start = statistics.getTime.start();
    V value = hit(key);
    if (value == null) {
      if (readThrough != null) {
        // JCache leaves the time of a load out of the average get.
        return load(key, readThrough, start);
      }
      value = found(key, engine.find(key));
    }
    statistics.getTime.stop(start, 1);
    return value;
  }

  /** This member's own copy, counted as an access if there is one. */
  @Nullable V hit(K key) {
    V value = engine.hit(key);
    if (value != null) {
      statistics.onLocalHit();
      if (accessChangesExpiry) {
        parts.onAccess(key);
      }
    }
    return value;
  }

  Map<K, V> getAll(List<K> keys) {
    long start = statistics.getTime.start();
    Map<K, V> values = new HashMap<>();
    List<K> missing = new ArrayList<>();
    for (K key : keys) {
      V value = hit(key);
      if (value == null) {
        missing.add(key);
      } else {
        values.put(key, value);
      }
    }
    if (readThrough == null && !missing.isEmpty()) {
      values.putAll(engine.findAll(missing));
      missing.forEach(key -> found(key, values.get(key)));
    }
    statistics.getTime.stop(start, keys.size());
    if (readThrough != null && !missing.isEmpty()) {
      load(engine.claimAll(missing), readThrough, false, values);
    }
    return values;
  }

  void loadAll(List<K> keys, boolean replace, Loader<K, V> loader) {
    load(replace ? engine.lockAll(keys) : engine.claimAll(keys), loader, replace, null);
  }

  /** Counts a read that this member's copy did not answer. */
  @Nullable V found(K key, @Nullable V value) {
    statistics.onLookup(value != null);
    if (value != null) {
      parts.onAccess(key);
    }
    return value;
  }

  private @Nullable V load(K key, Loader<K, V> loader, long start) {
    parts.types().checkKey(key);
    Slot<K, V> slot = engine.claim(key);
    try (var edit = new Edit<>(parts, List.of(slot))) {
      statistics.getTime.stop(start, 1);
      V value = found(key, slot.value());
      if (value == null && !slot.isAbsentAtOrigin()) {
        value = loader.load(slot);
        if (value != null) {
          edit.keepLoaded(slot, value);
        }
      }
      return value;
    }
  }

  /** {@code values} takes the results of a read, and is null for a load that reads nothing. */
  private void load(
      Batch<K, V> batch, Loader<K, V> loader, boolean replace, @Nullable Map<K, V> values) {
    try (batch) {
      for (var slots = batch.next(); !slots.isEmpty(); slots = batch.next()) {
        try (var edit = new Edit<>(parts, slots)) {
          List<Slot<K, V>> wanted = new ArrayList<>();
          for (Slot<K, V> slot : slots) {
            V value = values == null ? slot.value() : found(slot.key(), slot.value());
            if ((value == null && !slot.isAbsentAtOrigin()) || replace) {
              wanted.add(slot);
            } else if (values != null && value != null) {
              values.put(slot.key(), value);
            }
          }
          Map<K, V> loaded = wanted.isEmpty() ? Map.of() : loader.loadAll(wanted);
          for (Slot<K, V> slot : wanted) {
            V value = loaded.get(slot.key());
            if (value == null) {
              slot.absentAtOrigin();
            } else {
              edit.keepLoaded(slot, value);
              if (values != null) {
                values.put(slot.key(), value);
              }
            }
          }
        }
      }
    }
  }
}
