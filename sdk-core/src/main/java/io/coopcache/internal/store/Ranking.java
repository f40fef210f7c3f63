package io.coopcache.internal.store;

import org.jspecify.annotations.Nullable;

/** Orders a store's copies for eviction. Called under the store's lock. */
public interface Ranking {
  void onAdd(Copy copy);

  /** The copy was used {@code count} times since the last call. */
  void onHits(Copy copy, int count);

  /** The copy left, for want of room if {@code evicted}, and otherwise by a write or expiry. */
  void onRemove(Copy copy, boolean evicted);

  /** The copy to evict next, which stays until {@link #onRemove}. Null only if there is none. */
  @Nullable Copy victim();

  /** The victim is pinned. It keeps its room, but is not heard of until {@link #onTakeBack}. */
  default void onSetAside(Copy copy) {
    onRemove(copy, false);
  }

  default void onTakeBack(Copy copy) {
    onAdd(copy);
  }
}
