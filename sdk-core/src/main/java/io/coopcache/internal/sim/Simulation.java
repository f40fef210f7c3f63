package io.coopcache.internal.sim;

import io.coopcache.internal.membership.MemberConfig;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.view.MemberInfo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Runs members against a {@link Network} in virtual time. One seed gives one history. */
public final class Simulation {
  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private final Map<Long, SimulatedMember> members = new LinkedHashMap<>();
  private final SplittableRandom random;
  private final Network network;
  private final boolean encodes;
  private long now = 1;
  private long sequence;
  private int depth;

  private record Event(long at, long sequence, Runnable action) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return at != other.at ? Long.compare(at, other.at) : Long.compare(sequence, other.sequence);
    }
  }

  /** With {@code encodes}, packets pass through the wire format, which is slower. */
  public Simulation(long seed, Network network, boolean encodes) {
    this.random = new SplittableRandom(seed);
    this.network = network;
    this.encodes = encodes;
  }

  /** Starts a member, which joins as the simulation runs. */
  public SimulatedMember add(String location, List<Float> distances, Timing timing) {
    MemberInfo info =
        new MemberInfo(
            random.nextLong() | 1,
            members.size(),
            MemberInfo.locationOf(location),
            "m" + members.size());
    return add(new MemberConfig(info, distances, 1, timing), 0);
  }

  /**
   * The member's clock is ahead of the simulation's by {@code clockOffset}, which is not negative.
   */
  public SimulatedMember add(MemberConfig config, long clockOffset) {
    SimulatedMember member = new SimulatedMember(this, config, clockOffset);
    boolean mayHavePeers = !members.isEmpty();
    members.put(config.info().id(), member);
    depth = Math.max(depth, config.info().location().size());
    member.run(() -> member.member().start(mayHavePeers));
    return member;
  }

  /** Runs until all running members serve in one view, and fails if that takes too long. */
  public void awaitView(long limitNanos) {
    long limit = now + limitNanos;
    while (!hasOneView()) {
      if (now > limit || events.isEmpty()) {
        throw new IllegalStateException("The members did not agree on a view");
      }
      runFor(Math.max(events.element().at - now, 1_000_000));
    }
  }

  public boolean hasOneView() {
    List<SimulatedMember> running =
        members.values().stream().filter(SimulatedMember::isRunning).toList();
    return running.stream()
        .map(SimulatedMember::protocol)
        .allMatch(
            protocol ->
                protocol.isServing()
                    && protocol.view().size() == running.size()
                    && protocol.view().id().equals(running.get(0).protocol().view().id()));
  }

  public void runFor(long nanos) {
    long end = now + nanos;
    runUntil(() -> false, nanos);
    now = Math.max(now, end);
  }

  /** Returns whether the condition came true within the limit. */
  public boolean runUntil(BooleanSupplier condition, long limitNanos) {
    long end = now + limitNanos;
    while (!condition.getAsBoolean()) {
      if (events.isEmpty() || events.element().at > end) {
        return false;
      }
      Event event = events.remove();
      now = Math.max(now, event.at);
      event.action.run();
    }
    return true;
  }

  public void after(long nanos, Runnable action) {
    at(now + nanos, action);
  }

  void at(long time, Runnable action) {
    events.add(new Event(time, sequence++, action));
  }

  public long now() {
    return now;
  }

  /** In the order that they were added, the crashed included. */
  public List<SimulatedMember> members() {
    return List.copyOf(members.values());
  }

  int depth() {
    return depth;
  }

  void broadcast(SimulatedMember from, Packet packet) {
    members.keySet().forEach(to -> send(from, to, packet));
  }

  void send(SimulatedMember from, long recipient, Packet packet) {
    SimulatedMember to = members.get(recipient);
    if (to == null || to == from || to.isCrashed()) {
      return;
    }
    Packet carried =
        encodes
            ? Objects.requireNonNull(
                to.member().codec().decode(from.member().codec().encode(packet)))
            : packet;
    network.carry(
        from, to, packet, delay -> after(delay, () -> to.run(() -> to.member().receive(carried))));
  }
}
