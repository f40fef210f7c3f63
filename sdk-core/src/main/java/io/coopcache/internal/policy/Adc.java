package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.Room;
import java.util.IdentityHashMap;
import java.util.Objects;

/**
 * Kaiser, Tsui and Liu: adaptive distributed caching. Each stop of a walk keeps a copy only if the
 * key has come by three times, at shorter gaps than the worst copy there. The store is the paper's
 * cached table, and time is the count of requests that this member has seen.
 *
 * <p>A put, or a read while room is free, is kept without three requests, but goes first.
 */
final class Adc extends RankedPolicy {
  /** Puts the copies with fewer than three requests below all others, oldest first. */
  private static final double PROBATION = -0x1p52;

  private static final Bid KEEP = new Bid(1, 0);

  private final MappingTable mapping = new MappingTable();
  private final IdentityHashMap<Copy, Requests> cached = new IdentityHashMap<>();
  private double clock;

  Adc(Room room) {
    super(room);
  }

  @Override
  public void onView(Neighbours neighbours) {
    super.onView(neighbours);
    mapping.forgetHolders();
  }

  @Override
  public Bid onRequest(long keyHash, boolean own) {
    Requests row = takeRow(keyHash);
    if (own && row.countedAtHint) {
      row.countedAtHint = false;
    } else {
      row.add(1, ++clock);
    }
    file(row);
    return deservesCopy(row, own) ? KEEP : Bid.NONE;
  }

  @Override
  public float[] keepers(Walk walk) {
    return walk.where(stop -> walk.bids()[stop].isWilling());
  }

  /** A key that has earned a copy here takes the walk, since a hinted read leaves none. */
  @Override
  public int hint(long keyHash) {
    Requests row = mapping.get(keyHash);
    if (row == null) {
      return NOBODY;
    }
    mapping.remove(keyHash);
    row.add(1, ++clock);
    row.countedAtHint = true;
    file(row);
    return deservesCopy(row, true) ? NOBODY : row.holder;
  }

  @Override
  public void onLocated(long keyHash, int holder) {
    Requests row = mapping.get(keyHash);
    if (row != null) {
      row.holder = holder;
    }
  }

  @Override
  public void onWrite(long keyHash) {
    onLocated(keyHash, NOBODY);
  }

  @Override
  void rankNew(Copy copy) {
    Requests row = takeRow(copy.keyHash());
    row.holder = NOBODY;
    // Alone, a new copy is the only sign of a miss.
    if (neighbours == null || row.count() == 0) {
      row.add(1, ++clock);
    }
    cached.put(copy, row);
    copy.rank = rank(row);
  }

  @Override
  void rankUsed(Copy copy, int count) {
    Requests row = Objects.requireNonNull(cached.get(copy));
    clock += count;
    row.add(count, clock);
    copy.rank = rank(row);
  }

  @Override
  public void onRemove(Copy copy, boolean evicted) {
    super.onRemove(copy, evicted);
    file(Objects.requireNonNull(cached.remove(copy)));
  }

  /** How many keys are remembered beside those held. */
  int rows() {
    return mapping.size();
  }

  /** Selective caching (section 2.2.1) and the noisy-hit rule (section 3.3). */
  private boolean deservesCopy(Requests row, boolean own) {
    if (hasRoom()) {
      return own || row.count() == Requests.KEPT;
    }
    Copy worst = heap.lowest();
    return row.count() == Requests.KEPT && worst != null && rank(row) > worst.rank;
  }

  private static double rank(Requests row) {
    return row.count() == Requests.KEPT ? MappingTable.standing(row) : PROBATION + row.last();
  }

  private Requests takeRow(long keyHash) {
    Requests row = mapping.remove(keyHash);
    return row != null ? row : new Requests(keyHash, clock);
  }

  private void file(Requests row) {
    mapping.put(row, RecentRequests.limit(entries()));
  }
}
