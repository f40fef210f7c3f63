package io.coopcache.internal.planner;

import io.coopcache.internal.planner.PlannerMessages.End;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.HeldCopy;
import io.coopcache.internal.protocol.Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds the {@link Frequencies} of one cache's watched ranges, and sums them up for a round. */
final class Collector {
  /** A range's table has this many rows for each copy held in it, within its limits. */
  private static final int ROWS_PER_COPY = 6;

  private static final int MIN_ROWS = 512;

  private final GroupCache cache;
  private Frequencies[] tables = {new Frequencies(Frequencies.MAX_ROWS)};
  private int ranges = 1;

  /** By range: the copies that were reported, until the verdict needs them. */
  private final List<List<HeldCopy>> reported = new ArrayList<>();

  Collector(GroupCache cache) {
    this.cache = cache;
  }

  /** Null if the key's range is not watched. */
  @Nullable Frequencies tableOf(Key key) {
    int range = Ranges.of(key.hash(), ranges);
    return range < tables.length ? tables[range] : null;
  }

  /** Starts the next window, and returns the summaries of the ranges that are planned. */
  List<Summary> endWindow(End end, int self) {
    watch(end.ranges(), end.watched());
    reported.clear();
    for (int range = 0; range < end.planned(); range++) {
      reported.add(new ArrayList<>());
    }
    cache.store().catchUp();
    for (HeldCopy copy : cache.copies()) {
      int range = Ranges.of(copy.keyHash(), ranges);
      if (range < tables.length) {
        cache.store().catchUp(copy);
      }
      if (range < end.planned() && reported.get(range).size() < Frequencies.MAX_ROWS) {
        reported.get(range).add(copy);
      }
    }
    List<Summary> summaries = new ArrayList<>();
    for (int range = 0; range < end.planned(); range++) {
      Frequencies table = tables[range];
      List<Integer> held = reported.get(range).stream().map(c -> Ranges.idOf(c.keyHash())).toList();
      summaries.add(
          new Summary(
              self,
              cache.store().room(),
              cache.store().entries(),
              table.weight(),
              table.peerCost(),
              table.rows(),
              held));
    }
    Arrays.stream(tables).forEach(Frequencies::endWindow);
    return summaries;
  }

  List<HeldCopy> takeReported(int range) {
    return range < reported.size() ? reported.set(range, List.of()) : List.of();
  }

  /** Counts of other ranges than before start afresh. */
  void watch(int newRanges, int watched) {
    Frequencies[] kept = Arrays.copyOf(tables, newRanges == ranges ? watched : 0);
    long wanted =
        Math.max(Frequencies.MAX_ROWS, ROWS_PER_COPY * cache.store().entries()) / newRanges;
    int rows = (int) Math.max(MIN_ROWS, Math.min(Frequencies.MAX_ROWS, wanted));
    ranges = newRanges;
    tables = Arrays.copyOf(kept, watched);
    Arrays.setAll(
        tables, i -> Objects.requireNonNullElseGet(tables[i], () -> new Frequencies(rows)));
  }
}
