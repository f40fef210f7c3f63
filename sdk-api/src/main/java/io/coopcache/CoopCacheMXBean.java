package io.coopcache;

import org.jspecify.annotations.Nullable;

/**
 * A cache's management bean. While the cache's statistics are enabled it is registered as {@code
 * io.coopcache:type=CoopCache,CacheManager=<uri>,Cache=<name>}, beside JCache's own.
 */
public interface CoopCacheMXBean {
  /**
   * Tells what the cache has done on this member.
   *
   * @return the same as {@link CoopCache#statistics}
   */
  CacheStatistics getStatistics();

  /**
   * Tells who is in the group.
   *
   * @return the group, or null if the member is alone
   */
  @Nullable GroupStatus getGroup();

  /**
   * Runs a round of the planner, as {@link CoopCache#plan} does.
   *
   * @return the round, or null if there is no planner
   */
  @Nullable PlannerRound plan();
}
