package io.coopcache.lab;

import io.coopcache.CachePlanner;
import io.coopcache.internal.store.Room;
import io.coopcache.lab.cost.Lookup;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.replay.Contenders;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.workload.Workload;
import picocli.CommandLine.Option;

/** The options that {@code replay} and {@code reference} share. */
final class RunOptions {
  enum Format {
    TABLE,
    CSV
  }

  @Option(
      names = "--planner",
      paramLabel = "NAME",
      description = "amortizing (the default), greedy or off.")
  private CachePlanner planner = CachePlanner.AMORTIZING;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "One seed gives one result. Default: 1.")
  private long seed = Scenario.DEFAULT_SEED;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or csv.")
  private Format format = Format.TABLE;

  long seed() {
    return seed;
  }

  boolean csv() {
    return format == Format.CSV;
  }

  Scenario scenario(Workload workload, Topology topology, Room room, Lookup lookup) {
    return new Scenario(workload, topology, room, lookup, Contenders.nameOf(planner), seed);
  }
}
