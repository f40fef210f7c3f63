package io.coopcache.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void ratiosPairTheTurnsOfOneRound() {
    var comparison = Comparison.ofRatios("Hit", "million/s").atLeast(2, "slow").atLeast(2, "quick");
    for (double[] round : new double[][] {{10, 5, 10}, {30, 10, 20}, {20, 2, 40}}) {
      comparison.add("ours", round[0]);
      comparison.add("slow", round[1]);
      comparison.add("quick", round[2]);
    }
    var text = new StringWriter();
    new Table(new PrintWriter(text)).print(comparison);

    assertThat(text.toString().lines())
        .endsWith(
            "| Hit, in million/s | ours | 20 |  |  |  |",
            "|  | slow | 5 | 3 (2 to 10) | at least 2: met |  |",
            "|  | quick | 20 | 1 (0.5 to 1.5) | at least 2: **missed** |  |");
  }

  @Test
  void eachRoundBeginsWithAnotherContender() {
    assertThat(Effort.SMOKE.withRounds(2).turns(List.of("a", "b", "c")))
        .containsExactly("a", "b", "c", "b", "c", "a");
  }
}
