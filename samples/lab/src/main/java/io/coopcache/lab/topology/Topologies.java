package io.coopcache.lab.topology;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.lab.topology.Topology.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The built-in topologies. */
public final class Topologies {
  private static final List<Double> ZONE_DISTANCES = List.of(0.25, 1.0);
  private static final int PETERSEN_RING = 5;

  private Topologies() {}

  /** Three zones of four members. */
  public static Topology zones() {
    return Topology.tree("zones", fullTree(1, 3, 4), ZONE_DISTANCES, 0, 10);
  }

  /** Three zones of four members, of which only the first gets requests. */
  public static Topology zonesIdle() {
    return Topology.tree("zones-idle", fullTree(4, 3, 4), ZONE_DISTANCES, 0, 10);
  }

  /** Three regions of three zones of three members. */
  public static Topology regions() {
    return Topology.tree("regions", fullTree(1, 3, 3, 3), List.of(0.25, 1.0, 30.0), 0, 100);
  }

  /**
   * The tree of Korupolu and Dahlin: a cluster at level {@code i} is {@code lambda ^ i} across, so
   * a local hit costs 1, and the origin lies one level above the root.
   *
   * @param idleFactor one member in this many is busy
   */
  public static Topology paper(int levels, int degree, double lambda, int idleFactor) {
    checkArgument(levels >= 1 && degree >= 2, "levels must be at least 1, and degree at least 2");
    checkArgument(
        Math.pow(degree, levels) <= Topology.MAX_MEMBERS,
        "levels and degree make more than %s members",
        Topology.MAX_MEMBERS);
    checkArgument(lambda >= 1 && Double.isFinite(lambda), "lambda must be at least 1");
    checkArgument(idleFactor >= 1, "idle must be at least 1");
    int[] degrees = new int[levels];
    Arrays.fill(degrees, degree);
    List<Double> distances = new ArrayList<>();
    for (int level = 1; level <= levels; level++) {
      distances.add(Math.pow(lambda, level));
    }
    return Topology.tree(
        "paper", fullTree(idleFactor, degrees), distances, 1, Math.pow(lambda, levels + 1));
  }

  /** One cluster of members, all as far from each other. */
  public static Topology flat(int members, double roundTrip, double originCost) {
    return Topology.tree("flat", fullTree(1, members), List.of(roundTrip), 0, originCost);
  }

  /**
   * Ten members in one cluster, linked as the Petersen graph: 1 ms to a neighbour, 2 to the rest.
   */
  public static Topology petersen() {
    int size = 2 * PETERSEN_RING;
    double[][] roundTrips = new double[size][size];
    for (int a = 0; a < size; a++) {
      Arrays.fill(roundTrips[a], 2);
      roundTrips[a][a] = 0;
    }
    for (int i = 0; i < PETERSEN_RING; i++) {
      link(roundTrips, i, (i + 1) % PETERSEN_RING);
      link(roundTrips, i, PETERSEN_RING + i);
      link(roundTrips, PETERSEN_RING + i, PETERSEN_RING + (i + 2) % PETERSEN_RING);
    }
    List<Member> members = Collections.nCopies(size, new Member(List.of(), true));
    return new Topology("petersen", members, List.of(2.0), roundTrips, 0, 20);
  }

  private static void link(double[][] roundTrips, int a, int b) {
    roundTrips[a][b] = 1;
    roundTrips[b][a] = 1;
  }

  /** The members of a tree with these degrees, widest first. */
  private static List<Member> fullTree(int idleFactor, int... degrees) {
    int size = Arrays.stream(degrees).reduce(1, Math::multiplyExact);
    List<Member> members = new ArrayList<>();
    for (int member = 0; member < size; member++) {
      List<String> location = new ArrayList<>();
      int span = size;
      for (int depth = 0; depth < degrees.length - 1; depth++) {
        span /= degrees[depth];
        String kind = depth == degrees.length - 2 ? "zone" : "region";
        location.add(kind + (member / span % degrees[depth] + 1));
      }
      members.add(new Member(List.copyOf(location), member % idleFactor == 0));
    }
    return members;
  }
}
