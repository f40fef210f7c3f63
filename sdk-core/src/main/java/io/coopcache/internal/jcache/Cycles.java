package io.coopcache.internal.jcache;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import javax.cache.integration.CacheLoaderException;

/**
 * The loads that each thread is in the middle of, for one cache.
 *
 * <p>A cycle may span threads or members: A loads x and needs y, while B loads y and needs x. The
 * engine then lets A load y without keeping it, so the whole cycle comes to lie on A's stack, where
 * it is certain and not a guess.
 */
final class Cycles<K> {
  private final String cache;
  private final ThreadLocal<List<Object>> loading = ThreadLocal.withInitial(ArrayList::new);

  private record Keys(HashSet<?> keys) {}

  Cycles(String cache) {
    this.cache = cache;
  }

  void enter(K key) {
    push(key);
  }

  /** A batch may read one of its own keys singly, so only the same batch again is a cycle. */
  void enterAll(List<K> keys) {
    push(new Keys(new HashSet<>(keys)));
  }

  void leave() {
    List<Object> stack = loading.get();
    stack.remove(stack.size() - 1);
    if (stack.isEmpty()) {
      loading.remove();
    }
  }

  private void push(Object load) {
    List<Object> stack = loading.get();
    if (stack.contains(load)) {
      throw new CacheLoaderException(
          "A cycle of loads in cache '" + cache + "': loading a key needs that same key");
    }
    stack.add(load);
  }
}
