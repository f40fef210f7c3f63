package io.coopcache.internal.jcache;

import io.coopcache.internal.engine.Batch;
import io.coopcache.internal.engine.Slot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.cache.CacheException;
import javax.cache.processor.EntryProcessor;
import javax.cache.processor.EntryProcessorException;
import javax.cache.processor.EntryProcessorResult;
import javax.cache.processor.MutableEntry;
import org.jspecify.annotations.Nullable;

/** Runs entry processors: once, on the caller's thread, while it holds the key. */
final class Processors<K, V> {
  /**
   * Spring's {@code @Cacheable(sync = true)} sends every call through this processor, which returns
   * the value or else computes and sets it. That is a read-through, and need not lock to read.
   */
  private static final String SPRING_VALUE_LOADER =
      "org.springframework.cache.jcache.JCacheCache$ValueLoaderEntryProcessor";

  private final Parts<K, V> parts;
  private final Reads<K, V> reads;
  private final Cycles<K> cycles;
  private final @Nullable Loader<K, V> readThrough;

  Processors(
      Parts<K, V> parts, Reads<K, V> reads, Cycles<K> cycles, @Nullable Loader<K, V> readThrough) {
    this.parts = parts;
    this.reads = reads;
    this.cycles = cycles;
    this.readThrough = readThrough;
  }

  <T> @Nullable T invoke(K key, EntryProcessor<K, V, T> processor, Object[] arguments) {
    if (processor.getClass().getName().equals(SPRING_VALUE_LOADER)) {
      V value = reads.hit(key);
      if (value != null) {
        return run(processor, new FoundEntry<>(key, value), arguments);
      }
      if (!parts.writer().isOn()) {
        return compute(key, processor, arguments);
      }
    }
    try (var edit = Edit.lock(parts, key)) {
      return process(edit, edit.slot(), processor, arguments);
    }
  }

  <T> Map<K, EntryProcessorResult<T>> invokeAll(
      List<K> keys, EntryProcessor<K, V, T> processor, Object[] arguments) {
    Map<K, EntryProcessorResult<T>> results = new HashMap<>();
    try (Batch<K, V> batch = parts.engine().lockAll(keys)) {
      for (var slots = batch.next(); !slots.isEmpty(); slots = batch.next()) {
        try (var edit = new Edit<>(parts, slots)) {
          for (Slot<K, V> slot : slots) {
            try {
              T result = process(edit, slot, processor, arguments);
              if (result != null) {
                results.put(slot.key(), () -> result);
              }
            } catch (CacheException e) {
              EntryProcessorException failure = wrap(e);
              results.put(
                  slot.key(),
                  () -> {
                    throw failure;
                  });
            }
          }
        }
      }
    }
    return results;
  }

  private <T> @Nullable T process(
      Edit<K, V> edit, Slot<K, V> slot, EntryProcessor<K, V, T> processor, Object[] arguments) {
    parts.statistics().onLookup(slot.value() != null);
    var entry = new ProcessedEntry<>(parts, slot, readThrough);
    T result = run(processor, entry, arguments);
    entry.applyTo(edit);
    return result;
  }

  private <T> @Nullable T compute(K key, EntryProcessor<K, V, T> processor, Object[] arguments) {
    Slot<K, V> slot = parts.engine().claim(key);
    try (var edit = new Edit<>(parts, List.of(slot))) {
      V value = reads.found(key, slot.value());
      if (value != null) {
        return run(processor, new FoundEntry<>(key, value), arguments);
      }
      var entry = new ProcessedEntry<>(parts, slot, null);
      long start = System.nanoTime();
      T result;
      cycles.enter(key);
      try {
        result = run(processor, entry, arguments);
      } finally {
        cycles.leave();
      }
      long nanos = System.nanoTime() - start;
      slot.loadedIn(nanos);
      parts.statistics().onLoads(1, nanos);
      if (slot.isHeld()) {
        entry.applyTo(edit);
      }
      return result;
    }
  }

  private <T> @Nullable T run(
      EntryProcessor<K, V, T> processor, MutableEntry<K, V> entry, Object[] arguments) {
    try {
      return processor.process(entry, arguments);
    } catch (VirtualMachineError e) {
      throw e;
    } catch (Throwable e) {
      UserCode.keepInterrupt(e);
      throw wrap(e);
    }
  }

  private static EntryProcessorException wrap(Throwable e) {
    return e instanceof EntryProcessorException known ? known : new EntryProcessorException(e);
  }

  /** An entry that was read without its lock. */
  private record FoundEntry<K, V>(K getKey, V getValue) implements MutableEntry<K, V> {
    @Override
    public boolean exists() {
      return true;
    }

    @Override
    public void remove() {
      throw new IllegalStateException(SPRING_VALUE_LOADER + " changed an entry that exists");
    }

    @Override
    public void setValue(V value) {
      remove();
    }

    @Override
    public <T> T unwrap(Class<T> type) {
      return UserCode.unwrap(this, type);
    }
  }
}
