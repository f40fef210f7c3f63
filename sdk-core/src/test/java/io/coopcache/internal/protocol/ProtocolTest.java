package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.TestGroup.SECOND;
import static io.coopcache.internal.protocol.TestGroup.key;
import static io.coopcache.internal.protocol.TestGroup.text;
import static io.coopcache.internal.protocol.TestGroup.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.sim.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

final class ProtocolTest {
  private final TestGroup group =
      new TestGroup(Network.steady(), "eu/a", "eu/a", "eu/b", "eu/b", "us/a", "us/a");

  @Test
  void aWriteReplacesEveryCopy() {
    for (int i = 0; i < 60; i++) {
      String key = "k" + i % 20;
      assertThat(group.put(i % 6, key, "v" + i).existed()).isEqualTo(i >= 20);
      for (int member = 0; member < 6; member++) {
        assertThat(text(group.get(member, key))).isEqualTo("v" + i);
      }
    }
  }

  @Test
  void theNearestCopyAnswers() {
    for (int i = 0; i < 40; i++) {
      group.put(4, "k" + i, "v");
      assertThat(group.get(0, "k" + i).level()).isEqualTo(2);
      assertThat(group.get(1, "k" + i).level()).isEqualTo(0);
      assertThat(group.get(2, "k" + i).level()).isEqualTo(1);
      assertThat(group.get(2, "k" + i).status()).isEqualTo(Read.Status.LOCAL_HIT);
    }
  }

  @Test
  void aSlowLoadRunsOnceThoughAMemberJoins() {
    List<Read> reads = new ArrayList<>();
    for (int i = 0; i < 120; i++) {
      int member = i % 6;
      Key key = key("k" + i / 12);
      group
          .members
          .get(member)
          .run(
              () ->
                  group
                      .caches
                      .get(member)
                      .get(key, true, group.loading(member, "v", 30 * SECOND, reads::add)));
    }
    group.simulation.runFor(5 * SECOND);
    group.add("us/b");
    group.simulation.runFor(30 * SECOND);

    assertThat(reads).hasSize(120).allMatch(read -> "v".equals(text(read)));
    assertThat(group.loads).isEqualTo(10);
  }

  @Test
  void lockedIncrementsAreExactWhileMembersJoin() {
    group.put(0, "n", "0");
    for (int member = 0; member < 6; member++) {
      int at = member;
      group.members.get(at).run(() -> increment(at, 50));
    }
    for (int i = 0; i < 4; i++) {
      group.simulation.runFor(SECOND / 3);
      group.add("us/c");
    }
    group.simulation.runFor(60 * SECOND);

    assertThat(text(group.get(9, "n"))).isEqualTo("300");
  }

  private void increment(int member, int times) {
    if (times > 0) {
      group
          .caches
          .get(member)
          .lock(
              key("n"),
              true,
              0,
              lock ->
                  lock.read(
                      read ->
                          lock.commit(
                              value(String.valueOf(Integer.parseInt(text(read)) + 1)),
                              null,
                              written -> {
                                lock.release();
                                increment(member, times - 1);
                              })));
    }
  }

  @Test
  void clearAndListingCoverTheGroup() {
    for (int i = 0; i < 12; i++) {
      group.put(i % 6, "k" + i, "v");
    }
    assertThat(group.<Set<Key>>await(0, group.caches.get(0)::keys)).hasSize(12);
    assertThat(group.<Written>await(1, group.caches.get(1)::clear).failure()).isNull();
    assertThat(group.<Set<Key>>await(2, group.caches.get(2)::keys)).isEmpty();
  }

  @Test
  void aWriteWaitsOutAPausedHolderWhichThenDropsItsCopy() {
    group.put(0, "k", "old");
    group.put(2, "other", "kept");
    group.members.get(0).pause();
    long start = group.simulation.now();

    assertThat(group.put(1, "k", "new").failure()).isNull();
    assertThat(group.simulation.now() - start).isBetween(4 * SECOND, 7 * SECOND);
    group.members.get(0).resume();
    assertThat(text(group.get(0, "k"))).isNotEqualTo("old");
    group.simulation.awaitView(5 * SECOND);
    assertThat(text(group.get(0, "k"))).isEqualTo("new");
    assertThat(text(group.get(0, "other"))).isEqualTo("kept");
  }

  @Test
  void aLeavingMemberHandsOverItsLastCopies() {
    for (int i = 0; i < 500; i++) {
      group.put(0, "k" + i, "v" + i);
    }
    group.<Boolean>await(0, done -> group.caches.get(0).handOver(() -> done.accept(true)));
    group.members.get(0).leave();
    group.simulation.runFor(SECOND / 5);

    assertThat(group.simulation.hasOneView()).isTrue();
    for (int i = 0; i < 500; i++) {
      assertThat(text(group.get(1, "k" + i))).isEqualTo("v" + i);
    }
  }

  @Test
  void theDirectoryEmptiesWithTheCopies() {
    for (int i = 0; i < 50; i++) {
      group.get(i % 6, "absent" + i);
      group.put(i % 6, "k" + i, "v");
      group.get((i + 3) % 6, "k" + i);
      group.put((i + 1) % 6, "k" + i, null);
    }
    group.simulation.runFor(SECOND);

    assertThat(group.caches).allMatch(cache -> cache.directory.states.isEmpty());
  }
}
