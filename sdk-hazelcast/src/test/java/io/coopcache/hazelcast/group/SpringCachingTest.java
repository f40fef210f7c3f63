package io.coopcache.hazelcast.group;

import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CoopCacheManager;
import io.coopcache.hazelcast.testing.Group;
import io.coopcache.micrometer.CoopCacheMetrics;
import io.coopcache.spring.Application;
import io.coopcache.spring.Application.Greeter;
import io.coopcache.spring.Application.Language;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

class SpringCachingTest {
  private static final String NAME = "Ada-on-the-wire";

  @Test
  void aSynchronizedMethodRunsOnceInTheGroupAndItsHitSendsNothing() {
    try (Group group = Group.in("a", "b");
        var first = start(group.members().get(0));
        var second = start(group.members().get(1))) {
      Wiretap tap = new Wiretap(group);
      Greeter here = first.getBean(Greeter.class);
      Greeter there = second.getBean(Greeter.class);
      here.greet(NAME, Language.ENGLISH);
      assertThat(there.greet(NAME, Language.ENGLISH).text()).isEqualTo("Hello " + NAME);
      assertThat(here.calls() + there.calls()).isEqualTo(1);
      assertThat(aboutTheKey(tap)).isNotEmpty();
      eventually(() -> assertThat(aboutTheKey(tap)).isEmpty());

      for (int i = 0; i < 100; i++) {
        here.greet(NAME, Language.ENGLISH);
        there.greet(NAME, Language.ENGLISH);
      }
      assertThat(aboutTheKey(tap)).isEmpty();

      there.forget(NAME, Language.ENGLISH);
      here.greet(NAME, Language.ENGLISH);
      assertThat(here.calls()).isEqualTo(2);
      checkMeters(group.members().get(1));
    }
  }

  private static void checkMeters(CoopCacheManager manager) {
    MeterRegistry registry = new SimpleMeterRegistry();
    CoopCacheMetrics.ofGroup(manager).bindTo(registry);
    CoopCacheMetrics.ofCache(manager.getCache("greetings")).bindTo(registry);
    assertThat(registry.get("coopcache.group.members").gauge().value()).isEqualTo(2);
    assertThat(registry.get("coopcache.group.healthy").gauge().value()).isEqualTo(1);
    assertThat(registry.get("coopcache.local.hits").functionCounter().count()).isEqualTo(100);
    assertThat(List.of("0", "1", "2", "3"))
        .map(
            level ->
                registry.get("coopcache.peer.hits").tag("level", level).functionCounter().count())
        .containsExactly(0.0, 1.0, 0.0, 0.0);
  }

  private static AnnotationConfigApplicationContext start(CoopCacheManager own) {
    return Application.start(
        Map.of(), app -> app.registerBean("own", CoopCacheManager.class, () -> own));
  }

  private static List<Wiretap.Heard> aboutTheKey(Wiretap tap) {
    return tap.take().stream().filter(heard -> heard.bytes().contains(NAME)).toList();
  }
}
