package io.coopcache.internal.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlacementsTest {
  private static final Hierarchy PAIR =
      new Hierarchy(2, new int[] {2, 2, -1}, new double[] {0, 0, 1});

  @Test
  void costIsRateTimesTheDistanceToTheNearestCopyOrTheOrigin() {
    Problem problem = pair(1, 1, new double[][] {{3, 2}, {0, 5}});
    Placement.Builder placement = new Placement.Builder(2);
    placement.add(0, 0);

    assertThat(problem.cost(placement.build())).isEqualTo(3 * 0 + 2 * 1 + 5 * 10);
  }

  @Test
  void mfuDuplicatesWhatGreedyShares() {
    Problem problem = pair(1, 1, new double[][] {{5, 4}, {3, 3}});

    assertThat(holders(Placements.mfu(problem), 0)).containsExactly(0, 1);
    assertThat(holders(Placements.greedy(problem), 0)).containsExactly(0);
    assertThat(holders(Placements.greedy(problem), 1)).containsExactly(1);
  }

  @Test
  void anIdleMemberHoldsWhatABusyOneHasNoRoomFor() {
    Problem problem = pair(1, 1, new double[][] {{5, 0}, {3, 0}, {1, 0}});

    assertThat(problem.cost(Placements.mfu(problem))).isEqualTo(40);
    assertThat(problem.cost(Placements.greedy(problem))).isEqualTo(13);
    assertThat(problem.cost(Placements.amortizing(problem))).isEqualTo(13);
  }

  @Test
  void thePotentialOfMissingKeysDropsASecondaryCopyThatGreedyKeeps() {
    // Members 0 and 1 form a cluster of diameter 1 within a root of 2; the origin costs 3.
    Hierarchy tree = new Hierarchy(2, new int[] {2, 2, 3, -1}, new double[] {0, 0, 1, 2});
    Demand.Builder demand = new Demand.Builder();
    demand.addKey(1, 3);
    demand.addReader(0, 11);
    demand.addReader(1, 10);
    demand.addKey(1, 3);
    demand.addReader(0, 7);
    Problem problem = new Problem(tree, new long[] {1, 1}, demand.build());

    // The secondary copy's benefit is 10, and the missing key is worth 7 at each of two levels.
    assertThat(holders(Placements.greedy(problem), 1)).isEmpty();
    assertThat(holders(Placements.amortizing(problem), 1)).containsExactly(1);
  }

  @Test
  void aDearKeyBeatsAPopularOneAndSmallKeysBeatALargeOne() {
    Demand.Builder demand = new Demand.Builder();
    double[][] sizeCostRate = {{2, 10, 15}, {1, 10, 10}, {1, 100, 1}, {1, 2, 20}, {3, 100, 100}};
    for (double[] key : sizeCostRate) {
      demand.addKey((int) key[0], key[1]);
      demand.addReader(0, key[2]);
    }
    Problem problem = new Problem(PAIR, new long[] {2, 0}, demand.build());

    for (Placement placement : List.of(Placements.greedy(problem), Placements.refined(problem))) {
      assertThat(IntStream.range(0, 5).filter(key -> placement.holds(0, key)))
          .containsExactly(1, 2);
    }
  }

  @Test
  void refinementLeavesCopiesWhereTheyAreWhenPlacesAreEqual() {
    Problem problem = pair(1, 1, new double[][] {{4, 4}, {4, 4}, {1, 1}});
    for (int holder = 0; holder < 2; holder++) {
      Placement.Builder present = new Placement.Builder(3);
      present.add(holder, 0);
      present.add(1 - holder, 1);

      assertThat(holders(Placements.refined(problem, present.build()), 0)).containsExactly(holder);
    }
  }

  @Test
  void noDemandPlacesNothing() {
    assertThat(Placements.refined(pair(1, 1, new double[0][])).copies()).isZero();
  }

  @Test
  void badInputIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Hierarchy(2, new int[] {2, 2, -1}, new double[] {0, 2, 1}));
    assertThatIllegalArgumentException().isThrownBy(() -> pair(1, -1, new double[0][]));
    assertThatIllegalArgumentException().isThrownBy(() -> pair(1, 1, new double[][] {{1, 1, 1}}));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pair(1, 1, new double[][] {{Double.NaN, 1}}));
  }

  private static Problem pair(long firstRoom, long secondRoom, double[][] ratesByKey) {
    Demand.Builder demand = new Demand.Builder();
    for (double[] rates : ratesByKey) {
      demand.addKey(1, 10);
      for (int member = 0; member < rates.length; member++) {
        demand.addReader(member, rates[member]);
      }
    }
    return new Problem(PAIR, new long[] {firstRoom, secondRoom}, demand.build());
  }

  private static int[] holders(Placement placement, int key) {
    return IntStream.range(placement.start(key), placement.end(key))
        .map(placement::holder)
        .toArray();
  }
}
