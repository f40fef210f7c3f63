package io.coopcache.hazelcast.group;

import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheManager;
import io.coopcache.GroupConfiguration;
import io.coopcache.GroupStatus;
import io.coopcache.hazelcast.testing.Group;
import io.coopcache.hazelcast.testing.Loading;
import io.coopcache.hazelcast.testing.Loopback;
import io.coopcache.jcache.CoopCachingProvider;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.IntStream;
import javax.cache.Cache;
import javax.cache.configuration.MutableConfiguration;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LifecycleTest {
  @Test
  void closingLeavesNoThreadPortOrBean() {
    Set<ObjectName> beansBefore = beans();
    Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
    Loopback loopback;
    try (Group group = new Group()) {
      loopback = group.loopback;
      group.start(0, settings -> settings);
      group.start(1, settings -> settings);
      List<CoopCache<String, String>> caches =
          group.create(
              "watched",
              Loading.from(key -> "loaded").setStatisticsEnabled(true).setManagementEnabled(true));
      assertThat(caches).allSatisfy(cache -> assertThat(cache.get("key")).isEqualTo("loaded"));
      caches.get(0).plan();
      assertThat(beans()).hasSizeGreaterThan(beansBefore.size());
      assertThat(Loopback.isFree(loopback.port(0))).isFalse();
    }

    assertThat(beans()).isEqualTo(beansBefore);
    assertThat(IntStream.of(0, 1).map(loopback::port)).allMatch(Loopback::isFree);
    eventually(
        () -> {
          Set<Thread> left = new HashSet<>(Thread.getAllStackTraces().keySet());
          left.removeAll(threadsBefore);
          assertThat(left).allMatch(thread -> thread.getName().startsWith("ForkJoinPool.common"));
        });
  }

  @Test
  void anApplicationsInstancesCarryTheGroupGiveItsZonesAndLiveOn() {
    Loopback loopback = Loopback.reserve(3);
    List<HazelcastInstance> instances =
        IntStream.range(0, 3).mapToObj(i -> instanceInZone(loopback, i)).toList();
    try {
      // The oldest instance has no manager, and so must be no member.
      GroupConfiguration byName =
          new GroupConfiguration(loopback.group()).setHazelcastInstance(instances.get(1).getName());
      Properties itself = new GroupConfiguration(loopback.group()).toProperties();
      itself.put("hazelcast.instance.itself", instances.get(2));
      try (CoopCacheManager a = CoopCacheManager.open(byName);
          CoopCachingProvider provider = new CoopCachingProvider()) {
        Cache<String, String> onA = a.createCache("shared", new MutableConfiguration<>());
        Cache<String, String> onB =
            provider
                .getCacheManager(URI.create("coopcache:b"), null, itself)
                .createCache("shared", new MutableConfiguration<>());

        onA.put("key", "value");

        assertThat(onB.get("key")).isEqualTo("value");
        assertThat(a.group().orElseThrow().members())
            .map(GroupStatus.Member::location)
            .containsExactlyInAnyOrder("zone1", "zone2");
        assertThat(Hazelcast.getAllHazelcastInstances()).hasSameElementsAs(instances);
      }
      assertThat(instances).allMatch(instance -> instance.getLifecycleService().isRunning());
    } finally {
      instances.forEach(instance -> instance.getLifecycleService().terminate());
    }
  }

  private static HazelcastInstance instanceInZone(Loopback loopback, int index) {
    Config config = loopback.applicationConfig(index);
    config
        .getMemberAttributeConfig()
        .setAttribute("hazelcast.partition.group.zone", "zone" + index);
    return Hazelcast.newHazelcastInstance(config);
  }

  private static Set<ObjectName> beans() {
    return ManagementFactory.getPlatformMBeanServer().queryNames(null, null);
  }
}
