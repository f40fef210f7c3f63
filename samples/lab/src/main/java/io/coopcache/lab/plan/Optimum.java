package io.coopcache.lab.plan;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.internal.placement.Demand;
import io.coopcache.internal.placement.Hierarchy;
import io.coopcache.internal.placement.Placement;
import io.coopcache.internal.placement.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem.MinimumCostFlowProblemImpl;
import org.jgrapht.graph.DirectedWeightedMultigraph;

/**
 * The cheapest placement of keys of size 1, by minimum-cost flow. A unit of flow is a copy.
 *
 * <p>Each key has its own tree of the members and clusters that read it. A unit enters that tree
 * anywhere and runs down it. Each node lets one unit through and pays it what a first copy there
 * saves. The unit then crosses to the same node of a tree that all keys share, and runs on down to
 * a member with room. Room that is not worth using goes straight from source to sink.
 */
final class Optimum {
  /** The solver gets whole numbers, and treats costs from a billion up as infinite. */
  private static final double LARGEST_SAVING = 1e8;

  private final Problem problem;
  private final Hierarchy tree;
  private final Graph<Integer, Arc> graph = new DirectedWeightedMultigraph<>(null, null);
  private final List<Crossing> crossings = new ArrayList<>();
  private final int source;
  private final int sink;

  private record Arc(int number, int capacity) {}

  private record Crossing(Arc arc, int key, int node) {}

  private Optimum(Problem problem) {
    this.problem = problem;
    tree = problem.tree();
    // The shared tree comes first, so that its vertices are numbered as the nodes are.
    for (int node = 0; node < tree.nodes(); node++) {
      addVertex();
    }
    source = addVertex();
    sink = addVertex();
  }

  static Placement of(Problem problem) {
    return new Optimum(problem).solve();
  }

  private Placement solve() {
    Demand demand = problem.demand();
    int[] room = new int[tree.members()];
    for (int member = 0; member < room.length; member++) {
      room[member] = (int) Math.min(problem.room(member), demand.keys());
      addArc(member, sink, room[member], 0);
    }
    int units = IntStream.of(room).reduce(0, Math::addExact);
    addArc(source, sink, units, 0);
    for (int node = 0; node < tree.nodes() - 1; node++) {
      addArc(tree.parent(node), node, units, 0);
    }
    double largest = Double.MIN_NORMAL * LARGEST_SAVING;
    for (int key = 0; key < demand.keys(); key++) {
      checkArgument(demand.size(key) == 1, "The optimum needs keys of size 1");
      largest = Math.max(largest, savings(key).values().stream().mapToDouble(s -> s).sum());
    }
    for (int key = 0; key < demand.keys(); key++) {
      addKey(key, LARGEST_SAVING / largest);
    }
    Map<Arc, Double> flow =
        new CapacityScalingMinimumCostFlow<Integer, Arc>()
            .getMinimumCostFlow(
                new MinimumCostFlowProblemImpl<>(
                    graph, v -> v == source ? units : v == sink ? -units : 0, Arc::capacity))
            .getFlowMap();
    return place(flow, room);
  }

  /** What the first copy of a key at or below each node saves, the root first. */
  private Map<Integer, Double> savings(int key) {
    Demand demand = problem.demand();
    Map<Integer, Double> savings = new TreeMap<>(Comparator.reverseOrder());
    for (int entry = demand.start(key); entry < demand.end(key); entry++) {
      for (int node = demand.member(entry); node != Hierarchy.NONE; node = tree.parent(node)) {
        double saving = demand.rate(entry) * tree.gap(node, demand.originCost(key));
        savings.merge(node, saving, Double::sum);
      }
    }
    return savings;
  }

  private void addKey(int key, double scale) {
    int[] exits = new int[tree.nodes()];
    savings(key)
        .forEach(
            (node, saving) -> {
              int entrance = addVertex();
              exits[node] = addVertex();
              addArc(source, entrance, 1, 0);
              if (tree.parent(node) != Hierarchy.NONE) {
                addArc(exits[tree.parent(node)], entrance, 1, 0);
              }
              addArc(entrance, exits[node], 1, -Math.rint(saving * scale));
              crossings.add(new Crossing(addArc(exits[node], node, 1, 0), key, node));
            });
  }

  /** Small clusters choose first, so every copy finds room within the node where it crossed. */
  private Placement place(Map<Arc, Double> flow, int[] room) {
    Placement.Builder placement = new Placement.Builder(problem.demand().keys());
    crossings.sort(Comparator.comparingInt(Crossing::node));
    for (Crossing crossing : crossings) {
      if (flow.getOrDefault(crossing.arc(), 0.0) > 0) {
        int member = tree.members(crossing.node()).filter(m -> room[m] > 0).min().orElseThrow();
        room[member]--;
        placement.add(member, crossing.key());
      }
    }
    return placement.build();
  }

  private int addVertex() {
    int vertex = graph.vertexSet().size();
    graph.addVertex(vertex);
    return vertex;
  }

  private Arc addArc(int from, int to, int capacity, double cost) {
    Arc arc = new Arc(graph.edgeSet().size(), capacity);
    graph.addEdge(from, to, arc);
    graph.setEdgeWeight(arc, cost);
    return arc;
  }
}
