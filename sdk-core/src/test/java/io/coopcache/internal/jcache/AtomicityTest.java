package io.coopcache.internal.jcache;

import static io.coopcache.internal.jcache.Calls.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.CoopCacheConfiguration;
import io.coopcache.internal.jcache.Members.Mode;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javax.cache.Cache;
import javax.cache.CacheException;
import javax.cache.processor.MutableEntry;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class AtomicityTest {
  @AutoClose private final Members members = new Members();

  private static Integer increment(MutableEntry<Integer, Integer> entry, Object... unused) {
    entry.setValue(entry.exists() ? entry.getValue() + 1 : 1);
    return entry.getValue();
  }

  @ParameterizedTest
  @EnumSource
  void countersAreExactUnderSingleAndBatchedProcessors(Mode mode) throws Exception {
    var caches = members.start(mode).caches(new CoopCacheConfiguration<Integer, Integer>());
    together(
        6,
        thread -> {
          for (int i = 0; i < 100; i++) {
            caches.get(thread % 3).invoke(0, AtomicityTest::increment);
            caches.get(thread % 3).invokeAll(Set.of(0, 1, 2), AtomicityTest::increment);
          }
          return null;
        });
    assertThat(caches.get(1).getAll(Set.of(0, 1, 2))).isEqualTo(Map.of(0, 1200, 1, 600, 2, 600));
  }

  @ParameterizedTest
  @EnumSource
  void aPutNeverLandsInTheMiddleOfAProcessor(Mode mode) throws Exception {
    var caches = members.start(mode).caches(new CoopCacheConfiguration<Integer, Integer>());
    var cache = caches.get(0);
    cache.put(0, 0);
    int rounds = mode == Mode.ALONE ? 20_000 : 300;
    var changesSeen =
        together(
            3,
            thread -> {
              int seen = 0;
              for (int i = 0; i < rounds; i++) {
                if (thread > 0) {
                  caches.get(thread).put(0, i);
                } else if (!cache.invoke(0, (entry, unused) -> isSteady(cache, entry.getValue()))) {
                  seen++;
                }
              }
              return seen;
            });
    assertThat(changesSeen).containsOnly(0);
  }

  private static boolean isSteady(Cache<Integer, Integer> cache, Integer value) {
    return IntStream.range(0, 20).allMatch(i -> value.equals(cache.get(0)));
  }

  @ParameterizedTest
  @EnumSource
  void noMemberReturnsAValueThatAFinishedWriteReplaced(Mode mode) throws Exception {
    var caches = members.start(mode).caches(new CoopCacheConfiguration<Integer, Integer>());
    var written = new AtomicInteger();
    int writes = 1_000;
    var staleReads =
        together(
            4,
            thread -> {
              int stale = 0;
              for (int i = 1; thread == 3 ? i <= writes : written.get() < writes && i < 5e7; i++) {
                if (thread == 3) {
                  caches.get(i % 3).put(0, i);
                  written.set(i);
                } else {
                  int floor = written.get();
                  Integer value = caches.get(thread).get(0);
                  stale += value != null && value < floor ? 1 : 0;
                  LockSupport.parkNanos(1_000);
                }
              }
              return stale;
            });
    assertThat(staleReads).containsOnly(0);
  }

  @ParameterizedTest
  @EnumSource
  void aProcessorThatWritesItsOwnKeyThroughTheCacheEndsInAnError(Mode mode) {
    var cache = members.start(mode).caches(new CoopCacheConfiguration<Integer, Integer>()).get(0);
    assertThatThrownBy(() -> cache.invoke(0, (entry, unused) -> cache.remove(0)))
        .isInstanceOf(CacheException.class)
        .hasMessageContaining("cycle");
    assertThat(cache.putIfAbsent(0, 1)).isTrue();
  }

  @Test
  void racingWritersKeepACacheWithinItsRoom() throws Exception {
    var configuration = new CoopCacheConfiguration<Integer, Integer>().setMaxEntries(64);
    var cache = members.start(Mode.ALONE).caches(configuration).get(0);
    together(
        4,
        thread -> {
          var random = new Random(thread);
          for (int i = 0; i < 50_000; i++) {
            int key = random.nextInt(128);
            switch (random.nextInt(8)) {
              case 0 -> cache.remove(key);
              case 1 -> cache.getAndPut(key, key);
              case 2, 3, 4 -> cache.put(key, key);
              default -> assertThat(cache.get(key)).isIn(null, key);
            }
          }
          return null;
        });
    IntStream.range(1_000, 1_100).forEach(key -> cache.put(key, key));
    assertThat(cache).hasSize(64);
    assertThat(cache.statistics().entries()).isEqualTo(64);
  }
}
