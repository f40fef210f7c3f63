package io.coopcache.lab.report;

import static java.util.stream.Collectors.joining;

import io.coopcache.internal.store.Room;
import io.coopcache.lab.cost.Lookup;
import io.coopcache.lab.cost.Result;
import io.coopcache.lab.cost.Scenario;
import io.coopcache.lab.layout.Layout;
import io.coopcache.lab.replay.Contenders;
import io.coopcache.lab.text.Line;
import io.coopcache.lab.text.Table;
import io.coopcache.lab.text.Units;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.workload.Workload;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The results of every policy at every capacity, and what the reports say about them.
 *
 * @param scenario what all the runs share, which is everything but the room
 * @param results smallest capacity first
 */
public record Comparison(Scenario scenario, List<Result> results) {
  List<Room> rooms() {
    return results.stream().map(Result::room).distinct().toList();
  }

  /** The results at one capacity, best first. */
  List<Result> ranked(Room room) {
    return results.stream()
        .filter(result -> result.room().equals(room))
        .sorted(Comparator.comparingDouble(Result::meanCost))
        .toList();
  }

  String title() {
    return Line.printable(scenario.workload().name() + " on " + scenario.topology().name());
  }

  String method() {
    Workload workload = scenario.workload();
    return String.format(
        Locale.ROOT,
        "%,d requests for %,d keys on %d members; the first %,d warm up. %s, planner %s, seed %d.",
        workload.requests(),
        workload.keys(),
        scenario.topology().size(),
        workload.warmUp(),
        scenario.lookup() == Lookup.FREE ? "Lookups free" : "Every hop paid",
        scenario.planner(),
        scenario.seed());
  }

  static String heading(Room room) {
    return Units.capacity(room) + (room.countsBytes() ? "" : " entries") + " per member";
  }

  /** How the cheapest of our policies stands to the cheapest conventional layout, if both ran. */
  Optional<String> verdict(Room room) {
    Optional<Result> rival = ranked(room).stream().filter(Comparison::isConventional).findFirst();
    return bestShipped(room).flatMap(ours -> rival.map(theirs -> verdict(ours, theirs)));
  }

  private static String verdict(Result ours, Result theirs) {
    double difference = ours.meanCost() - theirs.meanCost();
    String relation =
        difference == 0 || theirs.meanCost() == 0
            ? (difference == 0 ? "the same as" : "more than")
            : Table.percent(Math.abs(difference) / theirs.meanCost())
                + (difference < 0 ? " less than" : " more than");
    return "%s costs %s %s, the best conventional layout tried."
        .formatted(ours.policy(), relation, theirs.policy());
  }

  /**
   * The lines of {@code coopcache.properties} that deploy the cheapest of our policies, if any ran.
   */
  List<String> settings(Room room) {
    Optional<Result> best = bestShipped(room);
    if (best.isEmpty()) {
      return List.of();
    }
    String cache = "coopcache.caches.default.";
    Topology topology = scenario.topology();
    List<String> lines = new ArrayList<>();
    lines.add(cache + "policy=" + best.get().policy());
    lines.add(cache + "planner=" + scenario.planner());
    lines.add(cache + (room.countsBytes() ? "max-bytes=" : "max-entries=") + Units.capacity(room));
    lines.add(
        "coopcache.distances="
            + topology.distances().stream().map(Units::time).collect(joining(",")));
    if (!topology.location(0).isEmpty()) {
      lines.add("# Each member names its own:");
      lines.add("coopcache.location=" + Line.printable(topology.location(0)));
    }
    return lines;
  }

  static boolean isConventional(Result result) {
    return Layout.isName(result.policy());
  }

  private Optional<Result> bestShipped(Room room) {
    return ranked(room).stream().filter(r -> Contenders.SHIPPED.contains(r.policy())).findFirst();
  }
}
