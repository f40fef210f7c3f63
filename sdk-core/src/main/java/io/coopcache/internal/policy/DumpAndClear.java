package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Zhang and Wu: dump and clear. A victim goes to the member of the {@link Overlay} where room for
 * it costs the least, and may displace cheaper copies there, which are dumped in turn. The protocol
 * carries the GET_H search; this class answers it.
 *
 * <p>Each member has its own {@code L}, so utilities travel and compare as {@code H - L}.
 */
final class DumpAndClear extends Gdsf {
  /** Bounds CALC_H. A victim that would displace more copies than this is refused. */
  private static final int MAX_CLEARED = 64;

  private final Arrival arrival = new Arrival();

  /** The copies that CALC_H chose to give up for the arriving victim. */
  private final List<Copy> clearing = new ArrayList<>();

  /** The copy last put or read in. No dump clears it, or a put could fall to its own cascade. */
  private @Nullable Copy newest;

  private int[] adjacent = {};
  private double evictedUtility;

  DumpAndClear(Room room) {
    super(room);
  }

  @Override
  public void onView(Neighbours neighbours) {
    super.onView(neighbours);
    adjacent = Overlay.adjacent(neighbours);
  }

  /** Equation 1. */
  @Override
  double fullValue(Copy copy) {
    double log2Size = Math.log(room.sizeOf(copy.bytes)) / Math.log(2);
    return copy.rate * costOf(copy) / Math.max(1, log2Size);
  }

  @Override
  void rankNew(Copy copy) {
    super.rankNew(copy);
    clearing.clear();
    Victim victim = arrival.end(copy);
    if (victim == null) {
      newest = copy;
    } else {
      copy.rate = victim.rate();
      copy.rank = threshold + victim.worth();
    }
  }

  @Override
  public @Nullable Copy victim() {
    return clearing.isEmpty() ? heap.lowest() : clearing.get(0);
  }

  @Override
  public void onRemove(Copy copy, boolean evicted) {
    evictedUtility = valueLeft(copy);
    clearing.remove(copy);
    super.onRemove(copy, evicted);
  }

  @Override
  public void onSetAside(Copy copy) {
    clearing.remove(copy);
    super.onSetAside(copy);
  }

  @Override
  public @Nullable Victim handOff(Copy evicted) {
    return arrival.displace(evictedUtility, evicted.rate, 0);
  }

  @Override
  public boolean takes(Victim victim, Copy copy, boolean hasRoom) {
    List<Copy> cleared = new ArrayList<>();
    if (Float.isInfinite(calcH(victim, copy.bytes, cleared))) {
      return false;
    }
    clearing.clear();
    clearing.addAll(cleared);
    arrival.begin(victim, copy);
    return true;
  }

  @Override
  public int[] overlay() {
    return adjacent;
  }

  @Override
  public float roomCost(Victim victim, int bytes) {
    return calcH(victim, bytes, new ArrayList<>());
  }

  /** The utility of the copies that would go, which it adds to {@code cleared}, or infinity. */
  private float calcH(Victim victim, int bytes, List<Copy> cleared) {
    long spareBytes = freeBytes() - bytes;
    long spareEntries = freeEntries() - 1;
    if (spareBytes >= 0 && spareEntries >= 0) {
      return 0;
    }
    Iterator<Copy> lowestFirst = heap.ascending();
    while (spareBytes < 0 || spareEntries < 0) {
      if (!lowestFirst.hasNext() || cleared.size() == MAX_CLEARED) {
        return Float.POSITIVE_INFINITY;
      }
      Copy copy = lowestFirst.next();
      if (copy != newest) {
        cleared.add(copy);
        spareBytes += copy.bytes;
        spareEntries++;
      }
    }
    double cost = 0;
    for (int i = cleared.size() - 1; i >= 0; i--) {
      Copy copy = cleared.get(i);
      if (copy.bytes <= spareBytes && spareEntries > 0) {
        cleared.remove(i);
        spareBytes -= copy.bytes;
        spareEntries--;
      } else {
        cost += valueLeft(copy);
      }
    }
    return (float) cost < victim.worth() ? (float) cost : Float.POSITIVE_INFINITY;
  }
}
