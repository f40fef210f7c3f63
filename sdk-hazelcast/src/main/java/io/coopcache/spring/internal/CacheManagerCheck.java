package io.coopcache.spring.internal;

import io.coopcache.CoopCacheManager;
import java.util.Collection;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.cache.interceptor.CacheAspectSupport;
import org.springframework.cache.jcache.JCacheCacheManager;
import org.springframework.cache.support.NoOpCacheManager;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** Speaks up where Spring's caching has ended up on something else than CoopCache. */
public final class CacheManagerCheck implements SmartInitializingSingleton {
  private static final String ADAPTER = "org.springframework.cache.jcache.JCacheCacheManager";

  private final ConfigurableListableBeanFactory beans;
  private final Environment environment;

  CacheManagerCheck(ConfigurableListableBeanFactory beans, Environment environment) {
    this.beans = beans;
    this.environment = environment;
  }

  @Override
  public void afterSingletonsInstantiated() {
    if (beans.getBeanNamesForType(CacheAspectSupport.class).length == 0) {
      return;
    }
    Collection<CacheManager> managers = beans.getBeansOfType(CacheManager.class).values();
    boolean hasAdapter = ClassUtils.isPresent(ADAPTER, beans.getBeanClassLoader());
    if (managers.stream()
        .anyMatch(
            each -> each instanceof NoOpCacheManager || (hasAdapter && Adapter.isOurs(each)))) {
      return;
    }
    String advice =
        hasAdapter
            ? "remove the application's CacheManager bean, spring.cache.type and"
                + " spring.cache.jcache.provider"
            : "add the dependency spring-boot-starter-cache";
    String message =
        "@Cacheable does not use CoopCache but %s. To use it, %s"
            .formatted(managers.stream().map(each -> each.getClass().getName()).toList(), advice);
    // Nobody chose this one: it is where Boot ends up when it finds no other.
    boolean isFallback =
        !environment.containsProperty("spring.cache.type")
            && managers.stream().allMatch(ConcurrentMapCacheManager.class::isInstance)
            && beans.containsBean("cacheAutoConfigurationValidator");
    if (!hasAdapter && isFallback) {
      throw new IllegalStateException(message);
    }
    LoggerFactory.getLogger(CacheManagerCheck.class).warn(message);
  }

  /** Apart, so that it is loaded only if Spring's JCache adapter is there. */
  private static final class Adapter {
    static boolean isOurs(CacheManager manager) {
      return manager instanceof JCacheCacheManager adapter
          && adapter.getCacheManager() instanceof CoopCacheManager;
    }
  }
}
