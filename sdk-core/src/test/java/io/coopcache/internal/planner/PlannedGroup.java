package io.coopcache.internal.planner;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import io.coopcache.PlannerRound;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Load;
import io.coopcache.internal.protocol.Read;
import io.coopcache.internal.protocol.Reader;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.protocol.Written;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.sim.Simulation;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.wire.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;

/**
 * Two zones of two simulated members, whose messages pass through the wire format. Every read
 * checks that its value is the latest and that no member exceeds its room.
 */
final class PlannedGroup {
  static final int MEMBERS = 4;
  static final long SECOND = 1_000_000_000L;

  /** About the requests of one window, where rooms are small. */
  static final int WINDOW = 6_000;

  private static final float LOAD_MILLIS = 20;
  private static final long PAUSE_NANOS = 1_000_000;

  final Simulation simulation = new Simulation(1, this::carry, true);
  final List<SimulatedMember> members = new ArrayList<>();
  final List<GroupCache> caches = new ArrayList<>();
  final List<Sent> sent = new ArrayList<>();
  final Random random = new Random(1);
  IntUnaryOperator bytesOfKey = key -> 100;
  private final Map<Integer, Integer> versions = new HashMap<>();
  private final Room room;

  /** One of the planner's messages. */
  record Sent(SimulatedMember from, Message message) {}

  PlannedGroup(String policy, Room room, String planner) {
    this.room = room;
    for (int member = 0; member < MEMBERS; member++) {
      SimulatedMember added = join("zone" + member / 2);
      GroupCache cache = added.open("test", room, Policies.create(policy, room));
      added.member().planner().start(cache, planner);
      members.add(added);
      caches.add(cache);
    }
    awaitView();
  }

  SimulatedMember join(String zone) {
    return simulation.add(zone, List.of(0.25f, 1f), Timing.STANDARD);
  }

  void awaitView() {
    simulation.awaitView(60 * SECOND);
    simulation.runFor(SECOND);
  }

  /** A rank below {@code keys}, drawn in proportion to about {@code 1 / (rank + 1)}. */
  int zipf(int keys) {
    return (int) Math.pow(keys + 1, random.nextDouble()) - 1;
  }

  /**
   * Has running members read the keys that {@code keyOf} gives for each, and returns the mean cost.
   */
  double play(int reads, IntUnaryOperator keyOf) {
    double cost = 0;
    for (int i = 0; i < reads; i++) {
      int member = anyMember();
      cost += read(member, keyOf.applyAsInt(member));
    }
    return cost / reads;
  }

  int anyMember() {
    int member = random.nextInt(MEMBERS);
    return members.get(member).isRunning() ? member : anyMember();
  }

  double read(int member, int key) {
    long start = simulation.now();
    Read read =
        await(
            member,
            done ->
                caches
                    .get(member)
                    .get(
                        keyOf(key),
                        true,
                        new Reader() {
                          @Override
                          public void onRead(Read result) {
                            done.accept(result);
                          }

                          @Override
                          public void onLoad(Load load) {
                            load.loaded(valueOf(key), null);
                          }
                        }));
    double waited = (double) (simulation.now() - start) / 1e6;
    int version = Ints.fromByteArray((byte[]) read.value().held());
    if (version != versions.getOrDefault(key, 0)) {
      throw new AssertionError("Key " + key + " was read at the old version " + version);
    }
    simulation.runFor(PAUSE_NANOS);
    for (GroupCache cache : caches) {
      if (cache.store().entries() > room.maxEntries() || cache.store().bytes() > room.maxBytes()) {
        throw new AssertionError("A member exceeds " + room);
      }
    }
    return waited + (read.status() == Read.Status.LOADED ? LOAD_MILLIS : 0);
  }

  void write(int member, int key) {
    versions.merge(key, 1, Integer::sum);
    Written written =
        await(member, done -> caches.get(member).write(keyOf(key), valueOf(key), 0, done));
    assertThat(written.failure()).isNull();
  }

  Optional<PlannerRound> runRound(int member) {
    return await(member, done -> planner(member).runRound(caches.get(member), done));
  }

  PlannerRound lastRound(int member) {
    return planner(member).lastRound(caches.get(member));
  }

  Planner planner(int member) {
    return members.get(member).member().planner();
  }

  <T> List<T> sent(Class<T> type) {
    return sent.stream().map(Sent::message).filter(type::isInstance).map(type::cast).toList();
  }

  private <T> T await(int member, Consumer<Consumer<T>> call) {
    List<T> results = new ArrayList<>();
    members.get(member).run(() -> call.accept(results::add));
    if (!simulation.runUntil(() -> !results.isEmpty(), 60 * SECOND)) {
      throw new AssertionError("No answer");
    }
    return results.get(0);
  }

  private static Key keyOf(int key) {
    return new Key(Ints.toByteArray(key));
  }

  private Value valueOf(int key) {
    byte[] version = Ints.toByteArray(versions.getOrDefault(key, 0));
    return new Value(version, bytesOfKey.applyAsInt(key), Copy.NEVER, LOAD_MILLIS);
  }

  private void carry(
      SimulatedMember from, SimulatedMember to, Packet packet, LongConsumer deliver) {
    if (packet instanceof Packet.Frame frame) {
      frame.messages().stream().filter(Planner::owns).forEach(m -> sent.add(new Sent(from, m)));
    }
    Network.steady().carry(from, to, packet, deliver);
  }
}
