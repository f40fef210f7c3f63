package io.coopcache.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.CachePlanner;
import io.coopcache.CachePolicy;
import io.coopcache.Codec;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.GroupConfiguration;
import io.coopcache.internal.codec.UndecodableException;
import io.coopcache.internal.store.Room;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.cache.CacheException;
import javax.cache.configuration.MutableConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static final String TIMESTAMPS = "default-update-timestamps-region";

  private URI uri = URI.create("coopcache:a");
  private Properties given = new Properties();
  private final Properties system = new Properties();
  private final Map<String, String> environment = new HashMap<>();

  @Test
  void withNoSettingsTheDefaultsHold() {
    assertThat(load().group()).isNull();
    assertThat(load().minMembers()).isEqualTo(1);
    assertThat(load().transportSettings()).isEmpty();
    assertThat(cache("a"))
        .extracting("room", "ttl", "policy", "planner")
        .containsExactly(Room.ofEntries(10_000), null, "adaptive", "amortizing");
  }

  @Test
  void eachSourceOverridesTheWeakerOnes(@TempDir Path folder) throws IOException {
    uri = Files.writeString(folder.resolve("a b.properties"), "coopcache.group=file").toUri();
    assertThat(load().group()).isEqualTo("file");
    environment.put("COOPCACHE_GROUP", "environment");
    assertThat(load().group()).isEqualTo("environment");
    system.put("coopcache.group", "system");
    assertThat(load().group()).isEqualTo("system");
    given.put("coopcache.group", "given");
    assertThat(load().group()).isEqualTo("given");
    given.put("coopcache.group", "");
    assertThat(load().group()).isNull();
  }

  @Test
  void typedConfigurationIsStrongest() {
    given.putAll(
        Map.of(
            "coopcache.caches.a.max-entries",
            "1",
            "coopcache.caches.a.max-bytes",
            "1k",
            "coopcache.caches.a.ttl",
            "1s",
            "coopcache.caches.a.policy",
            "lru",
            "coopcache.caches.a.planner",
            "greedy"));
    var typed =
        new CoopCacheConfiguration<>()
            .setMaxEntries(2)
            .setTtl(Duration.ofSeconds(2))
            .setPolicy(CachePolicy.HRC_GREEDY_DUAL)
            .setPlanner(CachePlanner.OFF);
    assertThat(load().forCache("a", typed))
        .extracting("room", "ttl", "policy", "planner")
        .containsExactly(new Room(2, 1024), Duration.ofSeconds(2), "hrc-greedy-dual", "off");
  }

  @Test
  void aCachesOwnSettingBeatsTheDefaultFromAnySource() {
    given.put("coopcache.caches.default.ttl", "1m");
    environment.put("COOPCACHE_CACHES_A_TTL", "none");
    assertThat(cache("a").ttl()).isNull();
    assertThat(cache("b").ttl()).hasMinutes(1);
  }

  @Test
  void cacheNamesMayHoldDotsAndDashes() {
    system.put("coopcache.caches.com.shop.Book.ttl.max-bytes", "1MB");
    environment.put("COOPCACHE_CACHES_COM_SHOP_BOOK_OLD_TAGS_MAX_ENTRIES", "7");
    assertThat(cache("com.shop.Book.ttl").room()).isEqualTo(Room.ofBytes(1 << 20));
    assertThat(cache("com.shop.Book.old-tags").room()).isEqualTo(Room.ofEntries(7));
  }

  @Test
  void propertiesMayHaveDefaultsAndOtherObjects() {
    Properties defaults = new Properties();
    defaults.put("coopcache.group", "shop");
    defaults.put("coopcache.min-members", "2");
    given = new Properties(defaults);
    Object instance = new Object();
    given.putAll(
        Map.of(
            "hazelcast.instance.itself",
            instance,
            "coopcache.min-members",
            3,
            "coopcache.members",
            List.of("a:1", "b"),
            "coopcache.caches.a.ttl",
            Duration.ofHours(1),
            "coopcache.caches.a.policy",
            CachePolicy.EN_ROUTE));
    assertThat(load().transportSettings())
        .isEqualTo(
            Map.of(
                "hazelcast.instance.itself",
                instance,
                "coopcache.group",
                "shop",
                "coopcache.min-members",
                "3",
                "coopcache.members",
                "a:1,b"));
    assertThat(cache("a"))
        .extracting("ttl", "policy")
        .containsExactly(Duration.ofHours(1), "en-route");
  }

  @Test
  void theGroupBuilderCoversEveryManagerSetting() {
    given =
        new GroupConfiguration("shop")
            .setBind("127.0.0.1:5801")
            .setMembers("a:1", "[::1]:2")
            .setHazelcastInstance("main")
            .setLocation("/eu / 1a")
            .setMinMembers(2)
            .setDistances(Duration.ofNanos(250_000), Duration.ofMillis(1))
            .setSecrets("new", "old")
            .setAllowedClasses("com.shop.**")
            .toProperties();
    for (Option option : Option.values()) {
      assertThat(given.containsKey(option.property("a"))).isNotEqualTo(option.perCache);
    }
    assertThat(load().location()).isEqualTo("eu/1a");
    assertThat(load().distances()).containsExactly(Duration.ofNanos(250_000), Duration.ofMillis(1));
    assertThat(load().secrets()).containsExactly("new", "old");
    var values = cache("a").values();
    assertThatThrownBy(() -> values.decode(values.encode(new File("a"))))
        .isInstanceOf(UndecodableException.class);
  }

  @Test
  void theTimestampsRegionIsReplicatedAndIgnoresTheDefaultTtl() {
    given.putAll(
        Map.of(
            "coopcache.caches.default.policy",
            "lru",
            "coopcache.caches.default.ttl",
            "1m",
            "coopcache.caches.flags.policy",
            "replicated",
            "coopcache.caches.mine." + TIMESTAMPS + ".policy",
            "lfu"));
    String older = "org.hibernate.cache.spi.UpdateTimestampsCache";
    for (String name : List.of(TIMESTAMPS, "shop." + TIMESTAMPS, older, "flags")) {
      assertThat(cache(name)).extracting("policy", "ttl").containsExactly("replicated", null);
    }
    assertThat(cache("mine." + TIMESTAMPS).policy()).isEqualTo("lfu");
    given.put("coopcache.caches.flags.ttl", "2m");
    assertThat(cache("flags").ttl()).hasMinutes(2);
  }

  @ParameterizedTest
  @CsvSource({
    "coopcache.gruop,coopcache.group",
    "CoopCache.group,coopcache.group",
    "coopcache.minMembers,coopcache.min-members",
    "coopcache.max-entries,coopcache.caches.default.max-entries",
    "coopcache.ttl,coopcache.caches.default.ttl",
    "coopcache.caches.ttl,coopcache.caches.default.ttl",
    "coopcache.users.ttl,coopcache.caches.users.ttl",
    "coopcache.cache.users.ttl,coopcache.caches.users.ttl",
    "coopcache.caches.com.shop.Book.maxEntries,coopcache.caches.com.shop.Book.max-entries",
    "coopcache.caches.users.max.bytes,coopcache.caches.users.max-bytes",
    "COOPCACHE_MEMBER,COOPCACHE_MEMBERS",
    "COOPCACHE_CACHES_MY_USERS_MAX_ENTRY,COOPCACHE_CACHES_MY_USERS_MAX_ENTRIES"
  })
  void anUnknownSettingNamesItsSourceAndTheNearestOne(String name, String nearest) {
    boolean variable = name.startsWith("COOPCACHE_");
    if (variable) {
      environment.put(name, "1");
    } else {
      system.put(name, "1");
    }
    assertThatThrownBy(this::load)
        .isInstanceOf(CacheException.class)
        .hasMessageContainingAll(name, variable ? "environment" : "system properties")
        .hasMessageEndingWith(" " + nearest);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "caches.unopened.policy|gredy-dual|nearest is greedy-dual",
        "caches.a.ttl|30|unit",
        "caches.a.ttl|0s|positive",
        "caches.a.max-entries|0|more than zero",
        "caches.a.max-bytes|lots|256MB",
        "bind|host:99999|host:port",
        "members|a:1 b:2|host:port",
        "location|eu//1a|eu-west/1a",
        "distances|1ms,250us|nearest first",
        "min-members|0|at least 1",
        "group|\"shop\"|quotes",
        "allowed-classes|com.shop*|com.shop.**",
        "secret|,|one or more"
      })
  void aMalformedValueFailsAtStartEvenIfOverridden(String name, String value, String hint) {
    system.put("coopcache." + name, value);
    given.put("coopcache." + name, "");
    assertThatThrownBy(this::load)
        .isInstanceOf(CacheException.class)
        .hasMessageContainingAll("coopcache." + name, "system properties", hint);
  }

  @Test
  void whatKubernetesInjectsIsNoSetting() {
    for (String service : List.of("COOPCACHE", "COOPCACHE_HEADLESS")) {
      environment.put(service + "_PORT", "tcp://10.0.0.1:5801");
      for (String suffix :
          List.of(
              "SERVICE_HOST",
              "SERVICE_PORT",
              "SERVICE_PORT_HZ",
              "PORT_5801_TCP",
              "PORT_5801_TCP_PROTO",
              "PORT_5801_TCP_PORT",
              "PORT_5801_TCP_ADDR")) {
        environment.put(service + "_" + suffix, "x");
      }
    }
    assertThat(load().transportSettings()).isEmpty();
    environment.put("COOPCACHE_PORT", "5801");
    assertThatThrownBy(this::load).hasMessageContaining("Unknown setting COOPCACHE_PORT ");
  }

  @ParameterizedTest
  @CsvSource({
    "0.0.0.0:5801,false",
    "192.0.2.1,false",
    "[::]:5801,false",
    "127.0.0.2:5801,true",
    "[::1]:5801,true",
    "localhost,true"
  })
  void bindingBeyondLoopbackNeedsASecret(String bind, boolean loopback) {
    given.putAll(Map.of("coopcache.group", "shop", "coopcache.bind", bind));
    if (loopback) {
      assertThat(load().secrets()).isEmpty();
    } else {
      assertThatThrownBy(this::load).hasMessageContainingAll("coopcache.bind", "coopcache.secret");
    }
    given.put("coopcache.secret", "hunter2, hunter1");
    assertThat(load().secrets()).containsExactly("hunter2", "hunter1");
    assertThat(load() + " " + load().transportSettings()).contains(bind).doesNotContain("hunter");
  }

  public static final class OneByte implements Codec<Integer> {
    @Override
    public byte[] encode(Integer number) {
      return new byte[] {number.byteValue()};
    }

    @Override
    public Integer decode(byte[] bytes) {
      return (int) bytes[0];
    }
  }

  @Test
  void codecsCanBeNamed() {
    given.put("coopcache.caches.a.key-codec", OneByte.class.getName());
    given.put("coopcache.caches.b.value-codec", OneByte.class.getName());
    assertThat(cache("a").keys().encode(7)).containsExactly(7);
    assertThat(cache("a").values().encode(7)).hasSize(2);
    assertThat(cache("b").values().encode(7)).containsExactly(7);
    for (String wrong : List.of("com.shop.Missing", "java.lang.String")) {
      given.put("coopcache.caches.c.key-codec", wrong);
      assertThatThrownBy(() -> cache("c"))
          .hasMessageContainingAll("coopcache.caches.c.key-codec", wrong);
    }
  }

  private Settings load() {
    return Settings.load(uri, getClass().getClassLoader(), given, system, environment);
  }

  private CacheSettings cache(String name) {
    return load().forCache(name, new MutableConfiguration<>());
  }
}
