package io.coopcache.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private static final long KEY = 0x1234_5678_9abc_def0L;

  private final History history = new History(1024, 8);
  private final int slot = history.firstSlot(KEY);

  @Test
  void remembersAKeyUntilItIsForgotten() {
    history.set(slot, KEY, 3, 800, 2, 6, 0);
    assertThat(history.find(KEY)).isEqualTo(slot);
    assertThat(history.role(slot)).isEqualTo(3);
    assertThat(history.recent(slot)).isEqualTo(2);
    assertThat(history.lasting(slot)).isEqualTo(6);
    assertThat(history.age(slot, 1_000)).isEqualTo(200);
    history.forget(slot);
    assertThat(history.find(KEY)).isEqualTo(History.ABSENT);
  }

  @Test
  void agesSurviveTheClockWrapping() {
    int usedAt = Integer.MAX_VALUE - 7;
    history.set(slot, KEY, 0, usedAt, 0, 0, 0);
    assertThat(history.age(slot, usedAt + history.maxAge())).isEqualTo(history.maxAge());
  }

  @Test
  void aHugeCountSaturatesAndSpillsIntoNothing() {
    history.set(slot, KEY, 1, 0, 1e9f, 1e9f, -1);
    assertThat(history.recent(slot)).isEqualTo(13);
    assertThat(history.lasting(slot)).isEqualTo(239);
    assertThat(history.age(slot, 0)).isZero();
    assertThat(history.role(slot)).isEqualTo(1);
  }

  @Test
  void roundingKeepsTheMeanOfACount() {
    SplittableRandom random = new SplittableRandom(1);
    double sum = 0;
    for (int i = 0; i < 10_000; i++) {
      history.set(slot, KEY, 0, 0, 0, 65, random.nextInt());
      sum += history.lasting(slot);
    }
    assertThat(sum / 10_000).isCloseTo(65, within(0.1));
  }
}
