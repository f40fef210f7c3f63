package io.coopcache.internal.planner;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import io.coopcache.internal.protocol.HeldCopy;
import io.coopcache.internal.store.Store;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@link Orders} that a member follows in one range, and the copies that it pins for them. */
final class Assignment {
  static final int UNPLANNED = -1;

  final Alarm alarm;
  private final Store store;

  // In step with each other, by ascending id.
  private final int[] ids;
  private final int[] ranks;
  private final @Nullable HeldCopy[] pinned;

  private final ListMultimap<Integer, Integer> errands =
      MultimapBuilder.hashKeys().arrayListValues(1).build();

  Assignment(Orders orders, Store store) {
    this.store = store;
    alarm = new Alarm(orders.missCost(), orders.expectedCost());
    ids = orders.ids().stream().mapToInt(id -> id).sorted().toArray();
    ranks = new int[ids.length];
    pinned = new HeldCopy[ids.length];
    for (int rank = 0; rank < ids.length; rank++) {
      ranks[Arrays.binarySearch(ids, orders.ids().get(rank))] = rank;
    }
    orders.errands().forEach(errand -> errands.put(errand.id(), errand.member()));
  }

  /** 0 for the most valuable key of this member's. */
  int rank(int id) {
    int index = Arrays.binarySearch(ids, id);
    return index < 0 ? UNPLANNED : ranks[index];
  }

  /** Whether this member should hold the key, or have it at hand for another. */
  boolean wants(int id) {
    return rank(id) != UNPLANNED || errands.containsKey(id);
  }

  /** Pins a live copy if it is planned. Returns the members that are to be offered its key. */
  List<Integer> onCopy(HeldCopy copy) {
    int id = Ranges.idOf(copy.keyHash());
    int index = Arrays.binarySearch(ids, id);
    if (index >= 0) {
      unpin(index);
      pinned[index] = copy;
      store.pin(copy);
    }
    return errands.removeAll(id);
  }

  /** Leaves the copies to the policy, but for those that {@code next} plans too. */
  void release(@Nullable Assignment next) {
    for (int index = 0; index < ids.length; index++) {
      HeldCopy copy = pinned[index];
      int kept = next == null ? -1 : Arrays.binarySearch(next.ids, ids[index]);
      if (next != null && kept >= 0) {
        next.pinned[kept] = copy;
      } else {
        unpin(index);
      }
    }
  }

  private void unpin(int index) {
    HeldCopy copy = pinned[index];
    if (copy != null) {
      store.unpin(copy);
    }
  }
}
