package io.coopcache.lab.papers;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.lab.Lab;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class PapersCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void everyClaimRuns() {
    assertThat(run("papers", "--requests", "500", "--format", "csv")).isZero();

    assertThat(out.toString().lines().map(line -> line.split(",", 2)[0]).distinct())
        .containsExactly(
            "claim", "greedy-dual", "hrc-greedy-dual", "adc", "dump-and-clear", "en-route");
  }

  @Test
  void hrcGreedyDualUsesTheRoomOfIdleMembers() {
    assertThat(run("papers", "--policy", "hrc-greedy-dual", "--requests", "6000")).isZero();

    assertThat(out.toString().lines().filter(line -> line.contains("1 in 3 busy")))
        .hasSize(2)
        .allMatch(line -> line.endsWith("wins"));
  }

  @Test
  void aVerdictIsAgainstTheBestRival() {
    assertThat(verdict(Measure.MEAN_COST, 9, 10, 20)).isEqualTo("wins");
    assertThat(verdict(Measure.MEAN_COST, 11, 20, 10)).isEqualTo("loses");
    assertThat(verdict(Measure.HIT_RATE, 0.5, 0.1, 0.6)).isEqualTo("loses");
    assertThat(verdict(Measure.HIT_RATE, 0.501, 0.1, 0.5)).isEqualTo("ties");
    assertThat(verdict(Measure.HIT_RATE, 0, 0, 0)).isEqualTo("ties");
  }

  @Test
  void aPolicyWithoutAClaimIsRefused() {
    assertThat(run("papers", "--policy", "lru")).isEqualTo(2);
    assertThat(err.toString()).contains("no claim for", "lru", "en-route");
  }

  private static String verdict(Measure measure, double own, double rival, double other) {
    return new Findings.Row("", measure, List.of(own, rival, other)).verdict();
  }

  private int run(String... args) {
    return Lab.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(args);
  }
}
