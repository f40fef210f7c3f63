package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.TestGroup.SECOND;
import static io.coopcache.internal.protocol.TestGroup.key;
import static io.coopcache.internal.protocol.TestGroup.text;
import static io.coopcache.internal.protocol.TestGroup.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.membership.MemberConfig;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.view.MemberInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;

/**
 * What must not be left behind by a failed step, a failed commit, a slow link or a late listener.
 */
final class RecoveryTest {
  private static final Room ROOM = Room.ofEntries(1000);

  /** Each link carries a gigabit a second. */
  private static final long NANOS_PER_BYTE = 8;

  private final Map<List<SimulatedMember>, Long> busyUntil = new HashMap<>();
  private SimulatedMember cutOff;
  private final TestGroup group = new TestGroup(this::carry, "", "", "");

  @Test
  void anErrorHalfwayThroughAnInvalidationDoesNotWedgeTheKey() {
    List<Throwable> bugs = new ArrayList<>();
    SimulatedMember holder = group.members.get(0);
    holder.protocol().onBug(bugs::add);
    holder.run(group.caches.get(0)::close);
    group.caches.set(
        0,
        holder.open(
            "test",
            ROOM,
            Policies.create("lru", ROOM),
            new CacheObserver() {
              @Override
              public void onRetired(HeldCopy copy) {
                if (bugs.isEmpty()) {
                  throw new OutOfMemoryError("for the test");
                }
              }
            }));
    group.put(0, "k", "old");

    assertThat(group.put(1, "k", "new").failure()).isNull();
    assertThat(text(group.get(0, "k"))).isEqualTo("new");
    assertThat(bugs).hasSize(1);
  }

  @Test
  void aKeyWhoseCommitFailedIsRemovedOnceTheMemberIsBack() {
    int writer = joinNeeding(2);
    group.put(0, "k", "old");
    KeyLock lock =
        group.await(writer, done -> group.caches.get(writer).lock(key("k"), true, 0, done));
    cutOff = group.members.get(writer);
    group.simulation.runFor(10 * SECOND);
    assertThat(
            group.<Written>await(writer, done -> lock.commit(value("new"), null, done)).failure())
        .isNotNull();
    group.simulation.runFor(60 * SECOND);
    assertThat(text(group.get(0, "k"))).isEqualTo("old");

    cutOff = null;
    group.simulation.runFor(3 * SECOND);
    assertThat(group.get(0, "k").status()).isEqualTo(Read.Status.ABSENT);
  }

  @Test
  void registeringAListenerBelowMinMembersDoesNotWait() {
    int member = joinNeeding(2);
    cutOff = group.members.get(member);
    group.simulation.runFor(10 * SECOND);
    long start = group.simulation.now();
    group.<Written>await(member, done -> group.caches.get(member).listen(true, done));
    assertThat(group.simulation.now()).isEqualTo(start);

    cutOff = null;
    group.simulation.awaitView(5 * SECOND);
    assertThat(group.caches.get(0).hasListeners()).isTrue();
  }

  @Test
  void registeringAListenerWaitsForTheWritesThatItWouldNotHearOf() {
    List<String> ended = new ArrayList<>();
    KeyLock lock = group.await(0, done -> group.caches.get(0).lock(key("k"), true, 0, done));
    group
        .members
        .get(1)
        .run(() -> group.caches.get(1).write(key("k"), value("v"), 0, unused -> ended.add("put")));
    group.members.get(2).run(() -> group.caches.get(2).listen(true, unused -> ended.add("listen")));
    group.simulation.runFor(SECOND);
    group.members.get(0).run(lock::release);
    group.simulation.runFor(SECOND);

    assertThat(ended).containsExactly("put", "listen");
  }

  @Test
  void readsQueuedBehindLargeValuesDoNotTimeOut() {
    Value large = new Value(new byte[1], 1 << 19, Copy.NEVER, 1);
    for (int i = 0; i < 1000; i++) {
      Key key = key("k" + i);
      group.<Written>await(0, done -> group.caches.get(0).write(key, large, 0, done));
    }
    List<Read> reads = new ArrayList<>();
    long start = group.simulation.now();
    group
        .members
        .get(1)
        .run(
            () -> {
              for (int i = 0; i < 1000; i++) {
                group.caches.get(1).get(key("k" + i), false, reads::add);
              }
            });
    group.simulation.runUntil(() -> reads.size() == 1000, 30 * SECOND);

    assertThat(group.simulation.now() - start).isGreaterThan(Timing.STANDARD.read());
    assertThat(reads).hasSize(1000).allMatch(read -> read.status() == Read.Status.PEER_HIT);
  }

  @Test
  void aWriteLearnsTheLatestDeadlineOfTheCopiesThatItReplaced() {
    long start = group.simulation.now();
    group.<Written>await(
        0,
        done ->
            group.caches.get(0).write(key("k"), value("v").withDeadline(start + SECOND), 0, done));
    group.get(1, "k").copy().deadline = start + 9 * SECOND;

    assertThat(group.put(0, "k", "w").replacedUntil())
        .isBetween(start + 8 * SECOND, start + 9 * SECOND);
  }

  @Test
  void writesFailWhileMembersThatOpenedACacheAtOnceDisagreeOnReplicatingIt() {
    GroupCache plain = group.members.get(0).open("other", ROOM, Policies.create("lru", ROOM));
    SimulatedMember second = group.members.get(1);
    second.run(
        () ->
            second
                .protocol()
                .open("other", ROOM, Policies.create("lru", ROOM), new CacheObserver() {}, true));
    group.simulation.runFor(SECOND);

    assertThat(
            group.<Written>await(0, done -> plain.write(key("k"), value("v"), 0, done)).failure())
        .contains("replicated on some members");
  }

  private int joinNeeding(int minMembers) {
    group.simulation.runFor(6 * SECOND);
    MemberInfo info = new MemberInfo(42, 9, List.of(), "careful");
    SimulatedMember member =
        group.simulation.add(new MemberConfig(info, List.of(), minMembers, Timing.STANDARD), 0);
    group.members.add(member);
    group.caches.add(member.open("test", ROOM, Policies.create("lru", ROOM)));
    group.simulation.awaitView(10 * SECOND);
    return group.members.size() - 1;
  }

  private void carry(
      SimulatedMember from, SimulatedMember to, Packet packet, LongConsumer deliver) {
    if (from != cutOff && to != cutOff) {
      long bytes = packet instanceof Packet.Frame frame ? frame.size() : 100;
      long done =
          Math.max(from.now(), busyUntil.getOrDefault(List.of(from, to), 0L))
              + bytes * NANOS_PER_BYTE;
      busyUntil.put(List.of(from, to), done);
      Network.steady().carry(from, to, packet, delay -> deliver.accept(done - from.now() + delay));
    }
  }
}
