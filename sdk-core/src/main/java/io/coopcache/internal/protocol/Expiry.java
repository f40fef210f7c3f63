package io.coopcache.internal.protocol;

/**
 * A copy that has just expired. Each holder notices on its own, so to tell listeners once: lock the
 * key, go on only if this {@link #isCurrent} and a read finds nothing, and commit a removal with
 * the event. That removal outdates the other holders' notices.
 */
public final class Expiry {
  private final Directory directory;
  private final KeyState state;
  private final Object held;

  Expiry(Directory directory, KeyState state, Object held) {
    this.directory = directory;
    this.state = state;
    this.held = held;
    state.activity().expiry = this;
  }

  public Key key() {
    return state;
  }

  /** The {@link Value#held} that expired. */
  public Object held() {
    return held;
  }

  /** Whether no write has reached this member since. Ask when the lock is granted. */
  public boolean isCurrent() {
    return state.currentActivity() != null && state.activity().expiry == this;
  }

  public void end() {
    if (isCurrent()) {
      state.activity().expiry = null;
      directory.settle(state);
    }
  }
}
