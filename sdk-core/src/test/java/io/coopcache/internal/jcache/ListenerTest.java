package io.coopcache.internal.jcache;

import static io.coopcache.internal.jcache.Calls.await;
import static io.coopcache.internal.jcache.Calls.readThrough;
import static io.coopcache.internal.jcache.Calls.start;
import static io.coopcache.internal.jcache.Calls.together;
import static io.coopcache.internal.jcache.Calls.until;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CachePolicy;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.internal.jcache.Members.Mode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class ListenerTest {
  @AutoClose private final Members members = new Members();

  private List<CoopCache<String, Integer>> open(Mode mode) {
    return members.start(mode).caches(new CoopCacheConfiguration<String, Integer>());
  }

  @ParameterizedTest
  @EnumSource
  void aSynchronousListenerHasHeardWhenAnyMembersWriteReturns(Mode mode) {
    var caches = members.start(mode).caches(readThrough((String key) -> 7));
    var recorder = Recorder.on(caches.get(0), true);
    caches.get(1).put("a", 1);
    assertThat(recorder.heard()).containsExactly("CREATED a null>1");
    caches.get(0).put("a", 2);
    caches.get(2).putAll(Map.of("a", 3));
    caches.get(1).removeAll();
    assertThat(caches.get(2).get("b")).isEqualTo(7);
    assertThat(caches.get(1).get("b")).isEqualTo(7);
    assertThat(recorder.heard())
        .containsExactly(
            "CREATED a null>1",
            "UPDATED a 1>2",
            "UPDATED a 2>3",
            "REMOVED a 3>3",
            "CREATED b null>7");
  }

  @ParameterizedTest
  @EnumSource
  void eachListenerHearsRacingWritesOnceAndInOrder(Mode mode) throws Exception {
    var caches = open(mode);
    caches.get(0).put("n", 0);
    var recorders = List.of(Recorder.on(caches.get(0), true), Recorder.on(caches.get(2), false));
    together(
        6,
        thread -> {
          for (int i = 0; i < 50; i++) {
            caches
                .get(thread % 3)
                .invoke(
                    "n",
                    (entry, unused) -> {
                      entry.setValue(entry.getValue() + 1);
                      return null;
                    });
          }
          return null;
        });
    var expected = IntStream.range(0, 300).mapToObj(i -> "UPDATED n " + i + ">" + (i + 1)).toList();
    for (var recorder : recorders) {
      until(() -> recorder.count() >= expected.size());
      assertThat(recorder.heard()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aListenerMayWriteTheKeyThatItHearsOf(Mode mode) {
    var caches = open(mode);
    var recorder =
        Recorder.on(caches.get(0), true, event -> caches.get(0).replace(event.getKey(), 1, 2));
    caches.get(1).put("a", 1);
    until(() -> recorder.count() == 2);
    assertThat(recorder.heard()).containsExactly("CREATED a null>1", "UPDATED a 1>2");
  }

  @ParameterizedTest
  @EnumSource
  void anExpiryThatNobodyReadsIsToldOnceHoweverManyHoldTheEntry(Mode mode) {
    var configuration =
        new CoopCacheConfiguration<String, Integer>()
            .setTtl(Duration.ofMillis(300))
            .setPolicy(CachePolicy.LRU);
    var caches = members.start(mode).caches(configuration);
    var recorder = Recorder.on(caches.get(2), false);
    caches.get(0).put("a", 1);
    caches.forEach(cache -> cache.get("a"));
    until(() -> caches.stream().allMatch(cache -> cache.statistics().entries() == 0));
    until(() -> recorder.count() >= 2);
    caches.get(0).put("a", 2);
    until(() -> recorder.count() >= 3);
    assertThat(recorder.heard())
        .startsWith("CREATED a null>1", "EXPIRED a 1>1", "CREATED a null>2");
  }

  @Test
  void aSlowSynchronousListenerHoldsUpOnlyItsOwnKey() throws Exception {
    var cache = open(Mode.ALONE).get(0);
    var entered = new CountDownLatch(1);
    var proceed = new CountDownLatch(1);
    var recorder =
        Recorder.on(
            cache,
            true,
            event -> {
              if (event.getKey().equals("slow")) {
                entered.countDown();
                await(proceed);
              }
            });
    var slow = start(() -> cache.getAndPut("slow", 1));
    await(entered);
    cache.put("quick", 1);
    assertThat(recorder.heard()).containsExactly("CREATED quick null>1");
    proceed.countDown();
    assertThat(slow.result()).isNull();
  }

  @Test
  void aStuckListenerMissesEventsButStopsNoWriter() {
    var cache = open(Mode.ALONE).get(0);
    var proceed = new CountDownLatch(1);
    var recorder = Recorder.on(cache, false, event -> await(proceed));
    for (int i = 0; i < Registration.MAX_QUEUED_EVENTS + 1_000; i++) {
      cache.put("a", i);
    }
    proceed.countDown();
    until(() -> recorder.count() >= Registration.MAX_QUEUED_EVENTS);
    cache.put("b", 1);
    until(() -> recorder.count() > Registration.MAX_QUEUED_EVENTS);
    assertThat(recorder.heard())
        .hasSize(Registration.MAX_QUEUED_EVENTS + 1)
        .endsWith("CREATED b null>1");
  }
}
