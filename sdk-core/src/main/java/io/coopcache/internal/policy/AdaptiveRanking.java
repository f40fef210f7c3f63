package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Ranking;
import io.coopcache.internal.store.Room;
import org.jspecify.annotations.Nullable;

/**
 * Ranks a copy by the time that it is expected to save: the {@link Forecast} of its requests, times
 * the cost of a miss, for each slot or byte that it takes.
 */
class AdaptiveRanking implements Ranking {
  /** Alone, an eviction is on the path of a put. In a group it is small beside the messages. */
  private static final int SAMPLES_ALONE = 4;

  private static final int SAMPLES_IN_GROUP = 32;
  private static final int SAMPLES_FOR_PRICE = 4;

  /** So that copies which cost nothing are still ranked by their rates. */
  private static final float MIN_COST_MILLIS = 0.01f;

  /** Under a byte bound some room is always left over. Less than this share is not on offer. */
  private static final float SLACK = 0.125f;

  final Room room;
  private final SampledCopies copies = new SampledCopies(this::worth);
  private @Nullable Forecast forecast;
  private boolean inGroup;
  private long bytes;

  AdaptiveRanking(Room room) {
    this.room = room;
  }

  @Override
  public void onAdd(Copy copy) {
    forecast().onMissAndAdd(copy);
    add(copy);
  }

  @Override
  public final void onHits(Copy copy, int count) {
    // Hits that are reported together fell in one tick, which makes them one burst.
    forecast().onHit(copy);
  }

  @Override
  public final void onRemove(Copy copy, boolean evicted) {
    copies.remove(copy);
    bytes -= copy.bytes;
    forecast().onRemove(copy, evicted);
  }

  @Override
  public final @Nullable Copy victim() {
    return copies.lowest(inGroup ? SAMPLES_IN_GROUP : SAMPLES_ALONE);
  }

  @Override
  public final void onSetAside(Copy copy) {
    copies.remove(copy);
  }

  @Override
  public final void onTakeBack(Copy copy) {
    copies.add(copy);
  }

  /** From now on misses are reported one by one, and more of them are remembered. */
  final void joinGroup() {
    if (!inGroup) {
      inGroup = true;
      forecast = null;
    }
  }

  final Forecast forecast() {
    if (forecast == null) {
      forecast = new Forecast(copies.all(), room.maxEntries(), inGroup);
    }
    return forecast;
  }

  /** Adds a copy that the forecast has started. */
  final void add(Copy copy) {
    copy.rank = weight(copy.cost, copy.bytes);
    bytes += copy.bytes;
    copies.add(copy);
  }

  /** Milliseconds saved in each tick, for each slot or byte. */
  final float worth(Copy copy) {
    return forecast().rate(copy) * (float) copy.rank;
  }

  final float weight(float cost, int copyBytes) {
    return Math.max(cost, MIN_COST_MILLIS) / room.sizeOf(copyBytes);
  }

  /** The worth of what one more copy would displace. */
  final float price() {
    if (forecast().held() < room.maxEntries() && bytes < room.maxBytes() * (1 - SLACK)) {
      return 0;
    }
    Copy lowest = copies.lowest(SAMPLES_FOR_PRICE);
    return lowest == null ? Float.POSITIVE_INFINITY : worth(lowest);
  }
}
