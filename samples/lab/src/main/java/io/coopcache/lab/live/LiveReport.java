package io.coopcache.lab.live;

import io.coopcache.lab.text.Line;
import io.coopcache.lab.text.Table;
import io.coopcache.lab.text.Units;
import io.coopcache.lab.workload.Workload;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** Prints a row for each member, and one for the group. */
final class LiveReport {
  private LiveReport() {}

  static void print(Setup setup, Workload workload, Outcome outcome, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "%s: %,d requests. Policy %s, room for %s on each member.%n%n",
        Line.printable(workload.name()),
        workload.requests(),
        setup.policy(),
        Units.capacity(setup.room()));
    Table table =
        new Table(
            "member",
            "zone",
            "requests",
            "local hits",
            "from own zone",
            "from other zones",
            "origin loads",
            "loads alone");
    List<Tally> tallies = withTotal(outcome.end());
    for (int i = 0; i < tallies.size(); i++) {
      table.add(row(setup, i, tallies.get(i)).toArray(String[]::new));
    }
    table.print(out);

    Tally total = tallies.get(setup.members());
    out.printf(
        Locale.ROOT,
        "%nThe group loaded %,d times. Alone, the same caches loaded %,d times;"
            + " one LRU with all their room would load %,d times.%n",
        total.loads(),
        total.aloneLoads(),
        outcome.oneLruLoads());
    out.print("Every read in the group returned the right value.");
    if (total.aloneStaleReads() > 0) {
      out.printf(Locale.ROOT, " Alone, %,d returned a replaced one.", total.aloneStaleReads());
    }
    out.println();
    out.flush();
  }

  static void printCsv(Setup setup, Outcome outcome, PrintWriter out) {
    Table table =
        new Table(
            "member",
            "zone",
            "requests",
            "local_hits",
            "zone_hits",
            "far_hits",
            "loads",
            "loads_alone",
            "loads_after_warm_up");
    List<Tally> tallies = withTotal(outcome.end());
    List<Tally> warmUp = withTotal(outcome.warmUp());
    for (int i = 0; i < tallies.size(); i++) {
      List<String> row = row(setup, i, tallies.get(i));
      row.add(Long.toString(tallies.get(i).loads() - warmUp.get(i).loads()));
      table.add(row.toArray(String[]::new));
    }
    table.printCsv(out);
  }

  private static List<String> row(Setup setup, int index, Tally tally) {
    List<String> row = new ArrayList<>();
    row.add(index < setup.members() ? Integer.toString(index + 1) : "all");
    row.add(index < setup.members() ? setup.zoneOf(index) : "");
    LongStream.of(
            tally.requests(),
            tally.localHits(),
            tally.zoneHits(),
            tally.farHits(),
            tally.loads(),
            tally.aloneLoads())
        .forEach(count -> row.add(Long.toString(count)));
    return row;
  }

  private static List<Tally> withTotal(List<Tally> members) {
    List<Tally> all = new ArrayList<>(members);
    all.add(members.stream().reduce(Tally::plus).orElseThrow());
    return all;
  }
}
