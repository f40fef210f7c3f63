package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import org.jspecify.annotations.Nullable;

/** The victim that a member is making room for, between {@code takes} and {@code onAdd}. */
final class Arrival {
  /** A copy that is displaced after this many hand-offs in a row is dropped. */
  static final int MAX_CASCADE = 3;

  private @Nullable Victim victim;
  private @Nullable Copy copy;

  void begin(Victim victim, Copy copy) {
    this.victim = victim;
    this.copy = copy;
  }

  /** The victim that {@code added} is, or null if it came some other way. */
  @Nullable Victim end(Copy added) {
    Victim arrived = added == copy ? victim : null;
    victim = null;
    copy = null;
    return arrived;
  }

  /** Describes a copy that was just evicted, unless that would make the cascade too long. */
  @Nullable Victim displace(double worth, float rate, float idle) {
    int dumps = victim == null ? 0 : victim.dumps() + 1;
    return dumps < MAX_CASCADE ? new Victim((float) worth, rate, idle, dumps) : null;
  }
}
