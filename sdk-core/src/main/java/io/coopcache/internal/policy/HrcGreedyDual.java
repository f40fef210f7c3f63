package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import org.jspecify.annotations.Nullable;

/**
 * Korupolu and Dahlin, section 2.3: GreedyDual whose victims pass up the cluster tree. A cluster
 * with no other copy takes a victim in place of its lowest copy, if the victim was used more
 * recently. That test is what lets a key that nobody reads leave the group.
 *
 * <p>The home picks the lowest copy from quotes, which may be old, so the taker tests again.
 */
final class HrcGreedyDual extends GreedyDual {
  private static final Quote FREE_ROOM = new Quote(-1, Float.POSITIVE_INFINITY);

  private final Arrival arrival = new Arrival();

  HrcGreedyDual(Room room) {
    super(room);
  }

  @Override
  void rankNew(Copy copy) {
    rankUsed(copy, 1);
    Victim victim = arrival.end(copy);
    if (victim != null) {
      copy.usedAt -= (int) victim.idle();
    }
  }

  @Override
  void rankUsed(Copy copy, int count) {
    super.rankUsed(copy, count);
    if (neighbours != null) {
      copy.usedAt = nowMillis();
    }
  }

  @Override
  public @Nullable Quote quote(boolean hasRoom) {
    Copy lowest = heap.lowest();
    if (hasRoom) {
      return FREE_ROOM;
    }
    return lowest == null ? null : new Quote((float) valueLeft(lowest), idle(lowest));
  }

  @Override
  public @Nullable Victim handOff(Copy evicted) {
    return arrival.displace(fullValue(evicted), 0, idle(evicted));
  }

  @Override
  public int taker(Victim victim, int[] cluster, boolean root) {
    int taker = NOBODY;
    Quote lowest = null;
    for (int member : cluster) {
      Quote quote = quoteOf(member);
      if (quote != null && (lowest == null || isLower(quote, lowest))) {
        lowest = quote;
        taker = member;
      }
    }
    return lowest != null && victim.idle() < lowest.idle() ? taker : NOBODY;
  }

  @Override
  public boolean takes(Victim victim, Copy copy, boolean hasRoom) {
    Copy lowest = heap.lowest();
    if (!hasRoom && (lowest == null || victim.idle() >= idle(lowest))) {
      return false;
    }
    arrival.begin(victim, copy);
    return true;
  }

  /** Costs come from a few distances, so values often tie. Then, as in one store, age decides. */
  private static boolean isLower(Quote a, Quote b) {
    return a.price() < b.price() || (a.price() == b.price() && a.idle() > b.idle());
  }

  /** A member that was never heard from is most likely idle. If not, it says so on refusing. */
  private @Nullable Quote quoteOf(int member) {
    if (neighbours == null || member == neighbours.self()) {
      return quote(hasRoom());
    }
    Quote heard = neighbours.quote(member);
    return heard == null ? FREE_ROOM : heard;
  }

  private float idle(Copy copy) {
    return (float) Integer.toUnsignedLong(nowMillis() - copy.usedAt);
  }

  /** Wraps after 49 days, which at worst makes one victim seem fresh. */
  private int nowMillis() {
    return neighbours == null ? 0 : (int) (neighbours.now() / 1_000_000);
  }
}
