package io.coopcache.benchmarks.subject;

import io.coopcache.CoopCacheConfiguration;
import io.coopcache.GroupConfiguration;
import io.coopcache.jcache.CoopCachingProvider;
import javax.cache.CacheManager;
import javax.cache.spi.CachingProvider;

/** CoopCache with its default policy and planner. */
final class Ours implements Provider {
  private final CachingProvider provider = new CoopCachingProvider();
  private final CacheManager manager;

  Ours() {
    manager = provider.getCacheManager();
  }

  Ours(Loopback loopback, int member, boolean withSecret) {
    var group =
        new GroupConfiguration(loopback.group())
            .setBind(loopback.addresses().get(member))
            .setMembers(loopback.addresses().toArray(String[]::new));
    if (withSecret) {
      group.setSecrets("secret of " + loopback.group());
    }
    manager = provider.getCacheManager(null, null, group.toProperties());
  }

  @Override
  public <V> Subject<V> create(String name, Class<V> valueType, int maxEntries) {
    var configuration =
        new CoopCacheConfiguration<Long, V>()
            .setTypes(Long.class, valueType)
            .setMaxEntries(maxEntries);
    return new CacheSubject<>(manager.createCache(name, configuration));
  }

  @Override
  public void close() {
    provider.close();
  }

  /** One member of two in this JVM. The other is idle, but is a home and vouches for the lease. */
  static final class WithPeer implements Provider {
    private final Loopback loopback = Loopback.reserve(2);
    private final Ours member = new Ours(loopback, 0, false);
    private final Ours peer = new Ours(loopback, 1, false);

    @Override
    public <V> Subject<V> create(String name, Class<V> valueType, int maxEntries) {
      return member.create(name, valueType, maxEntries);
    }

    @Override
    public void close() {
      peer.close();
      member.close();
    }
  }
}
