package io.coopcache.internal.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.placement.Hierarchy;
import io.coopcache.internal.planner.Judge.Standing;
import io.coopcache.internal.planner.Summary.Row;
import io.coopcache.internal.store.Room;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One member that may pin one of two keys. With the better one it misses 1,000 times. */
class JudgeTest {
  private static final Geography ALONE =
      new Geography(new Hierarchy(1, new int[] {1, -1}, new double[] {0, 1}), 0);

  @Test
  void aPlanComesIntoForceOnlyAfterWinningTwice() {
    Standing first = rule(Standing.NONE, 1500);
    assertThat(first.inForce()).isFalse();
    assertThat(rule(rule(first, 1000), 1500).inForce()).isFalse();

    assertThat(rule(first, 1500).orders().get(0).ids()).containsExactly(1);
  }

  @Test
  void aLeadOfTwoPercentIsNotEnough() {
    assertThat(inForceAgainst(1020).inForce()).isFalse();
  }

  @Test
  void aPlanIsTriedOnReadsThatItWasNotMadeFrom() {
    // Key 1 led so far and key 2 leads now, so the plan would miss 2,000 times.
    List<Row> rows =
        List.of(new Row(1, 9, 1000, 750, 0, 10, 1), new Row(2, 5, 2000, 750, 0, 10, 1));

    assertThat(Judge.rule(evidence(rows), Standing.NONE, true).outcome().predictedSaving())
        .isEqualTo(-5000);
  }

  @Test
  void theNarrowerTheLeadTheSoonerThePolicyGetsAnotherTurn() {
    assertThat(term(inForceAgainst(1050))).isBetween(8, 12);
    assertThat(term(inForceAgainst(2000))).isBetween(60, 64);
  }

  @Test
  void aRoundThatCostsMoreThanThePolicyDidEndsThePlan() {
    assertThat(rule(inForceAgainst(1500), 1400).inForce()).isTrue();
    assertThat(rule(inForceAgainst(1500), 1600).inForce()).isFalse();
  }

  @Test
  void readsThatRepeatMoreEndThePlanThoughItCostsTheSame() {
    List<Row> rows = List.of(new Row(1, 9, 3000, 0, 0, 10, 1), new Row(2, 5, 1500, 1500, 0, 10, 1));

    assertThat(Judge.rule(evidence(rows), inForceAgainst(1500), true).standing().inForce())
        .isFalse();
  }

  private static int term(Standing standing) {
    int rounds = 0;
    for (; standing.inForce() && rounds < 1000; rounds++) {
      standing = rule(standing, 1000);
    }
    return rounds;
  }

  private static Standing inForceAgainst(int misses) {
    return rule(rule(Standing.NONE, misses), misses);
  }

  private static Standing rule(Standing before, int misses) {
    List<Row> rows =
        List.of(new Row(1, 9, 2000, misses - 1000, 0, 10, 1), new Row(2, 5, 1000, 1000, 0, 10, 1));
    return Judge.rule(evidence(rows), before, true).standing();
  }

  private static Evidence evidence(List<Row> rows) {
    return new Evidence(
        ALONE, List.of(new Summary(0, Room.ofEntries(2), 2, 1, 0, rows, List.of())), 1);
  }
}
