package io.coopcache.spring.internal;

import io.coopcache.CoopCacheManager;
import io.coopcache.micrometer.CoopCacheMetrics;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.cache.JCacheMetrics;
import java.util.List;
import javax.cache.Cache;
import javax.cache.configuration.MutableConfiguration;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.cache.CacheManager;
import org.springframework.cache.interceptor.CacheAspectSupport;
import org.springframework.cache.jcache.JCacheCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/**
 * Connects the frameworks that are present to the manager, which may be the application's own. The
 * conditions on beans stand on methods, where they are sure to be asked after the manager is known.
 */
@Configuration(proxyBeanMethods = false)
public final class UsersConfiguration {
  private static final String CACHES = "coopCacheCaches";

  @Bean(CACHES)
  @ConditionalOnBean(CoopCacheManager.class)
  Caches caches(CoopCacheManager manager) {
    return new Caches(manager);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.cache.jcache.JCacheCacheManager")
  @ConditionalOnProperty(name = "spring.cache.type", havingValue = "jcache", matchIfMissing = true)
  static final class Caching {
    @Bean
    @ConditionalOnBean({CoopCacheManager.class, CacheAspectSupport.class})
    @ConditionalOnMissingBean(value = CacheManager.class, name = "cacheResolver")
    JCacheCacheManager cacheManager(
        Caches caches,
        ObjectProvider<javax.cache.configuration.Configuration<?, ?>> defaults,
        Environment environment,
        ConfigurableListableBeanFactory beans) {
      var configuration = defaults.getIfAvailable(MutableConfiguration::new);
      Binder.get(environment)
          .bind("spring.cache.cache-names", Bindable.listOf(String.class))
          .orElse(List.of())
          .forEach(name -> caches.getOrCreate(name, configuration));
      Customizers.ofJCache(beans, caches.manager);
      var manager = new OnDemandCacheManager(caches, configuration);
      Customizers.ofSpring(beans, manager);
      return manager;
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(
      name = {
        "org.hibernate.cache.jcache.ConfigSettings",
        "org.springframework.orm.jpa.AbstractEntityManagerFactoryBean"
      })
  static final class Hibernate {
    private Hibernate() {}

    @Bean
    @ConditionalOnBean(CoopCacheManager.class)
    static HibernateConnector coopCacheHibernateConnector(ConfigurableListableBeanFactory beans) {
      return new HibernateConnector(beans, CACHES);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "io.micrometer.core.instrument.MeterRegistry")
  static final class Metrics {
    @Bean
    @ConditionalOnBean(CoopCacheManager.class)
    SmartInitializingSingleton coopCacheMetrics(
        Caches caches, ObjectProvider<MeterRegistry> registries) {
      return () ->
          registries.ifUnique(
              registry -> {
                CoopCacheMetrics.ofGroup(caches.manager).bindTo(registry);
                caches.watch(cache -> bind(cache, registry));
              });
    }

    private static void bind(Cache<?, ?> cache, MeterRegistry registry) {
      String name = cache.getName();
      // Boot binds only what Spring's manager knew at its start. The rest get the same tags.
      if (registry.find("cache.gets").tag("cache", name).meters().isEmpty()) {
        JCacheMetrics.monitor(
            registry, cache, Tags.of("cache.manager", "cacheManager", "name", name));
      }
      CoopCacheMetrics.ofCache(cache).bindTo(registry);
    }
  }
}
