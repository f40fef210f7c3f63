package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Li, Chan, Wang, Chen and Lu: en-route placement. Each stop of a walk bids its rate for the key,
 * {@code K / (t - t_K)}, and the access cost of the copy that it would give up. {@link
 * PathPlacement} then picks the stops that keep a copy.
 */
final class EnRoute extends RankedPolicy {
  /** Rates fall as time passes, so each request brings this many ranks up to date, in turn. */
  private static final int AGED_PER_REQUEST = 2;

  /** Keeps a rate finite when the clock has not moved between requests. */
  private static final double MIN_SPAN_MILLIS = 0.001;

  private final RecentRequests passing = new RecentRequests();
  private final IdentityHashMap<Copy, Requests> held = new IdentityHashMap<>();

  /** A key that has no row has had no request since then. */
  private double horizon;

  /** The clock of a cache that is alone. In a group, rates must compare across members. */
  private double requests;

  private int nextAged;

  EnRoute(Room room) {
    super(room);
  }

  @Override
  public void onView(Neighbours neighbours) {
    if (this.neighbours == null) {
      horizon = neighbours.now() / 1e6;
    }
    super.onView(neighbours);
  }

  @Override
  public Bid onRequest(long keyHash, boolean own) {
    Requests row = takeRow(keyHash);
    row.add(1, now());
    file(row);
    Copy lowest = victim();
    double price = hasRoom() ? 0 : lowest == null ? Double.POSITIVE_INFINITY : accessCost(lowest);
    return new Bid((float) rate(row), (float) price);
  }

  @Override
  public float[] keepers(Walk walk) {
    Neighbours view = Objects.requireNonNull(neighbours);
    Bid[] bids = walk.bids().clone();
    for (int stop = 0; stop < bids.length; stop++) {
      bids[stop] =
          new Bid(bids[stop].rate(), bids[stop].price() * (float) room.sizeOf(walk.bytes()));
    }
    return PathPlacement.solve(bids, (stop, at) -> distance(view, walk, stop, at));
  }

  @Override
  void rankNew(Copy copy) {
    Requests row = takeRow(copy.keyHash());
    held.put(copy, row);
    // Alone, a new copy is the only sign of a miss.
    if (neighbours == null || row.count() == 0) {
      rankUsed(copy, 1);
    } else {
      copy.rank = accessCost(copy);
    }
  }

  @Override
  void rankUsed(Copy copy, int count) {
    requests += count;
    rowOf(copy).add(count, now());
    copy.rank = accessCost(copy);
  }

  @Override
  public void onRemove(Copy copy, boolean evicted) {
    super.onRemove(copy, evicted);
    file(Objects.requireNonNull(held.remove(copy)));
  }

  @Override
  public @Nullable Copy victim() {
    for (int i = 0; i < AGED_PER_REQUEST && heap.size() > 0; i++) {
      nextAged = (nextAged + 1) % heap.size();
      Copy copy = heap.at(nextAged);
      copy.rank = accessCost(copy);
      heap.update(copy);
    }
    return heap.lowest();
  }

  /** How many keys are remembered beside those held. */
  int rows() {
    return passing.size();
  }

  /** A request goes up stop by stop, and its answer comes straight back. */
  private static double distance(Neighbours view, Walk walk, int stop, int at) {
    int[] members = walk.members();
    int top = Math.min(at, members.length - 1);
    double roundTrips = 0;
    for (int hop = stop; hop < top; hop++) {
      roundTrips += view.distance(members[hop], members[hop + 1]);
    }
    if (at == top || walk.source() == NOBODY) {
      roundTrips += view.distance(members[top], members[stop]);
      return roundTrips / 2 + (at == top ? 0 : walk.loadCost());
    }
    roundTrips += view.distance(members[top], walk.source());
    return (roundTrips + view.distance(walk.source(), members[stop])) / 2;
  }

  /** Equation 1, for each unit of room. */
  private double accessCost(Copy copy) {
    return rate(rowOf(copy)) * costOf(copy) / room.sizeOf(copy.bytes);
  }

  private double rate(Requests row) {
    return row.count() / Math.max(MIN_SPAN_MILLIS, now() - row.third());
  }

  private double now() {
    return neighbours == null ? requests : neighbours.now() / 1e6;
  }

  private Requests rowOf(Copy copy) {
    return Objects.requireNonNull(held.get(copy));
  }

  private Requests takeRow(long keyHash) {
    Requests row = passing.remove(keyHash);
    return row != null ? row : new Requests(keyHash, horizon);
  }

  private void file(Requests row) {
    Requests dropped = passing.put(row, RecentRequests.limit(entries()));
    if (dropped != null) {
      horizon = Math.max(horizon, dropped.last());
    }
  }
}
