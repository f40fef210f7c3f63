package io.coopcache.lab.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.coopcache.internal.placement.Demand;
import io.coopcache.internal.placement.Hierarchy;
import io.coopcache.internal.placement.Placement;
import io.coopcache.internal.placement.Placements;
import io.coopcache.internal.placement.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Uneven trees, unequal room, idle members and origins that are nearer than some peers. */
class PlacementPropertiesTest {
  @Test
  void theOptimumEqualsExhaustiveSearch() {
    for (int seed = 0; seed < 300; seed++) {
      Problem problem = problem(seed, 4, 5, 2, 1);
      double least = leastCost(problem, new int[problem.tree().members()], 0);

      assertThat(problem.cost(Optimum.of(problem)))
          .as("seed %d", seed)
          .isCloseTo(least, within(1e-5 * (1 + least)));
    }
  }

  @Test
  void refinedIsWithinTwoPercentOfTheOptimum() {
    for (int seed = 0; seed < 150; seed++) {
      Problem problem = problem(seed, 12, 60, 12, 1);
      double optimum = problem.cost(Optimum.of(problem));

      assertThat(problem.cost(Placements.refined(problem)))
          .as("seed %d", seed)
          .isBetween(optimum * 0.9999, optimum * 1.02);
    }
  }

  @Test
  void noAlgorithmExceedsAMembersRoom() {
    for (int seed = 0; seed < 300; seed++) {
      int maxSize = seed % 3 == 0 ? 1 : 30;
      Problem problem = problem(seed, 10, 40, 5 * maxSize, maxSize);
      for (Algorithm algorithm : Algorithm.values()) {
        if (algorithm == Algorithm.OPTIMAL && maxSize > 1) {
          continue;
        }
        Placement placement = algorithm.place(problem);
        for (int member = 0; member < problem.tree().members(); member++) {
          assertThat(used(problem, placement, member))
              .as("%s, seed %d", algorithm, seed)
              .isLessThanOrEqualTo(problem.room(member));
        }
      }
    }
  }

  @Test
  void refinementNeverLosesAndMostlyGainsWithUnequalSizes() {
    int gains = 0;
    for (int seed = 0; seed < 100; seed++) {
      Problem problem = problem(seed, 12, 400, 600, 30);
      double amortizing = problem.cost(Placements.amortizing(problem));
      double refined = problem.cost(Placements.refined(problem));

      assertThat(refined).as("seed %d", seed).isLessThanOrEqualTo(amortizing);
      gains += refined < amortizing ? 1 : 0;
    }
    assertThat(gains).isGreaterThan(50);
  }

  private static long used(Problem problem, Placement placement, int member) {
    return IntStream.range(0, problem.demand().keys())
        .filter(key -> placement.holds(member, key))
        .map(problem.demand()::size)
        .sum();
  }

  /** Tries every set of keys on this member and the later ones. */
  private static double leastCost(Problem problem, int[] keySets, int member) {
    int keys = problem.demand().keys();
    if (member == keySets.length) {
      Placement.Builder placement = new Placement.Builder(keys);
      for (int holder = 0; holder < keySets.length; holder++) {
        for (int key = 0; key < keys; key++) {
          if ((keySets[holder] >> key & 1) == 1) {
            placement.add(holder, key);
          }
        }
      }
      return problem.cost(placement.build());
    }
    double least = Double.POSITIVE_INFINITY;
    for (int set = 0; set < 1 << keys; set++) {
      if (Integer.bitCount(set) <= problem.room(member)) {
        keySets[member] = set;
        least = Math.min(least, leastCost(problem, keySets, member + 1));
      }
    }
    return least;
  }

  private static Problem problem(int seed, int maxMembers, int keys, int maxRoom, int maxSize) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Hierarchy tree = tree(random, 1 + random.nextInt(maxMembers));
    int idle = random.nextInt(2 * tree.members());
    Demand.Builder demand = new Demand.Builder();
    for (int key = 0; key < keys; key++) {
      double origin = tree.diameter(tree.nodes() - 1) * random.nextDouble(0.5, 6);
      demand.addKey(1 + random.nextInt(maxSize), origin);
      for (int member = 0; member < tree.members(); member++) {
        boolean reads = member != idle && random.nextBoolean();
        demand.addReader(member, reads ? Math.pow(2, random.nextInt(6)) : 0);
      }
    }
    long[] room = random.longs(tree.members(), 0, maxRoom + 1).toArray();
    return new Problem(tree, room, demand.build());
  }

  /** Joins two or three loose nodes at a time, until one is left. */
  private static Hierarchy tree(Random random, int members) {
    int[] parents = new int[2 * members];
    double[] diameters = new double[2 * members];
    List<Integer> loose = new ArrayList<>(IntStream.range(0, members).boxed().toList());
    int node = members;
    do {
      Collections.shuffle(loose, random);
      List<Integer> children = loose.subList(0, Math.min(loose.size(), 2 + random.nextInt(2)));
      double widest = 0.5;
      for (int child : children) {
        parents[child] = node;
        widest = Math.max(widest, diameters[child]);
      }
      children.clear();
      diameters[node] = widest * random.nextDouble(1, 4);
      parents[node] = Hierarchy.NONE;
      loose.add(node++);
    } while (loose.size() > 1);
    return new Hierarchy(members, Arrays.copyOf(parents, node), Arrays.copyOf(diameters, node));
  }
}
