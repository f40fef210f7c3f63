package io.coopcache.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.store.Room;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The policies in a cache that is alone. */
class RankingsTest {
  static final List<String> POLICIES =
      List.of(
          "lru",
          "lfu",
          "gdsf",
          "greedy-dual",
          "hrc-greedy-dual",
          "adc",
          "dump-and-clear",
          "en-route",
          "lce",
          "prob",
          "lcd");

  @ParameterizedTest
  @FieldSource("POLICIES")
  void staysInItsRoomAndRepeatsItself(String policy) {
    for (Room room : List.of(Room.ofEntries(20), Room.ofBytes(2_000), new Room(15, 2_000))) {
      assertThat(churn(policy, room)).isNotEmpty().isEqualTo(churn(policy, room));
    }
  }

  @ParameterizedTest
  @FieldSource("POLICIES")
  void keepsKeysInUseAmongKeysReadOnce(String policy) {
    for (float cost : new float[] {0, 10}) {
      Member member = new Member(policy, Room.ofEntries(20));
      int misses = 0;
      for (int i = 0; i < 3_000; i++) {
        if (!member.hit(i % 5)) {
          misses++;
          member.put(i % 5, 100, cost);
        }
        member.put(100 + i, 100, cost);
      }
      assertThat(misses).as("cost %s", cost).isLessThan(20);
    }
  }

  @Test
  void lruEvictsTheLeastRecentlyUsed() {
    assertThat(evictedAfterHits("lru", 1, 1, 1, 3, 2)).isEqualTo(1);
  }

  @Test
  void lfuEvictsTheLeastOftenUsed() {
    assertThat(evictedAfterHits("lfu", 1, 1, 1, 3, 3, 2)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lfu", "gdsf", "dump-and-clear", "adc", "en-route"})
  void aWriteDoesNotCostAKeyItsPopularity(String policy) {
    Member member = new Member(policy, Room.ofEntries(2));
    member.put(1, 1, 1);
    for (int i = 0; i < 50; i++) {
      member.hit(1);
    }
    member.put(1, 1, 1);
    member.put(2, 1, 1);
    member.put(3, 1, 1);

    assertThat(member.evicted).containsExactly(2L);
  }

  @Test
  void greedyDualKeepsACostlyCopyLongerButNotForEver() {
    Member member = new Member("greedy-dual", Room.ofEntries(2));
    member.put(0, 1, 3.5f);
    for (int key = 1; key <= 5; key++) {
      member.put(key, 1, 1);
    }

    assertThat(member.evicted).containsExactly(1L, 2L, 3L, 0L);
  }

  @Test
  void gdsfWeighsUsesAgainstSize() {
    Member member = new Member("gdsf", Room.ofBytes(70));
    member.put(1, 10, 1);
    member.put(2, 30, 1);
    member.put(3, 30, 1);
    for (int i = 0; i < 3; i++) {
      member.hit(2);
    }
    member.put(4, 40, 1);

    assertThat(member.evicted).containsExactly(3L, 1L);
  }

  private static long evictedAfterHits(String policy, int... hits) {
    Member member = new Member(policy, Room.ofEntries(3));
    for (int key = 1; key <= 3; key++) {
      member.put(key, 1, 1);
    }
    for (int key : hits) {
      member.hit(key);
    }
    member.put(4, 1, 1);
    return member.evicted.get(0);
  }

  private static List<Long> churn(String policy, Room room) {
    Member member = new Member(policy, room);
    Random random = new Random(1);
    for (int i = 0; i < 5_000; i++) {
      long key = random.nextInt(1 + random.nextInt(200));
      if (random.nextInt(20) == 0) {
        member.remove(key);
      } else if (random.nextInt(10) == 0) {
        member.pin(key);
      } else if (!member.hit(key) || random.nextInt(10) == 0) {
        member.put(key, random.nextInt(300), random.nextInt(20));
        assertThat(member.keys()).contains(key);
      }
      assertThat(member.store.entries()).isEqualTo(member.keys().size());
      assertThat(member.store.entries()).isLessThanOrEqualTo(room.maxEntries());
      assertThat(member.store.bytes()).isLessThanOrEqualTo(room.maxBytes());
    }
    return member.evicted;
  }
}
