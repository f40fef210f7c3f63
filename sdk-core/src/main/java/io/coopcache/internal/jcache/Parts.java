package io.coopcache.internal.jcache;

import io.coopcache.internal.engine.Engine;
import io.coopcache.internal.engine.Slot;

/** What the operations of one cache share. */
record Parts<K, V>(
    Engine<K, V> engine,
    Types types,
    Expiry expiry,
    Statistics statistics,
    Listeners<K, V> listeners,
    WriteThrough<K, V> writer) {

  /** Whether any member has a listener. */
  boolean isObserved() {
    return !listeners.isEmpty() || engine.isObservedElsewhere();
  }

  /** Whether a removal needs neither the key's lock nor its old value. */
  boolean removesBlindly() {
    return !writer.isOn() && !isObserved();
  }

  boolean putsBlindly() {
    return expiry.ttlOfAnyWrite > 0 && removesBlindly();
  }

  void onLockedAccess(Slot<K, V> held) {
    long ttl = expiry.onAccess();
    if (ttl != Engine.UNCHANGED) {
      held.touch(ttl);
    }
  }

  void onAccess(K key) {
    long ttl = expiry.onAccess();
    if (ttl != Engine.UNCHANGED) {
      engine.touch(key, ttl);
    }
  }
}
