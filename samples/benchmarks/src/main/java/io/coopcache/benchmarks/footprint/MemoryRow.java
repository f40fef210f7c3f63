package io.coopcache.benchmarks.footprint;

import io.coopcache.benchmarks.harness.ChildJvm;
import io.coopcache.benchmarks.harness.Comparison;
import io.coopcache.benchmarks.harness.Data;
import io.coopcache.benchmarks.harness.Effort;
import io.coopcache.benchmarks.subject.Clustered;
import io.coopcache.benchmarks.subject.Local;
import io.coopcache.benchmarks.subject.Loopback;
import io.coopcache.benchmarks.subject.Provider;
import io.coopcache.benchmarks.subject.Subject;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * The heap that an entry takes beyond its key and value. A JVM of its own fills a cache to its
 * bound, reads each entry, and compares the heap with what the same data takes in an array.
 */
public final class MemoryRow {
  private static final int VALUE_LENGTH = 100;
  private static final int BATCH = 1_000;
  private static final int GROUP_SIZE = 3;

  /** Long enough for heartbeats to confirm the last frames, which are kept until then. */
  private static final long SETTLE_MILLIS = 1_200;

  /** A collector that leaves no gaps, so that the heap in use is the size of what lives. */
  private static final List<String> OPTIONS =
      List.of("-Xms2g", "-Xmx2g", "-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0");

  private MemoryRow() {}

  public static List<Comparison> measure(Effort effort) {
    return List.of(
        row(
            "Memory for an entry",
            effort.entries(),
            List.of(
                Local.ALONE, Local.GROUP, Local.CACHE2K, Local.CAFFEINE, Local.EHCACHE, Local.MAP)),
        row(
            "Memory for an entry, ten times the entries",
            10 * effort.entries(),
            List.of(Local.ALONE, Local.GROUP)));
  }

  private static Comparison row(String title, int entries, List<Local> contenders) {
    var row =
        Comparison.ofFigures(title, "bytes").atMost(110, Local.ALONE).atMost(220, Local.GROUP);
    for (Local contender : contenders) {
      try (var jvm = new ChildJvm(MemoryRow.class, OPTIONS, contender.name(), entries)) {
        row.add(contender, Double.parseDouble(jvm.awaitAnswer()));
      }
    }
    return row;
  }

  /** Arguments: contender, entries on each member. */
  public static void main(String[] arguments) throws InterruptedException {
    try {
      ChildJvm.answer(bytesPerEntry(Local.valueOf(arguments[0]), Integer.parseInt(arguments[1])));
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(MemoryRow.class).error("Cannot measure", e);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  /** In a group each member holds other keys, and is a home for its share of all of them. */
  private static double bytesPerEntry(Local contender, int entries) throws InterruptedException {
    List<Provider> members = new ArrayList<>();
    if (contender == Local.GROUP) {
      Loopback loopback = Loopback.reserve(GROUP_SIZE);
      for (int member = 0; member < GROUP_SIZE; member++) {
        members.add(Clustered.COOPCACHE.start(loopback, member));
      }
    } else {
      members.add(contender.start());
    }
    List<Subject<String>> caches = new ArrayList<>();
    fill(members, "loads-the-classes", BATCH, caches);
    long before = settledHeap(members);
    long held = fill(members, "measured", entries, caches);
    try {
      return (double) (settledHeap(members) - before) / held - bytesOfData();
    } finally {
      Reference.reachabilityFence(caches);
    }
  }

  /** Returns the number of entries that were kept. */
  private static long fill(
      List<Provider> members, String name, int entries, List<Subject<String>> kept) {
    List<Subject<String>> caches =
        members.stream().map(member -> member.create(name, String.class, entries)).toList();
    kept.addAll(caches);
    long held = 0;
    for (int member = 0; member < caches.size(); member++) {
      Subject<String> cache = caches.get(member);
      int end = (member + 1) * entries;
      for (int from = member * entries; from < end; from += BATCH) {
        cache.putAll(
            IntStream.range(from, Math.min(end, from + BATCH))
                .boxed()
                .collect(Collectors.toMap(Data::key, index -> Data.text(index, VALUE_LENGTH))));
      }
      held +=
          IntStream.range(end - entries, end)
              .filter(index -> cache.get(Data.key(index)) != null)
              .count();
    }
    return held;
  }

  private static double bytesOfData() {
    int pairs = 100_000;
    Object[] data = new Object[2 * pairs];
    long before = heap();
    Arrays.setAll(data, i -> i < pairs ? Data.key(i) : Data.text(i, VALUE_LENGTH));
    try {
      return (double) (heap() - before) / pairs;
    } finally {
      Reference.reachabilityFence(data);
    }
  }

  private static long settledHeap(List<Provider> members) throws InterruptedException {
    Thread.sleep(members.size() > 1 ? SETTLE_MILLIS : 0);
    return heap();
  }

  private static long heap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
