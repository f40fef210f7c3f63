package io.coopcache.internal.jcache;

import io.coopcache.internal.engine.Engine;
import io.coopcache.internal.engine.Slot;
import java.util.ArrayList;
import java.util.List;
import javax.cache.CacheException;
import javax.cache.event.EventType;
import org.jspecify.annotations.Nullable;

/**
 * Changes to keys that the caller holds. Closing commits them, queues their events while the keys
 * are still held, which puts each key's events in order, releases the keys, and only then runs the
 * synchronous listeners, which are thus free to use the cache.
 */
final class Edit<K, V> implements AutoCloseable {
  private record Change<K, V>(Slot<K, V> slot, @Nullable Object packed) {}

  private final Parts<K, V> parts;
  private final Engine<K, V> engine;
  private final List<Slot<K, V>> slots;
  private final List<Change<K, V>> changes = new ArrayList<>(1);
  private int puts;
  private int removals;

  Edit(Parts<K, V> parts, List<Slot<K, V>> slots) {
    this.parts = parts;
    this.engine = parts.engine();
    this.slots = slots;
  }

  static <K, V> Edit<K, V> lock(Parts<K, V> parts, K key) {
    return new Edit<>(parts, List.of(parts.engine().lock(key)));
  }

  /** The slot of an edit of one key. */
  Slot<K, V> slot() {
    return slots.get(0);
  }

  /** A refused value takes the older one with it, which would otherwise pass for current. */
  Object pack(Slot<K, V> slot, V value) {
    try {
      return engine.pack(slot.key(), value);
    } catch (CacheException e) {
      slot.drop();
      throw e;
    }
  }

  /** Writes through and then puts. */
  void write(Slot<K, V> slot, V value) {
    Object packed = pack(slot, value);
    parts.writer().write(slot.key(), value);
    put(slot, packed);
  }

  /** Deletes through and then removes. */
  void delete(Slot<K, V> slot) {
    parts.writer().delete(slot.key());
    remove(slot);
  }

  void put(Slot<K, V> slot, Object packed) {
    if (set(slot, packed)) {
      puts++;
    }
  }

  void keepLoaded(Slot<K, V> slot, V value) {
    parts.types().checkValue(value);
    if (slot.isHeld()) {
      set(slot, pack(slot, value));
    }
  }

  void remove(Slot<K, V> slot) {
    slot.remove();
    if (slot.value() != null) {
      changes.add(new Change<>(slot, null));
      removals++;
    }
  }

  @Override
  public void close() {
    try {
      engine.commit(slots);
      parts.statistics().onPuts(puts);
      parts.statistics().onRemovals(removals);
    } finally {
      announceAndRelease();
    }
  }

  /** Also after a commit that failed for some keys, since the others have changed. */
  private void announceAndRelease() {
    if (parts.listeners().isEmpty()) {
      engine.release(slots);
      return;
    }
    List<Delivery<K, V>> deliveries = new ArrayList<>();
    try {
      for (Change<K, V> change : changes) {
        if (change.slot().isCommitted()) {
          announce(change, deliveries);
        }
      }
    } finally {
      engine.release(slots);
      parts.listeners().deliver(deliveries);
    }
  }

  private boolean set(Slot<K, V> slot, Object packed) {
    boolean creates = slot.value() == null;
    long ttl = creates ? parts.expiry().onCreate() : parts.expiry().onUpdate();
    if (creates && ttl == 0) {
      slot.drop();
      return false;
    }
    slot.set(packed, ttl);
    changes.add(new Change<>(slot, packed));
    return true;
  }

  private void announce(Change<K, V> change, List<Delivery<K, V>> deliveries) {
    V old = change.slot().value();
    Object packed = change.packed();
    EventType type =
        packed == null ? EventType.REMOVED : old == null ? EventType.CREATED : EventType.UPDATED;
    K key = engine.copyOf(change.slot().key());
    parts
        .listeners()
        .queue(
            type,
            change.slot().keyHash(),
            key,
            packed == null ? null : engine.unpack(packed),
            old,
            deliveries);
  }
}
