package io.coopcache.hazelcast.testing;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** A group name and loopback addresses that belong to one test alone. */
public record Loopback(String group, List<String> addresses) {
  /** Below the ports that systems give to outgoing connections, so a free one stays free. */
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(10_000, 30_000));

  private static final int MAX_TRIES = 1_000;

  public static Loopback reserve(int count) {
    List<String> addresses = new ArrayList<>();
    for (int tries = 0; addresses.size() < count && tries < MAX_TRIES; tries++) {
      int port = NEXT_PORT.getAndIncrement();
      if (isFree(port)) {
        addresses.add("127.0.0.1:" + port);
      }
    }
    return new Loopback("test-" + UUID.randomUUID(), List.copyOf(addresses));
  }

  public static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }

  public String members() {
    return String.join(",", addresses);
  }

  public int port(int index) {
    return Integer.parseInt(addresses.get(index).substring("127.0.0.1:".length()));
  }

  /** Configures an application's own instance that reaches nothing but these addresses. */
  public Config applicationConfig(int index) {
    Config config = new Config().setClusterName(group).setInstanceName(group + "-" + index);
    config.getJetConfig().setEnabled(false);
    config.setProperty("hazelcast.phone.home.enabled", "false");
    config.setProperty("hazelcast.socket.bind.any", "false");
    config.setProperty("hazelcast.logging.type", "none");
    config.setProperty("hazelcast.wait.seconds.before.join", "0");
    config.getNetworkConfig().setPort(port(index)).setPortAutoIncrement(false);
    config.getNetworkConfig().getInterfaces().setEnabled(true).addInterface("127.0.0.1");
    JoinConfig join = config.getNetworkConfig().getJoin();
    join.getMulticastConfig().setEnabled(false);
    join.getAutoDetectionConfig().setEnabled(false);
    join.getTcpIpConfig().setEnabled(true).addMember(addresses.get(0));
    return config;
  }
}
