package io.coopcache.internal.jcache;

import io.coopcache.CoopCache;
import io.coopcache.CoopCacheManager;
import io.coopcache.GroupConfiguration;
import io.coopcache.jcache.CoopCachingProvider;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import javax.cache.configuration.Configuration;

/** Three members over {@link MemoryNetwork}, or one manager alone that stands in for all three. */
public final class Members implements AutoCloseable {
  /** Where a test's caches live. */
  public enum Mode {
    ALONE,
    GROUP
  }

  private final String group = "test-" + UUID.randomUUID();
  private final List<CoopCacheManager> managers = new ArrayList<>();

  /** In a group, the first two members share a zone. */
  public Members start(Mode mode) {
    if (mode == Mode.ALONE) {
      managers.add(new CoopCachingProvider().getCacheManager(uri(), null));
    } else {
      for (String location : List.of("a", "a", "b")) {
        join(configuration -> configuration.setLocation(location));
      }
    }
    return this;
  }

  public CoopCacheManager join(UnaryOperator<GroupConfiguration> settings) {
    var properties = settings.apply(new GroupConfiguration(group)).toProperties();
    CoopCacheManager manager = new CoopCachingProvider().getCacheManager(uri(), null, properties);
    managers.add(manager);
    return manager;
  }

  public CoopCacheManager manager(int index) {
    return managers.get(index % managers.size());
  }

  /** The cache on each of three members. */
  public <K, V> List<CoopCache<K, V>> caches(Configuration<K, V> configuration) {
    List<CoopCache<K, V>> caches = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      caches.add(
          i < managers.size() ? manager(i).createCache("cache", configuration) : caches.get(0));
    }
    return caches;
  }

  MemoryNetwork.Wires network() {
    return MemoryNetwork.of(group);
  }

  @Override
  public void close() {
    network().cut = false;
    managers.forEach(CoopCacheManager::close);
  }

  private URI uri() {
    return URI.create("coopcache:" + group + "-" + managers.size());
  }
}
