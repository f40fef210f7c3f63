package io.coopcache.internal.protocol;

/**
 * A value whose copy was retired and that has yet to leave. Its key's state stays pinned, and so on
 * record, which lets a write reach it here and void its token.
 */
final class Departure {
  final GroupCache cache;
  final KeyState state;
  final Value value;
  final HandOffMessages.Parcel parcel;
  private final long token;

  Departure(GroupCache cache, KeyState state, Value value, HandOffMessages.Parcel parcel) {
    this.cache = cache;
    this.state = state;
    this.value = value;
    this.parcel = parcel;
    token = cache.protocol.token();
    state.activity().pins++;
  }

  // 1. B evicts v1 and searches for a taker.  2. A write of k passes B.  3. The search ends.
  // Sending v1 now would undo step 2.
  boolean isCurrent() {
    return state.invalidation() == null && cache.directory.mayKeep(state, token);
  }

  void unpin() {
    state.activity().pins--;
  }

  void drop() {
    unpin();
    cache.directory.settle(state);
  }
}
