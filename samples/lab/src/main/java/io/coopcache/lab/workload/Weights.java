package io.coopcache.lab.workload;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Draws ranks from zero up, each in proportion to its weight. */
final class Weights {
  private final double[] cumulative;

  Weights(int ranks, IntToDoubleFunction weight) {
    cumulative = new double[ranks];
    double sum = 0;
    for (int rank = 0; rank < ranks; rank++) {
      sum += weight.applyAsDouble(rank);
      cumulative[rank] = sum;
    }
  }

  static Weights zipf(int ranks, double exponent) {
    return new Weights(ranks, rank -> StrictMath.pow(rank + 1, -exponent));
  }

  double share(int rank) {
    return (cumulative[rank] - (rank == 0 ? 0 : cumulative[rank - 1])) / total();
  }

  int draw(SplittableRandom random) {
    int found = Arrays.binarySearch(cumulative, random.nextDouble() * total());
    return found >= 0 ? found : -found - 1;
  }

  private double total() {
    return cumulative[cumulative.length - 1];
  }
}
