package io.coopcache.internal.planner;

import io.coopcache.internal.store.Room;
import io.coopcache.internal.wire.MalformedException;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.List;

/**
 * What one member reports of one range when a window ends.
 *
 * @param room for the whole cache; none if the member takes no part
 * @param entries the copies that it holds in all ranges
 * @param weight how many reads each counted one stands for
 * @param peerCost what the counted reads that peers answered cost in all
 * @param held the ids of its copies in this range
 */
record Summary(
    int member,
    Room room,
    long entries,
    float weight,
    float peerCost,
    List<Row> rows,
    List<Integer> held) {
  private static final int ROW_BYTES = 17;

  /**
   * One key.
   *
   * @param history the decayed reads of earlier windows; the other counts are this window's
   * @param bytes 0 if the member has seen no value
   */
  record Row(int id, float history, int reads, int misses, int writes, float loadCost, int bytes) {
    void write(WireOut out) {
      out.writeFixedInt(id);
      out.writeFloat(history);
      out.writeNumber(reads);
      out.writeNumber(misses);
      out.writeNumber(writes);
      out.writeFloat(loadCost);
      out.writeNumber(bytes);
    }

    static Row read(WireIn in) {
      return new Row(
          in.readFixedInt(),
          readAmount(in),
          in.readInt(),
          in.readInt(),
          in.readInt(),
          readAmount(in),
          in.readInt());
    }
  }

  static Summary absent(int member) {
    return new Summary(member, Room.ofEntries(0), 0, 1, 0, List.of(), List.of());
  }

  int size() {
    return 32 + ROW_BYTES * rows.size() + Integer.BYTES * held.size();
  }

  void write(WireOut out) {
    out.writeNumber(member);
    out.writeNumber(room.maxEntries());
    out.writeNumber(room.maxBytes());
    out.writeNumber(entries);
    out.writeFloat(weight);
    out.writeFloat(peerCost);
    out.writeList(rows, row -> row.write(out));
    out.writeList(held, out::writeFixedInt);
  }

  static Summary read(WireIn in) {
    return new Summary(
        in.readInt(),
        new Room(in.readNumber(), in.readNumber()),
        in.readNumber(),
        readAmount(in),
        readAmount(in),
        in.readList(Row::read),
        in.readList(WireIn::readFixedInt));
  }

  private static float readAmount(WireIn in) {
    float amount = in.readFloat();
    if (amount < 0 || !Float.isFinite(amount)) {
      throw new MalformedException("Not a count or a cost: " + amount);
    }
    return amount;
  }
}
