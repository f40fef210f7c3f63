package io.coopcache.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PathPlacementTest {
  @Test
  void costsAsLittleAsExhaustiveSearch() {
    for (int seed = 0; seed < 3_000; seed++) {
      Random random = new Random(seed);
      int stops = random.nextInt(9);
      Bid[] bids = new Bid[stops];
      double[][] distances = new double[stops][stops + 1];
      for (int stop = 0; stop < stops; stop++) {
        bids[stop] =
            random.nextInt(8) == 0 ? Bid.NONE : new Bid(random.nextFloat(9), random.nextInt(30));
        distances[stop] = random.doubles(stops + 1, 0, 10).toArray();
      }
      double least = Double.POSITIVE_INFINITY;
      for (int keepers = 0; keepers < 1 << stops; keepers++) {
        least = Math.min(least, cost(bids, distances, keepers));
      }

      float[] answer = PathPlacement.solve(bids, (stop, at) -> distances[stop][at]);

      int keepers = 0;
      for (int stop = 0; stop < stops; stop++) {
        keepers |= answer[stop] >= 0 ? 1 << stop : 0;
      }
      assertThat(cost(bids, distances, keepers)).as("seed %d", seed).isCloseTo(least, within(1e-6));
    }
  }

  @Test
  void aCopyCostsTheDistanceToTheNextCopy() {
    Bid[] bids = {new Bid(5, 1), new Bid(5, 100), new Bid(50, 1)};

    assertThat(PathPlacement.solve(bids, (stop, at) -> at - stop))
        .containsExactly(2, Walk.NO_COPY, 1);
  }

  @Test
  void freeRoomIsUsedEvenForAKeyWithNoRateYet() {
    Bid[] bids = {new Bid(0, 0), Bid.NONE};

    assertThat(PathPlacement.solve(bids, (stop, at) -> at - stop)).containsExactly(2, Walk.NO_COPY);
  }

  /** The paper's equation 3. */
  private static double cost(Bid[] bids, double[][] distances, int keepers) {
    double total = 0;
    double below = 0;
    for (int stop = 0; stop < bids.length; stop++) {
      double rate = Math.max(below, bids[stop].rate());
      int at = stop;
      while (at < bids.length && (keepers >> at & 1) == 0) {
        at++;
      }
      total += at == stop ? bids[stop].price() : (rate - below) * distances[stop][at];
      below = rate;
    }
    return total;
  }
}
