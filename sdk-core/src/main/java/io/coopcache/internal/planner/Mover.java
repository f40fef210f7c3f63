package io.coopcache.internal.planner;

import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.protocol.Read;
import io.coopcache.internal.protocol.Value;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/**
 * Fetches planned copies from peers, the most valuable first, within one budget for all of this
 * member's caches. A move is an ordinary fetch, so the protocol keeps it coherent.
 */
final class Mover {
  static final int BYTES_PER_SECOND = 4 << 20;
  static final int BURST_BYTES = 256 << 10;
  static final int MAX_UNDER_WAY = 4;

  /** What a move's messages count against the budget, beside its value. */
  private static final int OVERHEAD_BYTES = 512;

  /** Further moves are left to the next round. */
  private static final int MAX_WAITING = 65_536;

  private final Protocol protocol;
  private final PriorityQueue<Move> waiting =
      new PriorityQueue<>(Comparator.comparingInt(Move::rank));
  private int underWay;
  private boolean stepping;
  private double allowance = BURST_BYTES;
  private long allowedAt;

  private record Move(GroupCache cache, Key key, int rank, BooleanSupplier wanted) {}

  Mover(Protocol protocol) {
    this.protocol = protocol;
  }

  /** The move is dropped if it is no longer {@code wanted} when its turn comes. */
  void add(GroupCache cache, Key key, int rank, BooleanSupplier wanted) {
    if (waiting.size() < MAX_WAITING) {
      waiting.add(new Move(cache, key, rank, wanted));
    }
  }

  /** Starts as many moves as the budget allows. */
  void step() {
    if (stepping || waiting.isEmpty() || !protocol.isServing()) {
      return;
    }
    long now = protocol.now();
    allowance = Math.min(BURST_BYTES, allowance + (now - allowedAt) / 1e9 * BYTES_PER_SECOND);
    allowedAt = now;
    stepping = true;
    try {
      while (allowance > 0 && underWay < MAX_UNDER_WAY && !waiting.isEmpty()) {
        Move move = waiting.remove();
        if (move.wanted().getAsBoolean() && move.cache().peek(move.key()) == null) {
          underWay++;
          move.cache().pull(move.key(), this::onArrival);
        }
      }
    } finally {
      stepping = false;
    }
  }

  private void onArrival(Read read) {
    Value value = read.value();
    allowance -= OVERHEAD_BYTES + (value == null ? 0L : value.bytes());
    underWay--;
    protocol.later(this::step);
  }
}
