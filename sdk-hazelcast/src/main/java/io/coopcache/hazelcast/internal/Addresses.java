package io.coopcache.hazelcast.internal;

import static java.util.stream.Collectors.joining;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/**
 * Where our member listens, and where it looks for others.
 *
 * @param bindPort the port to listen on, or empty for the first free one from {@link #FIRST_PORT}
 */
record Addresses(InetAddress bindAddress, OptionalInt bindPort, List<HostAndPort> members) {
  static final String BIND = "coopcache.bind";
  static final String MEMBERS = "coopcache.members";
  static final int FIRST_PORT = 5801;
  static final int PORT_COUNT = 100;

  /** Finds every address of a name. */
  interface Resolver {
    InetAddress[] resolve(String host) throws UnknownHostException;
  }

  /** The sockets that the members' names stand for at one moment, and the names that had none. */
  record Resolved(Set<InetSocketAddress> sockets, List<String> unknownHosts) {}

  static Addresses from(Map<String, Object> settings) {
    HostAndPort bind = HostAndPort.parse(BIND, settings.getOrDefault(BIND, "127.0.0.1").toString());
    InetAddress address = bindAddress(bind);
    List<HostAndPort> members = parseMembers(settings.get(MEMBERS));
    if (members.isEmpty() && address.isLoopbackAddress()) {
      String host = address.getHostAddress();
      return new Addresses(
          address, bind.port(), List.of(new HostAndPort(host, OptionalInt.empty())));
    }
    return new Addresses(address, bind.port(), members);
  }

  private static List<HostAndPort> parseMembers(@Nullable Object value) {
    if (value == null) {
      return List.of();
    }
    String text =
        value instanceof Collection<?> list
            ? list.stream().map(String::valueOf).collect(joining(","))
            : value.toString();
    return Arrays.stream(text.split("[,;\\s]+"))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> HostAndPort.parse(MEMBERS, entry))
        .toList();
  }

  private static InetAddress bindAddress(HostAndPort bind) {
    try {
      InetAddress address = InetAddress.getAllByName(bind.host())[0];
      if (address.isAnyLocalAddress()) {
        // Members know each other by address, so a wildcard has to become one address.
        address = InetAddress.getLocalHost();
        if (address.isLoopbackAddress()) {
          throw new CacheException(
              "%s is '%s', but this host's name resolves to loopback. Name the address at which others reach it"
                  .formatted(BIND, bind));
        }
      }
      return InetAddress.getByAddress(address.getAddress());
    } catch (UnknownHostException e) {
      throw new CacheException(BIND + " is '" + bind + "', whose host does not resolve", e);
    }
  }

  int firstPort() {
    return bindPort.orElse(FIRST_PORT);
  }

  int portCount() {
    return bindPort.isPresent() ? 1 : PORT_COUNT;
  }

  /** Looks every name up afresh. One that fails is skipped, as a new service has no record yet. */
  Resolved resolve(Resolver resolver) {
    Set<InetSocketAddress> sockets = new LinkedHashSet<>();
    List<String> unknownHosts = new ArrayList<>();
    for (HostAndPort member : members) {
      try {
        for (InetAddress address : resolver.resolve(member.host())) {
          addSockets(InetAddress.getByAddress(address.getAddress()), member.port(), sockets);
        }
      } catch (UnknownHostException e) {
        unknownHosts.add(member.host());
      }
    }
    return new Resolved(sockets, unknownHosts);
  }

  private void addSockets(InetAddress address, OptionalInt port, Set<InetSocketAddress> sockets) {
    sockets.add(new InetSocketAddress(address, port.orElse(firstPort())));
    if (port.isEmpty() && address.isLoopbackAddress()) {
      for (int i = 0; i < PORT_COUNT; i++) {
        sockets.add(new InetSocketAddress(address, FIRST_PORT + i));
      }
    }
  }

  String describeBind() {
    String first = format(new InetSocketAddress(bindAddress, firstPort()));
    return bindPort.isPresent() ? first : first + "-" + (FIRST_PORT + PORT_COUNT - 1);
  }

  static String format(InetSocketAddress socket) {
    return new HostAndPort(socket.getAddress().getHostAddress(), OptionalInt.of(socket.getPort()))
        .toString();
  }
}
