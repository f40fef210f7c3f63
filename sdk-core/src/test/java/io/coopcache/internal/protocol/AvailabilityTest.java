package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.TestGroup.SECOND;
import static io.coopcache.internal.protocol.TestGroup.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.SimulatedMember;
import java.util.function.BiPredicate;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a fault costs, in virtual time. Member 0 is the leader. */
final class AvailabilityTest {
  private BiPredicate<Integer, Integer> cut = (from, to) -> false;
  private final TestGroup group = new TestGroup(this::carry, "a", "a", "b", "b", "c");

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  void aFrozenMemberDelaysWritesByUnderSevenSeconds(int frozen) {
    group.put(frozen, "k", "old");
    group.members.get(frozen).pause();
    long start = group.simulation.now();

    assertThat(group.put(1, "k", "new").failure()).isNull();
    assertThat(group.simulation.now() - start).isLessThan(7 * SECOND);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  void hitsGoOnAndReadsFallBackWhileAMemberIsFrozen(int frozen) {
    group.put(1, "mine", "v");
    IntStream.range(0, 200).forEach(i -> group.put(frozen, "k" + i, "v"));
    group.members.get(frozen).pause();

    for (int i = 0; i < 200; i++) {
      long start = group.simulation.now();
      assertThat(group.get(1, "k" + i).value()).isNull();
      assertThat(group.simulation.now() - start).isLessThan(i == 0 ? 21 * SECOND / 10 : SECOND);
      assertThat(group.get(1, "mine").status()).isEqualTo(Read.Status.LOCAL_HIT);
      group.simulation.runFor(SECOND / 20);
    }
  }

  @Test
  void aSplitCarriesOnAndDropsAllCopiesWhenItHeals() {
    group.put(0, "k", "before");
    cut = (from, to) -> (from < 3) != (to < 3);
    assertThat(group.put(0, "k", "left").failure()).isNull();
    assertThat(group.put(4, "k", "right").failure()).isNull();
    group.simulation.runFor(20 * SECOND);
    assertThat(text(group.get(1, "k"))).isEqualTo("left");
    assertThat(text(group.get(3, "k"))).isEqualTo("right");

    cut = (from, to) -> false;
    group.simulation.awaitView(2 * SECOND);
    assertThat(group.caches).allMatch(cache -> cache.copies().isEmpty());
  }

  @Test
  void ofTwoMembersThatCannotReachEachOtherOneStaysOut() {
    group.put(4, "k", "old");
    cut = (from, to) -> from == 3 && to == 4;
    group.simulation.runFor(12 * SECOND);
    long view = group.members.get(0).protocol().view().id().number();

    assertThat(group.put(3, "k", "new").failure()).isNull();
    group.simulation.runFor(60 * SECOND);
    assertThat(group.get(4, "k").status()).isEqualTo(Read.Status.UNANSWERED);
    assertThat(group.members.get(0).protocol().view().id().number()).isEqualTo(view);

    cut = (from, to) -> false;
    group.simulation.awaitView(3 * SECOND);
    assertThat(text(group.get(4, "k"))).isEqualTo("new");
  }

  @Test
  void aLeaderThatHearsOnlyOneMemberGivesWay() {
    cut = (from, to) -> from == 0 && to > 1;
    group.simulation.runFor(15 * SECOND);

    assertThat(group.put(2, "k", "v").failure()).isNull();
    assertThat(group.members.get(2).protocol().view().size()).isEqualTo(4);
    assertThat(group.members.get(0).protocol().isServing()).isFalse();
  }

  private void carry(
      SimulatedMember from, SimulatedMember to, Packet packet, LongConsumer deliver) {
    if (!cut.test((int) from.info().startedAt(), (int) to.info().startedAt())) {
      Network.steady().carry(from, to, packet, deliver);
    }
  }
}
