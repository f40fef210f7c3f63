package io.coopcache.internal.planner;

import io.coopcache.internal.placement.Demand;
import io.coopcache.internal.placement.Hierarchy;
import io.coopcache.internal.placement.Order;
import io.coopcache.internal.placement.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Turns a placement into each member's {@link Orders}: the difference from what is present. */
final class Dispatch {
  /** A member that read little is presumed to miss this often, so that it raises no false alarm. */
  private static final int PRESUMED_MISSES = 2;

  private final Evidence evidence;
  private final Hierarchy hierarchy;
  private final List<List<Integer>> ids;
  private final List<List<Orders.Errand>> errands;
  private final List<Orders> orders = new ArrayList<>();
  private int moves;
  private long bytes;

  Dispatch(Evidence evidence, Placement plan, Placement present) {
    this.evidence = evidence;
    hierarchy = evidence.problem().tree();
    ids = listsByMember();
    errands = listsByMember();
    for (int key : mostValuableFirst(plan)) {
      for (int copy = plan.start(key); copy < plan.end(key); copy++) {
        int member = plan.holder(copy);
        ids.get(member).add(evidence.id(key));
        if (!present.holds(member, key)) {
          move(key, member, present);
        }
      }
    }
    double missCost = evidence.meanMissCost();
    double[] reads = evidence.reads();
    double[] paid = evidence.paid();
    double[] planned = evidence.wouldPay(plan);
    for (int member = 0; member < reads.length; member++) {
      double cost = Math.max(paid[member], planned[member]) + PRESUMED_MISSES * missCost;
      float expected = (float) (cost / (reads[member] + PRESUMED_MISSES));
      orders.add(new Orders(ids.get(member), errands.get(member), (float) missCost, expected));
    }
  }

  /** By member. */
  List<Orders> orders() {
    return orders;
  }

  int moves() {
    return moves;
  }

  long bytes() {
    return bytes;
  }

  private int[] mostValuableFirst(Placement plan) {
    Demand demand = evidence.problem().demand();
    Order order = new Order();
    for (int key = 0; key < demand.keys(); key++) {
      int copies = plan.end(key) - plan.start(key);
      if (copies > 0) {
        double rate = 0;
        for (int entry = demand.start(key); entry < demand.end(key); entry++) {
          rate += demand.rate(entry);
        }
        order.add(key, rate * demand.originCost(key) / copies / demand.size(key));
      }
    }
    return order.highestFirst();
  }

  /** The nearest holder offers the key. If there is none, whoever loads it next does. */
  private void move(int key, int member, Placement present) {
    Orders.Errand errand = new Orders.Errand(evidence.id(key), member);
    if (present.start(key) == present.end(key)) {
      evidence.readers(key).filter(m -> m != member).forEach(m -> errands.get(m).add(errand));
      return;
    }
    int nearest = present.holder(present.start(key));
    for (int copy = present.start(key); copy < present.end(key); copy++) {
      int holder = present.holder(copy);
      nearest = distance(holder, member) < distance(nearest, member) ? holder : nearest;
    }
    errands.get(nearest).add(errand);
    moves++;
    bytes += evidence.bytes(key);
  }

  private double distance(int a, int b) {
    return hierarchy.diameter(hierarchy.commonCluster(a, b));
  }

  private <T> List<List<T>> listsByMember() {
    return Stream.<List<T>>generate(ArrayList::new).limit(hierarchy.members()).toList();
  }
}
