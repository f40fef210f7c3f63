package io.coopcache.internal.policy;

/**
 * Li et al., recurrence 8: which stops of a walk should keep a copy, so that the reads which pass
 * them and the copies that they give up cost the least in all.
 *
 * <p>The paper numbers stops from the source. Here, as in a {@link Walk}, the asker is stop 0 and
 * the source comes after the last stop. Time and memory are quadratic in the number of stops.
 */
final class PathPlacement {
  private PathPlacement() {}

  /** What a read costs. It need not be the sum of its hops. */
  @FunctionalInterface
  interface Distance {
    /**
     * The cost of a read that joins the walk at {@code stop}, if the next copy is at {@code at}.
     */
    double between(int stop, int at);
  }

  /**
   * Where keeping and not keeping cost the same, a stop keeps.
   *
   * @param bids for each stop, the rate of all reads that pass it and the price of a copy there
   * @return for each stop that keeps a copy, its distance to the next copy; else {@link
   *     Walk#NO_COPY}
   */
  static float[] solve(Bid[] bids, Distance distance) {
    int source = bids.length;
    // least[count][at]: the least cost of the first `count` stops, with the next copy at `at`.
    double[][] least = new double[source + 1][source + 1];
    boolean[][] keeps = new boolean[source][source + 1];
    double rateBelow = 0;
    for (int stop = 0; stop < source; stop++) {
      // The paper's F. A measured rate can be less than the one below it, so it is clamped.
      double joining = Math.max(0, bids[stop].rate() - rateBelow);
      rateBelow += joining;
      double keeping = least[stop][stop] + bids[stop].price();
      for (int at = stop + 1; at <= source; at++) {
        double passing = least[stop][at] + joining * distance.between(stop, at);
        keeps[stop][at] = keeping <= passing;
        least[stop + 1][at] = Math.min(keeping, passing);
      }
    }
    float[] costs = new float[source];
    for (int stop = source - 1, at = source; stop >= 0; stop--) {
      if (keeps[stop][at]) {
        costs[stop] = (float) distance.between(stop, at);
        at = stop;
      } else {
        costs[stop] = Walk.NO_COPY;
      }
    }
    return costs;
  }
}
