package io.coopcache.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.store.Room;
import org.junit.jupiter.api.Test;

class HrcGreedyDualTest {
  private final Member member = new Member("hrc-greedy-dual", Room.ofEntries(1)).join(0, 4);

  @Test
  void aVictimGoesToTheLowestCopyOnlyIfItWasUsedMoreRecently() {
    member.quotes.put(1, new Quote(5, 900));
    member.quotes.put(2, new Quote(2, 100));
    int[] cluster = {1, 2};

    assertThat(member.policy.taker(idleFor(99), cluster, false)).isEqualTo(2);
    assertThat(member.policy.taker(idleFor(101), cluster, false)).isEqualTo(Policy.NOBODY);
  }

  @Test
  void ofEqualValuesTheOlderCopyGoes() {
    member.quotes.put(1, new Quote(2, 100));
    member.quotes.put(2, new Quote(2, 900));

    assertThat(member.policy.taker(idleFor(500), new int[] {1, 2}, false)).isEqualTo(2);
  }

  @Test
  void freeRoomTakesAnyVictim() {
    member.quotes.put(1, new Quote(0, 1));
    member.quotes.put(2, member.policy.quote(true));

    assertThat(member.policy.taker(idleFor(1e9f), new int[] {1, 2}, false)).isEqualTo(2);
  }

  @Test
  void aHandOffIsNotAUse() {
    member.millis = 1_000;
    assertThat(member.offer(idleFor(400), 1, 1)).isTrue();
    member.millis += 50;

    assertThat(member.offer(idleFor(451), 2, 1)).isFalse();
    assertThat(member.offer(idleFor(449), 2, 1)).isTrue();
    assertThat(member.victims).containsExactly(new Victim(10, 0, 450, 1));
  }

  @Test
  void aCascadeEnds() {
    member.put(1, 1, 10);
    member.millis = 1_000;

    assertThat(member.offer(new Victim(10, 0, 0, Arrival.MAX_CASCADE - 1), 2, 1)).isTrue();
    assertThat(member.victims).isEmpty();
  }

  private static Victim idleFor(float millis) {
    return new Victim(10, 0, millis, 0);
  }
}
