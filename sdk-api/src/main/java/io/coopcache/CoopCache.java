package io.coopcache;

import java.util.Optional;
import javax.cache.Cache;

/**
 * A cache of a {@link CoopCacheManager}. Get one from a plain {@link Cache} with {@code
 * unwrap(CoopCache.class)}.
 *
 * <p>In a group, every operation covers the whole group, and once a write has returned no member
 * returns an older value. A cache stored by reference stays local to its member. Loaders, writers,
 * listeners and entry processors run in the JVM that supplied them and need not be serializable.
 *
 * <p>A listener hears each change once, in order for each key, whichever member made it. A write
 * waits for synchronous listeners, but for those of another member at most five seconds, and it
 * does not hear of their failures.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public interface CoopCache<K, V> extends Cache<K, V> {
  /**
   * Tells what this cache has done on this member.
   *
   * @return a snapshot of counts that only grow
   */
  CacheStatistics statistics();

  /**
   * Runs a round of the planner now, and waits for it. Rounds also run by themselves.
   *
   * @return the round, or nothing if the cache is not in a group or its planner is off
   * @throws javax.cache.CacheException if the round does not end in time
   */
  Optional<PlannerRound> plan();

  @Override
  CoopCacheManager getCacheManager();
}
