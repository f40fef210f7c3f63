package io.coopcache.spi;

import java.util.Map;
import java.util.function.Consumer;

/** Opens transports. Found by {@link java.util.ServiceLoader} once a group is named. */
public interface TransportFactory {
  /**
   * Connects a member to its group, and blocks until it can reach the members that are up.
   *
   * @param member the member's id, which is random and never used again
   * @param settings the {@code coopcache.*} settings by full name, without the secret, and {@code
   *     hazelcast.instance.itself} if that was given
   * @param receiver takes each message, on any thread, and does not block
   * @return the open transport
   * @throws javax.cache.CacheException if a setting is wrong or the network cannot be used
   */
  Transport open(long member, Map<String, Object> settings, Consumer<byte[]> receiver);
}
