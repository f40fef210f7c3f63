package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import java.util.Arrays;
import java.util.Iterator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Copies by {@link Copy#rank}, lowest first; of equal ranks, the least recently used. */
final class RankHeap {
  private Copy[] heap = new Copy[16];
  private int size;

  void add(Copy copy) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, size + size / 2);
    }
    copy.position = size++;
    update(copy);
  }

  void remove(Copy copy) {
    Copy last = heap[--size];
    Arrays.fill(heap, size, size + 1, null);
    if (last != copy) {
      last.position = copy.position;
      update(last);
    }
    copy.position = -1;
  }

  /** Puts a copy whose rank has changed back in order. */
  void update(Copy copy) {
    int at = copy.position;
    while (at > 0 && before(copy, heap[(at - 1) / 2])) {
      place(heap[(at - 1) / 2], at);
      at = (at - 1) / 2;
    }
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && before(heap[child + 1], heap[child])) {
        child++;
      }
      if (!before(heap[child], copy)) {
        break;
      }
      place(heap[child], at);
      at = child;
    }
    place(copy, at);
  }

  @Nullable Copy lowest() {
    return size == 0 ? null : heap[0];
  }

  int size() {
    return size;
  }

  /** The copy at a position below {@link #size}. */
  Copy at(int position) {
    return heap[position];
  }

  /** The copies, lowest first, at a cost that grows only with how many are read. */
  Iterator<Copy> ascending() {
    Queue<Copy> frontier = new PriorityQueue<>((a, b) -> before(a, b) ? -1 : before(b, a) ? 1 : 0);
    if (size > 0) {
      frontier.add(heap[0]);
    }
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !frontier.isEmpty();
      }

      @Override
      public Copy next() {
        Copy copy = frontier.remove();
        int first = 2 * copy.position + 1;
        for (int child = first; child < Math.min(size, first + 2); child++) {
          frontier.add(heap[child]);
        }
        return copy;
      }
    };
  }

  private void place(Copy copy, int at) {
    heap[at] = copy;
    copy.position = at;
  }

  private static boolean before(Copy a, Copy b) {
    return a.rank < b.rank || (a.rank == b.rank && a.usedAt - b.usedAt < 0);
  }
}
