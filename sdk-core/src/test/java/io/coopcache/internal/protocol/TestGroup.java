package io.coopcache.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.sim.Simulation;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A simulated group with one cache of strings, whose calls run the simulation until they end. */
final class TestGroup {
  static final long SECOND = 1_000_000_000L;

  final Simulation simulation;
  final List<SimulatedMember> members = new ArrayList<>();
  final List<GroupCache> caches = new ArrayList<>();
  int loads;

  TestGroup(Network network, String... locations) {
    simulation = new Simulation(1, network, true);
    for (String location : locations) {
      add(location);
    }
    simulation.awaitView(10 * SECOND);
    simulation.runFor(SECOND);
  }

  void add(String location) {
    SimulatedMember member = simulation.add(location, List.of(0.25f, 1f, 30f), Timing.STANDARD);
    Room room = Room.ofEntries(1000);
    members.add(member);
    caches.add(member.open("test", room, Policies.create("greedy-dual", room)));
  }

  static Key key(String key) {
    return new Key(key.getBytes(UTF_8));
  }

  static Value value(String value) {
    return new Value(value.getBytes(UTF_8), value.length(), Copy.NEVER, 10);
  }

  static String text(Read read) {
    return read.value() == null ? null : new String((byte[]) read.value().held(), UTF_8);
  }

  <T> T await(int member, Consumer<Consumer<T>> call) {
    List<T> results = new ArrayList<>();
    members.get(member).run(() -> call.accept(results::add));
    assertThat(simulation.runUntil(() -> !results.isEmpty(), 60 * SECOND)).isTrue();
    return results.get(0);
  }

  Read get(int member, String key) {
    return await(member, done -> caches.get(member).get(key(key), false, done::accept));
  }

  /** Puts a value, or removes the key if it is null. */
  Written put(int member, String key, String value) {
    return await(
        member,
        done -> caches.get(member).write(key(key), value == null ? null : value(value), 0, done));
  }

  /** A reader whose loader takes that long. */
  Reader loading(int member, String value, long nanos, Consumer<Read> done) {
    return new Reader() {
      @Override
      public void onRead(Read read) {
        done.accept(read);
      }

      @Override
      public void onLoad(Load load) {
        loads++;
        simulation.after(
            nanos, () -> members.get(member).run(() -> load.loaded(value(value), null)));
      }
    };
  }
}
