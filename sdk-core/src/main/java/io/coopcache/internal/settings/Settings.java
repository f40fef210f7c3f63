package io.coopcache.internal.settings;

import io.coopcache.CachePlanner;
import io.coopcache.CachePolicy;
import io.coopcache.Codec;
import io.coopcache.CoopCacheConfiguration;
import io.coopcache.internal.codec.ClassGate;
import io.coopcache.internal.codec.Encoding;
import io.coopcache.internal.store.Room;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import javax.cache.configuration.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one manager, read once and checked in full. Immutable.
 *
 * <p>The strongest source that has a setting decides it. An empty value there stands for "not set",
 * so a strong source can undo a weak one. A cache's own setting beats {@code default} from any
 * source.
 */
public final class Settings {
  private static final String INSTANCE_ITSELF = "hazelcast.instance.itself";
  private static final String EVERY_CACHE = "default";

  /** Hibernate takes one of the older names if a cache of that name exists. */
  private static final List<String> TIMESTAMPS_REGIONS =
      List.of(
          "default-update-timestamps-region",
          "org.hibernate.cache.spi.TimestampsRegion",
          "org.hibernate.cache.spi.UpdateTimestampsCache");

  private static final Room DEFAULT_ROOM = Room.ofEntries(10_000);
  private static final Duration LONGEST_TTL = Duration.ofNanos(Long.MAX_VALUE);

  private final List<Source> strongestFirst;
  private final @Nullable Object hazelcastInstance;
  private final ClassLoader loader;

  Settings(List<Source> strongestFirst, @Nullable Object hazelcastInstance, ClassLoader loader) {
    this.strongestFirst = strongestFirst;
    this.hazelcastInstance = hazelcastInstance;
    this.loader = loader;
    requireSecretBeyondLoopback();
  }

  /**
   * Reads every source.
   *
   * @throws javax.cache.CacheException if a setting is unknown or malformed
   */
  public static Settings load(URI uri, ClassLoader loader, @Nullable Properties properties) {
    Properties given = properties == null ? new Properties() : properties;
    return load(uri, loader, given, System.getProperties(), System.getenv());
  }

  static Settings load(
      URI uri, ClassLoader loader, Properties given, Properties system, Map<String, String> env) {
    List<Source> sources =
        List.of(
            Source.ofProperties("the manager's properties", given),
            Source.ofProperties("the system properties", system),
            Source.ofEnvironment(env),
            SettingsFile.read(uri, loader));
    return new Settings(sources, given.get(INSTANCE_ITSELF), loader);
  }

  /** The group's name, or null for a member that is alone. */
  public @Nullable String group() {
    return value(Option.GROUP).orElse(null);
  }

  /** A path such as {@code eu-west/1a}, or null to leave it to the transport. */
  public @Nullable String location() {
    return value(Option.LOCATION).map(Values::location).orElse(null);
  }

  /** The round trip of each level, nearest first, or none if they are to be measured. */
  public List<Duration> distances() {
    return value(Option.DISTANCES).map(Values::distances).orElse(List.of());
  }

  /** The secrets, if any: the first seals and all open. Never to be logged. */
  public List<String> secrets() {
    return value(Option.SECRET).map(Values::secrets).orElse(List.of());
  }

  public int minMembers() {
    return value(Option.MIN_MEMBERS).map(Values::minMembers).orElse(1);
  }

  /** What {@link io.coopcache.spi.TransportFactory} takes: strings, but for the instance itself. */
  public Map<String, Object> transportSettings() {
    Map<String, Object> settings = new TreeMap<>(shownSettings());
    if (hazelcastInstance != null) {
      settings.put(INSTANCE_ITSELF, hazelcastInstance);
    }
    return Collections.unmodifiableMap(settings);
  }

  /**
   * Resolves the settings of a cache.
   *
   * @throws javax.cache.CacheException if a codec that a setting names cannot be made
   */
  public CacheSettings forCache(String name, Configuration<?, ?> configuration) {
    CoopCacheConfiguration<?, ?> typed =
        configuration instanceof CoopCacheConfiguration<?, ?> ours
            ? ours
            : new CoopCacheConfiguration<>();
    CachePolicy policy = typed.getPolicy().orElseGet(() -> policy(name));
    CachePlanner planner =
        typed
            .getPlanner()
            .or(() -> value(Option.PLANNER, name).map(v -> Values.choice(v, CachePlanner.values())))
            .orElse(CachePlanner.AMORTIZING);
    ClassGate gate =
        new ClassGate(loader, value(Option.ALLOWED_CLASSES).map(Values::list).orElse(List.of()));
    return new CacheSettings(
        room(name, typed),
        ttl(name, typed, policy),
        Names.of(policy),
        Names.of(planner),
        Encoding.ofKeys(
            gate, configuration.getKeyType(), codec(typed.getKeyCodec(), Option.KEY_CODEC, name)),
        Encoding.ofValues(gate, codec(typed.getValueCodec(), Option.VALUE_CODEC, name)));
  }

