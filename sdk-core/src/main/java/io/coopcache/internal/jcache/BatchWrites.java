package io.coopcache.internal.jcache;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import io.coopcache.internal.engine.Batch;
import io.coopcache.internal.engine.Engine;
import io.coopcache.internal.engine.Slot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.cache.CacheException;

/** The writes of many keys. Each key is atomic; the batch is not. */
final class BatchWrites<K, V> {
  private final Parts<K, V> parts;
  private final Engine<K, V> engine;
  private final Statistics statistics;

  BatchWrites(Parts<K, V> parts) {
    this.parts = parts;
    this.engine = parts.engine();
    this.statistics = parts.statistics();
  }

  /** A refused value fails the call once the other entries are written and its key is removed. */
  void putAll(Map<? extends K, ? extends V> entries) {
    long start = statistics.putTime.start();
    Map<K, V> values = new LinkedHashMap<>(requireNonNull(entries, "map"));
    values.keySet().forEach(parts.types()::checkKey);
    values.values().forEach(parts.types()::checkValue);

    Map<K, Object> packed = new LinkedHashMap<>();
    List<K> refused = new ArrayList<>();
    CacheException refusal = null;
    for (Map.Entry<K, V> entry : values.entrySet()) {
      try {
        packed.put(entry.getKey(), engine.pack(entry.getKey(), entry.getValue()));
      } catch (CacheException e) {
        refused.add(entry.getKey());
        refusal = refusal == null ? e : refusal;
      }
    }
    if (refusal != null) {
      engine.removeAll(refused);
    }
    if (parts.putsBlindly()) {
      engine.putAll(packed, parts.expiry().ttlOfAnyWrite);
      statistics.onPuts(packed.size());
    } else {
      putLocked(values, packed);
    }
    if (refusal != null) {
      throw refusal;
    }
    statistics.putTime.stop(start, values.size());
  }

  void removeAll(List<K> keys) {
    long start = statistics.removeTime.start();
    if (parts.removesBlindly()) {
      statistics.onRemovals(engine.removeAll(keys));
    } else {
      removeLocked(keys, false);
    }
    statistics.removeTime.stop(start, keys.size());
  }

  void removeAll() {
    if (!parts.removesBlindly()) {
      Iterators.partition(engine.keys(), Batch.MAX_KEYS_PER_ROUND)
          .forEachRemaining(round -> removeLocked(round, true));
    } else if (statistics.isEnabled()) {
      statistics.onRemovals(engine.count());
    }
    // Spring's clear comes here. Going key by key alone would spare a load that is under way, and
    // the entries that this member cannot decode.
    engine.clear();
  }

  private void putLocked(Map<K, V> values, Map<K, Object> packed) {
    try (Batch<K, V> batch = engine.lockAll(packed.keySet())) {
      for (var slots = batch.next(); !slots.isEmpty(); slots = batch.next()) {
        try (var edit = new Edit<>(parts, slots)) {
          var outcome = parts.writer().writeAll(keysOf(slots), values);
          for (Slot<K, V> slot : slots) {
            if (!outcome.unwritten().contains(slot.key())) {
              edit.put(slot, requireNonNull(packed.get(slot.key())));
            }
          }
          outcome.throwIfFailed();
        }
      }
    }
  }

  private void removeLocked(List<K> keys, boolean onlyPresent) {
    try (Batch<K, V> batch = engine.lockAll(keys)) {
      for (var slots = batch.next(); !slots.isEmpty(); slots = batch.next()) {
        try (var edit = new Edit<>(parts, slots)) {
          var chosen = slots.stream().filter(slot -> !onlyPresent || slot.value() != null).toList();
          if (!chosen.isEmpty()) {
            var outcome = parts.writer().deleteAll(keysOf(chosen));
            for (Slot<K, V> slot : chosen) {
              if (!outcome.unwritten().contains(slot.key())) {
                edit.remove(slot);
              }
            }
            outcome.throwIfFailed();
          }
        }
      }
    }
  }

  private List<K> keysOf(List<Slot<K, V>> slots) {
    return slots.stream().map(Slot::key).toList();
  }
}
