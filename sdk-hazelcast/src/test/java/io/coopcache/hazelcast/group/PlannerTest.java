package io.coopcache.hazelcast.group;

import static io.coopcache.hazelcast.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.CachePolicy;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.PlannerRound;
import io.coopcache.hazelcast.testing.Group;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(180)
class PlannerTest {
  private static final int ROOM = 40;

  /** More than the reader has room for, so under LRU it keeps fetching them from the far zone. */
  private static final int KEYS = 60;

  private static final int WRITTEN_KEYS = 3;
  private static final int PASSES = 10;
  private static final int MAX_ROUNDS = 20;
  private static final int MAX_WRITES = 1_000_000;

  /** By key: the version of the last write that has returned. */
  private final AtomicIntegerArray written = new AtomicIntegerArray(KEYS);

  @Test
  void movesCopiesIntoTheReadersZoneWhileWritesGoOn() {
    try (Group group = new Group()) {
      List<String> zones = List.of("near", "near", "far", "far");
      for (int i = 0; i < zones.size(); i++) {
        String zone = zones.get(i);
        group.start(
            i,
            each ->
                each.setLocation(zone)
                    .setDistances(Duration.ofNanos(250_000), Duration.ofMillis(5)));
      }
      group.awaitWhole();
      List<CoopCache<Integer, Integer>> caches =
          group.create(
              "planned",
              new CoopCacheConfiguration<Integer, Integer>()
                  .setPolicy(CachePolicy.LRU)
                  .setMaxEntries(ROOM));
      CoopCache<Integer, Integer> reader = caches.get(0);
      CoopCache<Integer, Integer> idle = caches.get(1);
      for (int key = 0; key < KEYS; key++) {
        ownerOf(key, caches).put(key, 0);
      }
      AtomicBoolean writing = new AtomicBoolean(true);
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> write(caches, writing), task -> new Thread(task).start());
      try {
        long farBefore = farReads(caches);
        int moves = 0;
        for (int round = 0; round < MAX_ROUNDS && moves == 0; round++) {
          moves = reader.plan().orElseThrow().moves();
          farReads(caches);
        }
        assertThat(moves).isPositive();
        eventually(
            () ->
                assertThat(idle.statistics().entries())
                    .isGreaterThan(KEYS - ROOM - WRITTEN_KEYS - 5));
        long farAfter = farReads(caches);
        PlannerRound round = reader.plan().orElseThrow();

        assertThat(farBefore).isGreaterThan(PASSES * KEYS * 3 / 4);
        assertThat(farAfter).isLessThan(farBefore / 4);
        assertThat(round.seenSaving()).isPositive();
        assertThat(reader.statistics().lastPlannerRound()).isNotNull();
        assertThat(idle.statistics().loads()).isZero();
        assertThat(written.get(0)).isPositive();
      } finally {
        writing.set(false);
        writer.join();
      }
    }
  }

  /** Reads all keys several times at the first member. Returns the reads that left its zone. */
  private long farReads(List<CoopCache<Integer, Integer>> caches) {
    CoopCache<Integer, Integer> reader = caches.get(0);
    long before = reader.statistics().peerHits().get(1);
    for (int i = 0; i < PASSES * KEYS; i++) {
      int key = i % KEYS;
      int atLeast = written.get(key);
      Integer version = reader.get(key);
      if (version != null) {
        assertThat(version).as("key %d", key).isGreaterThanOrEqualTo(atLeast);
      } else if (key >= WRITTEN_KEYS) {
        ownerOf(key, caches).put(key, 0);
      }
    }
    return reader.statistics().peerHits().get(1) - before;
  }

  private void write(List<CoopCache<Integer, Integer>> caches, AtomicBoolean writing) {
    for (int version = 1; version < MAX_WRITES && writing.get(); version++) {
      int key = version % WRITTEN_KEYS;
      ownerOf(key, caches).put(key, version);
      written.set(key, version);
    }
  }

  private static CoopCache<Integer, Integer> ownerOf(
      int key, List<CoopCache<Integer, Integer>> caches) {
    return caches.get(2 + key % 2);
  }
}
