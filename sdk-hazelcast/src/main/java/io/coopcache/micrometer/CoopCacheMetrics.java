package io.coopcache.micrometer;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.coopcache.CacheStatistics;
import io.coopcache.CoopCache;
import io.coopcache.CoopCacheManager;
import io.coopcache.GroupStatus;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import javax.cache.Cache;

/**
 * Meters for what Micrometer's own {@code JCacheMetrics} leaves out. Their names start with {@code
 * coopcache}. Spring Boot applications get them without this class.
 *
 * <pre>{@code
 * CoopCacheMetrics.ofGroup(manager).bindTo(registry);
 * CoopCacheMetrics.ofCache(cache).bindTo(registry);
 * }</pre>
 */
public final class CoopCacheMetrics {
  /** Fixed, since the tree may deepen later. The last level counts all that are farther too. */
  private static final int LEVELS = 4;

  private CoopCacheMetrics() {}

  /**
   * Exports a cache's {@link CacheStatistics}, with its name in the tag {@code cache}.
   *
   * @param cache a cache of CoopCache's
   * @return the binder
   * @throws IllegalArgumentException if the cache is another provider's
   */
  public static MeterBinder ofCache(Cache<?, ?> cache) {
    CoopCache<?, ?> ours = cache.unwrap(CoopCache.class);
    return registry -> new CacheMeters(ours, registry, Tags.of("cache", ours.getName())).bind();
  }

  /**
   * Exports the size and health of a member's group, with its name in the tag {@code group}.
   *
   * @param manager the member
   * @return the binder, which binds nothing if the settings name no group
   */
  public static MeterBinder ofGroup(CoopCacheManager manager) {
    return registry ->
        manager
            .group()
            .ifPresent(
                group -> {
                  Gauge.builder("coopcache.group.members", manager, ask(g -> g.members().size()))
                      .description("Members in this member's view, itself included")
                      .tag("group", group.name())
                      .register(registry);
                  Gauge.builder("coopcache.group.healthy", manager, ask(g -> g.healthy() ? 1 : 0))
                      .description("1 while this member may use its copies, and otherwise 0")
                      .tag("group", group.name())
                      .register(registry);
                });
  }

  private static ToDoubleFunction<CoopCacheManager> ask(ToDoubleFunction<GroupStatus> question) {
    return manager -> manager.group().map(question::applyAsDouble).orElse(Double.NaN);
  }

  private record CacheMeters(CoopCache<?, ?> cache, MeterRegistry registry, Tags tags) {
    void bind() {
      Gauge.builder("coopcache.entries", cache, read(CacheStatistics::entries))
          .description("Copies that this member holds")
          .tags(tags)
          .register(registry);
      counter("local.hits", "Reads answered by this member's copy", CacheStatistics::localHits)
          .register(registry);
      for (int level = 0; level < LEVELS; level++) {
        counter("peer.hits", "Reads answered by another member, nearest first", peerHits(level))
            .tag("level", Integer.toString(level))
            .register(registry);
      }
      timer(
          "loads", "Fetches from the origin", CacheStatistics::loads, CacheStatistics::loadMillis);
      // An estimate from the mean load, which can fall, so it is no counter.
      Gauge.builder("coopcache.time.saved", cache, read(all -> all.savedMillis() / 1000))
          .description("An estimate of the time that hits have saved")
          .baseUnit("seconds")
          .tags(tags)
          .register(registry);
      counter("hand.offs", "Evicted copies offered to other members", CacheStatistics::handOffs)
          .register(registry);
      counter(
              "sent.across.zones",
              "Values sent to other locations",
              CacheStatistics::bytesAcrossZones)
          .baseUnit("bytes")
          .register(registry);
      timer(
          "invalidation.waits",
          "Waits for other members to drop their copies",
          CacheStatistics::invalidationWaits,
          CacheStatistics::invalidationWaitMillis);
      counter("undecodable", "Keys and values that failed to decode", CacheStatistics::undecodable)
          .register(registry);
      counter("planner.rounds", "Rounds of the planner", CacheStatistics::plannerRounds)
          .register(registry);
    }

    private FunctionCounter.Builder<CoopCache<?, ?>> counter(
        String name, String description, ToDoubleFunction<CacheStatistics> count) {
      return FunctionCounter.builder("coopcache." + name, cache, read(count))
          .description(description)
          .tags(tags);
    }

    private void timer(
        String name,
        String description,
        ToLongFunction<CacheStatistics> count,
        ToDoubleFunction<CacheStatistics> millis) {
      FunctionTimer.builder(
              "coopcache." + name,
              cache,
              source -> count.applyAsLong(source.statistics()),
              read(millis),
              MILLISECONDS)
          .description(description)
          .tags(tags)
          .register(registry);
    }

    private static ToDoubleFunction<CoopCache<?, ?>> read(ToDoubleFunction<CacheStatistics> field) {
      return source -> field.applyAsDouble(source.statistics());
    }

    private static ToDoubleFunction<CacheStatistics> peerHits(int level) {
      long levels = level == LEVELS - 1 ? Long.MAX_VALUE : 1;
      return all -> all.peerHits().stream().skip(level).limit(levels).mapToDouble(n -> n).sum();
    }
  }
}
