package io.coopcache.lab.topology;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A group's members, numbered from zero, and what it costs in milliseconds to go between them. */
public final class Topology {
  /** Distances are kept for every pair of members. */
  public static final int MAX_MEMBERS = 1024;

  /**
   * One member.
   *
   * @param location its clusters, widest first; empty in a flat group
   * @param busy whether clients send it requests
   */
  public record Member(List<String> location, boolean busy) {}

  private final String name;
  private final List<Member> members;
  private final List<Double> distances;
  private final double[][] roundTrips;
  private final double localCost;
  private final double originCost;
  private final int[] busy;

  Topology(
      String name,
      List<Member> members,
      List<Double> distances,
      double[][] roundTrips,
      double localCost,
      double originCost) {
    this.name = name;
    this.members = List.copyOf(members);
    this.distances = List.copyOf(distances);
    this.roundTrips = roundTrips;
    this.localCost = localCost;
    this.originCost = originCost;
    busy = IntStream.range(0, members.size()).filter(m -> members.get(m).busy()).toArray();
    checkArgument(busy.length > 0, "%s has no busy member", name);
  }

  /**
   * A cluster tree, in which two members are as far apart as the smallest cluster that holds both.
   *
   * @param distances the round trip for each level, nearest first: one more than a location has
   *     parts
   */
  public static Topology tree(
      String name, List<Member> members, List<Double> distances, double local, double origin) {
    int size = members.size();
    checkArgument(size <= MAX_MEMBERS, "%s has more than %s members", name, MAX_MEMBERS);
    double[][] roundTrips = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        roundTrips[a][b] = a == b ? 0 : distances.get(level(members.get(a), members.get(b)));
      }
    }
    return new Topology(name, members, distances, roundTrips, local, origin);
  }

  public String name() {
    return name;
  }

  public int size() {
    return members.size();
  }

  /** The value of {@code coopcache.location} at that member; empty in a flat group. */
  public String location(int member) {
    return String.join("/", members.get(member).location());
  }

  /** The values of {@code coopcache.distances}: a round trip for each level, nearest first. */
  public List<Double> distances() {
    return distances;
  }

  public double roundTrip(int a, int b) {
    return roundTrips[a][b];
  }

  /** What a local hit costs. */
  public double localCost() {
    return localCost;
  }

  /** What a load costs, unless the request says. */
  public double originCost() {
    return originCost;
  }

  public int busyMembers() {
    return busy.length;
  }

  /** The member that serves a client. */
  public int memberOf(long client) {
    return busy[(int) (client % busy.length)];
  }

  /** Whether the two share their smallest cluster. */
  public boolean sameZone(int a, int b) {
    return level(members.get(a), members.get(b)) == 0;
  }

  /**
   * The members of the cluster around one: its zone at level 0, and the whole group at the last.
   */
  public List<Integer> cluster(int member, int level) {
    List<Integer> cluster = new ArrayList<>();
    for (int other = 0; other < size(); other++) {
      if (level(members.get(member), members.get(other)) <= level) {
        cluster.add(other);
      }
    }
    return cluster;
  }

  private static int level(Member a, Member b) {
    int depth = a.location().size();
    int shared = 0;
    while (shared < depth && a.location().get(shared).equals(b.location().get(shared))) {
      shared++;
    }
    return depth - shared;
  }
}
