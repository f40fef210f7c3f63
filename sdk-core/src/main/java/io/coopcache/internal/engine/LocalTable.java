package io.coopcache.internal.engine;

import io.coopcache.internal.policy.Policies;
import io.coopcache.internal.runtime.Worker;
import io.coopcache.internal.settings.CacheSettings;
import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.CopyTable;
import io.coopcache.internal.store.Store;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/**
 * The copies and key locks of a cache that is alone. Reading takes no lock. All that changes the
 * set of copies runs under {@link #lock}, which is never held while a loader, writer, processor or
 * listener runs; those hold a {@link LocalLock}, and their key's copy is pinned meanwhile.
 */
final class LocalTable<K> {
  private static final Duration SWEEP_PAUSE = Duration.ofSeconds(1);
  private static final int MIN_COPIES_PER_SWEEP = 16_384;

  /** An expired copy that nobody asks for goes within about this many sweeps. */
  private static final int SWEEPS_PER_PASS = 10;

  final ReentrantLock lock = new ReentrantLock();

  private final CopyTable<LocalCopy<K>> copies = new CopyTable<>(lock);
  private final Map<K, LocalLock> keyLocks = new HashMap<>();
  private final String cache;
  private final Store store;
  private final boolean neverEvicts;
  private final LongSupplier clock;
  private final Worker sweeper;
  private final BiConsumer<K, Object> onExpiry;
  private Iterator<LocalCopy<K>> sweep = Collections.emptyIterator();
  private @Nullable Future<?> sweeping;
  private long evictions;
  private boolean closed;

  /** {@code onExpiry} takes the key and packed value, under the lock. */
  LocalTable(
      String cache,
      CacheSettings settings,
      LongSupplier clock,
      Worker sweeper,
      BiConsumer<K, Object> onExpiry) {
    this.cache = cache;
    this.neverEvicts = settings.policy().equals("replicated");
    var ranking = Policies.create(neverEvicts ? "lru" : settings.policy(), settings.room());
    this.store = new Store(settings.room(), ranking, (copy, value) -> onEvict(copy));
    this.clock = clock;
    this.sweeper = sweeper;
    this.onExpiry = onExpiry;
  }

  /** The copy, unless it has expired. Takes no lock. */
  @Nullable LocalCopy<K> live(K key) {
    LocalCopy<K> copy = copies.get(key);
    return copy == null || isExpired(copy) ? null : copy;
  }

  void recordHit(Copy copy) {
    store.recordHit(copy);
  }

  Iterable<LocalCopy<K>> all() {
    return copies;
  }

  /** Takes the lock itself. */
  int size() {
    lock.lock();
    try {
      return copies.size();
    } finally {
      lock.unlock();
    }
  }

  boolean isExpired(Copy copy) {
    long deadline = copy.deadline;
    return deadline != Copy.NEVER && deadline <= clock.getAsLong();
  }

  long deadline(long ttl) {
    return ttl == Engine.FOREVER ? Copy.NEVER : clock.getAsLong() + ttl;
  }

  /** Takes the lock only if a copy that did not expire now does. */
  void setDeadline(Copy copy, long deadline) {
    boolean startsToExpire = copy.deadline == Copy.NEVER && deadline != Copy.NEVER;
    copy.deadline = deadline;
    if (startsToExpire) {
      lock.lock();
      try {
        startSweeping();
      } finally {
        lock.unlock();
      }
    }
  }

  /**
   * The packed value. Takes the lock only to look again at a copy that has expired, or that was
   * retired, perhaps to make way for a new value of another size.
   */
  @Nullable Object read(K key) {
    LocalCopy<K> copy = copies.get(key);
    Object packed = copy == null ? null : copy.packed();
    if (copy == null || (packed != null && !isExpired(copy))) {
      return packed;
    }
    lock.lock();
    try {
      // An expired copy whose key is locked is left to the lock's owner.
      copy = lockOn(key) == null ? current(key) : live(key);
      return copy == null ? null : copy.packed();
    } finally {
      lock.unlock();
    }
  }

  /** Takes the lock itself. */
  @Nullable LocalLock peekLock(K key) {
    lock.lock();
    try {
      return lockOn(key);
    } finally {
      lock.unlock();
    }
  }

