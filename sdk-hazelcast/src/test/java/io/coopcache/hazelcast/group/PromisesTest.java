package io.coopcache.hazelcast.group;

import static com.google.common.util.concurrent.Uninterruptibles.awaitUninterruptibly;
import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CachePolicy;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.hazelcast.testing.Group;
import io.coopcache.hazelcast.testing.Loading;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.cache.Cache;
import javax.cache.configuration.MutableConfiguration;
import javax.cache.processor.MutableEntry;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The promises of a healthy group, on three real members in two zones. */
@Timeout(120)
class PromisesTest {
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
  void noMemberReturnsAnOldValueAfterAnyKindOfWrite() {
    List<CoopCache<String, Integer>> caches = group.create("writes", new MutableConfiguration<>());
    record Write(String name, Integer leaves, BiConsumer<Cache<String, Integer>, String> action) {}
    List<Write> writes =
        List.of(
            new Write("put", 2, (cache, key) -> cache.put(key, 2)),
            new Write("putAll", 2, (cache, key) -> cache.putAll(Map.of(key, 2))),
            new Write("getAndPut", 2, (cache, key) -> cache.getAndPut(key, 2)),
            new Write("replace", 2, (cache, key) -> cache.replace(key, 1, 2)),
            new Write("invoke", 2, (cache, key) -> cache.invoke(key, PromisesTest::increment)),
            new Write("remove", null, (cache, key) -> cache.remove(key)),
            new Write("removeIf", null, (cache, key) -> cache.remove(key, 1)),
            new Write("removeKeys", null, (cache, key) -> cache.removeAll(Set.of(key))),
            new Write("removeAll", null, (cache, key) -> cache.removeAll()),
            new Write("clear", null, (cache, key) -> cache.clear()));

    for (Write write : writes) {
      for (int i = 0; i < 9; i++) {
        String key = write.name() + i;
        caches.get(i / 3).put(key, 1);
        assertThat(caches).allSatisfy(cache -> assertThat(cache.get(key)).as(key).isEqualTo(1));

        write.action().accept(caches.get(i % 3), key);

        assertThat(caches)
            .allSatisfy(cache -> assertThat(cache.get(key)).as(key).isEqualTo(write.leaves()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(CachePolicy.class)
  void readsRacingWritesAndEvictionsNeverGoBack(CachePolicy policy) {
    int keys = 24;
    List<CoopCache<Integer, Integer>> caches =
        group.create(
            "racing-" + policy,
            new CoopCacheConfiguration<Integer, Integer>()
                .setPolicy(policy)
                .setMaxEntries(policy == CachePolicy.REPLICATED ? keys : keys / 4));
    AtomicIntegerArray returned = new AtomicIntegerArray(keys);
    AtomicInteger hits = new AtomicInteger();

    // Each key has one writing thread, which changes member from write to write.
    int threads = 4;
    inParallel(
        threads,
        thread -> {
          Random random = new Random(thread);
          for (int step = 1; step <= 400; step++) {
            CoopCache<Integer, Integer> cache = caches.get(random.nextInt(caches.size()));
            int key = (int) (keys * Math.pow(random.nextDouble(), 2));
            if (key % threads == thread && random.nextBoolean()) {
              cache.put(key, step);
              returned.set(key, step);
            } else {
              int oldestAllowed = returned.get(key);
              Integer value = cache.get(key);
              if (value != null) {
                hits.incrementAndGet();
                assertThat(value).as("key %d", key).isGreaterThanOrEqualTo(oldestAllowed);
              } else if (policy == CachePolicy.REPLICATED) {
                assertThat(oldestAllowed).as("key %d is missing", key).isZero();
              }
            }
            if (thread == 0 && step % 200 == 100) {
              cache.plan();
            }
          }
        });

    assertThat(hits).as("reads that had something to check").hasValueGreaterThan(200);
  }

  @Test
  void aCounterIsExactUnderConcurrentInvokeFromAllMembers() {
    List<CoopCache<String, Integer>> caches = group.create("counter", new MutableConfiguration<>());
    Queue<Integer> seen = new ConcurrentLinkedQueue<>();

    inParallel(
        6,
        thread -> {
          for (int i = 0; i < 100; i++) {
            seen.add(caches.get(thread % 3).invoke("count", PromisesTest::increment));
          }
        });

    assertThat(seen.stream().sorted()).isEqualTo(IntStream.rangeClosed(1, 600).boxed().toList());
    assertThat(caches).allSatisfy(cache -> assertThat(cache.get("count")).isEqualTo(600));
  }

  @Test
  void aHundredThreadsOnThreeMembersCauseOneLoad() {
    int threads = 100;
    Queue<Thread> readers = new ConcurrentLinkedQueue<>();
    AtomicInteger loads = new AtomicInteger();
    List<CoopCache<String, String>> caches =
        group.create(
            "stampede",
            Loading.from(
                key -> {
                  loads.incrementAndGet();
                  awaitAllOthersWaiting(readers, threads);
                  return "loaded";
                }));

    inParallel(
        threads,
        thread -> {
          readers.add(Thread.currentThread());
          assertThat(caches.get(thread % 3).get("hot")).isEqualTo("loaded");
        });

    assertThat(loads).hasValue(1);
  }

  @Test
  void aBlockedLoaderHoldsUpNoOtherKey() {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch release = new CountDownLatch(1);
    List<CoopCache<String, String>> caches =
        group.create(
            "blocked",
            Loading.from(
                key -> {
                  if (key.equals("slow")) {
                    entered.countDown();
                    awaitUninterruptibly(release);
                  }
                  return "loaded " + key;
                }));
    List<CompletableFuture<String>> waiting =
        caches.stream().map(cache -> inBackground(() -> cache.get("slow"))).toList();
    try {
      awaitUninterruptibly(entered);
      for (int i = 0; i < 60; i++) {
        assertThat(caches.get(i % 3).get("key" + i)).isEqualTo("loaded key" + i);
        caches.get((i + 1) % 3).put("key" + i, "written");
        assertThat(caches.get((i + 2) % 3).get("key" + i)).isEqualTo("written");
      }
      assertThat(waiting).noneMatch(CompletableFuture::isDone);
    } finally {
      release.countDown();
    }

    assertThat(waiting).map(CompletableFuture::join).containsOnly("loaded slow");
  }

  private static Integer increment(MutableEntry<String, Integer> entry, Object... unused) {
    entry.setValue(entry.exists() ? entry.getValue() + 1 : 1);
    return entry.getValue();
  }

  private static void awaitAllOthersWaiting(Queue<Thread> readers, int count) {
    eventually(
        () ->
            assertThat(readers)
                .hasSize(count)
                .filteredOn(reader -> reader != Thread.currentThread())
                .noneMatch(reader -> reader.getState() == Thread.State.RUNNABLE));
  }

  private static void inParallel(int threads, IntConsumer work) {
    List<CompletableFuture<Void>> running = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int thread = i;
      running.add(
          CompletableFuture.runAsync(() -> work.accept(thread), r -> new Thread(r).start()));
    }
    running.forEach(CompletableFuture::join);
  }

  private static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
  }
}
