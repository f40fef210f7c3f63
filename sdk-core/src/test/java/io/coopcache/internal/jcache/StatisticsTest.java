package io.coopcache.internal.jcache;

import static io.coopcache.internal.jcache.Calls.readThrough;
import static io.coopcache.internal.jcache.Calls.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.coopcache.CachePolicy;
import io.coopcache.CacheStatistics;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.CoopCacheManager;
import io.coopcache.internal.jcache.Members.Mode;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.cache.integration.CompletionListenerFuture;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class StatisticsTest {
  @AutoClose private final Members members = new Members();
  private final MBeanServer server = ManagementFactory.getPlatformMBeanServer();

  private static CoopCacheConfiguration<String, String> counted() {
    var configuration = new CoopCacheConfiguration<String, String>().setPolicy(CachePolicy.LRU);
    configuration.setStatisticsEnabled(true).setManagementEnabled(true);
    return configuration;
  }

  private Set<ObjectName> beansOf(CoopCacheManager manager) throws Exception {
    String uri = manager.getURI().toString().replace(':', '.');
    return server.queryNames(new ObjectName("*:CacheManager=" + uri + ",*"), null);
  }

  @Test
  void hitsAreCountedByWhereTheyWereFound() {
    var caches = members.start(Mode.GROUP).caches(counted());
    caches.get(1).put("near", "value");
    caches.get(2).putAll(Map.of("far", "value", "far too", "value"));
    List.of("near", "far", "far too", "far", "absent").forEach(caches.get(0)::get);
    CacheStatistics statistics = caches.get(0).statistics();
    assertThat(statistics.localHits()).isEqualTo(1);
    assertThat(statistics.peerHits()).containsExactly(1L, 2L);
    assertThat(statistics.entries()).isEqualTo(3);
    assertThat(caches.get(2).statistics().bytesAcrossZones()).isPositive();
    assertThat(caches.get(1).statistics().bytesAcrossZones()).isZero();
  }

  @Test
  void theGroupShowsLocationsAndDistances() {
    Duration[] distances = {Duration.ofMillis(1), Duration.ofMillis(30)};
    members.join(group -> group.setLocation("eu").setDistances(distances));
    var manager = members.join(group -> group.setLocation("us").setDistances(distances));
    assertThat(manager.group().orElseThrow().members())
        .extracting("location", "distanceMillis", "self")
        .containsExactly(tuple("eu", 30.0, false), tuple("us", 0.0, true));
  }

  @ParameterizedTest
  @EnumSource
  void aMissAndItsPutCountAsALoad(Mode mode) {
    var cache = members.start(mode).caches(counted()).get(0);
    cache.put("unasked", "value");
    assertThat(cache.get("asked")).isNull();
    cache.put("asked", "value");
    assertThat(cache.get("asked")).isEqualTo("value");
    assertThat(cache.statistics().loads()).isEqualTo(1);
    assertThat(cache.statistics().savedMillis()).isEqualTo(cache.statistics().loadMillis());
  }

  @ParameterizedTest
  @EnumSource
  void theBeanShowsTheStatisticsAsOpenTypes(Mode mode) throws Exception {
    var cache = members.start(mode).caches(counted()).get(0);
    cache.put("key", "value");
    cache.get("key");
    ObjectName bean =
        beansOf(members.manager(0)).stream()
            .filter(name -> name.getDomain().equals("io.coopcache"))
            .findFirst()
            .orElseThrow();
    assertThat(((CompositeData) server.getAttribute(bean, "Statistics")).get("localHits"))
        .isEqualTo(1L);
    var group = (CompositeData) server.getAttribute(bean, "Group");
    assertThat(group == null ? 0 : ((Object[]) group.get("members")).length)
        .isEqualTo(mode == Mode.GROUP ? 3 : 0);
  }

  @ParameterizedTest
  @EnumSource
  void closingLeavesNoThreadAndNoBean(Mode mode) throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    var configuration = readThrough((String key) -> "value").setTtl(Duration.ofHours(1));
    configuration.setStatisticsEnabled(true).setManagementEnabled(true);
    var cache = members.start(mode).caches(configuration).get(0);
    var recorder = Recorder.on(cache, false);
    var loaded = new CompletionListenerFuture();
    cache.loadAll(Set.of("key"), false, loaded);
    loaded.get();
    until(() -> recorder.count() == 1);
    assertThat(beansOf(members.manager(0))).hasSize(3);
    assertThat(threadsSince(before)).contains("coopcache-load", "coopcache-listener-cache");

    members.close();
    assertThat(beansOf(members.manager(0))).isEmpty();
    assertThat(threadsSince(before)).isEmpty();
  }

  @Test
  void aPlainCacheThatIsAloneStartsNoThread() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (CoopCacheManager manager = CoopCacheManager.open()) {
      var cache = manager.createCache("cache", readThrough((String key) -> "value"));
      cache.put("put", cache.get("loaded"));
      assertThat(manager.group()).isEmpty();
      assertThat(threadsSince(before)).isEmpty();
    }
  }

  private static List<String> threadsSince(Set<Thread> before) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !before.contains(thread))
        .map(Thread::getName)
        .filter(name -> name.startsWith("coopcache") || name.equals("memory-network"))
        .toList();
  }
}
