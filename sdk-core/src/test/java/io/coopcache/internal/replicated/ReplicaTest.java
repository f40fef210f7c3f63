package io.coopcache.internal.replicated;

import static io.coopcache.internal.replicated.Node.SECOND;
import static io.coopcache.internal.replicated.Node.key;
import static io.coopcache.internal.replicated.Node.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.sim.Simulation;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ReplicaTest {
  private static final Room ROOM = Room.ofEntries(10_000);

  private final Set<SimulatedMember> cutOff = new HashSet<>();
  private long frameBytes;
  private final Simulation simulation =
      new Simulation(
          1,
          (from, to, packet, deliver) -> {
            if (packet instanceof Packet.Frame) {
              frameBytes += from.member().codec().encode(packet).length;
            }
            if (cutOff.contains(from) == cutOff.contains(to)) {
              deliver.accept(SECOND / 1000);
            }
          },
          true);
  private final Node a = join(ROOM);
  private final Node b = join(ROOM);
  private final Node c = join(ROOM);

  @Test
  void everyMemberAnswersHitsAndMissesWithoutAMessage() {
    put(a, "k", "v");
    simulation.runFor(SECOND);
    frameBytes = 0;
    for (Node node : List.of(a, b, c)) {
      assertThat(get(node, "k")).isEqualTo("v");
      assertThat(get(node, "other")).isNull();
    }
    assertThat(frameBytes).isZero();
  }

  @Test
  void aJoinerGetsEachEntryOnceAndOthersExchangeNone() {
    String text = "x".repeat(1000);
    for (int i = 0; i < 1000; i++) {
      put(a, "k" + i, text);
    }
    simulation.runFor(SECOND);
    frameBytes = 0;
    Node joiner = join(ROOM);
    assertThat(get(joiner, "k999")).isEqualTo(text);
    assertThat(joiner.replica.size()).isEqualTo(1000);
    assertThat(frameBytes).isBetween(1_000_000L, 1_100_000L);
  }

  @Test
  void aWriterThatDiesAtAnyMomentLeavesOneValueOrTheOther() {
    List<Node> nodes = new ArrayList<>(List.of(a, b, c));
    Set<String> outcomes = new HashSet<>();
    for (int millis = 0; millis < 16; millis++) {
      Node writer = nodes.remove(millis % 3);
      put(writer, "k", "old");
      writer.member.run(() -> writer.replica.write(key("k"), value("new"), 0, 0, unused -> {}));
      simulation.runFor(millis * SECOND / 2000);
      writer.member.crash();
      nodes.add(join(ROOM));
      String outcome = get(nodes.get(0), "k");
      assertThat(nodes).allSatisfy(node -> assertThat(get(node, "k")).isEqualTo(outcome));
      outcomes.add(outcome);
    }
    assertThat(outcomes).containsExactlyInAnyOrder("old", "new");
  }

  @Test
  void theLastMemberKeepsEveryEntry() {
    put(a, "k", "v");
    a.member.crash();
    b.member.crash();
    simulation.runFor(15 * SECOND);
    assertThat(get(c, "k")).isEqualTo("v");
  }

  @Test
  void aMergeKeepsBothSidesWritesAndRevivesNothing() {
    List.of("kept", "removed here", "removed there", "both").forEach(key -> put(a, key, "before"));
    cutOff.add(c.member);
    simulation.runFor(15 * SECOND);
    put(a, "removed here", null);
    put(c, "removed there", null);
    put(a, "both", "earlier");
    put(c, "both", "later");
    put(a, "here", "a");
    put(c, "there", "c");
    cutOff.clear();
    simulation.awaitView(15 * SECOND);

    for (Node node : List.of(a, b, c)) {
      assertThat(List.of("kept", "removed here", "removed there", "both", "here", "there"))
          .map(key -> get(node, key))
          .containsExactly("before", null, null, "later", "a", "c");
    }
  }

  @Test
  void aMemberThatSleptThroughAClearBringsNothingBack() {
    put(a, "k", "v");
    c.member.pause();
    simulation.runFor(10 * SECOND);
    assertThat(await(a, done -> a.replica.clear(0, done)).failure()).isNull();
    c.member.resume();
    assertThat(get(c, "k")).isNull();
    assertThat(get(a, "k")).isNull();
  }

  @Test
  void aValueMadeBeforeAClearIsNotKept() {
    put(a, "k", "v");
    List<ReplicaLock> locks = new ArrayList<>();
    b.member.run(() -> b.replica.lock(key("k"), true, 0, locks::add));
    simulation.runFor(SECOND);
    await(a, done -> a.replica.clear(0, done));
    await(b, done -> locks.get(0).commit(value("v+1"), null, 0, done));
    assertThat(get(c, "k")).isNull();
  }

  @Test
  void theSmallestRoomRefusesNewKeysAndEvictsNothing() {
    join(Room.ofEntries(2));
    put(a, "one", "1");
    put(b, "two", "2");
    assertThat(write(c, "three", value("3")).failure()).contains("full", "max-entries");
    put(c, "two", "II");
    assertThat(List.of("one", "two", "three"))
        .map(key -> get(a, key))
        .containsExactly("1", "II", null);
    put(a, "one", null);
    put(c, "three", "3");
  }

  @Test
  void aBurstOfWritesDoesNotOverfill() {
    Node small = join(Room.ofBytes(50));
    List<Answer> answers = new ArrayList<>();
    a.member.run(
        () -> {
          for (int i = 0; i < 100; i++) {
            a.replica.write(key("k" + i), value("12345"), 0, 0, answers::add);
          }
        });
    simulation.runFor(SECOND);
    assertThat(answers).hasSize(100).filteredOn(answer -> answer.failure() == null).hasSize(10);
    assertThat(small.replica.size()).isEqualTo(10);
  }

  @Test
  void aValueThatOutgrowsTheRoomTakesTheOldOneWithIt() {
    join(Room.ofBytes(5));
    put(a, "k", "old");
    assertThat(write(a, "k", value("too long")).failure()).contains("full");
    assertThat(get(b, "k")).isNull();
  }

  @Test
  void accessOnOneMemberKeepsAnEntryAliveOnAllUntilItExpiresOnEach() {
    write(a, "k", value("v").withDeadline(a.member.now() + 2 * SECOND));
    simulation.runFor(SECOND);
    Entry entry = b.replica.peek(key("k"), b.member.now());
    assertThat(entry.touch(b.member.now(), b.member.now() + 3 * SECOND)).isTrue();
    b.member.run(() -> b.replica.share(entry));
    simulation.runFor(2 * SECOND);
    assertThat(get(c, "k")).isEqualTo("v");

    simulation.runFor(2 * SECOND);
    for (Node node : List.of(a, b, c)) {
      assertThat(get(node, "k")).isNull();
      assertThat(node.expired).containsExactly("v");
      assertThat(node.replica.size()).isZero();
    }
  }

  @Test
  void aMemberWithoutItsLeaseDoesNotAnswer() {
    put(a, "k", "v");
    c.member.pause();
    simulation.runFor(6 * SECOND);
    assertThat(c.replica.peek(key("k"), c.member.now())).isNull();
    assertThat(c.replica.peek(key("other"), c.member.now())).isNull();
  }

  private Node join(Room room) {
    Node node = new Node(simulation.add("", List.of(2f), Timing.STANDARD), room);
    simulation.awaitView(30 * SECOND);
    simulation.runFor(SECOND);
    return node;
  }

  private Answer await(Node node, Consumer<Consumer<Answer>> call) {
    List<Answer> answers = new ArrayList<>();
    node.member.run(() -> call.accept(answers::add));
    assertThat(simulation.runUntil(() -> !answers.isEmpty(), 60 * SECOND)).isTrue();
    return answers.get(0);
  }

  private Answer write(Node node, String key, Value value) {
    return await(node, done -> node.replica.write(key(key), value, 0, node.wallClock(), done));
  }

  private void put(Node node, String key, String text) {
    assertThat(write(node, key, value(text)).failure()).isNull();
  }

  private String get(Node node, String key) {
    Answer answer = await(node, done -> node.replica.read(key(key), done));
    assertThat(answer.failure()).isNull();
    return Node.text(answer.entry());
  }
}
