package io.coopcache.internal.protocol;

import io.coopcache.internal.policy.Policy;
import io.coopcache.internal.policy.Victim;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A closing member gives its copies, most valuable first, to the nearest peers with room. */
final class HandOver extends Operation {
  /** Copies on their way at once, which keeps the links free for reads. */
  private static final int WINDOW = 128;

  private static final int WINDOW_BYTES = 1 << 20;

  private final GroupCache cache;
  private final Runnable done;
  private final Map<Integer, long[]> free = new LinkedHashMap<>();
  private Iterator<HeldCopy> copies = Collections.emptyIterator();
  private int unanswered;
  private int onTheWay;

  HandOver(GroupCache cache, Runnable done) {
    super(cache.protocol);
    this.cache = cache;
    this.done = done;
  }

  @Override
  long patience() {
    return protocol.timing.lease();
  }

  @Override
  void begin() {
    cache.handingOver = true;
    free.clear();
    unanswered = 0;
    onTheWay = 0;
    for (int member = 0; member < protocol.view().size() && cache.store().entries() > 0; member++) {
      if (member != protocol.self() && cache.neighbours.isOpen(member)) {
        unanswered++;
        protocol.send(member, new HandOffMessages.AskRoom(id, cache.id()));
      }
    }
    if (unanswered == 0) {
      finish();
    }
  }

  @Override
  void onReply(int from, Reply reply) {
    if (reply instanceof HandOffMessages.FreeRoom room) {
      free.put(from, new long[] {room.entries(), room.bytes()});
      if (--unanswered == 0) {
        cache.store().catchUp();
        List<HeldCopy> ranked = cache.copies();
        ranked.sort(Comparator.<HeldCopy>comparingDouble(cache.policy()::handOverOrder).reversed());
        copies = ranked.iterator();
        sendMore();
      }
    } else if (--onTheWay == 0) {
      sendMore();
    }
  }

  private void sendMore() {
    for (long bytes = 0; onTheWay < WINDOW && bytes < WINDOW_BYTES && copies.hasNext(); ) {
      HeldCopy copy = copies.next();
      Object held = copy.value;
      int taker = held == null ? Policy.NOBODY : reserve(copy.bytes);
      if (held != null && taker != Policy.NOBODY) {
        KeyState state = cache.directory.state(copy.key);
        cache.holdings.retire(state);
        Victim victim = new Victim(0, copy.rate, 0, 0);
        protocol.handOffs.start(
            cache,
            state,
            copy.toValue(held),
            new HandOffMessages.Parcel(
                protocol.self(), victim, copy.cost, cache.directory.clears, id),
            taker);
        onTheWay++;
        bytes += copy.bytes;
      }
    }
    if (onTheWay == 0) {
      finish();
    }
  }

  private int reserve(int bytes) {
    int nearest = Policy.NOBODY;
    for (Map.Entry<Integer, long[]> peer : free.entrySet()) {
      boolean fits = peer.getValue()[0] > 0 && peer.getValue()[1] >= bytes;
      if (fits && (nearest == Policy.NOBODY || distance(peer.getKey()) < distance(nearest))) {
        nearest = peer.getKey();
      }
    }
    long[] room = free.get(nearest);
    if (room != null) {
      room[0]--;
      room[1] -= bytes;
    }
    return nearest;
  }

  private float distance(int member) {
    return protocol.distance(protocol.self(), member);
  }

  private void finish() {
    end();
    done.run();
  }

  @Override
  void fail(String why) {
    done.run();
  }

  static void onAskRoom(Protocol protocol, int from, HandOffMessages.AskRoom request) {
    GroupCache cache = protocol.directory(request.cache()).cache;
    long entries = 0;
    long bytes = 0;
    if (cache != null && !cache.handingOver) {
      entries = cache.store().room().maxEntries() - cache.store().entries();
      bytes = cache.store().room().maxBytes() - cache.store().bytes();
    }
    protocol.send(from, new HandOffMessages.FreeRoom(request.operation(), entries, bytes));
  }
}
