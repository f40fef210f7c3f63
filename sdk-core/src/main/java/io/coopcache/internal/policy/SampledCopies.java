package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A member's copies, for ranks that change with time and so cannot be kept in order. A hand goes
 * round them and draws a sample, from which the next few victims come. Drawing many at once lets
 * the processor fetch them side by side, which is most of the cost. Every step takes constant time.
 */
final class SampledCopies {
  private static final int SAMPLE = 32;
  private static final int PLACE_MASK = SAMPLE - 1;
  private static final int GONE = Integer.MAX_VALUE;

  /** Adding this to a float's bits doubles it. */
  private static final int TWICE = 1 << 23;

  private static final int USUAL_DRAWS = 8;

  private final List<Copy> copies = new ArrayList<>();
  private final Worth worth;
  private final @Nullable Copy[] sample = new Copy[SAMPLE];

  /** For each place in the sample, its worth's high bits and the place: these sort as worths do. */
  private final int[] order = new int[SAMPLE];

  private int hand;
  private int credit;
  private int lowestPlace;

  /** The lowest entry of a fresh sample, averaged over the last draws. */
  private int usualLowest;

  interface Worth {
    /** Never negative. */
    float of(Copy copy);
  }

  SampledCopies(Worth worth) {
    this.worth = worth;
    Arrays.fill(order, GONE);
  }

  /** A live view, in no order. */
  List<Copy> all() {
    return copies;
  }

  void add(Copy copy) {
    copy.position = copies.size();
    copies.add(copy);
  }

  void remove(Copy copy) {
    Copy last = copies.remove(copies.size() - 1);
    if (last != copy) {
      last.position = copy.position;
      copies.set(last.position, last);
    }
    copy.position = -1;
    if (sample[lowestPlace] == copy) {
      order[lowestPlace] = GONE;
    }
  }

  /**
   * A copy of low worth, or null if there is none.
   *
   * @param effort how many copies to look at for each call, on average. More are looked at while
   *     the sample has run out of low ones.
   * @param goodEnough a copy that needs no effort
   */
  @Nullable Copy lowest(int effort, Predicate<Copy> goodEnough) {
    Copy lowest = lowestInSample();
    if (lowest != null && goodEnough.test(lowest)) {
      return lowest;
    }
    credit -= effort;
    if (credit < 0 || lowest == null || order[lowestPlace] - usualLowest > TWICE) {
      draw(lowest);
      credit = Math.min(SAMPLE, copies.size()) - effort;
      lowest = lowestInSample();
      usualLowest += lowest == null ? 0 : (order[lowestPlace] - usualLowest) / USUAL_DRAWS;
    }
    return lowest;
  }

  /** Checks its answer, which may have left or been used since it was drawn. */
  private @Nullable Copy lowestInSample() {
    while (true) {
      int least = GONE;
      for (int entry : order) {
        least = Math.min(least, entry);
      }
      if (least == GONE) {
        return null;
      }
      int place = least & PLACE_MASK;
      Copy copy = sample[place];
      order[place] = copy == null || copy.position < 0 ? GONE : entry(copy, place);
      if (order[place] <= least) {
        lowestPlace = place;
        return copy;
      }
    }
  }

  private void draw(@Nullable Copy carried) {
    int size = copies.size();
    int place = 0;
    if (carried != null) {
      sample[place++] = carried;
    }
    int end = Math.min(SAMPLE, place + size);
    for (; place < end; place++) {
      hand = hand + 1 < size ? hand + 1 : 0;
      sample[place] = copies.get(hand);
    }
    Arrays.fill(sample, end, SAMPLE, null);
    for (place = 0; place < SAMPLE; place++) {
      Copy copy = sample[place];
      order[place] = copy == null ? GONE : entry(copy, place);
    }
  }

  private int entry(Copy copy, int place) {
    return (Float.floatToRawIntBits(worth.of(copy)) & ~PLACE_MASK) | place;
  }
}
