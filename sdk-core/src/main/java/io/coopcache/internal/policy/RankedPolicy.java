package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import org.jspecify.annotations.Nullable;

/** A policy that gives each copy a rank, and evicts the lowest. */
abstract class RankedPolicy implements Policy {
  /** A value that was put without a miss has no measured cost, and must still rank by its use. */
  private static final float MIN_COST_MILLIS = 0.001f;

  final RankHeap heap = new RankHeap();
  final Room room;

  /** Null in a cache that is alone. */
  @Nullable Neighbours neighbours;

  private long entries;
  private long bytes;

  RankedPolicy(Room room) {
    this.room = room;
  }

  /** Sets the rank of a copy that is new. */
  abstract void rankNew(Copy copy);

  /** Sets the rank of a copy that was used {@code count} times. */
  abstract void rankUsed(Copy copy, int count);

  @Override
  public void onView(Neighbours neighbours) {
    this.neighbours = neighbours;
  }

  @Override
  public final void onAdd(Copy copy) {
    entries++;
    bytes += copy.bytes;
    rankNew(copy);
    heap.add(copy);
  }

  @Override
  public final void onHits(Copy copy, int count) {
    rankUsed(copy, count);
    heap.update(copy);
  }

  @Override
  public void onRemove(Copy copy, boolean evicted) {
    entries--;
    bytes -= copy.bytes;
    heap.remove(copy);
  }

  @Override
  public @Nullable Copy victim() {
    return heap.lowest();
  }

  @Override
  public void onSetAside(Copy copy) {
    heap.remove(copy);
  }

  @Override
  public final void onTakeBack(Copy copy) {
    heap.add(copy);
  }

  final long entries() {
    return entries;
  }

  final long freeEntries() {
    return room.maxEntries() - entries;
  }

  final long freeBytes() {
    return room.maxBytes() - bytes;
  }

  /** For a miss, whose size is not known yet: whether a copy of the mean size would fit. */
  final boolean hasRoom() {
    return freeEntries() > 0 && freeBytes() >= bytes / Math.max(1, entries);
  }

  static float costOf(Copy copy) {
    return Math.max(MIN_COST_MILLIS, copy.cost);
  }
}
