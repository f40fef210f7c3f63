package io.coopcache.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class LoadCostsTest {
  private static final long KEY = LocalCopy.hash("key");

  private final Tally tally = new Tally();
  private long now;
  private final LoadCosts costs = new LoadCosts(tally, () -> now);

  private float missThenPut(long keyHash, long micros) {
    costs.onMiss(keyHash);
    now += TimeUnit.MICROSECONDS.toNanos(micros);
    return costs.ofPut(keyHash);
  }

  @Test
  void aPutCostsTheTimeSinceItsMiss() {
    assertThat(missThenPut(KEY, 40_000)).isEqualTo(40);
    assertThat(missThenPut(KEY, 2_000)).isEqualTo(2);
    assertThat(missThenPut(KEY, 1)).isEqualTo(LoadCosts.MIN_COST_MILLIS);
  }

  @Test
  void aLatePutAndASecondPutGetTheUsualCost() {
    missThenPut(KEY, 40_000);
    now += TimeUnit.SECONDS.toNanos(1);
    assertThat(costs.ofPut(KEY)).isEqualTo(40);
    assertThat(missThenPut(KEY, LoadCosts.MAX_MISS_TO_PUT_MICROS + 1)).isEqualTo(40);
    assertThat(tally.loads.sum()).isEqualTo(1);
  }

  @Test
  void aMissOfAnotherKeyDoesNotCount() {
    for (int other = 0; other < 10_000; other++) {
      costs.onMiss(LocalCopy.hash(other));
    }
    now += TimeUnit.SECONDS.toNanos(1);
    assertThat(costs.ofPut(KEY)).isEqualTo(1);
  }

  @Test
  void aMissIsTimedAcrossTheWrapOfTheStoredClock() {
    now = TimeUnit.MICROSECONDS.toNanos((1L << 40) - 1_000);
    assertThat(missThenPut(KEY, 5_000)).isEqualTo(5);
  }
}
