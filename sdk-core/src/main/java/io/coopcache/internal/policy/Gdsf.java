package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;

/** Cherkasova's GreedyDual-Size-Frequency: {@code H = L + F * cost / size}. */
class Gdsf extends GreedyDual {
  private final ReplacedCounts replaced = new ReplacedCounts();

  Gdsf(Room room) {
    super(room);
  }

  @Override
  double fullValue(Copy copy) {
    return copy.rate * super.fullValue(copy);
  }

  @Override
  void rankNew(Copy copy) {
    copy.rate = replaced.take(copy);
    rankUsed(copy, 1);
  }

  @Override
  void rankUsed(Copy copy, int count) {
    copy.rate += (float) count;
    super.rankUsed(copy, count);
  }

  @Override
  public void onRemove(Copy copy, boolean evicted) {
    super.onRemove(copy, evicted);
    if (!evicted) {
      replaced.keep(copy);
    }
  }
}
