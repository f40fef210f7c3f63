package io.coopcache.internal.policy;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table of keys that are not held here. The row that was put longest ago goes first. */
final class RecentRequests {
  private static final int MIN_ROWS = 1_000;
  private static final int MAX_ROWS = 1 << 20;
  private static final int ROWS_PER_COPY = 4;

  private final Map<Long, Requests> rows = new LinkedHashMap<>();

  /** The bound of a table beside this many copies. A byte bound does not tell that in advance. */
  static int limit(long copies) {
    return (int) Math.min(MAX_ROWS, Math.max(MIN_ROWS, ROWS_PER_COPY * copies));
  }

  /** Returns the last row that fell out, if any did. */
  @Nullable Requests put(Requests row, int limit) {
    rows.put(row.keyHash, row);
    Requests dropped = null;
    while (rows.size() > limit) {
      Iterator<Requests> oldest = rows.values().iterator();
      dropped = oldest.next();
      oldest.remove();
    }
    return dropped;
  }

  @Nullable Requests get(long keyHash) {
    return rows.get(keyHash);
  }

  @Nullable Requests remove(long keyHash) {
    return rows.remove(keyHash);
  }

  Iterable<Requests> rows() {
    return rows.values();
  }

  int size() {
    return rows.size();
  }
}
