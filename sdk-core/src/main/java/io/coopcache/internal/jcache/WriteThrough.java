package io.coopcache.internal.jcache;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.cache.Cache;
import javax.cache.integration.CacheWriter;
import javax.cache.integration.CacheWriterException;
import org.jspecify.annotations.Nullable;

/** Calls the user's writer, if there is one. The caller holds the keys' locks. */
final class WriteThrough<K, V> {
  /** How a batch ended: the keys that the writer did not get to, and why. */
  record Outcome<K>(Set<K> unwritten, @Nullable CacheWriterException failure) {
    void throwIfFailed() {
      if (failure != null) {
        throw failure;
      }
    }
  }

  private final @Nullable CacheWriter<K, V> writer;

  @SuppressWarnings("unchecked") // A writer only consumes keys and values.
  WriteThrough(@Nullable CacheWriter<? super K, ? super V> writer) {
    this.writer = (CacheWriter<K, V>) writer;
  }

  boolean isOn() {
    return writer != null;
  }

  void write(K key, V value) {
    if (writer != null) {
      try {
        writer.write(new CacheEntry<>(key, value));
      } catch (Exception e) {
        throw wrap(e);
      }
    }
  }

  void delete(K key) {
    if (writer != null) {
      try {
        writer.delete(key);
      } catch (Exception e) {
        throw wrap(e);
      }
    }
  }

  Outcome<K> writeAll(List<K> keys, Map<K, V> values) {
    if (writer != null) {
      Collection<Cache.Entry<? extends K, ? extends V>> entries = new ArrayList<>();
      keys.forEach(key -> entries.add(new CacheEntry<>(key, requireNonNull(values.get(key)))));
      try {
        writer.writeAll(entries);
      } catch (Exception e) {
        Set<K> unwritten = new HashSet<>();
        entries.forEach(entry -> unwritten.add(entry.getKey()));
        return new Outcome<>(unwritten, wrap(e));
      }
    }
    return new Outcome<>(Set.of(), null);
  }

  Outcome<K> deleteAll(List<K> keys) {
    if (writer != null) {
      Set<K> undeleted = new HashSet<>(keys);
      try {
        writer.deleteAll(undeleted);
      } catch (Exception e) {
        return new Outcome<>(undeleted, wrap(e));
      }
    }
    return new Outcome<>(Set.of(), null);
  }

  void close() {
    UserCode.close(writer);
  }

  private static CacheWriterException wrap(Exception e) {
    UserCode.keepInterrupt(e);
    return e instanceof CacheWriterException known ? known : new CacheWriterException(e);
  }
}
