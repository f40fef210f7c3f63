package io.coopcache.internal.policy;

/**
 * What a member remembers of keys that it holds no copy of, in one {@code int} each: 10 bits of the
 * hash, 13 of the time of the last use, 7 of the logarithm of the uses, and 2 of the role. A key
 * has a set of four slots. About one stranger in 250 is taken for a known key, which costs a wrong
 * rank.
 */
final class History {
  static final int ABSENT = -1;
  static final int WAYS = 4;

  private static final int TAG_SHIFT = 22;
  private static final int TIME_SHIFT = 9;
  private static final int TIME_MASK = (1 << 13) - 1;
  private static final int USES_SHIFT = 2;
  private static final int USES_MASK = (1 << 7) - 1;
  private static final int ROLE_MASK = 3;

  /** Of a float's 23 bits of mantissa, four are kept. */
  private static final int DROPPED_BITS = 19;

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

  /** Rounds {@code uses} up or down by {@code random}, so that small steps add up on average. */
  void set(int slot, long keyHash, int role, int usedAt, float uses, int random) {
    int dither = random >>> (Integer.SIZE - DROPPED_BITS);
    int logUses = (Float.floatToRawIntBits(uses) - ONE + dither) >>> DROPPED_BITS;
    slots[slot] =
        (tag(keyHash) << TAG_SHIFT)
            | (((usedAt >> grainShift) & TIME_MASK) << TIME_SHIFT)
            | (Math.min(logUses, USES_MASK) << USES_SHIFT)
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

  float uses(int slot) {
    return Float.intBitsToFloat(ONE + (((slots[slot] >> USES_SHIFT) & USES_MASK) << DROPPED_BITS));
  }

  int age(int slot, int now) {
    int grains = ((now >> grainShift) - (slots[slot] >> TIME_SHIFT)) & TIME_MASK;
    return grains << grainShift;
  }

  private static int tag(long keyHash) {
    return Math.max(1, (int) keyHash >>> TAG_SHIFT);
  }
}
