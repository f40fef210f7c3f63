package io.coopcache.hazelcast.internal;

import com.hazelcast.config.AdvancedNetworkConfig;
import com.hazelcast.config.Config;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.ListenerConfig;
import com.hazelcast.config.ServerSocketEndpointConfig;
import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.spi.MemberAddressProvider;
import java.net.InetSocketAddress;
import java.util.concurrent.ThreadLocalRandom;
import org.slf4j.LoggerFactory;

/** The configuration of our own Hazelcast member: topics between members, and nothing else. */
final class MemberConfig {
  /** Events beyond this many wait nowhere: they are dropped, and the protocol sends them again. */
  private static final int MAX_QUEUED_EVENTS = 65_536;

  /** After this much silence Hazelcast drops a member, and with it all that is queued for it. */
  private static final int MAX_SILENCE_SECONDS = 10;

  /**
   * Hazelcast drops a member after four connection faults that lie this far apart. Much less would
   * make several faults of one dropped connection, and split the cluster.
   */
  static final int RECONNECT_MILLIS = 40;

  private static final int MAX_JOIN_SECONDS = 30;
  private static final int MERGE_SEARCH_SECONDS = 3;

  private MemberConfig() {}

  static Config create(String group, Addresses addresses, Discovery discovery) {
    Config config = new Config();
    config.setClusterName("coopcache-" + group);
    config.setInstanceName("coopcache-%08x".formatted(ThreadLocalRandom.current().nextInt()));
    config.setClassLoader(MemberConfig.class.getClassLoader());
    listen(config, addresses);
    join(config, discovery);
    closeUnusedDoors(config);
    neverBlockPublishers(config);
    useFewThreads(config);
    config.setProperty("hazelcast.logging.type", "none");
    config.setProperty("hazelcast.logging.details.enabled", "false");
    config.addListenerConfig(new ListenerConfig(new LogBridge()));
    // Hazelcast's hook would cut the wires while our close is still handing copies over.
    config.setProperty("hazelcast.shutdownhook.enabled", "false");
    return config;
  }

  private static void listen(Config config, Addresses addresses) {
    // With a member endpoint alone, the port speaks no client, REST or Memcache protocol.
    ServerSocketEndpointConfig endpoint =
        new ServerSocketEndpointConfig()
            .setPort(addresses.firstPort())
            .setPortCount(addresses.portCount())
            .setPortAutoIncrement(addresses.portCount() > 1);
    endpoint.setSocketConnectTimeoutSeconds(Probe.TIMEOUT_SECONDS);
    AdvancedNetworkConfig network = config.getAdvancedNetworkConfig();
    network.setEnabled(true).setMemberEndpointConfig(endpoint);
    network
        .getMemberAddressProviderConfig()
        .setEnabled(true)
        .setImplementation(new FixedAddress(new InetSocketAddress(addresses.bindAddress(), 0)));
    config.setProperty("hazelcast.socket.bind.any", "false");
  }

