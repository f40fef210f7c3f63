package io.coopcache.internal.store;

import static java.util.Objects.requireNonNull;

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
 * it still reaches the rest. Growing moves each chain from its end, and puts a copy in the new
 * table before it cuts it from the old, so a reader that tries the old and then the new misses
 * none.
 */
public final class CopyTable<C extends IndexedCopy> implements Iterable<C> {
  /** Keys that share a hash code, by accident or design, go beyond this to a map with trees. */
  private static final int MAX_CHAIN = 16;

  private static final int MAX_BUCKETS = 1 << 30;
  private static final int COPIES_PER_ITERATION_STEP = 64;
  private static final long HASHES = 1L << 32;
  private static final VarHandle BUCKET = MethodHandles.arrayElementVarHandle(IndexedCopy[].class);

  private final Lock lock;
  private final Map<Object, C> overflow = new ConcurrentHashMap<>();
  private volatile IndexedCopy[] buckets = new IndexedCopy[16];
  private volatile IndexedCopy @Nullable [] growingInto;
  private int chained;

  public CopyTable(Lock lock) {
    this.lock = lock;
  }

  /**
   * Folds high bits into low ones, but keeps neighbours together: keys that are counted up then
   * share cache lines and never collide.
   */
  public static int hash(Object key) {
    int hash = key.hashCode();
    hash ^= hash >>> 16;
    hash ^= hash >>> 8;
    return hash ^ (hash >>> 4);
  }

  /** Takes no lock. */
  public @Nullable C get(Object key) {
    int hash = hash(key);
    IndexedCopy[] table = buckets;
    C copy = search(table, key, hash);
    return copy != null ? copy : searchElsewhere(table, key, hash);
  }

  /** Under the lock. */
  public int size() {
    return chained + overflow.size();
  }

  /** Under the lock, for a key that is not here. */
  public void add(C copy) {
    if (chained >= buckets.length / 4 * 3 && buckets.length < MAX_BUCKETS) {
      grow();
    }
    int index = index(copy.indexHash, buckets);
    IndexedCopy head = head(buckets, index);
    int length = 0;
    for (var other = head; other != null; other = other.next) {
      length++;
    }
    if (length >= MAX_CHAIN) {
      overflow.put(requireNonNull(copy.indexKey), copy);
    } else {
      copy.link(head);
      BUCKET.setRelease(buckets, index, copy);
      chained++;
    }
  }

  /** Under the lock, for a copy that is here. A reader finds one or the other. */
  public void replace(C old, C copy) {
    copy.link(old.next);
    if (!relink(old, copy)) {
      overflow.put(requireNonNull(copy.indexKey), copy);
    }
  }

  /** Under the lock. */
  public void remove(C copy) {
    if (relink(copy, copy.next)) {
      chained--;
    } else {
      overflow.remove(requireNonNull(copy.indexKey), copy);
    }
  }

  /**
   * Gives once each key that is here throughout, taking the lock for a few at a time. It goes in
   * order of the hash's bits read backwards, so its place still means the same after growth.
   */
  @Override
  public Iterator<C> iterator() {
    return new AbstractIterator<>() {
      private final Deque<C> step = new ArrayDeque<>();
      private final Iterator<C> rest = overflow.values().iterator();
      private long place;

      @Override
      protected @Nullable C computeNext() {
        if (step.isEmpty() && place < HASHES) {
          place = collect(place, step);
        }
        return !step.isEmpty() ? step.remove() : rest.hasNext() ? rest.next() : endOfData();
      }
    };
  }

  private long collect(long from, Deque<C> step) {
    lock.lock();
    try {
      IndexedCopy[] table = buckets;
      long next = from;
      while (next < HASHES && step.size() < COPIES_PER_ITERATION_STEP) {
        int index = index(Integer.reverse((int) next), table);
        for (var copy = head(table, index); copy != null; copy = copy.next) {
          step.add(narrow(copy));
        }
        next += HASHES / table.length;
      }
      return next;
    } finally {
      lock.unlock();
    }
  }

  private @Nullable C search(IndexedCopy[] table, Object key, int hash) {
    for (var copy = head(table, index(hash, table)); copy != null; copy = copy.next) {
      if (copy.indexHash == hash && (copy.indexKey == key || key.equals(copy.indexKey))) {
        return narrow(copy);
      }
    }
    return null;
  }

  /** Goes round again only if the table has doubled meanwhile. */
  private @Nullable C searchElsewhere(IndexedCopy[] searched, Object key, int hash) {
    while (true) {
      IndexedCopy[] next = growingInto;
      C copy = next == null ? null : search(next, key, hash);
      if (copy == null && searched != buckets) {
        searched = buckets;
        copy = search(searched, key, hash);
      } else if (copy == null) {
        return overflow.isEmpty() ? null : overflow.get(key);
      }
      if (copy != null) {
        return copy;
      }
    }
  }

  /** Points whatever leads to {@code copy} at {@code successor}. False if it is in no chain. */
  private boolean relink(IndexedCopy copy, @Nullable IndexedCopy successor) {
    int index = index(copy.indexHash, buckets);
    IndexedCopy before = head(buckets, index);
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
    IndexedCopy[] table = new IndexedCopy[buckets.length * 2];
    growingInto = table;
    for (IndexedCopy first : buckets) {
      if (first != null) {
        moveChain(first, table);
      }
    }
    buckets = table;
    growingInto = null;
  }

  private static void moveChain(IndexedCopy copy, IndexedCopy[] table) {
    IndexedCopy rest = copy.next;
    if (rest != null) {
      moveChain(rest, table);
    }
    int index = index(copy.indexHash, table);
    copy.link(head(table, index));
    BUCKET.setRelease(table, index, copy);
  }

  private static int index(int hash, Object[] table) {
    return hash & (table.length - 1);
  }

  private static @Nullable IndexedCopy head(IndexedCopy[] table, int index) {
    return (IndexedCopy) BUCKET.getAcquire(table, index);
  }

  @SuppressWarnings("unchecked") // The table holds nothing else.
  private C narrow(IndexedCopy copy) {
    return (C) copy;
  }
}
