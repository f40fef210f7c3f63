package io.coopcache.benchmarks.footprint;

import io.coopcache.benchmarks.harness.ChildJvm;
import io.coopcache.benchmarks.harness.Comparison;
import io.coopcache.benchmarks.harness.Effort;
import io.coopcache.benchmarks.subject.Local;
import io.coopcache.benchmarks.subject.Provider;
import java.util.List;

/** The time in a new JVM from the start of {@code main} to the end of the first get. */
public final class StartRow {
  /** A start is short and its time varies, so it gets more rounds. */
  private static final int STARTS_PER_ROUND = 3;

  private StartRow() {}

  public static List<Comparison> measure(Effort effort) {
    var row = Comparison.ofRatios("Start to the first get", "ms").atMost(1, Local.CAFFEINE);
    Effort starts = effort.withRounds(effort.forks() ? STARTS_PER_ROUND * effort.rounds() : 1);
    for (Local contender :
        starts.turns(List.of(Local.ALONE, Local.CAFFEINE, Local.CACHE2K, Local.EHCACHE))) {
      try (var jvm = new ChildJvm(StartRow.class, List.of(), contender.name())) {
        row.add(contender, Long.parseLong(jvm.awaitAnswer()) / 1e6);
      }
    }
    return List.of(row);
  }

  public static void main(String[] arguments) {
    long start = System.nanoTime();
    try (Provider provider = Local.valueOf(arguments[0]).start()) {
      provider.create("first", String.class, 10_000).get(1L);
      ChildJvm.answer(System.nanoTime() - start);
    }
  }
}
