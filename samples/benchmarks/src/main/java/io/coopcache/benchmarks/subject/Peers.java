package io.coopcache.benchmarks.subject;

import com.github.benmanes.caffeine.jcache.configuration.CaffeineConfiguration;
import com.github.benmanes.caffeine.jcache.spi.CaffeineCachingProvider;
import java.util.OptionalLong;
import javax.cache.configuration.Configuration;
import javax.cache.spi.CachingProvider;
import org.cache2k.Cache2kBuilder;
import org.cache2k.jcache.ExtendedMutableConfiguration;
import org.cache2k.jcache.JCacheConfig;
import org.cache2k.jcache.provider.JCacheProvider;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.ehcache.jsr107.Eh107Configuration;
import org.ehcache.jsr107.EhcacheCachingProvider;

/** The JCache providers that stay in one JVM. Each is a class, so that it loads no other. */
final class Peers {
  private Peers() {}

  private abstract static class Peer implements Provider {
    private final CachingProvider provider;

    Peer(CachingProvider provider) {
      this.provider = provider;
    }

    abstract <V> Configuration<Long, V> configure(Class<V> valueType, int maxEntries);

    @Override
    public <V> Subject<V> create(String name, Class<V> valueType, int maxEntries) {
      return new CacheSubject<>(
          provider.getCacheManager().createCache(name, configure(valueType, maxEntries)));
    }

    @Override
    public void close() {
      provider.close();
    }
  }

  static final class Cache2k extends Peer {
    private final boolean byValue;

    Cache2k(boolean byValue) {
      super(new JCacheProvider());
      this.byValue = byValue;
    }

    @Override
    <V> Configuration<Long, V> configure(Class<V> valueType, int maxEntries) {
      // Given a configuration of its own, cache2k ignores store-by-value unless told not to.
      return ExtendedMutableConfiguration.of(
              Cache2kBuilder.of(Long.class, valueType)
                  .entryCapacity(maxEntries)
                  .disableStatistics(true)
                  .with(JCacheConfig.class, jcache -> jcache.copyAlwaysIfRequested(true)))
          .setStoreByValue(byValue);
    }
  }

  static final class Caffeine extends Peer {
    Caffeine() {
      super(new CaffeineCachingProvider());
    }

    @Override
    <V> Configuration<Long, V> configure(Class<V> valueType, int maxEntries) {
      var configuration = new CaffeineConfiguration<Long, V>();
      configuration.setTypes(Long.class, valueType);
      configuration.setStoreByValue(true);
      configuration.setMaximumSize(OptionalLong.of(maxEntries));
      return configuration;
    }
  }

  static final class Ehcache extends Peer {
    Ehcache() {
      super(new EhcacheCachingProvider());
    }

    @Override
    @SuppressWarnings("deprecation") // Copiers are still how Ehcache stores by value on the heap.
    <V> Configuration<Long, V> configure(Class<V> valueType, int maxEntries) {
      var builder =
          CacheConfigurationBuilder.newCacheConfigurationBuilder(
              Long.class, valueType, ResourcePoolsBuilder.heap(maxEntries));
      // Its own JCache defaults do not copy strings and numbers either.
      return Eh107Configuration.fromEhcacheCacheConfiguration(
          valueType == String.class ? builder : builder.withValueSerializingCopier());
    }
  }
}
