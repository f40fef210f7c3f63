package io.coopcache.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.benchmarks.harness.Comparison;
import io.coopcache.benchmarks.harness.Effort;
import io.coopcache.benchmarks.network.NetworkRows;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the rows still run. No time is asserted. */
class BenchmarksTest {
  static {
    // Nothing is timed here, so a benchmark that runs elsewhere on the machine is no obstacle.
    System.setProperty("jmh.ignoreLock", "true");
  }

  @ParameterizedTest
  @EnumSource(names = {"mutable", "mixed", "evict", "members", "start"})
  void everyContenderGetsAResult(Benchmarks.Row row) {
    for (Comparison comparison :
        Benchmarks.measure(row, Effort.SMOKE, new NetworkRows(Effort.SMOKE))) {
      assertThat(comparison.contenders()).hasSizeGreaterThan(1);
      assertThat(comparison.contenders())
          .allSatisfy(contender -> assertThat(comparison.result(contender).min()).isPositive());
    }
  }
}
