package io.coopcache.internal.placement;

import com.google.common.primitives.Floats;
import com.google.common.primitives.Longs;

/** The bids that stand for one member's room, as a heap with the lowest at index 0. */
final class Bids {
  private float[] amounts = {};

  /** The key and the stake of each bid. */
  private long[] bidders = {};

  private int count;

  void add(float amount, int key, int stake) {
    amounts = Floats.ensureCapacity(amounts, count + 1, count);
    bidders = Longs.ensureCapacity(bidders, count + 1, count);
    int at = count++;
    while (at > 0 && amount < amounts[(at - 1) / 2]) {
      move((at - 1) / 2, at);
      at = (at - 1) / 2;
    }
    amounts[at] = amount;
    bidders[at] = (long) key << Integer.SIZE | stake;
  }

  void removeLowest() {
    count--;
    int at = 0;
    for (int child = 1; child < count; child = 2 * at + 1) {
      if (child + 1 < count && amounts[child + 1] < amounts[child]) {
        child++;
      }
      if (amounts[child] >= amounts[count]) {
        break;
      }
      move(child, at);
      at = child;
    }
    move(count, at);
  }

  int count() {
    return count;
  }

  float amount(int index) {
    return amounts[index];
  }

  int key(int index) {
    return (int) (bidders[index] >>> Integer.SIZE);
  }

  int stake(int index) {
    return (int) bidders[index];
  }

  private void move(int from, int to) {
    amounts[to] = amounts[from];
    bidders[to] = bidders[from];
  }
}
