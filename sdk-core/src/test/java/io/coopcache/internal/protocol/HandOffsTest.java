package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.PolicyGroup.key;
import static io.coopcache.internal.protocol.PolicyGroup.value;
import static io.coopcache.internal.protocol.TestGroup.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.sim.Network;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HandOffsTest {
  @ParameterizedTest
  @ValueSource(strings = {"hrc-greedy-dual", "dump-and-clear"})
  void oneBusyMemberFillsTheRoomOfIdleOnes(String policy) {
    PolicyGroup group = ten(policy, 10);
    for (int key = 0; key < 60; key++) {
      put(group, 0, key);
      group.simulation.runFor(SECOND / 10);
    }

    assertThat(IntStream.range(0, 60).filter(key -> group.copiesOf(key) == 1).count())
        .isGreaterThanOrEqualTo(50);
  }

  @Test
  void aDumpFindsTheOnlyFreeRoomTwoStepsAway() {
    PolicyGroup group = ten("dump-and-clear", 1);
    int[] neighbours = group.caches.get(0).policy().overlay();
    int far =
        IntStream.range(1, 10)
            .filter(m -> Arrays.stream(neighbours).noneMatch(n -> n == indexOf(group, m)))
            .findFirst()
            .orElseThrow();
    IntStream.range(0, 10).filter(m -> m != far).forEach(m -> put(group, m, m));

    put(group, 0, 99);
    assertThat(group.copiesOf(0)).as("the put does not wait for the dump").isZero();
    group.simulation.runFor(SECOND);

    assertThat(group.caches.get(far).peek(key(0))).isNotNull();
  }

  @Test
  void aVictimThatIsWrittenDuringTheSearchIsNotDumped() {
    for (int key = 0; key < 10; key++) {
      int victim = key;
      PolicyGroup group = ten("dump-and-clear", 1);
      put(group, 0, victim);
      int root = group.members.get(0).protocol().tree().rootHome(key(victim).hash());
      int slow =
          Arrays.stream(group.caches.get(0).policy().overlay())
              .filter(member -> member != root)
              .findFirst()
              .orElseThrow();
      group.members.stream().filter(m -> m.protocol().self() == slow).forEach(m -> m.pause());
      int evicting =
          IntStream.iterate(100, k -> k + 1)
              .filter(k -> group.members.get(0).protocol().tree().rootHome(key(k).hash()) == root)
              .findFirst()
              .orElseThrow();
      put(group, 0, evicting);

      await(group, 0, victim, null);
      group.members.forEach(member -> member.resume());
      group.simulation.runFor(SECOND);

      assertThat(group.copiesOf(victim)).isZero();
    }
  }

  @Test
  void theBudgetAllowsOneSecondsWorthOfCopiesOrOfBytes() {
    assertThat(allowedAtOnce(1)).isEqualTo(HandOffBudget.MAX_COPIES_PER_SECOND);
    assertThat(allowedAtOnce(HandOffBudget.MAX_BYTES_PER_SECOND / 8)).isEqualTo(8);

    HandOffBudget budget = new HandOffBudget();
    assertThat(budget.spend(3 * HandOffBudget.MAX_BYTES_PER_SECOND, 0)).isTrue();
    assertThat(budget.spend(1, 2 * SECOND)).isFalse();
    assertThat(budget.spend(1, 3 * SECOND)).isTrue();
  }

  private static long allowedAtOnce(int bytes) {
    HandOffBudget budget = new HandOffBudget();
    return IntStream.range(0, 100_000).filter(i -> budget.spend(bytes, 0)).count();
  }

  private static int indexOf(PolicyGroup group, int member) {
    return group.members.get(member).protocol().self();
  }

  private static PolicyGroup ten(String policy, int slots) {
    return new PolicyGroup(
        policy, Room.ofEntries(slots), 1, Network.steady(), Collections.nCopies(10, ""));
  }

  private static void put(PolicyGroup group, int member, int key) {
    await(group, member, key, value(1, 10, 10));
  }

  private static void await(PolicyGroup group, int member, int key, Value value) {
    List<Written> done = new ArrayList<>();
    group.on(member, cache -> cache.write(key(key), value, 0, done::add));
    assertThat(group.simulation.runUntil(() -> !done.isEmpty(), SECOND / 10)).isTrue();
    assertThat(done.get(0).failure()).isNull();
  }
}
