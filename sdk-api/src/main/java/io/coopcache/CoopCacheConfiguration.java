package io.coopcache;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import javax.cache.configuration.CompleteConfiguration;
import javax.cache.configuration.MutableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * A JCache configuration with CoopCache's own settings for one cache.
 *
 * <pre>{@code
 * Cache<Long, String> names = manager.createCache("names",
 *     new CoopCacheConfiguration<Long, String>()
 *         .setMaxEntries(50_000)
 *         .setTtl(Duration.ofMinutes(10))
 *         .setTypes(Long.class, String.class));
 * }</pre>
 *
 * <p>What is set here overrides {@code coopcache.caches.NAME.*}; what is not set comes from there.
 * Call these setters before the inherited ones, which return the base type. The configuration can
 * be serialized if its codecs can.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public final class CoopCacheConfiguration<K, V> extends MutableConfiguration<K, V> {
  private static final long serialVersionUID = 1;

  private @Nullable Long maxEntries;
  private @Nullable Long maxBytes;
  private @Nullable Duration ttl;
  private @Nullable CachePolicy policy;
  private @Nullable CachePlanner planner;
  private @Nullable Codec<K> keyCodec;
  private @Nullable Codec<V> valueCodec;

  /** Creates a configuration with JCache's defaults and none of CoopCache's settings. */
  public CoopCacheConfiguration() {}

  /**
   * Copies a configuration, with its CoopCache settings if it has any.
   *
   * @param configuration the configuration to copy
   */
  public CoopCacheConfiguration(CompleteConfiguration<K, V> configuration) {
    super(configuration);
    if (configuration instanceof CoopCacheConfiguration<K, V> other) {
      maxEntries = other.maxEntries;
      maxBytes = other.maxBytes;
      ttl = other.ttl;
      policy = other.policy;
      planner = other.planner;
      keyCodec = other.keyCodec;
      valueCodec = other.valueCodec;
    }
  }

  @Override
  public CoopCacheConfiguration<K, V> setTypes(Class<K> keyType, Class<V> valueType) {
    super.setTypes(keyType, valueType);
    return this;
  }

  /**
   * Sets the most entries that this member holds.
   *
   * @param maxEntries a positive count
   * @return this configuration
   */
  public CoopCacheConfiguration<K, V> setMaxEntries(long maxEntries) {
    requirePositive(maxEntries > 0, "maxEntries", maxEntries);
    this.maxEntries = maxEntries;
    return this;
  }

  /** {@return the most entries that this member holds, if set here} */
  public Optional<Long> getMaxEntries() {
    return Optional.ofNullable(maxEntries);
  }

  /**
   * Sets the most bytes of keys and values that this member holds.
   *
   * @param maxBytes a positive size
   * @return this configuration
   */
  public CoopCacheConfiguration<K, V> setMaxBytes(long maxBytes) {
    requirePositive(maxBytes > 0, "maxBytes", maxBytes);
    this.maxBytes = maxBytes;
    return this;
  }

  /** {@return the most bytes of keys and values that this member holds, if set here} */
  public Optional<Long> getMaxBytes() {
    return Optional.ofNullable(maxBytes);
  }

  /**
   * Sets how long an entry lives after a write, where the expiry policy is eternal.
   *
   * @param ttl a positive time
   * @return this configuration
   */
  public CoopCacheConfiguration<K, V> setTtl(Duration ttl) {
    requirePositive(ttl.compareTo(Duration.ZERO) > 0, "ttl", ttl);
    this.ttl = ttl;
    return this;
  }

  /**
   * {@return how long an entry lives after a write, where the expiry policy is eternal, if set
   * here}
   */
  public Optional<Duration> getTtl() {
    return Optional.ofNullable(ttl);
  }

  /**
   * Sets the policy that places and evicts copies.
   *
   * @param policy the same on every member
   * @return this configuration
   */
  public CoopCacheConfiguration<K, V> setPolicy(CachePolicy policy) {
    this.policy = Objects.requireNonNull(policy, "policy");
    return this;
  }

  /** {@return the policy that places and evicts copies, if set here} */
  public Optional<CachePolicy> getPolicy() {
    return Optional.ofNullable(policy);
  }

  /**
   * Sets the planner that moves copies in the background.
   *
   * @param planner the same on every member
   * @return this configuration
   */
  public CoopCacheConfiguration<K, V> setPlanner(CachePlanner planner) {
    this.planner = Objects.requireNonNull(planner, "planner");
    return this;
  }

  /** {@return the planner that moves copies in the background, if set here} */
  public Optional<CachePlanner> getPlanner() {
    return Optional.ofNullable(planner);
  }

  /**
   * Sets the codec for keys.
   *
   * @param keyCodec one that gives equal keys equal bytes
   * @return this configuration
   */
  public CoopCacheConfiguration<K, V> setKeyCodec(Codec<K> keyCodec) {
    this.keyCodec = Objects.requireNonNull(keyCodec, "keyCodec");
    return this;
  }

  /** {@return the codec for keys, if set here} */
  public Optional<Codec<K>> getKeyCodec() {
    return Optional.ofNullable(keyCodec);
  }

  /**
   * Sets the codec for values.
   *
   * @param valueCodec the same format on every member
   * @return this configuration
   */
  public CoopCacheConfiguration<K, V> setValueCodec(Codec<V> valueCodec) {
    this.valueCodec = Objects.requireNonNull(valueCodec, "valueCodec");
    return this;
  }

  /** {@return the codec for values, if set here} */
  public Optional<Codec<V>> getValueCodec() {
    return Optional.ofNullable(valueCodec);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    // The base class equals any subclass with the same JCache settings, and equality is symmetric.
    if (!(object instanceof CoopCacheConfiguration<?, ?> other)) {
      return super.equals(object);
    }
    return super.equals(other)
        && Objects.equals(maxEntries, other.maxEntries)
        && Objects.equals(maxBytes, other.maxBytes)
        && Objects.equals(ttl, other.ttl)
        && policy == other.policy
        && planner == other.planner
        && Objects.equals(keyCodec, other.keyCodec)
        && Objects.equals(valueCodec, other.valueCodec);
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }

  private static void requirePositive(boolean positive, String name, Object value) {
    if (!positive) {
      throw new IllegalArgumentException(name + " must be positive, but is " + value);
    }
  }
}
