package io.coopcache.internal.engine;

import com.google.common.collect.AbstractIterator;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A hash table whose nodes are the copies themselves, which saves a quarter of an entry's memory
 * and one step of each hit. Any thread may read; changes are made under the owner's lock.
 *
 * <p>Links only ever point forward, and an unlinked copy keeps its own, so a reader that stands on
 * it still reaches the rest. Growing splits each chain in place, which can hide a key from a reader
 * in that chain: a miss that overlaps growth is checked again under the lock.
 */
final class CopyTable<K> implements Iterable<LocalCopy<K>> {
  /** Keys that share a hash code, by accident or design, go beyond this to a map with trees. */
  private static final int MAX_CHAIN = 16;

  private static final int MAX_BUCKETS = 1 << 30;
  private static final int COPIES_PER_ITERATION_STEP = 64;
  private static final long HASHES = 1L << 32;
  private static final VarHandle BUCKET = MethodHandles.arrayElementVarHandle(LocalCopy[].class);

  private final Lock lock;
  private final Map<K, LocalCopy<K>> overflow = new ConcurrentHashMap<>();
  private volatile LocalCopy<K>[] buckets = newBuckets(16);
  private volatile boolean growing;
  private int chained;

  CopyTable(Lock lock) {
    this.lock = lock;
  }

  static int hash(Object key) {
    int hash = key.hashCode();
    return (hash ^ (hash >>> 16)) * 0x9E3779B9;
  }

  @Nullable LocalCopy<K> get(K key) {
    int hash = hash(key);
    LocalCopy<K>[] table = buckets;
    for (var copy = head(table, index(hash, table)); copy != null; copy = copy.next) {
      if (copy.hash == hash && (copy.key == key || key.equals(copy.key))) {
        return copy;
      }
    }
    if (growing || table != buckets) {
      return getAfterGrowth(key);
    }
    return overflow.isEmpty() ? null : overflow.get(key);
  }

  /** Under the lock. */
  int size() {
    return chained + overflow.size();
  }

  /** Under the lock, for a key that is not here. */
  void add(LocalCopy<K> copy) {
    if (chained >= buckets.length / 4 * 3 && buckets.length < MAX_BUCKETS) {
      grow();
    }
    int index = index(copy.hash, buckets);
    LocalCopy<K> head = head(buckets, index);
    int length = 0;
    for (var other = head; other != null; other = other.next) {
      length++;
    }
    if (length >= MAX_CHAIN) {
      overflow.put(copy.key, copy);
    } else {
      copy.link(head);
      BUCKET.setRelease(buckets, index, copy);
      chained++;
    }
  }

  /** Under the lock, for a copy that is here. A reader finds one or the other. */
  void replace(LocalCopy<K> old, LocalCopy<K> copy) {
    copy.link(old.next);
    if (!relink(old, copy)) {
      overflow.put(copy.key, copy);
    }
  }

  /** Under the lock. */
  void remove(LocalCopy<K> copy) {
    if (relink(copy, copy.next)) {
      chained--;
    } else {
      overflow.remove(copy.key, copy);
    }
  }

  /**
   * Gives once each key that is here throughout, taking the lock for a few at a time. It goes in
   * order of hash, so its place still means the same after growth.
   */
  @Override
  public Iterator<LocalCopy<K>> iterator() {
    return new AbstractIterator<>() {
      private final Deque<LocalCopy<K>> step = new ArrayDeque<>();
      private final Iterator<LocalCopy<K>> rest = overflow.values().iterator();
      private long nextHash;

      @Override
      protected @Nullable LocalCopy<K> computeNext() {
        if (step.isEmpty() && nextHash < HASHES) {
          nextHash = collect(nextHash, step);
        }
        return !step.isEmpty() ? step.remove() : rest.hasNext() ? rest.next() : endOfData();
      }
    };
  }

  private long collect(long fromHash, Deque<LocalCopy<K>> step) {
    lock.lock();
    try {
      LocalCopy<K>[] table = buckets;
      int index = index((int) fromHash, table);
      for (; index < table.length && step.size() < COPIES_PER_ITERATION_STEP; index++) {
        for (var copy = head(table, index); copy != null; copy = copy.next) {
          step.add(copy);
        }
      }
      return index * (HASHES / table.length);
    } finally {
      lock.unlock();
    }
  }

  private @Nullable LocalCopy<K> getAfterGrowth(K key) {
    lock.lock();
    try {
      return get(key);
    } finally {
      lock.unlock();
    }
  }

  /** Points whatever leads to {@code copy} at {@code successor}. False if it is in no chain. */
  private boolean relink(LocalCopy<K> copy, @Nullable LocalCopy<K> successor) {
    int index = index(copy.hash, buckets);
    LocalCopy<K> before = head(buckets, index);
    if (before == copy) {
      BUCKET.setRelease(buckets, index, successor);
      return true;
    }
    while (before != null && before.next != copy) {
      before = before.next;
    }
    if (before != null) {
      before.link(successor);
    }
    return before != null;
  }

  private void grow() {
    LocalCopy<K>[] old = buckets;
    LocalCopy<K>[] table = newBuckets(old.length * 2);
    growing = true;
    for (LocalCopy<K> first : old) {
      LocalCopy<K> evenTail = null;
      LocalCopy<K> oddTail = null;
      for (LocalCopy<K> copy = first; copy != null; copy = copy.next) {
        int index = index(copy.hash, table);
        LocalCopy<K> tail = index % 2 == 0 ? evenTail : oddTail;
        if (tail == null) {
          table[index] = copy;
        } else {
          tail.next = copy;
        }
        evenTail = index % 2 == 0 ? copy : evenTail;
        oddTail = index % 2 == 0 ? oddTail : copy;
      }
      endChain(evenTail);
      endChain(oddTail);
    }
    buckets = table;
    growing = false;
  }

  private static void endChain(@Nullable LocalCopy<?> tail) {
    if (tail != null) {
      tail.next = null;
    }
  }

  /** The hash's highest bits, so that a bucket splits into two neighbours. */
  private static int index(int hash, Object[] table) {
    return (int) ((Integer.toUnsignedLong(hash) * table.length) >>> 32);
  }

  @SuppressWarnings("unchecked") // The table holds nothing else.
  private static <K> @Nullable LocalCopy<K> head(LocalCopy<K>[] table, int index) {
    return (LocalCopy<K>) BUCKET.getAcquire(table, index);
  }

  @SuppressWarnings("unchecked") // It is empty.
  private static <K> LocalCopy<K>[] newBuckets(int length) {
    return (LocalCopy<K>[]) new LocalCopy<?>[length];
  }
}
