package io.coopcache.hazelcast.internal;

import static java.util.stream.Collectors.joining;

import com.hazelcast.cluster.Address;
import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.cluster.MembershipListener;
import com.hazelcast.spi.discovery.DiscoveryNode;
import com.hazelcast.spi.discovery.SimpleDiscoveryNode;
import com.hazelcast.spi.discovery.integration.DiscoveryService;
import com.hazelcast.spi.discovery.integration.DiscoveryServiceSettings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * Tells Hazelcast which members to try, when it starts and each time it looks for the other side of
 * a split.
 *
 * <p>Only addresses that answer are passed on. Hazelcast would wait a second at start for those
 * that do not, and five seconds for each of them in turn in every search. Members that start
 * together still meet: each answers before it asks, so the later one to ask sees the earlier.
 */
final class Discovery implements DiscoveryService, MembershipListener {
  /** Former members that are still tried, so that a split heals though no listed member lives. */
  private static final int MAX_FORMER_MEMBERS = 64;

  private final Addresses addresses;
  private final Deque<InetSocketAddress> formerMembers = new ConcurrentLinkedDeque<>();
  private volatile @Nullable InetSocketAddress self;
  private volatile String lastSearch = "";

  Discovery(Addresses addresses) {
    this.addresses = addresses;
  }

  DiscoveryService serving(DiscoveryServiceSettings settings) {
    int port = settings.getDiscoveryNode().getPrivateAddress().getPort();
    self = new InetSocketAddress(addresses.bindAddress(), port);
    return this;
  }

  @Override
  public Iterable<DiscoveryNode> discoverNodes() {
    Addresses.Resolved resolved = addresses.resolve(InetAddress::getAllByName);
    Set<InetSocketAddress> candidates = new LinkedHashSet<>(resolved.sockets());
    candidates.addAll(formerMembers);
    candidates.remove(self);
    List<InetSocketAddress> answering = Probe.answering(candidates);
    lastSearch =
        " (%d of %d addresses answered%s)"
            .formatted(
                answering.size(),
                candidates.size(),
                resolved.unknownHosts().isEmpty()
                    ? ""
                    : "; no address for " + String.join(", ", resolved.unknownHosts()));
    return answering.stream()
        .<DiscoveryNode>map(socket -> new SimpleDiscoveryNode(new Address(socket)))
        .toList();
  }

  String describe() {
    if (addresses.members().isEmpty()) {
      return "which looks for nobody, since " + Addresses.MEMBERS + " is not set";
    }
    return "which looks for others at "
        + addresses.members().stream().map(HostAndPort::toString).collect(joining(", "))
        + lastSearch;
  }

  @Override
  public void memberAdded(MembershipEvent event) {
    formerMembers.remove(event.getMember().getSocketAddress());
  }

  @Override
  public void memberRemoved(MembershipEvent event) {
    formerMembers.addLast(event.getMember().getSocketAddress());
    if (formerMembers.size() > MAX_FORMER_MEMBERS) {
      formerMembers.pollFirst();
    }
  }

  @Override
  public Map<String, String> discoverLocalMetadata() {
    return Map.of();
  }

  @Override
  public void start() {}

  @Override
  public void destroy() {}
}
