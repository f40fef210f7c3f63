package io.coopcache.spring.internal;

import javax.cache.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;
import org.springframework.cache.jcache.JCacheCacheManager;

/**
 * Creates a cache when it is first named, where Spring's own JCache manager would fail the call.
 */
final class OnDemandCacheManager extends JCacheCacheManager {
  private final Caches caches;
  private final Configuration<?, ?> configuration;

  OnDemandCacheManager(Caches caches, Configuration<?, ?> configuration) {
    super(caches.manager);
    this.caches = caches;
    this.configuration = configuration;
  }

  @Override
  protected @Nullable Cache getMissingCache(String name) {
    caches.getOrCreate(name, configuration);
    return super.getMissingCache(name);
  }
}
