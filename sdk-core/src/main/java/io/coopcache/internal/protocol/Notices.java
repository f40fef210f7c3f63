package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Quote;
import io.coopcache.internal.store.Store;
import io.coopcache.internal.wire.Message;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * What rides on other messages: notices that a member has nothing left of a key, and quotes. A late
 * notice costs only a search in vain, so it waits a while for a frame to the same peer.
 */
final class Notices {
  private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Protocol protocol;
  private final Map<Integer, List<Pending>> pending = new LinkedHashMap<>();
  private final BitSet addressed = new BitSet();
  private long[] topics = {};
  private long[] seen = {};
  private long due = Long.MAX_VALUE;

  private record Pending(Directory directory, KeyState state) {}

  Notices(Protocol protocol) {
    this.protocol = protocol;
  }

  void onView() {
    pending.clear();
    addressed.clear();
    topics = new long[protocol.view().size()];
    seen = new long[protocol.view().size()];
    due = Long.MAX_VALUE;
  }

  void queue(Directory directory, KeyState state) {
    if (!state.isNoticeQueued()) {
      state.setNoticeQueued(true);
      pending
          .computeIfAbsent(protocol.parent(state), unused -> new ArrayList<>())
          .add(new Pending(directory, state));
      if (due == Long.MAX_VALUE) {
        due = protocol.now() + LINGER_NANOS;
      }
    }
  }

  void onSend(int to, Message message) {
    addressed.set(to);
    if (message instanceof KeyMessage keyed) {
      topics[to] = keyed.cache();
      GroupCache cache = keyed.value() == null ? null : protocol.directory(keyed.cache()).cache;
      if (cache != null && !protocol.tree().smallestOf(protocol.self()).contains(to)) {
        cache.counters().bytesAcrossZones += message.size();
      }
    }
  }

  /** The parent has put this member on record by a grant or a hand-off. */
  void onStamp(int parent, KeyState state, long stamp) {
    seen[parent] = stamp;
    state.setOnRecord(true);
  }

  /** The last stamp from that parent. */
  long seen(int parent) {
    return seen[parent];
  }

  // 1. B has nothing left of k and says so.  2. Its home puts B on record for a write of k.
  // 3. The notice arrives. Heeding it would hide B's new copy from the next write.
  static void onDrop(int child, KeyState state, long seen) {
    if (!state.crossed(child, seen)) {
      state.removeChild(child);
    }
  }

  long due() {
    return due;
  }

  /** Runs between handlers, when none holds a state that this may free. */
  void flush() {
    if (due != Long.MAX_VALUE && protocol.now() >= due) {
      pending.keySet().forEach(addressed::set);
    }
    for (int peer = addressed.nextSetBit(0); peer >= 0; peer = addressed.nextSetBit(peer + 1)) {
      sendDrops(peer);
      sendQuote(peer);
    }
    addressed.clear();
    if (pending.isEmpty()) {
      due = Long.MAX_VALUE;
    }
  }

  private void sendDrops(int parent) {
    List<Pending> drops = pending.isEmpty() ? null : pending.remove(parent);
    if (drops == null) {
      return;
    }
    for (Pending drop : drops) {
      KeyState state = drop.state;
      state.setNoticeQueued(false);
      if (state.isEmpty() && drop.directory.states.remove(state) && state.isOnRecord()) {
        state.setOnRecord(false);
        protocol
            .membership
            .links()
            .send(parent, new WalkMessages.Drop(drop.directory.id, state, seen[parent]));
      }
    }
  }

  private void sendQuote(int peer) {
    Directory directory = topics[peer] == 0 ? null : protocol.directories.get(topics[peer]);
    GroupCache cache = directory == null ? null : directory.cache;
    topics[peer] = 0;
    if (cache != null) {
      Store store = cache.store();
      int typicalBytes = (int) (store.bytes() / Math.max(1, store.entries()));
      Quote quote = cache.policy().quote(store.hasRoomFor(typicalBytes));
      if (quote != null) {
        protocol.membership.links().send(peer, new WalkMessages.Quoted(cache.id(), quote));
      }
    }
  }
}
