package io.coopcache.internal.planner;

import io.coopcache.internal.placement.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * One member's reads of one range: for each key a decayed count from earlier windows, and what
 * happened in this one. Once the table is full it stops counting, and the part of the window that
 * it saw stands for the whole.
 */
final class Frequencies {
  /** At 26 bytes a row, about 100 KB. */
  static final int MAX_ROWS = 4096;

  /** Keeps the counts within a {@code char}. */
  private static final int MAX_COUNTED = 60_000;

  private static final int FIRST_ROWS = 64;
  private static final int NONE = -1;

  /** What is left of a count after one more window. */
  private static final float DECAY = 0.95f;

  /** A key whose count has fallen below this is forgotten. */
  private static final float LEAST_HISTORY = 0.1f;

  private final int maxRows;
  private int[] ids = {};
  private float[] histories = {};
  private char[] reads = {};
  private char[] misses = {};
  private char[] writes = {};
  private float[] loadCosts = {};
  private int[] sizes = {};
  private int rows;

  /** Open addressing: a row plus one, or 0 where there is none. */
  private char[] index = new char[1];

  /** Rows whose last read found nothing, so that their next write is a load by the application. */
  private final BitSet missed = new BitSet();

  private boolean full;
  private int counted;
  private long countedReads;
  private long allReads;
  private double peerCost;

  Frequencies(int maxRows) {
    this.maxRows = maxRows;
  }

  /** Reads that a copy answered, here or at a peer, for {@code cost} each. */
  void onFound(int id, int count, float cost, int bytes, float loadCost) {
    int row = read(id, count);
    if (row != NONE) {
      peerCost += (double) count * cost;
      describe(row, bytes, loadCost);
    }
  }

  /** A read found no copy. {@link #onWrite} tells of the value, if one follows. */
  void onMiss(int id) {
    int row = read(id, 1);
    if (row != NONE) {
      misses[row]++;
      missed.set(row);
    }
  }

  /** This member loaded, wrote or removed the key, or its copy expired. No bytes: no value. */
  void onWrite(int id, int bytes, float loadCost) {
    int row = count(id, 1);
    if (row == NONE) {
      return;
    }
    if (!missed.get(row)) {
      writes[row]++;
    }
    missed.clear(row);
    describe(row, bytes, loadCost);
  }

  /** How many reads each counted one stands for. */
  float weight() {
    return countedReads == 0 ? 1 : (float) allReads / (float) countedReads;
  }

  float peerCost() {
    return (float) peerCost;
  }

  List<Summary.Row> rows() {
    List<Summary.Row> all = new ArrayList<>(rows);
    for (int row = 0; row < rows; row++) {
      all.add(
          new Summary.Row(
              ids[row],
              histories[row],
              reads[row],
              misses[row],
              writes[row],
              loadCosts[row],
              sizes[row]));
    }
    return all;
  }

  /** Adds the window to the history, and leaves half of the table free for the next. */
  void endWindow() {
    float weight = weight();
    Order order = new Order();
    for (int row = 0; row < rows; row++) {
      histories[row] = DECAY * histories[row] + weight * reads[row];
      if (histories[row] >= LEAST_HISTORY) {
        order.add(row, histories[row]);
      }
    }
    int[] best = order.highestFirst();
    rows = Math.min(best.length, maxRows / 2);
    Arrays.sort(best, 0, rows);
    for (int row = 0; row < rows; row++) {
      ids[row] = ids[best[row]];
      histories[row] = histories[best[row]];
      loadCosts[row] = loadCosts[best[row]];
      sizes[row] = sizes[best[row]];
    }
    Arrays.fill(reads, (char) 0);
    Arrays.fill(misses, (char) 0);
    Arrays.fill(writes, (char) 0);
    missed.clear();
    reindex();
    full = false;
    counted = 0;
    countedReads = 0;
    allReads = 0;
    peerCost = 0;
  }

  private int read(int id, int count) {
    allReads += count;
    int row = count(id, count);
    if (row != NONE) {
      reads[row] = (char) (reads[row] + count);
      countedReads += count;
    }
    return row;
  }

  private void describe(int row, int bytes, float loadCost) {
    if (bytes > 0) {
      sizes[row] = bytes;
      loadCosts[row] = loadCost;
    }
  }

  /** The key's row, or none if the counting has stopped. */
  private int count(int id, int events) {
    full |= counted + events > MAX_COUNTED;
    if (full) {
      return NONE;
    }
    counted += events;
    int row = index[slotOf(id)] - 1;
    if (row != NONE) {
      return row;
    }
    if (rows == maxRows) {
      full = true;
      return NONE;
    }
    if (rows == ids.length) {
      grow(Math.min(maxRows, Math.max(FIRST_ROWS, 2 * rows)));
    }
    ids[rows] = id;
    histories[rows] = 0;
    loadCosts[rows] = 0;
    sizes[rows] = 0;
    index[slotOf(id)] = (char) (rows + 1);
    return rows++;
  }

  private int slotOf(int id) {
    int slot = id & (index.length - 1);
    while (index[slot] != 0 && ids[index[slot] - 1] != id) {
      slot = (slot + 1) & (index.length - 1);
    }
    return slot;
  }

  private void grow(int capacity) {
    ids = Arrays.copyOf(ids, capacity);
    histories = Arrays.copyOf(histories, capacity);
    reads = Arrays.copyOf(reads, capacity);
    misses = Arrays.copyOf(misses, capacity);
    writes = Arrays.copyOf(writes, capacity);
    loadCosts = Arrays.copyOf(loadCosts, capacity);
    sizes = Arrays.copyOf(sizes, capacity);
    index = new char[Integer.highestOneBit(capacity - 1) * 4];
    reindex();
  }

  private void reindex() {
    Arrays.fill(index, (char) 0);
    for (int row = 0; row < rows; row++) {
      index[slotOf(ids[row])] = (char) (row + 1);
    }
  }
}
