package io.coopcache.internal.placement;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;

/** A tree, each member's room and the demand: all that a placement is computed from. */
public final class Problem {
  private final Hierarchy tree;
  private final long[] room;
  private final Demand demand;

  /** Room is in the unit of {@link Demand#size}. */
  public Problem(Hierarchy tree, long[] room, Demand demand) {
    checkArgument(room.length == tree.members(), "Each member needs a room");
    checkArgument(Arrays.stream(room).allMatch(each -> each >= 0), "Room cannot be negative");
    for (int entry = 0; entry < demand.entries(); entry++) {
      int member = demand.member(entry);
      checkArgument(member >= 0 && member < room.length, "Reader %s is no member", member);
    }
    this.tree = tree;
    this.room = room.clone();
    this.demand = demand;
  }

  public Hierarchy tree() {
    return tree;
  }

  public long room(int member) {
    return room[member];
  }

  public Demand demand() {
    return demand;
  }

  /** The sum over all readers of rate times the distance to the nearest copy, or to the origin. */
  public double cost(Placement placement) {
    Coverage coverage = new Coverage(tree);
    double cost = 0;
    for (int key = 0; key < demand.keys(); key++) {
      coverage.select(placement, key);
      for (int entry = demand.start(key); entry < demand.end(key); entry++) {
        double distance = coverage.distance(demand.member(entry));
        cost += demand.rate(entry) * Math.min(distance, demand.originCost(key));
      }
    }
    return cost;
  }

  /** The cost of one read. */
  public double meanCost(Placement placement) {
    double rate = demand.totalRate();
    return rate == 0 ? 0 : cost(placement) / rate;
  }

  long[] allRoom() {
    return room.clone();
  }
}
