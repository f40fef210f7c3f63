package io.coopcache.internal.placement;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Floats;
import com.google.common.primitives.Ints;

/**
 * How often each member reads each key. Keys are numbered from 0, and the readers of a key are the
 * entries from {@link #start} up to {@link #end}.
 */
public final class Demand {
  private final int keys;
  private final int[] starts;
  private final int[] sizes;
  private final float[] originCosts;
  private final int[] members;
  private final float[] rates;

  private Demand(Builder builder) {
    keys = builder.keys;
    starts = builder.starts;
    sizes = builder.sizes;
    originCosts = builder.originCosts;
    members = builder.members;
    rates = builder.rates;
  }

  public int keys() {
    return keys;
  }

  /** The room that a copy of this key takes. */
  public int size(int key) {
    return sizes[key];
  }

  /** What a read costs when no member has a copy. */
  public float originCost(int key) {
    return originCosts[key];
  }

  public int start(int key) {
    return starts[key];
  }

  public int end(int key) {
    return starts[key + 1];
  }

  public int entries() {
    return starts[keys];
  }

  public int member(int entry) {
    return members[entry];
  }

  public float rate(int entry) {
    return rates[entry];
  }

  public double totalRate() {
    double total = 0;
    for (int entry = 0; entry < entries(); entry++) {
      total += rates[entry];
    }
    return total;
  }

  /** Takes each key, and after it the key's readers. */
  public static final class Builder {
    private int keys;
    private int[] starts = new int[1];
    private int[] sizes = {};
    private float[] originCosts = {};
    private int[] members = {};
    private float[] rates = {};
    private boolean built;

    public void addKey(int size, double originCost) {
      checkState(!built, "Already built");
      checkArgument(size > 0, "A size must be positive");
      checkArgument(isAmount(originCost), "An origin cost must be finite and not negative");
      starts = Ints.ensureCapacity(starts, keys + 2, keys);
      sizes = Ints.ensureCapacity(sizes, keys + 1, keys);
      originCosts = Floats.ensureCapacity(originCosts, keys + 1, keys);
      sizes[keys] = size;
      originCosts[keys] = (float) originCost;
      starts[keys + 1] = starts[keys];
      keys++;
    }

    /** Adds to the last key. A rate of zero is left out. */
    public void addReader(int member, double rate) {
      checkState(keys > 0 && !built, "A reader follows its key");
      checkArgument(isAmount(rate), "A rate must be finite and not negative");
      if (rate > 0) {
        int entry = starts[keys]++;
        members = Ints.ensureCapacity(members, entry + 1, entry);
        rates = Floats.ensureCapacity(rates, entry + 1, entry);
        members[entry] = member;
        rates[entry] = (float) rate;
      }
    }

    public Demand build() {
      built = true;
      return new Demand(this);
    }

    private static boolean isAmount(double value) {
      return value >= 0 && value <= Float.MAX_VALUE;
    }
  }
}
