package io.coopcache.internal.settings;

import io.coopcache.CachePlanner;
import io.coopcache.CachePolicy;
import java.util.function.Consumer;

/** Every setting there is, with the check of its value. */
enum Option {
  GROUP(false, Values::name),
  BIND(false, Address::parse),
  MEMBERS(false, text -> Values.list(text).forEach(Address::parse)),
  HAZELCAST_INSTANCE(false, Values::name),
  LOCATION(false, Values::location),
  DISTANCES(false, Values::distances),
  SECRET(false, Values::secrets),
  MIN_MEMBERS(false, Values::minMembers),
  ALLOWED_CLASSES(false, Values::classPatterns),
  MAX_ENTRIES(true, Values::maxEntries),
  MAX_BYTES(true, Values::maxBytes),
  TTL(true, Values::ttl),
  POLICY(true, text -> Values.choice(text, CachePolicy.values())),
  PLANNER(true, text -> Values.choice(text, CachePlanner.values())),
  KEY_CODEC(true, Values::name),
  VALUE_CODEC(true, Values::name);

  static final String PREFIX = "coopcache.";
  static final String CACHE_PREFIX = PREFIX + "caches.";

  final boolean perCache;

  @SuppressWarnings("ImmutableEnumChecker") // The checks hold no state.
  private final Consumer<String> check;

  Option(boolean perCache, Consumer<String> check) {
    this.perCache = perCache;
    this.check = check;
  }

  /** Throws {@link IllegalArgumentException} if the value is malformed. */
  void check(String value) {
    check.accept(value);
  }

  /** The last part of the setting's name, such as {@code max-entries}. */
  String word() {
    return Names.of(this);
  }

  /** The full name as a property. The cache counts only for a setting that each cache has. */
  String property(String cache) {
    return perCache ? CACHE_PREFIX + cache + "." + word() : PREFIX + word();
  }
}
