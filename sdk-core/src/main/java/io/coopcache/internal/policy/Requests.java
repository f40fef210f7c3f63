package io.coopcache.internal.policy;

/** The times of a key's last three requests, on whichever clock the policy keeps. */
final class Requests {
  static final int KEPT = 3;

  final long keyHash;

  /** ADC's location column. */
  int holder = Policy.NOBODY;

  /** For ADC: this member's miss was counted when it looked for a hint, and may yet walk. */
  boolean countedAtHint;

  private int count;
  private double last;
  private double second;
  private double third;

  /** A key that has had no request since {@code start}. */
  Requests(long keyHash, double start) {
    this.keyHash = keyHash;
    last = start;
    second = start;
    third = start;
  }

  /** Hits are heard of in batches, so they are spread evenly since the request before them. */
  void add(int requests, double now) {
    double gap = (now - last) / requests;
    for (int ago = Math.min(requests, KEPT) - 1; ago >= 0; ago--) {
      third = second;
      second = last;
      last = now - ago * gap;
    }
    count = Math.min(KEPT, count + requests);
  }

  /** At most {@link #KEPT}. */
  int count() {
    return count;
  }

  double last() {
    return last;
  }

  /** The time of the third request from last, or the start if there were fewer. */
  double third() {
    return third;
  }

  /** The mean gap between the requests, of which there must be two or more. */
  double meanGap() {
    return count < KEPT ? last - second : (last - third) / 2;
  }
}
