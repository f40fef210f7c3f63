package io.coopcache.internal.jcache;

import static java.util.Objects.requireNonNull;

import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import javax.cache.configuration.CacheEntryListenerConfiguration;

/** What can change in an open cache's configuration: its listeners, statistics and beans. */
final class Administration<K, V> {
  private final ReentrantLock lock = new ReentrantLock();
  private final Beans beans;
  private final Statistics statistics;
  private final Listeners<K, V> listeners;

  /** Replaced as a whole, and never changed once it is here. */
  private volatile CoopCacheConfiguration<K, V> configuration;

  private boolean closed;

  Administration(
      CoopCache<K, V> cache,
      CoopCacheConfiguration<K, V> configuration,
      Statistics statistics,
      Listeners<K, V> listeners) {
    this.beans = new Beans(cache);
    this.configuration = configuration;
    this.statistics = statistics;
    this.listeners = listeners;
  }

  void start() {
    configuration.getCacheEntryListenerConfigurations().forEach(listeners::add);
    enableStatistics(configuration.isStatisticsEnabled());
    enableManagement(configuration.isManagementEnabled());
  }

  /** A copy, so that what the caller does to it changes nothing. */
  CoopCacheConfiguration<K, V> configuration() {
    return new CoopCacheConfiguration<>(configuration);
  }

  void enableStatistics(boolean enabled) {
    change(
        next -> {
          next.setStatisticsEnabled(enabled);
          statistics.enable(enabled);
          beans.showStatistics(enabled ? statistics : null);
        });
  }

  void enableManagement(boolean enabled) {
    change(
        next -> {
          next.setManagementEnabled(enabled);
          beans.showConfiguration(enabled ? () -> configuration : null);
        });
  }

  void addListener(CacheEntryListenerConfiguration<K, V> listener) {
    requireNonNull(listener, "listener configuration");
    change(
        next -> {
          next.addCacheEntryListenerConfiguration(listener);
          listeners.add(listener);
        });
  }

  void removeListener(CacheEntryListenerConfiguration<K, V> listener) {
    requireNonNull(listener, "listener configuration");
    change(
        next -> {
          next.removeCacheEntryListenerConfiguration(listener);
          listeners.remove(listener);
        });
  }

  void close() {
    lock.lock();
    try {
      closed = true;
      beans.showStatistics(null);
      beans.showConfiguration(null);
    } finally {
      lock.unlock();
    }
    listeners.close();
  }

  private void change(Consumer<CoopCacheConfiguration<K, V>> edit) {
    lock.lock();
    try {
      if (!closed) {
        CoopCacheConfiguration<K, V> next = configuration();
        edit.accept(next);
        configuration = next;
      }
    } finally {
      lock.unlock();
    }
  }
}
