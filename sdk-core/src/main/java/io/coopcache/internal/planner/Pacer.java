package io.coopcache.internal.planner;

import io.coopcache.internal.planner.PlannerMessages.Due;
import io.coopcache.internal.planner.PlannerMessages.End;
import io.coopcache.internal.planner.PlannerMessages.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ends one cache's windows, and says which of them lead to a round. It lives at the home of the
 * probe range, whose rounds tell it whether planning is worth the work.
 */
final class Pacer {
  /** Rounds that may fail before windows are skipped. Counts need that long to build up. */
  private static final int PATIENCE_ROUNDS = 4;

  /** The gap between rounds doubles with each further failure, up to this many windows. */
  private static final int MAX_WINDOWS_PER_ROUND = 16;

  private long window = 1;
  private int ranges = 1;
  private int watched = 1;
  private int failures;
  private int windowsToSkip;
  private boolean promising;

  /** Returns null if that window has just ended. */
  @Nullable End onDue(Due due) {
    if (due.window() == window - 1) {
      return null;
    }
    // Members may have lost count, each at its own moment, while nobody had the cache open.
    window = Math.max(window, due.window());
    if (due.reason() == Reason.ALARM) {
      fail();
    }
    boolean round =
        due.reason() == Reason.ASKED || (due.reason() == Reason.FULL && windowsToSkip-- <= 0);
    int counted = watched;
    watched = promising ? ranges : 1;
    int planned = round ? Math.min(counted, watched) : 0;
    return new End(due.cache(), window++, due.reason(), ranges, watched, planned, due.refines());
  }

  void onProbe(List<Summary> summaries, boolean paid) {
    int wanted = Ranges.count(summaries, ranges);
    if (wanted != ranges) {
      ranges = wanted;
      watched = 1;
      promising = false;
      failures = 0;
      windowsToSkip = 0;
    } else if (paid) {
      promising = true;
      failures = Math.max(0, failures - 1);
      windowsToSkip = 0;
    } else {
      fail();
    }
  }

  private void fail() {
    int longest = PATIENCE_ROUNDS + Integer.numberOfTrailingZeros(MAX_WINDOWS_PER_ROUND);
    failures = Math.min(failures + 1, longest);
    windowsToSkip = (1 << Math.max(0, failures - PATIENCE_ROUNDS)) - 1;
    promising &= failures < PATIENCE_ROUNDS;
  }
}
