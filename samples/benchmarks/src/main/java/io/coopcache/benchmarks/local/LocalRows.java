package io.coopcache.benchmarks.local;

import static io.coopcache.benchmarks.subject.Local.ALONE;
import static io.coopcache.benchmarks.subject.Local.CACHE2K;
import static io.coopcache.benchmarks.subject.Local.CACHE2K_BY_REFERENCE;
import static io.coopcache.benchmarks.subject.Local.CAFFEINE;
import static io.coopcache.benchmarks.subject.Local.EHCACHE;
import static io.coopcache.benchmarks.subject.Local.GROUP;
import static io.coopcache.benchmarks.subject.Local.LEASED_MAP;
import static io.coopcache.benchmarks.subject.Local.MAP;

import io.coopcache.benchmarks.harness.Comparison;
import io.coopcache.benchmarks.harness.Effort;
import io.coopcache.benchmarks.local.LocalBenchmark.Values;
import io.coopcache.benchmarks.subject.Local;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The rows that JMH times. It would run a contender's forks in a row, so turns are taken here. */
public final class LocalRows {
  private static final String RATE = "million/s";

  private record Work(String method, Values values, int threads, int entries) {}

  private final Effort effort;

  public LocalRows(Effort effort) {
    this.effort = effort;
  }

  public List<Comparison> hit() {
    List<Local> all = List.of(GROUP, CACHE2K, CAFFEINE, EHCACHE, ALONE, MAP);
    List<Local> more = new ArrayList<>(all);
    more.addAll(List.of(LEASED_MAP, CACHE2K_BY_REFERENCE));
    return List.of(
        compare("Hit, 1 thread", work("hit", Values.TEXT, 1), more).atLeast(1.2, CACHE2K),
        compare("Hit, 2 threads", work("hit", Values.TEXT, 2), all).atLeast(1.2, CACHE2K));
  }

  public List<Comparison> mutable() {
    List<Local> all = List.of(GROUP, CACHE2K, CAFFEINE, EHCACHE, ALONE);
    return List.of(
        compare("Hit on a mutable object", work("hit", Values.OBJECT, 1), all)
            .atLeast(1, CACHE2K)
            .atLeast(1, CAFFEINE)
            .atLeast(1, EHCACHE));
  }

  public List<Comparison> mixed() {
    return List.of(alone("75% reads, 2 threads", work("mixed", Values.TEXT, 2)));
  }

  public List<Comparison> evict() {
    return List.of(
        alone("Evicting put, counted keys", work("evict", Values.TEXT, 1)),
        alone("Evicting put, scattered keys", work("evictScattered", Values.TEXT, 1)));
  }

  /** A larger table misses the processor's caches more often, as cache2k's figures show. */
  public List<Comparison> tenTimesTheEntries() {
    int entries = 10 * effort.entries();
    return List.of(
        compare(
            "Hit, ten times the entries",
            new Work("hit", Values.TEXT, 1, entries),
            List.of(ALONE, CACHE2K)),
        compare(
            "Evicting put, ten times the entries",
            new Work("evict", Values.TEXT, 1, entries),
            List.of(ALONE, CACHE2K)));
  }

  private Comparison alone(String title, Work work) {
    return compare(title, work, List.of(ALONE, CACHE2K, CAFFEINE))
        .atLeast(1, CACHE2K)
        .atLeast(1, CAFFEINE);
  }

  private Work work(String method, Values values, int threads) {
    return new Work(method, values, threads, effort.entries());
  }

  private Comparison compare(String title, Work work, List<Local> contenders) {
    var comparison = Comparison.ofRatios(title, RATE);
    for (Local contender : effort.turns(contenders)) {
      RunResult result = time(work, contender);
      comparison.add(contender, result.getPrimaryResult().getScore());
      var allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
      if (allocated != null) {
        // JMH charges the last iteration with what closing the cache allocates.
        double bytes = allocated.getStatistics().getMin();
        comparison.addAside(contender, "B allocated", Math.rint(bytes * 10) / 10);
      }
    }
    return comparison;
  }

  private RunResult time(Work work, Local contender) {
    var options =
        new OptionsBuilder()
            .include(LocalBenchmark.class.getName() + "." + work.method + "$")
            .param("contender", contender.name())
            .param("values", work.values.name())
            .param("entries", Integer.toString(work.entries))
            .threads(work.threads)
            .forks(effort.forks() ? 1 : 0)
            .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+UseG1GC", "-XX:+AlwaysPreTouch")
            .warmupIterations(3)
            .warmupTime(TimeValue.milliseconds(effort.millis() * 2 / 5))
            .measurementIterations(2)
            .measurementTime(TimeValue.milliseconds(effort.millis() * 3 / 10))
            .timeUnit(TimeUnit.MICROSECONDS)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    try {
      return new Runner(options.build()).runSingle();
    } catch (RunnerException e) {
      throw new IllegalStateException("Cannot time " + work + " of " + contender, e);
    }
  }
}
