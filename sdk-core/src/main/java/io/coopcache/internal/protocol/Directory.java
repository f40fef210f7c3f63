package io.coopcache.internal.protocol;

import io.coopcache.internal.store.Copy;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** All that a member knows of one cache's keys, whether or not it has opened that cache. */
final class Directory {
  /** Bounds the requests parked behind one key. Later ones are ignored, and time out. */
  private static final int MAX_DEFERRED = 10_000;

  final long id;

  final KeyTable states = new KeyTable();

  @Nullable GroupCache cache;

  /** Clears that have begun here and not ended. Meanwhile nothing that is read is kept. */
  int clearing;

  /** Clears that have begun in this view. Every member sees them all. */
  int clears;

  private final Protocol protocol;
  private long clearedAt;

  Directory(Protocol protocol, long id) {
    this.protocol = protocol;
    this.id = id;
  }

  /** Finds or makes a key's state. Whoever may leave it empty calls {@link #settle}. */
  KeyState state(Key key) {
    KeyState state = states.get(key);
    if (state == null) {
      state = new KeyState(key, protocol.newToken());
      states.add(state);
    }
    return state;
  }

  /** Frees a state that has become empty, once its parent is told. */
  void settle(KeyState state) {
    state.dropIdleActivity();
    if (state.isEmpty()) {
      if (state.isOnRecord()) {
        protocol.notices.queue(this, state);
      } else {
        states.remove(state);
      }
    }
  }

  /** Voids every token taken so far for this key. */
  void outdate(KeyState state) {
    state.setValidFrom(protocol.newToken());
  }

  /** Voids every token taken so far for any key. */
  void outdateAll() {
    clearedAt = protocol.newToken();
  }

  // 1. A asks for k.  2. B sends v1.  3. A write of k passes A.  4. v1 arrives.
  // Keeping v1 now would undo step 3.
  boolean mayKeep(KeyState state, long token) {
    return token >= state.validFrom() && !clearedSince(token);
  }

  boolean clearedSince(long token) {
    return clearing > 0 || token < clearedAt;
  }

  /** Whether a value was on its way during a clear, given the clears that its sender had seen. */
  boolean clearedOnTheWay(int sendersClears) {
    return clearing > 0 || clears != sendersClears;
  }

  void defer(KeyState state, KeyMessage message) {
    KeyState.Activity activity = state.activity();
    if (activity.deferred == null) {
      activity.deferred = new ArrayDeque<>(2);
    }
    boolean isRequest = message instanceof Trail || message instanceof WriteMessages.Request;
    if (!isRequest || activity.deferred.size() < MAX_DEFERRED) {
      activity.deferred.add(message);
    }
  }

  /** Takes up the deferred messages in order. Those that are still blocked go back. */
  void resume(KeyState state) {
    KeyState.Activity activity = state.activity();
    ArrayDeque<KeyMessage> deferred = activity.deferred;
    activity.deferred = null;
    if (deferred != null) {
      activity.pins++;
      deferred.forEach(message -> protocol.dispatcher.resume(this, state, message));
      activity.pins--;
    }
    settle(state);
  }

  /** This member's copy, unless it has none or that has expired. */
  @Nullable HeldCopy liveCopy(KeyState state) {
    HeldCopy copy = state.copy;
    if (copy != null
        && cache != null
        && copy.deadline != Copy.NEVER
        && copy.deadline <= protocol.now()) {
      cache.holdings.expire(state, copy);
      return null;
    }
    return copy;
  }

  void retire(KeyState state) {
    if (cache != null) {
      cache.holdings.retire(state);
    }
  }

  void retireAll() {
    for (KeyState state : states.all()) {
      retire(state);
      if (state.currentActivity() != null) {
        state.activity().expiry = null;
      }
      settle(state);
    }
    outdateAll();
  }

  /** Forgets all but this member's own copies and reads. */
  void onView() {
    if (clearing > 0) {
      outdateAll();
    }
    clearing = 0;
    clears = 0;
    for (KeyState state : states.all()) {
      state.removeChildren();
      state.setOnRecord(false);
      state.setNoticeQueued(false);
      outdate(state);
      KeyState.Activity activity = state.currentActivity();
      if (activity != null) {
        activity.invalidation = null;
        activity.right = null;
        activity.deferred = null;
      }
      settle(state);
    }
  }
}
