package io.coopcache.internal.placement;

import com.google.common.primitives.Floats;
import com.google.common.primitives.Ints;
import java.util.Arrays;

/**
 * For each key, the members and clusters that read it, and what each saves once it has a copy. The
 * saving of a placement is the sum of the stakes that have a copy at or below them.
 *
 * <p>The stakes of a key lie together, the root first and each after its parent.
 */
final class Stakes {
  static final int NONE = -1;

  private final Hierarchy tree;
  private final int[] starts;
  private int[] nodes = {};
  private int[] parents = {};

  /** Per unit of size. */
  private float[] savings = {};

  private int count;

  /** By node: its latest stake, which belongs to an earlier key if it lies before the start. */
  private final int[] latest;

  /** A copy that is {@code present} saves {@code stayBonus} more for each unit of its size. */
  Stakes(Problem problem, Placement present, double stayBonus) {
    Demand demand = problem.demand();
    tree = problem.tree();
    starts = new int[demand.keys() + 1];
    latest = new int[tree.nodes()];
    Arrays.fill(latest, NONE);
    for (int key = 0; key < demand.keys(); key++) {
      for (int entry = demand.start(key); entry < demand.end(key); entry++) {
        double rate = (double) demand.rate(entry) / demand.size(key);
        for (int at = stakeOf(demand.member(entry), key); at != NONE; at = parents[at]) {
          savings[at] += (float) (rate * tree.gap(nodes[at], demand.originCost(key)));
        }
      }
      for (int copy = present.start(key); copy < present.end(key); copy++) {
        int stake = stakeOf(present.holder(copy), key);
        savings[stake] += (float) stayBonus;
      }
      starts[key + 1] = count;
    }
  }

  int count() {
    return count;
  }

  int start(int key) {
    return starts[key];
  }

  int end(int key) {
    return starts[key + 1];
  }

  int node(int stake) {
    return nodes[stake];
  }

  int parent(int stake) {
    return parents[stake];
  }

  float saving(int stake) {
    return savings[stake];
  }

  private int stakeOf(int node, int key) {
    if (latest[node] < starts[key]) {
      int parent = tree.parent(node) == Hierarchy.NONE ? NONE : stakeOf(tree.parent(node), key);
      nodes = Ints.ensureCapacity(nodes, count + 1, count);
      parents = Ints.ensureCapacity(parents, count + 1, count);
      savings = Floats.ensureCapacity(savings, count + 1, count);
      nodes[count] = node;
      parents[count] = parent;
      latest[node] = count++;
    }
    return latest[node];
  }
}
