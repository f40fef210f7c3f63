package io.coopcache.lab.report;

import static io.coopcache.lab.text.Table.decimal;
import static io.coopcache.lab.text.Table.percent;

import io.coopcache.internal.store.Room;
import io.coopcache.lab.cost.Result;
import io.coopcache.lab.text.Table;
import io.coopcache.lab.text.Units;
import java.io.PrintWriter;
import java.util.List;

/** What {@code replay} prints. */
public final class TextReport {
  private TextReport() {}

  /** For a person: at each capacity the policies, best first, and the settings to paste. */
  public static void print(Comparison comparison, PrintWriter out) {
    out.println(comparison.title());
    out.println(comparison.method());
    for (Room room : comparison.rooms()) {
      out.println();
      out.println(Comparison.heading(room));
      table(comparison.ranked(room)).print(out);
      comparison.verdict(room).ifPresent(verdict -> out.printf("%n%s%n", verdict));
      List<String> settings = comparison.settings(room);
      if (!settings.isEmpty()) {
        out.printf("%nFor coopcache.properties:%n");
        settings.forEach(line -> out.println("  " + line));
      }
    }
    out.flush();
  }

  /** For a program: a row for each policy at each capacity, in the order asked for. */
  public static void printCsv(Comparison comparison, PrintWriter out) {
    Table table =
        new Table(
            "policy",
            "capacity",
            "mean_cost",
            "p99_cost",
            "local_share",
            "peer_share",
            "load_share",
            "byte_hit_rate",
            "messages_per_request",
            "planner_messages_per_request",
            "heartbeats_per_second",
            "cross_zone_bytes",
            "requests",
            "loads");
    for (Result result : comparison.results()) {
      table.add(
          result.policy(),
          Units.capacity(result.room()),
          decimal(result.meanCost(), 4),
          decimal(result.p99Cost(), 4),
          decimal(result.localShare(), 4),
          decimal(result.peerShare(), 4),
          decimal(result.loadShare(), 4),
          decimal(result.byteHitRate(), 4),
          decimal(result.messages(), 4),
          decimal(result.plannerMessages(), 4),
          decimal(result.heartbeatsPerSecond(), 0),
          Long.toString(result.crossZoneBytes()),
          Long.toString(result.requests()),
          Long.toString(result.loads()));
    }
    table.printCsv(out);
  }

  private static Table table(List<Result> ranked) {
    Table table =
        new Table(
            "policy",
            "mean ms",
            "p99 ms",
            "local",
            "peer",
            "origin",
            "byte hits",
            "msgs/request",
            "across zones");
    for (Result result : ranked) {
      table.add(
          result.policy(),
          decimal(result.meanCost(), 3),
          decimal(result.p99Cost(), 2),
          percent(result.localShare()),
          percent(result.peerShare()),
          percent(result.loadShare()),
          percent(result.byteHitRate()),
          decimal(result.messages(), 2),
          Units.about(result.crossZoneBytes()));
    }
    return table;
  }
}
