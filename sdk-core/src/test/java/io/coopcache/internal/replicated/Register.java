package io.coopcache.internal.replicated;

import java.util.ArrayList;
import java.util.List;

/**
 * Holds the reads of one key to its writes, which the key's lock puts in order. Unlike in other
 * caches, a miss needs a reason: a removal or a clear that is not known to be outdated.
 */
final class Register {
  /** A write, a removal if {@code value} is null, or a clear. It never ends unless it succeeds. */
  static final class Change {
    final String value;
    final long start;
    long end = Long.MAX_VALUE;

    Change(String value, long start) {
      this.value = value;
      this.start = start;
    }
  }

  private final List<Change> writes = new ArrayList<>(List.of(new Change(null, 0)));
  private final List<Change> clears;
  private int floor;

  Register(List<Change> clears) {
    this.clears = clears;
  }

  /** The oldest write that a read which starts now may see. */
  int floor() {
    return floor;
  }

  Change begin(String value, long start) {
    writes.add(new Change(value, start));
    return writes.get(writes.size() - 1);
  }

  void end(Change write, long now) {
    write.end = now;
    floor = Math.max(floor, writes.lastIndexOf(write));
  }

  void onRead(String value, int floorAtStart, long start) {
    for (int i = floorAtStart; i < writes.size(); i++) {
      Change write = writes.get(i);
      boolean explains =
          value == null
              ? write.value == null || clears.stream().anyMatch(clear -> clear.end >= write.start)
              : value.equals(write.value)
                  && clears.stream().noneMatch(c -> write.end < c.start && c.end < start);
      if (explains) {
        floor = Math.max(floor, i);
        return;
      }
    }
    throw new AssertionError("Read " + value + " after " + writes.get(floorAtStart).value);
  }
}
