package io.coopcache.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import io.coopcache.CoopCacheManager;
import io.coopcache.hazelcast.testing.Loopback;
import io.coopcache.spring.Application.Greeter;
import io.coopcache.spring.Application.Language;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.cache.configuration.MutableConfiguration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.cache.CacheManagerCustomizer;
import org.springframework.boot.autoconfigure.cache.JCacheManagerCustomizer;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.cache.jcache.JCacheCacheManager;
import org.springframework.cache.support.NoOpCacheManager;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.OverridingClassLoader;

class AutoConfigurationTest {
  @Test
  void withNoSettingsItIsALocalCacheAndStartsNoHazelcast() {
    Set<HazelcastInstance> before = Hazelcast.getAllHazelcastInstances();
    CoopCacheManager manager;
    try (var context = Application.start(Map.of())) {
      manager = context.getBean(CoopCacheManager.class);
      Greeter greeter = context.getBean(Greeter.class);
      for (int i = 0; i < 2; i++) {
        assertThat(greeter.length("Ada")).isEqualTo(3);
        assertThat(greeter.length("")).isNull();
        assertThat(greeter.greet("Ada", Language.UNKNOWN)).isNull();
      }
      assertThat(greeter.calls()).isEqualTo(3);
      assertThat(manager.getCacheNames()).containsExactlyInAnyOrder("lengths", "greetings");
      assertThat(manager.group()).isEmpty();
      assertThat(Hazelcast.getAllHazelcastInstances()).isSubsetOf(before);
    }
    assertThat(manager.isClosed()).isTrue();
  }

  @Test
  void settingsComeFromTheEnvironmentAndLateCachesHaveMeters() {
    try (var context =
        Application.start(
            Map.of("coopcache.caches.lengths.max-entries", 5),
            app -> app.registerBean(MeterRegistry.class, SimpleMeterRegistry::new))) {
      IntStream.range(0, 20).forEach(i -> context.getBean(Greeter.class).length("name" + i));

      MeterRegistry registry = context.getBean(MeterRegistry.class);
      assertThat(registry.get("coopcache.entries").tag("cache", "lengths").gauge().value())
          .isEqualTo(5);
      assertThat(registry.get("cache.gets").tag("result", "miss").functionCounter().count())
          .isEqualTo(20);
    }
  }

  @Test
  void aMisspeltSettingFailsTheStart() {
    assertThatThrownBy(() -> Application.start(Map.of("coopcache.gruop", "shop")))
        .rootCause()
        .hasMessageContainingAll("coopcache.gruop", "coopcache.group");
  }

  @Test
  void namedCachesAndCustomizersWorkAsWithAnyProvider() {
    JCacheManagerCustomizer typed =
        manager -> manager.createCache("typed", new MutableConfiguration<>());
    CacheManagerCustomizer<JCacheCacheManager> strict =
        manager -> manager.setAllowNullValues(false);
    CacheManagerCustomizer<ConcurrentMapCacheManager> foreign =
        manager -> manager.setStoreByValue(true);
    try (var context =
        Application.start(
            Map.of("spring.cache.cache-names", "a,b"),
            app ->
                List.of(typed, strict, foreign)
                    .forEach(
                        bean -> app.getBeanFactory().registerSingleton(bean.toString(), bean)))) {
      JCacheCacheManager manager = context.getBean(JCacheCacheManager.class);
      assertThat(manager.getCacheNames()).containsExactlyInAnyOrder("a", "b", "typed");
      assertThat(manager.isAllowNullValues()).isFalse();
    }
  }

  @Test
  void aChosenCacheTypeStands() {
    try (var context = Application.start(Map.of("spring.cache.type", "none"))) {
      assertThat(context.getBean(CacheManager.class)).isInstanceOf(NoOpCacheManager.class);
    }
  }

  @Test
  void theApplicationsHazelcastBeanCarriesTheGroupAndOutlivesTheManager() {
    Loopback loopback = Loopback.reserve(1);
    HazelcastInstance instance = Hazelcast.newHazelcastInstance(loopback.applicationConfig(0));
    Map<String, Object> settings = Map.of("coopcache.group", loopback.group());
    Set<HazelcastInstance> before = Hazelcast.getAllHazelcastInstances();
    try {
      try (var first = Application.start(settings, app -> addBean(app, instance));
          var second = Application.start(settings, app -> addBean(app, instance))) {
        assertThat(Hazelcast.getAllHazelcastInstances()).isSubsetOf(before);
        first.getBean(Greeter.class).greet("Ada", Language.ENGLISH);
        second.getBean(Greeter.class).greet("Ada", Language.ENGLISH);
        assertThat(second.getBean(Greeter.class).calls()).isZero();
      }
      assertThat(instance.getLifecycleService().isRunning()).isTrue();
    } finally {
      instance.shutdown();
    }
  }

  @Test
  void aRestartWithANewClassLoaderReadsWhatTheOldClassesWrote() throws Exception {
    Loopback loopback = Loopback.reserve(2);
    try (var peer = Application.start(member(loopback, 0))) {
      peer.getBean(Greeter.class).greet("Ada", Language.ENGLISH);
      for (int restart = 0; restart < 2; restart++) {
        // As with Boot's devtools, only the application's classes are loaded anew.
        var loader =
            new OverridingClassLoader(getClass().getClassLoader()) {
              @Override
              protected boolean isEligibleForOverriding(String name) {
                return name.startsWith(Application.class.getName());
              }
            };
        assertThat(loader.loadClass(Application.class.getName())).isNotSameAs(Application.class);
        assertThat(greetTwiceIn(loader, member(loopback, 1))).isZero();
      }
    }
  }

  @Test
  void itNeedsNeitherMicrometerNorJpa() throws Exception {
    try (URLClassLoader loader = without("micrometer-core", "spring-orm", "jakarta.persistence")) {
      assertThat(greetTwiceIn(loader, Map.of())).isEqualTo(1);
    }
  }

  @Test
  void withoutSpringsAdapterItNamesTheStarterInsteadOfFallingBack() throws Exception {
    try (URLClassLoader loader = without("spring-context-support")) {
      assertThatThrownBy(() -> greetTwiceIn(loader, Map.of()))
          .rootCause()
          .hasMessageContaining("spring-boot-starter-cache");
    }
  }

  private static void addBean(GenericApplicationContext app, HazelcastInstance bean) {
    app.getBeanFactory().registerSingleton("hazelcast", bean);
  }

  private static Map<String, Object> member(Loopback loopback, int index) {
    return Map.of(
        "coopcache.group", loopback.group(),
        "coopcache.bind", loopback.addresses().get(index),
        "coopcache.members", loopback.members());
  }

  private static int greetTwiceIn(ClassLoader loader, Map<String, Object> settings)
      throws ReflectiveOperationException {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Class<?> application = loader.loadClass(Application.class.getName());
      return (int) application.getMethod("greetTwice", Map.class).invoke(null, settings);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private static URLClassLoader without(String... jars) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty() && Arrays.stream(jars).noneMatch(entry::contains)) {
        urls.add(Path.of(entry).toUri().toURL());
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}
