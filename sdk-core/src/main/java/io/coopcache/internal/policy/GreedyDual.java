package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;

/**
 * Korupolu and Dahlin, section 2.1. A copy's value is its fetch cost above a threshold that rises
 * with each eviction, so a copy of something near goes before a copy of something far.
 */
class GreedyDual extends RankedPolicy {
  double threshold;
  private int uses;

  GreedyDual(Room room) {
    super(room);
  }

  /** What a use restores the copy's value to. */
  double fullValue(Copy copy) {
    return costOf(copy) / room.sizeOf(copy.bytes);
  }

  /** What is left of the copy's value. Unlike a rank, it means the same on every member. */
  final double valueLeft(Copy copy) {
    return Math.max(0, copy.rank - threshold);
  }

  @Override
  void rankNew(Copy copy) {
    rankUsed(copy, 1);
  }

  @Override
  void rankUsed(Copy copy, int count) {
    copy.rank = threshold + fullValue(copy);
    copy.usedAt = uses++;
  }

  @Override
  public void onRemove(Copy copy, boolean evicted) {
    Copy lowest = heap.lowest();
    if (evicted && lowest != null) {
      // A copy that was pinned for long may rank below the threshold.
      threshold = Math.max(threshold, lowest.rank);
    }
    super.onRemove(copy, evicted);
  }
}
