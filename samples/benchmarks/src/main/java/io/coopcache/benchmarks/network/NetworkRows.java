package io.coopcache.benchmarks.network;

import static com.google.common.base.Preconditions.checkState;
import static io.coopcache.benchmarks.subject.Clustered.COOPCACHE;
import static io.coopcache.benchmarks.subject.Clustered.ICACHE;
import static io.coopcache.benchmarks.subject.Clustered.NEAR_CACHE;
import static io.coopcache.benchmarks.subject.Clustered.SECRET;

import io.coopcache.benchmarks.harness.Comparison;
import io.coopcache.benchmarks.harness.Effort;
import io.coopcache.benchmarks.network.Participant.Task;
import io.coopcache.benchmarks.subject.Clustered;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rows across JVMs. Every contender's JVMs stay up, and idle while another has its turn. */
public final class NetworkRows implements AutoCloseable {
  private static final int MANY_CALLERS = 16;
  private static final int LOAD_CALLERS_PER_MEMBER = 4;

  /** Three compilers share the cores with the work that they compile, so this takes a while. */
  private static final int FIRST_WARM_UP_TURNS = 24;

  private static final int WARM_UP_TURNS = 2;

  private final Effort effort;
  private final Map<Clustered, Fleet> started = new EnumMap<>(Clustered.class);
  private List<Fleet> fleets = List.of();

  public NetworkRows(Effort effort) {
    this.effort = effort;
  }

  public List<Comparison> peer() {
    fleets = Stream.of(COOPCACHE, ICACHE, SECRET).map(this::fleetOf).toList();
    fleets.forEach(fleet -> fleet.askAll(Task.HOLD, 0, 0, 0));
    // In turns, so that a compiler can catch up while its own JVM is idle.
    for (int pass = 0; pass < FIRST_WARM_UP_TURNS / 4; pass++) {
      for (Fleet fleet : fleets) {
        fleet.askFirst(Task.GET_ALL, 1, effort.millis());
        fleet.askFirst(Task.PUT, LOAD_CALLERS_PER_MEMBER, effort.millis());
        fleet.askFirst(Task.GET, MANY_CALLERS, effort.millis());
        fleet.askFirst(Task.GET, 1, effort.millis());
      }
    }
    return List.of(
        fromOneMember("Put with no other copy", Task.PUT, 1).atMost(1, ICACHE),
        fromOneMember("getAll of 100 remote keys", Task.GET_ALL, 1).atMost(1, ICACHE),
        fromOneMember("Read from a peer, 16 callers", Task.GET, MANY_CALLERS).atLeast(1, ICACHE),
        fromOneMember("Read from a peer", Task.GET, 1).atMost(1.2, ICACHE));
  }

  public List<Comparison> load() {
    fleets = Stream.of(COOPCACHE, ICACHE, NEAR_CACHE).map(this::fleetOf).toList();
    for (Fleet fleet : fleets) {
      fleet.askAll(Task.SHARE, 0, 0, 0);
      fleet.askAll(Task.READ_ALL, 0, 0, 0);
      fleet.askAll(Task.MIX, 2, FIRST_WARM_UP_TURNS / 2 * effort.millis(), 5);
    }
    Comparison half = mix(50);
    Comparison five = mix(5).atLeast(3, ICACHE);
    Comparison one = mix(1).atLeast(10, ICACHE);
    fleets.forEach(fleet -> fleet.askAll(Task.READ_ALL, 0, 0, 0));
    return List.of(mix(0).atLeast(50, ICACHE), one, five, half);
  }

  /** Ends the JVMs. A later row starts new ones. */
  @Override
  public void close() {
    started.values().forEach(Fleet::close);
    started.clear();
  }

  private Fleet fleetOf(Clustered contender) {
    Fleet fleet = started.get(contender);
    if (fleet == null) {
      fleet = new Fleet(contender);
      started.put(contender, fleet);
      fleet.start(effort.entries());
    }
    return fleet;
  }

  private Comparison fromOneMember(String title, Task task, int callers) {
    var comparison = Comparison.ofRatios(title, callers == 1 ? "µs at the median" : "thousand/s");
    fleets.forEach(fleet -> fleet.askFirst(task, callers, WARM_UP_TURNS * effort.millis()));
    for (Fleet fleet : effort.turns(fleets)) {
      long peerHits = fleet.askFirst(Task.PEER_HITS, 0, 0).calls();
      long cpu = fleet.cpuNanos();
      Outcome outcome = fleet.askFirst(task, callers, effort.millis());
      addCpu(comparison, fleet, cpu, outcome);
      // A miss is quicker than a hit, and must not pass for one.
      checkState(
          outcome.misses() * 1_000 <= outcome.reads(), "%s missed: %s", fleet.contender, outcome);
      comparison.add(
          fleet.contender, (callers == 1 ? outcome.medianNanos() : outcome.perSecond()) / 1e3);
      if (peerHits >= 0 && outcome.reads() > 0) {
        peerHits = fleet.askFirst(Task.PEER_HITS, 0, 0).calls() - peerHits;
        comparison.addAside(fleet.contender, "% from peers", 100.0 * peerHits / outcome.reads());
      }
    }
    return comparison;
  }

  private Comparison mix(int writePercent) {
    var comparison = Comparison.ofRatios("Three JVMs, " + writePercent + "% writes", "thousand/s");
    for (Fleet fleet : fleets) {
      fleet.askAll(
          Task.MIX, LOAD_CALLERS_PER_MEMBER, WARM_UP_TURNS * effort.millis(), writePercent);
    }
    for (Fleet fleet : effort.turns(fleets)) {
      Outcome outcome =
          fleet.askAll(Task.MIX, LOAD_CALLERS_PER_MEMBER, effort.millis(), writePercent);
      comparison.add(fleet.contender, outcome.perSecond() / 1e3);
      comparison.addAside(fleet.contender, "% stale", 100.0 * outcome.stale() / outcome.reads());
      comparison.addAside(fleet.contender, "% missed", 100.0 * outcome.misses() / outcome.reads());
    }
    return comparison;
  }

  private static void addCpu(Comparison comparison, Fleet fleet, long before, Outcome outcome) {
    comparison.addAside(
        fleet.contender, "µs of CPU", (double) (fleet.cpuNanos() - before) / 1e3 / outcome.calls());
  }
}
