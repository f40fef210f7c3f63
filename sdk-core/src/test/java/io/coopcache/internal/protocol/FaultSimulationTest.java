package io.coopcache.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.sim.Call;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** {@code -Dseeds=10000} runs more seeds, and {@code -DfirstSeed=N -Dseeds=1} replays one. */
final class FaultSimulationTest {
  @Test
  void thePromisesHoldThroughFaults() {
    long first = Long.getLong("firstSeed", 0);
    int seeds = Integer.getInteger("seeds", 400);

    long values =
        LongStream.range(first, first + seeds)
            .parallel()
            .map(seed -> valuesRead(FaultRun.run(seed)))
            .sum();

    System.out.println(seeds + " seeds, in which " + values + " reads returned a value");
    assertThat(values).isPositive();
  }

  @Test
  void oneSeedGivesOneHistory() {
    for (long seed = 0; seed < 12; seed++) {
      assertThat(FaultRun.run(seed))
          .isEqualTo(FaultRun.run(seed))
          .isNotEqualTo(FaultRun.run(seed + 1));
    }
  }

  private static long valuesRead(List<Call> history) {
    return history.stream().filter(call -> call.read() != null).count();
  }
}
