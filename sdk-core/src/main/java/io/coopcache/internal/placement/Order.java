package io.coopcache.internal.placement;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;

/** Sorts numbers by their worth without boxing them. Neither may be negative. */
public final class Order {
  private static final int DIGIT_BITS = 8;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private long[] packed = {};
  private int count;

  public void add(int number, double worth) {
    packed = Longs.ensureCapacity(packed, count + 1, count);
    // The bits of a float that is not negative sort as the float does.
    packed[count++] = (long) Float.floatToIntBits((float) worth) << Integer.SIZE | number;
  }

  public int[] lowestFirst() {
    sort();
    int[] numbers = new int[count];
    Arrays.setAll(numbers, i -> (int) packed[i]);
    return numbers;
  }

  public int[] highestFirst() {
    int[] numbers = lowestFirst();
    Ints.reverse(numbers);
    return numbers;
  }

  /** By radix, so that the time grows only as the count does. */
  private void sort() {
    long[] spare = new long[count];
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      int[] places = new int[DIGIT_MASK + 2];
      for (int i = 0; i < count; i++) {
        places[((int) (packed[i] >>> shift) & DIGIT_MASK) + 1]++;
      }
      for (int digit = 0; digit < DIGIT_MASK; digit++) {
        places[digit + 1] += places[digit];
      }
      for (int i = 0; i < count; i++) {
        spare[places[(int) (packed[i] >>> shift) & DIGIT_MASK]++] = packed[i];
      }
      long[] sorted = spare;
      spare = packed;
      packed = sorted;
    }
  }
}
