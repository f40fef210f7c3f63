package io.coopcache.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class KeyTableTest {
  private final List<Key> keys =
      IntStream.range(0, 500).mapToObj(i -> TestGroup.key("k" + i)).toList();
  private final KeyTable table = new KeyTable();
  private final Map<Key, KeyState> model = new HashMap<>();

  @Test
  void actsAsAMapWhileItGrowsAndShrinks() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 20; round++) {
      churn(random, round % 2 == 0 ? 95 : 2);

      assertThat(keys).allMatch(key -> (Object) table.get(key) == model.get(key));
      assertThat(table.all()).hasSameSizeAs(model.values()).hasSameElementsAs(model.values());
      assertThat(table.slotCount()).isLessThanOrEqualTo(8 * model.size() + 16);
    }
  }

  @Test
  void removesOnlyTheStateThatItHolds() {
    table.add(new KeyState(keys.get(0), 1));

    assertThat(table.remove(new KeyState(keys.get(0), 2))).isFalse();
    assertThat(table.isEmpty()).isFalse();
  }

  @Test
  void aReaderWithoutTheLockNeverGetsAnotherKey() {
    SplittableRandom random = new SplittableRandom(2);
    var writer =
        CompletableFuture.runAsync(
            () -> IntStream.range(0, 100).forEach(round -> churn(random, round % 2 == 0 ? 95 : 2)));
    do {
      for (Key key : keys) {
        assertThat((Key) table.get(key)).isIn(key, null);
      }
    } while (!writer.isDone());
    writer.join();
  }

  private void churn(SplittableRandom random, int percentPresent) {
    for (int i = 0; i < 3000; i++) {
      Key key = keys.get(random.nextInt(keys.size()));
      KeyState state = model.remove(key);
      assertThat(state == null || table.remove(state)).isTrue();
      if (random.nextInt(100) < percentPresent) {
        model.put(key, new KeyState(key, i));
        table.add(model.get(key));
      }
    }
  }
}
