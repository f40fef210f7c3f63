package io.coopcache.hazelcast.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CoopCacheConfiguration;
import io.coopcache.hazelcast.testing.Group;
import io.coopcache.hazelcast.testing.Loading;
import java.time.Duration;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import javax.cache.Cache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Each member in turn is stopped and only then replaced, with the group's room full. A restart gets
 * a fixed number of requests, so a faster machine cannot hide the misses among more of them.
 */
@Timeout(180)
class RollingRestartTest {
  private static final int MEMBERS = 4;
  private static final int ROOM = 250;
  private static final int KEYS = 2_000;
  private static final int REQUESTS_PER_STEP = 1_000;
  private static final int STEPS = 2 * MEMBERS;
  private static final Duration LOAD_TIME = Duration.ofMillis(1);

  private final Group group = new Group();
  private final AtomicReferenceArray<Cache<String, String>> inService =
      new AtomicReferenceArray<>(MEMBERS);

  /** Held during each request, so that a member is drained before it closes. */
  private final ReentrantLock balancer = new ReentrantLock(true);

  private final AtomicInteger loads = new AtomicInteger();
  private final Random random = new Random(1);

  @Test
  void keepsNineTenthsOfTheHitRatioAndFailsNoCall() {
    try (group) {
      for (int member = 0; member < MEMBERS; member++) {
        start(member);
      }
      group.awaitWhole();
      IntStream.range(0, STEPS / 2).forEach(warmUp -> serveRequests());
      loads.set(0);
      IntStream.range(0, STEPS).forEach(step -> serveRequests());
      double steady = hitRatio();

      loads.set(0);
      for (int i = 0; i < MEMBERS; i++) {
        int member = i;
        underLoad(() -> drain(member).getCacheManager().close());
        underLoad(() -> start(member));
      }

      double rolling = hitRatio();
      System.out.printf(
          Locale.ROOT, "Hit ratio %.3f when steady, %.3f through the restart%n", steady, rolling);
      assertThat(steady).isGreaterThan(0.5);
      assertThat(rolling).isGreaterThanOrEqualTo(0.9 * steady);
    }
  }

  private void start(int member) {
    var configuration = new CoopCacheConfiguration<>(Loading.from(this::load)).setMaxEntries(ROOM);
    inService.set(
        member,
        group
            .start(member, settings -> settings.setLocation("zone" + member / 2))
            .createCache("rolling", configuration));
  }

  private Cache<String, String> drain(int member) {
    balancer.lock();
    try {
      return inService.getAndSet(member, null);
    } finally {
      balancer.unlock();
    }
  }

  private void underLoad(Runnable change) {
    var load = CompletableFuture.runAsync(this::serveRequests, task -> new Thread(task).start());
    change.run();
    load.join();
  }

  private void serveRequests() {
    for (int i = 0; i < REQUESTS_PER_STEP; i++) {
      // Close to Zipf's law with an exponent of 1.
      String key = "k" + (int) Math.pow(KEYS, random.nextDouble());
      int member = random.nextInt(MEMBERS);
      boolean write = random.nextInt(50) == 0;
      balancer.lock();
      try {
        Cache<String, String> cache =
            inService.get(inService.get(member) == null ? (member + 1) % MEMBERS : member);
        assertThat(cache.get(key)).isEqualTo("value of " + key);
        if (write) {
          cache.put(key, "value of " + key);
        }
      } finally {
        balancer.unlock();
      }
    }
  }

  private String load(String key) {
    loads.incrementAndGet();
    LockSupport.parkNanos(LOAD_TIME.toNanos());
    return "value of " + key;
  }

  private double hitRatio() {
    return 1 - loads.get() / (double) (STEPS * REQUESTS_PER_STEP);
  }
}
