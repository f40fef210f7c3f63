package io.coopcache.internal.jcache;

import javax.cache.Cache;

/** What an iterator returns and a writer is given. */
record CacheEntry<K, V>(K key, V value) implements Cache.Entry<K, V> {
  @Override
  public K getKey() {
    return key;
  }

  @Override
  public V getValue() {
    return value;
  }

  @Override
  public <T> T unwrap(Class<T> type) {
    return UserCode.unwrap(this, type);
  }
}
