package io.coopcache.internal.policy;

/**
 * What a member remembers of keys that it holds no copy of, in one {@code int} each: 9 bits of the
 * hash, 11 of the time of the last use, 6 and 4 of the logarithms of the lasting and the recent
 * count, and 2 of the role. A key has a set of four slots. About one stranger in 130 is taken for a
 * known key, which costs no more than a wrong rank.
 */
final class History {
  static final int ABSENT = -1;
  static final int WAYS = 4;

  private static final int TAG_SHIFT = 23;
  private static final int TIME_SHIFT = 12;
  private static final int TIME_MASK = (1 << 11) - 1;
  private static final int LASTING_SHIFT = 6;
  private static final int LASTING_MASK = (1 << 6) - 1;
  private static final int RECENT_SHIFT = 2;
  private static final int RECENT_MASK = (1 << 4) - 1;
  private static final int ROLE_MASK = 3;

  /** A count is kept as a short float: this many of the 23 bits of mantissa are dropped. */
  private static final int LASTING_DROPPED = 20;

  private static final int RECENT_DROPPED = 21;
  private static final int ONE = Float.floatToRawIntBits(1);

  private final int[] slots;
  private final int grainShift;

  /** Times are rounded to a power of two of at most {@code grain} ticks. */
  History(int keys, int grain) {
    slots = new int[keys / WAYS * WAYS];
    grainShift = Integer.numberOfTrailingZeros(Integer.highestOneBit(Math.max(1, grain)));
  }

  int length() {
    return slots.length;
  }

  /** Times wrap at twice this age, so the owner forgets older keys before then. */
  int maxAge() {
    return (TIME_MASK / 2) << grainShift;
  }

  int firstSlot(long keyHash) {
    return (int) (((keyHash >>> 32) * (slots.length / WAYS)) >>> 32) * WAYS;
  }

  int find(long keyHash) {
    int first = firstSlot(keyHash);
    int tag = tag(keyHash);
    for (int slot = first; slot < first + WAYS; slot++) {
      if (slots[slot] >>> TAG_SHIFT == tag) {
        return slot;
      }
    }
    return ABSENT;
  }

  /** Rounds the counts up or down by {@code random}, so that small steps add up on average. */
  void set(int slot, long keyHash, int role, int usedAt, float recent, float lasting, int random) {
    slots[slot] =
        (tag(keyHash) << TAG_SHIFT)
            | (((usedAt >> grainShift) & TIME_MASK) << TIME_SHIFT)
            | (Math.min(shorten(lasting, LASTING_DROPPED, random), LASTING_MASK) << LASTING_SHIFT)
            | (Math.min(shorten(recent, RECENT_DROPPED, random), RECENT_MASK) << RECENT_SHIFT)
            | role;
  }

  void forget(int slot) {
    slots[slot] = 0;
  }

  boolean isFree(int slot) {
    return slots[slot] == 0;
  }

  int role(int slot) {
    return slots[slot] & ROLE_MASK;
  }

  float recent(int slot) {
    return widen((slots[slot] >> RECENT_SHIFT) & RECENT_MASK, RECENT_DROPPED);
  }

  float lasting(int slot) {
    return widen((slots[slot] >> LASTING_SHIFT) & LASTING_MASK, LASTING_DROPPED);
  }

  int age(int slot, int now) {
    int grains = ((now >> grainShift) - (slots[slot] >> TIME_SHIFT)) & TIME_MASK;
    return grains << grainShift;
  }

  private static int shorten(float count, int dropped, int random) {
    int dither = random >>> (Integer.SIZE - dropped);
    return (Float.floatToRawIntBits(1 + count) - ONE + dither) >>> dropped;
  }

  private static float widen(int code, int dropped) {
    return Float.intBitsToFloat(ONE + (code << dropped)) - 1;
  }

  private static int tag(long keyHash) {
    return Math.max(1, (int) keyHash >>> TAG_SHIFT);
  }
}
