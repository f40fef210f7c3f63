package io.coopcache.internal.policy;

/** What a stop on a walk knows: how often it sees the key, and what room costs there. */
public record Bid(float rate, float price) {
  /** From a stop that should keep no copy, such as one that has not opened the cache. */
  public static final Bid NONE = new Bid(0, Float.POSITIVE_INFINITY);

  /** From a stop that keeps a copy whatever it is worth, as a writer does. */
  public static final Bid ALWAYS = new Bid(1, 0);

  /** Whether the stop would keep a copy at some price. */
  boolean isWilling() {
    return price < Float.POSITIVE_INFINITY;
  }
}
