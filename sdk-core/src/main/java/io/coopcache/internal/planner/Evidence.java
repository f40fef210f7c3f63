package io.coopcache.internal.planner;

import io.coopcache.internal.placement.Coverage;
import io.coopcache.internal.placement.Demand;
import io.coopcache.internal.placement.Hierarchy;
import io.coopcache.internal.placement.Placement;
import io.coopcache.internal.placement.Problem;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * All members' summaries of one range, by key. Earlier windows make the {@link #problem}, and the
 * latest is held back to try placements on.
 */
final class Evidence {
  /** A plan leaves one part in this many of each room to the policy, and one entry at least. */
  private static final int ROOM_PER_RESERVE = 20;

  private final Geography geography;
  private final Summary[] summaries;
  private final Map<Integer, Integer> keysById = new HashMap<>();
  private final List<Tally> tallies = new ArrayList<>();
  private final Problem problem;

  private record Reader(int member, float history, double reads) {}

  private static final class Tally {
    final int id;
    final List<Reader> readers = new ArrayList<>(2);
    double writes;
    double loadCost;
    int bytes;

    Tally(int id) {
      this.id = id;
    }
  }

  Evidence(Geography geography, List<Summary> reported, int ranges) {
    this.geography = geography;
    summaries = reported.toArray(Summary[]::new);
    for (Summary summary : reported) {
      summary.rows().forEach(row -> add(summary, row));
    }
    boolean countsBytes = reported.stream().anyMatch(summary -> summary.room().countsBytes());
    Demand.Builder demand = new Demand.Builder();
    for (Tally tally : tallies) {
      // A key that never had a value cannot be held, however often it is asked for.
      demand.addKey(
          countsBytes ? Math.max(1, tally.bytes) : 1, tally.bytes == 0 ? 0 : missCost(tally));
      tally.readers.forEach(reader -> demand.addReader(reader.member(), reader.history()));
    }
    double meanSize =
        countsBytes
            ? tallies.stream().mapToInt(t -> t.bytes).filter(b -> b > 0).average().orElse(1)
            : 1;
    long[] room =
        reported.stream().mapToLong(s -> plannable(s.room(), meanSize) / ranges).toArray();
    problem = new Problem(geography.hierarchy(), room, demand.build());
  }

  private void add(Summary summary, Summary.Row row) {
    int key = keysById.computeIfAbsent(row.id(), unused -> tallies.size());
    if (key == tallies.size()) {
      tallies.add(new Tally(row.id()));
    }
    Tally tally = tallies.get(key);
    double weight = summary.weight();
    tally.readers.add(new Reader(summary.member(), row.history(), weight * row.reads()));
    tally.writes += weight * row.writes();
    tally.loadCost = Math.max(tally.loadCost, row.loadCost());
    tally.bytes = Math.max(tally.bytes, row.bytes());
  }

  private static long plannable(Room room, double meanSize) {
    double whole = Math.min((double) room.maxBytes(), (double) room.maxEntries() * meanSize);
    return (long) Math.max(0, whole - Math.max(meanSize, whole / ROOM_PER_RESERVE));
  }

  Problem problem() {
    return problem;
  }

  int keys() {
    return tallies.size();
  }

  int id(int key) {
    return tallies.get(key).id;
  }

  int bytes(int key) {
    return tallies.get(key).bytes;
  }

  IntStream readers(int key) {
    return tallies.get(key).readers.stream().mapToInt(Reader::member);
  }

  /** The copies that members hold now. */
  Placement present() {
    return placementOf(Arrays.stream(summaries).map(Summary::held).toList());
  }

  /** Leaves out the ids that nobody reads any more. */
  Placement placementOf(List<List<Integer>> idsByMember) {
    Placement.Builder placement = new Placement.Builder(keys());
    for (int member = 0; member < idsByMember.size(); member++) {
      for (int id : idsByMember.get(member)) {
        Integer key = keysById.get(id);
        if (key != null) {
          placement.add(member, key);
        }
      }
    }
    return placement.build();
  }

  /** By member: its reads in the latest window. */
  double[] reads() {
    double[] reads = new double[summaries.length];
    for (Tally tally : tallies) {
      tally.readers.forEach(reader -> reads[reader.member()] += reader.reads());
    }
    return reads;
  }

  /** How often a member read a key in the latest window, if it did at all. */
  double repeats() {
    return Arrays.stream(summaries)
        .flatMap(summary -> summary.rows().stream())
        .mapToInt(Summary.Row::reads)
        .filter(reads -> reads > 0)
        .average()
        .orElse(0);
  }

  /** The mean cost of the latest reads, had none found a copy. */
  double meanMissCost() {
    double reads = 0;
    double cost = 0;
    for (Tally tally : tallies) {
      double ofKey = tally.readers.stream().mapToDouble(Reader::reads).sum();
      reads += ofKey;
      cost += ofKey * missCost(tally);
    }
    return reads == 0 ? 0 : cost / reads;
  }

  /** By member: what the latest reads did cost. */
  double[] paid() {
    double[] paid = new double[summaries.length];
    for (Summary summary : summaries) {
      double cost = summary.peerCost();
      for (Summary.Row row : summary.rows()) {
        cost += row.misses() * missCost(tallies.get(keysById.getOrDefault(row.id(), 0)));
      }
      paid[summary.member()] = summary.weight() * cost;
    }
    return paid;
  }

  /**
   * By member: what the latest reads would have cost with these copies and no others. That leaves
   * out what the policy makes of its reserve, so it errs against the plan.
   */
  double[] wouldPay(Placement placement) {
    Hierarchy hierarchy = geography.hierarchy();
    double farthest = hierarchy.diameter(hierarchy.nodes() - 1);
    Coverage coverage = new Coverage(hierarchy);
    double[] costs = new double[summaries.length];
    for (int key = 0; key < keys(); key++) {
      Tally tally = tallies.get(key);
      coverage.select(placement, key);
      // A write takes the planned copies away, until a holder reads the key or the next round.
      double repairs = 1;
      for (Reader reader : tally.readers) {
        repairs += placement.holds(reader.member(), key) ? reader.reads() : 0;
      }
      double lost = tally.writes / (tally.writes + repairs);
      for (Reader reader : tally.readers) {
        double cost = missCost(tally);
        double distance = coverage.distance(reader.member());
        if (Double.isFinite(distance)) {
          double firstAfterWrite = tally.writes / (tally.writes + reader.reads() + 1);
          cost = lost * cost + (1 - lost) * (distance + firstAfterWrite * (farthest - distance));
        }
        costs[reader.member()] += reader.reads() * cost;
      }
    }
    return costs;
  }

  private double missCost(Tally tally) {
    return tally.loadCost + geography.missDetour();
  }
}
