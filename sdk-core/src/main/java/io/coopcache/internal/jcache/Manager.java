package io.coopcache.internal.jcache;

import static java.util.Objects.requireNonNull;

import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.CoopCacheManager;
import io.coopcache.GroupStatus;
import io.coopcache.internal.engine.Host;
import io.coopcache.internal.settings.Settings;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import javax.cache.CacheException;
import javax.cache.configuration.CompleteConfiguration;
import javax.cache.configuration.Configuration;
import javax.cache.spi.CachingProvider;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A cache manager, which is one member of its group if its settings name one. */
public final class Manager implements CoopCacheManager {
  private final CachingProvider provider;
  private final URI uri;
  private final ClassLoader loader;
  private final Properties properties;
  private final Consumer<Manager> onClose;
  private final Settings settings;
  private final Host host;
  private final BackgroundLoads backgroundLoads = new BackgroundLoads();
  private final Map<String, JCache<?, ?>> caches = new ConcurrentHashMap<>();

  /** Keeps a cache from being created while the manager closes. */
  private final ReentrantLock lock = new ReentrantLock();

  private volatile boolean closed;

  /** Returns once the member has joined the members that are up. */
  public Manager(
      CachingProvider provider,
      URI uri,
      ClassLoader loader,
      Properties properties,
      Consumer<Manager> onClose) {
    this.provider = provider;
    this.uri = uri;
    this.loader = loader;
    this.properties = properties;
    this.onClose = onClose;
    this.settings = Settings.load(uri, loader, properties);
    this.host = new Host(settings, loader);
  }

  @Override
  public <K, V, C extends Configuration<K, V>> CoopCache<K, V> createCache(String name, C given) {
    lock.lock();
    try {
      requireOpen();
      requireNonNull(name, "cache name");
      CoopCacheConfiguration<K, V> configuration = copy(requireNonNull(given, "configuration"));
      if (caches.containsKey(name)) {
        throw new CacheException("This manager already has a cache named '" + name + "'");
      }
      var cache = new JCache<>(name, this, configuration, settings.forCache(name, configuration));
      try {
        cache.administration().start();
      } catch (RuntimeException e) {
        cache.close();
        throw e;
      }
      caches.put(name, cache);
      return cache;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public <K, V> @Nullable CoopCache<K, V> getCache(
      String name, Class<K> keyType, Class<V> valueType) {
    JCache<K, V> cache = find(name);
    requireNonNull(keyType, "key type");
    requireNonNull(valueType, "value type");
    if (cache != null) {
      Configuration<K, V> actual = cache.administration().configuration();
      if (actual.getKeyType() != keyType || actual.getValueType() != valueType) {
        throw new ClassCastException(
            "Cache '%s' maps %s to %s, not %s to %s"
                .formatted(
                    name,
                    actual.getKeyType().getName(),
                    actual.getValueType().getName(),
                    keyType.getName(),
                    valueType.getName()));
      }
    }
    return cache;
  }

  @Override
  public <K, V> @Nullable CoopCache<K, V> getCache(String name) {
    return find(name);
  }

  @Override
  public Iterable<String> getCacheNames() {
    requireOpen();
    return List.copyOf(caches.keySet());
  }

  @Override
  public void destroyCache(String name) {
    try (JCache<?, ?> cache = find(name)) {
      if (cache != null) {
        cache.clear();
      }
    }
  }

  @Override
  public void enableManagement(String name, boolean enabled) {
    JCache<?, ?> cache = find(name);
    if (cache != null) {
      cache.administration().enableManagement(enabled);
    }
  }

  @Override
  public void enableStatistics(String name, boolean enabled) {
    JCache<?, ?> cache = find(name);
    if (cache != null) {
      cache.administration().enableStatistics(enabled);
    }
  }

  @Override
  public Optional<GroupStatus> group() {
    return host.group();
  }

  @Override
  public void close() {
    lock.lock();
    try {
      if (closed) {
        return;
      }
      closed = true;
    } finally {
      lock.unlock();
    }
    onClose.accept(this);
    backgroundLoads.close();
    host.prepareToClose();
    for (JCache<?, ?> cache : caches.values()) {
      try {
        cache.close();
      } catch (RuntimeException e) {
        LoggerFactory.getLogger(Manager.class).warn("Could not close {}", cache, e);
      }
    }
    host.close();
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public CachingProvider getCachingProvider() {
    return provider;
  }

  @Override
  public URI getURI() {
    return uri;
  }

  @Override
  public ClassLoader getClassLoader() {
    return loader;
  }

  @Override
  public Properties getProperties() {
    return properties;
  }

  @Override
  public <T> T unwrap(Class<T> type) {
    return UserCode.unwrap(this, type);
  }

  Host host() {
    return host;
  }

  BackgroundLoads backgroundLoads() {
    return backgroundLoads;
  }

  void forget(JCache<?, ?> cache) {
    caches.remove(cache.getName(), cache);
  }

  @SuppressWarnings("unchecked") // JCache leaves the types to the caller.
  private <K, V> @Nullable JCache<K, V> find(String name) {
    requireOpen();
    return (JCache<K, V>) caches.get(requireNonNull(name, "cache name"));
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The cache manager " + uri + " is closed");
    }
  }

  private static <K, V> CoopCacheConfiguration<K, V> copy(Configuration<K, V> given) {
    if (given instanceof CompleteConfiguration<K, V> complete) {
      return new CoopCacheConfiguration<>(complete);
    }
    var configuration = new CoopCacheConfiguration<K, V>();
    configuration.setTypes(given.getKeyType(), given.getValueType());
    configuration.setStoreByValue(given.isStoreByValue());
    return configuration;
  }
}
