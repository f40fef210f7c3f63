package io.coopcache.internal.planner;

import java.util.List;

/**
 * Divides a cache's keys by hash into ranges. Each is planned by itself, at its own home and with
 * an equal share of every member's room.
 */
final class Ranges {
  /** The range that is watched even while no plan pays. It stands as a sample for the rest. */
  static final int PROBE = 0;

  /** Beyond this, ranges grow instead. */
  static final int MAX_RANGES = 1024;

  private static final int GROUP_COPIES_PER_RANGE = 8192;
  private static final int MEMBER_COPIES_PER_RANGE = 1024;

  private Ranges() {}

  static int of(long keyHash, int ranges) {
    return (int) (((keyHash >>> Integer.SIZE) * ranges) >>> Integer.SIZE);
  }

  /** Names a key within its range. Two keys that share one are planned as one, which is safe. */
  static int idOf(long keyHash) {
    return (int) keyHash;
  }

  /** The hash whose tree of homes a range's summaries climb. */
  static long treeHash(long cache, int range) {
    return cache + range * 0x9E3779B97F4A7C15L;
  }

  /** How many there should be. A change restarts the counting, so a near miss stands. */
  static int count(List<Summary> summaries, int current) {
    long all = summaries.stream().mapToLong(Summary::entries).sum();
    long most = summaries.stream().mapToLong(Summary::entries).max().orElse(0);
    long wanted = 1 + Math.max(all / GROUP_COPIES_PER_RANGE, most / MEMBER_COPIES_PER_RANGE);
    boolean near = wanted < 2L * current && 3 * wanted > current;
    return near ? current : (int) Math.min(wanted, MAX_RANGES);
  }
}
