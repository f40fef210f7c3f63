package io.coopcache.spring.internal;

import com.hazelcast.core.HazelcastInstance;
import io.coopcache.CoopCacheManager;
import io.coopcache.jcache.CoopCachingProvider;
import java.io.IOException;
import java.net.URI;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.cache.CacheManager;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.StringUtils;

/** The manager, unless the application has one of its own or has chosen another provider. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnMissingBean(CacheManager.class)
@ConditionalOnProperty(
    name = "spring.cache.jcache.provider",
    havingValue = ManagerConfiguration.PROVIDER,
    matchIfMissing = true)
public final class ManagerConfiguration {
  static final String PROVIDER = "io.coopcache.jcache.CoopCachingProvider";
  private static final String BEAN = "coopCacheManager";

  /** Management beans are named by their manager's URI, and a JVM may hold several contexts. */
  private static final AtomicInteger managers = new AtomicInteger();

  @Bean(BEAN)
  CoopCacheManager coopCacheManager(
      ConfigurableEnvironment environment, ConfigurableListableBeanFactory beans)
      throws IOException {
    Properties properties = EnvironmentSettings.read(environment);
    if (!namesAMember(environment, properties)) {
      HazelcastInstance instance = beans.getBeanProvider(HazelcastInstance.class).getIfUnique();
      if (instance != null) {
        properties.put("hazelcast.instance.itself", instance);
        // The manager must leave its group while the instance still runs.
        for (String name : beans.getBeanNamesForType(HazelcastInstance.class, false, false)) {
          beans.registerDependentBean(name, BEAN);
        }
      }
    }
    ClassLoader loader = beans.getBeanClassLoader();
    String file = environment.getProperty("spring.cache.jcache.config", "");
    URI uri =
        file.isEmpty() ? newName() : new DefaultResourceLoader(loader).getResource(file).getURI();
    // A provider of its own shares nothing with the context before a restart.
    return new CoopCachingProvider().getCacheManager(uri, loader, properties);
  }

  private static boolean namesAMember(Environment environment, Properties properties) {
    return Stream.of("coopcache.bind", "coopcache.members", "coopcache.hazelcast-instance")
        .map(
            name ->
                properties.containsKey(name)
                    ? properties.getProperty(name)
                    : environment.getProperty(name))
        .anyMatch(StringUtils::hasText);
  }

  private static URI newName() {
    int number = managers.incrementAndGet();
    return URI.create(number == 1 ? "coopcache:spring" : "coopcache:spring-" + number);
  }
}
