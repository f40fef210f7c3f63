package io.coopcache.internal.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayWindowTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void agreesWithASetThatForgetsNothing(long seed) {
    Random random = new Random(seed);
    ReplayWindow window = new ReplayWindow();
    Set<Long> seen = new HashSet<>();
    long highest = -1;
    for (int step = 0; step < 100_000; step++) {
      long number =
          switch (random.nextInt(4)) {
            case 0 -> highest + random.nextInt(random.nextInt(2_000) == 0 ? 50_000 : 5);
            case 1 -> highest - ReplayWindow.SIZE + random.nextInt(-70, 70);
            default -> highest - random.nextInt(ReplayWindow.SIZE);
          };
      boolean fresh = number >= 0 && number > highest - ReplayWindow.SIZE && seen.add(number);
      highest = Math.max(highest, number);

      assertThat(window.accept(number)).as("number %d", number).isEqualTo(fresh);
    }
  }
}