  /** Takes the lock itself. */
  long evictions() {
    lock.lock();
    try {
      return evictions;
    } finally {
      lock.unlock();
    }
  }

  // The rest is called under the lock.

  @Nullable LocalLock lockOn(K key) {
    return keyLocks.isEmpty() ? null : keyLocks.get(key);
  }

  /** Locks a key that is free, and returns its pinned copy. */
  @Nullable LocalCopy<K> lockKey(K key, LocalLock keyLock) {
    LocalCopy<K> copy = current(key);
    keyLocks.put(key, keyLock);
    if (copy != null) {
      copy.pin();
    }
    return copy;
  }

  void unlockKey(K key, LocalLock keyLock) {
    LocalCopy<K> copy = copies.get(key);
    if (copy != null) {
      copy.unpin();
    }
    keyLocks.remove(key);
    keyLock.released.countDown();
  }

  /** The key's copy, once an expired one is out of the way. */
  @Nullable LocalCopy<K> current(K key) {
    LocalCopy<K> copy = copies.get(key);
    Object packed = copy == null ? null : copy.packed();
    if (copy != null && packed != null && isExpired(copy)) {
      remove(copy);
      onExpiry.accept(copy.key(), packed);
      return null;
    }
    return copy;
  }

  /** Stores a value under a key that the cache owns. It stays pinned if the key is locked. */
  void put(K key, Object packed, long deadline, float cost, boolean locked) {
    if (closed) {
      return;
    }
    int bytes = LocalForm.bytes(packed);
    LocalCopy<K> old = copies.get(key);
    if (old != null && old.bytes == bytes) {
      old.set(LocalForm.trimmed(packed), locked);
      old.deadline = deadline;
      store.recordHit(old);
    } else {
      var copy = new LocalCopy<>(key, LocalForm.trimmed(packed), deadline, bytes, cost);
      if (locked) {
        copy.pin();
      }
      add(copy, old);
    }
    if (deadline != Copy.NEVER) {
      startSweeping();
    }
  }

  boolean remove(K key) {
    LocalCopy<K> copy = current(key);
    if (copy != null) {
      remove(copy);
    }
    return copy != null;
  }

  /** For the owner of the key's lock, who has seen the copy and reports its end. */
  void removeSilently(K key) {
    LocalCopy<K> copy = copies.get(key);
    if (copy != null) {
      remove(copy);
    }
  }

  /** What the owners of locked keys go on to commit is dropped: it may rest on what was cleared. */
  void clear() {
    keyLocks.values().forEach(keyLock -> keyLock.cleared = true);
    copies.forEach(this::remove);
  }

  void close() {
    closed = true;
    clear();
    if (sweeping != null) {
      sweeping.cancel(false);
    }
  }

  private void add(LocalCopy<K> copy, @Nullable LocalCopy<K> old) {
    if (old != null) {
      copy.cost = old.cost;
      store.remove(old);
    }
    if (neverEvicts && !store.hasRoomFor(copy.bytes)) {
      if (old != null) {
        copies.remove(old);
      }
      throw new CacheException(
          "Cache '"
              + cache
              + "' is full, and being replicated it evicts nothing. Give it more room");
    }
    store.add(copy);
    if (old == null) {
      copies.add(copy);
    } else {
      copies.replace(old, copy);
    }
  }

  private void remove(LocalCopy<K> copy) {
    store.remove(copy);
    copies.remove(copy);
  }

  @SuppressWarnings("unchecked") // The store holds nothing else.
  private void onEvict(Copy copy) {
    copies.remove((LocalCopy<K>) copy);
    evictions++;
  }

  private void startSweeping() {
    if (sweeping == null && !closed) {
      sweeping = sweeper.repeat(this::sweep, SWEEP_PAUSE);
    }
  }

  /** Runs on the sweeper's thread, and holds the lock for one copy at a time. */
  private void sweep() {
    if (!sweep.hasNext()) {
      sweep = copies.iterator();
    }
    long now = clock.getAsLong();
    int budget = Math.max(MIN_COPIES_PER_SWEEP, size() / SWEEPS_PER_PASS);
    while (budget > 0 && sweep.hasNext()) {
      LocalCopy<K> copy = sweep.next();
      if (copy.deadline <= now) {
        read(copy.key());
      } else {
        budget--;
      }
    }
  }
}
