package io.coopcache.hazelcast.group;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CoopCache;
import io.coopcache.CoopCacheManager;
import io.coopcache.hazelcast.testing.Group;
import java.util.List;
import javax.cache.Cache;
import javax.cache.configuration.MutableConfiguration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SecretTest {
  private static final String OLD = "the old secret";
  private static final String NEW = "the new secret";

  private final Group group = new Group();

  @AfterEach
  void stop() {
    group.close();
  }

  @Test
  void membersWithoutTheSecretReadNothingAndChangeNothing() {
    CoopCacheManager first = group.start(0, settings -> settings.setSecrets(OLD));
    CoopCacheManager without = group.start(1, settings -> settings);
    CoopCacheManager wrong = group.start(2, settings -> settings.setSecrets(NEW));
    group.start(3, settings -> settings.setSecrets(OLD));
    Group.awaitSize(first, 2);
    Wiretap tap = new Wiretap(group);
    List<CoopCache<String, String>> caches = group.create("cards", new MutableConfiguration<>());

    caches.get(0).put("cardholder", "4111-1111");
    assertThat(caches.get(3).get("cardholder")).isEqualTo("4111-1111");
    assertThat(tap.take())
        .isNotEmpty()
        .noneMatch(heard -> heard.bytes().matches("(?s).*(cardholder|4111-1111).*"));

    for (Cache<String, String> stranger : caches.subList(1, 3)) {
      assertThat(stranger.get("cardholder")).isNull();
      stranger.put("cardholder", "forged");
      stranger.clear();
    }
    assertThat(caches.get(0).get("cardholder")).isEqualTo("4111-1111");
    assertThat(caches.get(3).get("cardholder")).isEqualTo("4111-1111");
    Group.awaitSize(first, 2);
    Group.awaitSize(without, 1);
    Group.awaitSize(wrong, 1);
  }

  @Test
  void threeRollingDeploysChangeTheSecretAndKeepTheEntries() {
    int address = 0;
    Cache<String, String> serving = deploy(address, OLD);
    serving.put("kept", "from before");

    for (String[] secrets : new String[][] {{OLD, NEW}, {NEW, OLD}, {NEW}}) {
      Cache<String, String> next = deploy(++address, secrets);
      group.awaitWhole();
      next.put("step", "step " + address);
      assertThat(serving.get("step")).isEqualTo("step " + address);
      serving.getCacheManager().close();
      serving = next;
    }

    assertThat(serving.get("kept")).isEqualTo("from before");
  }

  private Cache<String, String> deploy(int address, String... secrets) {
    return group
        .start(address, settings -> settings.setSecrets(secrets))
        .createCache("rotating", new MutableConfiguration<>());
  }
}
