package io.coopcache.hazelcast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.cache.CacheException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens no socket and asks no name server. */
class AddressesTest {
  private final List<InetAddress> pods = new ArrayList<>();

  @Test
  void byDefaultMembersListenAndLookOnLoopbackPorts() {
    Addresses addresses = Addresses.from(Map.of());

    assertThat(addresses.describeBind()).isEqualTo("127.0.0.1:5801-5900");
    assertThat(sockets(addresses))
        .hasSize(100)
        .startsWith("127.0.0.1:5801")
        .endsWith("127.0.0.1:5900");
  }

  @Test
  void aNameStandsForAllItsAddressesAtTheTimeOfAsking() throws UnknownHostException {
    Addresses addresses =
        Addresses.from(Map.of(Addresses.BIND, "192.0.2.1:7000", Addresses.MEMBERS, "pods"));
    assertThat(addresses.resolve(this::lookUp).unknownHosts()).containsExactly("pods");

    pods.add(InetAddress.getByAddress("pods", new byte[] {(byte) 192, 0, 2, 2}));
    pods.add(InetAddress.getByAddress("pods", new byte[] {(byte) 192, 0, 2, 3}));

    assertThat(sockets(addresses)).containsExactly("192.0.2.2:7000", "192.0.2.3:7000");
  }

  @Test
  void listsAreReadAsPeopleTypeThem() {
    Addresses addresses =
        Addresses.from(Map.of(Addresses.MEMBERS, " 192.0.2.2:1, [::1]:2;192.0.2.3\n192.0.2.2:1,"));

    assertThat(sockets(addresses))
        .containsExactly("192.0.2.2:1", "[0:0:0:0:0:0:0:1]:2", "192.0.2.3:5801");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a:", ":5801", "a:port", "a:0", "a:65536", "http://a:1", "::1:5801"})
  void aMalformedAddressIsNamed(String address) {
    for (String setting : List.of(Addresses.BIND, Addresses.MEMBERS)) {
      assertThatThrownBy(() -> Addresses.from(Map.of(setting, address)))
          .isInstanceOf(CacheException.class)
          .hasMessageContainingAll(setting, address);
    }
  }

  private List<String> sockets(Addresses addresses) {
    return addresses.resolve(this::lookUp).sockets().stream().map(Addresses::format).toList();
  }

  private InetAddress[] lookUp(String host) throws UnknownHostException {
    if (!host.equals("pods")) {
      return InetAddress.getAllByName(host);
    }
    if (pods.isEmpty()) {
      throw new UnknownHostException(host);
    }
    return pods.toArray(InetAddress[]::new);
  }
}
