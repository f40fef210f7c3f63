package io.coopcache.lab.papers;

import static io.coopcache.lab.papers.Measure.BYTE_HIT_RATE;
import static io.coopcache.lab.papers.Measure.HIT_RATE;
import static io.coopcache.lab.papers.Measure.MEAN_COST;

import io.coopcache.internal.store.Room;
import io.coopcache.lab.cost.Lookup;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.layout.Layout;
import io.coopcache.lab.papers.Claim.Trial;
import io.coopcache.lab.topology.Topologies;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.workload.PaperDemand;
import io.coopcache.lab.workload.Workload;
import io.coopcache.lab.workload.ZipfWorkload;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Each paper's comparison, as near to its own setting as the text allows.
 *
 * @param requests the length of each generated workload, and a fifth of ADC's
 */
record Claims(long requests, long seed) {
  private static final int ZIPF_KEYS = 10_000;

  /** The papers give a range or none. */
  private static final List<Double> ZIPF_ALPHAS = List.of(0.9, 0.65);

  /** Without a trace, dump-and-clear runs on generated keys and sizes. */
  List<Claim> all(List<Workload> traces) {
    return List.of(
        new Claim(
            "Korupolu and Dahlin: GreedyDual does much better than LRU and LFU.",
            List.of("greedy-dual", "lru", "lfu"),
            List.of(MEAN_COST),
            hierarchy(1)),
        new Claim(
            "Korupolu and Dahlin: HrcGreedyDual improves on it, most of all with idle members.",
            List.of("hrc-greedy-dual", "greedy-dual"),
            List.of(MEAN_COST),
            hierarchy(1, 3)),
        new Claim(
            "Kaiser, Tsui and Liu: ADC competes with hashing.",
            List.of("adc", Layout.PARTITIONED),
            List.of(HIT_RATE),
            tenProxies()),
        new Claim(
            "Zhang and Wu: dump-and-clear beats LRU and GDSF, by hits and by bytes.",
            List.of("dump-and-clear", "lru", "gdsf"),
            List.of(HIT_RATE, BYTE_HIT_RATE),
            petersen(traces.isEmpty() ? List.of(zipf(ZIPF_ALPHAS.get(0))) : traces)),
        new Claim(
            "Li et al.: en-route placement beats LCD, Prob and LCE.",
            List.of("en-route", "lcd", "prob", "lce"),
            List.of(HIT_RATE, MEAN_COST),
            paths()));
  }

  /** The defaults of table 4, where one member in each of {@code idleFactors} is busy. */
  private List<Trial> hierarchy(int... idleFactors) {
    List<Trial> trials = new ArrayList<>();
    for (int idle : idleFactors) {
      for (PaperDemand.Pattern pattern : PaperDemand.Pattern.values()) {
        PaperDemand demand = PaperDemand.standard(pattern);
        String name = pattern.name().toLowerCase(Locale.ROOT);
        trials.add(
            trial(
                idle == 1 ? name : name + ", 1 in " + idle + " busy",
                demand.workload(requests, idle, seed),
                Topologies.paper(3, 3, 4, idle),
                Room.ofEntries(demand.room(20)),
                Lookup.FREE));
      }
    }
    return trials;
  }

  private List<Trial> tenProxies() {
    Topology ten = Topologies.flat(10, 1, 10);
    List<Trial> trials = new ArrayList<>();
    for (double alpha : ZIPF_ALPHAS) {
      Workload zipf = ZipfWorkload.steady(5 * requests, ZIPF_KEYS, alpha, seed);
      trials.add(trial("alpha " + alpha, zipf, ten, Room.ofEntries(100), Lookup.PAID));
    }
    return trials;
  }

  private List<Trial> petersen(List<Workload> workloads) {
    Topology petersen = Topologies.petersen();
    List<Trial> trials = new ArrayList<>();
    for (Workload workload : workloads) {
      Scattered scattered = new Scattered(workload, petersen.size(), seed);
      long bytes = scattered.distinctBytes();
      for (int percent : new int[] {5, 20, 50}) {
        Room room = Room.ofBytes(Math.max(1, bytes * percent / 100 / petersen.size()));
        String name = workload.name() + ", room for " + percent + "%";
        trials.add(trial(name, scattered, petersen, room, Lookup.FREE));
      }
    }
    return trials;
  }

  /** The ends of the paper's range: room for 0.25% and 1.5% of the keys on each member. */
  private List<Trial> paths() {
    Topology tree = Topologies.paper(3, 3, 2, 1);
    List<Trial> trials = new ArrayList<>();
    for (double alpha : ZIPF_ALPHAS) {
      for (int slots : new int[] {25, 150}) {
        String name = "alpha " + alpha + ", " + slots + " slots";
        trials.add(trial(name, zipf(alpha), tree, Room.ofEntries(slots), Lookup.PAID));
      }
    }
    return trials;
  }

  private Workload zipf(double alpha) {
    return ZipfWorkload.steady(requests, ZIPF_KEYS, alpha, seed);
  }

  private Trial trial(String name, Workload workload, Topology topology, Room room, Lookup lookup) {
    return new Trial(name, new Scenario(workload, topology, room, lookup, "off", seed));
  }
}
