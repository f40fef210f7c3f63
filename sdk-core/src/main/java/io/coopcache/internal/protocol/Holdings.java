package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Policy;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import io.coopcache.internal.store.Store;
import org.jspecify.annotations.Nullable;

/** The copies that a member holds of one open cache: ties the store to the directory. */
final class Holdings {
  /** Bounds one tick's search for expired copies. */
  private static final int SWEEP_SLOTS = 4_096;

  final Store store;
  private final Protocol protocol;
  private final GroupCache cache;
  private final Directory directory;
  private boolean expires;
  private int sweep;

  Holdings(Protocol protocol, GroupCache cache, Directory directory, Room room, Policy policy) {
    this.protocol = protocol;
    this.cache = cache;
    this.directory = directory;
    store = new Store(room, policy, (copy, held) -> onEvict((HeldCopy) copy, held));
  }

  /** Keeps a value where the key's state is on record. A copy that is here has the same value. */
  @Nullable HeldCopy keep(KeyState state, Value value, float cost) {
    return state.copy != null ? state.copy : keep(state, new HeldCopy(state, value, cost));
  }

  @Nullable HeldCopy keep(KeyState state, HeldCopy copy) {
    boolean expired = copy.deadline != Copy.NEVER && copy.deadline <= protocol.now();
    if (expired || !store.canHold(copy.bytes)) {
      return null;
    }
    protocol.rebuild.onChange();
    expires |= copy.deadline != Copy.NEVER;
    store.add(copy);
    state.copy = copy;
    cache.watcher.onKept(copy);
    return copy;
  }

  void retire(KeyState state) {
    HeldCopy copy = state.copy;
    if (copy != null) {
      state.copy = null;
      store.remove(copy);
      cache.observer.onRetired(copy);
    }
  }

  void expire(KeyState state, HeldCopy copy) {
    Object held = copy.value;
    retire(state);
    cache.counters().expirations++;
    cache.watcher.onChange(state, null);
    if (held != null && cache.hasListeners()) {
      Expiry expiry = new Expiry(directory, state, held);
      protocol.later(() -> cache.observer.onExpired(expiry));
    }
    // Later, since the caller may be about to use the state.
    protocol.later(() -> directory.settle(state));
  }

  /** A deadline was set after the copy was made. */
  void expectExpiry() {
    expires = true;
  }

  void tick() {
    store.catchUp();
    // A round of the table each second, if the limit allows.
    int slots = expires ? Math.min(SWEEP_SLOTS, directory.states.slotCount() / 16) : 0;
    for (int i = 0; i < slots; i++) {
      KeyState state = directory.states.inSlot(sweep++);
      if (state != null) {
        directory.liveCopy(state);
      }
    }
  }

  /** The value as a peer can take it. */
  Value encoded(Value value) {
    return value.held() instanceof byte[]
        ? value
        : new Value(
            cache.observer.encode(value.held()), value.bytes(), value.deadline(), value.loadCost());
  }

  private void onEvict(HeldCopy copy, Object held) {
    KeyState state = directory.state(copy.key);
    state.copy = null;
    cache.counters().evictions++;
    cache.observer.onRetired(copy);
    protocol.handOffs.onEvict(cache, state, copy, held);
    directory.settle(state);
  }
}
