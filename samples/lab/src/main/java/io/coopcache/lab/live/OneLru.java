package io.coopcache.lab.live;

import com.google.common.math.LongMath;
import io.coopcache.internal.store.Room;
import io.coopcache.lab.workload.Request.Op;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts the loads of one LRU cache that has the room of a whole group. */
final class OneLru {
  private final Map<Integer, Integer> sizes = new LinkedHashMap<>(16, 0.75f, true);
  private final Room room;
  private final long capacity;
  private long used;
  private long loads;

  OneLru(Room room, int members) {
    this.room = room;
    this.capacity =
        LongMath.saturatedMultiply(
            room.countsBytes() ? room.maxBytes() : room.maxEntries(), members);
  }

  void serve(Order order) {
    if (order.op() == Op.GET) {
      if (sizes.get(order.key()) != null) {
        return;
      }
      loads++;
    }
    Integer replaced = sizes.remove(order.key());
    used -= replaced == null ? 0 : replaced;
    int size = room.sizeOf(order.size());
    if (order.op() != Op.REMOVE && size <= capacity) {
      sizes.put(order.key(), size);
      used += size;
      for (Iterator<Integer> oldest = sizes.values().iterator(); used > capacity; oldest.remove()) {
        used -= oldest.next();
      }
    }
  }

  long loads() {
    return loads;
  }
}
