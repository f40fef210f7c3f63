package io.coopcache.internal.placement;

import java.util.Arrays;

/**
 * Greedy and amortizing placement (Korupolu and Dahlin, tables 2 and 3), which differ only in the
 * potential. A member is treated as a cluster that starts empty.
 *
 * <p>The paper's objects have one size. Here benefits and values are compared per unit of size, and
 * items are dropped until one member has room for the missing key. With equal sizes that is the
 * paper's swap.
 */
final class BottomUp {
  private static final int NONE = -1;

  private final Problem problem;
  private final Hierarchy tree;
  private final Demand demand;
  private final boolean amortizing;
  private final Rates[] memberRates;
  private final long[] free;

  // By key, for the cluster at hand.
  private final int[] primaries;
  private final double[] values;

  private record Cluster(Items items, Rates rates, double potential) {}

  BottomUp(Problem problem, boolean amortizing) {
    this.problem = problem;
    this.amortizing = amortizing;
    tree = problem.tree();
    demand = problem.demand();
    memberRates = Rates.ofMembers(problem);
    free = problem.allRoom();
    primaries = new int[demand.keys()];
    values = new double[demand.keys()];
    Arrays.fill(primaries, NONE);
  }

  Placement run() {
    Items items = place(tree.nodes() - 1).items();
    Placement.Builder placement = new Placement.Builder(demand.keys());
    for (int item = 0; item < items.count(); item++) {
      if (!items.isDropped(item)) {
        placement.add(items.member(item), items.key(item));
      }
    }
    return placement.build();
  }

  private Cluster place(int node) {
    boolean isMember = node < tree.members();
    Cluster merged = isMember ? new Cluster(new Items(), memberRates[node], 0) : merge(node);
    Items items = merged.items();
    Rates rates = merged.rates();
    choosePrimaries(items);

    // Steps 2 and 3: leaving this cluster costs the same for a primary copy and a missing key.
    Order missing = new Order();
    double missingValue = 0;
    for (int i = 0; i < rates.count(); i++) {
      int key = rates.key(i);
      values[key] = rates.rate(i) * tree.gap(node, demand.originCost(key));
      if (primaries[key] != NONE) {
        items.raise(primaries[key], values[key]);
      } else if (values[key] > 0) {
        missing.add(key, values[key] / demand.size(key));
        missingValue += values[key];
      }
    }

    Swaps swaps = new Swaps(node, items, merged.potential(), missingValue);
    for (int item = 0; item < items.count(); item++) {
      primaries[items.key(item)] = NONE;
    }
    swaps.run(missing.highestFirst());
    return new Cluster(items, rates, amortizing && !isMember ? swaps.potential + swaps.delta : 0);
  }

  /** Step 1. */
  private Cluster merge(int node) {
    int[] children = tree.children(node);
    Items items = new Items();
    Rates[] rates = new Rates[children.length];
    double potential = 0;
    for (int i = 0; i < children.length; i++) {
      Cluster child = place(children[i]);
      items.addKept(child.items());
      rates[i] = child.rates();
      potential += child.potential();
    }
    return new Cluster(items, Rates.sum(rates, 0, rates.length), potential);
  }

  private void choosePrimaries(Items items) {
    for (int item = 0; item < items.count(); item++) {
      int primary = primaries[items.key(item)];
      if (primary == NONE || items.benefit(item) > items.benefit(primary)) {
        primaries[items.key(item)] = item;
      }
    }
  }

  /** Step 4 in one cluster. Keys come in falling value, so none is swapped out again. */
  private final class Swaps {
    private final int[] members;
    private final Items items;
    private final int[] primary;
    private final int[] secondary;
    private int primariesDropped;
    private int secondariesDropped;
    private double potential;
    private double delta;

    Swaps(int node, Items items, double potential, double delta) {
      this.items = items;
      this.potential = potential;
      this.delta = delta;
      members = tree.membersOf(node);
      Order primaryOrder = new Order();
      Order secondaryOrder = new Order();
      for (int item = 0; item < items.count(); item++) {
        Order order = primaries[items.key(item)] == item ? primaryOrder : secondaryOrder;
        order.add(item, items.benefit(item) / size(item));
      }
      primary = primaryOrder.lowestFirst();
      secondary = secondaryOrder.lowestFirst();
    }

    void run(int[] missing) {
      long largestRoom = Arrays.stream(members).mapToLong(problem::room).max().orElse(0);
      int roomiest = roomiest();
      for (int key : missing) {
        int size = demand.size(key);
        while (free[roomiest] < size && size <= largestRoom) {
          int member = dropBelow(values[key] / size);
          if (member == NONE) {
            break;
          }
          roomiest = free[member] > free[roomiest] ? member : roomiest;
        }
        if (free[roomiest] >= size) {
          items.add(key, roomiest, values[key]);
          free[roomiest] -= size;
          delta -= values[key];
          roomiest = roomiest();
        }
      }
      // With unequal sizes, some of the room that was made has found no use.
      for (int i = primariesDropped - 1; i >= 0; i--) {
        delta -= restore(primary[i]) ? items.benefit(primary[i]) : 0;
      }
      for (int i = secondariesDropped - 1; i >= 0; i--) {
        restore(secondary[i]);
      }
    }

    /** Drops the least item if it is worth less than this, and returns the member that had it. */
    private int dropBelow(double value) {
      double ofPrimary = worth(primary, primariesDropped, 0);
      double ofSecondary = worth(secondary, secondariesDropped, potential);
      if (value <= Math.min(ofPrimary, ofSecondary)) {
        return NONE;
      }
      int item;
      if (ofPrimary < ofSecondary) {
        item = primary[primariesDropped++];
        delta += items.benefit(item);
      } else {
        item = secondary[secondariesDropped++];
        potential = Math.max(0, potential - items.benefit(item));
      }
      items.setDropped(item, true);
      free[items.member(item)] += size(item);
      return items.member(item);
    }

    private double worth(int[] order, int index, double discount) {
      return index == order.length
          ? Double.POSITIVE_INFINITY
          : (items.benefit(order[index]) - discount) / size(order[index]);
    }

    private boolean restore(int item) {
      boolean fits = free[items.member(item)] >= size(item);
      if (fits) {
        free[items.member(item)] -= size(item);
        items.setDropped(item, false);
      }
      return fits;
    }

    private int roomiest() {
      int roomiest = members[0];
      for (int member : members) {
        roomiest = free[member] > free[roomiest] ? member : roomiest;
      }
      return roomiest;
    }

    private int size(int item) {
      return demand.size(items.key(item));
    }
  }
}
