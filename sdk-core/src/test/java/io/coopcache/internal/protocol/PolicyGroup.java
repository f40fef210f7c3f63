package io.coopcache.internal.protocol;

import static io.coopcache.internal.protocol.TestGroup.SECOND;
import static java.nio.charset.StandardCharsets.UTF_8;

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

/** A simulated group with little room, whose values are version numbers. */
final class PolicyGroup {
  final Simulation simulation;
  final List<SimulatedMember> members = new ArrayList<>();
  final List<GroupCache> caches = new ArrayList<>();
  private final String policy;
  private final Room room;

  PolicyGroup(String policy, Room room, long seed, Network network, List<String> locations) {
    this.policy = policy;
    this.room = room;
    simulation = new Simulation(seed, network, true);
    locations.forEach(this::add);
    simulation.awaitView(30 * SECOND);
    simulation.runFor(SECOND);
  }

  void add(String location) {
    SimulatedMember member = simulation.add(location, List.of(0.25f, 1f, 5f), Timing.STANDARD);
    members.add(member);
    caches.add(member.open("test", room, Policies.create(policy, room)));
  }

  static Key key(int key) {
    return TestGroup.key("k" + key);
  }

  static Value value(int version, int bytes, float cost) {
    return new Value(Integer.toString(version).getBytes(UTF_8), bytes, Copy.NEVER, cost);
  }

  /** Starts a call, and does not wait for it. */
  void on(int member, Consumer<GroupCache> call) {
    members.get(member).run(() -> call.accept(caches.get(member)));
  }

  long copiesOf(int key) {
    return caches.stream().filter(cache -> cache.peek(key(key)) != null).count();
  }

  long handOffsTaken() {
    return caches.stream().mapToLong(cache -> cache.counters().handOffsTaken).sum();
  }
}
