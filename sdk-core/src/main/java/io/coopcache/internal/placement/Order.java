package io.coopcache.internal.placement;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;

/** Sorts numbers by their worth without boxing them. Neither may be negative. */
public final class Order {
  private long[] packed = {};
  private int count;

  public void add(int number, double worth) {
    packed = Longs.ensureCapacity(packed, count + 1, count);
    // The bits of a float that is not negative sort as the float does.
    packed[count++] = (long) Float.floatToIntBits((float) worth) << Integer.SIZE | number;
  }

  public int[] lowestFirst() {
    Arrays.sort(packed, 0, count);
    int[] numbers = new int[count];
    Arrays.setAll(numbers, i -> (int) packed[i]);
    return numbers;
  }

  public int[] highestFirst() {
    int[] numbers = lowestFirst();
    Ints.reverse(numbers);
    return numbers;
  }
}
