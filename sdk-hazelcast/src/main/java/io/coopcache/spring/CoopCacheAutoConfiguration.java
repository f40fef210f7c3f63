package io.coopcache.spring;

import io.coopcache.spring.internal.CacheManagerCheck;
import io.coopcache.spring.internal.ManagerConfiguration;
import io.coopcache.spring.internal.UsersConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Import;

/**
 * Gives a Spring Boot application a {@link io.coopcache.CoopCacheManager} bean, set up by the
 * {@code coopcache.*} properties of its environment. Spring's caching and Hibernate's second-level
 * cache then use that manager, and Micrometer exports its statistics.
 *
 * <p>Boot finds this class by itself. Name it only in {@code spring.autoconfigure.exclude}, or to
 * import it into a test slice.
 */
@AutoConfiguration(
    beforeName = {
      "org.springframework.boot.autoconfigure.cache.CacheAutoConfiguration",
      "org.springframework.boot.cache.autoconfigure.CacheAutoConfiguration"
    })
@Import({ManagerConfiguration.class, UsersConfiguration.class, CacheManagerCheck.class})
public final class CoopCacheAutoConfiguration {
  private CoopCacheAutoConfiguration() {}
}
