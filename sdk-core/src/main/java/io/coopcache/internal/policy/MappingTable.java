package io.coopcache.internal.policy;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** ADC's single and multiple tables (sections 3.2.1 and 3.2.2): the keys that are not held here. */
final class MappingTable {
  private final RecentRequests single = new RecentRequests();
  private final Map<Long, Requests> multiple = new HashMap<>();
  private final NavigableSet<Requests> worstFirst =
      new TreeSet<>(
          Comparator.comparingDouble(MappingTable::standing).thenComparingLong(row -> row.keyHash));

  /**
   * Higher is better. With aging a row's gap is {@code meanGap + (now - last)}, and since {@code
   * now} is the same for all rows, their order changes only when one is requested.
   */
  static double standing(Requests row) {
    return row.last() - row.meanGap();
  }

  /** Files a row, whose times must not change until it is removed again. */
  void put(Requests row, int limit) {
    remove(row.keyHash);
    if (row.count() < 2) {
      single.put(row, limit);
      return;
    }
    multiple.put(row.keyHash, row);
    worstFirst.add(row);
    while (multiple.size() > limit) {
      Requests worst = worstFirst.first();
      remove(worst.keyHash);
      single.put(worst, limit);
    }
  }

  @Nullable Requests get(long keyHash) {
    Requests row = multiple.get(keyHash);
    return row != null ? row : single.get(keyHash);
  }

  @Nullable Requests remove(long keyHash) {
    Requests row = multiple.remove(keyHash);
    if (row == null) {
      return single.remove(keyHash);
    }
    worstFirst.remove(row);
    return row;
  }

  void forgetHolders() {
    single.rows().forEach(row -> row.holder = Policy.NOBODY);
    worstFirst.forEach(row -> row.holder = Policy.NOBODY);
  }

  int size() {
    return single.size() + multiple.size();
  }
}
