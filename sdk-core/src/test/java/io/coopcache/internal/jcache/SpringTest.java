package io.coopcache.internal.jcache;

import static io.coopcache.internal.jcache.Calls.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.CoopCacheConfiguration;
import io.coopcache.internal.jcache.Members.Mode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.cache.Cache.ValueRetrievalException;
import org.springframework.cache.jcache.JCacheCache;

/** {@code JCacheCache.get(key, loader)} is what {@code @Cacheable(sync = true)} calls. */
@Timeout(60)
class SpringTest {
  @AutoClose private final Members members = new Members();

  private List<JCacheCache> open(Mode mode) {
    return members.start(mode).caches(new CoopCacheConfiguration<Object, Object>()).stream()
        .map(JCacheCache::new)
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void aSynchronizedMethodRunsOnceEvenIfItReturnsNull(Mode mode) throws Exception {
    var caches = open(mode);
    var runs = new AtomicInteger();
    var results =
        together(
            30,
            i -> caches.get(i % 3).get("key", () -> runs.incrementAndGet() > 1 ? "again" : null));
    assertThat(results).containsOnlyNulls();
    assertThat(runs).hasValue(1);
  }

  @Test
  void itsHitSendsNoMessage() {
    var cache = open(Mode.GROUP).get(0);
    IntStream.range(0, 20).forEach(key -> cache.put(key, "value"));
    long before = members.network().sentByThisThread();
    IntStream.range(0, 20)
        .forEach(key -> assertThat(cache.get(key, () -> "new")).isEqualTo("value"));
    assertThat(members.network().sentByThisThread()).isEqualTo(before);
  }

  @ParameterizedTest
  @EnumSource
  void aMethodThatThrowsLeavesTheNextCallerToRunItsOwn(Mode mode) {
    var caches = open(mode);
    assertThatThrownBy(
            () ->
                caches
                    .get(0)
                    .get(
                        "key",
                        () -> {
                          throw new IOException("the database is down");
                        }))
        .isInstanceOf(ValueRetrievalException.class)
        .hasCauseInstanceOf(IOException.class);
    assertThat(caches.get(2).get("key", () -> "value")).isEqualTo("value");
  }
}
