package io.coopcache.spring.internal;

import io.coopcache.CoopCacheManager;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import javax.cache.Cache;
import javax.cache.configuration.Configuration;

/** Creates the caches of Spring and Hibernate with statistics on, and tells who watches. */
final class Caches {
  final CoopCacheManager manager;

  private final ReentrantLock lock = new ReentrantLock();
  private final List<Consumer<Cache<?, ?>>> watchers = new CopyOnWriteArrayList<>();

  Caches(CoopCacheManager manager) {
    this.manager = manager;
  }

  Cache<?, ?> getOrCreate(String name, Configuration<?, ?> configuration) {
    lock.lock();
    try {
      Cache<?, ?> cache = manager.getCache(name);
      if (cache == null) {
        cache = manager.createCache(name, configuration);
        manager.enableStatistics(name, true);
        for (Consumer<Cache<?, ?>> watcher : watchers) {
          watcher.accept(cache);
        }
      }
      return cache;
    } finally {
      lock.unlock();
    }
  }

  /** The watcher gets the caches that exist, and those that are created here later. */
  void watch(Consumer<Cache<?, ?>> watcher) {
    lock.lock();
    try {
      watchers.add(watcher);
      for (String name : manager.getCacheNames()) {
        Cache<?, ?> cache = manager.getCache(name);
        if (cache != null) {
          watcher.accept(cache);
        }
      }
    } finally {
      lock.unlock();
    }
  }
}
