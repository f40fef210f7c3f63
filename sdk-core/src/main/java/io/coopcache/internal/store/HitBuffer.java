package io.coopcache.internal.store;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A ring of copies that were hit: many threads offer, one polls, and a full ring refuses. */
final class HitBuffer {
  private final AtomicReferenceArray<@Nullable Copy> slots;
  private final AtomicInteger tail = new AtomicInteger();
  private volatile int head;

  /** The capacity is a power of two. */
  HitBuffer(int capacity) {
    slots = new AtomicReferenceArray<>(capacity);
  }

  boolean offer(Copy copy) {
    int claimed = tail.get();
    if (claimed - head >= slots.length() || !tail.compareAndSet(claimed, claimed + 1)) {
      return false;
    }
    slots.lazySet(claimed & (slots.length() - 1), copy);
    return true;
  }

  @Nullable Copy poll() {
    int next = head;
    int slot = next & (slots.length() - 1);
    Copy copy = slots.get(slot);
    if (copy != null) {
      slots.lazySet(slot, null);
      head = next + 1;
    }
    return copy;
  }
}
