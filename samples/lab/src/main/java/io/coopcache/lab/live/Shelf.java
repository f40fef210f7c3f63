package io.coopcache.lab.live;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MICROSECONDS;

import java.net.URI;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.cache.Cache;
import javax.cache.CacheManager;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;
import javax.cache.integration.CacheLoader;
import org.jspecify.annotations.Nullable;

/** A read-through cache in front of the slow origin, used through javax.cache by one thread. */
final class Shelf implements CacheLoader<Integer, byte[]> {
  private static final String PROVIDER = "io.coopcache.jcache.CoopCachingProvider";

  private final AtomicLong loads = new AtomicLong();
  private final Cache<Integer, byte[]> cache;
  private volatile @Nullable Order current;

  Shelf(String name, Properties settings) {
    CacheManager manager =
        Caching.getCachingProvider(PROVIDER)
            .getCacheManager(URI.create("coopcache:" + name), null, settings);
    cache =
        manager.createCache(
            "live",
            new MutableConfiguration<Integer, byte[]>()
                .setTypes(Integer.class, byte[].class)
                .setStatisticsEnabled(true)
                .setReadThrough(true)
                .setCacheLoaderFactory(() -> this));
  }

  /** Returns false if a read did not give the origin's current value. */
  boolean serve(Order order) {
    current = order;
    switch (order.op()) {
      case GET -> {
        byte[] value = cache.get(order.key());
        return value != null && order.isCurrent(value);
      }
      case PUT -> cache.put(order.key(), order.value());
      case REMOVE -> cache.remove(order.key());
    }
    return true;
  }

  Cache<Integer, byte[]> cache() {
    return cache;
  }

  long loads() {
    return loads.get();
  }

  @Override
  public byte[] load(Integer key) {
    Order order = requireNonNull(current);
    long done = System.nanoTime() + MICROSECONDS.toNanos(order.loadMicros());
    byte[] value = order.value();
    for (long left = done - System.nanoTime(); left > 0; left = done - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
    loads.incrementAndGet();
    return value;
  }

  @Override
  public Map<Integer, byte[]> loadAll(Iterable<? extends Integer> keys) {
    throw new UnsupportedOperationException("A trace asks for one key at a time");
  }
}
