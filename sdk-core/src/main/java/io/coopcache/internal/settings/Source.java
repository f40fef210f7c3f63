package io.coopcache.internal.settings;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/** One place that settings come from. Every name and value in it is checked as it is read. */
final class Source {
  private static final int MAX_SHOWN_CHARS = 200;

  /** What Kubernetes injects for a Service named coopcache or coopcache-something. */
  private static final Pattern SERVICE_LINK =
      Pattern.compile(
          ".*_(SERVICE_HOST|SERVICE_PORT(_\\w+)?|PORT_\\d+_(TCP|UDP|SCTP)(_PROTO|_PORT|_ADDR)?)");

  private static final Pattern SERVICE_URL = Pattern.compile("(tcp|udp|sctp)://.*");

  /** Two lines that were joined. The value is not shown, since the second may hold the secret. */
  private static final Pattern RUN_ON = Pattern.compile("(?i)coopcache[._][\\w.-]{1,200} ?=");

  private final String origin;
  private final boolean environment;
  private final Map<String, Setting> settings = new HashMap<>();

  private Source(String origin, boolean environment) {
    this.origin = origin;
    this.environment = environment;
  }

  /** Takes the {@code coopcache.*} properties, and leaves the rest to whoever owns them. */
  static Source ofProperties(String origin, Properties properties) {
    Source source = new Source(origin, false);
    flatten(properties)
        .forEach(
            (name, value) -> {
              if (name.regionMatches(true, 0, Option.PREFIX, 0, Option.PREFIX.length())) {
                source.add(name, value);
              }
            });
    return source;
  }

  /** A file of ours holds nothing else, so a name without the prefix is a mistake too. */
  static Source ofFile(String origin, Properties properties) {
    Source source = new Source(origin, false);
    flatten(properties).forEach(source::add);
    return source;
  }

  static Source ofEnvironment(Map<String, String> variables) {
    Source source = new Source("the environment", true);
    new TreeMap<>(variables)
        .forEach(
            (name, value) -> {
              if (name.startsWith("COOPCACHE_")
                  && (source.optionOf(name) != null || !isServiceLink(name, value))) {
                source.add(name, value);
              }
            });
    return source;
  }

  @Nullable Setting find(Option option, String cache) {
    return settings.get(spell(option.property(cache)));
  }

  private static boolean isServiceLink(String name, String value) {
    return SERVICE_LINK.matcher(name).matches()
        || (name.endsWith("_PORT") && SERVICE_URL.matcher(value).matches());
  }

  /** Defaults show only through stringPropertyNames, and other objects only through the map. */
  private static Map<String, String> flatten(Properties properties) {
    Map<String, String> flat = new TreeMap<>();
    for (String name : properties.stringPropertyNames()) {
      flat.put(name, properties.getProperty(name, ""));
    }
    properties.forEach((name, value) -> flat.put(name.toString(), text(value)));
    return flat;
  }

  private static String text(Object value) {
    if (value instanceof Object[] items) {
      return text(Arrays.asList(items));
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(item -> text(item)).collect(Collectors.joining(","));
    } else if (value instanceof char[] chars) {
      return new String(chars);
    }
    return value instanceof Class<?> type ? type.getName() : String.valueOf(value);
  }

  private void add(String name, String text) {
    Option option = optionOf(name);
    if (option == null) {
      throw unknown(name);
    }
    Setting setting = new Setting(name, origin, CharMatcher.whitespace().trimFrom(text));
    if (option != Option.SECRET && RUN_ON.matcher(text).find()) {
      throw setting.refusal("its value runs on into another setting");
    }
    try {
      if (!setting.value().isEmpty()) {
        option.check(setting.value());
      }
    } catch (IllegalArgumentException e) {
      throw setting.refusal(String.valueOf(e.getMessage()));
    }
    settings.put(name, setting);
  }

  private @Nullable Option optionOf(String name) {
    for (Option option : Option.values()) {
      int cacheEnd = name.length() - option.word().length() - 1;
      int cacheStart = Option.CACHE_PREFIX.length();
      String cache = cacheEnd > cacheStart ? name.substring(cacheStart, cacheEnd) : "default";
      if (name.equals(spell(option.property(cache)))) {
        return option;
      }
    }
    return null;
  }

  private CacheException unknown(String name) {
    // Where the equals sign is missing, the secret reads as a part of the name.
    String secret = spell(Option.SECRET.property(""));
    String shown =
        name.startsWith(secret) && name.length() > secret.length() + 1
            ? secret + "..."
            : Ascii.truncate(name, MAX_SHOWN_CHARS, "...");
    return new CacheException(
        "Unknown setting "
            + shown
            + " in "
            + origin
            + ". The nearest valid one is "
            + spell(Option.nearest(shown, environment ? '_' : '.')));
  }

  private String spell(String property) {
    return environment ? Names.variable(property) : property;
  }
}
