package io.coopcache.internal.jcache;

import static io.coopcache.internal.jcache.Calls.readThrough;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.CoopCacheManager;
import io.coopcache.internal.jcache.Members.Mode;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.cache.CacheException;
import javax.cache.expiry.Duration;
import javax.cache.expiry.ExpiryPolicy;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What is particular to a cache in a group. */
@Timeout(60)
class SharingTest {
  private static final class FromAnotherRelease implements Serializable {
    private static final long serialVersionUID = 1;

    private void readObject(ObjectInputStream unused) throws IOException {
      throw new IOException("the class has changed");
    }
  }

  @AutoClose private final Members members = new Members();

  private <K, V> List<CoopCache<K, V>> open(CoopCacheConfiguration<K, V> configuration) {
    return members.start(Mode.GROUP).caches(configuration);
  }

  private static Map<Integer, String> entries(int count) {
    return IntStream.range(0, count).boxed().collect(Collectors.toMap(i -> i, i -> "value" + i));
  }

  @Test
  void iterationAndClearingCoverTheGroup() {
    var caches = open(new CoopCacheConfiguration<Integer, String>());
    entries(30).forEach((key, value) -> caches.get(key % 3).put(key, value));
    Map<Integer, String> seen = new HashMap<>();
    caches.get(1).forEach(entry -> assertThat(seen.put(entry.getKey(), entry.getValue())).isNull());
    assertThat(seen).isEqualTo(entries(30));
    caches.get(2).removeAll();
    caches.forEach(cache -> assertThat(cache.getAll(seen.keySet())).isEmpty());
  }

  @Test
  void batchesShareMessages() {
    var caches = open(new CoopCacheConfiguration<Integer, String>());
    var entries = entries(3_000);
    long before = members.network().sentByThisThread();
    caches.get(0).putAll(entries);
    assertThat(caches.get(2).getAll(entries.keySet())).isEqualTo(entries);
    caches.get(1).removeAll(entries.keySet());
    assertThat(members.network().sentByThisThread() - before).isBetween(1L, 300L);
    assertThat(caches.get(0).getAll(entries.keySet())).isEmpty();
  }

  @Test
  void closingKeepsTheGroupsEntriesAndDestroyingClearsThem() {
    var caches = open(new CoopCacheConfiguration<Integer, String>());
    caches.get(0).putAll(entries(50));
    assertThat(caches.get(1).remove(-1)).isFalse();
    members.manager(0).close();
    assertThat(caches.get(1).getAll(entries(50).keySet())).isEqualTo(entries(50));
    members.manager(1).destroyCache("cache");
    assertThat(caches.get(2).isClosed()).isFalse();
    assertThat(caches.get(2)).isEmpty();
  }

  @Test
  void aValueThatCannotBeDecodedIsACountedMissThatCanBeRemovedOrLoadedAgain() {
    var caches = open(readThrough((String key) -> (Object) "loaded"));
    caches.get(0).put("a", new FromAnotherRelease());
    caches.get(0).put("b", new FromAnotherRelease());
    assertThat(caches.get(1).containsKey("a")).isFalse();
    assertThat(caches.get(1).statistics().undecodable()).isEqualTo(1);
    assertThat(caches.get(1).remove("a")).isTrue();
    assertThat(caches.get(1).get("b")).isEqualTo("loaded");
    assertThat(caches.get(2).get("b")).isEqualTo("loaded");
    assertThat(caches.get(2).statistics().loads()).isZero();
  }

  @Test
  void changingAKeyOrValueAfterTheCallChangesNoEntry() {
    var caches = open(new CoopCacheConfiguration<List<String>, List<String>>());
    var cache = caches.get(0);
    List<String> key = new ArrayList<>(List.of("key"));
    cache.put(key, new ArrayList<>(List.of("value")));
    cache.get(key).add("changed");
    key.add("changed");
    assertThat(cache.get(key)).isNull();
    assertThat(cache.get(List.of("key"))).containsExactly("value");
    caches.get(1).remove(List.of("key"));
    assertThat(cache.get(List.of("key"))).isNull();
  }

  @Test
  void aCacheStoredByReferenceStaysOnItsMember() {
    var configuration = new CoopCacheConfiguration<String, Object>();
    configuration.setStoreByValue(false);
    var caches = open(configuration);
    Object value = new Object();
    caches.get(0).put("key", value);
    assertThat(caches.get(0).get("key")).isSameAs(value);
    assertThat(caches.get(1).get("key")).isNull();
  }

  @Test
  void anAccessThatEndsAnEntryEndsItForEveryMember() {
    var configuration = new CoopCacheConfiguration<String, String>();
    configuration.setExpiryPolicyFactory(
        () ->
            new ExpiryPolicy() {
              @Override
              public Duration getExpiryForCreation() {
                return Duration.ETERNAL;
              }

              @Override
              public Duration getExpiryForAccess() {
                return Duration.ZERO;
              }

              @Override
              public Duration getExpiryForUpdate() {
                return null;
              }
            });
    var caches = open(configuration);
    caches.get(0).put("token", "once");
    assertThat(caches.get(2).get("token")).isEqualTo("once");
    assertThat(caches.get(0).get("token")).isNull();
  }

  @Test
  void aGroupThatIsTooSmallLoadsWithoutKeepingAndRefusesWrites() {
    var loads = new AtomicInteger();
    CoopCacheManager manager = members.join(group -> group.setMinMembers(2));
    var cache = manager.createCache("cache", readThrough((String key) -> loads.incrementAndGet()));
    assertThat(manager.group().orElseThrow().healthy()).isFalse();
    assertThat(List.of(cache.get("key"), cache.get("key"))).containsExactly(1, 2);
    assertThatThrownBy(() -> cache.put("key", 0))
        .isInstanceOf(CacheException.class)
        .hasMessageContaining("min-members");
  }

  @Test
  void readsThatGetNoAnswerMiss() {
    var caches = open(new CoopCacheConfiguration<Integer, String>());
    caches.get(0).putAll(entries(20));
    long held = caches.get(2).statistics().entries();
    members.network().cut = true;
    assertThat(caches.get(2).getAll(entries(20).keySet())).hasSize((int) held).hasSizeLessThan(20);
  }
}
