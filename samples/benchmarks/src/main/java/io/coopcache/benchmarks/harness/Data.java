package io.coopcache.benchmarks.harness;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The keys and values that every contender gets. */
public final class Data {
  private static final double ZIPF_EXPONENT = 0.99;
  private static final long FIRST_KEY = 1_000_000;

  private Data() {}

  /** A new object each time, as a caller's key would be. */
  public static Long key(int index) {
    return FIRST_KEY + index;
  }

  /** A new string of this many Latin-1 characters. */
  public static String text(long number, int length) {
    String digits = Long.toString(number);
    return digits + " ".repeat(length - digits.length());
  }

  /** The number that {@link #text} was given. */
  public static long numberIn(String text) {
    return Long.parseLong(text, 0, text.indexOf(' '), 10);
  }

  /** Draws indexes below {@code keys}. The popular ones are scattered, alike for every seed. */
  public static int[] zipf(int keys, int draws, long seed) {
    double[] cumulative = new double[keys];
    double sum = 0;
    for (int rank = 0; rank < keys; rank++) {
      sum += Math.pow(rank + 1, -ZIPF_EXPONENT);
      cumulative[rank] = sum;
    }
    int[] byRank = shuffled(keys);
    var random = new SplittableRandom(seed);
    int[] drawn = new int[draws];
    for (int i = 0; i < draws; i++) {
      int found = Arrays.binarySearch(cumulative, random.nextDouble(sum));
      drawn[i] = byRank[found < 0 ? -found - 1 : found];
    }
    return drawn;
  }

  /** Each index below {@code count} once. */
  public static int[] shuffled(int count) {
    var random = new SplittableRandom(count);
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}
