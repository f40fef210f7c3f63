package io.coopcache.internal.placement;

import com.google.common.primitives.Longs;
import java.util.Arrays;

/**
 * Which members hold each key. The copies of a key are those from {@link #start} up to {@link
 * #end}, in the order of their holders.
 */
public final class Placement {
  private final int[] starts;
  private final int[] holders;

  private Placement(int[] starts, int[] holders) {
    this.starts = starts;
    this.holders = holders;
  }

  public static Placement empty(int keys) {
    return new Builder(keys).build();
  }

  public int copies() {
    return starts[starts.length - 1];
  }

  public int start(int key) {
    return starts[key];
  }

  public int end(int key) {
    return starts[key + 1];
  }

  public int holder(int copy) {
    return holders[copy];
  }

  public boolean holds(int member, int key) {
    return Arrays.binarySearch(holders, start(key), end(key), member) >= 0;
  }

  /** Takes copies in any order. One that is given twice counts once. */
  public static final class Builder {
    private final int keys;
    private long[] copies = {};
    private int count;

    public Builder(int keys) {
      this.keys = keys;
    }

    public void add(int member, int key) {
      copies = Longs.ensureCapacity(copies, count + 1, count);
      copies[count++] = (long) key << Integer.SIZE | member;
    }

    public Placement build() {
      Arrays.sort(copies, 0, count);
      int[] starts = new int[keys + 1];
      int[] holders = new int[count];
      int distinct = 0;
      for (int i = 0; i < count; i++) {
        if (i == 0 || copies[i] != copies[i - 1]) {
          holders[distinct++] = (int) copies[i];
          starts[(int) (copies[i] >>> Integer.SIZE) + 1]++;
        }
      }
      for (int key = 0; key < keys; key++) {
        starts[key + 1] += starts[key];
      }
      return new Placement(starts, holders);
    }
  }
}
