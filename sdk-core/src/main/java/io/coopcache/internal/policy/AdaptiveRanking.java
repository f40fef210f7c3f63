package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Ranking;
import io.coopcache.internal.store.Room;
import java.util.function.Predicate;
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

  /** Room that an eviction left over is not free either, for this many ticks for each copy. */
  private static final int TICKS_UNTIL_FREE = 4;

  /** An object that takes the whole room displaces copies worth this much more than the lowest. */
  private static final float BULK_SURCHARGE = 16;

  final Room room;
  private final SampledCopies copies = new SampledCopies(this::worth);
  private final Predicate<Copy> isHopeless = this::isHopeless;
  private @Nullable Forecast forecast;
  private boolean inGroup;
  private long bytes;
  private boolean hasEvicted;
  private int evictedAt;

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
    if (evicted) {
      hasEvicted = true;
      evictedAt = forecast().now();
    }
  }

  @Override
  public final @Nullable Copy victim() {
    return copies.lowest(inGroup ? SAMPLES_IN_GROUP : SAMPLES_ALONE, isHopeless);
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
    bytes += copy.bytes;
    copies.add(copy);
  }

  /** Milliseconds saved in each tick, for each slot or byte. */
  final float worth(Copy copy) {
    return forecast().rate(copy) * weight(copy.cost, copy.bytes);
  }

  final float weight(float cost, int copyBytes) {
    return Math.max(cost, MIN_COST_MILLIS) / room.sizeOf(copyBytes);
  }

  /** The worth of what one more copy would displace. */
  final float price() {
    Copy lowest = hasFreeRoom() ? null : copies.lowest(SAMPLES_FOR_PRICE, isHopeless);
    return lowest == null ? 0 : worth(lowest);
  }

  /** What a copy of this size must be worth, where the lowest is worth {@code price}. */
  final float priceFor(int copyBytes, float price) {
    return price * (1 + BULK_SURCHARGE * copyBytes / room.maxBytes());
  }

  /** In a group even a rare request may matter, since copies differ so much in cost. */
  private boolean isHopeless(Copy copy) {
    return !inGroup && forecast().isHopeless(copy);
  }

  private boolean hasFreeRoom() {
    long held = forecast().held();
    long sinceEviction = Integer.toUnsignedLong(forecast().now() - evictedAt);
    return held < room.maxEntries()
        && bytes < room.maxBytes() * (1 - SLACK)
        && (!hasEvicted || sinceEviction >= TICKS_UNTIL_FREE * held);
  }
}
