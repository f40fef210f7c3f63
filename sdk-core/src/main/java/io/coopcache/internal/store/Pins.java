package io.coopcache.internal.store;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps pinned copies from eviction while any other is left. A pinned copy stays in the ranking
 * until it comes up as the victim. It is then set aside, until it is used, unpinned or removed.
 */
final class Pins {
  private static final byte FREE = 0;
  private static final byte PINNED = 1;
  private static final byte SET_ASIDE = 2;

  private final Ranking ranking;
  private final Set<Copy> setAside = new LinkedHashSet<>();

  Pins(Ranking ranking) {
    this.ranking = ranking;
  }

  void pin(Copy copy) {
    if (copy.pin == FREE) {
      copy.pin = PINNED;
    }
  }

  void unpin(Copy copy) {
    takeBack(copy);
    copy.pin = FREE;
  }

  /** Call before the ranking is told anything of the copy. */
  void takeBack(Copy copy) {
    if (copy.pin == SET_ASIDE) {
      copy.pin = PINNED;
      setAside.remove(copy);
      ranking.onTakeBack(copy);
    }
  }

  /** The ranking's victim among the copies that are not pinned. */
  @Nullable Copy victim() {
    Copy victim = ranking.victim();
    while (victim != null && victim.pin == PINNED) {
      victim.pin = SET_ASIDE;
      setAside.add(victim);
      ranking.onSetAside(victim);
      victim = ranking.victim();
    }
    return victim;
  }

  /** Unpins the copy that was set aside first. Returns false if there is none. */
  boolean sacrifice() {
    if (setAside.isEmpty()) {
      return false;
    }
    unpin(setAside.iterator().next());
    return true;
  }
}
