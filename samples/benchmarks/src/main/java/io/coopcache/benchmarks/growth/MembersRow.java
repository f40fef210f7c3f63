package io.coopcache.benchmarks.growth;

import io.coopcache.benchmarks.harness.Comparison;
import io.coopcache.benchmarks.harness.Effort;
import java.util.List;

/** What a miss costs, and what a member carries, as a simulated group grows. */
public final class MembersRow {
  /** Each shape gives the clusters on each level, widest first, and then the members in one. */
  private static final List<List<Integer>> SHAPES =
      List.of(
          List.of(3, 4), List.of(2, 3, 4), List.of(4, 25), List.of(2, 5, 10), List.of(4, 5, 50));

  private MembersRow() {}

  public static List<Comparison> measure(Effort effort) {
    var messages = Comparison.ofFigures("Simulated miss", "messages");
    var load = Comparison.ofFigures("Busiest directory", "times the mean of records");
    var background = Comparison.ofFigures("Idle member", "packets/s sent");
    for (List<Integer> shape : SHAPES) {
      int size = shape.stream().reduce(1, (a, b) -> a * b);
      if (size <= effort.maxMembers()) {
        String name = size + " members, depth " + shape.size();
        SimulatedGroup.Figures figures =
            new SimulatedGroup(shape, size).measure(effort.entries() / 2);
        messages.add(name, figures.messagesPerMiss());
        load.atMost(2, name).add(name, figures.busiestByRecords());
        load.addAside(name, "times the mean of messages", figures.busiestByMessages());
        background.add(name, figures.idlePacketsPerSecond());
        background.addAside(name, "kB/s", figures.idleBytesPerSecond() / 1e3);
      }
    }
    return List.of(messages, load, background);
  }
}
