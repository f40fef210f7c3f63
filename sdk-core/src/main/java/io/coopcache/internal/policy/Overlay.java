package io.coopcache.internal.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The graph that dump-and-clear searches. Ten members form the Petersen graph. Any other number
 * form a ring, with near members side by side, and with the chord that makes its diameter least.
 */
final class Overlay {
  private static final int[][] PETERSEN = {
    {1, 4, 5}, {0, 2, 6}, {1, 3, 7}, {2, 4, 8}, {0, 3, 9},
    {0, 7, 8}, {1, 8, 9}, {2, 5, 9}, {3, 5, 6}, {4, 6, 7}
  };

  private Overlay() {}

  /** This member's neighbours among those that have the cache open, nearest first. */
  static int[] adjacent(Neighbours view) {
    List<Integer> ring = ring(view);
    int size = ring.size();
    int at = ring.indexOf(view.self());
    if (at < 0) {
      return new int[0];
    }
    IntStream places =
        size == PETERSEN.length ? Arrays.stream(PETERSEN[at]) : linked(at, bestChord(size), size);
    return places
        .filter(place -> place != at)
        .distinct()
        .mapToObj(ring::get)
        .sorted(Comparator.comparingDouble(member -> view.distance(view.self(), member)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Each member is followed by the nearest of those left, so a cluster stays together. */
  private static List<Integer> ring(Neighbours view) {
    List<Integer> left = new ArrayList<>();
    IntStream.range(0, view.size()).filter(view::isOpen).forEach(left::add);
    List<Integer> ring = new ArrayList<>();
    for (int next = 0; !left.isEmpty(); ) {
      int member = left.remove(next);
      ring.add(member);
      next = 0;
      for (int i = 1; i < left.size(); i++) {
        if (view.distance(member, left.get(i)) < view.distance(member, left.get(next))) {
          next = i;
        }
      }
    }
    return ring;
  }

  private static IntStream linked(int at, int chord, int size) {
    return IntStream.of(1, -1, chord, -chord).map(step -> Math.floorMod(at + step, size));
  }

  private static int bestChord(int size) {
    int best = 2;
    for (int chord = 3; chord * chord <= 4 * size; chord++) {
      if (diameter(chord, size) < diameter(best, size)) {
        best = chord;
      }
    }
    return best;
  }

  private static int diameter(int chord, int size) {
    int[] reached = {0};
    int steps = 0;
    for (; reached.length < size; steps++) {
      reached =
          Arrays.stream(reached)
              .flatMap(at -> IntStream.concat(IntStream.of(at), linked(at, chord, size)))
              .distinct()
              .toArray();
    }
    return steps;
  }
}
