package io.coopcache.internal.jcache;

import static io.coopcache.internal.jcache.Calls.await;
import static io.coopcache.internal.jcache.Calls.readThrough;
import static io.coopcache.internal.jcache.Calls.start;
import static io.coopcache.internal.jcache.Calls.together;
import static io.coopcache.internal.jcache.Calls.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import io.coopcache.CoopCache;
import io.coopcache.internal.jcache.Members.Mode;
import io.coopcache.internal.membership.Timing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.cache.CacheException;
import javax.cache.integration.CacheLoaderException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class LoadingTest {
  @AutoClose private final Members members = new Members();
  private final AtomicInteger loads = new AtomicInteger();
  private final CountDownLatch loading = new CountDownLatch(1);
  private final CountDownLatch proceed = new CountDownLatch(1);
  private List<CoopCache<String, String>> caches;

  private void open(Mode mode, UnaryOperator<String> origin) {
    caches =
        members
            .start(mode)
            .caches(
                readThrough(
                    (String key) -> {
                      loads.incrementAndGet();
                      return origin.apply(key);
                    }));
  }

  private String slowly(String value) {
    loading.countDown();
    await(proceed);
    return value;
  }

  private Calls.Call<String> startLoading(String key) {
    var call = start(() -> caches.get(0).get(key));
    await(loading);
    return call;
  }

  @ParameterizedTest
  @EnumSource
  void manyThreadsThatMissTogetherLoadOnce(Mode mode) throws Exception {
    open(mode, key -> "value");
    assertThat(together(60, i -> caches.get(i % 3).get("key"))).containsOnly("value");
    assertThat(loads).hasValue(1);
  }

  @ParameterizedTest
  @EnumSource
  void overlappingBatchesLoadEachKeyOnce(Mode mode) throws Exception {
    open(mode, key -> key + "!");
    List<String> keys = IntStream.range(0, 2_500).mapToObj(i -> "key" + i).toList();
    var results =
        together(
            6,
            i -> {
              List<String> shuffled = new ArrayList<>(keys);
              Collections.shuffle(shuffled, new Random(i));
              return caches.get(i % 3).getAll(new LinkedHashSet<>(shuffled));
            });
    assertThat(results).containsOnly(keys.stream().collect(Collectors.toMap(k -> k, k -> k + "!")));
    assertThat(loads).hasValue(keys.size());
  }

  @Test
  void aBatchThatIsLoadingDoesNotCountAsWaitingForItsOtherKeys() throws Exception {
    var bothLoading = new CountDownLatch(2);
    open(
        Mode.GROUP,
        key -> {
          bothLoading.countDown();
          await(bothLoading);
          if (key.equals("x")) {
            return "x of " + caches.get(0).get("y");
          }
          // Outlasts the search for cycles, which runs with each heartbeat.
          Uninterruptibles.sleepUninterruptibly(Duration.ofNanos(3 * Timing.STANDARD.heartbeat()));
          return key;
        });
    var single = start(() -> caches.get(0).get("x"));
    until(() -> loads.get() == 1);
    assertThat(caches.get(2).getAll(Set.of("x", "y"))).isEqualTo(Map.of("x", "x of y", "y", "y"));
    assertThat(single.result()).isEqualTo("x of y");
  }

  @ParameterizedTest
  @EnumSource
  void aBlockedLoaderHoldsUpNoOtherKey(Mode mode) throws Exception {
    open(mode, key -> key.equals("slow") ? slowly("late") : "quick");
    var slow = startLoading("slow");
    for (int i = 0; i < 100; i++) {
      assertThat(caches.get(i % 3).get("key" + i)).isEqualTo("quick");
      caches.get(i % 3).put("key" + i, "new");
    }
    proceed.countDown();
    assertThat(slow.result()).isEqualTo("late");
  }

  @ParameterizedTest
  @EnumSource
  void aLoaderThatThrowsFailsItsWaitersAndPoisonsNothing(Mode mode) {
    open(
        mode,
        key -> {
          if (loads.get() == 1) {
            throw new IllegalStateException(slowly("the origin is down"));
          }
          return "value";
        });
    var loader = startLoading("key");
    var waiter = start(() -> caches.get(0).get("key")).untilBlocked();
    proceed.countDown();
    for (var call : List.of(loader, waiter)) {
      assertThatThrownBy(call::result)
          .isInstanceOf(CacheLoaderException.class)
          .hasRootCauseMessage("the origin is down");
    }
    assertThat(loads).hasValue(1);
    assertThat(caches.get(0).get("key")).isEqualTo("value");
  }

  @ParameterizedTest
  @EnumSource
  void waitersShareALoadThatFindsNothing(Mode mode) throws Exception {
    open(mode, key -> slowly(null));
    var loader = startLoading("key");
    var waiter = start(() -> caches.get(0).get("key")).untilBlocked();
    proceed.countDown();
    assertThat(loader.result()).isNull();
    assertThat(waiter.result()).isNull();
    assertThat(loads).hasValue(1);
  }

  @ParameterizedTest
  @EnumSource
  void aLoaderThatNeedsItsOwnKeyEndsInAnError(Mode mode) {
    open(mode, key -> caches.get(0).get(key.equals("a") ? "b" : "a"));
    assertThatThrownBy(() -> caches.get(0).get("a"))
        .isInstanceOf(CacheLoaderException.class)
        .hasMessageContaining("cycle");
    caches.get(1).put("b", "value");
    assertThat(caches.get(0).get("a")).isEqualTo("value");
  }

  @ParameterizedTest
  @EnumSource
  void loadersThatWaitForEachOtherEndInAnError(Mode mode) {
    var bothLoading = new CountDownLatch(2);
    open(
        mode,
        key -> {
          bothLoading.countDown();
          await(bothLoading);
          return key.equals("a") ? caches.get(0).get("b") : caches.get(2).get("a");
        });
    for (var call :
        List.of(start(() -> caches.get(0).get("a")), start(() -> caches.get(2).get("b")))) {
      assertThatThrownBy(call::result)
          .isInstanceOf(CacheLoaderException.class)
          .hasStackTraceContaining("cycle");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBatchMayReadOneOfItsOwnKeys(Mode mode) {
    open(mode, key -> key.equals("child") ? "child of " + caches.get(0).get("parent") : key);
    assertThat(caches.get(0).getAll(Set.of("child", "parent")))
        .isEqualTo(Map.of("child", "child of parent", "parent", "parent"));
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptedWaiterLeavesNothingHeld(Mode mode) throws Exception {
    open(mode, key -> slowly("loaded"));
    var loader = startLoading("key");
    var waiter =
        start(
                () -> {
                  assertThatThrownBy(() -> caches.get(2).getAndPut("key", "never"))
                      .isInstanceOf(CacheException.class);
                  return Thread.currentThread().isInterrupted();
                })
            .untilBlocked();
    waiter.thread().interrupt();
    assertThat(waiter.result()).as("the interrupt is kept").isTrue();
    proceed.countDown();
    assertThat(loader.result()).isEqualTo("loaded");
    assertThat(caches.get(1).getAndPut("key", "next")).isEqualTo("loaded");
  }

  @ParameterizedTest
  @EnumSource
  void aLoadThatOverlapsAClearIsNotKept(Mode mode) throws Exception {
    open(mode, key -> loads.get() == 1 ? slowly("old") : "new");
    var loader = startLoading("key");
    caches.get(1).removeAll();
    proceed.countDown();
    assertThat(loader.result()).isEqualTo("old");
    assertThat(caches.get(0).get("key")).isEqualTo("new");
  }

  @ParameterizedTest
  @EnumSource
  void aRemoveDuringALoadWins(Mode mode) throws Exception {
    open(mode, key -> loads.get() == 1 ? slowly("old") : "new");
    var loader = startLoading("key");
    var remover = start(() -> caches.get(1).remove("key"));
    proceed.countDown();
    loader.result();
    remover.result();
    assertThat(caches.get(0).get("key")).isEqualTo("new");
  }
}
