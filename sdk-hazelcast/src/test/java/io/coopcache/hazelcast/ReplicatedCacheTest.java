package io.coopcache.hazelcast;

import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coopcache.CachePolicy;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.CoopCacheManager;
import io.coopcache.hazelcast.testing.Group;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.cache.Cache;
import javax.cache.CacheException;
import javax.cache.configuration.MutableCacheEntryListenerConfiguration;
import javax.cache.configuration.MutableConfiguration;
import javax.cache.event.CacheEntryCreatedListener;
import javax.cache.event.CacheEntryEvent;
import javax.cache.event.CacheEntryExpiredListener;
import javax.cache.event.CacheEntryRemovedListener;
import javax.cache.event.CacheEntryUpdatedListener;
import javax.cache.integration.CacheLoader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ReplicatedCacheTest {
  private static final String TIMESTAMPS = "default-update-timestamps-region";

  private static Group group;

  @BeforeAll
  static void start() {
    group = Group.in("a", "a", "b");
  }

  @AfterAll
  static void stop() {
    group.close();
  }

  @Test
  void timestampsAreNeverMissingOrStaleWhileAMemberJoinsAndLeaves() {
    List<CoopCache<String, Long>> caches = group.create(TIMESTAMPS, new MutableConfiguration<>());
    CoopCacheManager visitor = group.start(3, settings -> settings.setLocation("b"));
    caches.get(0).put("books", 0L);
    Cache<String, Long> visitors = visitor.createCache(TIMESTAMPS, new MutableConfiguration<>());
    assertThat(visitors.get("books")).isZero();
    visitors.put("authors", 7L);

    CompletableFuture<Void> left = CompletableFuture.runAsync(visitor::close);
    int afterwards = 0;
    for (long stamp = 1; stamp < 100_000 && afterwards < 20; stamp++) {
      caches.get((int) (stamp % 3)).put("books", stamp);
      for (Cache<String, Long> cache : caches) {
        assertThat(cache.get("books")).isEqualTo(stamp);
        assertThat(cache.get("authors")).isEqualTo(7);
      }
      afterwards += left.isDone() ? 1 : 0;
    }
    left.join();
    group.awaitWhole();
  }

  @Test
  void underPressureNothingIsEvictedAndAFullCacheRefuses() {
    List<CoopCache<Integer, Integer>> caches = group.create("full", replicated().setMaxEntries(50));
    List<CoopCache<Integer, Integer>> others =
        group.create("others", new CoopCacheConfiguration<Integer, Integer>().setMaxEntries(10));
    Map<Integer, Integer> entries = numbers(50);
    caches.get(0).putAll(entries);
    others.forEach(other -> other.putAll(numbers(500)));

    assertThatThrownBy(() -> caches.get(1).put(50, 50))
        .isInstanceOf(CacheException.class)
        .hasMessageContainingAll("'full'", "is full", "max-entries");
    assertThatThrownBy(() -> caches.get(2).putIfAbsent(50, 50)).hasMessageContaining("is full");
    for (CoopCache<Integer, Integer> cache : caches) {
      assertThat(cache.getAll(numbers(51).keySet())).isEqualTo(entries);
      assertThat(cache).hasSize(50);
      assertThat(cache.statistics().entries()).isEqualTo(50);
    }
    caches.get(2).removeAll();
    assertThat(caches).allSatisfy(cache -> assertThat(cache).isEmpty());
    caches.get(1).put(50, 50);
    caches.get(0).clear();
    assertThat(caches.get(2).containsKey(50)).isFalse();
  }

  @Test
  void aCounterIsExactAndAKeyIsLoadedOnce() {
    AtomicInteger loads = new AtomicInteger();
    CacheLoader<Integer, Integer> loader =
        new CacheLoader<>() {
          @Override
          public Integer load(Integer key) {
            loads.incrementAndGet();
            return 1000;
          }

          @Override
          public Map<Integer, Integer> loadAll(Iterable<? extends Integer> keys) {
            throw new UnsupportedOperationException();
          }
        };
    List<CoopCache<Integer, Integer>> caches =
        group.create(
            "counter", replicated().setReadThrough(true).setCacheLoaderFactory(() -> loader));
    caches.stream()
        .map(
            cache ->
                CompletableFuture.runAsync(() -> count(cache), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(caches).allSatisfy(cache -> assertThat(cache.get(1)).isEqualTo(1150));
    assertThat(loads).hasValue(1);
  }

  @Test
  void aListenerHearsEachChangeOnceAndInOrder() {
    List<CoopCache<Integer, Integer>> caches =
        group.create("heard", replicated().setTtl(Duration.ofHours(1)));
    Recorder recorder = new Recorder();
    caches.get(0).registerCacheEntryListener(listening(recorder));
    caches.get(1).put(1, 10);
    caches.get(0).put(1, 11);
    caches.get(2).remove(1);
    assertThat(recorder.heard).containsExactly("CREATED 10", "UPDATED 11", "REMOVED 11");
  }

  @Test
  void aListenerHearsOfAnExpiryOnce() {
    List<CoopCache<Integer, Integer>> caches =
        group.create("brief", replicated().setTtl(Duration.ofMillis(100)));
    Recorder recorder = new Recorder();
    caches.get(0).registerCacheEntryListener(listening(recorder));
    caches.get(1).put(1, 10);
    eventually(() -> caches.forEach(cache -> assertThat(cache.statistics().entries()).isZero()));
    eventually(
        () -> assertThat(recorder.heard).containsExactlyInAnyOrder("CREATED 10", "EXPIRED 10"));
  }

  @Test
  void aloneItEvictsNothingEither() {
    try (CoopCacheManager alone = CoopCacheManager.open()) {
      Cache<Integer, Integer> cache = alone.createCache("alone", replicated().setMaxEntries(50));
      cache.putAll(numbers(50));
      assertThatThrownBy(() -> cache.put(50, 50)).hasMessageContaining("is full");
      assertThat(cache.getAll(numbers(51).keySet())).isEqualTo(numbers(50));
    }
  }

  private static void count(Cache<Integer, Integer> cache) {
    assertThat(cache.get(1)).isGreaterThanOrEqualTo(1000);
    for (int i = 0; i < 50; i++) {
      cache.invoke(
          1,
          (entry, unused) -> {
            entry.setValue(entry.getValue() + 1);
            return null;
          });
    }
  }

  private static CoopCacheConfiguration<Integer, Integer> replicated() {
    return new CoopCacheConfiguration<Integer, Integer>().setPolicy(CachePolicy.REPLICATED);
  }

  private static Map<Integer, Integer> numbers(int count) {
    return IntStream.range(0, count).boxed().collect(Collectors.toMap(i -> i, i -> i));
  }

  private static MutableCacheEntryListenerConfiguration<Integer, Integer> listening(Recorder to) {
    return new MutableCacheEntryListenerConfiguration<>(() -> to, null, true, true);
  }

  private static final class Recorder
      implements CacheEntryCreatedListener<Integer, Integer>,
          CacheEntryUpdatedListener<Integer, Integer>,
          CacheEntryRemovedListener<Integer, Integer>,
          CacheEntryExpiredListener<Integer, Integer> {
    final List<String> heard = new CopyOnWriteArrayList<>();

    @Override
    public void onCreated(Iterable<CacheEntryEvent<? extends Integer, ? extends Integer>> events) {
      events.forEach(event -> heard.add(event.getEventType() + " " + event.getValue()));
    }

    @Override
    public void onUpdated(Iterable<CacheEntryEvent<? extends Integer, ? extends Integer>> events) {
      onCreated(events);
    }

    @Override
    public void onRemoved(Iterable<CacheEntryEvent<? extends Integer, ? extends Integer>> events) {
      onCreated(events);
    }

    @Override
    public void onExpired(Iterable<CacheEntryEvent<? extends Integer, ? extends Integer>> events) {
      onCreated(events);
    }
  }
}
