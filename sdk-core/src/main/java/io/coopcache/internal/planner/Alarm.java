package io.coopcache.internal.planner;

/**
 * Notices within some dozens of reads that demand has left a plan behind, long before the next
 * round would. It is Page's cumulative sum test, on a read's cost as a share of a miss's.
 */
final class Alarm {
  /** The change to look for: the odds of a miss have grown by this factor. */
  private static final double ODDS_FACTOR = 3;

  /** Steady demand raises a false alarm less than once in e to this power reads. */
  private static final double THRESHOLD = 16;

  private static final double PER_MISS = StrictMath.log(ODDS_FACTOR);

  private final double missCost;
  private final double perRead;
  private double sum;

  Alarm(double missCost, double expectedCost) {
    this.missCost = Math.max(missCost, Float.MIN_NORMAL);
    perRead = StrictMath.log1p((ODDS_FACTOR - 1) * Math.min(1, expectedCost / this.missCost));
  }

  /** Takes reads of one cost each, and returns whether the alarm has gone off. */
  boolean onReads(int count, double cost) {
    sum = Math.max(0, sum + count * (Math.min(1, cost / missCost) * PER_MISS - perRead));
    return sum > THRESHOLD;
  }
}
