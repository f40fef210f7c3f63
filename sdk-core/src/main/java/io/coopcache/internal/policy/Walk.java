package io.coopcache.internal.policy;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The stops that a miss passed, the asker first, now that its value is at hand.
 *
 * @param members each stop's index in the view
 * @param bids each stop's bid
 * @param source the holder that answers, or {@link Policy#NOBODY} if the asker loaded the value
 * @param cost what the asker paid in all, in milliseconds
 * @param loadCost what the origin took when the value was loaded
 */
@SuppressWarnings("ArrayRecordComponent") // Made for each miss, and never compared.
public record Walk(
    long keyHash, int[] members, Bid[] bids, int source, float cost, float loadCost, int bytes) {
  public static final float NO_COPY = -1;

  public float[] nobody() {
    float[] costs = new float[members.length];
    Arrays.fill(costs, NO_COPY);
    return costs;
  }

  /** A copy at each of these stops, at what the asker paid. */
  float[] where(IntPredicate keeps) {
    float[] costs = new float[members.length];
    for (int stop = 0; stop < costs.length; stop++) {
      costs[stop] = keeps.test(stop) ? cost : NO_COPY;
    }
    return costs;
  }

  public float[] askerOnly() {
    float[] costs = nobody();
    costs[0] = cost;
    return costs;
  }
}
