package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;

/** Evicts the copy that was used least often since it came. Counts do not age. */
final class Lfu extends RankedPolicy {
  private final ReplacedCounts replaced = new ReplacedCounts();
  private int uses;

  Lfu(Room room) {
    super(room);
  }

  @Override
  void rankNew(Copy copy) {
    copy.rate = replaced.take(copy);
    rankUsed(copy, 1);
  }

  @Override
  void rankUsed(Copy copy, int count) {
    copy.rate += (float) count;
    copy.rank = copy.rate;
    copy.usedAt = uses++;
  }

  @Override
  public void onRemove(Copy copy, boolean evicted) {
    super.onRemove(copy, evicted);
    if (!evicted) {
      replaced.keep(copy);
    }
  }
}
