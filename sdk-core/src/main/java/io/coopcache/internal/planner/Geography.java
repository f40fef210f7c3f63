package io.coopcache.internal.planner;

import io.coopcache.internal.placement.Hierarchy;
import io.coopcache.internal.view.Cluster;
import io.coopcache.internal.view.ClusterTree;
import io.coopcache.internal.view.Distances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A view as the planner prices it. A cluster's diameter is what a read costs that finds its copy
 * there, hops included: up to the cluster's home, down to the holder, and straight back.
 *
 * @param missDetour what a read that finds no copy spends in the group
 */
record Geography(Hierarchy hierarchy, double missDetour) {
  static Geography of(ClusterTree tree, Distances distances) {
    int members = tree.root().to();
    List<Cluster> clusters = deepestFirst(tree);
    int nodes = members + clusters.size();
    int[] parents = new int[nodes];
    Arrays.setAll(
        parents,
        node -> {
          Cluster parent =
              node < members ? tree.smallestOf(node) : clusters.get(node - members).parent();
          return parent == null ? Hierarchy.NONE : members + clusters.indexOf(parent);
        });

    // By node, for two of its members drawn at random: the way from one up to the other as home,
    // the round trip between them, and the chance that they stand in the same child.
    double[] climb = new double[nodes];
    double[] roundTrip = new double[nodes];
    double[] together = new double[nodes];
    double[] diameters = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      int size = 1;
      if (node >= members) {
        Cluster cluster = clusters.get(node - members);
        double distance = distances.at(cluster.level());
        size = sizeOf(cluster);
        climb[node] += (1 - together[node]) * distance / 2;
        roundTrip[node] += (1 - together[node]) * distance;
        diameters[node] = Math.max(diameters[node], 2 * climb[node] + distance / 2);
      }
      int parent = parents[node];
      if (parent != Hierarchy.NONE) {
        double share = (double) size / sizeOf(clusters.get(parent - members));
        climb[parent] += share * climb[node];
        roundTrip[parent] += share * share * roundTrip[node];
        together[parent] += share * share;
        diameters[parent] = Math.max(diameters[parent], diameters[node]);
      }
    }
    return new Geography(
        new Hierarchy(members, parents, diameters), climb[nodes - 1] + roundTrip[nodes - 1] / 2);
  }

  private static List<Cluster> deepestFirst(ClusterTree tree) {
    Set<Cluster> found = new LinkedHashSet<>();
    for (int member = 0; member < tree.root().to(); member++) {
      for (Cluster cluster = tree.smallestOf(member); cluster != null; cluster = cluster.parent()) {
        found.add(cluster);
      }
    }
    List<Cluster> clusters = new ArrayList<>(found);
    clusters.sort(Comparator.comparingInt(Cluster::level));
    return clusters;
  }

  private static int sizeOf(Cluster cluster) {
    return cluster.to() - cluster.from();
  }
}
