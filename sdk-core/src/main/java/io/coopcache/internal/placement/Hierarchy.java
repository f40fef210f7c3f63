package io.coopcache.internal.placement;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Members and the clusters that contain them. Two members are as far apart as the diameter of their
 * smallest common cluster.
 *
 * <p>Nodes are numbered members first, each before its parent, and so the root last.
 */
public final class Hierarchy {
  /** The parent of the root. */
  public static final int NONE = -1;

  private final int members;
  private final int[] parents;
  private final double[] diameters;
  private final int[][] children;
  private final int[][] membersOf;

  /** A member's own diameter is the cost of a local hit. */
  public Hierarchy(int members, int[] parents, double[] diameters) {
    int nodes = parents.length;
    checkArgument(members > 0 && members <= nodes, "A tree needs a member");
    checkArgument(diameters.length == nodes, "Each node needs a diameter");
    checkArgument(parents[nodes - 1] == NONE, "The last node must be the root");
    int[] degrees = new int[nodes];
    for (int node = 0; node < nodes - 1; node++) {
      int parent = parents[node];
      checkArgument(
          parent > node && parent >= members && parent < nodes, "Node %s has a bad parent", node);
      checkArgument(
          diameters[node] >= 0 && diameters[node] <= diameters[parent],
          "The diameter of node %s is negative or exceeds its parent's",
          node);
      degrees[parent]++;
    }
    this.members = members;
    this.parents = parents.clone();
    this.diameters = diameters.clone();
    children = new int[nodes][];
    membersOf = new int[nodes][];
    Arrays.setAll(children, node -> new int[degrees[node]]);
    for (int node = nodes - 2; node >= 0; node--) {
      children[parents[node]][--degrees[parents[node]]] = node;
    }
    for (int node = 0; node < nodes; node++) {
      membersOf[node] =
          node < members
              ? new int[] {node}
              : Arrays.stream(children[node]).flatMap(this::members).toArray();
      checkArgument(membersOf[node].length > 0, "Cluster %s is empty", node);
    }
  }

  public int members() {
    return members;
  }

  /** The members at or below a node. */
  public IntStream members(int node) {
    return Arrays.stream(membersOf[node]);
  }

  public int nodes() {
    return parents.length;
  }

  public int parent(int node) {
    return parents[node];
  }

  public double diameter(int node) {
    return diameters[node];
  }

  /**
   * What a read from within this node pays extra when the node has no copy. No distance counts for
   * more than the origin.
   */
  public double gap(int node, double originCost) {
    int parent = parents[node];
    double outside = parent == NONE ? originCost : Math.min(diameters[parent], originCost);
    return Math.max(0, outside - diameters[node]);
  }

  /** The smallest node that contains both members. */
  public int commonCluster(int a, int b) {
    while (a != b) {
      if (a < b) {
        a = parents[a];
      } else {
        b = parents[b];
      }
    }
    return a;
  }

  int[] children(int node) {
    return children[node];
  }

  int[] membersOf(int node) {
    return membersOf[node];
  }
}
