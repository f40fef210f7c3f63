package io.coopcache.internal.protocol;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Removals that this member owes the group: a writer may have changed the origin, and the commit
 * that should have followed failed. They are tried until they succeed.
 */
final class Debts {
  /** Past this many keys of one cache, the member owes a clear instead. */
  private static final int MAX_KEYS = 10_000;

  private final Protocol protocol;
  private final Map<GroupCache, Set<Key>> owed = new LinkedHashMap<>();
  private int beingPaid;

  Debts(Protocol protocol) {
    this.protocol = protocol;
  }

  void owe(GroupCache cache, Key key) {
    Set<Key> keys = owed.computeIfAbsent(cache, unused -> new LinkedHashSet<>());
    if (keys.size() <= MAX_KEYS) {
      keys.add(key);
    }
  }

  void pay() {
    if (owed.isEmpty() || !protocol.isServing()) {
      return;
    }
    Map<GroupCache, Set<Key>> due = new LinkedHashMap<>(owed);
    owed.clear();
    due.forEach(
        (cache, keys) -> {
          if (keys.size() > MAX_KEYS) {
            new Clear(protocol, cache.id(), payment(cache, keys)).start();
          } else {
            keys.forEach(
                key -> new Write(cache, key, null, 0, payment(cache, Set.of(key))).start());
          }
        });
  }

  private Consumer<Written> payment(GroupCache cache, Set<Key> keys) {
    beingPaid++;
    return written -> {
      beingPaid--;
      if (written.failure() != null) {
        keys.forEach(key -> owe(cache, key));
      }
    };
  }

  boolean arePaid() {
    return owed.isEmpty() && beingPaid == 0;
  }
}
