package io.coopcache.internal.store;

import org.jspecify.annotations.Nullable;

/**
 * One member's copy of an entry. Any thread may read the value and the deadline; the rest belongs
 * to whoever holds the store's lock.
 */
public abstract class Copy {
  /** The deadline of a copy that does not expire. */
  public static final long NEVER = Long.MAX_VALUE;

  /** Null once the copy is retired. What it holds is the owner's business. */
  public volatile @Nullable Object value;

  /** When the copy expires, in nanoseconds on the member's clock, which is never negative. */
  public volatile long deadline;

  /** Key and value together, where known. */
  public int bytes;

  /** The time it took, in milliseconds, to get this value: what a miss would cost again. */
  public float cost;

  /** Hits that the ranking has yet to hear of. Racy on purpose: a lost count does no harm. */
  short marks;

  /** Belongs to {@link Pins}. */
  byte pin;

  // The rest is for the ranking to use as it likes.
  public byte flags;
  public double rank;
  public float rate;
  public int usedAt;
  public int position = -1;

  protected Copy(Object value, long deadline, int bytes, float cost) {
    this.value = value;
    this.deadline = deadline;
    this.bytes = bytes;
    this.cost = cost;
  }

  /** What the origin took, in milliseconds. In a group a miss may cost less, at another copy. */
  public float loadCost() {
    return cost;
  }

  /** A well-mixed hash of the key. In a group it is the same on every member. */
  public abstract long keyHash();
}
