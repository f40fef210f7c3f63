package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import org.jspecify.annotations.Nullable;

/**
 * Korupolu and Dahlin, section 2.1. A copy's value is its fetch cost above a threshold that rises
 * with each eviction, so a copy of something near goes before a copy of something far.
 */
class GreedyDual implements Policy {
  private final RankHeap heap = new RankHeap();
  private final Room room;
  private double threshold;
  private int uses;

  GreedyDual(Room room) {
    this.room = room;
  }

  @Override
  public void onAdd(Copy copy) {
    restore(copy);
    heap.add(copy);
  }

  @Override
  public void onHits(Copy copy, int count) {
    restore(copy);
    heap.update(copy);
  }

  @Override
  public void onRemove(Copy copy, boolean evicted) {
    heap.remove(copy);
    if (evicted) {
      threshold = copy.rank;
    }
  }

  @Override
  public @Nullable Copy victim() {
    return heap.lowest();
  }

  private void restore(Copy copy) {
    copy.rank = threshold + copy.cost / room.sizeOf(copy.bytes);
    copy.usedAt = uses++;
  }
}
