package io.coopcache.internal.jcache;

import io.coopcache.internal.engine.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.cache.integration.CacheLoader;
import javax.cache.integration.CacheLoaderException;
import org.jspecify.annotations.Nullable;

/** Calls the user's loader, times it, and ends a cycle of loads with an error. */
final class Loader<K, V> {
  private final CacheLoader<K, V> loader;
  private final Statistics statistics;
  private final Cycles<K> cycles;

  Loader(CacheLoader<K, V> loader, Statistics statistics, Cycles<K> cycles) {
    this.loader = loader;
    this.statistics = statistics;
    this.cycles = cycles;
  }

  @Nullable V load(Slot<K, V> slot) {
    List<Slot<K, V>> slots = List.of(slot);
    long start = System.nanoTime();
    cycles.enter(slot.key());
    try {
      V value = loader.load(slot.key());
      if (value == null) {
        slot.absentAtOrigin();
      }
      return value;
    } catch (Exception e) {
      throw fail(slots, e);
    } finally {
      cycles.leave();
      record(slots, start);
    }
  }

  Map<K, V> loadAll(List<Slot<K, V>> slots) {
    List<K> keys = new ArrayList<>();
    slots.forEach(slot -> keys.add(slot.key()));
    long start = System.nanoTime();
    cycles.enterAll(keys);
    try {
      Map<K, V> loaded = loader.loadAll(keys);
      return loaded == null ? Map.of() : loaded;
    } catch (Exception e) {
      throw fail(slots, e);
    } finally {
      cycles.leave();
      record(slots, start);
    }
  }

  void close() {
    UserCode.close(loader);
  }

  private void record(List<Slot<K, V>> slots, long start) {
    long nanos = System.nanoTime() - start;
    statistics.onLoads(slots.size(), nanos);
    slots.forEach(slot -> slot.loadedIn(nanos / slots.size()));
  }

  private CacheLoaderException fail(List<Slot<K, V>> slots, Exception e) {
    UserCode.keepInterrupt(e);
    // An interrupt is this caller's affair: one of those who wait takes over the load.
    if (!Thread.currentThread().isInterrupted()) {
      slots.forEach(slot -> slot.fail(e));
    }
    return e instanceof CacheLoaderException known ? known : new CacheLoaderException(e);
  }
}
