package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;

/** Evicts the least recently used copy. */
class Lru extends RankedPolicy {
  private long uses;

  Lru(Room room) {
    super(room);
  }

  @Override
  void rankNew(Copy copy) {
    rankUsed(copy, 1);
  }

  @Override
  void rankUsed(Copy copy, int count) {
    copy.rank = (double) uses++;
  }
}
