package io.coopcache.benchmarks.subject;

import com.hazelcast.config.CacheSimpleConfig;
import com.hazelcast.config.Config;
import com.hazelcast.config.EvictionConfig;
import com.hazelcast.config.InMemoryFormat;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.NearCacheConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;

/**
 * A Hazelcast member on loopback, otherwise as it comes: one backup, values held as bytes. A grid
 * decides where each key lives, so it is given room for all of them.
 */
final class Grid implements Provider {
  private static final int ROOM_FOR_ALL = 10_000_000;

  private final HazelcastInstance instance;
  private final boolean nearCache;

  /** A member has a near cache only for an {@code IMap}, so that stands in for the JCache. */
  Grid(Loopback loopback, int member, boolean nearCache) {
    this.nearCache = nearCache;
    Config config = onLoopback(loopback, member);
    config.addCacheConfig(
        new CacheSimpleConfig()
            .setName("*")
            .setEvictionConfig(new EvictionConfig().setSize(ROOM_FOR_ALL)));
    config
        .getMapConfig("default")
        .setNearCacheConfig(
            new NearCacheConfig()
                .setInMemoryFormat(InMemoryFormat.OBJECT)
                .setCacheLocalEntries(true)
                .setEvictionConfig(new EvictionConfig().setSize(ROOM_FOR_ALL)));
    instance = Hazelcast.newHazelcastInstance(config);
  }

  @Override
  public <V> Subject<V> create(String name, Class<V> valueType, int maxEntries) {
    if (nearCache) {
      return new MapSubject<>(instance.<Long, V>getMap(name));
    }
    // The instance's own manager, since the JCache provider could start a default member.
    return new CacheSubject<>(
        instance.getCacheManager().<Long, V>getCache(name),
        key -> instance.getPartitionService().getPartition(key).getOwner().localMember());
  }

  @Override
  public void close() {
    instance.getLifecycleService().terminate();
  }

  private static Config onLoopback(Loopback loopback, int member) {
    Config config = new Config().setClusterName(loopback.group());
    config.getJetConfig().setEnabled(false);
    config.setProperty("hazelcast.phone.home.enabled", "false");
    config.setProperty("hazelcast.socket.bind.any", "false");
    config.setProperty("hazelcast.logging.type", "none");
    config.setProperty("hazelcast.wait.seconds.before.join", "0");
    config.getNetworkConfig().setPort(loopback.ports().get(member)).setPortAutoIncrement(false);
    config.getNetworkConfig().getInterfaces().setEnabled(true).addInterface(Loopback.HOST);
    JoinConfig join = config.getNetworkConfig().getJoin();
    join.getMulticastConfig().setEnabled(false);
    join.getAutoDetectionConfig().setEnabled(false);
    join.getTcpIpConfig().setEnabled(true).addMember(loopback.addresses().get(0));
    return config;
  }
}
