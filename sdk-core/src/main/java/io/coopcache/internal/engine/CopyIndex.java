package io.coopcache.internal.engine;

import io.coopcache.internal.store.CopyTable;
import io.coopcache.internal.store.IndexedCopy;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/**
 * This member's copies by the user's own key objects, so that a hit encodes nothing. A copy enters
 * at its first hit. The index is only a short cut: a retired copy has no value, and a copy that is
 * missing here is found by its key's bytes.
 */
final class CopyIndex<K, C extends IndexedCopy> {
  /** The index key of a copy whose key's equals is stricter or looser than its bytes. */
  private static final Object UNINDEXABLE = new Object();

  private final ReentrantLock lock = new ReentrantLock();
  private final CopyTable<C> copies = new CopyTable<>(lock);
  private final Function<K, @Nullable K> copier;

  CopyIndex(Function<K, @Nullable K> copier) {
    this.copier = copier;
  }

  @Nullable C get(K key) {
    return copies.get(key);
  }

  /** Never waits: if another thread is changing the index, a later hit adds the copy. */
  void add(K key, C copy) {
    if (copy.indexKey() != null) {
      return;
    }
    Object own = ownKey(key);
    if (lock.tryLock()) {
      try {
        // 1. This thread finds the copy.  2. It is retired, and is not here yet.  3. This call.
        if (copy.indexKey() == null && copy.value != null) {
          copy.indexBy(own);
          if (own != UNINDEXABLE) {
            copies.add(copy);
          }
        }
      } finally {
        lock.unlock();
      }
    }
  }

  /** The copy's value is null by now. */
  void onRetired(C copy) {
    lock.lock();
    try {
      Object key = copy.indexKey();
      if (key != null && key != UNINDEXABLE) {
        copies.remove(copy);
      }
    } finally {
      lock.unlock();
    }
  }

  private Object ownKey(K key) {
    try {
      K own = copier.apply(key);
      return own != null && own.equals(key) && own.hashCode() == key.hashCode() ? own : UNINDEXABLE;
    } catch (CacheException e) {
      return UNINDEXABLE;
    }
  }
}
