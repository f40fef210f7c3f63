package io.coopcache.internal.placement;

import java.util.Arrays;

/** The price of a unit of room on each member, and the two cheapest members of each cluster. */
final class Prices {
  private final Hierarchy tree;

  /** Stands in where a node has no second member, at a price that nobody pays. */
  private final int nobody;

  private final double[] prices;
  private final int[] cheapest;
  private final int[] nextCheapest;

  Prices(Hierarchy tree, double[] initial) {
    this.tree = tree;
    nobody = tree.members();
    prices = Arrays.copyOf(initial, nobody + 1);
    prices[nobody] = Double.POSITIVE_INFINITY;
    cheapest = new int[tree.nodes()];
    nextCheapest = new int[tree.nodes()];
    for (int node = 0; node < tree.nodes(); node++) {
      if (node < tree.members()) {
        cheapest[node] = node;
        nextCheapest[node] = nobody;
      } else {
        rank(node);
      }
    }
  }

  double of(int member) {
    return prices[member];
  }

  int cheapest(int node) {
    return cheapest[node];
  }

  int nextCheapest(int node) {
    return nextCheapest[node];
  }

  void raise(int member, double price) {
    if (price <= prices[member]) {
      return;
    }
    prices[member] = price;
    int node = tree.parent(member);
    while (node != Hierarchy.NONE && (cheapest[node] == member || nextCheapest[node] == member)) {
      rank(node);
      node = tree.parent(node);
    }
  }

  private void rank(int cluster) {
    int first = nobody;
    int second = nobody;
    for (int child : tree.children(cluster)) {
      int member = cheapest[child];
      if (prices[member] < prices[first]) {
        second = prices[nextCheapest[child]] < prices[first] ? nextCheapest[child] : first;
        first = member;
      } else if (prices[member] < prices[second]) {
        second = member;
      }
    }
    cheapest[cluster] = first;
    nextCheapest[cluster] = second;
  }
}
