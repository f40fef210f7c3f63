package io.coopcache.internal.engine;

import io.coopcache.internal.protocol.HeldCopy;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/**
 * This member's copies by the user's own key objects, so that a hit encodes nothing. A copy enters
 * at its first hit. The index is only a short cut: a retired copy has no value, and a copy that is
 * missing here is found by its key's bytes.
 */
final class CopyIndex<K> {
  /** The index key of a copy whose key's equals is stricter or looser than its bytes. */
  private static final Object UNINDEXABLE = new Object();

  private final ConcurrentHashMap<Object, HeldCopy> copies = new ConcurrentHashMap<>();
  private final Function<K, @Nullable K> copier;

  CopyIndex(Function<K, @Nullable K> copier) {
    this.copier = copier;
  }

  @Nullable HeldCopy get(K key) {
    return copies.get(key);
  }

  void add(K key, HeldCopy copy) {
    Object indexKey = copy.indexKey;
    if (indexKey == null) {
      Object own = ownKey(key);
      synchronized (copy) {
        indexKey = copy.indexKey == null ? own : copy.indexKey;
        copy.indexKey = indexKey;
      }
    }
    if (indexKey != UNINDEXABLE) {
      copies.put(indexKey, copy);
      // 1. This thread finds the copy.  2. It is retired, and is not here yet.  3. The put above.
      if (copy.value == null) {
        copies.remove(indexKey, copy);
      }
    }
  }

  /** The copy's value is null by now. */
  void onRetired(HeldCopy copy) {
    Object indexKey = copy.indexKey;
    if (indexKey != null) {
      copies.remove(indexKey, copy);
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