  @Override
  public String toString() {
    return shownSettings().toString();
  }

  private Map<String, String> shownSettings() {
    Map<String, String> shown = new TreeMap<>();
    for (Option option : Option.values()) {
      if (!option.perCache && option != Option.SECRET) {
        value(option).ifPresent(value -> shown.put(option.property(""), value));
      }
    }
    shown.computeIfPresent(Option.LOCATION.property(""), (name, v) -> Values.location(v));
    shown.computeIfPresent(
        Option.MEMBERS.property(""), (name, v) -> String.join(",", Values.list(v)));
    return shown;
  }

  private void requireSecretBeyondLoopback() {
    Setting bind = own(Option.BIND, "").filter(Settings::isSet).orElse(null);
    if (bind != null
        && group() != null
        && secrets().isEmpty()
        && !Address.parse(bind.value()).isLoopback()) {
      throw bind.refusal(
          bind.value() + " is not a loopback address, so coopcache.secret must be set too");
    }
  }

  private Room room(String cache, CoopCacheConfiguration<?, ?> typed) {
    Optional<Long> entries =
        typed.getMaxEntries().or(() -> value(Option.MAX_ENTRIES, cache).map(Values::maxEntries));
    Optional<Long> bytes =
        typed.getMaxBytes().or(() -> value(Option.MAX_BYTES, cache).map(Values::maxBytes));
    return entries.isEmpty() && bytes.isEmpty()
        ? DEFAULT_ROOM
        : new Room(entries.orElse(Room.NO_LIMIT), bytes.orElse(Room.NO_LIMIT));
  }

  private CachePolicy policy(String cache) {
    // Hibernate reads a missing timestamp as "up to date", so that region must lose nothing.
    boolean timestamps =
        TIMESTAMPS_REGIONS.stream().anyMatch(name -> ("." + cache).endsWith("." + name));
    return (timestamps ? ownValue(Option.POLICY, cache) : value(Option.POLICY, cache))
        .map(value -> Values.choice(value, CachePolicy.values()))
        .orElse(timestamps ? CachePolicy.REPLICATED : CachePolicy.ADAPTIVE);
  }

  private @Nullable Duration ttl(
      String cache, CoopCacheConfiguration<?, ?> typed, CachePolicy policy) {
    Optional<String> text =
        policy == CachePolicy.REPLICATED ? ownValue(Option.TTL, cache) : value(Option.TTL, cache);
    return typed
        .getTtl()
        .or(() -> text.map(Values::ttl))
        .filter(ttl -> ttl.compareTo(LONGEST_TTL) <= 0)
        .orElse(null);
  }

  private @Nullable Codec<?> codec(
      Optional<? extends Codec<?>> typed, Option option, String cache) {
    return typed.isPresent()
        ? typed.get()
        : setting(option, cache).map(this::newCodec).orElse(null);
  }

  private Codec<?> newCodec(Setting setting) {
    try {
      Class<?> type = Class.forName(setting.value(), false, loader);
      if (!Codec.class.isAssignableFrom(type)) {
        throw setting.refusal(setting.value() + " does not implement " + Codec.class.getName());
      }
      return (Codec<?>) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      RuntimeException refusal =
          setting.refusal(
              "expected a public class with a public constructor without arguments, but got " + e);
      refusal.initCause(e);
      throw refusal;
    }
  }

  private Optional<String> value(Option option) {
    return ownValue(option, "");
  }

  private Optional<String> value(Option option, String cache) {
    return setting(option, cache).map(Setting::value);
  }

  private Optional<String> ownValue(Option option, String cache) {
    return own(option, cache).filter(Settings::isSet).map(Setting::value);
  }

  private Optional<Setting> setting(Option option, String cache) {
    return own(option, cache).or(() -> own(option, EVERY_CACHE)).filter(Settings::isSet);
  }

  private Optional<Setting> own(Option option, String cache) {
    return strongestFirst.stream()
        .flatMap(source -> Optional.ofNullable(source.find(option, cache)).stream())
        .findFirst();
  }

  private static boolean isSet(Setting setting) {
    return !setting.value().isEmpty();
  }
}
