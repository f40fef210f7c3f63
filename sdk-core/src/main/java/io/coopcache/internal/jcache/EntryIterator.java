package io.coopcache.internal.jcache;

import java.util.Iterator;
import java.util.NoSuchElementException;
import javax.cache.Cache;
import org.jspecify.annotations.Nullable;

/** Reads each value when its turn comes, so that it is no older than a get's would be. */
final class EntryIterator<K, V> implements Iterator<Cache.Entry<K, V>> {
  private final Cache<K, V> cache;
  private final Parts<K, V> parts;
  private final Iterator<K> keys;
  private @Nullable CacheEntry<K, V> next;
  private @Nullable K last;

  EntryIterator(Cache<K, V> cache, Parts<K, V> parts) {
    this.cache = cache;
    this.parts = parts;
    this.keys = parts.engine().keys();
  }

  @Override
  public boolean hasNext() {
    while (next == null && !cache.isClosed() && keys.hasNext()) {
      K key = keys.next();
      V value = parts.engine().peek(key);
      if (value != null) {
        next = new CacheEntry<>(key, value);
      }
    }
    return next != null;
  }

  @Override
  public Cache.Entry<K, V> next() {
    CacheEntry<K, V> entry = hasNext() ? next : null;
    if (entry == null) {
      throw new NoSuchElementException();
    }
    next = null;
    last = entry.key();
    parts.statistics().onLookup(true);
    parts.onAccess(entry.key());
    return entry;
  }

  @Override
  public void remove() {
    if (last == null) {
      throw new IllegalStateException("remove() must follow next()");
    }
    cache.remove(last);
    last = null;
  }
}
