package io.coopcache.internal.settings;

import com.google.common.base.Splitter;
import io.coopcache.CachePlanner;
import io.coopcache.CachePolicy;
import java.util.Arrays;
import java.util.List;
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

  /** Whether a name starts much as ours do, or is one of ours without the prefix. */
  static boolean resembles(String name) {
    String start = name.substring(0, Math.min(name.length(), PREFIX.length()));
    return Names.distance(start, PREFIX) <= 2
        || Arrays.stream(values()).anyMatch(option -> ("." + name).endsWith("." + option.word()));
  }

  /** The property that an unknown name most likely meant. */
  static String nearest(String name, char separator) {
    List<String> words = Splitter.on(separator).splitToList(name);
    int start = Names.distance(words.get(0), "coopcache") <= 2 ? 1 : 0;
    boolean forCache = start < words.size() && Names.distance(words.get(start), "caches") <= 1;
    List<String> rest = words.subList(start + (forCache ? 1 : 0), words.size());
    String nearest = GROUP.property("");
    int least = Integer.MAX_VALUE;
    // The setting is the last word or two, and what comes before would be the cache's name.
    for (int split = Math.max(0, rest.size() - 2); split < rest.size(); split++) {
      String cache = String.join(String.valueOf(separator), rest.subList(0, split));
      String typed = String.join("-", rest.subList(split, rest.size()));
      for (Option option : values()) {
        int distance =
            100
                * Names.distance(typed, option.word())
                / Math.max(typed.length(), option.word().length());
        if (distance < least && (option.perCache || (!forCache && cache.isEmpty()))) {
          least = distance;
          nearest = option.property(cache.isEmpty() ? "default" : cache);
        }
      }
    }
    return nearest;
  }
}
