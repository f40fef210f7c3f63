package io.coopcache.internal.placement;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.BitSet;

/** The paper's tentative placement Q: copies with their benefits. A dropped one keeps its index. */
final class Items {
  private final BitSet dropped = new BitSet();
  private int[] keys = {};
  private int[] members = {};
  private double[] benefits = {};
  private int count;

  void add(int key, int member, double benefit) {
    keys = Ints.ensureCapacity(keys, count + 1, count);
    members = Ints.ensureCapacity(members, count + 1, count);
    benefits = Doubles.ensureCapacity(benefits, count + 1, count);
    keys[count] = key;
    members[count] = member;
    benefits[count++] = benefit;
  }

  void addKept(Items other) {
    for (int item = 0; item < other.count; item++) {
      if (!other.isDropped(item)) {
        add(other.keys[item], other.members[item], other.benefits[item]);
      }
    }
  }

  int count() {
    return count;
  }

  int key(int item) {
    return keys[item];
  }

  int member(int item) {
    return members[item];
  }

  double benefit(int item) {
    return benefits[item];
  }

  void raise(int item, double benefit) {
    benefits[item] += benefit;
  }

  boolean isDropped(int item) {
    return dropped.get(item);
  }

  void setDropped(int item, boolean isDropped) {
    dropped.set(item, isDropped);
  }
}
