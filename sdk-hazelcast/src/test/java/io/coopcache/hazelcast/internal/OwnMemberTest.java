package io.coopcache.hazelcast.internal;

import static io.coopcache.hazelcast.internal.Ends.assertAllTalk;
import static io.coopcache.hazelcast.internal.Ends.node;
import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.impl.Node;
import com.hazelcast.internal.cluster.impl.ClusterServiceImpl;
import io.coopcache.hazelcast.internal.Ends.End;
import io.coopcache.hazelcast.testing.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.cache.CacheException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(120)
class OwnMemberTest {
  @RegisterExtension final Ends ends = new Ends();

  @Test
  void aMessageSentRightAfterOpeningOrRightBeforeClosingArrives() {
    End first = ends.own(0);
    assertThat(first.transport().mayHavePeers()).isFalse();
    assertThat(first.transport().describe())
        .contains("on " + ends.loopback.addresses().get(0), "0 of 3 addresses answered");

    End second = ends.own(1);
    assertThat(second.transport().mayHavePeers()).isTrue();
    second.broadcast("hello");
    first.send(second, "welcome");
    eventually(() -> assertThat(second.heard()).contains("welcome"));
    IntStream.range(0, 1_000).forEach(i -> second.send(first, "x".repeat(1_000) + i));
    second.send(first, "goodbye");
    second.transport().close();

    eventually(() -> assertThat(first.heard()).contains("hello", "goodbye"));
    assertThat(first.heard()).hasSize(1_002);
  }

  @Test
  void membersStartedTogetherEndUpTogether() {
    List<CompletableFuture<End>> starting =
        IntStream.range(0, 4)
            .mapToObj(
                i -> CompletableFuture.supplyAsync(() -> ends.own(i), r -> new Thread(r).start()))
            .toList();

    assertAllTalk(starting.stream().map(CompletableFuture::join).toArray(End[]::new));
  }

  @Test
  void theSmallerSideOfASplitMergesBack() {
    End[] all = {ends.own(0), ends.own(1), ends.own(2)};
    assertAllTalk(all);
    HazelcastInstance lonely = ends.instanceAt(2);
    UUID lonelyId = node(lonely).getThisUuid();
    UUID majorityId = node(ends.instanceAt(1)).getThisUuid();

    suspect(ends.instanceAt(0), lonely);
    suspect(lonely, ends.instanceAt(0));
    suspect(lonely, ends.instanceAt(1));

    eventually(() -> assertThat(node(lonely).getThisUuid()).isNotEqualTo(lonelyId));
    assertAllTalk(all);
    assertThat(node(ends.instanceAt(1)).getThisUuid()).isEqualTo(majorityId);
  }

  @Test
  void aDroppedConnectionIsMendedWithoutASplit() {
    End a = ends.own(0);
    End b = ends.own(1);
    List<Node> nodes = List.of(node(ends.instanceAt(0)), node(ends.instanceAt(1)));
    List<UUID> ids = nodes.stream().map(Node::getThisUuid).toList();

    for (int drop = 0; drop < 3; drop++) {
      assertAllTalk(a, b);
      List.copyOf(nodes.get(drop % 2).getServer().getConnections())
          .forEach(connection -> connection.close("Dropped by a test", new IOException("reset")));
    }

    assertAllTalk(a, b);
    assertThat(nodes).map(Node::getThisUuid).isEqualTo(ids);
  }

  @Test
  void aMemberThatHazelcastStoppedIsStartedAgain() {
    End a = ends.own(0);
    End b = ends.own(1);

    ends.instanceAt(1).getLifecycleService().terminate();

    assertAllTalk(a, b);
  }

  @Test
  void otherGroupsAndOtherServersOnListedPortsAreLeftAlone() throws IOException {
    End stranger =
        ends.with(
            Map.of(
                "coopcache.group", ends.loopback.group() + "-other",
                "coopcache.bind", ends.loopback.addresses().get(0),
                "coopcache.members", ends.loopback.members()));
    End a;
    try (ServerSocket silent = listen(3)) {
      a = ends.own(1);
      assertThat(a.transport().describe()).contains(":" + silent.getLocalPort(), "1 of 3");
    }
    assertThat(a.transport().mayHavePeers()).isFalse();

    assertAllTalk(a, ends.own(2));
    assertThat(stranger.heard()).isEmpty();
  }

  @Test
  void aTakenPortIsNamed() throws IOException {
    try (ServerSocket taken = listen(0)) {
      assertThatThrownBy(() -> ends.own(0))
          .isInstanceOf(CacheException.class)
          .hasMessageContainingAll("coopcache.bind", "127.0.0.1:" + taken.getLocalPort());
    }
  }

  @Test
  void thePortServesMembersAloneAndReadsNoForeignClass() throws IOException {
    ends.own(0);

    for (String greeting : List.of("CP2", "GET /hazelcast/health HTTP/1.1\r\n\r\n", "stats\r\n")) {
      try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), ends.loopback.port(0))) {
        socket.getOutputStream().write(greeting.getBytes(US_ASCII));
        // Hazelcast's word for "wrong protocol".
        assertThat(new String(socket.getInputStream().readNBytes(3), US_ASCII)).isEqualTo("HZX");
      }
    }
    var serialization = node(ends.instanceAt(0)).getSerializationService();
    Object foreign = serialization.toData(URI.create("coopcache:a"));
    assertThatThrownBy(() -> serialization.toObject(foreign))
        .hasStackTraceContaining("java.net.URI is not allowed");
  }

  @Test
  void closingEndsEveryThreadEvenWhenInterrupted() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    End a = ends.own(0);
    End b = ends.own(1);
    assertAllTalk(a, b);
    assertThat(threadsBesides(before)).isNotEmpty();

    Thread.currentThread().interrupt();
    a.transport().close();
    assertThat(Thread.interrupted()).isTrue();
    b.transport().close();

    assertThat(Loopback.isFree(ends.loopback.port(0))).isTrue();
    eventually(() -> assertThat(threadsBesides(before)).isEmpty());
  }

  private static List<Thread> threadsBesides(Set<Thread> before) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !before.contains(thread) && !thread.getName().startsWith("ForkJoinPool"))
        .toList();
  }

  private ServerSocket listen(int index) throws IOException {
    return new ServerSocket(ends.loopback.port(index), 10, InetAddress.getLoopbackAddress());
  }

  private static void suspect(HazelcastInstance by, HazelcastInstance other) {
    ClusterServiceImpl cluster = node(by).getClusterService();
    Member member = cluster.getMember(node(other).getThisAddress());
    if (member != null) {
      cluster.suspectMember(member, "Split by a test", true);
    }
  }
}
