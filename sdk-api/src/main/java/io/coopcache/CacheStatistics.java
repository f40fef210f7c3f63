package io.coopcache;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one cache has done on one member since it was created there.
 *
 * @param entries the copies that this member holds now
 * @param localHits reads answered by this member's own copy. Counted only while the cache's JCache
 *     statistics are enabled; all else here is always counted
 * @param peerHits reads answered by another member, by level of the cluster tree: first those from
 *     the same location, last those from the farthest
 * @param loads values fetched from the origin: by a loader, or by a caller between a miss and its
 *     put
 * @param loadMillis the time that those loads took
 * @param savedMillis an estimate of the time that hits saved: a mean load for each, less the time
 *     spent asking peers
 * @param evictions copies given up for want of room
 * @param handOffs evicted copies that were offered to other members
 * @param bytesAcrossZones bytes of values that this member sent to other locations
 * @param invalidationWaits writes for which this member, as a key's home, waited for other members
 *     to drop their copies
 * @param invalidationWaitMillis the time that it waited
 * @param undecodable keys and values from other members that could not be decoded here
 * @param plannerRounds the planner's rounds that this member has seen end
 * @param lastPlannerRound the latest of them, or null before the first
 */
public record CacheStatistics(
    long entries,
    long localHits,
    List<Long> peerHits,
    long loads,
    double loadMillis,
    double savedMillis,
    long evictions,
    long handOffs,
    long bytesAcrossZones,
    long invalidationWaits,
    double invalidationWaitMillis,
    long undecodable,
    long plannerRounds,
    @Nullable PlannerRound lastPlannerRound) {

  /** Copies the list. */
  public CacheStatistics {
    peerHits = List.copyOf(peerHits);
  }
}
