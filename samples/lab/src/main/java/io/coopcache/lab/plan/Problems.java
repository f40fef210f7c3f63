package io.coopcache.lab.plan;

import io.coopcache.internal.placement.Demand;
import io.coopcache.internal.placement.Hierarchy;
import io.coopcache.internal.placement.Problem;
import io.coopcache.lab.workload.PaperDemand;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The placement problems that the lab generates. */
final class Problems {
  static final int LARGE_GROUP = 100;
  private static final int MIN_READERS = 3;

  private Problems() {}

  /** The synthetic workload of Korupolu and Dahlin. */
  static Problem paper(PaperDemand paper, int levels, int degree, double lambda, double percent) {
    int[] degrees = new int[levels];
    double[] diameters = new double[levels + 1];
    Arrays.fill(degrees, degree);
    Arrays.setAll(diameters, level -> Math.pow(lambda, level));
    double[][] frequencies = new double[paper.members()][];
    Arrays.setAll(frequencies, paper::frequencies);
    Demand.Builder demand = new Demand.Builder();
    for (int key = 0; key < paper.keys(); key++) {
      demand.addKey(1, Math.pow(lambda, levels + 1));
      for (int member = 0; member < frequencies.length; member++) {
        demand.addReader(member, frequencies[member][key]);
      }
    }
    return equalRooms(fullTree(degrees, diameters), paper.room(percent), demand.build());
  }

  /**
   * Four regions of five zones of five members, with room for half of the keys. Popularity is Zipf
   * 0.8. The top hundredth of the keys is read by all members, and the others by fewer, in
   * proportion to their popularity, but by three at least: about nine on average.
   */
  static Problem large(int keys, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] members = new int[LARGE_GROUP];
    Arrays.setAll(members, member -> member);
    Demand.Builder demand = new Demand.Builder();
    for (int key = 0; key < keys; key++) {
      double popularity = Math.pow(100.0 * random.nextInt(1, keys + 1) / keys, -0.8);
      int readers = Math.max(MIN_READERS, (int) Math.ceil(LARGE_GROUP * Math.min(1, popularity)));
      demand.addKey(1, 100);
      for (int i = 0; i < readers; i++) {
        int drawn = random.nextInt(i, LARGE_GROUP);
        int member = members[drawn];
        members[drawn] = members[i];
        members[i] = member;
        demand.addReader(member, popularity / readers * random.nextDouble(0.5, 1.5));
      }
    }
    Hierarchy tree = fullTree(new int[] {5, 5, 4}, new double[] {0, 0.25, 1, 30});
    return equalRooms(tree, keys / 2 / LARGE_GROUP, demand.build());
  }

  private static Problem equalRooms(Hierarchy tree, long room, Demand demand) {
    long[] rooms = new long[tree.members()];
    Arrays.fill(rooms, room);
    return new Problem(tree, rooms, demand);
  }

  /** Both arrays run from the members up. */
  private static Hierarchy fullTree(int[] degrees, double[] levelDiameters) {
    int members = Arrays.stream(degrees).reduce(1, Math::multiplyExact);
    int[] parents = new int[members * levelDiameters.length];
    double[] diameters = new double[parents.length];
    int first = 0;
    int width = members;
    for (int level = 0; level < degrees.length; level++) {
      for (int i = 0; i < width; i++) {
        parents[first + i] = first + width + i / degrees[level];
        diameters[first + i] = levelDiameters[level];
      }
      first += width;
      width /= degrees[level];
    }
    parents[first] = Hierarchy.NONE;
    diameters[first] = levelDiameters[degrees.length];
    return new Hierarchy(
        members, Arrays.copyOf(parents, first + 1), Arrays.copyOf(diameters, first + 1));
  }
}
