package io.coopcache.benchmarks.growth;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Ints;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Load;
import io.coopcache.internal.protocol.Read;
import io.coopcache.internal.protocol.Reader;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.SimulatedMember;
import io.coopcache.internal.sim.Simulation;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.view.ClusterTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;

/** The shipped protocol, policy and planner on many members, with every packet counted. */
final class SimulatedGroup implements Network {
  private static final List<Float> DISTANCES = List.of(0.25f, 1f, 30f);
  private static final Value VALUE = new Value(new byte[0], 1024, Copy.NEVER, 100);

  /**
   * Heartbeats would take most of the run, so they are spread out, and scaled back when counted.
   */
  private static final Timing TIMING = Timing.STANDARD.stretched(20);

  private static final int READS_AT_ONCE = 2_048;

  /** The wire number of a price, which only ever rides with another message. */
  private static final int QUOTE = 9;

  record Figures(
      double messagesPerMiss,
      double busiestByRecords,
      double busiestByMessages,
      double idlePacketsPerSecond,
      double idleBytesPerSecond) {}

  private final Simulation simulation = new Simulation(1, this, false);
  private final Network steady = Network.steady();
  private final List<SimulatedMember> members = new ArrayList<>();
  private final List<GroupCache> caches = new ArrayList<>();
  private final Map<SimulatedMember, Long> received = new HashMap<>();
  private boolean idle;
  private long idlePackets;
  private long idleBytes;
  private int underWay;
  private long misses;

  SimulatedGroup(List<Integer> shape, int size) {
    for (int number = 0; number < size; number++) {
      members.add(
          simulation.add(
              location(shape, size, number), DISTANCES.subList(0, shape.size()), TIMING));
      Room room = Room.ofEntries(10_000);
      SimulatedMember member = members.get(number);
      caches.add(member.open("growth", room, Policies.create("adaptive", room)));
      member.member().planner().start(caches.get(number), "amortizing");
    }
    simulation.awaitView(TIMING.right());
    simulation.runFor(Timing.STANDARD.heartbeat());
  }

  /** Each key is read by two members at random: one loads it, and the other finds it. */
  Figures measure(int keys) {
    idle = true;
    simulation.runFor(TIMING.heartbeat());
    idle = false;
    double memberSeconds = (double) (Timing.STANDARD.heartbeat() * members.size()) / 1e9;

    received.clear();
    var random = new SplittableRandom(1);
    for (int read = 0; read < 2 * keys; read++) {
      read(random.nextInt(members.size()), new Key(Ints.toByteArray(read % keys)));
      if (underWay >= READS_AT_ONCE || read % keys == keys - 1) {
        checkState(
            simulation.runUntil(() -> underWay == 0, TIMING.write()), "A read got no answer");
      }
    }
    LongSummaryStatistics messages =
        members.stream().mapToLong(member -> received.getOrDefault(member, 0L)).summaryStatistics();
    LongSummaryStatistics known = Arrays.stream(recordsByHome()).summaryStatistics();
    return new Figures(
        (double) messages.getSum() / misses,
        known.getMax() / known.getAverage(),
        messages.getMax() / messages.getAverage(),
        idlePackets / memberSeconds,
        idleBytes / memberSeconds);
  }

  /** Messages are counted one by one, since reads made at once share frames. */
  @Override
  public void carry(SimulatedMember from, SimulatedMember to, Packet packet, LongConsumer deliver) {
    if (idle) {
      idlePackets++;
      idleBytes += from.member().codec().encode(packet).length;
    }
    if (packet instanceof Packet.Frame frame) {
      long count = frame.messages().stream().filter(message -> message.type() != QUOTE).count();
      received.merge(to, count, Long::sum);
    }
    steady.carry(from, to, packet, deliver);
  }

  /** A home has a child on record for each key of which there is a copy below that child. */
  private long[] recordsByHome() {
    record Edge(int child, long keyHash) {}
    long[] records = new long[members.size()];
    Set<Edge> seen = new HashSet<>();
    ClusterTree tree = members.get(0).protocol().tree();
    for (int member = 0; member < members.size(); member++) {
      for (Copy copy : caches.get(member).copies()) {
        int child = members.get(member).protocol().self();
        for (int home = tree.parent(child, copy.keyHash());
            home >= 0 && seen.add(new Edge(child, copy.keyHash()));
            home = tree.parent(child, copy.keyHash())) {
          records[home]++;
          child = home;
        }
      }
    }
    return records;
  }

  private void read(int member, Key key) {
    underWay++;
    var reader =
        new Reader() {
          @Override
          public void onLoad(Load load) {
            load.loaded(VALUE, null);
          }

          @Override
          public void onRead(Read read) {
            checkState(read.value() != null, "A read ended as %s", read);
            misses += read.status() == Read.Status.LOCAL_HIT ? 0 : 1;
            underWay--;
          }
        };
    members.get(member).run(() -> caches.get(member).get(key, true, reader));
  }

  private static String location(List<Integer> shape, int size, int number) {
    List<String> path = new ArrayList<>();
    int within = size;
    for (int clusters : shape.subList(0, shape.size() - 1)) {
      within /= clusters;
      path.add("c" + number / within);
    }
    return String.join("/", path);
  }
}
