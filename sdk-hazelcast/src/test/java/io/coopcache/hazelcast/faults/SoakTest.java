package io.coopcache.hazelcast.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.hazelcast.faults.BusyMember.Command;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Watches two members under load while a third is closed or killed, and replaced, over and over.
 */
@EnabledIfSystemProperty(
    named = "soak.minutes",
    matches = "\\d+",
    disabledReason = "runs with -Dsoak.minutes=10")
class SoakTest {
  private static final int CHURNING = 2;
  private static final Duration LIFETIME = Duration.ofSeconds(10);
  private static final long MAX_HEAP_GROWTH_BYTES = 512 << 10;
  private static final int MAX_THREAD_GROWTH = 3;

  /** The sums over the two members that stay. */
  private record Sample(long heapBytes, long threads) {}

  @Test
  void heapAndThreadsStayFlatUnderChurn(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
      throws Exception {
    List<Sample> samples = new ArrayList<>();
    try (Jvms jvms = new Jvms(folder)) {
      jvms.startAll();
      long start = System.nanoTime();
      long length = Duration.ofMinutes(Integer.getInteger("soak.minutes")).toNanos();
      while (System.nanoTime() - start < length) {
        if (samples.size() % 2 == 0) {
          jvms.ask(CHURNING, Command.CLOSE);
        }
        jvms.kill(CHURNING);
        jvms.start(CHURNING);
        jvms.awaitWhole();
        Thread.sleep(LIFETIME.toMillis());
        jvms.awaitProgress();
        Sample sample = new Sample(sum(jvms, Command.LIVE_HEAP_BYTES), sum(jvms, Command.THREADS));
        samples.add(sample);
        System.out.printf(
            Locale.ROOT,
            "%4.0f s: %,d KB of live heap, %d threads%n",
            (System.nanoTime() - start) / 1e9,
            sample.heapBytes() >> 10,
            sample.threads());
      }
      System.out.printf(Locale.ROOT, "%,d calls checked%n", jvms.stopAndCheck().size());
    }

    assertThat(samples).as("replacements").hasSizeGreaterThanOrEqualTo(8);
    assertThat(growth(samples, Sample::heapBytes)).isLessThanOrEqualTo(MAX_HEAP_GROWTH_BYTES);
    assertThat(growth(samples, Sample::threads)).isLessThanOrEqualTo(MAX_THREAD_GROWTH);
  }

  private static long sum(Jvms jvms, Command question) {
    return jvms.ask(0, question) + jvms.ask(1, question);
  }

  /** From the second quarter to the last. The first fills caches and loads classes. */
  private static long growth(List<Sample> samples, ToLongFunction<Sample> measure) {
    int quarter = samples.size() / 4;
    return median(samples.subList(samples.size() - quarter, samples.size()), measure)
        - median(samples.subList(quarter, 2 * quarter), measure);
  }

  private static long median(List<Sample> samples, ToLongFunction<Sample> measure) {
    return samples.stream().mapToLong(measure).sorted().toArray()[samples.size() / 2];
  }
}