  private static void join(Config config, Discovery discovery) {
    for (JoinConfig join :
        new JoinConfig[] {
          config.getNetworkConfig().getJoin(), config.getAdvancedNetworkConfig().getJoin()
        }) {
      join.getMulticastConfig().setEnabled(false);
      join.getAutoDetectionConfig().setEnabled(false);
    }
    JoinConfig join = config.getAdvancedNetworkConfig().getJoin();
    join.getDiscoveryConfig().setDiscoveryServiceProvider(discovery::serving);
    // How long members that start together look for a master before they elect one.
    join.getTcpIpConfig().setConnectionTimeoutSeconds(1);
    config.addListenerConfig(new ListenerConfig(discovery));
    config.setProperty("hazelcast.discovery.enabled", "true");
    set(config, "hazelcast.wait.seconds.before.join", 0);
    set(config, "hazelcast.max.wait.seconds.before.join", 0);
    set(config, "hazelcast.connect.all.wait.seconds", 0);
    set(config, "hazelcast.max.join.seconds", MAX_JOIN_SECONDS);

    set(config, "hazelcast.heartbeat.interval.seconds", 1);
    set(config, "hazelcast.max.no.heartbeat.seconds", MAX_SILENCE_SECONDS);
    set(config, "hazelcast.mastership.claim.timeout.seconds", MAX_SILENCE_SECONDS);
    set(config, "hazelcast.member.list.publish.interval.seconds", MERGE_SEARCH_SECONDS);
    set(config, "hazelcast.connection.monitor.interval", RECONNECT_MILLIS);
    set(config, "hazelcast.invocation.retry.pause.millis", 50);
    set(config, "hazelcast.merge.first.run.delay.seconds", MERGE_SEARCH_SECONDS);
    set(config, "hazelcast.merge.next.run.delay.seconds", MERGE_SEARCH_SECONDS);
    set(config, "hazelcast.max.join.merge.target.seconds", MERGE_SEARCH_SECONDS);
    // Not a lite member: a merge counts data members to decide which side gives way.
    set(config, "hazelcast.partition.count", 1);
  }

  private static void closeUnusedDoors(Config config) {
    config.setProperty("hazelcast.phone.home.enabled", "false");
    config.setProperty("hazelcast.jmx", "false");
    config.getJetConfig().setEnabled(false);
    config.getMetricsConfig().setEnabled(false);
    config
        .getManagementCenterConfig()
        .setScriptingEnabled(false)
        .setConsoleEnabled(false)
        .setDataAccessEnabled(false);
    config.getNamespacesConfig().setEnabled(false);

    // We send byte arrays and longs. Hazelcast itself uses Java serialization for its exceptions.
    JavaSerializationFilterConfig filter = new JavaSerializationFilterConfig();
    filter.setDefaultsDisabled(true);
    filter
        .getWhitelist()
        .addPrefixes("com.hazelcast.", "java.lang.", "java.util.", "java.io.", "[");
    config.getSerializationConfig().setJavaSerializationFilterConfig(filter);
    try {
      config.getSerializationConfig().getCompactSerializationConfig().setZeroConfigFilter(filter);
    } catch (NoSuchMethodError olderHazelcast) {
      // Spring Boot 3.5 picks Hazelcast 5.5 unless it is told otherwise.
      LoggerFactory.getLogger(MemberConfig.class)
          .info("This Hazelcast cannot filter Compact serialization; version 5.7 can");
    }
  }

  private static void neverBlockPublishers(Config config) {
    set(config, PublishGate.SYNC_TIMEOUT, 0);
    set(config, "hazelcast.event.queue.timeout.millis", 0);
    set(config, "hazelcast.event.queue.capacity", MAX_QUEUED_EVENTS);
  }

  private static void useFewThreads(Config config) {
    set(config, "hazelcast.io.thread.count", 1);
    set(config, "hazelcast.io.balancer.interval.seconds", 0);
    set(config, "hazelcast.event.thread.count", 1);
    set(config, "hazelcast.operation.thread.count", 1);
    set(config, "hazelcast.operation.generic.thread.count", 2);
    set(config, "hazelcast.operation.response.thread.count", 1);
    config.setProperty("hazelcast.slow.operation.detector.enabled", "false");
    config.setProperty("hazelcast.health.monitoring.level", "OFF");
  }

  private static void set(Config config, String property, int value) {
    config.setProperty(property, Integer.toString(value));
  }

  /** Keeps Hazelcast from choosing an interface. Port 0 leaves the port to the endpoint. */
  private record FixedAddress(InetSocketAddress address) implements MemberAddressProvider {
    @Override
    public InetSocketAddress getBindAddress() {
      return address;
    }

    @Override
    public InetSocketAddress getBindAddress(EndpointQualifier qualifier) {
      return address;
    }

    @Override
    public InetSocketAddress getPublicAddress() {
      return address;
    }

    @Override
    public InetSocketAddress getPublicAddress(EndpointQualifier qualifier) {
      return address;
    }
  }
}
