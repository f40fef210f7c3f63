package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.TestGroup.SECOND;
import static io.coopcache.internal.protocol.TestGroup.key;
import static io.coopcache.internal.protocol.TestGroup.text;
import static io.coopcache.internal.protocol.TestGroup.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.SimulatedMember;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each known race, step by step. The key's home is HOME, and A, B and C are the other members. */
final class RacesTest {
  private static final int HOME = 0;
  private static final int A = 1;
  private static final int B = 2;
  private static final int C = 3;
  private static final long MOMENT = SECOND / 100;

  private final Map<List<SimulatedMember>, List<LongConsumer>> held = new HashMap<>();
  private final List<Read> reads = new ArrayList<>();
  private int deliveries = 1;
  private final TestGroup group = new TestGroup(this::carry, "", "", "", "");
  private final String key =
      IntStream.range(0, 100)
          .mapToObj(i -> "k" + i)
          .filter(k -> group.members.get(HOME).protocol().tree().rootHome(key(k).hash()) == HOME)
          .findFirst()
          .orElseThrow();

  @Test
  void aFetchedValueArrivesAfterTheInvalidation() {
    group.put(B, key, "old");
    hold(B, A);
    startGet(A);
    group.put(C, key, "new");
    release(B, A);

    assertThat(text(reads.get(0))).isEqualTo("old");
    assertThat(text(group.get(A, key))).isEqualTo("new");
  }

  @Test
  void aPlannerMoveArrivesAfterTheInvalidation() {
    group.put(B, key, "old");
    hold(B, A);
    run(A, () -> group.caches.get(A).pull(key(key), reads::add));
    group.put(C, key, null);
    release(B, A);

    assertThat(text(reads.get(0))).isEqualTo("old");
    assertThat(group.get(A, key).status()).isEqualTo(Read.Status.ABSENT);
  }

  @Test
  void aHandOffArrivesAfterTheInvalidation() {
    group.put(B, key, "old");
    hold(HOME, B);
    run(B, () -> group.caches.get(B).handOver(() -> {}));
    hold(B, HOME);
    release(HOME, B);
    run(C, () -> group.caches.get(C).write(key(key), null, 0, unused -> {}));
    release(B, HOME);

    assertThat(group.caches.get(B).counters().handOffsSent).isEqualTo(1);
    assertThat(group.caches).allMatch(cache -> cache.copies().isEmpty());
  }

  @Test
  void aGetAfterAWriteDoesNotJoinAFetchFromBeforeIt() {
    group.put(B, key, "old");
    hold(B, A);
    startGet(A);
    group.put(C, key, "new");

    assertThat(text(group.get(A, key))).isEqualTo("new");
  }

  @Test
  void aWriteWaitsForALoadAndThenReplacesIt() {
    startLoad(A, "loaded", SECOND);
    group.put(B, key, "new");

    assertThat(text(reads.get(0))).isEqualTo("loaded");
    assertThat(text(group.get(A, key))).isEqualTo("new");
  }

  @Test
  void aLoadEndsWhileASearchThatAskedTheLoaderIsElsewhere() {
    startLoad(A, "loaded", SECOND / 10);
    startLoad(C, "second", MOMENT);
    hold(C, HOME);
    startLoad(B, "third", MOMENT);
    group.simulation.runFor(SECOND / 10);
    release(C, HOME);
    group.simulation.runFor(SECOND);

    assertThat(reads).extracting(TestGroup::text).containsExactly("loaded", "loaded", "loaded");
  }

  @Test
  void aClearOverlapsALoad() {
    startLoad(A, "loaded", SECOND);
    group.await(B, group.caches.get(B)::clear);
    startLoad(C, "fresh", MOMENT);
    group.simulation.runFor(2 * SECOND);

    assertThat(reads).extracting(TestGroup::text).containsExactly("loaded", "fresh");
    assertThat(text(group.get(A, key))).isEqualTo("fresh");
  }

  @Test
  void anEvictionNoticeCrossesTheSameMembersNewerCopy() {
    group.put(A, key, "old");
    hold(HOME, A);
    run(A, () -> group.caches.get(A).write(key(key), value("newer"), 0, unused -> {}));
    run(A, () -> group.caches.get(A).discard(key(key)));
    group.simulation.runFor(SECOND / 4);
    release(HOME, A);
    assertThat(text(group.get(A, key))).isEqualTo("newer");

    group.put(B, key, "newest");
    assertThat(text(group.get(A, key))).isEqualTo("newest");
  }

  @Test
  void aDroppedMemberWakesAndIsItsOwnMajority() {
    group.put(A, key, "old");
    group.members.get(A).pause();
    group.put(B, key, "new");
    List.of(HOME, B, C).forEach(other -> group.members.get(other).crash());
    group.members.get(A).resume();

    assertThat(group.get(A, key).value()).isNull();
    group.simulation.awaitView(15 * SECOND);
    assertThat(group.get(A, key).status()).isEqualTo(Read.Status.ABSENT);
  }

  @Test
  void theMemberThatIsLoadingDies() {
    startLoad(A, "never", 100 * SECOND);
    startLoad(B, "second", MOMENT);
    group.members.get(A).crash();
    long start = group.simulation.now();
    group.simulation.runUntil(() -> !reads.isEmpty(), 60 * SECOND);

    assertThat(reads.get(0).status()).isEqualTo(Read.Status.UNANSWERED);
    assertThat(group.simulation.now() - start).isLessThan(9 * SECOND / 2);
    assertThat(group.put(C, key, "new").failure()).isNull();
  }

