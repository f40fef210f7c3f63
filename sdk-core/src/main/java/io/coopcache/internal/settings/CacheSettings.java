package io.coopcache.internal.settings;

import io.coopcache.internal.codec.Encoding;
import io.coopcache.internal.store.Room;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one cache, with every source and default applied.
 *
 * @param ttl expiry after a write, for use where the JCache configuration names none; it is
 *     positive and fits a long in nanoseconds
 * @param policy a name such as {@code greedy-dual}
 * @param planner {@code amortizing}, {@code greedy} or {@code off}
 */
public record CacheSettings(
    Room room,
    @Nullable Duration ttl,
    String policy,
    String planner,
    Encoding keys,
    Encoding values) {}
