package io.coopcache.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cache's key states, open-addressed, since a map's node would be a third of each.
 *
 * <p>Changed only under the member's lock. {@link #get} is safe without it: it never returns
 * another key's state, and a state that it misses while the table changes is found under the lock.
 */
final class KeyTable {
  private static final int MIN_SLOTS = 16;

  private volatile @Nullable KeyState[] slots = new KeyState[MIN_SLOTS];
  private int size;

  @Nullable KeyState get(Key key) {
    @Nullable KeyState[] table = slots;
    int mask = table.length - 1;
    for (int probes = 0; probes <= mask; probes++) {
      KeyState state = table[(key.hashCode() + probes) & mask];
      if (state == null || state.equals(key)) {
        return state;
      }
    }
    return null;
  }

  /** Adds a state whose key is not here. */
  void add(KeyState state) {
    if (++size > slots.length / 3 * 2) {
      resize(2 * slots.length);
    }
    insert(slots, state);
  }

  /** Returns whether this very state was here. */
  @SuppressWarnings("ReferenceEquality") // An equal one is a later state of the same key.
  boolean remove(KeyState state) {
    @Nullable KeyState[] table = slots;
    int mask = table.length - 1;
    int gap = state.hashCode() & mask;
    while (table[gap] != state) {
      if (table[gap] == null) {
        return false;
      }
      gap = (gap + 1) & mask;
    }
    // Pull back each later state that a probe would no longer reach.
    for (int at = (gap + 1) & mask; ; at = (at + 1) & mask) {
      KeyState later = table[at];
      if (later == null) {
        break;
      }
      if (((at - later.hashCode()) & mask) >= ((at - gap) & mask)) {
        table[gap] = later;
        gap = at;
      }
    }
    table[gap] = null;
    if (--size < table.length / 8 && table.length > MIN_SLOTS) {
      resize(table.length / 2);
    }
    return true;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int slotCount() {
    return slots.length;
  }

  /** For going round the table a little at a time: any number names a slot. */
  @Nullable KeyState inSlot(int slot) {
    return slots[slot & (slots.length - 1)];
  }

  /** A snapshot, so the table may change while it is used. */
  List<KeyState> all() {
    List<KeyState> all = new ArrayList<>(size);
    @Nullable KeyState[] table = slots;
    for (int i = 0; i < table.length; i++) {
      // Not in slot order: keys that another table takes in that order pile up in it.
      KeyState state = table[(i * 0x9E3779B1) & (table.length - 1)];
      if (state != null) {
        all.add(state);
      }
    }
    return all;
  }

  private void resize(int length) {
    @Nullable KeyState[] table = new KeyState[length];
    for (KeyState state : slots) {
      if (state != null) {
        insert(table, state);
      }
    }
    slots = table;
  }

  private static void insert(@Nullable KeyState[] table, KeyState state) {
    int at = state.hashCode() & (table.length - 1);
    while (table[at] != null) {
      at = (at + 1) & (table.length - 1);
    }
    table[at] = state;
  }
}
