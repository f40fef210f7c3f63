package io.coopcache.hazelcast.internal;

import static io.coopcache.hazelcast.internal.Ends.assertAllTalk;
import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.config.Config;
import com.hazelcast.core.DistributedObject;
import com.hazelcast.core.HazelcastInstance;
import io.coopcache.hazelcast.internal.Ends.End;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.cache.CacheException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(120)
class ApplicationInstanceTest {
  @RegisterExtension final Ends ends = new Ends();
  private final TopicNames names = new TopicNames(ends.loopback.group());

  @Test
  void severalMembersShareAnInstanceAndLeaveItRunning() {
    Config config = ends.loopback.applicationConfig(0);
    config.getMemberAttributeConfig().setAttribute("hazelcast.partition.group.zone", "1a");
    HazelcastInstance instance = ends.application(config);
    End a = ends.on(instance);
    assertThat(a.transport().mayHavePeers()).isFalse();
    End b =
        ends.with(
            Map.of(
                "coopcache.group", ends.loopback.group(),
                "coopcache.hazelcast-instance", instance.getName()));

    assertThat(b.transport().mayHavePeers()).isTrue();
    assertThat(b.transport().zone()).contains("1a");
    assertAllTalk(a, b);

    a.transport().close();
    b.transport().close();
    assertThat(instance.getLifecycleService().isRunning()).isTrue();
    assertThat(topics(instance)).containsExactly(names.broadcast());
  }

  @Test
  void aClientCarriesMessagesToo() {
    End onMember = ends.on(ends.application(0));
    ClientConfig config = new ClientConfig().setClusterName(ends.loopback.group());
    config.setProperty("hazelcast.logging.type", "none");
    config.getNetworkConfig().addAddress(ends.loopback.addresses().get(0));
    config.getNetworkConfig().getAutoDetectionConfig().setEnabled(false);
    HazelcastInstance client = HazelcastClient.newHazelcastClient(config);
    try {
      assertAllTalk(onMember, ends.on(client));
    } finally {
      client.shutdown();
    }
  }

  @Test
  void theInboxOfAMemberThatIsGoneIsFreed() {
    HazelcastInstance instance = ends.application(0);
    End survivor = ends.on(instance, Duration.ofMillis(20));
    survivor.transport().send(42, new byte[1]);
    eventually(() -> assertThat(topics(instance)).contains(names.inbox(42)));

    eventually(
        () ->
            assertThat(topics(instance))
                .containsExactlyInAnyOrder(names.broadcast(), names.inbox(survivor.id())));
  }

  @Test
  void onlyMembersThatMissEveryRoundAreAbsent() {
    RollCall roll = new RollCall();
    for (int round = 0; round < RollCall.MAX_MISSED_ROUNDS; round++) {
      assertThat(roll.endRound(Set.of(1L, 2L))).isEmpty();
    }
    roll.present(1);

    assertThat(roll.endRound(Set.of(1L, 2L))).containsExactly(2L);
  }

  @Test
  void aMemberThatWasForgottenOrWhoseTopicsWereDestroyedIsHeardAgain() {
    HazelcastInstance instance = ends.application(0);
    End a = ends.on(instance);
    End b = ends.on(ends.application(1));
    assertAllTalk(a, b);

    a.transport().forget(b.id());
    instance.getDistributedObjects().forEach(DistributedObject::destroy);

    assertAllTalk(a, b);
  }

  @Test
  void anInstanceThatCannotBeUsedIsNamed() {
    assertThatThrownBy(
            () -> ends.with(Map.of("coopcache.group", "g", "coopcache.hazelcast-instance", "typo")))
        .isInstanceOf(CacheException.class)
        .hasMessageContainingAll("coopcache.hazelcast-instance", "'typo'");
    assertThatThrownBy(
            () -> ends.with(Map.of("coopcache.group", "g", "hazelcast.instance.itself", "text")))
        .isInstanceOf(CacheException.class)
        .hasMessageContaining("java.lang.String");
    HazelcastInstance stopped = ends.application(0);
    stopped.shutdown();
    assertThatThrownBy(() -> ends.on(stopped))
        .isInstanceOf(CacheException.class)
        .hasMessageContaining("has been shut down");
  }

  private static List<String> topics(HazelcastInstance instance) {
    return instance.getDistributedObjects().stream().map(DistributedObject::getName).toList();
  }
}
