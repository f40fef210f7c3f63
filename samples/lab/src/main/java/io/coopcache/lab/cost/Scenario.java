package io.coopcache.lab.cost;

import io.coopcache.internal.store.Room;
import io.coopcache.lab.topology.Topology;
import io.coopcache.lab.workload.Workload;

/**
 * All that a run depends on, but for the policy.
 *
 * @param room each member's bound
 * @param planner a value of the setting {@code planner}
 */
public record Scenario(
    Workload workload, Topology topology, Room room, Lookup lookup, String planner, long seed) {
  public static final long DEFAULT_SEED = 1;
}
