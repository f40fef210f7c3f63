package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.TestGroup.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.sim.Simulation;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the adaptive policy does with the room of a simulated group. */
class AdaptiveGroupTest {
  private final Simulation simulation = new Simulation(1, Network.steady(), true);
  private final List<SimulatedMember> members = new ArrayList<>();
  private final List<GroupCache> caches = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void keysThatFitOnlyTheWholeGroupAreLoadedAboutOnce() {
    start(50, 50, 50, 50, 50, 50);
    assertThat(missesOfUniformReads(200, 6)).isLessThan(100);
  }

  @Test
  void oneBusyMemberUsesTheRoomOfIdleOnes() {
    start(50, 50, 50, 50, 50, 50);
    assertThat(missesOfUniformReads(200, 1)).isLessThan(100);
  }

  @Test
  void smallMembersUseTheRoomOfALargeOne() {
    start(10, 10, 1_000);
    assertThat(missesOfUniformReads(300, 2)).isLessThan(200);
  }

  @Test
  void whatOneMemberPutsSpreadsOverTheGroup() {
    start(100, 100, 100, 100, 100, 100);
    IntStream.range(0, 400).forEach(key -> put(0, key, "v"));
    simulation.runFor(SECOND);
    assertThat(IntStream.range(0, 400).filter(key -> holders(key) > 0).count()).isGreaterThan(380);
  }

  @Test
  void aPutAfterAMissReachesTheRootHomeAndABlindPutDoesNot() {
    start(100, 100, 100);
    int writer = (rootHome(1) + 1) % 3;
    get(writer, 1);
    put(writer, 1, "v");
    put((rootHome(2) + 1) % 3, 2, "v");
    simulation.runFor(SECOND);
    assertThat(holds(rootHome(1), 1)).isTrue();
    assertThat(holders(2)).isEqualTo(1);
  }

  @Test
  void aPutsCopyForTheRootHomeThatArrivesAfterALaterWriteIsDropped() {
    start(100, 100, 100);
    int root = rootHome(1);
    int writer = (root + 1) % 3;
    get(writer, 1);
    put(writer, 1, "old");
    assertThat(holds(root, 1)).isFalse();
    put(root, 1, null);
    simulation.runFor(SECOND);
    assertThat(holders(1)).isZero();
  }

  @Test
  void aKeyThatAllReadOftenIsCopiedToAllAndOutlastsAScan() {
    start(50, 50, 50, 50, 50, 50);
    for (int n = 0; n < 10_000; n++) {
      read(n % 6, random.nextBoolean() ? random.nextInt(2) : random.nextInt(100));
    }
    assertThat(holders(0)).isEqualTo(6);
    IntStream.range(0, 3_000).forEach(n -> read(n % 6, 1_000 + n));
    assertThat(IntStream.range(0, 100).filter(key -> holders(key) > 0).count()).isGreaterThan(90);
  }

  @Test
  void aKeyStaysWithItsWriterAndRootHomeWhileItIsMostlyWritten() {
    start(100, 100, 100, 100, 100, 100);
    int reader = (rootHome(1) + 2) % 6;
    int writer = (rootHome(1) + 4) % 6;
    for (int round = 0; round < 5; round++) {
      IntStream.range(0, 3).forEach(n -> put(writer, 1, "v" + n));
      assertThat(TestGroup.text(get(reader, 1))).isEqualTo("v2");
    }
    simulation.runFor(SECOND);
    assertThat(IntStream.range(0, 6).filter(member -> holds(member, 1)))
        .containsExactlyInAnyOrder(writer, rootHome(1));

    IntStream.range(0, 3).forEach(n -> get(reader, 1));
    assertThat(holds(reader, 1)).isTrue();
  }

  @Test
  void aKeyThatIsReadAfterEachWriteIsStillCopied() {
    start(100, 100, 100, 100, 100, 100);
    int reader = (rootHome(1) + 2) % 6;
    for (int round = 0; round < 50; round++) {
      put((rootHome(1) + 4) % 6, 1, "v");
      get(reader, 1);
      assertThat(holds(reader, 1)).isTrue();
    }
  }

  /** Starts a member for each room, two to a zone. */
  private void start(int... rooms) {
    for (int entries : rooms) {
      SimulatedMember member =
          simulation.add("zone-" + members.size() / 2, List.of(0.25f, 1f), Timing.STANDARD);
      Room room = Room.ofEntries(entries);
      members.add(member);
      caches.add(member.open("test", room, Policies.create("adaptive", room)));
    }
    simulation.awaitView(10 * SECOND);
    simulation.runFor(SECOND);
  }

  /** Of 4,000 reads, after as many to warm up. */
  private long missesOfUniformReads(int keys, int busy) {
    long misses = 0;
    for (int n = 0; n < 8_000; n++) {
      boolean hit = read(n % busy, random.nextInt(keys));
      misses += hit || n < 4_000 ? 0 : 1;
    }
    return misses;
  }

  /** Reads as Spring does, with a put after a miss. Returns whether it was a hit. */
  private boolean read(int member, int key) {
    boolean hit = get(member, key).value() != null;
    if (!hit) {
      put(member, key, "v");
    }
    return hit;
  }

  private Read get(int member, int key) {
    return await(member, done -> caches.get(member).get(key(key), false, done::accept));
  }

  private void put(int member, int key, String text) {
    Value value = text == null ? null : TestGroup.value(text);
    Written written = await(member, done -> caches.get(member).write(key(key), value, 0, done));
    assertThat(written.failure()).isNull();
  }

  private <T> T await(int member, Consumer<Consumer<T>> call) {
    List<T> results = new ArrayList<>();
    members.get(member).run(() -> call.accept(results::add));
    assertThat(simulation.runUntil(() -> !results.isEmpty(), 60 * SECOND)).isTrue();
    return results.get(0);
  }

  private int rootHome(int key) {
    int index = members.get(0).protocol().tree().rootHome(key(key).hash());
    return IntStream.range(0, members.size())
        .filter(member -> members.get(member).protocol().self() == index)
        .findFirst()
        .orElseThrow();
  }

  private boolean holds(int member, int key) {
    KeyState state = caches.get(member).directory.states.get(key(key));
    return state != null && state.copy != null;
  }

  private long holders(int key) {
    return IntStream.range(0, members.size()).filter(member -> holds(member, key)).count();
  }

  private static Key key(int key) {
    return TestGroup.key("key-" + key);
  }
}
