package io.coopcache.internal.policy;

/**
 * Where in the group room is cheap. Each member counts time in ticks of its own, so prices are
 * compared per millisecond, at the pace at which each has lately ticked.
 */
final class Market {
  /**
   * A copy moves only to where room costs this many times less than the copy is worth. Hashing
   * spreads last copies well enough over equal members, and a move between them buys nothing.
   */
  private static final float MARGIN = 4;

  private static final int PACE_WINDOW_TICKS = 256;

  private final Neighbours neighbours;
  private int windowTick;
  private long windowNanos;
  private int nextWindowTick;
  private long nextWindowNanos;

  Market(Neighbours neighbours, int tick) {
    this.neighbours = neighbours;
    windowTick = nextWindowTick = tick;
    windowNanos = nextWindowNanos = neighbours.now();
  }

  /** Ticks per millisecond, over the last window or two. */
  float pace(int tick) {
    long now = neighbours.now();
    if (tick - nextWindowTick >= PACE_WINDOW_TICKS) {
      windowTick = nextWindowTick;
      windowNanos = nextWindowNanos;
      nextWindowTick = tick;
      nextWindowNanos = now;
    }
    return (tick - windowTick + 1) * 1e6f / (now - windowNanos + 1);
  }

  /** The least that a copy must be worth for some peer to take it. */
  float lowestAsk() {
    float lowest = Float.POSITIVE_INFINITY;
    for (int member = 0; member < neighbours.size(); member++) {
      lowest = Math.min(lowest, ask(member));
    }
    return lowest;
  }

  /** The first from {@code start} on that would take it, so that old quotes draw no crowd. */
  int taker(float worth, int[] members, int start) {
    for (int i = 0; i < members.length; i++) {
      int member = members[(start + i) % members.length];
      if (worth > ask(member)) {
        return member;
      }
    }
    return Policy.NOBODY;
  }

  static float ask(Quote quote) {
    return MARGIN * quote.price();
  }

  private float ask(int member) {
    Quote quote = member == neighbours.self() ? null : neighbours.quote(member);
    return quote == null || !neighbours.isOpen(member) ? Float.POSITIVE_INFINITY : ask(quote);
  }
}
