package io.coopcache.internal.replicated;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplicatedFaultsTest {
  /** Replay a failure with {@code -Dseed=N}, or search further with {@code -Dseeds=N}. */
  @Test
  void noReadIsStaleOrMissesByAccident() {
    long first = Long.getLong("seed", 0);
    long count = Long.getLong("seeds", System.getProperty("seed") == null ? 60 : 1);
    for (long seed = first; seed < first + count; seed++) {
      ReplicatedRun.run(seed);
    }
  }

  @Test
  void theCheckRejectsStaleLostAndRevivedValues() {
    List<Register.Change> clears = new ArrayList<>();
    Register register = new Register(clears);
    register.end(register.begin("old", 1), 2);
    register.end(register.begin("new", 3), 4);
    assertThatThrownBy(() -> register.onRead("old", register.floor(), 5))
        .hasMessageContaining("old");
    assertThatThrownBy(() -> register.onRead(null, register.floor(), 5))
        .hasMessageContaining("null");

    clears.add(new Register.Change(null, 6));
    clears.get(0).end = 7;
    register.onRead(null, register.floor(), 8);
    assertThatThrownBy(() -> register.onRead("new", register.floor(), 8))
        .hasMessageContaining("new");
  }
}
