package io.coopcache.internal.engine;

import io.coopcache.internal.store.Copy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/** The slots of a cache that is alone. The right to load a key is simply its lock. */
final class LocalLocks<K, V> {
  private static final class LockedSlot<K, V> extends Slot<K, V> {
    /** A copy, so that the lock can be freed whatever the caller does to its key. */
    final K ownKey;

    final LocalLock keyLock;
    final @Nullable Copy copy;

    LockedSlot(K key, K ownKey, @Nullable V value, LocalLock keyLock, @Nullable Copy copy) {
      super(key, LocalCopy.hash(key), value);
      this.ownKey = ownKey;
      this.keyLock = keyLock;
      this.copy = copy;
    }

    @Override
    public boolean isHeld() {
      return true;
    }
  }

  private final String cache;
  private final LocalTable<K> table;
  private final LocalForm<K, V> form;
  private final LoadCosts costs;
  private final Waits waits;

  LocalLocks(
      String cache, LocalTable<K> table, LocalForm<K, V> form, LoadCosts costs, Waits waits) {
    this.cache = cache;
    this.table = table;
    this.form = form;
    this.costs = costs;
    this.waits = waits;
  }

  Slot<K, V> take(K key, boolean toLoad) {
    while (true) {
      Slot<K, V> slot = tryTake(key, toLoad);
      if (slot != null) {
        return slot;
      }
      LocalLock busy = table.peekLock(key);
      if (busy != null && !waits.await(busy)) {
        if (toLoad) {
          return new Slot<>(key, LocalCopy.hash(key), null);
        }
        throw Refusals.deadlock(cache);
      }
      if (busy != null && toLoad && busy.failure != null) {
        throw Refusals.loadFailed(busy.failure);
      }
      if (busy != null && toLoad && busy.absentAtOrigin) {
        Slot<K, V> absent = new Slot<>(key, LocalCopy.hash(key), null);
        absent.absentAtOrigin();
        return absent;
      }
    }
  }

  Batch<K, V> takeAll(Collection<K> keys, boolean toLoad) {
    Deque<K> left = new ArrayDeque<>(keys);
    return () -> {
      List<Slot<K, V>> round = new ArrayList<>();
      try {
        for (int i = Math.min(left.size(), Batch.MAX_KEYS_PER_ROUND); i > 0; i--) {
          K key = left.remove();
          Slot<K, V> slot = tryTake(key, toLoad);
          if (slot == null) {
            left.add(key);
          } else {
            round.add(slot);
          }
        }
      } catch (RuntimeException | Error e) {
        release(round);
        throw e;
      }
      return round.isEmpty() && !left.isEmpty() ? List.of(take(left.remove(), toLoad)) : round;
    };
  }

  /** Returns with the table's lock held, at a moment when nobody holds the key. */
  @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
  void lockTableWhenFree(K key) {
    while (true) {
      LocalLock busy = null;
      boolean free = false;
      table.lock.lock();
      try {
        busy = table.lockOn(key);
        free = busy == null;
      } finally {
        if (!free) {
          table.lock.unlock();
        }
      }
      if (busy == null) {
        return;
      }
      if (!waits.await(busy)) {
        throw Refusals.deadlock(cache);
      }
    }
  }

  /** Applies every slot, also after one is refused, so that no older value stays behind. */
  void commit(List<Slot<K, V>> slots) {
    CacheException refusal = null;
    for (Slot<K, V> slot : slots) {
      if (slot.change != Slot.Change.NONE && slot instanceof LockedSlot<K, V> locked) {
        table.lock.lock();
        try {
          apply(locked);
          locked.committed = true;
        } catch (CacheException e) {
          refusal = e;
        } finally {
          table.lock.unlock();
        }
      }
    }
    if (refusal != null) {
      throw refusal;
    }
  }

  void release(List<Slot<K, V>> slots) {
    for (Slot<K, V> slot : slots) {
      if (slot instanceof LockedSlot<K, V> locked) {
        locked.keyLock.failure = locked.failure;
        locked.keyLock.absentAtOrigin =
            locked.isAbsentAtOrigin() && locked.value() == null && !locked.committed;
        unlock(locked.ownKey, locked.keyLock);
      }
    }
  }

  /** Null if another holds the key. */
  private @Nullable Slot<K, V> tryTake(K key, boolean toLoad) {
    K ownKey = form.copyOf(key);
    LocalLock keyLock = new LocalLock();
    LocalCopy<K> copy;
    Object packed;
    boolean locks;
    table.lock.lock();
    try {
      copy = toLoad ? table.live(key) : null;
      locks = copy == null;
      if (locks && table.lockOn(key) != null) {
        return null;
      }
      copy = locks ? table.lockKey(ownKey, keyLock) : copy;
      packed = copy == null ? null : copy.packed();
    } finally {
      table.lock.unlock();
    }
    try {
      if (copy != null) {
        table.recordHit(copy);
      }
      V value = packed == null ? null : form.unpack(packed);
      return locks
          ? new LockedSlot<>(key, ownKey, value, keyLock, copy)
          : new Slot<>(key, LocalCopy.hash(key), value);
    } catch (RuntimeException | Error e) {
      if (locks) {
        unlock(ownKey, keyLock);
      }
      throw e;
    }
  }

  private void apply(LockedSlot<K, V> slot) {
    if (slot.change == Slot.Change.TOUCH) {
      if (slot.copy != null) {
        table.setDeadline(slot.copy, table.deadline(slot.ttl));
      }
      return;
    }
    Object packed = slot.packed;
    if (slot.change != Slot.Change.SET || packed == null || slot.keyLock.cleared) {
      table.removeSilently(slot.ownKey);
      return;
    }
    long deadline;
    if (slot.ttl == Engine.UNCHANGED) {
      deadline = slot.copy == null ? Copy.NEVER : slot.copy.deadline;
    } else {
      deadline = table.deadline(slot.ttl);
    }
    float cost = slot.loadNanos > 0 ? costs.ofLoad(slot.loadNanos) : costs.ofPut(slot.keyHash());
    table.put(slot.ownKey, packed, deadline, cost, true);
  }

  private void unlock(K key, LocalLock keyLock) {
    table.lock.lock();
    try {
      table.unlockKey(key, keyLock);
    } finally {
      table.lock.unlock();
    }
  }
}
