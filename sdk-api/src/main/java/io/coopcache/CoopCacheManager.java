package io.coopcache;

import java.util.Optional;
import java.util.Properties;
import javax.cache.CacheException;
import javax.cache.CacheManager;
import javax.cache.configuration.Configuration;
import javax.cache.spi.CachingProvider;
import org.jspecify.annotations.Nullable;

/**
 * A cache manager, and one member of a group if its settings name one.
 *
 * <pre>{@code
 * try (CoopCacheManager manager = CoopCacheManager.open(new GroupConfiguration("shop"))) {
 *   Cache<Long, String> names = manager.createCache("names", new CoopCacheConfiguration<>());
 *   names.put(1L, "Ada");
 * }
 * }</pre>
 *
 * <p>Each member creates the caches that it uses; those with the same name are one cache. Closing a
 * cache or the manager never clears the group.
 */
public interface CoopCacheManager extends CacheManager {
  /**
   * Opens a new manager, whatever other JCache providers are on the class path. Its settings come
   * from system properties, the environment and {@code coopcache.properties}.
   *
   * @return a manager for the caller to close
   * @throws CacheException if a setting is wrong or the group cannot be joined
   */
  static CoopCacheManager open() {
    return openWith(new Properties());
  }

  /**
   * Opens a new manager as a member of a group, and returns once it has joined those that are up.
   *
   * @param group settings that override those from every other source
   * @return a manager for the caller to close
   * @throws CacheException if a setting is wrong or the group cannot be joined
   */
  static CoopCacheManager open(GroupConfiguration group) {
    return openWith(group.toProperties());
  }

  /**
   * Tells who is in this member's group now.
   *
   * @return the group, or nothing if the settings name none
   */
  Optional<GroupStatus> group();

  @Override
  <K, V, C extends Configuration<K, V>> CoopCache<K, V> createCache(String name, C configuration);

  @Override
  <K, V> @Nullable CoopCache<K, V> getCache(String name, Class<K> keyType, Class<V> valueType);

  @Override
  <K, V> @Nullable CoopCache<K, V> getCache(String name);

  /**
   * Clears the cache in the whole group and closes it on this member. Other members keep it open.
   * Does nothing if this member has no such cache.
   *
   * @param name the cache's name
   */
  @Override
  void destroyCache(String name);

  private static CoopCacheManager openWith(Properties properties) {
    String name = "io.coopcache.jcache.CoopCachingProvider";
    CachingProvider provider;
    try {
      // By name: a search would load every other provider, and fail if one of them is broken.
      provider =
          Class.forName(name).asSubclass(CachingProvider.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new CacheException(name + " is missing: add the dependency coopcache-hazelcast", e);
    }
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return (CoopCacheManager) provider.getCacheManager(null, loader, properties);
  }
}