  @Test
  void theRootHomeDiesHalfwayThroughInvalidating() {
    group.put(A, key, "old");
    group.get(B, key);
    hold(HOME, B);
    List<Written> writes = new ArrayList<>();
    run(C, () -> group.caches.get(C).write(key(key), value("new"), 0, writes::add));
    group.members.get(HOME).crash();
    assertThat(writes).isEmpty();
    group.simulation.runUntil(() -> !writes.isEmpty(), 10 * SECOND);

    assertThat(writes).singleElement().matches(written -> written.failure() == null);
    assertThat(text(group.get(B, key))).isEqualTo("new");
  }

  @Test
  void aConditionalWriteWhoseMessagesAreRepeatedIsAppliedOnce() {
    group.put(B, key, "1");
    deliveries = 3;
    KeyLock lock = group.await(A, done -> group.caches.get(A).lock(key(key), true, 0, done));
    Read old = group.await(A, lock::read);
    group.<Written>await(A, done -> lock.commit(value(text(old) + "+1"), null, done));
    run(A, lock::release);

    assertThat(text(group.get(C, key))).isEqualTo("1+1");
  }

  @Test
  void aCommitUnderAnExpiredRightFailsAndRemovesTheKey() {
    group.put(B, key, "old");
    KeyLock lock = group.await(A, done -> group.caches.get(A).lock(key(key), true, 0, done));
    group.simulation.runFor(301 * SECOND);
    Written written = group.await(A, done -> lock.commit(value("late"), null, done));
    group.simulation.runFor(MOMENT);

    assertThat(written.failure()).contains("lock was lost");
    assertThat(group.get(B, key).status()).isEqualTo(Read.Status.ABSENT);
  }

  @Test
  void aCopyMadeLateExpiresWithItsEntry() {
    Value shortLived = value("v").withDeadline(group.members.get(B).now() + SECOND);
    group.<Written>await(B, done -> group.caches.get(B).write(key(key), shortLived, 0, done));
    hold(B, A);
    startGet(A);
    group.simulation.runFor(SECOND * 8 / 10);
    release(B, A);
    assertThat(group.get(A, key).status()).isEqualTo(Read.Status.LOCAL_HIT);

    group.simulation.runFor(SECOND * 2 / 10);
    assertThat(group.get(A, key).status()).isEqualTo(Read.Status.ABSENT);
  }

  @Test
  void anAccessOnOneMemberKeepsTheEntryAliveForTheOthers() {
    long start = group.members.get(B).now();
    group.<Written>await(
        B,
        done ->
            group.caches.get(B).write(key(key), value("v").withDeadline(start + SECOND), 0, done));
    Read read = group.get(A, key);
    run(
        A,
        () -> {
          group.caches.get(A).discard(key(key));
          group.caches.get(A).touch(key(key), read.source(), start + 3 * SECOND);
        });
    group.simulation.runFor(2 * SECOND);
    assertThat(text(group.get(C, key))).isEqualTo("v");

    group.simulation.runFor(SECOND);
    assertThat(group.get(C, key).status()).isEqualTo(Read.Status.ABSENT);
  }

  @Test
  void locksThatWaitForEachOtherAcrossMembersEndInAnError() {
    List<KeyLock> second = new ArrayList<>();
    group.<KeyLock>await(A, done -> group.caches.get(A).lock(key("x"), true, 7, done));
    group.<KeyLock>await(B, done -> group.caches.get(B).lock(key("y"), true, 7, done));
    run(A, () -> group.caches.get(A).lock(key("y"), true, 7, second::add));
    run(B, () -> group.caches.get(B).lock(key("x"), true, 7, second::add));
    group.simulation.runFor(2 * SECOND);

    assertThat(second).isNotEmpty().allMatch(lock -> lock.failure().contains("cycle"));
  }

  private void carry(
      SimulatedMember from, SimulatedMember to, Packet packet, LongConsumer deliver) {
    List<LongConsumer> queue = held.get(List.of(from, to));
    if (queue != null && packet instanceof Packet.Frame) {
      queue.add(deliver);
    } else {
      IntStream.range(0, deliveries)
          .forEach(unused -> Network.steady().carry(from, to, packet, deliver));
    }
  }

  private void hold(int from, int to) {
    held.put(List.of(group.members.get(from), group.members.get(to)), new ArrayList<>());
  }

  private void release(int from, int to) {
    held.remove(List.of(group.members.get(from), group.members.get(to)))
        .forEach(deliver -> deliver.accept(0));
    group.simulation.runFor(MOMENT);
  }

  private void run(int member, Runnable step) {
    group.members.get(member).run(step);
    group.simulation.runFor(MOMENT);
  }

  private void startGet(int member) {
    run(member, () -> group.caches.get(member).get(key(key), false, reads::add));
  }

  private void startLoad(int member, String value, long nanos) {
    run(
        member,
        () ->
            group
                .caches
                .get(member)
                .get(key(key), true, group.loading(member, value, nanos, reads::add)));
  }
}
