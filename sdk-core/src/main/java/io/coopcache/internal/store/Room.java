package io.coopcache.internal.store;

/** A member's bound for one cache. A limit that is not set is {@link #NO_LIMIT}. */
public record Room(long maxEntries, long maxBytes) {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  public static Room ofEntries(long maxEntries) {
    return new Room(maxEntries, NO_LIMIT);
  }

  public static Room ofBytes(long maxBytes) {
    return new Room(NO_LIMIT, maxBytes);
  }

  public boolean countsBytes() {
    return maxBytes != NO_LIMIT;
  }

  /** How much of this room a copy takes: its bytes under a byte bound, and otherwise one slot. */
  public int sizeOf(int bytes) {
    return countsBytes() ? Math.max(1, bytes) : 1;
  }
}
