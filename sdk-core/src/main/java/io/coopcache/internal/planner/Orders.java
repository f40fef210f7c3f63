package io.coopcache.internal.planner;

import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.List;

/**
 * One member's part in a plan.
 *
 * @param ids the keys to hold, the most valuable first
 * @param missCost the mean cost of a read that finds no copy
 * @param expectedCost the mean cost of a read here, while demand stays as it was
 */
record Orders(List<Integer> ids, List<Errand> errands, float missCost, float expectedCost) {
  /** Plans name keys by id, so whoever has or loads a key tells its planned holder the bytes. */
  record Errand(int id, int member) {}

  int size() {
    return 16 + Integer.BYTES * ids.size() + (Integer.BYTES + 1) * errands.size();
  }

  void write(WireOut out) {
    out.writeList(ids, out::writeFixedInt);
    out.writeList(
        errands,
        errand -> {
          out.writeFixedInt(errand.id());
          out.writeNumber(errand.member());
        });
    out.writeFloat(missCost);
    out.writeFloat(expectedCost);
  }

  static Orders read(WireIn in) {
    return new Orders(
        in.readList(WireIn::readFixedInt),
        in.readList(each -> new Errand(each.readFixedInt(), each.readInt())),
        in.readFloat(),
        in.readFloat());
  }
}
